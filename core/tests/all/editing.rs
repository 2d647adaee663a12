//! A sheet as it is understood, what is typed over it, and the template.

use tieline_core::case::{Case, Kind, input_sheet};
use tieline_core::export::Book;
use tieline_core::read::{Document, Edits, LineState, Part, Sheet, Spot, guess};
use tieline_core::row;

use crate::support::*;

/// The second hour is broken, the third is empty, and the fourth has no row.
const TABLE: &str = "Title\nAika (UTC);MWh;EUR/MWh\n1.3.2019 0:00;1;50\n1.3.2019 1:00;1O;50\n\
    1.3.2019 2:00;;50\n1.3.2019 4:00;5;50\n";

fn shared_table() -> Case {
    let mut case = case("kind = 'fee'", &[("bilateral", TABLE.to_owned())]);
    case.inputs.insert("fi_price".into(), case.inputs["bilateral"].clone());
    case
}

fn sheet(case: &Case) -> Sheet {
    let open = |(name, bytes): (&String, &std::sync::Arc<[u8]>)| {
        (name.clone(), Document::open(name, bytes))
    };
    let (documents, role) =
        (case.files.iter().map(open).collect(), Kind::Fee.role("bilateral").unwrap());
    input_sheet(&documents, &case.inputs["bilateral"], role, None, None).unwrap()
}

#[test]
fn a_sheet_marks_its_bad_cells_and_gaps_and_each_can_be_typed_over() {
    let mut case = shared_table();
    let before = sheet(&case);
    let marks: Vec<LineState> = before.lines.iter().map(|line| line.mark).collect();
    assert_eq!(
        marks[2..],
        [
            LineState::Fine,
            LineState::Bad(Some(1)),
            LineState::Gap(Some(1)),
            LineState::Gap(None),
            LineState::Fine
        ]
    );
    let columns: Vec<_> =
        before.columns.iter().map(|column| (column.part, column.is_used)).collect();
    assert_eq!(columns, [(Part::Time, false), (Part::Value, true), (Part::Value, false)]);
    assert_eq!(before.lines[5].start, Some(at("2019-03-01T03:00Z")));

    for (line, text) in [(3, "2"), (4, "3,5"), (5, "4")] {
        case.edit("bilateral", &before.spot(&before.lines[line], 1).unwrap(), Some(text));
    }
    let saved = Case::parse("saved", &case.save()).unwrap();
    assert_eq!(values(&saved.read()["bilateral"]), "1 2 3.5 4 5");
    assert!(sheet(&saved).lines.iter().all(|line| line.mark == LineState::Fine));
    assert_eq!(&*saved.files["bilateral.csv"], TABLE.as_bytes());
    // The cells are the file's, and the added hour is the schedule's alone.
    assert_eq!(saved.inputs["fi_price"].edits().0.len(), 2);
}

#[test]
fn every_report_names_the_edits() {
    let mut case = fee_case("2019-03", &[("2019-03-02T10:00Z", "1OO")]);
    let spot = Spot::Cell { file: "bilateral.csv".into(), sheet: 0, row: 41, column: 1 };
    case.edit("bilateral", &spot, Some("100"));
    let text = case.run().unwrap().to_string();
    assert!(
        text.contains("300.00") && text.contains("bilateral.csv!B41 is “100” in place of “1OO”"),
        "{text}"
    );
    case.forget_edits("bilateral.csv");
    assert_eq!(codes(&problems(&case)), ["NotANumber"]);
}

#[test]
fn an_edit_that_does_not_fit_is_refused() {
    let edits = [
        ("input!B9 = 1", "NoSuchCell"),
        ("2019-03-01T00:00Z = 1", "AddedTwice"),
        ("2019-03-01T01:00Z = 1,000", "UnclearAddition"),
        ("2019-03-01T01:00Z = x", "NotANumber"),
        ("B2 = 1", "BadOption"),
    ];
    assert_all(edits, |edit| {
        outcome("bilateral", "Time|MWh\n2019-03-01T00:00Z|7", &[("edits", edit)])
    });
    let odd = "a = b!.xlsx!2:AB12 = x = y\n";
    assert_eq!(Edits::parse(odd).unwrap().to_string(), odd);
}

#[test]
fn a_filled_template_goes_to_every_input_with_both_autumn_hours() {
    let templates = [
        ("kind = 'fee'\nmonth = '2019-10'", 745, "bilateral direct fi_price ru_price"),
        (
            "kind = 'balance'\nweek = '2020-W43'",
            169,
            "plan production consumption trades fi_price up_price down_price",
        ),
    ];
    for (toml, hours, roles) in templates {
        let mut case = case(toml, &[]);
        let mut book = Book::template(&case).unwrap();
        let table = &mut book.sheets[0].1[0];
        for cells in &mut table.rows {
            cells.extend((1..table.columns.len()).flat_map(|column| row![column]));
        }
        let bytes = book.to_xlsx().unwrap();
        for found in guess(&Document::open("t", &bytes).unwrap(), case.kind.roles(), None) {
            let source = case.inputs.entry(found.role).or_default();
            source.files.push("t".into());
            source.options.insert("column".into(), found.column.unwrap());
        }
        case.files.insert("t".into(), bytes.into());
        let readings = case.read();
        for (column, role) in roles.split(' ').enumerate() {
            assert_eq!(
                values(&readings[role]),
                vec![(column + 1).to_string(); hours].join(" "),
                "{role}"
            );
        }
    }
}

#[test]
fn what_is_typed_neither_takes_nor_decides_the_files_decimal_mark() {
    let table = "Aika (UTC);MWh;EUR/MWh\n1.3.2019 0:00;1,234;50,5\n1.3.2019 1:00;2;50,5\n";
    let mut case = case("kind = 'fee'", &[("bilateral", table.to_owned())]);
    let before = sheet(&case);
    let spot = before.spot(&before.lines[2], 1).unwrap();
    case.edit("bilateral", &spot, Some("100.125"));
    assert_eq!(codes(&case.read()["bilateral"].problems), ["UnclearAddition"]);
    case.edit("bilateral", &spot, Some("100.5"));
    let values: Vec<String> =
        case.read()["bilateral"].series.points().iter().map(|own| own.value.to_string()).collect();
    assert_eq!(values, ["1.234", "100.5"]);
}
