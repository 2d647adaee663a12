//! Imports and exports, wherever a file says which is which, and trades that look alike.

use tieline_core::case::{Documents, Kind, read_input};
use tieline_core::read::{Document, Reading, Source};

use crate::support::*;

/// `T0` and `T1` stand for two hours.
fn timed(text: &str) -> String {
    text.replace("T0", "1.3.2019 0:00").replace("T1", "1.3.2019 1:00")
}

fn schedule(text: &str, options: &[(&str, &str)]) -> String {
    outcome("bilateral", &timed(text), options)
}

#[test]
fn imports_and_exports_are_netted_in_every_form() {
    let forms = [
        "Aika|Tuonti|Vienti\nT0|100|0\nT1||40",
        "Aeg|Eksport MWh|Import MWh\nT0|10|110\nT1|-40|0",
        "Laiks|Imports|Eksports\nT0|100|\nT1|0|40",
        "Время|Прием, МВт·ч|Отдача, МВт·ч\nT0|100|0\nT1|0|40",
        "Time|ImportMWh|ExportMWh\nT0|100|0\nT1|0|40",
        "Aika|Tuontimäärä|Vientimäärä\nT0|-100|0\nT1|0|40",
        "Aika|Venäjältä Suomeen|Suomesta Venäjälle\nT0|100|0\nT1|0|40",
        "Time|RU-FI|FI-RU\nT0|100|0\nT1|0|40",
        "Time|FI → RU|RU → FI\nT0|0|100\nT1|40|0",
        "|Tuonti|Vienti\nAika|MWh|MWh\nT0|100|0\nT1|0|40",
        "Время|Направление|МВт·ч\nT0|Импорт|100\nT1|Экспорт|40",
        "Time|x|MWh\nT0|import|130\nT0|export|30\nT1|export|40",
        "Time|From|To|MW\nT0|RU|FI|100\nT1|FI|RU|40",
        "Tuonti\nAika|MWh\nT0|100\n\nVienti\nAika|MWh\nT1|40",
        "Aika|MWh\nTuonti\nT0|100\nVienti\nT1|40",
        "Import|||Export\nTime|MWh||Time|MWh\nT0|100||T1|40",
        "Imports are negative\nTime|MWh\nT0|-100\nT1|40",
        "Aika|Vienti (+) / tuonti (-)\nT0|-100\nT1|40",
        "Time|Import (+) / export (-) MWh\nT0|100\nT1|-40",
        "Time|MWh\nT0|-100\nT1|40\nPositive = export",
        "Time|Net export MWh\nT0|-100\nT1|40",
    ];
    assert_all(forms.map(|form| (form, "100 -40")), |form| schedule(form, &[]));
    assert_all(forms.map(|form| (form, "100 -40")), |form| outcome("", &timed(form), &[]));
}

#[test]
fn a_lone_export_series_is_negative_once() {
    let forms = [
        "Aika|Vienti MWh\nT0|40",
        "Aika|Rajavienti\nT0|40",
        "Time|Exports\nT0|-40",
        "Время|Из Финляндии в Россию\nT0|40",
        "Aika|Suunta|MWh\nT0|Vienti|40",
        "Vienti Venäjälle\nAika|MWh\nT0|40",
        "Time|FI > RU [MW]\nT0|40",
    ];
    assert_all(forms.map(|form| (form, "-40")), |form| schedule(form, &[]));
    assert_eq!(schedule(forms[0], &[("sign", "reversed")]), "-40");
    assert_eq!(schedule(forms[0], &[("sign", "as-given")]), "40");
    assert_eq!(schedule("Time|Export to Finland\nT0|40", &[]), "40");
    assert_eq!(schedule("Data export\nTime|MWh\nT0|40", &[]), "40");
    assert_eq!(outcome("", &timed("Time|Export capacity MW\nT0|40"), &[]), "40");
}

#[test]
fn a_direction_that_is_left_open_is_a_question() {
    let forms = [
        "Time|FI-RU MWh\nT0|40",
        "Export\nTime|MWh\nT0|40",
        "Время|Экспорт РФ\nT0|40",
        "Time|Side|MWh\nT0|Buy|40",
        "Time|FI > RU\nT0|-40",
    ];
    assert_all(forms.map(|form| (form, "WhichSign")), |form| schedule(form, &[]));
    assert_eq!(schedule(forms[0], &[("sign", "reversed")]), "-40");
    assert_eq!(
        schedule("Time|Side|MWh\nT0|Buy|100\nT1|Sell|40", &[("sign", "as-given")]),
        "100 -40"
    );
}

#[test]
fn a_missing_side_is_a_gap_and_a_side_in_kwh_is_refused() {
    assert_eq!(schedule("Time|Import|Export\nT0|100|N/A\nT1|5|0", &[]), "5");
    assert_eq!(schedule("Time|Import MWh|Export kWh\nT0|100|0", &[]), "WrongUnit");
}

#[test]
fn files_of_imports_and_of_exports_are_netted() {
    let [imports, exports] = ["Aika;Tuonti\nT0;100\nT1;0", "Aika;Vienti\nT0;0\nT1;40"].map(timed);
    let files = [("a", imports.as_bytes()), ("b", exports.as_bytes())];
    assert_eq!(values(&read_as("bilateral", &files, FINNISH)), "100 -40");
}

#[test]
fn equal_rows_are_one_only_if_nothing_tells_them_apart() {
    assert_eq!(schedule("Aika|MWh\nT0|50\nT0|50\nT1|7", &[]), "50 7");
    for text in [
        "Aika|Kauppa nro|MWh\nT0|881|50\nT0|882|50\nT1|883|7",
        "Aika|MWh|Hinta\nT0|50|41\nT0|50|42\nT1|7|40",
    ] {
        assert_eq!(schedule(text, &[]), "Repeated", "{text}");
        assert_eq!(schedule(text, &[("repeats", "add")]), "100 7");
        assert_eq!(schedule(text, &[("repeats", "merge")]), "50 7");
    }
    let parties = "Aika|Vastapuoli|MWh\nT0|Alfa|50\nT0|Beta|50\nT1|Beta|7";
    assert_eq!(schedule(parties, &[]), "WhichColumn");
    assert_eq!(schedule(parties, &[("column", "MWh")]), "WhichColumn");
    assert_eq!(schedule(parties, &[("column", "Alfa + Beta")]), "100 7");
    let [alfa, beta] = ["Aika;Asiakas;MWh\nT0;Alfa;50", "Aika;Asiakas;MWh\nT0;Beta;50"].map(timed);
    let reading = read_as("bilateral", &[("a", alfa.as_bytes()), ("b", beta.as_bytes())], FINNISH);
    assert_eq!(codes(&reading.problems), ["Repeated"]);
}

fn read_for(kind: Kind, role: &str, text: &str, options: &[(&str, &str)]) -> Reading {
    let document = Document::open("a", timed(text).replace('|', "\t").as_bytes());
    let documents: Documents = [("a".to_owned(), document)].into();
    let source = Source { files: vec!["a".into()], ..Source::default() }.with("zone", "CET");
    let source = options.iter().fold(source, |source, (name, value)| source.with(name, value));
    read_input(&documents, &source, kind.role(role).unwrap(), None)
}

#[test]
fn purchases_and_sales_are_netted_for_a_balance() {
    assert_eq!(
        values(&read_for(Kind::Balance, "trades", "Aika|Osto|Myynti\nT0|100|0\nT1|0|40", &[])),
        "100 -40"
    );
    assert_eq!(values(&read_for(Kind::Balance, "trades", "Aika|Myynti MWh\nT0|40", &[])), "-40");
}

fn records(kind: Kind, role: &str, text: &str, options: &[(&str, &str)]) -> String {
    let reading = read_for(kind, role, text, options);
    if !reading.problems.is_empty() {
        return codes(&reading.problems).join(" ");
    }
    let volumes = reading
        .records
        .iter()
        .map(|record| format!("{} {}", record.text(0), record.number(2).unwrap()));
    volumes.collect::<Vec<_>>().join(", ")
}

#[test]
fn tables_of_records_follow_the_same_rule() {
    let schedules = [
        (
            "Aika|Asiakas|Kauppa|Suunta|MWh\nT0|A|suora|Tuonti|100\nT0|B|suora|Vienti|40",
            "A 100, B -40",
        ),
        ("Время|Участник|Тип|Импорт|Экспорт\nT0|A|прямая|100|\nT0|B|прямая||40", "A 100, B -40"),
        ("Start|Customer|Trade|Export MWh\nT0|A|direct|40", "A -40"),
        ("Start|Customer|Trade|MWh\nT0|H1|direct|40\nT0|P2|direct|50", "H1 40, P2 50"),
        ("Start|Customer|Trade|kWh\nT0|A|direct|40", "WrongUnit"),
        ("Start|Customer|Trade|Volume|Unit\nT0|A|direct|40|MWh\nT1|A|direct|40|kWh", "WrongUnit"),
        ("Start|Customer|Trade|MWh|x\nT0|A|direct|40|Köp\nT1|A|direct|40|Sälj", "UnclearColumn"),
        (
            "Start|Customer|Trade|MWh|Status\nT0|A|direct|40|ok\nT1|A|direct|40|cancelled",
            "UnclearColumn",
        ),
        ("Start|Customer|Trade|Old MWh|New MWh\nT0|A|direct|40|50", "WhichField"),
        ("Start|Customer|Trade|MWh|Ref\nT0|A|direct|40|77\nT0|A|direct|40|79", "Repeated"),
        ("Start|Customer|Trade|MWh|Status\nT0|A|direct|40|cancelled", "Withdrawn"),
        (
            "Start|Customer|Trade|MWh|Direction\nT0|A|direct|40|Export\nT1|A|direct|-9|Export",
            "WhichSign",
        ),
    ];
    assert_all(schedules, |text| records(Kind::Curtailment, "schedules", text, &[]));
    let answered = |index: usize, answer| {
        records(Kind::Curtailment, "schedules", schedules[index].0, &[answer])
    };
    assert_eq!(answered(8, ("ignore", "column D")), "A 50");
    assert_eq!(answered(9, ("repeats", "add")), "A 80");
    let orders = [
        ("Laiks|Dalībnieks|Puse|Cena|Apjoms\nT0|A|pārdošana|10|5\nT0|B|pirkums|10|6", "A -5, B 6"),
        ("Start|Member|Price SEK|Volume\nT0|A|10|5", "WrongUnit"),
    ];
    assert_all(orders, |text| records(Kind::Area, "orders", text, &[]));
}

#[test]
fn a_direction_may_be_a_participle_a_tick_or_a_word_that_is_not_known() {
    let texts = [
        ("Aika|Exported MWh\nT0|10", "-10"),
        ("Exported 5.4.2019\nAika|MWh\nT0|10", "10"),
        ("Aeg|Sissevedu|Väljavedu\nT0|10|4", "6"),
        ("Aeg|Eksport Soome\nT0|10", "10"),
        ("Time|MWh|Export\nT0|10|yes\nT1|20|yes", "-10 -20"),
        ("Aika|MWh|Vienti\nT0|10|x\nT1|20|x", "-10 -20"),
        ("Aika|MWh|Suunta\nT0|10|V\nT1|20|V", "WhichSign"),
        ("Time|MWh|Import\nT0|10|no\nT1|20|no", "WhichSign"),
    ];
    assert_all(texts, |text| schedule(text, &[]));
}

#[test]
fn blocks_that_overlap_may_be_two_trades_even_if_they_are_equal() {
    let text = "Alku|Loppu|MW\nT0|1.3.2019 2:00|10\nT1|1.3.2019 3:00|10";
    assert_eq!(schedule(text, &[]), "Repeated");
    assert_eq!(schedule(text, &[("repeats", "add")]), "10 20 10");
}
