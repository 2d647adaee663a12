//! What can go wrong only with energy, since its values add up.

use rust_decimal::Decimal;

use super::sighting::Run;
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::pass::Pass;
use crate::read::text::amount;
use crate::read::text::number::Parsed;
use crate::read::text::phrase::Phrase;
use crate::read::text::unit::Unit;
use crate::read::text::vocabulary::Term;
use crate::time::HOUR;

/// A merged cell in MW holds for each of its times. One in MWh may as well be their sum.
pub fn ask_about_merged_cells(pass: &mut Pass<'_>, run: &Run, unit: Option<Unit>) {
    let grid = pass.grid;
    if grid.merged_numbers.is_empty() || pass.request.options.unit.or(unit) == Some(Unit::Mw) {
        return;
    }
    for sighting in run.sightings.iter().filter(|sighting| !sighting.point.value.is_zero()) {
        let (row, column) = (sighting.origin.row as usize, sighting.origin.column as usize);
        if grid.merged_numbers.contains(&(grid.number(row), column)) {
            let fault = Fault::MergedEnergy { text: quoted(grid.cell(row, column)) };
            let answers = [("MW", "Yes: the values are MW")];
            pass.findings.ask(fault, pass.place(row, Some(column)), "unit", &answers);
        }
    }
}

/// Notes a table's only total if the hours above it add up to something else, as when rows were
/// lost in copying.
pub fn compare_with_total(pass: &mut Pass<'_>, run: &Run, column: usize) {
    let (grid, table) = (pass.grid, pass.table);
    let is_sum = |row: &usize| {
        table.is_total(grid, *row) && Phrase::of(&table.window.line(grid, *row)).has(Term::Sum)
    };
    let Some(row) = table.rows().rev().take(5).find(is_sum) else { return };
    let Parsed::Value(total, _) = amount::parse(grid.cell(row, column)).number else { return };
    let points = || run.sightings.iter().map(|sighting| &sighting.point);
    if points().any(|point| point.seconds() != HOUR) || table.rows().filter(is_sum).count() > 1 {
        return;
    }
    let sum: Decimal = points().map(|point| point.value).sum();
    if (sum - total).abs() >= Decimal::ONE {
        let number = grid.number(row);
        pass.findings
            .note(&format!("The total in row {number} is {total}, but the hours add up to {sum}."));
    }
}
