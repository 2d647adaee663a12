//! A whole sheet as one input understands it: each column's part, each row's time, and what is
//! wrong or missing.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::document::{Document, Understood};
use super::edits::{Edits, Spot};
use super::grid::Grid;
use super::meaning::table::{FoundTable, Part};
use super::pass::{Findings, Request, Trace};
use super::request::{Period, Source};
use super::role::{Quantity, Role};
use super::text::amount;
use super::text::number::Parsed;
use super::text::unit::Unit;
use super::{Reading, read_files};
use crate::order::Gather;
use crate::time::{Instant, Zone};

const MOST_COLUMNS: usize = 110;
/// The rows that decide how many columns there are.
const MEASURED_ROWS: usize = 200;
const MOST_MISSING_HOURS: usize = 20_000;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Sheet {
    /// Every sheet of the input's files, by name.
    pub names: Vec<String>,
    /// This one's position among those.
    pub position: usize,
    pub file: String,
    /// Its position within its file.
    index: usize,
    grid: Grid,
    pub columns: Vec<SheetColumn>,
    pub lines: Vec<SheetLine>,
    /// The clock that the rows were read by.
    pub zone: Zone,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SheetColumn {
    pub heading: String,
    pub part: Part,
    /// The series that it is, if it is one by itself.
    pub series: Option<String>,
    /// The input takes its values from it.
    pub is_used: bool,
    /// As its heading gives it.
    pub unit: Option<String>,
}

/// A row of the sheet, or an hour that no row has.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct SheetLine {
    /// Its position in the grid.
    row: Option<u32>,
    pub start: Option<Instant>,
    pub mark: LineState,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum LineState {
    Fine,
    /// It lacks a value: in this column, or in all of them.
    Gap(Option<u16>),
    /// It has a problem: in this column, or as a whole.
    Bad(Option<u16>),
}

impl Sheet {
    /// The sheet at `position`, or else the first with a problem, or else the first that is read.
    pub fn of(
        documents: &[&Document],
        source: &Source,
        role: &Role,
        period: Option<Period>,
        position: Option<usize>,
    ) -> Option<Self> {
        let request = Request { options: source.options().ok()?, role, period };
        let files: Vec<Understood<'_>> =
            documents.iter().map(|own| own.understood(&request.options.hints)).collect();
        let sheets: Vec<(usize, usize)> = (files.iter().enumerate())
            .flat_map(|(file, own)| (0..own.grids.len()).map(move |index| (file, index)))
            .collect();
        let position = match position.filter(|&position| position < sheets.len()) {
            Some(position) => position,
            None if sheets.len() < 2 => 0,
            None => most_telling(
                &files,
                &sheets,
                &read_files(&files, &request, &mut Findings::default()),
            ),
        };
        let &(number, index) = sheets.get(position)?;
        let (file, mut findings) = (&files[number], Findings::default());
        findings.trace = Some(Trace::of(file.name, index));
        let reading = read_files(&files, &request, &mut findings);
        let (grid, trace) = (&file.grids[index], findings.trace.unwrap_or_default());
        let mut sheet = Self {
            names: sheets.iter().map(|&(file, index)| name(&files[file], index)).collect(),
            position,
            file: file.name.to_owned(),
            index,
            grid: grid.clone(),
            columns: columns(file, index, &trace),
            lines: Vec::new(),
            zone: reading
                .accounts
                .get(number)
                .and_then(|own| own.zone)
                .map_or(Zone::UTC, |(zone, _)| zone),
        };
        sheet.add_rows(&trace, &reading);
        if matches!(role.quantity, Quantity::Energy | Quantity::Money) || role.quantity.is_price() {
            sheet.add_hours(&trace, &reading, period, &request.options.hints.edits);
        }
        Some(sheet)
    }

    fn add_rows(&mut self, trace: &Trace, reading: &Reading) {
        let line =
            |row: usize| SheetLine { row: Some(row as u32), start: None, mark: LineState::Fine };
        self.lines = (0..self.grid.len()).map(line).collect();
        for slot in &trace.slots {
            let line = &mut self.lines[slot.row];
            line.start.get_or_insert(slot.start);
            let is_gap = |&column: &usize| {
                amount::parse(self.grid.cell(slot.row, column)).number == Parsed::Gap
            };
            let gap = match slot.column {
                Some(column) => Some(column).filter(is_gap),
                None => trace.columns.first().copied().filter(|_| trace.columns.iter().all(is_gap)),
            };
            if let Some(column) = gap {
                line.mark = LineState::Gap(Some(column as u16));
            }
        }
        // A question, or a value that is given twice, has only its place.
        let places = reading.problems.0.iter().flat_map(|problem| problem.places());
        let here = places.filter(|place| {
            place.file.as_ref() == Some(&self.file) && place.sheet == self.grid.name
        });
        let placed = here.filter_map(|place| {
            let row = (0..self.grid.len()).find(|&row| Some(self.grid.number(row)) == place.row)?;
            Some((row, place.column.map(|column| column as usize - 1)))
        });
        let bad: Vec<_> =
            placed.filter(|_| !self.grid.derived).chain(trace.refused.iter().copied()).gather();
        for (row, column) in bad {
            if let Some(line) = self.lines.get_mut(row) {
                line.mark = LineState::Bad(column.map(|column| column as u16));
            }
        }
    }

    /// Puts each missing or typed hour before the first row that comes after it in time.
    fn add_hours(
        &mut self,
        trace: &Trace,
        reading: &Reading,
        period: Option<Period>,
        edits: &Edits,
    ) {
        let listed: BTreeSet<Instant> =
            trace.slots.iter().map(|slot| slot.start.hour_start()).gather();
        let (Some(&first), Some(&last)) = (listed.first(), listed.last()) else { return };
        let span = period.map(|own| (own.zone.midnight(own.first), own.zone.midnight(own.end)));
        let (start, end) = match span {
            Some(span) if self.names.len() == 1 => span,
            Some((start, end)) => (start.max(first), end.min(last)),
            None => (first, last),
        };
        let is_missing =
            |hour: &Instant| !listed.contains(hour) && reading.series.hour(*hour).is_none();
        let missing = start.hours_until(end).filter(is_missing).take(MOST_MISSING_HOURS);
        let mut hours: BTreeMap<Instant, LineState> =
            missing.map(|hour| (hour, LineState::Gap(None))).gather();
        for spot in edits.0.keys() {
            if let Spot::Hour(hour) = *spot {
                let is_taken = reading.series.hour(hour).is_some() && !listed.contains(&hour);
                hours.insert(hour, if is_taken { LineState::Fine } else { LineState::Bad(None) });
            }
        }
        let mut hours = hours
            .into_iter()
            .map(|(hour, mark)| SheetLine { row: None, start: Some(hour), mark })
            .peekable();
        let mut lines = Vec::with_capacity(self.lines.len());
        for line in std::mem::take(&mut self.lines) {
            lines.extend(std::iter::from_fn(|| hours.next_if(|hour| hour.start < line.start)));
            lines.push(line);
        }
        lines.extend(hours);
        self.lines = lines;
    }

    /// The row's number as the user sees it.
    pub fn number(&self, line: &SheetLine) -> Option<u32> {
        Some(self.grid.edit_number(line.row? as usize))
    }

    pub fn cell(&self, line: &SheetLine, column: usize) -> &str {
        line.row.map_or("", |row| self.grid.cell(row as usize, column))
    }

    /// Where a value typed there goes. A missing hour takes one, under the first column that is
    /// used.
    pub fn spot(&self, line: &SheetLine, column: usize) -> Option<Spot> {
        match self.number(line) {
            Some(row) => {
                Some(Spot::Cell { file: self.file.clone(), sheet: self.index, row, column })
            }
            None if self.columns.iter().position(|own| own.is_used) == Some(column) => {
                line.start.map(Spot::Hour)
            }
            None => None,
        }
    }
}

fn name(file: &Understood<'_>, index: usize) -> String {
    match (&file.grids[index].name, file.grids.len()) {
        (_, 1) => file.name.to_owned(),
        (Some(sheet), _) => format!("{}: {sheet}", file.name),
        (None, _) => format!("{}: table {}", file.name, index + 1),
    }
}

fn most_telling(files: &[Understood<'_>], sheets: &[(usize, usize)], reading: &Reading) -> usize {
    let is_placed = |&(file, index): &(usize, usize)| {
        let mut places = reading.problems.0.iter().map(|problem| &problem.place);
        places.any(|place| {
            place.file.as_deref() == Some(files[file].name)
                && place.sheet == files[file].grids[index].name
        })
    };
    let table =
        reading.accounts.first().and_then(|own| files[0].meaning.tables.get(own.preview.table));
    sheets.iter().position(is_placed).or(table.map(|table| table.sheet)).unwrap_or(0)
}

fn columns(file: &Understood<'_>, index: usize, trace: &Trace) -> Vec<SheetColumn> {
    let grid = &file.grids[index];
    let widths = (0..grid.len().min(MEASURED_ROWS)).map(|row| grid.width(row));
    let refused = trace.refused.iter().map(|&(row, _)| grid.width(row));
    let column = |column: usize| {
        let is_around = |(_, table): &(usize, &FoundTable)| {
            table.sheet == index && table.window.columns.contains(&column)
        };
        let table = file.meaning.tables.iter().enumerate().find(is_around);
        let own = table.map(|(_, table)| table.column(column)).cloned().unwrap_or_default();
        let offer = file.meaning.offers.iter().find(|offer| {
            let mut strands = offer.strands.iter().filter(|strand| strand.label.is_none());
            offer.sides.is_none()
                && strands.any(|strand| {
                    Some(strand.table) == table.map(|(number, _)| number) && strand.column == column
                })
        });
        SheetColumn {
            series: offer.filter(|_| own.when.is_none()).map(|offer| offer.name.clone()),
            is_used: trace.columns.contains(&column),
            unit: Unit::of(&own.heading).and_then(Unit::name).map(str::to_owned),
            heading: own.heading,
            part: own.part,
        }
    };
    (0..widths.chain(refused).max().unwrap_or(0).min(MOST_COLUMNS)).map(column).collect()
}
