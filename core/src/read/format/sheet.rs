//! Builds a grid from a spreadsheet's cells, and gives a merged cell's text to the rows that it
//! covers.

use std::collections::BTreeMap;

use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::limits::{MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES};
use crate::read::text::number::{self, Mark, Parsed};

const MAX_COLUMNS: usize = 16_384;

/// How many rows and columns one cell spans.
#[derive(Clone, Copy)]
pub struct Merge {
    pub rows: usize,
    pub columns: usize,
}

/// A merged cell that reaches down into the rows to come.
struct Reach {
    text: String,
    end_row: usize,
}

pub struct SheetBuilder {
    grid: Grid,
    row: usize,
    widest: usize,
    /// The length of all the text that was added.
    bytes: u64,
    /// The open row, by column.
    cells: BTreeMap<usize, String>,
    /// By the row and column of their first cell.
    merges: BTreeMap<(usize, usize), Merge>,
    reaches: BTreeMap<usize, Reach>,
}

impl SheetBuilder {
    pub fn new(format: &str, name: Option<String>) -> Self {
        let mut grid = Grid::new(format);
        (grid.name, grid.decimal_point) = (name, true);
        let (cells, merges, reaches) = Default::default();
        Self { grid, row: 0, widest: 0, bytes: 0, cells, merges, reaches }
    }

    /// Comes before the cell itself.
    pub fn merge(&mut self, row: usize, column: usize, merge: Merge) {
        self.merges.insert((row, column), merge);
    }

    /// Cells arrive row by row, counted from 0.
    pub fn add(&mut self, row: usize, column: usize, text: &str) -> Result<(), Fault> {
        if text.trim().is_empty() {
            return Ok(());
        }
        if row != self.row {
            self.end_row()?;
            self.row = row;
        }
        let merge = self.merges.remove(&(row, column)).unwrap_or(Merge { rows: 1, columns: 1 });
        // A merged title or heading stays one cell wide. A merged number stands in each column.
        let is_spread = merge.columns > 1 && number::is_number(text);
        if (merge.columns > 1 || merge.rows > 1) && number::is_number(text) {
            self.grid.merged_numbers.insert((row as u32 + 1, column));
        }
        let end = column.saturating_add(if is_spread { merge.columns } else { 1 });
        self.widest = self.widest.max(end);
        check_extent(row, self.widest)?;
        // One stored text can stand in any number of cells.
        self.bytes += text.len() as u64 * (end - column) as u64;
        if self.bytes > MAX_UNPACKED_BYTES {
            return Err(Fault::UnpackedTooLarge);
        }
        for column in column..end {
            self.cells.insert(column, text.to_owned());
            if merge.rows > 1 {
                let end_row = row.saturating_add(merge.rows);
                self.reaches.insert(column, Reach { text: text.to_owned(), end_row });
            }
        }
        Ok(())
    }

    /// Adds a cell that is stored as text, whose point need not be a decimal point.
    pub fn add_typed(&mut self, row: usize, column: usize, text: &str) -> Result<(), Fault> {
        let is_open = matches!(number::parse(text.trim()), Parsed::Either(_, Mark::Point));
        if is_open && !self.grid.typed_columns.contains(&column) {
            self.grid.typed_columns.push(column);
        }
        self.add(row, column, text)
    }

    fn end_row(&mut self) -> Result<(), Fault> {
        self.reaches.retain(|_, reach| reach.end_row > self.row);
        for (&column, reach) in &self.reaches {
            self.cells.entry(column).or_insert_with(|| reach.text.clone());
        }
        for (column, text) in std::mem::take(&mut self.cells) {
            self.grid.put(column, &text)?;
        }
        self.grid.end_row(self.row as u32 + 1)
    }

    pub fn finish(mut self) -> Result<Grid, Fault> {
        self.end_row()?;
        Ok(self.grid)
    }
}

/// The sheets that hold anything. The first names those that were hidden.
pub fn visible_only(mut grids: Vec<Grid>, hidden: &[String]) -> Vec<Grid> {
    grids.retain(|grid| grid.len() > 0);
    if let Some(first) = grids.first_mut() {
        first
            .left_out
            .extend(hidden.iter().map(|name| format!("the hidden sheet {}", quoted(name))));
    }
    grids
}

pub fn check_extent(rows: usize, columns: usize) -> Result<(), Fault> {
    if rows > MAX_ROWS {
        Err(Fault::TooManyRows)
    } else if rows.saturating_mul(columns) > MAX_CELLS || columns > MAX_COLUMNS {
        Err(Fault::TooManyCells)
    } else {
        Ok(())
    }
}
