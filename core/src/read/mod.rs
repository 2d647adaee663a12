//! The one reader: from bytes to series keyed by UTC instant, with an account of how it read them.
//!
//! Its rule is to account for everything. Each cell gets a stated part, and what is left over is
//! either a question or named in the account. The stages import one way:
//!
//! 1. [`format`] turns bytes into grids of text.
//! 2. `meaning` finds the tables in a grid, the part of each column, and the series that they
//!    offer.
//! 3. `times` turns the times as they are written into periods.
//! 4. `values` chooses, checks, signs and merges the series of one input.
//!
//! All of them read single cells through `text`, whose words are in `data/vocabulary.txt`.

mod account;
mod document;
mod edits;
mod fault;
pub mod format;
mod grid;
mod limits;
mod line;
mod meaning;
mod pass;
mod placing;
mod preview;
mod request;
mod role;
mod sheet;
mod text;
mod times;
pub(crate) mod typed;
mod values;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use account::Account;
pub use document::Document;
pub use edits::{Edits, Spot};
pub use grid::Grid;
pub use limits::{MAX_DEPTH, MAX_FILE_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES, check_size, unreadable};
pub use meaning::table::Part;
pub use pass::ZoneBasis;
pub use placing::{Guess, guess};
pub use preview::Preview;
pub use request::{Period, Source};
pub use role::{Field, Grain, Quantity, Role, Signing, Subject};
pub use sheet::{LineState, Sheet, SheetColumn, SheetLine};
pub use text::number;
pub use text::way::{Country, TradeRoute};
pub use typed::{date, instant};
pub use values::records::Record;

use crate::message::Problems;
use crate::series::Series;
use document::Understood;
use pass::{Findings, Request};
use text::phrase::Phrase;

/// What one input holds. With any problem, the series is incomplete and no total may come from it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub series: Arc<Series>,
    pub records: Vec<Record>,
    /// One for each file.
    pub accounts: Vec<Account>,
    pub problems: Problems,
    /// Whether another period could give another reading, because some table has no dates of its
    /// own.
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
    let request = Request { options, role, period };
    let files: Vec<_> =
        documents.iter().map(|document| document.understood(&request.options.hints)).collect();
    read_files(&files, &request, &mut Findings::default())
}

fn read_files(files: &[Understood<'_>], request: &Request<'_>, findings: &mut Findings) -> Reading {
    let mut reading = Reading::default();
    for spot in files.iter().flat_map(|file| &file.stray_edits) {
        findings.refuse(fault::Fault::NoSuchCell { spot: spot.clone() }, Default::default);
    }
    if let Quantity::Records(fields) = request.role.quantity {
        (reading.records, reading.accounts) =
            values::records::read(files, fields, request, findings);
    } else {
        let (series, accounts) = values::series::read(files, request, findings);
        (reading.series, reading.accounts) = (series.into(), accounts);
    }
    (reading.problems, reading.uses_period) = (findings.problems(), findings.uses_period);
    for (account, file) in reading.accounts.iter_mut().zip(files) {
        account.preview.fill(file, &reading.problems);
    }
    reading
}

/// Whether a text has an English word, or that word in another of the reader's languages.
pub(crate) fn says(text: &str, english: &str) -> bool {
    Phrase::of(text).covers(&Phrase::of(english))
}
