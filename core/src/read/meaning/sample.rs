//! What the cells at the top of a table look like. They decide its shape.

use std::ops::Range;

use super::table::Window;
use crate::read::grid::Grid;
use crate::read::text::amount::{self, UNCALCULATED};
use crate::read::text::number::{self, Parsed};
use crate::read::text::stamp::{self, DateOrder};

const SAMPLE_ROWS: usize = 120;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum CellLook {
    Gap,
    Number,
    /// A date with a time.
    Stamp,
    Day,
    Month,
    Clock,
    Text,
}

impl CellLook {
    pub fn of(cell: &str) -> Self {
        match number::parse(cell) {
            Parsed::Gap => return Self::Gap,
            Parsed::Invalid if cell != UNCALCULATED => {}
            _ => return Self::Number,
        }
        match stamp::dated(cell) {
            Some(when) if when.time.is_some() => Self::Stamp,
            Some(when) if when.day.is_some_and(|day| day.order == DateOrder::Month) => Self::Month,
            Some(_) => Self::Day,
            None if stamp::clock(cell).is_some() => Self::Clock,
            None => match amount::parse(cell).number {
                Parsed::Gap => Self::Gap,
                Parsed::Invalid => Self::Text,
                _ => Self::Number,
            },
        }
    }

    pub fn is_dated(self) -> bool {
        matches!(self, Self::Stamp | Self::Day | Self::Month)
    }

    pub fn is_time(self) -> bool {
        self.is_dated() || self == Self::Clock
    }

    pub fn is_number(self) -> bool {
        self == Self::Number
    }

    pub fn is_filled(self) -> bool {
        self != Self::Gap
    }
}

/// Rows and columns are the grid's own. Outside the sample, every cell is a gap.
pub struct Sample<'a> {
    pub grid: &'a Grid,
    pub window: Window,
    /// A row under the headings that only numbers the columns. It counts as blank.
    pub numbering_row: Option<usize>,
    looks: Vec<Vec<CellLook>>,
}

impl<'a> Sample<'a> {
    pub fn new(grid: &'a Grid, window: &Window) -> Self {
        let rows = window.rows.start..window.rows.end.min(window.rows.start + SAMPLE_ROWS);
        let Range { start: left, end: right } = window.columns;
        let looks: Vec<Vec<CellLook>> = (rows.clone())
            .map(|row| grid.cells(row).take(right).skip(left).map(CellLook::of).collect())
            .collect();
        let columns = left..left + looks.iter().map(Vec::len).max().unwrap_or(0);
        let mut sample =
            Self { grid, window: Window { rows, columns }, numbering_row: None, looks };
        sample.numbering_row =
            sample.rows().skip(1).take(12).find(|&row| sample.numbers_columns(row));
        if let Some(row) = sample.numbering_row {
            sample.looks[row - window.rows.start].clear();
        }
        sample
    }

    pub fn rows(&self) -> Range<usize> {
        self.window.rows.clone()
    }

    pub fn rows_from(&self, first: usize) -> Range<usize> {
        first..self.window.rows.end
    }

    pub fn columns(&self) -> Range<usize> {
        self.window.columns.clone()
    }

    pub fn looks(&self, row: usize) -> &[CellLook] {
        self.looks.get(row.wrapping_sub(self.window.rows.start)).map_or(&[], Vec::as_slice)
    }

    pub fn look(&self, row: usize, column: usize) -> CellLook {
        let column = column.wrapping_sub(self.window.columns.start);
        self.looks(row).get(column).copied().unwrap_or(CellLook::Gap)
    }

    /// How many of a column's cells from row `first` on pass the test.
    pub fn count(&self, first: usize, column: usize, test: impl Fn(CellLook) -> bool) -> usize {
        self.rows_from(first).filter(|&row| test(self.look(row, column))).count()
    }

    /// Whether at least half of those that hold anything do.
    pub fn mostly(&self, first: usize, column: usize, test: impl Fn(CellLook) -> bool) -> bool {
        let passed = self.count(first, column, test);
        passed > 0 && passed * 2 >= self.count(first, column, CellLook::is_filled)
    }

    /// The whole numbers in a column.
    pub fn integers(&self, first: usize, column: usize) -> Vec<u32> {
        let cells = self.rows_from(first).map(|row| self.grid.cell(row, column));
        cells.filter_map(|cell| cell.trim_end_matches('.').parse().ok()).collect()
    }

    /// Whether the column counts every row, from 0 or from 1.
    pub fn counts_rows(&self, first: usize, column: usize) -> bool {
        let numbers = self.integers(first, column);
        numbers.first().is_some_and(|&start| start <= 1)
            && numbers.len() == self.count(first, column, CellLook::is_number)
            && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    }

    fn numbers_columns(&self, row: usize) -> bool {
        let mut cells = self.window.filled(self.grid, row).zip(1_usize..);
        if self.looks(row - 1).contains(&CellLook::Number)
            || !self.looks(row - 1).contains(&CellLook::Text)
            || !cells.all(|((_, cell), number)| cell.parse() == Ok(number))
        {
            return false;
        }
        let filled: Vec<(usize, &str)> = self.window.filled(self.grid, row).collect();
        let Some(&(left, _)) = filled.first().filter(|_| self.rows().contains(&(row + 1))) else {
            return false;
        };
        // In a narrow table, `1 2` may just as well be an hour and its value.
        let is_headed = self.look(row - 1, left) == CellLook::Text;
        let could_go_on = ["1", "2"].contains(&self.grid.cell(row + 1, left));
        match self.look(row + 1, left) {
            CellLook::Number => {
                is_headed && (filled.len() > 3 || filled.len() == 3 && !could_go_on)
            }
            look => is_headed && look.is_filled() && filled.len() > 1,
        }
    }
}
