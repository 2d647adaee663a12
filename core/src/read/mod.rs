//! The one reader: from bytes to series keyed by UTC instant, with an account of how it read them.
//!
//! [`format`] turns bytes into grids of text, [`layout`] finds the time axis and the series in a grid, and the modules
//! beside this one turn a chosen series into points.

mod account;
mod choice;
mod fault;
pub mod format;
mod grid;
mod guess;
mod layout;
mod merge;
pub mod number;
mod pass;
mod records;
mod request;
mod stamp;
mod steps;
mod timeline;
mod values;
mod words;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use account::{Account, Preview, ZoneBasis};
pub use grid::Grid;
pub use guess::{Guess, guess};
pub use records::Record;
pub use request::{Field, Period, Quantity, Role, Source};

use crate::message::{Place, Problem, Problems};
use crate::series::Series;
use crate::time::{Date, Instant};
use choice::Choice;
use fault::Fault;
use layout::Layout;

pub const MAX_FILE_BYTES: u64 = 64 << 20;
pub const MAX_UNPACKED_BYTES: u64 = 256 << 20;
pub const MAX_ROWS: usize = 2_000_000;
pub const MAX_DEPTH: usize = 64;

/// Refuses a file by its size alone, so that a caller need not load it first.
pub fn check_size(name: &str, bytes: u64) -> Result<(), Problems> {
    if bytes > MAX_FILE_BYTES {
        Err(Problem::new(Place::file(name), Fault::FileTooLarge).into())
    } else {
        Ok(())
    }
}

/// The refusal of a file whose reader stopped without an answer.
pub fn unreadable(name: &str) -> Problems {
    Problem::new(Place::file(name), Fault::ReaderStopped).into()
}

#[derive(Debug)]
struct Sheet {
    grid: Grid,
    layout: Option<Layout>,
}

/// An opened file: its tables, and the series that they offer.
#[derive(Debug)]
pub struct Document {
    name: String,
    sheets: Vec<Sheet>,
    choices: Vec<Choice>,
}

impl Document {
    pub fn open(name: &str, bytes: &[u8]) -> Result<Self, Problems> {
        format::unpack(name, bytes).map(|grids| Self::from_grids(name, grids))
    }

    /// Like [`Self::open`], and spares a copy of plain text.
    pub fn open_owned(name: &str, bytes: Vec<u8>) -> Result<Self, Problems> {
        let grids =
            format::unpack_plain(name, bytes).unwrap_or_else(|bytes| format::unpack(name, &bytes));
        grids.map(|grids| Self::from_grids(name, grids))
    }

    pub fn from_grids(name: &str, grids: Vec<Grid>) -> Self {
        let mut sheets: Vec<Sheet> = grids
            .into_iter()
            .map(|grid| Sheet { layout: layout::find(&grid, name), grid })
            .collect();
        // Beside a sheet with times, a sheet without them is a cover page or a note.
        if sheets.iter().filter_map(|sheet| sheet.layout.as_ref()).any(Layout::has_times) {
            sheets.retain(|sheet| sheet.layout.as_ref().is_some_and(Layout::has_times));
        }
        Self { name: name.to_owned(), choices: choice::list(&sheets), sheets }
    }
}

/// What one input holds. With any problem, the series is incomplete and no total may come from it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub series: Arc<Series>,
    pub records: Vec<Record>,
    /// One for each file.
    pub accounts: Vec<Account>,
    pub problems: Problems,
    /// Whether another period could give another reading, because some table has no dates of its own.
    pub uses_period: bool,
}

impl Reading {
    pub fn failed(problems: Problems) -> Self {
        Self { problems, ..Self::default() }
    }
}

/// Reads one input from its files, merged. `period` dates a table that has no dates of its own.
pub fn read(
    documents: &[&Document],
    source: &Source,
    role: &Role,
    period: Option<Period>,
) -> Reading {
    let options = match source.options() {
        Ok(options) => options,
        Err(problems) => return Reading::failed(problems),
    };
    let job = pass::Job { options, role, period };
    let reading = match role.quantity {
        Quantity::Records(fields) => records::read(documents, fields, &job),
        _ => values::read(documents, &job),
    };
    let mut layouts = documents
        .iter()
        .flat_map(|document| &document.sheets)
        .filter_map(|sheet| sheet.layout.as_ref());
    Reading { uses_period: layouts.any(Layout::uses_period), ..reading }
}

/// Reads a day that needs no guess, such as `2019-05-20` or `20.5.2019`.
pub fn date(text: &str) -> Option<Date> {
    let when = stamp::dated(text).filter(|when| when.time.is_none() && when.end_day.is_none())?;
    when.day
        .filter(|day| matches!(day.order, stamp::Order::Known | stamp::Order::Dotted))?
        .date(false)
}

/// Reads a time such as `2021-02-01T10:00:00Z`, which is in UTC unless it gives an offset.
pub fn instant(text: &str) -> Option<Instant> {
    stamp::utc(text)
}
