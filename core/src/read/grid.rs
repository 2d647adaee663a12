//! Rows of text cells: what every format becomes.
//!
//! A row is one run of text with separators in it, and is split only when a cell is asked for. A
//! delimited file is therefore its own grid, with no copy, and the columns that nobody reads cost
//! almost nothing.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::fault::Fault;
use super::limits::{MAX_ROWS, MAX_UNPACKED_BYTES};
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
        if find(cell.as_bytes(), UNIT_SEPARATOR as u8, 0).is_some() {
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
            self.add(RowSpan {
                number,
                start: start as u32,
                end: self.built.len() as u32,
                is_built: true,
            })?;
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

    /// Adds a line without quotes that stands at `start` in what will be the `source`.
    pub(super) fn push_line(&mut self, number: u32, start: usize, line: &str) -> Result<(), Fault> {
        if is_blank(line, self.separator) {
            return Ok(());
        }
        self.add(RowSpan {
            number,
            start: start as u32,
            end: (start + line.len()) as u32,
            is_built: false,
        })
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
        let start = self.built.len() as u32;
        cells.iter().for_each(|cell| self.push_cell(cell));
        self.rows[row] =
            RowSpan { start, end: self.built.len() as u32, is_built: true, ..self.rows[row] };
        self.open = (self.built.len(), 0);
        self.edited.insert((row, column));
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

    /// The trimmed cell; empty past the end of the row.
    pub(super) fn cell(&self, row: usize, column: usize) -> &str {
        let (line, separator) = self.line(row);
        let rest = match column {
            0 => line,
            _ => find(line.as_bytes(), separator, column - 1).map_or("", |at| &line[at + 1..]),
        };
        first_cell(rest, separator)
    }

    pub(super) fn starts_with_digit(&self, row: usize, column: usize) -> bool {
        let starts = |text: &str| text.as_bytes().first().is_some_and(u8::is_ascii_digit);
        column == 0 && starts(self.line(row).0) || starts(self.cell(row, column))
    }

    /// The trimmed cells of some columns, given in rising order. The others are skipped unread.
    pub(super) fn cells_in(
        &self,
        row: usize,
        columns: &[usize],
    ) -> impl Iterator<Item = (usize, &str)> {
        let (mut rest, separator) = self.line(row);
        let mut reached = 0;
        columns.iter().map_while(move |&column| {
            if column > reached {
                rest = &rest[find(rest.as_bytes(), separator, column - reached - 1)? + 1..];
                reached = column;
            }
            Some((column, first_cell(rest, separator)))
        })
    }

    /// Whether the row has anything past its first `columns` cells.
    pub(super) fn is_wider(&self, row: usize, columns: usize) -> bool {
        let (line, separator) = self.line(row);
        find(line.as_bytes(), separator, columns.saturating_sub(1))
            .is_some_and(|end| !is_blank(&line[end + 1..], separator))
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

const ONES: u64 = u64::MAX / 255;

/// A 1 in each byte that is the separator. Cells are found eight bytes at a time, since that is the
/// reader's hot loop.
fn separators_in(word: [u8; 8], separator: u8) -> u64 {
    const LOW_BITS: u64 = ONES * 0x7f;
    // A byte of `differences` is zero where the separator is.
    let differences = u64::from_le_bytes(word) ^ (ONES * u64::from(separator));
    !(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS) >> 7
}

fn first_cell(line: &str, separator: u8) -> &str {
    let (words, rest) = line.as_bytes().as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        let found = separators_in(word, separator);
        if found != 0 {
            return trimmed(&line[..index * 8 + found.trailing_zeros() as usize / 8]);
        }
    }
    let in_rest = rest.iter().position(|&byte| byte == separator).unwrap_or(rest.len());
    trimmed(&line[..words.len() * 8 + in_rest])
}

/// The position of a separator, after `skipped` others.
fn find(line: &[u8], separator: u8, mut skipped: usize) -> Option<usize> {
    let mut passed = 0;
    // The compiler counts a block's separators in a few vector instructions.
    while skipped > 1
        && let Some(block) = line[passed..].first_chunk::<32>()
    {
        let count = block.iter().fold(0_u8, |count, &byte| count + u8::from(byte == separator));
        let Some(left) = skipped.checked_sub(count.into()) else { break };
        (passed, skipped) = (passed + block.len(), left);
    }
    Some(passed + find_nearby(&line[passed..], separator, skipped)?)
}

fn find_nearby(line: &[u8], separator: u8, mut skipped: usize) -> Option<usize> {
    let (words, rest) = line.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        let mut found = separators_in(word, separator);
        let count = (found.wrapping_mul(ONES) >> 56) as usize;
        if count > skipped {
            (0..skipped).for_each(|_| found &= found - 1);
            return Some(index * 8 + found.trailing_zeros() as usize / 8);
        }
        skipped -= count;
    }
    (words.len() * 8..)
        .zip(rest)
        .filter(|(_, byte)| **byte == separator)
        .nth(skipped)
        .map(|(position, _)| position)
}

/// Cells are short, so a plain loop beats `str::split`.
fn split(line: &str, separator: u8) -> impl Iterator<Item = &str> + Clone {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = line.as_bytes().get(start..)?;
        let end = start + rest.iter().position(|&byte| byte == separator).unwrap_or(rest.len());
        line.get(std::mem::replace(&mut start, end + 1)..end)
    })
}

fn is_blank(line: &str, separator: u8) -> bool {
    !line.as_bytes().first().is_some_and(u8::is_ascii_alphanumeric)
        && split(line, separator).all(|cell| trimmed(cell).is_empty())
}

/// Without spaces of any kind, and without the wrapping that keeps a spreadsheet from converting a
/// cell.
fn trimmed(cell: &str) -> &str {
    let bytes = cell.as_bytes();
    if bytes.first().is_none_or(u8::is_ascii_alphanumeric)
        && bytes.last().is_none_or(u8::is_ascii_alphanumeric)
    {
        return cell;
    }
    unwrapped(cell)
}

#[cold]
fn unwrapped(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{1a}')
    });
    let unquoted =
        cell.trim_start_matches('=').strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.unwrap_or(cell).trim_matches('\'')
}
