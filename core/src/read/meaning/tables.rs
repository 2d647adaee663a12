//! Finds the tables of one grid.

use super::axis::Finder;
use super::sample::Sample;
use super::table::{Column, FoundTable, HourFrom, Part, Window};
use super::{across, bounds, captions, columns, dating, headings};
use crate::order::Ordered;
use crate::read::grid::Grid;
use crate::read::request::Hints;
use crate::read::text::vocabulary::Term;

/// Past this many tables on one sheet, a further title is a question and no longer a new table.
const MOST_TABLES: usize = 1000;
const MAX_COLUMNS: usize = 16_384;

pub struct TableSearch<'a> {
    pub file: &'a str,
    pub sheet: usize,
    pub grid: &'a Grid,
    pub hints: &'a Hints,
}

impl TableSearch<'_> {
    /// The tables that have values.
    pub fn tables(&self) -> Vec<FoundTable> {
        let whole = Window { rows: 0..self.grid.len(), columns: 0..MAX_COLUMNS };
        let sample = Sample::new(self.grid, &whole);
        let Some(table) = self.outline(&sample, &whole, None) else { return Vec::new() };
        let finder = Finder { sample: &sample, table: &table, hints: self.hints };
        let may_have_blocks = !self.grid.derived && !table.axis.runs_across();
        let mut tables = Vec::new();
        match may_have_blocks.then(|| bounds::blocks(&finder)).flatten() {
            None => self.sections(sample, table, &mut tables),
            Some(blocks) => {
                for columns in blocks.into_iter().take(MOST_TABLES) {
                    let window = Window { columns, ..whole.clone() };
                    let sample = Sample::new(self.grid, &window);
                    if let Some(table) = self.outline(&sample, &window, None) {
                        self.sections(sample, table, &mut tables);
                    }
                }
            }
        }
        tables.retain(|table| !table.playing(Part::Value).is_empty());
        tables
    }

    /// Completes a table, and those that stand under it.
    fn sections<'a>(
        &'a self,
        mut sample: Sample<'a>,
        mut table: FoundTable,
        tables: &mut Vec<FoundTable>,
    ) {
        while !self.grid.derived && tables.len() < MOST_TABLES {
            let Some(start) = bounds::next_section(self.grid, &table) else { break };
            let rest = Window { rows: start..table.window.rows.end, ..table.window.clone() };
            let rest_sample = Sample::new(self.grid, &rest);
            let Some(next) = self.outline(&rest_sample, &rest, Some(&table)) else { break };
            table.window.rows.end = start;
            tables.push(self.completed(&Sample::new(self.grid, &table.window), table));
            (sample, table) = (rest_sample, next);
        }
        tables.push(self.completed(&sample, table));
    }

    /// A table with its headings and its time axis. Without headings, it has those of the table
    /// `above`.
    fn outline(
        &self,
        sample: &Sample<'_>,
        window: &Window,
        above: Option<&FoundTable>,
    ) -> Option<FoundTable> {
        let headed = (!self.grid.derived).then(|| across::find(sample, self.hints)).flatten();
        let first_row = match &headed {
            Some(found) => found.heading_row + 1,
            None if self.grid.derived => 1,
            None => headings::first_data_row(sample)?,
        };
        if first_row >= window.rows.end {
            return None;
        }
        let mut table = FoundTable::new(self.sheet, window.clone(), first_row);
        headings::read(sample, &mut table);
        if let Some(found) = headed {
            table.axis = found.axis;
            table.doubts.extend(found.doubt);
            for (column, when) in found.times {
                table.columns[column].when = Some(when);
            }
            return Some(table);
        }
        if let Some(above) = above.filter(|_| table.heading_rows.is_empty()) {
            for (column, known) in table.columns.iter_mut().zip(&above.columns) {
                *column = Column { part: Part::Empty, ..known.clone() };
            }
            table.axis = above.axis;
            return Some(table);
        }
        let (axis, doubt) = Finder { sample, table: &table, hints: self.hints }.axis();
        table.axis = axis;
        table.doubts.extend(doubt);
        Some(table)
    }

    fn completed(&self, sample: &Sample<'_>, mut table: FoundTable) -> FoundTable {
        captions::gather(self.grid, &mut table, self.hints);
        dating::date(self.grid, self.file, &mut table, self.hints);
        columns::sort(sample, &mut table, self.hints);
        table.captions.order_by(|caption| caption.position);
        table.publisher = captions::publisher(sample, &table);
        if matches!(table.axis.hour, HourFrom::Sheet(_)) {
            keep_node_prices(&mut table);
        }
        table
    }
}

/// ATS describes each node in several columns. Its number and name label it, and only its price is
/// a series.
fn keep_node_prices(table: &mut FoundTable) {
    let node = table.columns.iter().position(|column| column.phrase.has_word("номер")).unwrap_or(0);
    for (index, column) in table.columns.iter_mut().enumerate() {
        column.part = match column.part {
            _ if index == node => Part::Label,
            Part::Label | Part::Detail
                if column.phrase.has(Term::Code) && column.phrase.has(Term::Node) =>
            {
                Part::Label
            }
            _ if column.phrase.has(Term::Price) && column.phrase.has_word("равновесная") => {
                Part::Value
            }
            Part::Label | Part::Value => Part::Detail,
            other => other,
        };
    }
}
