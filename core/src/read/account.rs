//! How a file was read, for the user to check.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::{Deserialize, Serialize};

use super::document::Understood;
use super::meaning::table::{CaptionPosition, FoundTable, Part};
use super::pass::{Observations, ZoneBasis};
use super::preview::Preview;
use super::text::way::TradeRoute;
use crate::message::{counted, listed, quoted};
use crate::order::Gather;
use crate::time::{Instant, Zone};

const MOST_CHOICES: usize = 500;
const MOST_UNUSED: usize = 12;

/// What an input took from a file.
#[derive(Default)]
pub(super) struct Used {
    pub name: String,
    /// None for a table of records.
    pub offers: Vec<usize>,
    /// Each with its table.
    pub columns: Vec<(usize, usize)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    pub file: String,
    pub layout: String,
    pub encoding: String,
    pub column: Option<String>,
    pub choices: Vec<String>,
    pub zone: Option<(Zone, ZoneBasis)>,
    /// The same for all inputs that take their times from the same cells of this file.
    pub time_column: Option<String>,
    pub resolution: String,
    pub values: usize,
    pub period: Option<(Instant, Instant)>,
    /// As the file gives it.
    pub unit: Option<String>,
    pub sign: String,
    pub route: Option<TradeRoute>,
    /// The file's series that went into this input.
    pub used_series: Vec<String>,
    pub unused_series: Vec<String>,
    /// The columns, rows, sheets and fields that are no series and were not used.
    pub unused: Vec<String>,
    /// What the file says against this input, where the user had it read all the same.
    pub accepted: Vec<String>,
    /// What the user typed over the file.
    pub edits: Vec<String>,
    /// What was assumed or converted.
    pub notes: Vec<String>,
    pub preview: Preview,
}

impl Account {
    pub(super) fn new(file: &Understood<'_>, used: &Used, observed: Observations) -> Self {
        let offers = &file.meaning.offers;
        let name = |offer: usize| offers[offer].name.clone();
        let is_unused =
            |offer: &usize| !used.offers.contains(offer) && offers[*offer].sides.is_none();
        let mut account = Self {
            file: file.name.to_owned(),
            column: Some(used.name.clone()).filter(|name| !name.is_empty()),
            choices: (0..offers.len().min(MOST_CHOICES)).map(name).collect(),
            zone: observed.zone,
            unit: observed.unit.map(str::to_owned),
            sign: observed.signs.join(", "),
            route: observed.route,
            used_series: used.offers.iter().copied().map(name).collect(),
            accepted: observed.accepted,
            edits: file.edits.clone(),
            notes: observed.notes,
            ..Self::default()
        };
        if !used.offers.is_empty() {
            account.unused_series = (0..offers.len()).filter(is_unused).map(name).collect();
        }
        let index = used.columns.first().map_or(0, |&(table, _)| table);
        let table = file.meaning.tables.get(index);
        let Some(grid) = file.grids.get(table.map_or(0, |table| table.sheet)) else {
            return account;
        };
        (account.layout, account.encoding) = (grid.format.clone(), grid.encoding.clone());
        account.preview.sheet.clone_from(&grid.name);
        if let Some(table) = table {
            if !grid.derived {
                let publisher =
                    table.publisher.map(|publisher| format!(" in {}’s layout", publisher.name()));
                account.layout +=
                    &format!("{}, {}", publisher.unwrap_or_default(), table.axis.describe());
            }
            account.unused = unused_columns(table, used, index);
            account.time_column = Some(format!("{}:{}", table.sheet, table.window.columns.start));
            account.preview.choose(
                index,
                table,
                used.columns.iter().filter(|own| own.0 == index).map(|own| own.1),
            );
            let titles = table.captions.iter().filter(|caption| {
                caption.position <= CaptionPosition::Note
                    && caption.position != CaptionPosition::SheetName
            });
            let titles = listed(titles.map(|caption| quoted(&caption.text)), 5);
            if !titles.is_empty() {
                account.notes.push(format!("Said of the whole table: {titles}."));
            }
        }
        let skipped: BTreeSet<(u32, &str)> = observed.skipped.into_iter().gather();
        if !skipped.is_empty() {
            account
                .unused
                .push(listed(skipped.iter().map(|(row, why)| format!("row {row} ({why})")), 5));
        }
        account.unused.extend(file.meaning.left_out.iter().cloned());
        account
    }

    /// Counts the values, and finds their first and last time.
    pub(super) fn cover(&mut self, periods: impl Iterator<Item = (Instant, Instant)>) {
        for (start, end) in periods {
            let (first, last) = self.period.unwrap_or((start, end));
            self.period = Some((first.min(start), last.max(end)));
            self.values += 1;
        }
    }

    pub(super) fn add_sign(&mut self, how: &str) {
        if self.sign.is_empty() {
            how.clone_into(&mut self.sign);
        } else if !self.sign.contains(how) && self.sign.len() < 300 {
            self.sign = format!("{}, {how}", self.sign);
        }
    }

    /// `Finnish time, assumed`.
    pub fn zone_text(&self) -> Option<String> {
        self.zone.map(|(zone, basis)| format!("{}, {}", zone.name(), basis.describe()))
    }

    /// All that was not used, in words, apart from the series that other inputs took.
    pub(crate) fn unused_beside(&self, taken: &[&String]) -> String {
        let series = self.unused_series.iter().filter(|name| !taken.contains(name));
        let series = listed(series.map(|name| quoted(name)), 6);
        let series = (!series.is_empty()).then(|| format!("the series {series}"));
        let parts: Vec<String> = series.into_iter().chain(self.unused.iter().cloned()).collect();
        let more = if parts.len() > MOST_UNUSED { "; and more" } else { "" };
        format!("{}{more}", parts[..parts.len().min(MOST_UNUSED)].join("; "))
    }

    /// The account as JSON fields.
    pub fn fields(&self) -> BTreeMap<String, String> {
        let facts = self.facts().into_iter().map(|(label, text)| (label.to_lowercase(), text));
        facts.chain([("file".to_owned(), self.file.clone())]).gather()
    }

    /// The account as labelled lines.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let zone = self.zone.map_or(Zone::UTC, |(zone, _)| zone);
        let period = self.period.map(|(start, end)| {
            format!(
                "{} to {}, {}",
                zone.label(start),
                zone.label(end),
                counted(self.values, "value")
            )
        });
        let facts = [
            ("Layout", self.layout.clone()),
            ("Encoding", self.encoding.clone()),
            ("Column", self.column.clone().unwrap_or_default()),
            ("Zone", self.zone_text().unwrap_or_default()),
            ("Unit", self.unit.clone().unwrap_or_default()),
            ("Sign", self.sign.clone()),
            ("Resolution", self.resolution.clone()),
            ("Period", period.unwrap_or_default()),
            ("Edits", listed(self.edits.iter().cloned(), 20)),
            ("Unused", self.unused_beside(&[])),
            ("Notes", [&self.accepted[..], &self.notes].concat().join(" ")),
        ];
        facts.into_iter().filter(|(_, text)| !text.is_empty()).collect()
    }
}

fn unused_columns(table: &FoundTable, used: &Used, index: usize) -> Vec<String> {
    let is_unused = |&column: &usize| match table.column(column).part {
        _ if used.columns.contains(&(index, column)) => false,
        Part::Detail | Part::Ignored | Part::OtherTime | Part::Total => true,
        // A table of records has no series to name.
        Part::Value => used.offers.is_empty() && !used.columns.is_empty(),
        _ => false,
    };
    let columns: Vec<usize> = (0..table.columns.len()).filter(is_unused).collect();
    let names = listed(columns.iter().map(|&column| table.column_name(column)), 6);
    match columns.len() {
        0 => Vec::new(),
        _ if !table.has_headings() => vec![names],
        1 => vec![format!("the column {names}")],
        _ => vec![format!("the columns {names}")],
    }
}

impl fmt::Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file)?;
        self.facts().iter().try_for_each(|(label, text)| write!(f, "\n  {label:<11}{text}"))
    }
}
