//! A table of results. The page, the terminal, CSV and xlsx all show the same ones.

use std::fmt;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::units::{Eur, EurPerMwh, Mw, Mwh, Rub, RubPerEur, RubPerMwh, grouped, packed, signed};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    Empty,
    /// Always text, whatever it starts with.
    Text(String),
    /// Shown with the decimals it has.
    Number(#[serde(with = "packed")] Decimal),
    /// A number shown with its sign.
    Change(#[serde(with = "packed")] Decimal),
    /// A spreadsheet formula written by Tieline, and the value that it gives.
    Formula(String, #[serde(with = "packed")] Decimal),
}

impl Cell {
    pub fn number(&self) -> Option<Decimal> {
        match self {
            Self::Number(value) | Self::Change(value) | Self::Formula(_, value) => Some(*value),
            Self::Empty | Self::Text(_) => None,
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Change(value) => f.write_str(&signed(*value)),
            Self::Number(value) | Self::Formula(_, value) => f.write_str(&grouped(*value)),
        }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

macro_rules! cell_from_units {
    ($($unit:ty),*) => {$(
        impl From<$unit> for Cell {
            fn from(value: $unit) -> Self {
                Self::Number(value.shown())
            }
        }
    )*};
}

cell_from_units!(Eur, Rub, Mwh, Mw, EurPerMwh, RubPerMwh, RubPerEur);

impl From<Decimal> for Cell {
    fn from(value: Decimal) -> Self {
        Self::Number(value)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count.into())
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// A row from anything that converts to cells.
#[macro_export]
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($crate::table::Cell::from($cell)),*] };
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// The rows that are totals.
    pub totals: Vec<usize>,
}

impl Table {
    pub fn new(title: &str, columns: &[&str]) -> Self {
        Self {
            title: title.to_owned(),
            columns: columns.iter().map(|&name| name.to_owned()).collect(),
            ..Self::default()
        }
    }

    pub fn with(mut self, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        self.rows.extend(rows);
        self
    }

    pub fn push(&mut self, row: Vec<Cell>) {
        self.rows.push(row);
    }

    pub fn push_total(&mut self, row: Vec<Cell>) {
        self.totals.push(self.rows.len());
        self.rows.push(row);
    }

    /// Whether the column holds numbers, and so is set flush right.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row.get(column).and_then(Cell::number).is_some())
    }

    /// The table without the columns that are empty in every row.
    pub fn without_empty_columns(mut self) -> Self {
        for column in (1..self.columns.len()).rev() {
            if self.rows.iter().all(|row| row.get(column).is_none_or(|cell| *cell == Cell::Empty)) {
                self.columns.remove(column);
                self.rows
                    .iter_mut()
                    .filter(|row| column < row.len())
                    .for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plain = |cell: &Cell| cell.to_string().replace(char::is_control, " ");
        let mut lines = vec![self.columns.clone()];
        lines.extend(self.rows.iter().map(|row| row.iter().map(plain).collect()));
        let width = |column: usize| {
            lines.iter().filter_map(|line| line.get(column)).map(|text| text.chars().count()).max()
        };
        let layout: Vec<(usize, bool)> = (0..self.columns.len())
            .map(|column| (width(column).unwrap_or(0).min(200), self.is_numeric(column)))
            .collect();
        writeln!(f, "{}", self.title)?;
        for line in &lines {
            let cells = line.iter().zip(&layout).map(|(text, &(width, numeric))| {
                if numeric { format!("  {text:>width$}") } else { format!("  {text:<width$}") }
            });
            writeln!(f, "{}", cells.collect::<String>().trim_end())?;
        }
        Ok(())
    }
}
