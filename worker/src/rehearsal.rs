//! Works out a made-up month while the user is still choosing files.
//!
//! A browser compiles each wasm function when it is first called, and optimises it only once it has
//! run for a while. The page shares that code with the worker, so this spares the user's own files
//! both waits.

use std::hint::black_box;
use std::sync::Arc;

use tieline_core::case::{Case, Documents, Kind, read_input};
use tieline_core::form::ReadInputs;
use tieline_core::read::{Document, Source, guess};
use tieline_core::time::Date;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::messages::{decode, encode};

const FIRST_DAY: Date = Date::literal(2019, 1, 1);
const DAYS: i32 = 80;

/// A table in a layout that publishers use. In its row, `D` is the date and `H` the hour.
struct MadeUpTable {
    role: &'static str,
    headings: &'static str,
    row: &'static str,
}

const LAYOUTS: [MadeUpTable; 4] = [
    MadeUpTable { role: "bilateral", headings: "Start,Bilateral", row: "DTH:00:00Z,5H.5" },
    MadeUpTable {
        role: "fi_price",
        headings: r#""MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|FI""#,
        row: r#""D H:00","4H.25","EUR""#,
    },
    MadeUpTable {
        role: "ru_price",
        headings: "Time,Northwest,Siberia",
        row: "D H:00,9H.75,1000.5",
    },
    MadeUpTable {
        role: "rates",
        headings: "Date,USD,JPY,CYP,RUB,",
        row: "D,1.125,120.5,N/A,75.25,",
    },
];

impl MadeUpTable {
    fn bytes(&self) -> Vec<u8> {
        let hours = if self.row.contains('H') { 24 } else { 1 };
        let rows = (0..hours).map(|hour| self.row.replace('H', &format!("{hour:02}")) + "\n");
        let (one_day, mut table) = (rows.collect::<String>(), format!("{}\n", self.headings));
        for day in FIRST_DAY.until(FIRST_DAY.plus(DAYS)) {
            table += &one_day.replace('D', &day.to_string());
        }
        table.into_bytes()
    }
}

/// One short round, so that a real job never waits long. Says whether it came to a fee.
#[wasm_bindgen]
pub fn rehearse() -> bool {
    let mut case = Case::new(Kind::Fee);
    case.set("month", "2019-02");
    let mut read_inputs = ReadInputs::new();
    for layout in &LAYOUTS {
        let name = layout.role.to_owned();
        let (Some(role), Ok(document)) =
            (case.kind.role(&name), Document::open_owned(&name, layout.bytes()))
        else {
            return false;
        };
        let mut source = Source::default().with("assumed_zone", &role.usual_zone.id());
        source.files.push(name.clone());
        let guesses = guess(&document, case.kind.roles(), None);
        if let Some(column) = guesses.first().and_then(|guess| guess.column.as_deref()) {
            source = source.with("column", column);
        }
        let mut documents = Documents::new();
        documents.insert(name.clone(), Ok(document));
        let reading = encode(&read_input(&documents, &source, role, None));
        read_inputs.insert(name.clone(), Arc::new(decode(&reading).unwrap_or_default()));
        case.inputs.insert(name, source);
    }
    black_box((case.period(), case.save_without_files(), case.shared_answers(&read_inputs)));
    case.calculate(&read_inputs).map(|report| black_box(report.summary())).is_ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_made_up_month_has_a_fee() {
        assert!(super::rehearse());
    }
}
