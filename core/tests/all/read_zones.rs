//! Where a zone is stated, and one zone for each time column.

use tieline_core::case::Case;
use tieline_core::read::Source;

use crate::support::*;

/// The hour in UTC of noon on 1 July 2019, under a chosen zone that no file here states.
fn noon(text: &str, options: &[(&str, &str)]) -> String {
    let text = text.replace("T0", "1.7.2019 12:00").replace('|', "\t");
    let reading = reading(text, &[&[("zone", "UTC+05:00")], options].concat());
    if reading.problems.is_empty() {
        points(&reading)[0][6..8].to_owned()
    } else {
        codes(&reading.problems).join(" ")
    }
}

#[test]
fn a_zone_is_understood_in_five_languages_wherever_it_stands() {
    let cases = [
        ("TimeUTC|MWh\nT0|1", "12"),
        ("datetime_cet|MWh\nT0|1", "10"),
        ("Aika (Suomen aikaa)|MWh\nT0|1", "09"),
        ("Aika (Keski-Euroopan aikaa)|MWh\nT0|1", "10"),
        ("Время московское|МВт·ч\nT0|1", "09"),
        ("Aeg (Eesti aeg)|MWh\nT0|1", "09"),
        ("Laiks (pēc Maskavas laika)|MWh\nT0|1", "09"),
        ("Time (UTC+02:00) Helsinki, Kyiv, Riga|MWh\nT0|1", "09"),
        ("Time (UTC+02:00)|MWh\nT0|1", "10"),
        ("Time (CET, no DST)|MWh\nT0|1", "11"),
        ("Aeg (Eesti talveaeg)|MWh\nT0|1", "10"),
        ("Time|MWh\n(CET)|\nT0|1", "10"),
        ("Time|MWh (CET)\nT0|1", "10"),
        ("Time|Zone|MWh\nT0|CET|1", "10"),
        ("Time|x|MWh\nT0|EEST|1", "09"),
        ("Aikavyöhyke: UTC+1\nAika|MWh\nT0|1", "11"),
        ("Time zone|Europe/Moscow\nTime|MWh\nT0|1", "09"),
        ("Время|МВт·ч\nT0|1\nИтого|1\nВремя указано по Москве", "09"),
        ("Aika|MWh\nT0|1\nAjat ovat Suomen normaaliaikaa", "10"),
        ("Finnish prices, CET\nTime|Price\nT0|1", "10"),
        ("Finnish time series\nTime|MWh\nT0|1", "07"),
        ("Tulostettu 2.8.2019 9:00 UTC\nAika|MWh\nT0|1", "07"),
        ("Local time|MWh\nT0|1", "07"),
    ];
    assert_all(cases, |text| noon(text, &[]));
}

#[test]
fn words_that_could_name_another_zone_are_a_question() {
    let cases = [
        ("Aika (Tokion aikaa)|MWh\nT0|1", "UnclearZone"),
        ("Time PST|MWh\nT0|1", "UnclearZone"),
        ("Время (МСК+2)|МВт·ч\nT0|1", "UnclearZone"),
        ("Aika (normaaliaika)|MWh\nT0|1", "UnclearZone"),
        ("All times are YEKT\nTime|MWh\nT0|1", "UnclearZone"),
        ("Time zone: Asia/Tokyo\nTime|MWh\nT0|1", "UnclearZone"),
        ("Times in CET\nTime|MWh\nT0|1\nAll times are Finnish time", "TwoZones"),
    ];
    assert_all(cases, |text| noon(text, &[]));
    assert_all(cases.map(|(text, _)| (text, "12")), |text| noon(text, &[("zone_override", "UTC")]));
}

/// February 2019 in one sheet without a zone. Only its first Saturday's noon has a trade: 100 MWh
/// at a price of 50 EUR in Finland and nothing in Russia. That hour is 0.1 × 100 × 50 = 500 EUR
/// wherever it is off peak.
fn one_sheet(options: [&[(&str, &str)]; 3]) -> Case {
    let row = |hour: u32| {
        format!(
            "{}.2.2019 {}:00;{};50;0\n",
            hour / 24 + 1,
            hour % 24,
            if hour == 36 { 100 } else { 0 }
        )
    };
    let sheet =
        format!("Aika;Tuonti MWh;FI EUR/MWh;RU RUB/MWh\n{}", (0..672).map(row).collect::<String>());
    let mut case = case("kind = 'fee'\nmonth = '2019-02'\npeak.hours = '8-21'", &[]);
    case.files.insert("sheet".into(), sheet.as_bytes().into());
    for (role, options) in ["bilateral", "fi_price", "ru_price"].into_iter().zip(options) {
        let source = Source { files: vec!["sheet".into()], ..Source::default() };
        case.inputs.insert(
            role.into(),
            options.iter().fold(source, |source, (name, value)| source.with(name, value)),
        );
    }
    case
}

#[test]
fn one_time_column_has_one_zone_and_one_question() {
    let unanswered = one_sheet([&[], &[], &[]]);
    assert_eq!(codes(&problems(&unanswered)), ["WhichZone"]);
    let report = json(&one_sheet([FINNISH, &[], &[]]));
    assert_eq!(report["net"], "500.00");
    assert_eq!(report["inputs"]["ru_price"][0]["zone"], "Finnish time, as chosen");

    let mut assumed = unanswered.clone();
    assumed.amend(unanswered.usual_zones(&unanswered.read()));
    assert!(
        assumed
            .inputs
            .values()
            .all(|source| source.option("assumed_zone") == Some("Europe/Helsinki"))
    );
}

#[test]
fn a_saved_case_keeps_its_three_zones_and_is_provisional() {
    let zones = ["Europe/Helsinki", "CET", "Europe/Moscow"].map(|zone| [("assumed_zone", zone)]);
    let report = json(&one_sheet([&zones[0], &zones[1], &zones[2]]));
    assert_eq!(report["inputs"]["fi_price"][0]["zone"], "CET/CEST, assumed");
    assert!(note_codes(&report, "provisional_reasons").contains(&"ZonesDiffer"));
}

#[test]
fn an_assumed_zone_says_what_the_others_would_change() {
    // 100 MWh at 12:00 on a Saturday, when the price is 50 EUR at 10:00 UTC and 60 EUR an hour
    // later.
    // With the Russian price at 20 EUR, that is 0.1 × 100 × 30 = 300 EUR, and in CET 400 EUR.
    let mut case = with(fee_case("2019-03", &[]), &[("unlisted_hours_are_zero", "true")]);
    give(&mut case, "fi_price", &month_of("2019-03", "50", &[("2019-03-02T11:00Z", "60")]));
    give(&mut case, "bilateral", "Aika;MWh\n2.3.2019 12:00;100");
    case.inputs
        .get_mut("bilateral")
        .unwrap()
        .options
        .insert("assumed_zone".into(), "Europe/Helsinki".into());
    let report = json(&case);
    assert_eq!(report["net"], "300.00");
    let notice = report["notices"][0]["text"].as_str().unwrap();
    assert!(
        notice.ends_with("+100.00 EUR in CET/CEST, not at all in Moscow time, not at all in UTC."),
        "{notice}"
    );
}

#[test]
fn summer_time_is_denied_in_any_words_and_a_denied_zone_is_no_zone() {
    let texts = [
        ("Time (EET, ilman kesäaikaa)|MWh\nT0|1", "10"),
        ("Время (EET, без перехода на летнее время)|MWh\nT0|1", "10"),
        ("Time (EET, DST not applied)|MWh\nT0|1", "10"),
        ("Times in CET, not adjusted for DST\nTime|MWh\nT0|1", "11"),
        ("Local time, not UTC\nTime|MWh\nT0|1", "UnclearZone"),
        ("Ajat Suomen aikaa, ei UTC\nTime|MWh\nT0|1", "UnclearZone"),
        ("Gate closure 12:00 CET\nTime|MWh\nT0|1", "07"),
        ("Time|UTC offset|MWh\nT0|3|1", "09"),
    ];
    assert_all(texts, |text| noon(text, &[]));
    assert_eq!(noon("Aika (normaaliaika)|MWh\nT0|1", FINNISH), "10");
}
