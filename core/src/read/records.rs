//! Tables with several rows for each hour and named columns, such as schedules by customer and orders by member.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::account::Account;
use super::fault::Fault;
use super::layout::Layout;
use super::pass::{Findings, Job, Pass};
use super::timeline::Contents;
use super::values::Content;
use super::{Document, Field, Reading, words};
use crate::message::{Place, Problem};
use crate::table::Cell;
use crate::time::{HOUR, Instant};

/// One row. Its cells are in the order of the role's fields.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub start: Instant,
    pub end: Instant,
    pub place: Place,
    pub cells: Vec<Cell>,
}

impl Record {
    pub fn text(&self, field: usize) -> &str {
        if let Some(Cell::Text(text)) = self.cells.get(field) { text } else { "" }
    }

    pub fn number(&self, field: usize) -> Option<Decimal> {
        self.cells.get(field)?.number()
    }

    /// Whether the row is about exactly one hour of the clock.
    pub fn is_hourly(&self) -> bool {
        self.start == self.start.hour_start() && self.end == self.start.plus(HOUR)
    }
}

/// The column of each field. Optional fields choose first, since `Bid MWh` must not be taken for the volume.
pub(super) fn field_columns(layout: &Layout, fields: &[Field]) -> Vec<Option<usize>> {
    let mut columns = vec![None; fields.len()];
    for (index, field) in fields
        .iter()
        .enumerate()
        .filter(|field| !field.1.required)
        .chain(fields.iter().enumerate().filter(|field| field.1.required))
    {
        let headed = |word: &&str| {
            let fits = |&column: &usize| {
                !columns.contains(&Some(column)) && words::has(layout.heading(column), &[word])
            };
            (0..layout.headings.len())
                .filter(fits)
                .min_by_key(|&column| layout.heading(column).len())
        };
        columns[index] = field.words.iter().find_map(headed);
    }
    if layout.heading_row.is_none() {
        // Without headings, the required columns follow the time in their usual order.
        let first = layout.axis.columns().into_iter().max().map_or(0, |last| last + 1);
        let required = fields.iter().zip(&mut columns).filter(|(field, _)| field.required);
        required.zip(first..).for_each(|((_, column), position)| *column = Some(position));
    }
    columns
}

pub(super) fn read(documents: &[&Document], fields: &[Field], job: &Job<'_>) -> Reading {
    let (mut findings, mut records, mut accounts) = (Findings::default(), Vec::new(), Vec::new());
    for document in documents {
        let first = records.len();
        if document.choices.is_empty() {
            findings.stop(Problem::new(Place::file(&document.name), Fault::NoValues));
        }
        for sheet in &document.sheets {
            let Some(layout) = &sheet.layout else { continue };
            Pass { file: &document.name, grid: &sheet.grid, layout, job, findings: &mut findings }
                .read_records(fields, &mut records);
        }
        let periods = records[first..].iter().map(|record| (record.start, record.end));
        let mut account = Account::new(document, None, String::new(), periods, &mut findings);
        account.choices.clear();
        account.add_preview(document, findings.problems());
        accounts.push(account);
    }
    Reading { records, accounts, problems: findings.into_problems(), ..Reading::default() }
}

impl Pass<'_> {
    fn read_records(&mut self, fields: &[Field], records: &mut Vec<Record>) {
        let (grid, layout) = (self.grid, self.layout);
        let columns = field_columns(layout, fields);
        let required = || fields.iter().zip(&columns).filter(|(field, _)| field.required);
        if required().any(|(_, column)| column.is_none()) || !layout.has_times() {
            let needed = required()
                .fold("Start".to_owned(), |names, (field, _)| format!("{names}, {}", field.name));
            let absent =
                required().filter(|(_, column)| column.is_none()).map(|(field, _)| field.name);
            for name in absent.chain((!layout.has_times()).then_some("Start")) {
                self.refuse(
                    layout.heading_row.unwrap_or(0),
                    None,
                    Fault::NoSuchField { name, needed: needed.clone() },
                );
            }
            return;
        }
        let numeric: Vec<usize> = fields
            .iter()
            .zip(&columns)
            .filter_map(|(field, column)| column.filter(|_| field.numeric))
            .collect();
        let slots = self.slots(&numeric, &|_| true);
        let mut rows = vec![Vec::new(); slots.len()];
        for (field, &column) in fields.iter().zip(&columns) {
            let places: Vec<(usize, usize)> =
                slots.iter().filter_map(|slot| Some((slot.row as usize, column?))).collect();
            let numbers =
                if field.numeric { self.numbers(places.iter().copied()) } else { Vec::new() };
            for (index, cells) in rows.iter_mut().enumerate() {
                let text = places.get(index).map_or("", |&(row, column)| grid.cell(row, column));
                let cell = match numbers.get(index) {
                    Some(Content::Value(value)) => Cell::Number(*value),
                    None if !text.is_empty() => text.into(),
                    _ => Cell::Empty,
                };
                if field.required
                    && cell == Cell::Empty
                    && numbers.get(index) != Some(&Content::Unread)
                {
                    self.refuse(
                        slots[index].row as usize,
                        column,
                        Fault::EmptyField { name: field.name },
                    );
                }
                cells.push(cell);
            }
        }
        let identity = |slot: usize| {
            fields
                .iter()
                .zip(&rows[slot])
                .filter(|(field, _)| field.identifies)
                .map(|(_, cell)| format!("{cell}\n"))
                .collect()
        };
        let mut spans = self.spans(&slots, &Contents { is_filled: &|_| true, group: &identity });
        self.close(&mut spans, &slots);
        records.extend(spans.into_iter().filter_map(|span| {
            let place = grid.place(self.file, slots[span.slot].row as usize, None);
            Some(Record {
                start: span.start,
                end: span.end?,
                place,
                cells: std::mem::take(&mut rows[span.slot]),
            })
        }));
    }
}
