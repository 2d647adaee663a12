//! Tables with several rows for each hour and named columns, such as schedules by customer and
//! orders by member.

use std::collections::HashMap;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::cells::{self, Content};
use super::checks::withdrawal;
use super::combine::REPEAT_ANSWERS;
use super::fields::{self, Found};
use super::record_signs;
use crate::message::{Place, quoted};
use crate::read::account::{Account, Used};
use crate::read::document::Understood;
use crate::read::fault::Fault;
use crate::read::meaning::table::{CaptionPosition, FoundTable, Part};
use crate::read::pass::{Findings, Pass, Request};
use crate::read::role::Field;
use crate::read::text::unit::Unit;
use crate::read::times::{self, Contents, TimedCell};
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

pub fn read(
    files: &[Understood<'_>],
    fields: &[Field],
    request: &Request<'_>,
    findings: &mut Findings,
) -> (Vec<Record>, Vec<Account>) {
    let (mut records, mut accounts) = (Vec::new(), Vec::new());
    for file in files {
        let (first, mut used) = (records.len(), Used::default());
        if file.meaning.tables.is_empty() {
            findings.refuse(Fault::NoValues, || Place::file(file.name));
        }
        for (index, table) in file.meaning.tables.iter().enumerate() {
            let found = fields::find(table, fields);
            let columns = found.iter().flat_map(|found| [found.column, found.outward]).flatten();
            used.columns.extend(columns.clone().map(|column| (index, column)));
            used.name =
                columns.map(|column| table.column_name(column)).collect::<Vec<_>>().join(", ");
            let mut reader =
                TableReader { pass: Pass::new(file, table, request, findings), fields, found };
            refuse_if_withdrawn(&mut reader.pass);
            if reader.has_all_fields() {
                records.extend(reader.records());
            }
        }
        let mut account = Account::new(file, &used, std::mem::take(&mut findings.file));
        account.cover(records[first..].iter().map(|record| (record.start, record.end)));
        account.choices.clear();
        accounts.push(account);
    }
    (records, accounts)
}

fn refuse_if_withdrawn(pass: &mut Pass<'_>) {
    if let Some(caption) = withdrawal(pass.table.captions.iter()) {
        pass.object(Fault::Withdrawn { text: quoted(&caption.text) });
    }
}

struct TableReader<'a> {
    pass: Pass<'a>,
    fields: &'a [Field],
    found: Vec<Found>,
}

impl TableReader<'_> {
    fn has_all_fields(&mut self) -> bool {
        let (table, top) = (self.pass.table, self.pass.table.heading_row().unwrap_or(0));
        let required = self.fields.iter().zip(&self.found).filter(|(field, _)| field.required);
        let names: Vec<&str> = required.clone().map(|(field, _)| field.name).collect();
        let mut absent: Vec<&'static str> = required
            .filter(|(_, found)| found.column.is_none())
            .map(|(field, _)| field.name)
            .collect();
        absent.extend((!table.has_times() || table.axis.runs_across()).then_some("Start"));
        for &name in &absent {
            self.pass.refuse(
                top,
                None,
                Fault::NoSuchField { name, needed: format!("Start, {}", names.join(", ")) },
            );
        }
        for (field, found) in self.fields.iter().zip(&self.found) {
            if let (Some(column), Some(rival)) = (found.column, found.rival) {
                let [first, second] = [column, rival].map(|column| table.column_name(column));
                let (fault, place) = (
                    Fault::WhichField { name: field.name, first, second },
                    self.pass.place(top, Some(rival)),
                );
                self.pass.offer_to_ignore(
                    fault,
                    place,
                    &[column, rival].map(FoundTable::column_id),
                );
            }
        }
        absent.is_empty()
    }

    fn records(&mut self) -> Vec<Record> {
        let numeric = self.fields.iter().zip(&self.found).filter(|(field, _)| field.numeric);
        let numeric: Vec<usize> =
            numeric.flat_map(|(_, found)| [found.column, found.outward]).flatten().collect();
        let slots = times::slots(&mut self.pass, &numeric, &|_| true);
        let mut rows = vec![Vec::new(); slots.len()];
        for index in 0..self.fields.len() {
            for (row, cell) in rows.iter_mut().zip(self.field_cells(index, &slots)) {
                row.push(cell);
            }
        }
        record_signs::apply(&mut self.pass, self.fields, &self.found, &slots, &mut rows);
        let counts = |slot: usize| {
            rows[slot].iter().filter_map(Cell::number).any(|number| !number.is_zero())
        };
        let identities: Vec<String> = rows.iter().map(|row| self.identity(row)).collect();
        let contents = Contents {
            is_filled: &|_| true,
            counts: &counts,
            group: &|slot| identities[slot].clone(),
        };
        let spans = times::spans(&mut self.pass, &slots, &contents);
        let (mut records, mut seen) = (Vec::<Record>::new(), HashMap::new());
        for span in spans {
            let (row, Some(end)) = (slots[span.slot].row as usize, span.end) else { continue };
            let cells = std::mem::take(&mut rows[span.slot]);
            let record =
                Record { start: span.start, end, place: self.pass.place(row, None), cells };
            let is_outward =
                self.volumes(&record.cells).next().is_some_and(|volume| volume < Decimal::ZERO);
            let (earlier, earlier_row) = *seen
                .entry((span.start, &identities[span.slot], is_outward))
                .or_insert((records.len(), row));
            if earlier == records.len()
                || !self.is_added(&mut records[earlier], earlier_row, &record, row)
            {
                records.push(record);
            }
        }
        records
    }

    fn identity(&self, cells: &[Cell]) -> String {
        let identifying = self.fields.iter().zip(cells).filter(|(field, _)| field.identifies);
        identifying.map(|(_, cell)| format!("{cell}\n")).collect()
    }

    fn volumes<'b>(&'b self, cells: &'b [Cell]) -> impl Iterator<Item = Decimal> + 'b {
        let volumes = self.fields.iter().zip(cells).filter(|(field, _)| fields::is_volume(field));
        volumes.filter_map(|(_, cell)| cell.number())
    }

    /// Two rows that agree in every field but differ elsewhere may be two trades.
    fn is_added(
        &mut self,
        earlier: &mut Record,
        earlier_row: usize,
        record: &Record,
        row: usize,
    ) -> bool {
        let (grid, table) = (self.pass.grid, self.pass.table);
        let differs = (0..table.columns.len()).any(|column| {
            let is_telling = !matches!(table.column(column).part, Part::Time | Part::Ignored);
            is_telling
                && !fields::is_field(&self.found, column)
                && grid.cell(row, column) != grid.cell(earlier_row, column)
        });
        match self.pass.request.options.adds_repeats {
            Some(true) => {
                for ((field, sum), cell) in
                    self.fields.iter().zip(&mut earlier.cells).zip(&record.cells)
                {
                    if let Some(more) = cell.number().filter(|_| fields::is_volume(field)) {
                        *sum = Cell::Number(sum.number().unwrap_or_default() + more);
                    }
                }
                self.pass.findings.note("Rows for the same time are added up.");
                return true;
            }
            None if differs => {
                let fault = Fault::Repeated {
                    time: quoted(&self.pass.time_text(row)),
                    other: earlier.place.to_string(),
                };
                self.pass.findings.ask(fault, record.place.clone(), "repeats", &REPEAT_ANSWERS);
            }
            _ => {}
        }
        false
    }

    /// One field's cell for each slot.
    fn field_cells(&mut self, index: usize, slots: &[TimedCell]) -> Vec<Cell> {
        let (field, found, grid) = (&self.fields[index], self.found[index], self.pass.grid);
        let Some(column) = found.column else { return vec![Cell::Empty; slots.len()] };
        let mut numbers = |column: usize| self.numbers(field, column, slots);
        let (inward, outward) =
            (field.numeric.then(|| numbers(column)), found.outward.map(numbers));
        let mut cells = Vec::new();
        for (position, slot) in slots.iter().enumerate() {
            let (row, content) = (slot.row as usize, inward.as_ref().map(|all| all[position]));
            let cell = match (content, outward.as_ref().map(|all| all[position])) {
                (Some(Content::Value(plus)), Some(Content::Value(minus))) => {
                    Cell::Number(plus - minus.abs())
                }
                (Some(Content::Value(value)), _) => Cell::Number(value),
                (_, Some(Content::Value(minus))) if grid.cell(row, column).is_empty() => {
                    Cell::Number(Decimal::ZERO - minus.abs())
                }
                (None, _) if !grid.cell(row, column).is_empty() => grid.cell(row, column).into(),
                _ => Cell::Empty,
            };
            if field.required && cell == Cell::Empty && content != Some(Content::Unread) {
                self.pass.refuse(row, Some(column), Fault::EmptyField { name: field.name });
            }
            cells.push(cell);
        }
        cells
    }

    /// A column's numbers, with its unit checked wherever the table gives it.
    fn numbers(&mut self, field: &Field, column: usize, slots: &[TimedCell]) -> Vec<Content> {
        let (grid, table) = (self.pass.grid, self.pass.table);
        let numbers =
            cells::read(&mut self.pass, slots.iter().map(|slot| (slot.row as usize, column)));
        let (accepted, wanted): (&[Unit], _) = if fields::is_price(field) {
            (&[Unit::Euros], "EUR/MWh")
        } else {
            (&[Unit::Mw, Unit::Mwh], "MWh")
        };
        let mut texts = vec![table.heading(column)];
        texts.extend(numbers.unit.map(|(_, (row, column))| grid.cell(row, column)));
        let has_own = texts.iter().any(|text| Unit::of(text).is_some());
        let captions = table
            .captions
            .iter()
            .filter(|caption| !has_own || matches!(caption.position, CaptionPosition::Column(_)));
        let mut around: Vec<&str> =
            captions.flat_map(|caption| caption.text.split([';', ','])).collect();
        for label in table
            .playing(Part::Label)
            .into_iter()
            .filter(|&label| !fields::is_field(&self.found, label))
        {
            around.extend(slots.iter().map(|slot| grid.cell(slot.row as usize, label)));
            around.dedup();
        }
        let is_of_this_kind = |text: &&str| {
            Unit::of(text).is_some_and(|unit| unit.is_price() == fields::is_price(field))
        };
        texts.extend(around.into_iter().filter(is_of_this_kind));
        if let Some(text) =
            texts.iter().find(|text| Unit::of(text).is_some_and(|unit| !accepted.contains(&unit)))
        {
            let fault = Fault::WrongUnit { found: quoted(text), wanted };
            self.pass.refuse(table.heading_row().unwrap_or(0), Some(column), fault);
        }
        numbers.contents
    }
}
