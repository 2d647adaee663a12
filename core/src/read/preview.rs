//! A corner of a table, with the part that each column plays.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::document::Understood;
use super::meaning::table::{FoundTable, Part};
use crate::message::{Place, Problems};
use crate::order::Gather;

const ROWS: usize = 4;
const COLUMNS: usize = 6;
const MARKED_PLACES: usize = 8;

/// The first rows, and the rows that have problems.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub sheet: Option<String>,
    /// Counted from 1.
    pub columns: Vec<u32>,
    /// What each of those is for, in a word or two.
    pub parts: Vec<String>,
    /// The columns that the times and values were read from.
    pub used: Vec<u32>,
    /// Each row's number and cells.
    pub rows: Vec<(u32, Vec<String>)>,
    /// The position of its table in the file.
    pub table: usize,
}

impl Preview {
    pub(super) fn choose(
        &mut self,
        index: usize,
        table: &FoundTable,
        values: impl Iterator<Item = usize>,
    ) {
        let used =
            table.playing(Part::Time).into_iter().chain(values).chain(table.playing(Part::Label));
        self.used = used.map(|column| column as u32 + 1).collect();
        self.table = index;
    }

    pub(super) fn fill(&mut self, file: &Understood<'_>, problems: &Problems) {
        let all = problems.0.iter().flat_map(|problem| problem.places());
        let mut places: Vec<&Place> = all
            .filter(|place| place.file.as_deref() == Some(file.name) && place.row.is_some())
            .collect();
        if let Some(first) = places.first() {
            self.sheet.clone_from(&first.sheet);
        }
        places.retain(|place| place.sheet == self.sheet);
        places.truncate(MARKED_PLACES);
        let tables = &file.meaning.tables;
        let is_shown = |table: &&FoundTable| file.grids[table.sheet].name == self.sheet;
        let table =
            tables.get(self.table).filter(is_shown).or_else(|| tables.iter().find(is_shown));
        let Some(grid) = file.grids.get(table.map_or(0, |table| table.sheet)) else { return };
        let first = table.map_or(0, |table| table.first_row);
        let mut rows: BTreeSet<usize> = (first..grid.len().min(first + ROWS)).gather();
        rows.extend(table.into_iter().flat_map(|table| table.heading_rows.clone()));
        rows.extend(
            places.iter().filter_map(|place| {
                (0..grid.len()).find(|&row| Some(grid.number(row)) == place.row)
            }),
        );
        let marked = places.iter().filter_map(|place| place.column);
        let mut columns: BTreeSet<u32> =
            marked.chain(self.used.iter().copied().take(COLUMNS)).gather();
        let width = rows.iter().map(|&row| grid.width(row)).max().unwrap_or(0);
        for column in 1..=width.min(COLUMNS) as u32 {
            if columns.len() < COLUMNS {
                columns.insert(column);
            }
        }
        let cell = |row: usize, column: u32| {
            grid.cell(row, column as usize - 1).chars().take(60).collect()
        };
        let cells = |row: usize| columns.iter().map(|&column| cell(row, column)).collect();
        self.rows = rows.into_iter().map(|row| (grid.number(row), cells(row))).collect();
        let part = |&column: &u32| match table.map(|table| table.column(column as usize - 1)) {
            Some(own)
                if own.part == Part::Value
                    && own.when.is_none()
                    && !self.used.contains(&column) =>
            {
                "Other series"
            }
            Some(own) => own.part.describe(),
            None => "",
        };
        self.parts = columns.iter().map(part).map(str::to_owned).collect();
        self.columns = columns.into_iter().collect();
    }
}
