//! The result of any kind of case, as data and as text.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::Case;
use crate::form::ReadInputs;
use crate::notes::Notes;
use crate::read::Account;
use crate::table::Table;
use crate::units::Eur;
use crate::{VERSION, area, balance, curtailment, invoice, lttr};

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Report {
    Fee(Box<invoice::Report>),
    Lttr(lttr::Report),
    Balance(balance::Report),
    Curtailment(curtailment::Report),
    Area(area::Report),
}

macro_rules! each {
    ($self:ident, $report:ident => $body:expr) => {
        match $self {
            Self::Fee($report) => $body,
            Self::Lttr($report) => $body,
            Self::Balance($report) => $body,
            Self::Curtailment($report) => $body,
            Self::Area($report) => $body,
        }
    };
}

impl Report {
    pub fn title(&self) -> String {
        each!(self, report => report.title())
    }

    pub fn notes(&self) -> &Notes {
        each!(self, report => &report.notes)
    }

    pub(super) fn notes_mut(&mut self) -> &mut Notes {
        each!(self, report => &mut report.notes)
    }

    pub(super) fn include(&mut self, notes: &Notes) {
        match self {
            Self::Fee(report) => report.include(notes),
            _ => self.notes_mut().include(notes),
        }
    }

    /// The result in euros, if it is an amount.
    pub(super) fn amount(&self) -> Option<Eur> {
        match self {
            Self::Fee(report) => Some(report.amounts.net),
            Self::Balance(report) => Some(report.total.amounts.net),
            Self::Area(report) => Some(report.total.eur),
            Self::Lttr(_) | Self::Curtailment(_) => None,
        }
    }

    /// The answer, and the tables that explain it.
    pub fn summary(&self) -> Vec<Table> {
        let mut tables = each!(self, report => report.summary());
        tables.retain(|table| !table.rows.is_empty());
        tables
    }

    /// The summary as it belongs on a printed statement.
    pub fn for_paper(&self) -> Vec<Table> {
        let Self::Fee(report) = self else { return self.summary() };
        let mut tables = report.for_paper();
        tables.retain(|table| !table.rows.is_empty());
        tables
    }

    /// Every hour or day.
    pub fn details(&self) -> Vec<Table> {
        each!(self, report => report.details())
    }

    /// The sentences about an invoice, where one was given.
    pub fn verdict(&self) -> Vec<String> {
        match self {
            Self::Fee(report) => report.sentences(),
            Self::Balance(report) => report
                .comparisons
                .iter()
                .map(|comparison| comparison.verdict().to_string())
                .collect(),
            _ => Vec::new(),
        }
    }

    pub fn invoice_differs(&self) -> bool {
        match self {
            Self::Fee(report) => report.invoice_differs(),
            Self::Balance(report) => {
                report.comparisons.iter().any(|comparison| !comparison.matches())
            }
            _ => false,
        }
    }
}

/// A report with what it was made from.
#[derive(Debug, Clone, Serialize)]
pub struct Outcome {
    pub version: &'static str,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
    #[serde(flatten)]
    pub report: Report,
    /// For each input, how each of its files was read.
    pub inputs: BTreeMap<String, Vec<BTreeMap<String, String>>>,
}

impl Outcome {
    pub fn new(case: &Case, report: Report, read_inputs: &ReadInputs) -> Self {
        let inputs = read_inputs
            .iter()
            .map(|(role, reading)| {
                (role.clone(), reading.accounts.iter().map(Account::fields).collect())
            })
            .collect();
        Self { version: VERSION, note: case.get("note").to_owned(), report, inputs }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notes = self.report.notes();
        writeln!(
            f,
            "{}{}",
            self.report.title(),
            if notes.is_provisional() { " (provisional)" } else { "" }
        )?;
        if !self.note.is_empty() {
            writeln!(f, "{}", self.note.replace(char::is_control, " "))?;
        }
        let verdict = self.report.verdict();
        if !verdict.is_empty() {
            writeln!(f, "\n{}", verdict.join("\n"))?;
        }
        self.report.summary().iter().try_for_each(|table| write!(f, "\n{table}"))?;
        for (heading, messages) in
            [("Provisional because", &notes.doubts), ("Notices", &notes.notices)]
        {
            if !messages.is_empty() {
                writeln!(f, "\n{heading}")?;
                messages.iter().try_for_each(|message| writeln!(f, "  - {message}"))?;
            }
        }
        if !notes.inputs.is_empty() {
            writeln!(f, "\nHow each input was read")?;
            notes.inputs.iter().try_for_each(|how| writeln!(f, "  - {how}"))?;
        }
        Ok(())
    }
}
