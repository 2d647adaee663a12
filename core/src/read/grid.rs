//! Rows of text cells: what every format becomes.
//!
//! A row is one run of text with separators in it, and is split only when a cell is asked for. A
//! delimited file is therefore its own grid, with no copy, and the columns that nobody reads cost
//! almost nothing.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::fault::Fault;
use super::limits::{MAX_ROWS, MAX_UNPACKED_BYTES};
use super::line::{bounds, is_blank, split, take_cell, trimmed};
use crate::message::Place;
use crate::time::Zone;

/// Between the cells of a built row.
const UNIT_SEPARATOR: char = '\u{1f}';

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct RowSpan {
    /// As the user sees it.
    number: u32,
    start: u32,
    end: u32,
    /// No cell past this many is filled, unless it is the most that this can hold.
    reach: u16,
    /// Whether it is in `built`, and not in `source`.
    is_built: bool,
}

/// Blank rows are not kept.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Grid {
    /// The sheet, or the member of an archive.
    pub(super) name: Option<String>,
    pub(super) format: String,
    pub(super) encoding: String,
    /// A program wrote the numbers, so `1.234` has a decimal point.
    pub(super) decimal_point: bool,
    /// A workbook whose day 0 is 1904-01-01, as old Macs had it.
    pub(super) counts_from_1904: bool,
    /// The columns of a workbook in which a number such as `1.234` was typed as text.
    pub(super) typed_columns: Vec<usize>,
    /// The row numbers and columns of the numbers that stand in merged cells.
    pub(super) merged_numbers: BTreeSet<(u32, usize)>,
    /// The positions and columns of the cells that the user has typed over.
    edited: BTreeSet<(usize, usize)>,
    /// Made from XML or JSON: its first row has the headings, and its row numbers are the file's
    /// lines.
    pub(super) derived: bool,
    /// What such a document says of all its series, in words.
    pub(super) context: String,
    /// The fields and hidden sheets that are in the file and not in the grid.
    pub(super) left_out: Vec<String>,
    /// The zone that the publisher's format implies.
    pub(super) zone: Option<Zone>,
    /// A delimited file's text, and its separator.
    pub(super) source: String,
    pub(super) separator: u8,
    /// The rows that were added cell by cell.
    built: String,
    /// Where the open row starts in `built`, and how many cells it has.
    open: (usize, usize),
    rows: Vec<RowSpan>,
}

impl Grid {
    pub(super) fn new(format: &str) -> Self {
        Self { format: format.to_owned(), ..Self::default() }
    }

    pub(super) fn derived(format: &str, headings: &[&str]) -> Self {
        let mut grid = Self { derived: true, decimal_point: true, ..Self::new(format) };
        let _ = grid.push_row(0, headings);
        grid
    }

    /// Commas separate the cells, so a stray decimal comma would widen a row.
    pub(super) fn is_comma_separated(&self) -> bool {
        self.separator == b','
    }

    pub(super) fn push_cell(&mut self, cell: &str) {
        if self.open.1 > 0 {
            self.built.push(UNIT_SEPARATOR);
        }
        self.open.1 += 1;
        if cell.as_bytes().contains(&(UNIT_SEPARATOR as u8)) {
            self.built.push_str(&cell.replace(UNIT_SEPARATOR, " "));
        } else {
            self.built.push_str(cell);
        }
    }

    /// Puts a cell in a column of the open row, with empty cells before it as needed.
    pub(super) fn put(&mut self, column: usize, cell: &str) -> Result<(), Fault> {
        if self.built.len().saturating_add(column) as u64 > MAX_UNPACKED_BYTES {
            return Err(Fault::UnpackedTooLarge);
        }
        (self.open.1..column).for_each(|_| self.push_cell(""));
        self.push_cell(cell);
        Ok(())
    }

    pub(super) fn end_row(&mut self, number: u32) -> Result<(), Fault> {
        let start = self.open.0;
        if is_blank(&self.built[start..], UNIT_SEPARATOR as u8) {
            self.built.truncate(start);
        } else {
            self.add(self.built_row(number, start))?;
        }
        self.open = (self.built.len(), 0);
        if self.built.len() as u64 > MAX_UNPACKED_BYTES {
            Err(Fault::UnpackedTooLarge)
        } else {
            Ok(())
        }
    }

    pub(super) fn push_row(&mut self, number: u32, cells: &[&str]) -> Result<(), Fault> {
        cells.iter().for_each(|cell| self.push_cell(cell));
        self.end_row(number)
    }

    /// Adds a line that stands at `start` in what will be the `source`. Each of its `separators`
    /// ends a cell.
    pub(super) fn push_line(
        &mut self,
        number: u32,
        start: usize,
        line: &str,
        separators: usize,
    ) -> Result<(), Fault> {
        if is_blank(line, self.separator) {
            return Ok(());
        }
        // Some publishers end every line with a separator.
        let last_cell = usize::from(line.as_bytes().last() != Some(&self.separator));
        let reach = (separators + last_cell).try_into().unwrap_or(u16::MAX);
        let (start, end) = (start as u32, (start + line.len()) as u32);
        self.add(RowSpan { number, start, end, reach, is_built: false })
    }

    /// The open row, which runs from `start` to the end of `built`.
    fn built_row(&self, number: u32, start: usize) -> RowSpan {
        let reach = self.open.1.try_into().unwrap_or(u16::MAX);
        RowSpan { number, start: start as u32, end: self.built.len() as u32, reach, is_built: true }
    }

    fn add(&mut self, row: RowSpan) -> Result<(), Fault> {
        self.rows.push(row);
        if self.rows.len() > MAX_ROWS { Err(Fault::TooManyRows) } else { Ok(()) }
    }

    /// Puts other text in one cell.
    pub(super) fn replace(&mut self, row: usize, column: usize, text: &str) {
        let mut cells: Vec<String> = self.cells(row).map(str::to_owned).collect();
        cells.resize(cells.len().max(column + 1), String::new());
        text.clone_into(&mut cells[column]);
        let start = self.built.len();
        cells.iter().for_each(|cell| self.push_cell(cell));
        self.rows[row] = self.built_row(self.number(row), start);
        self.open = (self.built.len(), 0);
        self.edited.insert((row, column));
    }

    pub(super) fn has_edits(&self) -> bool {
        !self.edited.is_empty()
    }

    pub(super) fn is_edited(&self, row: usize, column: usize) -> bool {
        self.edited.contains(&(row, column))
    }

    /// The number that an edit knows a row by. Several rows may come from one line of XML or JSON.
    pub(super) fn edit_number(&self, row: usize) -> u32 {
        if self.derived { row as u32 + 1 } else { self.number(row) }
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.source.len() + self.built.len() + size_of::<RowSpan>() * self.rows.len()
    }

    pub(super) fn number(&self, row: usize) -> u32 {
        self.rows[row].number
    }

    fn line(&self, row: usize) -> (&str, u8) {
        let RowSpan { start, end, is_built, .. } = self.rows[row];
        let (text, separator) = if is_built {
            (&self.built, UNIT_SEPARATOR as u8)
        } else {
            (&self.source, self.separator)
        };
        (&text[start as usize..end as usize], separator)
    }

    pub(super) fn width(&self, row: usize) -> usize {
        self.cells(row).count()
    }

    /// Whether the row may have anything in this column or past it. The row is not read for this.
    pub(super) fn may_reach(&self, row: usize, column: usize) -> bool {
        let reach = self.rows[row].reach;
        column < reach.into() || reach == u16::MAX
    }

    /// The trimmed cell; empty past the end of the row.
    pub(super) fn cell(&self, row: usize, column: usize) -> &str {
        let (line, separator) = self.line(row);
        take_cell(line, column, separator).0
    }

    /// Two different cells of a row, found in one sweep where the first is on the left.
    pub(super) fn pair(&self, row: usize, [first, second]: [usize; 2]) -> [&str; 2] {
        let (line, separator) = self.line(row);
        let (cell, rest) = take_cell(line, first, separator);
        match second.checked_sub(first + 1) {
            Some(between) => [cell, take_cell(rest, between, separator).0],
            None => [cell, take_cell(line, second, separator).0],
        }
    }

    pub(super) fn starts_with_digit(&self, row: usize, column: usize) -> bool {
        let RowSpan { start, is_built, .. } = self.rows[row];
        let text = if is_built { &self.built } else { &self.source };
        match text.as_bytes()[start as usize..] {
            [b'0'..=b'9', ..] if column == 0 => true,
            [b'"', b'0'..=b'9', ..] if column == 0 && !is_built => true,
            _ => matches!(self.cell(row, column).as_bytes(), [b'0'..=b'9', ..]),
        }
    }

    /// The trimmed cells of some columns, given in rising order. The others are skipped unread.
    pub(super) fn cells_in(
        &self,
        row: usize,
        columns: &[usize],
    ) -> impl Iterator<Item = (usize, &str)> {
        let (mut rest, separator) = self.line(row);
        let mut reached = 0;
        columns.iter().map(move |&column| {
            let cell;
            (cell, rest) = take_cell(rest, column - reached, separator);
            reached = column + 1;
            (column, cell)
        })
    }

    /// Whether the row has anything past its first `columns` cells.
    pub(super) fn is_wider(&self, row: usize, columns: usize) -> bool {
        self.may_reach(row, columns) && {
            let (line, separator) = self.line(row);
            !is_blank(&line[bounds(line.as_bytes(), columns.max(1), separator).0..], separator)
        }
    }

    pub(super) fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        let (line, separator) = self.line(row);
        split(line, separator).map(trimmed)
    }

    pub(super) fn place(&self, file: &str, row: usize, column: Option<usize>) -> Place {
        Place {
            sheet: self.name.clone(),
            row: Some(self.number(row)).filter(|&number| number > 0),
            column: column.filter(|_| !self.derived).map(|column| column as u32 + 1),
            ..Place::file(file)
        }
    }
}
