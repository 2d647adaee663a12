//! What the reading of one input works with, and what it finds apart from values.

use std::mem::Discriminant;

use serde::{Deserialize, Serialize};

use super::document::Understood;
use super::fault::Fault;
use super::grid::Grid;
use super::meaning::table::FoundTable;
use super::request::{Options, Period};
use super::role::Role;
use super::text::way::TradeRoute;
use crate::message::{Message, Place, Problem, Problems};
use crate::time::{Instant, Zone};

/// Where the zone came from.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum ZoneBasis {
    Stated,
    Chosen,
    Implied,
    Assumed,
}

impl ZoneBasis {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Stated => "stated in the file",
            Self::Chosen => "as chosen",
            Self::Implied => "implied by the layout",
            Self::Assumed => "assumed",
        }
    }
}

pub(super) struct Request<'a> {
    pub options: Options<'a>,
    pub role: &'a Role,
    pub period: Option<Period>,
}

/// What was found in the file that is being read.
#[derive(Default)]
pub(super) struct Observations {
    /// The numbers of the skipped rows, and why.
    pub skipped: Vec<(u32, &'static str)>,
    pub notes: Vec<String>,
    pub zone: Option<(Zone, ZoneBasis)>,
    pub unit: Option<&'static str>,
    pub signs: Vec<String>,
    pub route: Option<TradeRoute>,
    /// What the file says against this input, where the user had it read all the same.
    pub accepted: Vec<String>,
}

/// What became of each row of one sheet. It is kept only to show that sheet.
#[derive(Default)]
pub(super) struct Trace {
    file: String,
    sheet: usize,
    /// The columns that values were taken from.
    pub columns: Vec<usize>,
    pub slots: Vec<TracedSlot>,
    /// Each row with a problem, and its column.
    pub refused: Vec<(usize, Option<usize>)>,
}

pub(super) struct TracedSlot {
    pub row: usize,
    /// In a table whose times run across.
    pub column: Option<usize>,
    pub start: Instant,
}

impl Trace {
    pub fn of(file: &str, sheet: usize) -> Self {
        Self { file: file.to_owned(), sheet, ..Self::default() }
    }
}

#[derive(Default)]
pub(super) struct Findings {
    pub trace: Option<Trace>,
    /// One for each cause.
    problems: Vec<(Discriminant<Fault>, Problem)>,
    pub file: Observations,
    /// Whether the case's period has dated anything.
    pub uses_period: bool,
}

impl Findings {
    /// Adds a problem, or one more place of a known one.
    pub fn refuse(&mut self, fault: Fault, place: impl FnOnce() -> Place) {
        self.add(fault, |fault| Problem::new(place(), fault));
    }

    pub fn ask(&mut self, fault: Fault, place: Place, option: &str, answers: &[(&str, &str)]) {
        self.add(fault, |fault| Problem::new(place, fault).asking(option, answers));
    }

    fn add(&mut self, fault: Fault, problem: impl FnOnce(Fault) -> Problem) {
        let cause = std::mem::discriminant(&fault);
        let is_one_of_several = matches!(fault, Fault::NoSuchField { .. });
        match self.problems.iter_mut().find(|(known, _)| *known == cause && !is_one_of_several) {
            Some((_, known)) => known.also(|| problem(fault)),
            None => self.problems.push((cause, problem(fault))),
        }
    }

    pub fn note(&mut self, note: &str) {
        if self.file.notes.iter().all(|known| known != note) {
            self.file.notes.push(note.to_owned());
        }
    }

    pub fn problems(&self) -> Problems {
        Problems(self.problems.iter().map(|(_, problem)| problem.clone()).collect())
    }

    pub fn has_problems(&self) -> bool {
        !self.problems.is_empty()
    }
}

/// The reading of one table.
pub(super) struct Pass<'a> {
    pub file: &'a str,
    pub grid: &'a Grid,
    pub table: &'a FoundTable,
    pub request: &'a Request<'a>,
    pub findings: &'a mut Findings,
}

impl<'a> Pass<'a> {
    pub fn new(
        file: &'a Understood<'a>,
        table: &'a FoundTable,
        request: &'a Request<'a>,
        findings: &'a mut Findings,
    ) -> Self {
        Self { file: file.name, grid: &file.grids[table.sheet], table, request, findings }
    }

    pub fn place(&self, row: usize, column: Option<usize>) -> Place {
        self.grid.place(self.file, row, column)
    }

    /// The place of the whole table.
    pub fn sheet(&self) -> Place {
        Place { sheet: self.grid.name.clone(), ..Place::file(self.file) }
    }

    /// The trace, if one is kept of this table's sheet.
    pub fn trace(&mut self) -> Option<&mut Trace> {
        self.findings
            .trace
            .as_mut()
            .filter(|own| own.file == self.file && own.sheet == self.table.sheet)
    }

    pub fn refuse(&mut self, row: usize, column: Option<usize>, fault: Fault) {
        if let Some(trace) = self.trace() {
            trace.refused.push((row, column));
        }
        self.findings.refuse(fault, || self.grid.place(self.file, row, column));
    }

    /// Asks about a row or column, which the user may have ignored. `part` is its name in that
    /// option.
    pub fn offer_to_ignore(&mut self, fault: Fault, place: Place, parts: &[String]) {
        let ignored = &self.request.options.hints.ignored;
        let answer = |part: &String| {
            let all: Vec<&str> = ignored.iter().chain([part]).map(String::as_str).collect();
            (all.join(", "), format!("Ignore {part}"))
        };
        let answers: Vec<(String, String)> = parts.iter().map(answer).collect();
        self.findings.ask(fault, place, "ignore", &borrowed(&answers));
    }

    /// Reports what the file says against this input, unless the user has had it read all the same.
    pub fn object(&mut self, fault: Fault) {
        if !self.request.options.accepts_mismatch {
            let answers = [("accept", "Use it all the same")];
            return self.findings.ask(fault, self.sheet(), "mismatch", &answers);
        }
        let text = Message::from(fault).text;
        if !self.findings.file.accepted.contains(&text) {
            self.findings.file.accepted.push(text);
        }
    }

    pub fn skip(&mut self, row: usize, why: &'static str) {
        self.findings.file.skipped.push((self.grid.number(row), why));
    }

    /// The row's time as the user wrote it.
    pub fn time_text(&self, row: usize) -> String {
        let columns = self.table.axis.columns();
        columns.iter().map(|&column| self.grid.cell(row, column)).collect::<Vec<_>>().join(" ")
    }

    pub fn time_place(&self, row: usize) -> Place {
        self.place(row, self.table.axis.columns().first().copied())
    }
}

/// Answers as [`Findings::ask`] takes them.
pub(super) fn borrowed(answers: &[(String, String)]) -> Vec<(&str, &str)> {
    answers.iter().map(|(value, label)| (value.as_str(), label.as_str())).collect()
}
