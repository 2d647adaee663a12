//! A long table that a program wrote is read in one pass. It must read as any other table does.

use proptest::prelude::*;
use tieline_core::read::Reading;
use tieline_core::time::{Instant, Zone};

use crate::support::*;

/// Each has a clock change within 200 hours, but the last.
const STARTS: [&str; 4] =
    ["2019-03-26T00:00Z", "2019-10-24T00:00Z", "2014-10-22T00:00Z", "2019-07-11T00:00Z"];
const ZONES: [Zone; 4] = [Zone::Cet, Zone::Helsinki, Zone::Moscow, Zone::UTC];
const SPELLINGS: [&str; 9] = [
    "Y-M-D h:m",
    "Y-M-D_h:m:00",
    "Y-M-D_h:m:00.000Z",
    "Y-M-D h:m:00+02:00",
    "D.M.Y h:m",
    "D/M/Y h:m",
    "M/D/Y h:m",
    "Y-M-D",
    "D.M.Y",
];
const VALUES: [&str; 12] =
    ["", "N/A", "1.234", "1,234", "2,5", "-0.5", "7 MW", "x", "1e13", "0", "1 000", "5,6,7"];

fn stamp(spelling: &str, wall: i64) -> String {
    let iso = Instant(wall).to_string();
    let part = |letter: char| match letter {
        'Y' => iso[..4].to_owned(),
        'M' => iso[5..7].to_owned(),
        'D' => iso[8..10].to_owned(),
        'h' => iso[11..13].to_owned(),
        'm' => iso[14..16].to_owned(),
        '_' => "T".to_owned(),
        other => other.to_string(),
    };
    spelling.chars().map(part).collect()
}

#[derive(Debug, Clone)]
enum Flaw {
    Missing,
    Repeated,
    Swapped,
    Value(&'static str),
    /// The stamp is this many minutes off.
    Moved(i64),
}

fn flaw() -> impl Strategy<Value = Flaw> {
    prop_oneof![
        Just(Flaw::Missing),
        Just(Flaw::Repeated),
        Just(Flaw::Swapped),
        prop::sample::select(&VALUES[..]).prop_map(Flaw::Value),
        prop::sample::select(&VALUES[..]).prop_map(Flaw::Value),
        prop::sample::select(&[1, -1, 15, 60, -60, -1440][..]).prop_map(Flaw::Moved),
    ]
}

/// All that a reading says, but for the remark.
fn outcome(reading: &Reading) -> String {
    let account = reading.accounts.first();
    let told = account.map(|own| (own.zone, &own.resolution, own.period, own.values));
    let notes = account.iter().flat_map(|own| &own.notes).filter(|note| !note.contains("Made up"));
    format!("{} {told:?} {:?} {:?}", reading.problems, Vec::from_iter(notes), reading.series)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_remark_under_a_table_changes_nothing(
        (start, zone, spelling) in (0..STARTS.len(), 0..ZONES.len(), 0..SPELLINGS.len()),
        minutes in prop::sample::select(&[15_i64, 30, 60, 60, 60, 120][..]),
        (has_ends, is_quoted, is_newest_first, has_commas) in any::<(bool, bool, bool, bool)>(),
        option in prop::sample::select(
            &[("", ""), ("", ""), ("", ""), ("hours", "ending"), ("date_order", "month-first")][..]
        ),
        flaws in prop::collection::vec((0..1000_usize, flaw()), 0..3),
    ) {
        let (spelling, zone) = (SPELLINGS[spelling], ZONES[zone]);
        let step = if spelling.contains('h') { minutes * 60 } else { 86_400 };
        let clock = if spelling.contains(['Z', '+']) || step == 86_400 { Zone::UTC } else { zone };
        let count = (200 * 3600 / step).max(130);
        let mut rows: Vec<(i64, String)> = (0..count)
            .map(|row| (clock.wall(at(STARTS[start]).plus(row * step)), format!("{}.5", row % 90)))
            .collect();
        for (position, flaw) in flaws {
            let position = position % (rows.len() - 1);
            match flaw {
                Flaw::Missing => drop(rows.remove(position)),
                Flaw::Repeated => rows.insert(position, rows[position].clone()),
                Flaw::Swapped => rows.swap(position, position + 1),
                Flaw::Value(text) => rows[position].1 = text.to_owned(),
                Flaw::Moved(minutes) => rows[position].0 += minutes * 60,
            }
        }
        if is_newest_first {
            rows.reverse();
        }
        let separator = if has_commas { "," } else { ";" };
        let quote = if is_quoted { "\"" } else { "" };
        let mut table = format!("Time{separator}Value\n");
        for (wall, value) in rows {
            let mut time = stamp(spelling, wall);
            if has_ends {
                time += &format!(" - {}", stamp(spelling, wall + step));
            }
            table += &format!("{quote}{time}{quote}{separator}{quote}{value}{quote}\n");
        }
        let zone = zone.id();
        let options = [("zone", zone.as_str()), option];
        let options = &options[..if option.0.is_empty() { 1 } else { 2 }];
        let remarked = reading(format!("{table}Made up for a test\n"), options);
        prop_assert_eq!(outcome(&reading(&table, options)), outcome(&remarked));
    }
}

#[test]
fn a_year_of_hours_has_its_two_clock_changes() {
    let mut table = String::from("\"MTU (CET/CEST)\",\"Day-ahead Price [EUR/MWh]\"\n");
    let mut value = 0;
    for hour in 0..8760 {
        let wall = at("2019-01-01T00:00Z").0 + hour * 3600;
        let [start, end] = [wall, wall + 3600].map(|wall| stamp("D.M.Y h:m", wall));
        match start.as_str() {
            "31.03.2019 02:00" => table += &format!("\"{start} - {end}\",\"\"\n"),
            _ => {
                for _ in 0..if start == "27.10.2019 02:00" { 2 } else { 1 } {
                    table += &format!("\"{start} - {end}\",\"{value}\"\n");
                    value += 1;
                }
            }
        }
    }
    let reading = reading(table, &[]);
    assert_eq!(points(&reading).len(), 8760);
    for (point, hour) in reading.series.points().iter().zip(0..) {
        let start = at("2018-12-31T23:00Z").plus(hour * 3600);
        assert_eq!((point.start, point.seconds(), point.value), (start, 3600, hour.into()));
    }
}
