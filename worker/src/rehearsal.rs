//! Works out a made-up month while the user is still choosing files.
//!
//! A browser compiles each wasm function when it is first called, and optimises it only once it has
//! run for a while. The page shares that code with the worker, so this spares the user's own files
//! both waits.

use std::hint::black_box;
use std::sync::Arc;

use tieline_core::case::{Case, Kind};
use tieline_core::form::ReadInputs;
use tieline_core::message::Problems;
use tieline_core::read::{Guess, Reading, Source};
use tieline_core::time::Date;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::jobs::{ask, open};
use crate::messages::{WorkerRequest, decode, encode};

/// No page has this slot.
const SLOT: &str = "rehearsal";
const FIRST_DAY: Date = Date::literal(2019, 1, 1);
const DAYS: i32 = 150;

/// A table in a layout that publishers use. In its row, `d` and `h` stand for the day and the hour
/// of its start, and `e` and `i` for those of its end.
struct MadeUpTable {
    role: &'static str,
    headings: &'static str,
    row: &'static str,
}

const TABLES: [MadeUpTable; 4] = [
    MadeUpTable { role: "bilateral", headings: "Start,Bilateral", row: "dTh:00:00Z,5h.5" },
    MadeUpTable {
        role: "fi_price",
        headings: r#""MTU (UTC)","Day-ahead Price [EUR/MWh]","Currency","BZN|FI""#,
        row: r#""d h:00 - e i:00","4h.25","EUR""#,
    },
    MadeUpTable {
        role: "ru_price",
        headings: "Time,Northwest,Siberia,Urals,Center,South",
        row: "d h:00,9h.75,1000.5,950.25,1050.75,1700.5",
    },
    MadeUpTable {
        role: "rates",
        headings: "Date,USD,JPY,CYP,RUB,",
        row: "d,1.125,120.5,N/A,75.25,",
    },
];

impl MadeUpTable {
    fn bytes(&self) -> Vec<u8> {
        let mut one_day = String::new();
        for hour in 0..if self.row.contains('h') { 24 } else { 1 } {
            let row = self.row.replace('h', &format!("{hour:02}"));
            let row = row.replace('i', &format!("{:02}", (hour + 1) % 24)) + "\n";
            one_day += &if hour < 23 { row.replace('e', "d") } else { row };
        }
        let mut table = format!("{}\n", self.headings);
        for day in FIRST_DAY.until(FIRST_DAY.plus(DAYS)) {
            table += &one_day.replace('d', &day.to_string()).replace('e', &day.plus(1).to_string());
        }
        table.into_bytes()
    }

    /// Takes it the way of a dropped file.
    fn read(&self) -> Option<(Source, Reading)> {
        let (kind, role) = (Kind::Fee.to_string(), self.role.to_owned());
        open(SLOT, &role, self.bytes());
        let placing = WorkerRequest::Guess { kind: kind.clone(), file: role.clone(), target: None };
        let guesses: Result<Vec<Guess>, Problems> = decode(&ask(SLOT, &encode(&placing)))?;
        let mut source = Source::default().with("assumed_zone", "Europe/Moscow");
        source.files.push(role.clone());
        if let Some(column) = &guesses.ok()?.first()?.column {
            source = source.with("column", column);
        }
        let reading = WorkerRequest::Read { kind, role, source: source.clone(), period: None };
        Some((source, decode(&ask(SLOT, &encode(&reading)))?))
    }
}

/// One short round, so that a real job never waits long. Says whether it came to a fee.
#[wasm_bindgen]
pub fn rehearse() -> bool {
    let (mut case, mut read_inputs) = (Case::new(Kind::Fee), ReadInputs::new());
    case.set("month", "2019-02");
    for table in &TABLES {
        if let Some((source, reading)) = table.read() {
            case.inputs.insert(table.role.to_owned(), source);
            read_inputs.insert(table.role.to_owned(), Arc::new(reading));
        }
    }
    ask(SLOT, &encode(&WorkerRequest::Keep(Vec::new())));
    black_box((case.period(), case.save_without_files(), case.shared_answers(&read_inputs)));
    let report = case.calculate(&read_inputs);
    read_inputs.len() == TABLES.len() && report.map(|report| black_box(report.summary())).is_ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_made_up_month_has_a_fee() {
        assert!(super::rehearse());
    }
}
