use serde_json::{Value, json};
use tieline_core::case::{Case, Report};

use crate::support::*;

/// A Saturday in June 2020: coefficient 0.35, cap 7, ITC 0.7. A spread of 30 is capped, so 100 MWh
/// pays 700.
const SATURDAY: &str = "2020-06-06T10:00Z";

fn check(case: &Case, net: &str) -> Value {
    json(&with(case.clone(), &[("invoice.net", net)]))["invoice"].clone()
}

#[track_caller]
fn assert_cause(case: &Case, net: &str, cause: &str) {
    assert_eq!(check(case, net)["explained_by"], json!([cause]));
}

fn capped() -> Case {
    fee_case("2020-06", &[(SATURDAY, "100")])
}

/// March 2019: 0.1 × 100 × 30 = 300.
fn plain() -> Case {
    fee_case("2019-03", &[("2019-03-02T10:00Z", "100")])
}

/// Peak hour: 0.1 × (3,000 − 20 × 100) = 100.
fn with_capacity(night: &str, direct: &str) -> Case {
    let mut case = with(
        fee_case("2017-02", &[("2017-02-06T07:00Z", "100"), ("2017-02-06T00:00Z", night)]),
        &CAPACITY,
    );
    give(&mut case, "direct", &month_of("2017-02", "0", &[("2017-02-06T07:00Z", direct)]));
    case
}

fn shifted() -> Case {
    let mut case = plain();
    give(
        &mut case,
        "fi_price",
        &month_of("2019-03", "50", &[("2019-03-02T09:00Z", "41"), ("2019-03-02T11:00Z", "63")]),
    );
    case
}

#[test]
fn a_correct_invoice_matches() {
    let check = check(&plain(), "300");
    assert_eq!(
        (&check["matches"], &check["difference"], &check["explained_by"]),
        (&json!(true), &json!("0.00"), &json!([]))
    );
}

#[test]
fn cause_cap_bracket() {
    // At a spread of 10 the formula gives 0.35 × 1,000, but the bracket exceeds the cap of 700.
    let mut case = capped();
    give(&mut case, "fi_price", &month_of("2020-06", "30", &[]));
    assert_cause(&case, "700", "cap=bracket");
}

#[test]
fn cause_exchange_rate() {
    let mut case = plain();
    give(&mut case, "rates", "Date,RUB\n2019-02-28,64\n2019-03-01,80\n");
    assert_cause(&case, "250", "exchange_rate=by-15-cet");
}

#[test]
fn cause_daily_peak() {
    // The night's 1,260, and 0.1 × (3,000 − 20 × 120).
    assert_cause(&with_capacity("120", "0"), "1320", "daily_peak=all-hours");
}

#[test]
fn cause_peak_scope() {
    // Direct Trade's 10 MWh in the next hour bears the customer's whole peak, and so pays the floor
    // of 0.5 × 10.
    let mut case = with_capacity("0", "0");
    give(&mut case, "direct", &month_of("2017-02", "0", &[("2017-02-06T08:00Z", "10")]));
    assert_cause(&case, "105", "peak_scope=customer");
}

#[test]
fn cause_hourly_rounding() {
    // Two hours of 0.1 × 0.0018 × 30 = 0.0054 each.
    assert_cause(
        &fee_case(
            "2019-03",
            &[("2019-03-02T10:00Z", "100.0018"), ("2019-03-02T11:00Z", "100.0018")],
        ),
        "600.02",
        "rounding=hourly",
    );
}

#[test]
fn cause_no_cap() {
    assert_cause(&capped(), "1050", "no-cap");
}

#[test]
fn cause_no_floor() {
    assert_cause(
        &fee_case("2019-03", &[("2019-03-02T10:00Z", "100"), ("2019-03-02T11:00Z", "-10")]),
        "300",
        "no-itc-floor",
    );
}

#[test]
fn cause_negative_as_absolute() {
    assert_cause(
        &fee_case("2019-03", &[("2019-03-02T10:00Z", "-100")]),
        "300",
        "negative-as-absolute",
    );
}

#[test]
fn cause_previous_coefficients() {
    assert_cause(&capped(), "600", "previous-coefficients");
}

#[test]
fn cause_previous_itc() {
    // The ITC fee of 2018 was not found, so the latest earlier one is 2017's 0.5.
    assert_cause(&fee_case("2019-03", &[("2019-03-02T10:00Z", "-100")]), "50", "previous-itc");
}

#[test]
fn cause_month_in_cet() {
    let mut case =
        fee_case("2019-03", &[("2019-02-28T22:00Z", "100"), ("2019-03-31T21:00Z", "70")]);
    give(&mut case, "fi_price", &month_of("2019-03", "50", &[("2019-03-31T21:00Z", "60")]));
    assert_cause(&case, "280", "month-in-cet");
}

#[test]
fn cause_schedule_later() {
    assert_cause(&shifted(), "430", "schedule-shift=+1h");
}

#[test]
fn cause_schedule_earlier() {
    assert_cause(&shifted(), "210", "schedule-shift=-1h");
}

#[test]
fn cause_vat_included() {
    assert_cause(&plain(), "372", "vat-included");
}

#[test]
fn causes_in_how_two_portfolios_are_rounded() {
    // 0.1 × 30 × 100.0018 is 300.0054 in each, and 24% of 300.02 is 72.0048.
    let both = |flow: &str| {
        let mut case = fee_case("2019-03", &[("2019-03-02T10:00Z", flow)]);
        give(&mut case, "direct", &month_of("2019-03", "0", &[("2019-03-02T10:00Z", flow)]));
        case
    };
    assert_cause(&both("100.0018"), "600.01", "rounded-together");
    let gross = json(&with(both("100.0067"), &[("invoice.gross", "744.04")]));
    assert!(
        gross["invoice"]["explained_by"].as_array().unwrap().contains(&json!("vat-by-portfolio"))
    );
}

#[test]
fn a_pair_is_found_when_no_single_cause_matches() {
    assert_cause(&capped(), "1302", "no-cap + vat-included");
}

#[test]
fn without_a_match_the_nearest_is_called_no_match() {
    let case = with(capped(), &[("invoice.net", "1049")]);
    let check = &json(&case)["invoice"];
    assert_eq!(
        (&check["explained_by"], &check["nearest"]),
        (&json!([]), &json!({"cause": "no-cap", "off_by": "1.00"}))
    );
    assert!(case.run().unwrap().to_string().contains("The nearest is not a match"));
}

#[test]
fn a_cause_that_lacks_hours_is_not_tried() {
    let mut case = plain();
    give(
        &mut case,
        "bilateral",
        &hourly(
            at("2019-02-28T22:00Z"),
            at("2019-03-31T21:00Z"),
            "0",
            &[("2019-03-02T10:00Z", "100")],
        ),
    );
    let skipped = check(&case, "1")["not_tried"].clone();
    assert!(
        skipped.as_array().unwrap().contains(&json!({
            "cause": "schedule-shift=+1h",
            "needs": "bilateral for 2019-02-28 23:00 (Finnish time)"
        })),
        "{skipped}"
    );
}

#[test]
fn applying_a_cause_reproduces_the_invoice() {
    let report = json(&with(capped(), &[("invoice.net", "1050"), ("as_if", "no-cap")]));
    assert_eq!(report["invoice"]["matches"], true);
    assert!(note_codes(&report, "notices").contains(&"AsIf"));
}

#[test]
fn portfolios_that_offset_each_other_do_not_match() {
    let case =
        with(with_capacity("0", "10"), &[("invoice.bilateral", "101"), ("invoice.direct", "9")]);
    let check = &json(&case)["invoice"];
    assert_eq!((&check["difference"], &check["matches"]), (&json!("0.00"), &json!(false)));
    assert_eq!(json(&with(plain(), &[("invoice.gross", "372.00")]))["invoice"]["matches"], true);
}

#[test]
fn hourly_lines_are_ranked_and_their_pattern_named() {
    let pattern = |wrong: &[(&str, &str)]| {
        let mut case = with(fee_case("2019-03", &[]), &[("parameters.itc", "3")]);
        give(&mut case, "bilateral", &month_of("2019-03", "1", &[]));
        give(&mut case, "invoice_lines", &month_of("2019-03", "3", wrong));
        json(&case)["invoice"]["hourly"].clone()
    };
    assert_eq!(pattern(&[])["pattern"]["code"], "AllAgree");
    let one_day = pattern(&[("2019-03-02T10:00Z", "4"), ("2019-03-02T15:00Z", "0.5")]);
    assert_eq!(one_day["pattern"]["values"]["day"], "2019-03-02");
    assert_eq!(
        [&one_day["differences"][0]["difference"], &one_day["differences"][1]["difference"]],
        ["-2.50", "1.00"]
    );
    assert_eq!(
        pattern(&[("2019-03-04T07:00Z", "4"), ("2019-03-12T09:00Z", "4")])["pattern"]["code"],
        "OnlyPeak"
    );
    let after: Vec<String> = (1..21).map(|hour| format!("2019-03-31T{hour:02}:00Z")).collect();
    let after: Vec<_> = after.iter().map(|hour| (hour.as_str(), "4")).collect();
    assert_eq!(pattern(&after)["pattern"]["code"], "AfterClockChange");
}

#[test]
fn late_interest_by_half_year() {
    let interest = |month: &str, settings: &[(&str, &str)]| {
        let case = with(
            fee_case(month, &[]),
            &[
                ("invoice.gross", "36500"),
                ("invoice.date", "2016-06-06"),
                ("invoice.paid", "2016-07-10"),
            ],
        );
        json(&with(case, settings))["invoice"].clone()
    };
    // Ten days at 0.5 + 7 and ten at 0 + 7.
    let check = interest("2016-05", &[]);
    assert_eq!([&check["due_date"], &check["interest"]["amount"]], ["2016-06-20", "145.00"]);
    let amount =
        |settings: &[(&str, &str)]| interest("2016-05", settings)["interest"]["amount"].clone();
    assert_eq!(amount(&[("invoice.day_count", "360")]), "147.01");
    assert_eq!(amount(&[("invoice.interest_percent", "10")]), "200.00");
    assert_eq!(amount(&[("invoice.essentially_erroneous", "true")]), "0.00");
    assert_eq!(amount(&[("invoice.paid", "2016-06-20")]), "0.00");
    let dates = [("invoice.date", "2019-04-05"), ("invoice.paid", "2019-04-20")];
    assert_eq!(interest("2019-03", &dates)["interest"]["amount"], "8.00");
    let unknown = with(plain(), &[("invoice.date", "2025-07-01"), ("invoice.paid", "2025-08-01")]);
    assert_eq!(codes(&problems(&unknown)), ["NoReferenceRate"]);
}

#[test]
fn the_complaint() {
    let case = with(
        capped(),
        &[("invoice.net", "1050"), ("invoice.date", "2020-07-06"), ("invoice.number", "A-1")],
    );
    let Report::Fee(report) = case.run().unwrap().report else { panic!() };
    insta::assert_snapshot!(report.invoice.as_ref().unwrap().complaint(report.focus()).unwrap());
}
