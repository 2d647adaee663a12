//! The real capacities, and the replays of real periods.

use serde_json::json;
use tieline_core::case::{Case, Kind, link};
use tieline_core::lttr::{Border, Product, Report, Story, at_full_capacity, history};
use tieline_core::time::Date;

use crate::support::*;

fn volumes(report: &Report, product: Product) -> Vec<String> {
    report.of(product).map(|volume| volume.mw.to_string()).collect()
}

fn oversold(story: Story, year: i32) -> Vec<String> {
    let report = Report::of_settings(&story.settings(year)).unwrap();
    report.oversold().iter().map(|(month, mwh)| format!("{month} {}", mwh.0.normalize())).collect()
}

#[test]
fn the_real_capacities_fill_every_cap_in_any_later_year() {
    for year in [2026, 2027, 2040, 2090] {
        let north = Report::of_settings(&at_full_capacity(Border::FiEe, year)).unwrap();
        assert_eq!(volumes(&north, Product::Yearly), ["350"]);
        assert_eq!(volumes(&north, Product::Monthly), ["300"; 12]);
        // Half of 922 is 461, which holds 300 + 50 + 100.
        let south = Report::of_settings(&at_full_capacity(Border::EeLv, year)).unwrap();
        assert_eq!(volumes(&south, Product::Yearly), ["300"]);
        assert_eq!(volumes(&south, Product::Quarterly), ["50"; 4]);
        assert_eq!(volumes(&south, Product::Monthly), ["100"; 12]);
    }
}

#[test]
fn the_cut_oversold_exactly_the_two_months_that_were_curtailed() {
    // 650 − 358 = 292 MW too much, for 7 days and then 31.
    let found = [oversold(Story::CableCut, 2024), oversold(Story::CableCut, 2025)].concat();
    assert_eq!(found, ["2024-12 49056", "2025-01 217248"]);
    assert_eq!(
        history::AFTER_THE_CUT.months.map(|month| month.to_string()),
        ["2024-12", "2025-01"]
    );
}

#[test]
fn the_fault_came_after_februarys_auction() {
    // 292 MW for 6 days, and for the 29 days of February.
    assert_eq!(oversold(Story::CableFault, 2024), ["2024-01 42048", "2024-02 203232"]);
    let report = Report::of_settings(&Story::CableFault.settings(2024)).unwrap();
    assert_eq!(volumes(&report, Product::Monthly).join(" "), "300 300 8 8 8 8 8 8 8 300 300 300");
}

#[test]
fn the_recorded_ntc_leaves_a_monthly_volume_only_in_july() {
    // The lowest days are 641, 489, 650, 700, 799, 700 and 650 MW. Half of 799, less 350, is 49.5.
    let report = Report::of_settings(&Story::ToLatvia.settings(2025)).unwrap();
    assert_eq!(volumes(&report, Product::Monthly).join(" "), "0 0 0 0 49 0 0");
    assert_eq!(history::recorded_ntc().count(), 238);
    assert_eq!(history::payouts(Border::EeLv).count(), 20);
}

#[test]
fn the_full_capacity_never_fills_a_gap_in_a_forecast() {
    let header = "kind = 'lttr'\nborder = 'FI-EE'\nyear = 2026\nfull_capacity = true";
    let days = |count: i32| {
        let rows = (0..count).map(|day| format!("{},500\n", Date::literal(2026, 1, 1).plus(day)));
        [("daily_ntc", format!("Day,MW\n{}", rows.collect::<String>()))]
    };
    let whole = json(&case(header, &days(365)));
    assert_eq!([&whole["yearly"], &whole["monthly"]["2026-05"]], [&json!(350), &json!(150)]);
    assert!(whole["notices"].to_string().contains("With no monthly forecast"));
    let problems = case(header, &days(364)).run().err().unwrap();
    assert!(problems.to_string().contains("2026-12-31"), "{problems}");
}

#[test]
fn an_unknown_capacity_is_refused_and_a_story_takes_any_later_year() {
    let early = Report::of_settings(&at_full_capacity(Border::EeLv, 2020)).unwrap_err();
    assert!(early.to_string().contains("capacity in 2020 is not built in"), "{early}");
    let codes = |story: Story| -> Vec<String> {
        let report = Report::of_settings(&story.settings(2027)).unwrap();
        assert_eq!(report.of(Product::Monthly).count(), 12);
        report.notes.notices.into_iter().map(|notice| notice.code).collect()
    };
    assert_eq!(codes(Story::ToLatvia), ["StartNotFound", "NotRecorded", "FullCapacity"]);
    assert_eq!(codes(Story::CableCut), ["StartNotFound", "FullCapacity"]);
}

#[test]
fn a_baseline_survives_a_link() {
    let settings = Story::CableCut.settings(2025);
    let opened = link::decode(&link::encode_settings(&settings)).unwrap();
    assert_eq!(opened, Case { settings, ..Case::new(Kind::Lttr) });
}
