//! Reads cells as numbers. Those of one series share one decimal mark and one unit.

use rust_decimal::Decimal;

use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::meaning::table::Part;
use crate::read::pass::Pass;
use crate::read::text::amount::{self, UNCALCULATED};
use crate::read::text::number::{Mark, Parsed};
use crate::read::text::unit::Unit;

/// What a cell holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Content {
    Value(Decimal),
    Gap,
    /// Reported as a problem.
    Unread,
}

impl Content {
    /// Whether it is anything but a gap or 0.
    pub fn counts(self) -> bool {
        match self {
            Self::Value(value) => !value.is_zero(),
            Self::Gap => false,
            Self::Unread => true,
        }
    }
}

/// A cell's row and column.
pub type At = (usize, usize);

pub struct Numbers {
    pub contents: Vec<Content>,
    /// The unit that the cells themselves give, and the first that does.
    pub unit: Option<(Unit, At)>,
}

/// Which marks the cells prove to be the decimal one.
#[derive(Clone, Copy, Default, PartialEq)]
struct MarksSeen {
    point: bool,
    comma: bool,
}

pub fn read(pass: &mut Pass<'_>, cells: impl Iterator<Item = At> + Clone) -> Numbers {
    let grid = pass.grid;
    let allowed = pass.request.role.quantity.range();
    let range = allowed.text;
    let mut numbers = Numbers { contents: Vec::with_capacity(cells.size_hint().0), unit: None };
    // By the mark that is seen: the decimal mark, once that has been looked for.
    let mut decided: [Option<Option<Mark>>; 2] = [None, None];
    for (row, column) in cells.clone() {
        let cell = grid.cell(row, column);
        let amount = amount::parse(cell);
        let value = match amount.number {
            Parsed::Gap => Ok(Content::Gap),
            Parsed::Invalid if cell == UNCALCULATED => Err(Fault::Uncalculated),
            Parsed::Invalid => Err(Fault::NotANumber { text: quoted(cell) }),
            Parsed::TooLarge => Err(Fault::OutOfRange { text: quoted(cell), range }),
            Parsed::Value(value, _) => Ok(Content::Value(value)),
            // The user need not write numbers as the file does.
            Parsed::Either(..) if grid.is_edited(row, column) => {
                Err(Fault::UnclearAddition { text: quoted(cell) })
            }
            Parsed::Either(value, seen) => {
                let find = || decimal_mark(pass, proof(grid, cells.clone()), seen, (row, column));
                Ok(match *decided[seen as usize].get_or_insert_with(find) {
                    Some(mark) if mark == seen => Content::Value(value),
                    Some(_) => Content::Value((value * Decimal::ONE_THOUSAND).normalize()),
                    None => Content::Unread,
                })
            }
        };
        let is_other_unit = amount
            .unit
            .is_some_and(|unit| numbers.unit.get_or_insert((unit, (row, column))).0 != unit);
        let checked = match value {
            Ok(_) if is_other_unit => Err(Fault::MixedUnits { text: quoted(cell) }),
            Ok(Content::Value(value)) if !allowed.contains(value) => {
                Err(Fault::OutOfRange { text: quoted(cell), range })
            }
            other => other,
        };
        numbers.contents.push(checked.unwrap_or_else(|fault| {
            pass.refuse(row, Some(column), fault);
            Content::Unread
        }));
    }
    numbers
}

/// Only the file's own cells prove how it writes numbers.
fn proof(grid: &Grid, cells: impl Iterator<Item = At>) -> MarksSeen {
    let mut proof = MarksSeen::default();
    for (row, column) in cells.filter(|&(row, column)| !grid.is_edited(row, column)) {
        match amount::parse(grid.cell(row, column)).number {
            Parsed::Value(_, Some(Mark::Point)) => proof.point = true,
            Parsed::Value(_, Some(Mark::Comma)) => proof.comma = true,
            _ => {}
        }
    }
    proof
}

/// The decimal mark for a number like `1,234`: by its column, then by the rest of the table, else
/// by asking.
fn decimal_mark(
    pass: &mut Pass<'_>,
    own: MarksSeen,
    seen: Mark,
    (row, column): At,
) -> Option<Mark> {
    let (grid, table, chosen) = (pass.grid, pass.table, pass.request.options.decimal);
    // A workbook's own numbers always have a point, and prove nothing about a cell that was typed
    // as text.
    let is_workbook = grid.decimal_point && !grid.is_comma_separated();
    let is_typed = grid.typed_columns.contains(&column);
    let mut found = own;
    if found == MarksSeen::default() && !(is_workbook && is_typed) {
        let values = table.playing(Part::Value);
        let rows = table.rows().take(5000);
        found = proof(grid, rows.flat_map(|row| values.iter().map(move |&column| (row, column))));
    }
    let mark = match (found.point, found.comma) {
        _ if is_workbook && !is_typed && seen == Mark::Point => Some(Mark::Point),
        (true, false) if !is_workbook || seen == Mark::Point => Some(Mark::Point),
        (false, true) => Some(Mark::Comma),
        (_, true) if is_workbook && seen == Mark::Comma => Some(Mark::Comma),
        (false, false) if grid.is_comma_separated() && seen == Mark::Point => {
            chosen.or(Some(Mark::Point))
        }
        _ => chosen,
    };
    if mark.is_none() {
        let text = grid.cell(row, column);
        let as_decimal = format!("Decimal mark: {}", text.replace(',', "."));
        let as_thousands = format!("Thousands: {}", text.replace([',', '.'], ""));
        let [same, other] =
            if seen == Mark::Comma { ["comma", "point"] } else { ["point", "comma"] };
        let (fault, place) =
            (Fault::WhichDecimal { text: quoted(text) }, pass.place(row, Some(column)));
        pass.findings.ask(fault, place, "decimal", &[(same, &as_decimal), (other, &as_thousands)]);
    }
    mark
}
