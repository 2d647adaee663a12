//! Excel's two formats, cell by cell: against calamine, and on what other programs write.

use std::io::{Cursor, Write};

use calamine::{Data, Reader};
use cfb::{CompoundFile, Version};
use proptest::prelude::*;
use rust_xlsxwriter::{Chart, ChartType, Format, Formula, Workbook};
use tieline_core::export::Book;
use tieline_core::read::{Document, Role, Sheet, Source};
use tieline_core::row;
use tieline_core::table::{Cell, Table};

use crate::read_formats::dated_workbook;
use crate::support::*;

/// The first sheet's filled rows, each as its number and its cells with `|` between them.
fn cells(bytes: &[u8]) -> Vec<String> {
    let document = Document::open("book", bytes).unwrap_or_else(|problems| panic!("{problems}"));
    let sheet = Sheet::of(&[&document], &Source::default(), &Role::ANY, None, Some(0)).unwrap();
    let row = |line| {
        let cells: Vec<&str> = (0..12).map(|column| sheet.cell(line, column)).collect();
        Some(format!("{} {}", sheet.number(line)?, cells.join("|").trim_end_matches('|')))
    };
    sheet.lines.iter().filter_map(row).collect()
}

fn by_calamine(bytes: &[u8]) -> Vec<String> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).unwrap();
    let range = book.worksheet_range_at(0).unwrap().unwrap();
    let text = |cell: &Data| match cell {
        Data::Float(0.0) => "0".to_owned(),
        Data::Float(number) => format!("{number:.14e}").parse::<f64>().unwrap().to_string(),
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        other => other.to_string(),
    };
    let rows = range.rows().map(|row| row.iter().map(text).collect::<Vec<_>>().join("|"));
    let rows = rows.zip(1..).filter(|(row, _)| !row.trim_matches('|').is_empty());
    rows.map(|(row, number)| format!("{number} {}", row.trim_end_matches('|'))).collect()
}

#[test]
fn every_kind_of_cell_reads_as_in_calamine() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    let (plain, bold) = (Format::new(), Format::new().set_bold());
    let times = ["dd/mm/yyyy hh:mm", "[$-40B]d. mmmm yyyy", "m/d/yy h:mm AM/PM", "hh:mm"];
    let numbers = ["0.00", "#,##0\" days\"", "[Red]0.0;d", "0.00E+00", "0\\h", "General\" MWh\""];
    for row in 0..600_u32 {
        let (index, n) = (row as usize, f64::from(row));
        let time = Format::new().set_num_format(times[index % times.len()]);
        let number = Format::new().set_num_format(numbers[index % numbers.len()]);
        // Long texts of both widths, so that they run from one xls record into the next.
        let text = format!("{row} {}<&>", ["ä", "Цена €", "x"][index % 3].repeat(index % 70 + 1));
        sheet.write_with_format(row, 0, 43_525.0 + n + 0.25, &time).unwrap();
        sheet.write_with_format(row, 1, (n - 300.0) / 7.0, &number).unwrap();
        sheet.write_row(row, 2, [n * 1000.0, n / -100.0, n * 0.5]).unwrap();
        sheet.write(row, 5, &text).unwrap().write(row, 6, row % 2 == 0).unwrap();
        sheet.write_rich_string(row, 7, &[(&plain, "rich "), (&bold, &text)]).unwrap();
        let (formula, result) =
            [("=1/4", "0.25"), ("=\"a\"&\"ж\"", "aж"), ("=1/0", "#DIV/0!"), ("=1=1", "TRUE")]
                [index % 4];
        sheet.write(row, 9, Formula::new(formula).set_result(result)).unwrap();
    }
    let mut chart = Chart::new(ChartType::Line);
    chart.add_series().set_values("Sheet1!$C$1:$C$9");
    sheet.insert_chart(2, 11, &chart).unwrap();
    let xlsx = workbook.save_to_buffer().unwrap();
    for bytes in
        [libreoffice("kinds.xlsx", &xlsx, "xls"), libreoffice("kinds.xlsx", &xlsx, "xlsx"), xlsx]
    {
        let (ours, theirs) = (cells(&bytes), by_calamine(&bytes));
        assert_eq!((ours.len(), theirs.len()), (600, 600));
        ours.iter().zip(&theirs).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
    }
}

/// With prefixes, odd paths and no shared strings, as some libraries write it.
fn bare_xlsx(settings: &str, sheet: &str) -> Vec<u8> {
    let link = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="http://example.org/{kind}" Target="{target}"/>"#)
    };
    let links = |links: String| format!("<Relationships>{links}</Relationships>");
    let root = links(link("a", "officeDocument", "/book/main.xml"));
    let parts = links(link("s", "worksheet", "../Data/One.xml") + &link("t", "styles", "look.xml"));
    let main = format!(r#"<x:workbook>{settings}<x:sheet name="A" r:id="s"/></x:workbook>"#);
    let styles = concat!(
        r#"<s><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>"#,
        r#"<cellXfs><xf/><xf numFmtId="22"/><xf numFmtId="46"/></cellXfs></s>"#
    );
    let sheet = format!("\u{feff}<x:worksheet><x:sheetData>{sheet}</x:sheetData></x:worksheet>");
    zipped(&[
        ("[Content_Types].xml", b"<Types/>"),
        ("_rels/.rels", root.as_bytes()),
        ("book/_rels/main.xml.rels", parts.as_bytes()),
        ("book/main.xml", main.as_bytes()),
        ("book\\look.xml", styles.as_bytes()),
        ("/data/one.xml", sheet.as_bytes()),
    ])
}

#[test]
fn xlsx_needs_no_addresses_and_may_count_days_from_1904() {
    let sheet = concat!(
        r#"<x:row><x:c t="inlineStr"><x:v>9</x:v><x:is><x:r><x:t>a_x0020_</x:t></x:r>"#,
        r#"<x:r><x:t>b_x005F_x0041_</x:t></x:r><x:rPh><x:t>guide</x:t></x:rPh></x:is></x:c>"#,
        r#"<x:c/><x:c><x:v> 1.5E2 </x:v></x:c></x:row><x:row/>"#,
        r#"<x:row><x:c s="1"><x:v>42063.5</x:v></x:c><x:c s="2"><x:v>1</x:v></x:c></x:row>"#,
        r#"<x:row r="7"><x:c r="B7" t="d"><x:v>2019-03-01T10:00:00</x:v></x:c>"#,
        r#"<x:c t="str"><x:f>""</x:f><x:v/></x:c><x:c><x:f>1</x:f></x:c></x:row>"#,
    );
    let expected = |day: &str| {
        [
            "1 a b_x0041_||150".to_owned(),
            format!("3 {day} 12:00:00|24:00:00"),
            "7 |2019-03-01T10:00:00||=(not calculated)".to_owned(),
        ]
    };
    assert_eq!(cells(&bare_xlsx("", sheet)), expected("2015-02-28"));
    let from_1904 = r#"<x:workbookPr date1904="true"/><x15:workbookPr/>"#;
    assert_eq!(cells(&bare_xlsx(from_1904, sheet)), expected("2019-03-01"));
}

#[test]
fn a_bare_count_of_days_follows_its_workbooks_system() {
    let heading = r#"<x:c t="str"><x:v>Start UTC</x:v></x:c><x:c t="str"><x:v>MW</x:v></x:c>"#;
    let row =
        |day: &str| format!("<x:row><x:c><x:v>{day}</x:v></x:c><x:c><x:v>5</x:v></x:c></x:row>");
    let sheet = format!("<x:row>{heading}</x:row>{}{}", row("42063.5"), row("42063.54166667"));
    let xlsx = bare_xlsx(r#"<x:workbookPr date1904="1"/>"#, &sheet);
    let cells =
        |cells: [&str; 2]| cells.map(|cell| format!("<Cell><Data>{cell}</Data></Cell>")).concat();
    let table = [["Start UTC", "MW"], ["42063.5", "5"], ["42063.54166667", "5"]];
    let table = table.map(|row| format!("<Row>{}</Row>", cells(row))).concat();
    let markup = |settings: &str| format!("<Workbook>{settings}<Table>{table}</Table></Workbook>");
    let ods = markup(r#"<table:null-date table:date-value="1904-01-01"/>"#);
    for bytes in [xlsx, markup("<Date1904/>").into(), zipped(&[("content.xml", ods.as_bytes())])] {
        assert_eq!(rows(bytes, &[]), ["03-01T12:00 60 5", "03-01T13:00 60 5"]);
    }
}

#[test]
fn a_format_with_a_unit_does_not_round_the_value() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_column(0, 0, ["Start", "2019-03-01T00:00Z"]).unwrap().write(0, 1, "Use").unwrap();
    sheet.write_with_format(1, 1, 12.34, &Format::new().set_num_format("0\" kWh\"")).unwrap();
    let xlsx = workbook.save_to_buffer().unwrap();
    for bytes in [libreoffice("unit.xlsx", &xlsx, "ods"), xlsx] {
        assert_eq!(rows(bytes, &[]), ["03-01T00:00 60 12.34"]);
    }
}

#[test]
fn a_hidden_sheet_needs_no_part() {
    let hidden = r#"<x:sheet name="Macros" state="veryHidden" r:id=""/>"#;
    let sheet = "<x:row><x:c><x:v>1</x:v></x:c></x:row>";
    assert_eq!(cells(&bare_xlsx(hidden, sheet)), ["1 1"]);
    assert_eq!(refusal(bare_xlsx(r#"<x:sheet name="B" r:id=""/>"#, sheet), &[]), "Damaged");
}

#[test]
fn an_xlsx_that_lacks_a_text_or_an_address_is_damaged() {
    for cell in [r#"<x:c t="s"><x:v>3</x:v></x:c>"#, r#"<x:c r="1A"/>"#, "<x:c>"] {
        assert_eq!(refusal(bare_xlsx("", &format!("<x:row>{cell}</x:row>")), &[]), "Damaged");
    }
}

fn record(kind: u16, parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [&kind.to_le_bytes()[..], &(body.len() as u16).to_le_bytes(), &body].concat()
}

/// Beside the stream there is an embedded workbook, which is not the file's own.
fn container(version: Version, stream_name: &str, stream: &[u8]) -> Vec<u8> {
    let mut file = CompoundFile::create_with_version(version, Cursor::new(Vec::new())).unwrap();
    file.create_storage("Embedded").unwrap();
    file.create_stream("Embedded/Workbook").unwrap().write_all(b"other").unwrap();
    file.create_stream(stream_name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

/// `more` stands among the workbook's own records.
fn excel_95(version: Version, more: &[u8]) -> Vec<u8> {
    let (begin, end) = (record(0x809, &[&[0, 5, 5, 0]]), record(0xa, &[]));
    let globals = |start: u32| {
        [
            &begin[..],
            &record(0x42, &[&1251_u16.to_le_bytes()]),
            more,
            &record(0x41e, &[&[200, 0, 8], b"dd.mm.yy"]),
            &record(0xe0, &[&[0, 0, 0, 0]]),
            &record(0xe0, &[&[0, 0, 200, 0]]),
            &record(0x85, &[&start.to_le_bytes(), &[0, 0, 1], b"A"]),
            &end,
        ]
        .concat()
    };
    let stream = [
        globals(globals(0).len() as u32),
        begin.clone(),
        record(0x203, &[&[1, 0, 0, 0, 1, 0], &43_525_f64.to_le_bytes()]),
        // -123 hundredths, alone and as a run of one.
        record(0x27e, &[&[1, 0, 1, 0, 0, 0], &(-123_i32 << 2 | 3).to_le_bytes()]),
        record(0xbd, &[&[1, 0, 2, 0, 0, 0], &(-123_i32 << 2 | 3).to_le_bytes(), &[2, 0]]),
        record(0x204, &[&[0, 0, 1, 0, 0, 0, 4, 0], b"\xd6\xe5\xed\xe0"]),
        end.clone(),
    ];
    container(version, "Book", &stream.concat())
}

#[test]
fn excel_95_has_a_code_page_and_its_cells_in_any_order() {
    // Past 7 MB, the container's header cannot list all of its table.
    for (version, fillers) in [(Version::V3, 0), (Version::V4, 1), (Version::V3, 2000)] {
        let bytes = excel_95(version, &record(0xeb, &[&[7; 8000]]).repeat(fillers));
        assert_eq!(cells(&bytes), ["1 |Цена", "2 2019-03-01|-1.23|-1.23"]);
    }
}

#[test]
fn text_in_another_code_page_is_decoded_or_refused() {
    let in_page = |number: u16| excel_95(Version::V3, &record(0x42, &[&number.to_le_bytes()]));
    assert_eq!(cells(&in_page(10007))[0], "1 |÷ена");
    assert_eq!(refusal(in_page(932), &[]), "UnknownCodePage");
}

#[test]
fn a_run_of_numbers_must_end_where_it_says() {
    let mut bytes = excel_95(Version::V3, &[]);
    let run = bytes.windows(4).position(|head| head == [0xbd, 0, 12, 0]).unwrap();
    bytes[run + 14] = 3;
    assert_eq!(refusal(bytes, &[]), "Damaged");
}

#[test]
fn a_text_may_change_its_width_and_split_a_letter_between_records() {
    let (begin, end) = (record(0x809, &[&[0, 6, 5, 0]]), record(0xa, &[]));
    let globals = |start: u32| {
        [
            &begin[..],
            &record(0xfc, &[&[1, 0, 0, 0, 1, 0, 0, 0], &[4, 0, 0], b"a\xe4"]),
            &record(0x3c, &[&[1, 0x35, 0xd8]]),
            &record(0x3c, &[&[1, 0xfc, 0xde]]),
            &record(0x85, &[&start.to_le_bytes(), &[0, 0, 1, 0], b"A"]),
            &end,
        ]
        .concat()
    };
    let cell = record(0xfd, &[&[0; 10]]);
    let stream = [globals(globals(0).len() as u32), begin.clone(), cell, end.clone()].concat();
    assert_eq!(cells(&container(Version::V3, "Workbook", &stream)), ["1 aä𝛼"]);
}

#[test]
fn what_is_no_open_workbook_is_named() {
    assert_eq!(refusal(excel_95(Version::V3, &record(0x2f, &[&[0; 4]])), &[]), "Protected");
    assert_eq!(refusal(container(Version::V3, "EncryptedPackage", b"secret"), &[]), "Protected");
    assert_eq!(refusal(container(Version::V3, "WordDocument", b"text"), &[]), "NotATable");
    assert_eq!(refusal(container(Version::V3, "Workbook", b"\x09\x08\xff\xff"), &[]), "Damaged");
}

#[test]
fn an_xls_with_any_one_byte_changed_is_read_or_refused() {
    let whole = libreoffice("dated.xlsx", &dated_workbook(), "xls");
    let mut refused = 0;
    for position in 8..whole.len() {
        for byte in [0, 0xff, whole[position] ^ 1] {
            let mut changed = whole.clone();
            changed[position] = byte;
            refused += usize::from(tieline_core::read::format::unpack("a", &changed).is_err());
        }
    }
    assert!((1..whole.len()).contains(&refused), "{refused}");
}

#[test]
fn a_changed_byte_in_a_zip_is_never_a_changed_value() {
    let whole = zipped(&[("a.csv", b"Start,MW\n2019-03-01T00:00Z,1234.5\n")]);
    for position in 4..whole.len() {
        let mut changed = whole.clone();
        changed[position] ^= 0x10;
        let reading = reading(changed, &[]);
        assert!(!reading.problems.is_empty() || points(&reading) == ["03-01T00:00 60 1234.5"]);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn calamine_reads_any_text_and_number_that_is_exported(
        text in "[=_x0-9A-F<>&\"' \t\r\n\u{0}-\u{8}ä€𝛼\u{ffff}]{1,20}|_x00[0-9]{2}_",
        cents in -100_000_000_000_i64..100_000_000_000,
    ) {
        let amount = tieline_core::Decimal::new(cents, 2);
        let formula = Cell::Formula("IF(B3<0,\"&\",B3)".into(), amount);
        let table = Table::new("Title", &["A", "B"]).with([row![text.as_str(), amount, formula]]);
        let bytes = Book { sheets: vec![("R&D".into(), vec![table])] }.to_xlsx().unwrap();
        let mut book = calamine::Xlsx::new(Cursor::new(bytes)).unwrap();
        let number = Data::Float(amount.to_string().parse().unwrap());
        let range = book.worksheet_range("R&D").unwrap();
        prop_assert_eq!(&range[2], &[Data::String(text), number.clone(), number][..]);
        let formulas = book.worksheet_formula("R&D").unwrap();
        let formulas: Vec<&String> = formulas.cells().map(|(_, _, formula)| formula).collect();
        prop_assert_eq!(formulas, ["IF(B3<0,\"&\",B3)"]);
    }
}

#[test]
fn a_long_text_is_cut_to_what_a_cell_holds() {
    let table = Table::new(&"𝛼".repeat(20_000), &[]);
    let bytes = Book { sheets: vec![("A".into(), vec![table])] }.to_xlsx().unwrap();
    assert_eq!(by_calamine(&bytes), [format!("1 {}", "𝛼".repeat(16_000))]);
}

#[test]
fn a_book_that_excel_would_refuse_is_not_written() {
    let book = |names: &[&str], rows: usize| {
        let table = Table::new("", &[]).with((0..rows).map(|_| Vec::new()));
        let sheets = names.iter().map(|name| (name.to_string(), vec![table.clone()])).collect();
        Book { sheets }.to_xlsx().map_err(|problems| codes(&problems).join(" ")).map(drop)
    };
    assert_eq!(book(&[], 0), Ok(()));
    for (names, rows) in [(&["a/b"][..], 0), (&["a", "A"], 0), (&[""], 0), (&["a"], 1_048_575)] {
        assert_eq!(book(names, rows), Err("NotWritten".into()), "{names:?}");
    }
}
