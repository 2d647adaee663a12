//! Rows of text cells in one buffer: what every format becomes.

use serde::{Deserialize, Serialize};

use super::MAX_ROWS;
use super::fault::Fault;
use crate::message::Place;
use crate::time::Zone;

pub(super) const MAX_CELLS: usize = 40_000_000;

/// Blank rows are not kept; every row remembers the number that the user sees.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Grid {
    /// The sheet, or the member of an archive.
    pub(super) name: Option<String>,
    pub(super) format: String,
    pub(super) encoding: String,
    /// A program wrote the numbers, so `1.234` has a decimal point.
    pub(super) decimal_point: bool,
    /// Commas separate the cells, so a stray decimal comma would widen a row.
    pub(super) comma_separated: bool,
    /// Made from XML or JSON: its columns are Start, End, Series and Value, and its row numbers are the file's lines.
    pub(super) derived: bool,
    /// The zone that the publisher's format implies.
    pub(super) zone: Option<Zone>,
    /// Every cell, each followed by one byte.
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<u32>,
    /// For each row, its number and where it ends in `ends`.
    rows: Vec<(u32, u32)>,
}

impl Grid {
    pub(super) fn new(format: &str) -> Self {
        Self { format: format.to_owned(), ..Self::default() }
    }

    pub(super) fn derived(format: &str) -> Self {
        let mut grid = Self { derived: true, decimal_point: true, ..Self::new(format) };
        ["Start", "End", "Series", "Value"].into_iter().for_each(|heading| grid.push_cell(heading));
        grid.rows.push((0, 4));
        grid
    }

    pub(super) fn reserve(&mut self, bytes: usize) {
        self.text.reserve(bytes + 1);
        self.ends.reserve(bytes / 5);
    }

    pub(super) fn push_cell(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len() as u32);
        self.text.push('\n');
    }

    /// Adds the cells of a line that has no quotes. This is the hot loop for most large files.
    pub(super) fn push_line(&mut self, line: &str, separator: u8) {
        let base = self.text.len();
        // Every position is written and only separators advance the count, which spares a branch for each byte.
        let mut found = [0_u32; 256];
        for (index, chunk) in line.as_bytes().chunks(255).enumerate() {
            let mut count = 0_u8;
            for (at, &byte) in ((base + index * 255) as u32..).zip(chunk) {
                found[usize::from(count)] = at;
                count = count.wrapping_add(u8::from(byte == separator));
            }
            self.ends.extend_from_slice(&found[..usize::from(count)]);
        }
        self.push_cell(line);
    }

    /// How many cells the open row has.
    pub(super) fn open_width(&self) -> usize {
        self.ends.len() - self.rows.last().map_or(0, |row| row.1 as usize)
    }

    /// Puts a cell in a column of the open row, with empty cells before it as needed.
    pub(super) fn put(&mut self, column: usize, cell: &str) -> Result<(), Fault> {
        if self.ends.len().saturating_add(column) > MAX_CELLS || self.text.len() as u64 > super::MAX_UNPACKED_BYTES {
            return Err(Fault::TooManyCells);
        }
        (self.open_width()..column).for_each(|_| self.push_cell(""));
        self.push_cell(cell);
        Ok(())
    }

    pub(super) fn end_row(&mut self, number: u32) -> Result<(), Fault> {
        let first = self.ends.len() - self.open_width();
        if (first..self.ends.len()).all(|index| self.at(index).is_empty()) {
            self.ends.truncate(first);
            self.text.truncate(self.ends.last().map_or(0, |&end| end as usize + 1));
            return Ok(());
        }
        self.rows.push((number, self.ends.len() as u32));
        if self.rows.len() > MAX_ROWS {
            Err(Fault::TooManyRows)
        } else if self.ends.len() > MAX_CELLS || self.text.len() as u64 > super::MAX_UNPACKED_BYTES {
            Err(Fault::TooManyCells)
        } else {
            Ok(())
        }
    }

    pub(super) fn push_row(&mut self, number: u32, cells: &[&str]) -> Result<(), Fault> {
        cells.iter().for_each(|cell| self.push_cell(cell));
        self.end_row(number)
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len() + 4 * self.ends.len()
    }

    pub(super) fn number(&self, row: usize) -> u32 {
        self.rows[row].0
    }

    fn range(&self, row: usize) -> std::ops::Range<usize> {
        row.checked_sub(1).map_or(0, |before| self.rows[before].1 as usize)..self.rows[row].1 as usize
    }

    pub(super) fn width(&self, row: usize) -> usize {
        self.range(row).len()
    }

    /// The trimmed cell; empty past the end of the row.
    pub(super) fn cell(&self, row: usize, column: usize) -> &str {
        self.range(row).nth(column).map_or("", |index| self.at(index))
    }

    pub(super) fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.range(row).map(|index| self.at(index))
    }

    fn at(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before] as usize + 1);
        trimmed(&self.text[start..self.ends[index] as usize])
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

/// Without spaces of any kind, and without the wrapping that keeps a spreadsheet from converting a cell.
fn trimmed(cell: &str) -> &str {
    let bytes = cell.as_bytes();
    if bytes.first().is_none_or(u8::is_ascii_alphanumeric) && bytes.last().is_none_or(u8::is_ascii_alphanumeric) {
        return cell;
    }
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{1a}'));
    let unquoted = cell.trim_start_matches('=').strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.unwrap_or(cell).trim_matches('\'')
}
