use proptest::prelude::*;
use serde_json::{Value, json};
use tieline_core::Decimal;
use tieline_core::case::{Case, Report};
use tieline_core::curtailment::curtail;
use tieline_core::share::pro_rata;
use tieline_core::units::Mwh;

use crate::support::*;

const HOUR: &str = "2021-02-01T10:00:00Z";

fn one_value(value: &str) -> String {
    format!("Start,MW\n{HOUR},{value}\n")
}

fn hour(capacity: &str, rows: &[&str]) -> Case {
    let rows: String = rows.iter().map(|row| format!("{HOUR},{row}\n")).collect();
    let inputs = [
        ("schedules", format!("Start,Customer,Trade,MWh,Bid,Intraday,Exchange\n{rows}")),
        ("import_capacity", one_value(capacity)),
    ];
    case("kind = 'curtailment'", &inputs)
}

fn allowed(case: &Case) -> Value {
    json(case)["allowed"][HOUR].clone()
}

const RESERVED: [(&str, &str); 5] = [
    ("reservations.0.customer", "A"),
    ("reservations.0.import_mw", "600"),
    ("reservations.1.customer", "B"),
    ("reservations.1.import_mw", "200"),
    ("parameters.direct_import_mw", "100"),
];

#[test]
fn bilateral_trade_is_cut_before_direct_trade() {
    let rows = ["A,bilateral,300", "B,bilateral,100", "A,direct,60", "C,Direct Trade,40"];
    assert_eq!(
        allowed(&hour("300", &rows)),
        json!({
            "A": {"bilateral": "150.0", "direct": "60.0"},
            "B": {"bilateral": "50.0"},
            "C": {"direct": "40.0"}
        })
    );
    assert_eq!(
        allowed(&hour("50", &rows)),
        json!({
            "A": {"bilateral": "0.0", "direct": "30.0"},
            "B": {"bilateral": "0.0"},
            "C": {"direct": "20.0"}
        })
    );
}

#[test]
fn a_remainder_tie_goes_to_the_earlier_row() {
    let shares = allowed(&hour("100", &["Z,bilateral,50", "A,bilateral,50", "M,bilateral,50"]));
    assert_eq!(
        [&shares["Z"]["bilateral"], &shares["A"]["bilateral"], &shares["M"]["bilateral"]],
        ["33.4", "33.3", "33.3"]
    );
}

#[test]
fn directions_are_not_netted() {
    let mut case = hour("100", &["A,bilateral,150", "B,bilateral,-80"]);
    assert_eq!(codes(&problems(&case)), ["NotGiven"]);
    give(&mut case, "export_capacity", &one_value("30"));
    assert_eq!(allowed(&case), json!({"A": {"bilateral": "100.0"}, "B": {"bilateral": "-30.0"}}));
}

#[test]
fn a_planned_limitation_cuts_reservations_and_unused_capacity_may_pass_on() {
    // 500 − 100 leaves 400 for reservations of 600 and 200: 300 and 100.
    let case = with(
        with(hour("500", &["A,bilateral,400", "B,bilateral,60", "C,direct,150"]), &RESERVED),
        &[("limitation", "planned")],
    );
    assert_eq!(
        allowed(&case),
        json!({"A": {"bilateral": "300.0"}, "B": {"bilateral": "60.0"}, "C": {"direct": "100.0"}})
    );
    assert_eq!(allowed(&with(case, &[("release_unused", "true")]))["C"]["direct"], "140.0");
}

#[test]
fn delivered_energy_is_shared_under_a_limitation_or_without_frequency_control() {
    let recorded = |capacity: &str, settings: &[(&str, &str)]| {
        let mut case = with(hour(capacity, &["A,bilateral,300", "B,direct,100"]), settings);
        give(&mut case, "delivered_import", &one_value("180"));
        [0, 1].map(|row| json(&case)["hourly"][0]["rows"][row]["recorded"].clone())
    };
    assert_eq!(recorded("200", &[]), ["135.0", "45.0"]);
    assert_eq!(recorded("900", &[]), ["300.0", "100.0"]);
    assert_eq!(recorded("900", &[("no_frequency_control", HOUR)]), ["135.0", "45.0"]);
}

#[test]
fn flags_and_trade_differences() {
    let report = json(&with(
        hour("1300", &["A,bilateral,610,610,,600", "A,direct,90,,20,95", "B,bilateral,200,150,,"]),
        &RESERVED,
    ));
    assert_eq!(
        note_codes(&report["hourly"][0], "flags"),
        ["ScheduleAboveReservation", "BidAboveReservation", "BidShort", "DirectAboveCapacity"]
    );
    assert_eq!(
        report["trade_differences"][HOUR],
        json!({"A": {"confirmed": "700.0", "exchange": "695.0", "difference": "5.0"}})
    );
}

#[test]
fn delivered_energy_is_shared_under_a_limitation_that_cuts_no_schedule() {
    for limitation in ["planned", "unplanned"] {
        // 500 MW is below the 900 that are held, and the schedules of 300 fit.
        let mut case =
            with(hour("500", &["A,bilateral,200,,,200", "B,bilateral,100,,,"]), &RESERVED);
        case.set("limitation", limitation);
        give(&mut case, "delivered_import", &one_value("270"));
        let report = json(&case);
        assert_eq!(
            [0, 1].map(|row| &report["hourly"][0]["rows"][row]["recorded"]),
            ["180.0", "90.0"]
        );
        let expected =
            json!({"A": {"confirmed": "180.0", "exchange": "200.0", "difference": "-20.0"}});
        assert_eq!(report["trade_differences"][HOUR], expected);
        assert_eq!(note_codes(&report, "notices"), ["NoExchangeVolume"]);
        let Report::Curtailment(report) = case.run().unwrap().report else { panic!() };
        assert!(report.schedule_of("A").ends_with(",180.0,0.0\n"));
    }
}

#[test]
fn intraday_trade_and_bids_are_checked_in_their_own_direction() {
    let flags = |capacity: &str, row: &str| {
        let limits =
            [("parameters.direct_import_mw", "140"), ("parameters.direct_export_mw", "50")];
        note_codes(&json(&with(hour(capacity, &[row]), &limits))["hourly"][0], "flags").join(" ")
    };
    assert_eq!(flags("1300", "C,direct,80,,60,"), "");
    assert_eq!(flags("100", "C,direct,80,,60,"), "DirectAboveCapacity");
    assert_eq!(flags("1300", "C,direct,80,,-130,"), "");
    assert_eq!(flags("1300", "C,direct,80,,-131,"), "DirectAboveCapacity");
    assert_eq!(flags("1300", "A,bilateral,80,-80,,"), "BidAgainstSchedule");
}

#[test]
fn refusals() {
    let refusal = |case: Case| codes(&problems(&case)).join(" ");
    assert_eq!(refusal(hour("9", &["A,spot,1"])), "UnknownTrade");
    assert_eq!(refusal(hour("9", &["A,direct,1", "A,direct,2"])), "Twice");
    assert_eq!(refusal(hour("9", &[",direct,1", "B,direct,x1"])), "EmptyField NotANumber");
    assert_eq!(refusal(hour("-9", &["A,direct,1"])), "OutOfRange");
    assert_eq!(
        refusal(with(hour("9", &["A,bilateral,1"]), &[("limitation", "planned")])),
        "NoReservation"
    );
    assert_eq!(
        refusal(with(hour("9", &["A,bilateral,1"]), &[("no_frequency_control", HOUR)])),
        "NotGiven"
    );
    assert_eq!(allowed(&hour("9", &["A,direct,1", "A,direct,1"]))["A"]["direct"], "1.0");
}

#[test]
fn deadlines_by_season_agreement_and_finnish_working_days() {
    let deadlines = |day: &str| {
        let report = json(&case(&format!("kind = 'curtailment'\ndelivery_day = {day}"), &[]));
        let listed = report["timeline"]["deadlines"].as_array().unwrap().iter();
        listed
            .map(|deadline| {
                deadline["at"].as_str().or(deadline["day"].as_str()).unwrap()[5..]
                    .replace(":00Z", "")
            })
            .collect::<Vec<_>>()
            .join(" ")
    };
    // Winter, 2015 terms, with Independence Day on Tuesday and Epiphany on the sixth.
    assert_eq!(
        deadlines("2016-12-05"),
        "12-03T23:00 12-04T05:30 12-04T06:00 12-04T08:30 12-04T09:30 12-04T11:00 12-04T13:00 \
         12-04T16:30 12-04T22:00 12-05T21:00 12-08 01-06"
    );
    // Summer, 2019 terms, on Maundy Thursday.
    assert_eq!(
        deadlines("2019-04-18"),
        "04-16T22:00 04-17T05:30 04-17T06:00 04-17T08:30 04-17T09:30 04-17T10:00 04-17T12:00 \
         04-17T21:00 04-18T20:00 04-24 05-01T10:00 05-06"
    );
}

#[test]
fn a_curtailed_schedule_reads_back_as_a_fee_schedule() {
    let Report::Curtailment(report) =
        hour("100", &["A,bilateral,150", "A,direct,30"]).run().unwrap().report
    else {
        panic!()
    };
    let schedule = report.schedule_of("A");
    assert_eq!(
        points(&read_as("bilateral", &[("a", schedule.as_bytes())], &[("column", "Bilateral")])),
        ["02-01T10:00 60 70"]
    );
}

fn volumes(scale: u32) -> impl Strategy<Value = Vec<Mwh>> {
    prop::collection::vec(
        (0..9000_i64).prop_map(move |units| Mwh(Decimal::new(units, scale))),
        0..7,
    )
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn cuts_add_up_exactly(bilateral in volumes(1), direct in volumes(1), tenths in 0..40_000_i64) {
        let (capacity, sum) =
            (Mwh(Decimal::new(tenths, 1)), |volumes: &[Mwh]| volumes.iter().copied().sum::<Mwh>());
        let [first, last] = curtail(capacity, &bilateral, &direct);
        prop_assert_eq!(sum(&first) + sum(&last), capacity.min(sum(&bilateral) + sum(&direct)));
        prop_assert!(last == direct || sum(&first).is_zero());
    }

    #[test]
    fn cuts_never_exceed_the_capacity_or_what_was_asked(
        bilateral in volumes(2),
        direct in volumes(2),
        hundredths in 0..40_000_i64,
    ) {
        let capacity = Mwh(Decimal::new(hundredths, 2));
        let allowed = curtail(capacity, &bilateral, &direct).concat();
        prop_assert!(allowed.iter().copied().sum::<Mwh>() <= capacity);
        prop_assert!(
            allowed
                .iter()
                .zip(bilateral.iter().chain(&direct))
                .all(|(share, asked)| Mwh::ZERO <= *share && share <= asked)
        );
    }

    #[test]
    fn a_share_is_within_a_step_of_its_exact_value(weights in volumes(2), tenths in 0..40_000_i64) {
        let (total, whole) = (Decimal::new(tenths, 1), weights.iter().copied().sum::<Mwh>().0);
        prop_assume!(!whole.is_zero());
        let shares = pro_rata(Mwh(total), &weights);
        prop_assert_eq!(shares.iter().copied().sum::<Mwh>().0, total);
        prop_assert!(
            shares
                .iter()
                .zip(&weights)
                .all(|(share, weight)| (share.0 * whole - total * weight.0).abs()
                    < whole * Decimal::new(1, 1))
        );
    }
}

#[test]
fn a_notice_names_its_hours_and_their_zone_once() {
    let mut case = hour("1300", &["A,bilateral,200,,,200", "B,bilateral,100,,,"]);
    give(&mut case, "delivered_import", &one_value("270"));
    let report = json(&case);
    let text = |code: &str| {
        let mut notices = report["notices"].as_array().unwrap().iter();
        notices.find(|notice| notice["code"] == code).unwrap()["text"].as_str().unwrap()
    };
    assert!(text("DeliveredNotShared").contains("in 1 hour without a limitation"));
    for code in ["DeliveredNotShared", "NoExchangeVolume"] {
        assert!(text(code).ends_with(": 2021-02-01 11:00 (CET/CEST)."), "{}", text(code));
    }
}
