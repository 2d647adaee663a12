//! Each input checks what a file says that it is.

use tieline_core::export;

use crate::support::*;

fn one_hour(role: &str, text: &str, options: &[(&str, &str)]) -> String {
    outcome(role, &text.replace("T0", "1.3.2019 0:00").replace("T1", "1.3.2019 1:00"), options)
}

#[test]
fn a_unit_is_found_wherever_it_stands() {
    let volumes = [
        ("Time|VolumeKWh\nT0|9", "WrongUnit"),
        ("Time|volume_kwh\nT0|9", "WrongUnit"),
        ("Aika|Määrä\n|kWh\nT0|9", "WrongUnit"),
        ("Время|Объем, кВт·ч\nT0|9", "WrongUnit"),
        ("Время|тыс. МВт·ч\nT0|9", "WrongUnit"),
        ("Время|тыс. кВт·ч\nT0|9", "9"),
        ("Aeg|Kogus|Ühik\nT0|9|GWh", "WrongUnit"),
        ("Laiks|MWh\nT0|9 kWh", "WrongUnit"),
        ("Laiks|Apjoms\nT0|9 MWh\nT1|9 kWh", "MixedUnits"),
        ("Yksikkö: kWh\nAika|Määrä\nT0|9", "WrongUnit"),
        ("Aika|Määrä\nT0|9\nKaikki arvot kWh", "WrongUnit"),
        ("Time|Volume|Unit\nT0|9|MWh\nT1|9|kWh", "WhichColumn"),
        ("Time|Volume (TOE)\nT0|9", "UnclearUnit"),
        ("Time|EUR/MWh\nT0|9", "WrongUnit"),
        ("Time|MWh x 1000\nT0|9", "WrongUnit"),
        ("Aika|Määrä (0,1 MWh)\nT0|9", "WrongUnit"),
        ("Aika / kWh|Määrä\nT0|9", "WrongUnit"),
        ("Aika|Määrä\nT0|9\nT1|9\nYhteensä kWh|18", "WrongUnit"),
        ("Volumes in MWh, prices in SEK\nTime|Volume|Price\nT0|9|300", "9"),
    ];
    assert_all(volumes, |text| one_hour("bilateral", text, &[]));
    let prices = [
        ("Time|PriceNOK\nT0|9", "WrongUnit"),
        ("Aika|Hinta c/kWh\nT0|9", "WrongUnit"),
        ("Time|Price|Currency\nT0|9|SEK", "WrongUnit"),
        ("Time|Price [EUR/MWh]|Currency\nT0|9|SEK", "WrongUnit"),
        ("Time|Price|Currency\nT0|9|KZT", "UnclearUnit"),
        ("Время|Цена\nT0|900 руб.", "WrongUnit"),
        ("Aika|Hinta\nT0|9,5 €/MWh", "9.5"),
        ("Time|Volume|Unit|Price|Unit\nT0|1|kWh|9|EUR/MWh", "9"),
    ];
    assert_all(prices, |text| one_hour("fi_price", text, &[]));
    assert_eq!(one_hour("ru_price", "Время|Цена, р./МВтч\nT0|900", &[]), "900");
    assert_eq!(one_hour("rates", "Date|USD\n1.3.2019|1,14", &[]), "WrongUnit");
}

#[test]
fn another_area_direction_or_kind_is_refused_until_it_is_accepted() {
    let cases = [
        ("fi_price", "Aeg|NPS Eesti\nT0|9", "WrongArea"),
        ("fi_price", "MTU|Price|BZN¦SE3\nT0|9", "WrongArea"),
        ("fi_price", "Time|Area|Price\nT0|LV|9", "WrongArea"),
        ("fi_price", "Day-ahead prices, Estonia\nTime|Price\nT0|9", "WrongArea"),
        ("fi_price", "Aika|Ylössäätöhinta\nT0|9", "WrongKind"),
        ("fi_price", "Time|Imbalance price\nT0|9", "WrongKind"),
        ("fi_price", "Aika|Hinta sis. ALV 24 % EUR/MWh\nT0|9", "WrongKind"),
        ("bilateral", "Aika|Kumulatiivinen MWh\nT0|9", "WrongKind"),
        ("ru_price", "Time|UES_Siberia\nT0|9", "WrongArea"),
        ("bilateral", "Time|EE > FI [MW]\nT0|9", "WrongArea"),
        ("bilateral", "Time|Import capacity MW\nT0|9", "WrongKind"),
        ("bilateral", "Aika|Hinta\nT0|9", "WrongKind"),
        ("bilateral", "Aika|MWh|Tila\nT0|9|Peruttu", "Withdrawn"),
    ];
    for (role, text, code) in cases {
        let text = text.replace('|', ";").replace('¦', "|").replace("T0", "1.3.2019 0:00");
        let read = |options: &[(&str, &str)]| {
            read_as(role, &[("a", text.as_bytes())], &[FINNISH, options].concat())
        };
        assert_eq!(codes(&read(&[]).problems), [code], "{text}");
        assert_eq!(values(&read(&[("mismatch", "accept")])), "9", "{text}");
    }
}

#[test]
fn an_accepted_mismatch_makes_the_result_provisional() {
    let mut case = fee_case("2019-03", &[("2019-03-02T10:00Z", "100")]);
    give(&mut case, "fi_price", &month_of("2019-03", "50", &[]).replace("Value", "EE price"));
    assert!(problems(&case).to_string().contains("Estonia"));
    case.inputs.get_mut("fi_price").unwrap().options.insert("mismatch".into(), "accept".into());
    assert!(note_codes(&json(&case), "provisional_reasons").contains(&"AcceptedMismatch"));
}

#[test]
fn capacity_in_the_other_direction_does_not_size_the_rights() {
    let with_forecast = |from: &str, to: &str| {
        let mut case = example("lttr-ee-lv");
        let year = period("2025-12-31T23:00Z", "2026-12-31T23:00Z", "P1M", &[(1, "900")]);
        give(&mut case, "monthly_ntc", &document(&[between(from, to) + &year]));
        case.run().err().map(|problems| codes(&problems).join(" "))
    };
    assert_eq!(with_forecast("EE", "LV"), None);
    assert_eq!(with_forecast("LV", "EE").unwrap(), "OtherDirection");
    assert_eq!(with_forecast("FI", "EE").unwrap(), "OtherDirection");
}

#[test]
fn files_that_only_look_like_inputs_are_refused_by_name() {
    let case = example("fee");
    let report = case.run().unwrap().report;
    assert_eq!(refusal(export::csv(&case, &report), &[]), "OwnExport");
    assert_eq!(refusal(export::Book::new(&case, &report).to_xlsx().unwrap(), &[]), "OwnExport");
    assert_eq!(refusal("UNB+UNOC:3+A+B+190302:0800+1'\nUNH+1+DELFOR:D:96A'", &[]), "Edifact");
    assert_eq!(refusal("<ValCurs Date=\"01.03.2019\"><Valute/></ValCurs>", &[]), "BankOfRussia");
    assert_eq!(refusal("Дата;Номинал;Курс\n01.03.2019;1;74,1", &[]), "BankOfRussia");
}

#[test]
fn every_export_says_how_each_input_was_read() {
    let mut case = fee_case("2019-03", &[("2019-03-02T10:00Z", "100")]);
    let schedule = month_of("2019-03", "0,ok", &[("2019-03-02T10:00Z", "100,late")]);
    give(&mut case, "bilateral", &schedule.replace("Value", "Vienti,Comment"));
    let outcome = case.run().unwrap();
    let expected = [
        "Vienti",
        "UTC, stated in the file",
        "reversed, since the file says “Vienti”",
        "the column “Comment”",
    ];
    let book = format!("{:?}", export::Book::new(&case, &outcome.report));
    for text in [export::csv(&case, &outcome.report), outcome.to_string(), book] {
        assert!(expected.iter().all(|part| text.contains(part)), "{text}");
    }
}

#[test]
fn a_total_that_the_hours_do_not_add_up_to_is_noted() {
    let notes = |total: u32| {
        let text = format!("Aika;MWh\n1.3.2019 0:00;10\n1.3.2019 1:00;20\nYhteensä;{total}");
        read_as("bilateral", &[("a", text.as_bytes())], FINNISH).accounts[0].notes.clone()
    };
    assert_eq!(notes(100), ["The total in row 4 is 100, but the hours add up to 30."]);
    assert!(notes(30).is_empty());
    assert_eq!(one_hour("bilateral", "Aika|MWh\nT0|50\nT1|0\n|50", &[]), "TimeMissing");
}
