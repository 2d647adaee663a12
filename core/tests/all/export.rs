use tieline_core::case::Case;
use tieline_core::export::{self, Book};
use tieline_core::table::Cell;

use crate::support::*;

const AS_SHOWN: &str = "csv:Text - txt - csv (StarCalc):59,34,76,1,,1033,false,true,true";

/// The first sheet as LibreOffice shows it after recalculating. No stored result is left for it to
/// repeat.
fn recalculated(case: &Case) -> Vec<Vec<String>> {
    edited(case, &[])
}

/// The same, with other values typed into the rows of the Parameters sheet that have these names.
fn edited(case: &Case, values: &[(&str, &str)]) -> Vec<Vec<String>> {
    let mut book = Book::new(case, &case.run().unwrap().report);
    for (name, value) in values {
        let (_, tables) = book.sheets.iter_mut().find(|sheet| sheet.0 == "Parameters").unwrap();
        let row = tables[0].rows.iter_mut().find(|row| row[1].to_string().contains(name)).unwrap();
        row[2] = Cell::Number(value.parse().unwrap());
    }
    for cell in book
        .sheets
        .iter_mut()
        .flat_map(|sheet| &mut sheet.1)
        .flat_map(|table| &mut table.rows)
        .flatten()
    {
        if let Cell::Formula(_, value) = cell {
            *value = tieline_core::Decimal::new(1, value.scale());
        }
    }
    let text =
        String::from_utf8(libreoffice("book.xlsx", &book.to_xlsx().unwrap(), AS_SHOWN)).unwrap();
    text.lines()
        .map(|line| line.split(';').map(|cell| cell.replace([',', '"'], "")).collect())
        .collect()
}

#[test]
fn the_workbooks_formulas_give_the_statement_to_the_cent() {
    let others = [
        ("parameters.k_cap", "0.1"),
        ("parameters.p_cap", "112345.67"),
        ("parameters.k_noncap_export", "0.5"),
        ("readings.cap", "bracket"),
        ("readings.rounding", "hourly"),
        ("readings.peak_scope", "customer"),
        ("charges.0.label", "=1+1"),
        ("charges.0.amount", "10"),
    ];
    for case in [
        example("fee"),
        with(with(example("fee"), &CAPACITY), &others),
        with(example("fee"), &[("as_if", "no-cap, no-itc-floor, negative-as-absolute")]),
        with(
            example("fee"),
            &[
                ("as_if", "itc-on-top"),
                ("parameters.k_cap", "0.2"),
                ("parameters.capacity", "412.5"),
            ],
        ),
    ] {
        let (sheet, report) = (recalculated(&case), json(&case));
        for (row, line) in [
            (2, &report["portfolios"]["bilateral"]),
            (3, &report["portfolios"]["direct"]),
            (4, &report["total"]),
        ] {
            let expected = [
                "energy_mwh",
                "formula",
                "cap_effect",
                "itc_top_up",
                "rounding",
                "fee",
                "itc_included",
            ]
            .map(|field| line[field].as_str().unwrap());
            assert_eq!(sheet[row][2..9], expected);
        }
        assert_eq!(
            sheet[sheet.len() - 1][9..11],
            [report["vat"].as_str().unwrap(), report["gross"].as_str().unwrap()]
        );
        if !case.get("charges.0.label").is_empty() {
            assert_eq!(sheet[5][1], "=1+1", "a user's text stays text");
        }
    }
}

#[test]
fn a_changed_k_cap_in_the_workbook_needs_the_capacity_term() {
    let case = fee_case("2019-03", &[("2019-03-04T07:00Z", "100")]);
    assert_eq!(edited(&case, &[("k_cap", "0.1")])[2][7], "#N/A");
    // 0.1 × (3,000 − 20 × 100).
    let values = [("k_cap", "0.1"), ("p_cap", "256000"), ("MDCap", "1.25"), ("h_cap", "200")];
    assert_eq!(edited(&case, &values)[2][7], "100.00");
}

#[test]
fn csv_is_stamped_and_keeps_users_text_as_text() {
    let mut case = with(example("curtailment"), &[("note", "@SUM(A1) \"x\"")]);
    give(&mut case, "schedules", "Start,Customer,Trade,MWh\n2021-02-01T10:00Z,=1+1,direct,5\n");
    let text = export::csv(&case, &case.run().unwrap().report);
    assert!(
        text.contains("\r\n\"'=1+1\",\"Direct Trade\",\"Import\",5.0,5.0,0.0\r\n")
            && text.contains(r#""'@SUM(A1) ""x""""#),
        "{text}"
    );
    assert!(
        text.contains(&format!("Tieline {}", tieline_core::VERSION))
            && text.contains(&export::sha256(&case.files["schedules.csv"]))
    );
    assert_eq!(
        export::sha256(b"abc"),
        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
    );
}

#[test]
fn every_calculator_writes_a_workbook() {
    for (name, figure) in [
        ("lttr-fi-ee", "350"),
        ("balance", "30.00"),
        ("curtailment", "12400.0"),
        ("area", "-1177.4"),
    ] {
        assert!(recalculated(&example(name)).concat().contains(&figure.to_string()), "{name}");
    }
}

#[test]
fn paper_has_the_summary_without_the_search_for_a_cause() {
    let mut case = example("fee");
    case.set("invoice.net", "1234.56");
    let report = case.run().unwrap().report;
    let (summary, paper) = (report.summary(), report.for_paper());
    let left_out = summary.iter().filter(|table| !paper.contains(table));
    let titles: Vec<&str> = left_out.map(|table| table.title.as_str()).collect();
    assert_eq!(titles, ["Causes tried", "What each reading and parameter is worth"]);
    assert_eq!(paper.len(), summary.len() - 2);
}
