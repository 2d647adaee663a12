//! Inputs that have caught other programs.

use crate::support::*;

const CET: &[(&str, &str)] = &[("zone", "CET")];
const UTC: &[(&str, &str)] = &[("zone", "UTC")];

#[test]
fn autumn_has_its_hour_twice_in_file_order() {
    let lines =
        ["2019-10-27 01:00,1", "2019-10-27 02:00,2", "2019-10-27 02:00,3", "2019-10-27 03:00,4"];
    let expected = ["10-26T23:00 60 1", "10-27T00:00 60 2", "10-27T01:00 60 3", "10-27T02:00 60 4"];
    assert_eq!(rows(lines.join("\n"), CET), expected);
    assert_eq!(
        rows(lines.into_iter().rev().collect::<Vec<_>>().join("\n"), CET),
        expected,
        "newest first"
    );
}

#[test]
fn spring_skips_an_hour_with_or_without_a_blank_row() {
    let expected = ["03-31T00:00 60 1", "03-31T01:00 60 2"];
    assert_eq!(rows("2019-03-31 01:00,1\n2019-03-31 03:00,2", CET), expected);
    assert_eq!(rows("2019-03-31 01:00,1\n2019-03-31 02:00,\n2019-03-31 03:00,2", CET), expected);
    assert_eq!(
        refusal("2019-03-31 01:00,1\n2019-03-31 02:00,9\n2019-03-31 03:00,2", CET),
        "SkippedTime"
    );
}

#[test]
fn an_offset_is_fixed_and_cet_follows_summer_time_and_the_file_wins() {
    let moscow = &[("zone", "Europe/Moscow")];
    assert_eq!(rows("Start time UTC+02:00,MW\n2019-07-01 12:00,1", moscow), ["07-01T10:00 60 1"]);
    assert_eq!(
        rows("Time (CET),MW\n2019-07-01 12:00,1\n2019-01-01 12:00,2", moscow),
        ["01-01T11:00 60 2", "07-01T10:00 60 1"]
    );
    assert_eq!(refusal("Time,MW\n2019-07-01 12:00,1", &[]), "WhichZone");
    assert_eq!(rows("All times in UTC\nTime,MW\n2019-07-01 12:00,1", moscow), ["07-01T12:00 60 1"]);
    assert_eq!(
        rows("Exported 2019-08-01 09:00 UTC\nTime,MW\n2019-07-01 12:00,1", moscow),
        ["07-01T09:00 60 1"]
    );
}

#[test]
fn day_order_is_decided_from_the_whole_column_or_asked() {
    assert_eq!(
        rows("2/1/2019 05:00;1\n13-01-2019 05:00;2", UTC),
        ["01-02T05:00 60 1", "01-13T05:00 60 2"]
    );
    assert_eq!(
        rows("2/1/2019 05:00;1\n2/13/2019 05:00;2", UTC),
        ["02-01T05:00 60 1", "02-13T05:00 60 2"]
    );
    assert_eq!(refusal("2/1/2019 05:00;1", UTC), "WhichDateOrder");
    assert_eq!(
        rows("2/1/2019 05:00;1", &[UTC[0], ("date_order", "month-first")]),
        ["02-01T05:00 60 1"]
    );
    assert_eq!(refusal("13/1/2019 05:00;1\n1/14/2019 05:00;2", UTC), "MixedDateOrder");
    assert_eq!(refusal("19-03-01 23:00;1\n19-03-02 00:00;2", UTC), "ShortYear");
}

#[test]
fn omitted_points_repeat_to_the_end_of_their_period_and_a_hole_is_a_gap() {
    let first = period("2024-01-01T00:00Z", "2024-01-01T04:00Z", "PT60M", &[(1, "5"), (3, "7")]);
    let second = period("2024-01-01T06:00Z", "2024-01-01T07:00Z", "PT60M", &[(1, "9")]);
    let expected = [
        "01-01T00:00 60 5",
        "01-01T01:00 60 5",
        "01-01T02:00 60 7",
        "01-01T03:00 60 7",
        "01-01T06:00 60 9",
    ];
    assert_eq!(rows(document(&[first.clone(), second]), &[]), expected);
    assert_eq!(rows(document(&[first.replace("A03", "A01")]), &[]), [expected[0], expected[2]]);
}

#[test]
fn days_and_months_are_local_across_a_clock_change() {
    let days = period("2026-03-27T23:00Z", "2026-03-30T22:00Z", "P1D", &[(1, "5")]);
    assert_eq!(
        rows(document(&[days]), &[]),
        ["03-27T23:00 1440 5", "03-28T23:00 1380 5", "03-29T22:00 1440 5"]
    );
    let months = period("2026-02-28T23:00Z", "2026-04-30T22:00Z", "P1M", &[(1, "5"), (2, "6")]);
    assert_eq!(rows(document(&[months]), &[]), ["02-28T23:00 44580 5", "03-31T22:00 43200 6"]);
}

#[test]
fn series_for_the_same_hours_are_separate_choices() {
    let hour = |resolution: &str, value: &str| {
        period("2024-01-01T00:00Z", "2024-01-01T01:00Z", resolution, &[(1, value)])
    };
    let tagged = |tag: &str, code: &str, value: &str| {
        format!("<{tag}>{code}</{tag}>{}", hour("PT60M", value))
    };
    for (series, name) in [
        ([hour("PT15M", "1"), hour("PT60M", "2")], "PT60M"),
        (
            [
                tagged("contract_MarketAgreement.type", "A01", "1"),
                tagged("contract_MarketAgreement.type", "A05", "2"),
            ],
            "A05",
        ),
        ([tagged("businessType", "A26", "1"), tagged("businessType", "A27", "2")], "NTC"),
        (
            [
                tagged("in_Domain.mRID", "10YFI-1--------U", "1"),
                tagged("in_Domain.mRID", "10YLV-1001A00074", "2"),
            ],
            "LV",
        ),
    ] {
        assert_eq!(refusal(document(&series), &[]), "WhichColumn");
        assert_eq!(rows(document(&series), &[("column", name)]), ["01-01T00:00 60 2"]);
    }
    let later = period("2024-01-01T01:00Z", "2024-01-01T01:15Z", "PT15M", &[(1, "3")]);
    assert_eq!(
        rows(document(&[hour("PT60M", "2"), later]), &[]),
        ["01-01T00:00 60 2", "01-01T01:00 15 3"],
        "one series that changes its step"
    );
}

#[test]
fn equal_repeats_merge_and_different_ones_name_both_places() {
    let (first, second) = (
        "t,v\n2019-01-01 05:00,1\n2019-01-01 06:00,2\n2019-01-01 06:00,2.0",
        "t,v\n2019-01-01 06:00,2\n2019-01-01 07:00,3",
    );
    assert_eq!(
        points(&read_as("", &[("a.csv", first.as_bytes()), ("b.csv", second.as_bytes())], UTC))
            .len(),
        3
    );
    let clash = read_as(
        "",
        &[("a.csv", first.as_bytes()), ("b.csv", second.replace(",2\n", ",9\n").as_bytes())],
        UTC,
    )
    .problems
    .to_string();
    assert!(
        clash.starts_with("b.csv, row 2, column B")
            && clash.contains("9 here and 2 at a.csv, row 3"),
        "{clash}"
    );
}

#[test]
fn quarter_hours_become_hours_by_their_unit_and_an_incomplete_hour_is_a_gap() {
    let hours = |role: &str, heading: &str| {
        let text = format!(
            "Start,{heading}\n2025-01-01 00:00,1\n2025-01-01 00:15,2\n2025-01-01 00:30,3\n\
             2025-01-01 00:45,6\n2025-01-01 01:00,9\n"
        );
        let reading = read_as(role, &[("a", text.as_bytes())], UTC);
        let hour =
            |start: &str| reading.series.hour(at(start)).map(|value| value.normalize().to_string());
        (
            hour("2025-01-01T00:00Z").unwrap_or_default(),
            hour("2025-01-01T01:00Z"),
            codes(&reading.problems).join(" "),
        )
    };
    assert_eq!(hours("fi_price", "Price"), ("3".into(), None, "".into()));
    assert_eq!(hours("bilateral", "Flow [MW]"), ("3".into(), None, "".into()));
    assert_eq!(hours("bilateral", "Flow [MWh]"), ("12".into(), None, "".into()));
    assert_eq!(hours("bilateral", "Flow").2, "WhichUnit");
}

#[test]
fn markers_are_gaps_and_zero_is_a_value() {
    let text: String = ["N/A", "n/e", "-", "null", "", "0.00"]
        .iter()
        .zip(1..)
        .map(|(cell, hour)| format!("2019-01-01 0{hour}:00,{cell}\n"))
        .collect();
    assert_eq!(rows(format!("Start,Price\n{text}"), UTC), ["01-01T06:00 60 0"]);
}

#[test]
fn an_acknowledgement_says_that_the_platform_returned_no_data() {
    let text = "<Acknowledgement_MarketDocument><Reason><code>999</code><text>No matching data \
        found</text></Reason></Acknowledgement_MarketDocument>";
    let refusal = reading(text, &[]).problems.to_string();
    assert!(
        refusal.contains("returned no data") && refusal.contains("No matching data found"),
        "{refusal}"
    );
}

#[test]
fn a_cet_month_lacks_the_first_finnish_hour() {
    let mut case = fee_case("2019-01", &[("2018-12-31T22:00Z", "100")]);
    give(
        &mut case,
        "fi_price",
        &hourly(at("2018-12-31T23:00Z"), at("2019-01-31T23:00Z"), "50", &[]),
    );
    let refusal = problems(&case).to_string();
    assert!(
        refusal.contains("2019-01-01 00:00") && refusal.contains("previous CET day"),
        "{refusal}"
    );
}

#[test]
fn a_flow_with_negative_imports_is_warned_about_and_can_be_reversed() {
    let mut case = fee_case("2019-03", &[("2019-03-02T10:00Z", "-100")]);
    assert_eq!(note_codes(&json(&case), "notices"), ["AgainstPrices"]);
    case.inputs.get_mut("bilateral").unwrap().options.insert("sign".into(), "reversed".into());
    assert_eq!(json(&case)["net"], "300.00");
    assert!(note_codes(&json(&case), "notices").is_empty());
}

#[test]
fn an_ambiguous_number_is_a_question_and_a_malformed_one_an_error() {
    let table = |cells: &[&str]| {
        format!(
            "Start;MW\n{}",
            cells
                .iter()
                .zip(1..)
                .map(|(cell, hour)| format!("2019-01-01 0{hour}:00;{cell}\n"))
                .collect::<String>()
        )
    };
    assert_eq!(refusal(table(&["1,234", "987"]), UTC), "WhichDecimal");
    assert_eq!(rows(table(&["1,234"]), &[UTC[0], ("decimal", "point")]), ["01-01T01:00 60 1234"]);
    assert_eq!(rows(table(&["1,234", "5,6"]), UTC)[0], "01-01T01:00 60 1.234");
    assert_eq!(rows(table(&["1,234", "5.6"]), UTC)[0], "01-01T01:00 60 1234");
    for cell in ["1.5abc", "1_000", "1,23,4", "1 23", "1.2.3", "--5", "5%"] {
        let refusal = reading(table(&["1", cell]), UTC).problems.to_string();
        assert!(
            refusal.starts_with("input, row 3, column B") && refusal.contains("not a number"),
            "{cell}: {refusal}"
        );
    }
}

#[test]
fn a_broken_row_is_never_taken_for_a_heading_or_a_total() {
    assert_eq!(
        refusal("Start,MW\n2019-13-01 00:00,1\n2019-01-01 01:00,2\n2019-01-01 02:00,2", UTC),
        "NotATime"
    );
    assert_eq!(refusal("Start,MW\nxx,1\n2019-01-01 01:00,2\n2019-01-01 02:00,2", UTC), "NotATime");
    assert_eq!(refusal("Start,MW\n2019-01-01 01:00,2\n2019-01-01 02:00,2\n,5", UTC), "TimeMissing");
    assert_eq!(refusal("Start,MW\n2019-01-01 01:00,12,5\n2019-01-01 02:00,2", UTC), "RowTooWide");
    assert_eq!(
        rows(
            "Start,A,B\n2019-01-01 01:00,1,2\nStart,B,A\n2019-01-01 02:00,4,3",
            &[UTC[0], ("column", "A")]
        ),
        ["01-01T01:00 60 1", "01-01T02:00 60 3"]
    );
    assert_eq!(refusal("Start,MW\n2019-01-01 01:00,\"1\n2019-01-01 02:00,2\n", UTC), "OpenQuote");
}

#[test]
fn another_unit_or_a_coarser_step_is_refused() {
    let refusal = |role: &str, text: &str| {
        codes(&read_as(role, &[("a", text.as_bytes())], UTC).problems).join(" ")
    };
    assert_eq!(refusal("bilateral", "Start,kWh\n2019-01-01 01:00,1"), "WrongUnit");
    assert_eq!(refusal("fi_price", "Start,Price (snt/kWh)\n2019-01-01 01:00,1"), "WrongUnit");
    assert_eq!(
        refusal("fi_price", "Elspot Prices in NOK/MWh\nStart,FI\n2019-01-01 01:00,1"),
        "WrongUnit"
    );
    assert_eq!(refusal("ru_price", "Start,EUR/MWh\n2019-01-01 01:00,1"), "WrongUnit");
    assert_eq!(refusal("fi_price", "Day,Price\n2019-01-01,1\n2019-01-02,1"), "TooCoarse");
}
