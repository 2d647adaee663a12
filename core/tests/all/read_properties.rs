use proptest::prelude::*;
use tieline_core::Decimal;
use tieline_core::case::{Case, Kind};
use tieline_core::read::{Document, guess};
use tieline_core::time::{Instant, Zone};

use crate::read_formats::{HTML, NORD_POOL_JSON, dated_workbook};

use crate::support::*;

/// Each zone's first midnight of a three-day stretch around a change, its offset before and after,
/// and the change.
/// They are written out so that the writer below shares nothing with the reader's time zone code.
const STRETCHES: [(&str, &str, i64, i64, &str); 5] = [
    ("CET", "2019-03-29T23:00Z", 1, 2, "2019-03-31T01:00Z"),
    ("CET", "2021-10-29T22:00Z", 2, 1, "2021-10-31T01:00Z"),
    ("Europe/Helsinki", "2016-03-25T22:00Z", 2, 3, "2016-03-27T01:00Z"),
    ("Europe/Helsinki", "2018-10-26T21:00Z", 3, 2, "2018-10-28T01:00Z"),
    ("Europe/Moscow", "2019-10-25T21:00Z", 3, 3, "2019-10-27T01:00Z"),
];
const LAYOUTS: usize = 12;

fn written(
    layout: usize,
    hours: &[(Instant, i64, Decimal)],
    separator: &str,
    comma: bool,
) -> Vec<u8> {
    let line = |&(start, offset, value): &(Instant, i64, Decimal)| {
        let wall = start.plus(offset * 3600);
        let (date, hour) = (Zone::UTC.date(wall), Zone::UTC.hour(wall));
        let (day, month, year) = (date.day(), date.month().number(), date.month().year());
        let time = match layout {
            0 => start.to_string(),
            1 => format!("{date}T{hour:02}:00:00+{offset:02}:00"),
            2 => format!("{day}.{month}.{year} {hour}:00"),
            3 => format!(
                "{month}/{day}/{year} {}:00 {}",
                (hour + 11) % 12 + 1,
                if hour < 12 { "AM" } else { "PM" }
            ),
            4 => format!("{day:02}-{month:02}-{year}{separator}{hour:02} - {:02}", (hour + 1) % 24),
            5 => format!("{date}{separator}{}", hour + 1),
            6 => start.0.to_string(),
            _ => format!("{date} {hour:02}:00"),
        };
        let number = if comma {
            format!("\"{}\"", value.to_string().replace('.', ","))
        } else {
            value.to_string()
        };
        format!("{time}{separator}{number}\n")
    };
    let heading = if matches!(layout, 4 | 5) {
        ["Date", "Hour", "MWh"].join(separator)
    } else {
        ["Time", "MWh"].join(separator)
    };
    let table = format!("{heading}\n{}", hours.iter().map(line).collect::<String>());
    let cells = || {
        table.lines().map(|line| {
            line.splitn(2, separator).map(|cell| cell.trim_matches('"')).collect::<Vec<_>>()
        })
    };
    match layout {
        7 => format!("\u{feff}{table}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        8 => format!(
            "<table>{}</table>",
            cells()
                .map(|row| format!("<tr><td>{}</td></tr>", row.join("</td><td>")))
                .collect::<String>()
        )
        .into(),
        9 => {
            let mut workbook = rust_xlsxwriter::Workbook::new();
            workbook.add_worksheet().write_row_matrix(0, 0, cells()).unwrap();
            workbook.save_to_buffer().unwrap()
        }
        10 => {
            let values: Vec<String> = hours.iter().map(|hour| hour.2.to_string()).collect();
            let points: Vec<(u32, &str)> = (1..).zip(values.iter().map(String::as_str)).collect();
            document(&[period(
                &hours[0].0.to_string(),
                &hours[hours.len() - 1].0.plus(3600).to_string(),
                "PT60M",
                &points,
            )])
            .into()
        }
        11 => format!(
            "[{}]",
            hours
                .iter()
                .map(|hour| format!(r#"{{"timestamp":{},"price":{}}}"#, hour.0.0, hour.2))
                .collect::<Vec<_>>()
                .join(",")
        )
        .into(),
        _ => table.into(),
    }
}

fn mutated(mut bytes: Vec<u8>, edits: &[(prop::sample::Index, u8, u8)]) -> Vec<u8> {
    const TOKENS: [&str; 12] =
        ["\"", ",", ";", "\n", "-", ":", "9999999999", "ä", "<", "24", " ", "\t"];
    for (index, kind, byte) in edits {
        let position = index.index(bytes.len());
        match kind % 4 {
            0 => bytes[position] = *byte,
            1 => bytes[position] = b'0' + byte % 10,
            2 => drop(
                bytes.splice(position..position, TOKENS[usize::from(*byte) % TOKENS.len()].bytes()),
            ),
            _ => drop(bytes.drain(
                position.max(1)
                    ..(position + usize::from(byte % 24)).clamp(position.max(1), bytes.len()),
            )),
        }
    }
    bytes
}

fn edits() -> impl Strategy<Value = Vec<(prop::sample::Index, u8, u8)>> {
    prop::collection::vec(any::<(prop::sample::Index, u8, u8)>(), 1..6)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_series_reads_back_from_any_layout(
        layout in 0..LAYOUTS,
        stretch in 0..STRETCHES.len(),
        cents in prop::collection::vec(-50_000..400_000_i64, 50..70),
        separator in prop::sample::select(vec![",", ";", "\t"]),
        comma in any::<bool>(),
    ) {
        let (zone, start, before, after, change) = STRETCHES[stretch];
        let hour = |(cents, index): (&i64, i64)| {
            let start = at(start).plus(index * 3600);
            (start, if start < at(change) { before } else { after }, Decimal::new(*cents, 2))
        };
        let hours: Vec<_> = cents.iter().zip(0..).map(hour).collect();
        let reading = reading(written(layout, &hours, separator, comma), &[("zone", zone)]);
        prop_assert!(reading.problems.is_empty(), "{}", reading.problems);
        let read: Vec<_> = reading
            .series
            .points()
            .iter()
            .map(|point| (point.start, point.seconds(), point.value))
            .collect();
        prop_assert_eq!(read, hours.iter().map(|hour| (hour.0, 3600, hour.2)).collect::<Vec<_>>());
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn mutated_bytes_give_a_series_or_a_problem(sample in 0..LAYOUTS + 3, edits in edits()) {
        static SAMPLES: std::sync::LazyLock<Vec<Vec<u8>>> = std::sync::LazyLock::new(|| {
            let hours: Vec<_> = (0..6)
                .map(|hour| {
                    (
                        at("2019-10-26T22:00Z").plus(hour * 3600),
                        if hour < 3 { 2 } else { 1 },
                        Decimal::new(1234 + hour, 3),
                    )
                })
                .collect();
            (0..LAYOUTS)
                .map(|layout| written(layout, &hours, ";", layout % 2 == 0))
                .chain([HTML.into(), NORD_POOL_JSON.into(), dated_workbook()])
                .collect()
        });
        let bytes = mutated(SAMPLES[sample].clone(), &edits);
        let reading =
            read_as("bilateral", &[("input", &bytes)], &[("zone", "CET"), ("month", "2019-10")]);
        prop_assert!(!reading.problems.is_empty() || !reading.series.points().is_empty());
        prop_assert!(reading.series.points().windows(2).all(|pair| pair[0].end <= pair[1].start));
        if let Ok(document) = Document::open("input", &bytes) {
            prop_assert!(
                guess(&document, Kind::Fee.roles(), None).len() <= Kind::Fee.roles().len()
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_mutated_case_gives_a_report_or_a_problem(
        name in prop::sample::select(vec!["lttr-ee-lv", "balance", "curtailment", "area", "fee"]),
        edits in edits(),
        in_settings in any::<bool>(),
    ) {
        let mut case = example(name);
        if in_settings {
            let text = mutated(case.save_without_files().into_bytes(), &edits[..1]);
            let Ok(changed) = Case::parse("case", &String::from_utf8_lossy(&text)) else {
                return Ok(());
            };
            case = Case { files: case.files, ..changed };
        } else {
            case.files
                .values_mut()
                .for_each(|bytes| *bytes = mutated(bytes.to_vec(), &edits[..1]).into());
        }
        match case.run() {
            Ok(outcome) => prop_assert!(
                !outcome.to_string().is_empty() && !outcome.report.details().is_empty()
            ),
            Err(problems) => prop_assert!(!problems.is_empty()),
        }
    }
}
