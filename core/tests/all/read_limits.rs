//! Input past a limit is refused. How quickly is in the benchmark.

use tieline_core::read::Document;

use crate::support::*;

#[test]
fn a_file_over_64_mb() {
    assert_eq!(refusal(vec![b'1'; (64 << 20) + 1], &[]), "FileTooLarge");
}

#[test]
fn an_archive_that_states_too_much_or_lies_about_its_size() {
    let with_size = |size: u32| {
        let mut bytes = zipped(&[("a.csv", &[b'0'; 5000])]);
        let directory = bytes.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
        for offset in [22, directory + 24] {
            bytes[offset..offset + 4].copy_from_slice(&size.to_le_bytes());
        }
        bytes
    };
    assert_eq!(refusal(with_size(257 << 20), &[]), "UnpackedTooLarge");
    assert_eq!(refusal(with_size(10), &[]), "Damaged");
}

#[test]
fn more_than_two_million_rows() {
    assert_eq!(refusal("1\n".repeat(2_000_001), &[]), "TooManyRows");
    assert_eq!(
        refusal(
            document(&[period("1990-01-01T00:00Z", "2090-01-01T00:00Z", "PT1M", &[(1, "1")])]),
            &[]
        ),
        "TooManyRows"
    );
}

#[test]
fn a_workbook_with_one_far_away_cell() {
    let far = |row: u32, column: u16| {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        workbook.add_worksheet().write(0, 0, "Start").unwrap().write(row, column, 1).unwrap();
        workbook.save_to_buffer().unwrap()
    };
    assert_eq!(refusal(far(1_048_575, 16_383), &[]), "TooManyCells");
    // The format's last cell is within the limit.
    assert!(Document::open("far", &libreoffice("far.xlsx", &far(65_535, 255), "xls")).is_ok());
    let cell = r#"<table:table-cell table:number-columns-repeated="16000" office:value="1"/>"#;
    let repeated = r#"table:number-rows-repeated="1000000""#;
    let row = format!("<table:table-row {repeated}>{cell}</table:table-row>");
    let ods = format!("<d><table:table>{row}</table:table></d>");
    assert_eq!(refusal(zipped(&[("content.xml", ods.as_bytes())]), &[]), "TooManyCells");
}

#[test]
fn deep_nesting_and_entities() {
    assert_eq!(refusal("<a>".repeat(100_000), &[]), "TooDeep");
    assert_eq!(refusal("[".repeat(100_000), &[]), "TooDeep");
    assert_eq!(refusal(r#"<!DOCTYPE a [<!ENTITY b "bb">]><a>&b;</a>"#, &[]), "Entities");
}

#[test]
fn numbers_past_a_million_million() {
    assert_eq!(rows("2019-01-01T00:00Z,-1000000000000", &[]), ["01-01T00:00 60 -1000000000000"]);
    for number in ["1000000000000.1", "1e300", &"9".repeat(400)] {
        assert_eq!(refusal(format!("2019-01-01T00:00Z,{number}"), &[]), "OutOfRange");
    }
}

#[test]
fn a_flood_of_problems_is_cut_short() {
    let problems =
        reading(format!("Start,MW\n{}", "2019-01-01T00:00Z,1x\n".repeat(500)), &[]).problems;
    assert_eq!((problems.0.len(), problems.0[0].count, problems.0[0].others.len()), (1, 500, 7));
}
