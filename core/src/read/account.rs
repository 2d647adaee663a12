//! How a file was read, for the user to check.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::{Deserialize, Serialize};

use super::Document;
use super::choice::Choice;
use super::pass::Findings;
use crate::message::{Problem, counted, listed};
use crate::time::{Instant, Zone};

const PREVIEW_ROWS: usize = 4;
const PREVIEW_COLUMNS: usize = 6;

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
            Self::Assumed => "the usual one for this input",
        }
    }
}

/// A corner of the table: its first rows, and the rows that have problems.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub sheet: Option<String>,
    /// Counted from 1.
    pub columns: Vec<u32>,
    /// The columns that the times and values were read from.
    pub used: Vec<u32>,
    /// Each row's number and cells.
    pub rows: Vec<(u32, Vec<String>)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    pub file: String,
    pub layout: String,
    pub encoding: String,
    pub column: Option<String>,
    pub choices: Vec<String>,
    pub zone: Option<(Zone, ZoneBasis)>,
    pub resolution: String,
    pub values: usize,
    pub period: Option<(Instant, Instant)>,
    /// What was skipped or converted.
    pub notes: Vec<String>,
    pub preview: Preview,
}

impl Account {
    /// Takes what `findings` has gathered about this file.
    pub(super) fn new(
        document: &Document,
        choice: Option<&Choice>,
        resolution: String,
        periods: impl ExactSizeIterator<Item = (Instant, Instant)>,
        findings: &mut Findings,
    ) -> Self {
        let mut account = Self {
            file: document.name.clone(),
            column: choice.map(|choice| choice.name.clone()),
            choices: document.choices.iter().take(500).map(|choice| choice.name.clone()).collect(),
            zone: findings.zone.take(),
            resolution,
            values: periods.len(),
            period: periods.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))),
            notes: std::mem::take(&mut findings.notes),
            ..Self::default()
        };
        let part = choice.map(|choice| &choice.parts[0]);
        let Some(sheet) = document.sheets.get(part.map_or(0, |part| part.sheet)) else {
            return account;
        };
        (account.layout, account.encoding) =
            (sheet.grid.format.clone(), sheet.grid.encoding.clone());
        account.preview.sheet.clone_from(&sheet.grid.name);
        if let Some(layout) = &sheet.layout {
            if !sheet.grid.derived {
                let publisher = layout
                    .publisher
                    .map(|publisher| format!(" in {}’s layout", publisher.name()))
                    .unwrap_or_default();
                account.layout = format!("{}{publisher}, {}", account.layout, layout.describe());
            }
            let used = layout
                .axis
                .columns()
                .into_iter()
                .chain(part.map(|part| part.column))
                .chain(part.and_then(|part| part.minus));
            account.preview.used = used.map(|column| column as u32 + 1).collect();
            if !layout.titles.is_empty() {
                account.notes.push("Skipped the titles above the table.".into());
            }
        }
        let skipped: BTreeSet<(u32, &str)> = findings.skipped.drain(..).collect();
        if !skipped.is_empty() {
            account.notes.push(format!(
                "Skipped {}.",
                listed(skipped.iter().map(|(row, why)| format!("row {row} ({why})")), 5)
            ));
        }
        account
    }

    pub(super) fn add_preview(&mut self, document: &Document, problems: &[Problem]) {
        let places = problems
            .iter()
            .map(|problem| &problem.place)
            .filter(|place| place.file.as_ref() == Some(&self.file) && place.row.is_some());
        let preview = &mut self.preview;
        if let Some(first) = places.clone().next() {
            preview.sheet.clone_from(&first.sheet);
        }
        let Some(sheet) = document.sheets.iter().find(|sheet| sheet.grid.name == preview.sheet)
        else {
            return;
        };
        let (grid, places) =
            (&sheet.grid, places.filter(|place| place.sheet == sheet.grid.name).take(8));
        let first = sheet.layout.as_ref().map_or(0, |layout| layout.first_row);
        let mut rows: BTreeSet<usize> = (first..grid.len().min(first + PREVIEW_ROWS)).collect();
        rows.extend(sheet.layout.as_ref().and_then(|layout| layout.heading_row));
        rows.extend(
            places.clone().filter_map(|place| {
                (0..grid.len()).find(|&row| Some(grid.number(row)) == place.row)
            }),
        );
        let mut columns: BTreeSet<u32> =
            places.filter_map(|place| place.column).chain(preview.used.iter().copied()).collect();
        for column in
            1..=rows.iter().map(|&row| grid.width(row)).max().unwrap_or(0).min(PREVIEW_COLUMNS)
                as u32
        {
            if columns.len() < PREVIEW_COLUMNS {
                columns.insert(column);
            }
        }
        let cells = |row: usize| {
            columns
                .iter()
                .map(|&column| grid.cell(row, column as usize - 1).chars().take(60).collect())
                .collect()
        };
        preview.rows = rows.into_iter().map(|row| (grid.number(row), cells(row))).collect();
        preview.columns = columns.into_iter().collect();
    }

    /// The account as JSON fields.
    pub fn fields(&self) -> BTreeMap<String, String> {
        let facts = self.facts().into_iter().map(|(label, text)| (label.to_lowercase(), text));
        facts.chain([("file".to_owned(), self.file.clone())]).collect()
    }

    /// The account as labelled lines.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let zone = self.zone.map_or(Zone::UTC, |found| found.0);
        let facts = [
            ("Layout", Some(self.layout.clone())),
            ("Encoding", Some(self.encoding.clone())),
            ("Column", self.column.clone()),
            (
                "Zone",
                self.zone.map(|(zone, basis)| format!("{}, {}", zone.name(), basis.describe())),
            ),
            ("Resolution", Some(self.resolution.clone())),
            (
                "Period",
                self.period.map(|(start, end)| {
                    format!(
                        "{} to {}, {}",
                        zone.label(start),
                        zone.label(end),
                        counted(self.values, "value")
                    )
                }),
            ),
            ("Notes", Some(self.notes.join(" "))),
        ];
        facts
            .into_iter()
            .filter_map(|(label, text)| Some((label, text.filter(|text| !text.is_empty())?)))
            .collect()
    }
}

impl fmt::Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file)?;
        self.facts().iter().try_for_each(|(label, text)| write!(f, "\n  {label:<11}{text}"))
    }
}
