//! Pasted tables and delimited text.

use crate::support::*;

const TWO_HOURS: [&str; 2] = ["03-14T22:00 60 1.5", "03-14T23:00 60 -2000"];

#[test]
fn every_spelling_of_two_hours_reads_the_same() {
    for text in [
        "2019-03-15 00:00\t1.5\n2019-03-15 01:00\t-2000",
        "Aika;MWh\r\n15.3.2019 klo 0.00;1,5\r\n15.3.2019 klo 1.00;−2\u{a0}000\r\n",
        "Date,Hour,MWh\r15/03/2019,0,1.5\r15/03/2019,1,\"-2,000.0\"",
        "Date\tHours\tMWh\n15-03-2019\t00 - 01\t1,5\n\t01\u{a0}–\u{a0}02\t-2\u{202f}000,0",
        "Date,From,To,MWh\n2019-03-15,00:00,01:00,1.5\n2019-03-15,01:00,02:00,-2E+3",
        "Year,Month,Day,Hour,MWh\n2019,3,15,0,1.5\n2019,3,15,1,(2000)",
        "Time,MWh\n3/15/19 12:00 AM,+1.5\n3/15/19 1:00 AM,2000-",
        "MWh,Time\n1.5,\"Fri, 15 Mar 2019 00:00\"\n-2000,\"March 15, 2019 01:00\"",
        "Start,MWh\n2019-03-15T00:00:00.000+02:00,1.5\n2019-03-14T18:00:00-05:00,-2000",
        "Timestamp,MWh\n1552600800000,1.5\n1552604400000,-2000",
        "MTU,Price,Currency\n2019-03-15 00:00,1.5,EUR\n2019-03-15 01:00,-2000,eur.",
        "Time,MWh\n43539,1.5\n43539.04167,-2000",
        "Time,MWh\n201903150000,1.5\n201903150100,-2000",
        "End time,MWh\n2019-03-15 01:00,1.5\n2019-03-15 02:00,-2000",
        ",Start,MWh,Comment\n0,2019-03-15 00:00,1.5,ok\n1,2019-03-15 01:00,-2000,\"two\nlines\"",
        "sep=;\nSchedule for March\nExported;2019-04-02\n\nStart;Bilateral\n;MWh\n2019-03-15 \
         00:00;1,5\n\n2019-03-15 01:00;-2000\nYhteensä;-1998,5\nSource: us",
        "Start,MWh\n2019-03-15 00:00,1.5\nStart,MWh\n2019-03-15 01:00,-2000\n,-1998.5",
        "\"Start,\"\"MWh\"\"\"\n\"2019-03-15 00:00,\"\"1.5\"\"\"\n\"2019-03-15 \
         01:00,\"\"-2000\"\"\"",
        "Exchange in MWh\n15-03-2019,FI - RU\n00 - 01,1.5\n01 - 02,-2000\n\nTotal,-1998.5\n\
         15-03-2019,FI - RU",
        "2019-03-15 00:00 1.5\n2019-03-15 01:00   -2000",
    ] {
        let reading = reading(text, FINNISH);
        assert!(reading.problems.is_empty(), "{text}\n{}", reading.problems);
        assert_eq!(points(&reading), TWO_HOURS, "{text}");
    }
}

fn day(date: &str, labels: impl Iterator<Item = impl ToString>) -> String {
    format!(
        "Date;Hour;MWh\n{}",
        labels
            .zip(1..)
            .map(|(label, value)| format!("{date};{};{value}\n", label.to_string()))
            .collect::<String>()
    )
}

/// Whether the rows are these many consecutive hours from `start`, valued 1, 2, 3 and so on.
#[track_caller]
fn assert_counts_up(text: &str, options: &[(&str, &str)], start: &str, count: i64) {
    let expected: Vec<String> = (0..count)
        .map(|hour| format!("{} 60 {}", &at(start).plus(hour * 3600).to_string()[5..16], hour + 1))
        .collect();
    assert_eq!(rows(text, options), expected, "{text}");
}

#[test]
fn hour_numbers_from_zero_or_one_on_every_kind_of_day() {
    for first in [0, 1] {
        assert_counts_up(&day("2019-03-15", first..first + 24), FINNISH, "2019-03-14T22:00Z", 24);
        assert_counts_up(&day("2019-10-27", first..first + 25), FINNISH, "2019-10-26T21:00Z", 25);
        assert_counts_up(
            &day("2019-10-27", (first..first + 4).chain(first + 3..first + 24)),
            FINNISH,
            "2019-10-26T21:00Z",
            25,
        );
        assert_counts_up(
            &day("2019-03-31", (first..first + 24).filter(|&hour| hour != first + 3)),
            FINNISH,
            "2019-03-30T22:00Z",
            23,
        );
    }
    assert_counts_up(
        &day("2019-03-31", 1..24),
        &[FINNISH[0], ("hours", "ending")],
        "2019-03-30T22:00Z",
        23,
    );
    assert_counts_up(
        &day("2019-03-15", (1..25).map(|hour| format!("{hour:02}:00"))),
        FINNISH,
        "2019-03-14T22:00Z",
        24,
    );
    let lettered = ["1", "2", "3a", "3b"]
        .map(String::from)
        .into_iter()
        .chain((4..25).map(|hour| hour.to_string()));
    assert_counts_up(&day("2019-10-27", lettered), &[("zone", "CET")], "2019-10-26T22:00Z", 25);
    assert_eq!(refusal(day("2019-03-15", 5..9), FINNISH), "WhichHours");
    assert_eq!(refusal(day("2019-03-15", 1..26), FINNISH), "NoSuchHour");
}

#[test]
fn days_down_and_hours_across_and_the_other_way() {
    let joined = |numbers: std::ops::Range<i32>| {
        numbers.map(|number| format!("\t{number}")).collect::<String>()
    };
    let across = |first: &str, second: &str| {
        format!(
            "Day{}\tTotal\n{first}{}\t\t300\n{second}{}\t925\n",
            joined(1..26),
            joined(1..25),
            joined(25..50)
        )
    };
    assert_counts_up(&across("26.10.2019", "27.10.2019"), FINNISH, "2019-10-25T21:00Z", 49);
    assert_counts_up(
        &across("26", "27"),
        &[FINNISH[0], ("month", "2019-10")],
        "2019-10-25T21:00Z",
        49,
    );
    let down: String =
        (0..24).map(|hour| format!("{hour:02}:00\t{}\t{}\n", hour + 1, hour + 25)).collect();
    assert_counts_up(
        &format!("Hour\t2019-03-15\t2019-03-16\n{down}"),
        FINNISH,
        "2019-03-14T22:00Z",
        48,
    );
}

#[test]
fn a_bare_column_fills_the_chosen_month() {
    let column = |count: i32| (1..=count).map(|value| format!("{value},0\n")).collect::<String>();
    let march = &[("month", "2019-03")];
    assert_counts_up(&column(743), march, "2019-02-28T22:00Z", 743);
    assert_counts_up(
        &format!("MWh\n{}", column(743)),
        &[march[0], ("zone", "CET")],
        "2019-02-28T23:00Z",
        743,
    );
    assert_eq!(
        rows(column(743).replace("\n2,0\n", "\n\n"), march)[1],
        "03-01T00:00 60 3",
        "a blank line is a gap"
    );
    assert_counts_up(&format!("Bilateral,MWh\n{}", column(743)), march, "2019-02-28T22:00Z", 743);
    assert_eq!(refusal(format!("Bilateral,Direct\n{}", column(743)), march), "WhichColumn");
    assert_eq!(rows("Timestamp,EUR/MWh\n1552600800,7\n1552604400,8", &[])[1], "03-14T23:00 60 8");
    assert_eq!(refusal(column(744), march), "BareCount");
    assert_eq!(refusal(column(743), &[]), "NoTimes");
}

#[test]
fn import_and_export_columns_are_netted_for_a_schedule() {
    for heading in
        ["Import MWh,Export MWh", "Russia (RU) > Finland (FI) [MW],Finland (FI) > Russia (RU) [MW]"]
    {
        let text = format!(
            "Start,{heading}\n2019-03-15 00:00,1.5,0\n2019-03-15 01:00,,2000\n2019-03-15 02:00,,0\n"
        );
        assert_eq!(points(&read_as("bilateral", &[("a", text.as_bytes())], FINNISH)), TWO_HOURS);
    }
}

#[test]
fn two_row_headings_and_long_tables_name_their_series() {
    let two_rows = ",,SE1,,FI,\n,Hours,Up,Down,Up,Down\n15/3/2019,00 - 01,1,2,3,4\n15/3/2019,01 - \
        02,5,6,7,8\n";
    assert_eq!(rows(two_rows, &[("column", "FI Down")]), ["03-14T23:00 60 4", "03-15T00:00 60 8"]);
    assert_eq!(refusal(two_rows, &[("column", "FI")]), "WhichColumn");
    let long = "Start,Zone name,Price\n2019-03-15T00:00Z,FI,1\n2019-03-15T00:00Z,EE,2\n\
        2019-03-15T01:00Z,FI,3\n2019-03-15T01:00Z,EE,4\n";
    assert_eq!(rows(long, &[("column", "ee")]), ["03-15T00:00 60 2", "03-15T01:00 60 4"]);
    assert_eq!(
        refusal("Start,production_adjustment\n2019-03-15T00:00Z,1", &[("column", "production")]),
        "NoSuchColumn"
    );
}

#[test]
fn a_file_may_change_from_hours_to_quarter_hours() {
    let times = ["00:00", "01:00", "02:00", "02:15", "02:30", "02:45"];
    let text: String = times.iter().map(|time| format!("2025-10-01T{time}Z,1\n")).collect();
    let minutes: Vec<String> = rows(text, &[]).iter().map(|row| row[12..14].to_string()).collect();
    assert_eq!(minutes, ["60", "60", "15", "15", "15", "15"]);
}

#[test]
fn every_encoding_keeps_its_headings() {
    for (heading, encoding) in [
        ("NPS Läti", encoding_rs::WINDOWS_1252),
        ("Jauda Rīgā", encoding_rs::WINDOWS_1257),
        ("Цена покупки", encoding_rs::WINDOWS_1251),
    ] {
        let text = format!(
            "Start;Other;{heading}\n2019-03-15 00:00;0;1,5\n2019-03-15 01:00;0;-2\u{a0}000\n"
        );
        let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let forms = [
            encoding.encode(&text).0.to_vec(),
            format!("\u{feff}{text}").into_bytes(),
            utf16(u16::to_le_bytes, "\u{feff}"),
            utf16(u16::to_be_bytes, ""),
        ];
        forms.iter().for_each(|bytes| {
            assert_eq!(rows(bytes, &[FINNISH[0], ("column", heading)]), TWO_HOURS)
        });
    }
}
