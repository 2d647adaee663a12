use proptest::prelude::*;
use serde_json::json;
use tieline_core::case::{Case, Report, link};
use tieline_core::time::{Date, Month};

use crate::support::*;

fn forecasts(border: &str, monthly: &[u32], daily: impl Fn(Date) -> u32) -> Case {
    let months = Month::of_year(2026)
        .zip(monthly.iter().cycle())
        .map(|(month, mw)| format!("{month},{mw}\n"));
    let days =
        Month::of_year(2026).flat_map(Month::days).map(|day| format!("{day},{}\n", daily(day)));
    let inputs = [
        ("monthly_ntc", format!("Month,MW\n{}", months.collect::<String>())),
        ("daily_ntc", format!("Day,MW\n{}", days.collect::<String>())),
    ];
    case(&format!("kind = 'lttr'\nborder = '{border}'\nyear = 2026"), &inputs)
}

/// Quarter-hours from 2025-05-01 in CEST, each with its reservation and NTC.
fn measured(units: impl Iterator<Item = (u32, u32)> + Clone) -> Case {
    let mut case = with(forecasts("EE-LV", &[605], |_| 1210), &[("months", "2026-01")]);
    for (role, pick) in [("reserved", 0), ("day_ahead_ntc", 1)] {
        let rows = units.clone().zip(0..).map(|(unit, index)| {
            format!("{},{}\n", at("2025-04-30T22:00Z").plus(index * 900), [unit.0, unit.1][pick])
        });
        give(&mut case, role, &format!("Start,MW\n{}", rows.collect::<String>()));
    }
    case
}

#[test]
fn an_outage_lowers_only_later_auctions_and_what_was_oversold_is_said() {
    let outage = [
        ("outages.0.from", "2026-02-20"),
        ("outages.0.to", "2026-04-30"),
        ("outages.0.lost_mw", "600"),
        ("outages.0.known_from", "2026-02-20"),
    ];
    let report = json(&with(forecasts("FI-EE", &[1000], |_| 1000), &outage));
    assert_eq!(
        [&report["yearly"], &report["monthly"]["2026-03"], &report["monthly"]["2026-04"]],
        [350, 300, 50]
    );
    // 650 MW were sold against 400, for 9 days of February and the 743 hours of March.
    assert_eq!(report["oversold_mwh"], json!({"2026-02": "54000.0", "2026-03": "185750.0"}));
    assert_eq!(note_codes(&report, "notices")[1..], ["Outages", "Oversold", "Oversold"]);
}

#[test]
fn every_what_if_is_named_as_one() {
    let settings = [
        ("parameters.ntc_change_percent", "-5"),
        ("parameters.yearly_cap", "200"),
        ("forecast.2026-03.daily_mw", "900"),
    ];
    let report = json(&with(forecasts("FI-EE", &[1000], |_| 1000), &settings));
    assert_eq!(
        note_codes(&report, "notices")[1..],
        ["ChangedForecasts", "OwnCap", "TypedForecasts"]
    );
}

#[test]
fn fi_ee_is_limited_by_caps_or_by_the_weakest_day() {
    let case =
        forecasts(
            "FI-EE",
            &[1000],
            |day| if day == Date::literal(2026, 3, 9) { 500 } else { 1000 },
        );
    let report = json(&case);
    assert_eq!(
        [&report["yearly"], &report["monthly"]["2026-02"], &report["monthly"]["2026-03"]],
        [350, 300, 150]
    );
    assert_eq!(report["auctions"]["2026-03"]["lowest_ntc"], json!(["500", "2026-03-09"]));
    assert!(report.get("quarterly").is_none());
    let proposal = json(&with(case, &[("proposal", "true")]));
    assert_eq!([&proposal["yearly"], &proposal["monthly"]["2026-03"]], [150, 200]);
    assert!(note_codes(&proposal, "notices").contains(&"Proposal"));
}

#[test]
fn ee_lv_rounds_down_before_subtracting_under_both_readings() {
    let report = json(&with(
        forecasts("EE-LV", &[701, 800, 800, 800, 800, 800, 800, 800, 800, 800, 800, 800], |_| 900),
        &[("parameters.q", "0.35")],
    ));
    // 245.35; 280 − 245; 315 − 245 − 35.
    assert_eq!(
        [
            &report["yearly"],
            &report["quarterly"]["2026-Q1"],
            &report["quarterly"]["2026-Q2"],
            &report["monthly"]["2026-04"]
        ],
        [245, 0, 35, 35]
    );
    let other = &report["by_reading"]["remaining"];
    assert_eq!(
        [&other["yearly"], &other["quarterly"]["2026-Q1"], &other["monthly"]["2026-04"]],
        [300, 50, 100]
    );
}

#[test]
fn q_of_100_in_605_gives_100_of_605() {
    assert_eq!(
        json(&with(forecasts("EE-LV", &[605], |_| 605), &[("parameters.q", "100/605")]))["yearly"],
        100
    );
    let report = json(&measured(std::iter::repeat_n((100, 605), 214 * 96 + 4)));
    assert_eq!([&report["yearly"], &report["monthly"]["2026-01"]], [100, 100]);
    assert_eq!(report["provisional"], false);
}

#[test]
fn a_short_window_is_provisional_and_the_top_percent_is_dropped() {
    // In June: 250 units of 1 to 250 MW, so two are dropped. Before them, May has zero NTC.
    let report = json(&measured(
        std::iter::repeat_n((50, 0), 31 * 96).chain((1..=250).map(|reserved| (reserved, 1000))),
    ));
    let q = &report["auctions"]["yearly"]["q"];
    assert_eq!(
        [&q["reserved"], &q["measured"]["first_month"], &q["measured"]["last_month"]],
        ["248", "2025-05", "2025-10"]
    );
    assert_eq!(
        [
            &q["measured"]["units"],
            &q["measured"]["dropped"],
            &q["measured"]["zero_ntc_units"],
            &report["yearly"]
        ],
        [250, 2, 2976, 150]
    );
    assert_eq!(note_codes(&report, "provisional_reasons"), ["ShortWindow"; 3]);
    assert!(
        codes(&problems(&measured(std::iter::repeat_n((1, 2), 96)))).contains(&"EmptyWindow"),
        "May is outside December's window"
    );
}

#[test]
fn a_wholly_reduced_month_offers_nothing_and_leaves_the_minima() {
    let reduction = [
        ("reductions.0.from", "2026-02-01"),
        ("reductions.0.to", "2026-03-02"),
        ("reductions.0.offered_mw", "100"),
    ];
    let case =
        forecasts("FI-EE", &[900, 10, 900, 900, 900, 900, 900, 900, 900, 900, 900, 900], |day| {
            if day <= Date::literal(2026, 3, 2) { 400 } else { 900 }
        });
    let report = json(&with(with(case, &reduction), &[("months", "2026-02, 2026-03")]));
    assert_eq!(
        [&report["yearly"], &report["monthly"]["2026-02"], &report["monthly"]["2026-03"]],
        [350, 0, 300]
    );
    // 100 × 350 ÷ 650 and 100 × 300 ÷ 650, rounded down.
    assert_eq!(
        [&report["reduced_days"][0]["mw"], &report["reduced_days"][29]["mw"]],
        [&json!(["100", "0", "0"]), &json!(["53", "0", "46"])]
    );
    // Two reduced days, then 695 hours with the clock change.
    assert_eq!(report["mwh"]["monthly"], format!("{}.0", 46 * 48 + 300 * 695));
}

#[test]
fn outages_newer_forecasts_and_typed_values() {
    let outage = [
        ("outages.0.from", "2026-02-09"),
        ("outages.0.to", "2026-02-10"),
        ("outages.0.lost_mw", "700"),
    ];
    let late = with(forecasts("FI-EE", &[1000], |_| 1000), &outage);
    assert_eq!([&json(&late)["yearly"], &json(&late)["monthly"]["2026-02"]], [350, 0]);
    assert_eq!(json(&with(late, &[("outages.0.known_early", "true")]))["yearly"], 300);
    let mut newer = with(
        forecasts("EE-LV", &[500], |_| 500),
        &[("parameters.q", "40%"), ("forecast.2026-07.daily_mw", "600")],
    );
    give(&mut newer, "quarterly_ntc", "Month,MW\n2026-04,550\n2026-05,560\n2026-06,570\n");
    let report = json(&newer);
    assert_eq!(
        [
            &report["quarterly"]["2026-Q1"],
            &report["quarterly"]["2026-Q2"],
            &report["monthly"]["2026-07"]
        ],
        [0, 20, 40]
    );
}

#[test]
fn publication_dates_skip_weekends_and_holidays() {
    let dates = [
        ("auctions.yearly", "2025-11-20"),
        ("auctions.2026-01", "2025-12-29"),
        ("holidays", "2025-12-25, 2025-12-26"),
    ];
    let report = json(&with(forecasts("FI-EE", &[1000], |_| 1000), &dates));
    assert_eq!(
        [
            &report["auctions"]["yearly"]["publication_date"],
            &report["auctions"]["2026-01"]["publication_date"]
        ],
        ["2025-11-13", "2025-12-23"]
    );
}

#[test]
fn an_option_pays_only_positive_differences_in_its_direction() {
    let mut case = forecasts("FI-EE", &[1000], |_| 1000);
    let (start, end) = (at("2025-12-31T23:00Z"), at("2026-02-02T00:00Z"));
    give(&mut case, "fi_price", &hourly(start, end, "50", &[]));
    give(
        &mut case,
        "ee_price",
        &hourly(start, end, "50", &[("2026-01-05T10:00Z", "60.5"), ("2026-01-06T10:00Z", "48")]),
    );
    assert_eq!(
        json(&case)["payouts"],
        json!({"2026-01": {"per_mw": "10.50", "by_product": ["3675.00", "0.00", "3150.00"]}})
    );
    assert_eq!(
        json(&with(case, &[("direction", "EE-FI")]))["payouts"]["2026-01"]["per_mw"],
        "2.00"
    );
}

#[test]
fn missing_days_and_a_missing_q_are_refused() {
    let mut case = forecasts("EE-LV", &[500], |_| 500);
    give(&mut case, "daily_ntc", "Day,MW\n2026-01-01,500\n2026-01-02,500\n");
    let refusal = problems(&case);
    assert_eq!(codes(&refusal), ["NoQ", "MissingDays"]);
    assert!(refusal.to_string().contains("2026-01-03 to 2026-12-31"));
}

#[test]
fn a_link_gives_the_same_volumes_and_a_damaged_one_a_message() {
    for case in [example("lttr-ee-lv"), measured((0..214 * 96).map(|unit| (unit % 400, 1000)))] {
        let Report::Lttr(report) = case.run().unwrap().report else { panic!() };
        let text = link::encode(&case, &case.read(), &report);
        assert!(text.len() < 3000);
        assert_eq!(json(&link::decode(&text).unwrap())["by_reading"], json(&case)["by_reading"]);
        let changed = format!(
            "{}{}{}",
            &text[..99],
            if &text[99..100] == "A" { "B" } else { "A" },
            &text[100..]
        );
        for damaged in [&text[..text.len() - 4], &changed, "", "%%%"] {
            assert_eq!(codes(&link::decode(damaged).unwrap_err()), ["DamagedLink"]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn volumes_stay_within_their_caps(
        monthly in prop::collection::vec(0..1500_u32, 12),
        daily in prop::collection::vec(0..1500_u32, 12),
        q in 0..=1000_u32,
        ee_lv in any::<bool>(),
    ) {
        let case = forecasts(if ee_lv { "EE-LV" } else { "FI-EE" }, &monthly, |day| {
            daily[day.month().number() as usize - 1] + day.day()
        });
        let report =
            json(&if ee_lv { with(case, &[("parameters.q", &format!("{q}/1000"))]) } else { case });
        let (caps, share) =
            if ee_lv { ([300, 50, 100], i64::from(q)) } else { ([350, 0, 300], 1000) };
        let yearly = report["yearly"].as_i64().unwrap();
        prop_assert_eq!(
            yearly,
            (share * i64::from(*monthly.iter().min().unwrap()) / 1000).min(caps[0])
        );
        for (index, month) in Month::of_year(2026).enumerate() {
            let quarterly =
                report["quarterly"][format!("2026-Q{}", index / 3 + 1)].as_i64().unwrap_or(0);
            let room = share * i64::from(daily[index] + 1) / 1000 - yearly - quarterly;
            prop_assert!((0..=caps[1]).contains(&quarterly));
            prop_assert_eq!(
                report["monthly"][month.to_string()].as_i64(),
                Some(room.clamp(0, caps[2]))
            );
        }
    }
}
