//! Values without times fill the case's period: its hours, quarter-hours, days or months.

use super::conventions;
use super::slot::TimedCell;
use crate::read::fault::Fault;
use crate::read::pass::Pass;
use crate::read::request::Period;
use crate::read::role::Quantity;
use crate::read::text::amount;
use crate::read::text::number::Parsed;
use crate::read::text::phrase::Phrase;
use crate::read::text::stamp::{When, WrittenDay};
use crate::read::text::vocabulary::Term;
use crate::time::{Date, HOUR, Instant};

pub fn slots(
    pass: &mut Pass<'_>,
    columns: &[usize],
    is_wanted: &dyn Fn(usize) -> bool,
) -> Vec<TimedCell> {
    let (grid, first) = (pass.grid, pass.table.first_row);
    pass.findings.uses_period = true;
    let Some(period) = pass.request.period else {
        pass.refuse(first, None, Fault::NoTimes);
        return Vec::new();
    };
    let titled = pass.table.date.and_then(|day| day.date(false));
    if let Some(day) = titled.filter(|day| !(period.first..period.end).contains(day)) {
        let (title, period) = (day.month().name(), period.first.month().name());
        pass.refuse(first, None, Fault::OtherMonth { title, period });
        return Vec::new();
    }
    let Some(axes) = axes(pass, period) else { return Vec::new() };
    let rows = rows(pass, columns, is_wanted);
    let slot = |row: usize, when: When| TimedCell { row: row as u32, column: None, when };
    if let Some(axis) = axes.iter().find(|axis| axis.len() == rows.len()) {
        pass.findings.note("The values have no times, and fill the period in their order.");
        return rows.iter().zip(axis).map(|(&row, &when)| slot(row, when)).collect();
    }
    // Blank lines are either decoration or gaps: whichever makes the count right.
    let line = |row: usize| (grid.number(row) - grid.number(first)) as usize;
    let lines = rows.last().map_or(0, |&last| line(last) + 1);
    if let Some(axis) = axes.iter().find(|axis| axis.len() == lines) {
        pass.findings.note("The values have no times, and fill the period line by line.");
        return rows.iter().map(|&row| slot(row, axis[line(row)])).collect();
    }
    pass.refuse(first, None, Fault::BareCount { found: rows.len(), hours: axes[0].len() });
    Vec::new()
}

/// The ways to divide the period, hours first.
fn axes(pass: &mut Pass<'_>, period: Period) -> Option<Vec<Vec<When>>> {
    let zone = conventions::table_zone(pass, Some(period.zone))?;
    let (start, end) = (zone.midnight(period.first), zone.midnight(period.end));
    let by_step =
        |step: i64| (start.0..end.0).step_by(step as usize).map(|at| When::at(Instant(at)));
    let by_day = |day: Date| When { day: WrittenDay::of(day), ..When::default() };
    let mut axes = vec![by_step(HOUR).collect(), by_step(HOUR / 4).collect()];
    if pass.request.role.quantity == Quantity::Capacity {
        let days = period.first.until(period.end);
        axes.push(days.clone().map(by_day).collect());
        axes.push(days.filter(|day| day.day() == 1).map(by_day).collect());
    }
    Some(axes)
}

/// Without totals, and without the notes under the last value.
fn rows(pass: &mut Pass<'_>, columns: &[usize], is_wanted: &dyn Fn(usize) -> bool) -> Vec<usize> {
    let (grid, table) = (pass.grid, pass.table);
    let is_note = |row: usize| {
        let is_text = |cell: &str| {
            amount::parse(cell).number == Parsed::Invalid && cell.starts_with(char::is_alphabetic)
        };
        table.window.filled(grid, row).all(|(_, cell)| is_text(cell))
            && (columns.iter().all(|&c| grid.cell(row, c).is_empty())
                || table.window.line(grid, row).contains(' '))
    };
    let end = table.rows().rfind(|&row| !is_note(row)).map_or(0, |last| last + 1);
    let mut rows = Vec::new();
    for row in table.rows() {
        let is_total = |(_, cell): (usize, &str)| {
            cell.contains(char::is_alphabetic) && Phrase::of(cell).has(Term::Total)
        };
        if table.window.filled(grid, row).any(is_total) {
            pass.skip(row, "total");
        } else if row >= end {
            pass.skip(row, "note");
        } else if is_wanted(row) {
            rows.push(row);
        }
    }
    rows
}
