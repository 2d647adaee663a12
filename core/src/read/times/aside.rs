//! Rows whose time cannot be read. Each is a date, a heading, a total or a remark, or else a
//! problem.

use rust_decimal::Decimal;

use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::meaning::row_id;
use crate::read::meaning::table::{DayFrom, HourFrom, Part};
use crate::read::pass::Pass;
use crate::read::text::amount;
use crate::read::text::calendar::{self, Purpose};
use crate::read::text::number::Parsed;
use crate::read::text::phrase::Phrase;
use crate::read::text::stamp::{DateOrder, WrittenDay};
use crate::read::text::vocabulary::{Term, TermSet, group};

/// `column` is the one that cannot be read, and `values` are those that are wanted. Gives the day
/// that the row starts, if it does.
pub fn sort(
    pass: &mut Pass<'_>,
    row: usize,
    column: usize,
    values: &[usize],
) -> Option<WrittenDay> {
    let (grid, table) = (pass.grid, pass.table);
    let cell = grid.cell(row, column);
    let line = table.window.line(grid, row);
    if line.is_empty() {
        return None;
    }
    let has_values = values.iter().any(|&column| amount::is_number(grid.cell(row, column)));
    let is_like = |top: usize, column: usize| {
        grid.cell(top, column).eq_ignore_ascii_case(grid.cell(row, column))
    };
    let repeats_heading = table.heading_rows.clone().any(|top| {
        values.iter().all(|&c| is_like(top, c))
            && (has_values || values.iter().any(|&c| !grid.cell(row, c).is_empty()))
    });
    let has_digits = cell.contains(|c: char| c.is_ascii_digit());
    let day = new_day(pass, &line).filter(|_| !has_values || repeats_heading);
    if pass.request.options.hints.ignores(&row_id(grid, row)) {
        pass.skip(row, "ignored");
    } else if is_total(pass, row, column) {
        pass.skip(row, "total");
        return None;
    } else if repeats_heading {
        pass.skip(row, "repeated heading");
    } else if !has_values && (day.is_some() || !is_broken_time(pass, row, cell)) {
        remark(pass, row, &line, day.is_some());
    } else if has_values
        && !has_digits
        && row + 3 >= table.window.rows.end
        && values.iter().all(|&c| sums_column(pass, row, c))
    {
        pass.skip(row, "total");
    } else if cell.is_empty() {
        pass.refuse(row, Some(column), Fault::TimeMissing);
    } else {
        pass.refuse(row, Some(column), Fault::NotATime { text: quoted(cell) });
    }
    day
}

/// In a table with times across and none down, whether the row is a total or a remark.
pub fn is_beside_times(pass: &mut Pass<'_>, row: usize) -> bool {
    let table = pass.table;
    let has_own_time = !table.axis.columns().is_empty();
    if has_own_time || table.axis.day == DayFrom::Heading && table.axis.hour != HourFrom::Day {
        return false;
    }
    let mut cells = table.window.filled(pass.grid, row);
    let why = if is_total(pass, row, 0) {
        "total"
    } else if !cells.any(|(_, cell)| amount::is_number(cell)) {
        "remark"
    } else {
        return false;
    };
    pass.skip(row, why);
    true
}

fn new_day(pass: &Pass<'_>, line: &str) -> Option<WrittenDay> {
    if pass.table.axis.day != DayFrom::Above {
        return None;
    }
    let mut mentions = calendar::mentions(line);
    mentions.retain(|found| found.purpose != Purpose::Aside && found.day.order != DateOrder::Month);
    mentions.iter().min_by_key(|found| found.purpose).map(|found| found.day)
}

fn is_total(pass: &Pass<'_>, row: usize, column: usize) -> bool {
    let table = pass.table;
    let first_value = table.columns.iter().position(|column| column.part == Part::Value);
    let leading = first_value.unwrap_or(0).max(column + 1);
    let mut cells = table.window.filled(pass.grid, row).take_while(|(index, _)| *index < leading);
    cells.any(|(_, cell)| cell.contains(char::is_alphabetic) && Phrase::of(cell).has(Term::Total))
}

fn is_broken_time(pass: &Pass<'_>, row: usize, cell: &str) -> bool {
    let is_alone = pass.table.window.filled(pass.grid, row).count() == 1;
    cell.starts_with(|c: char| c.is_ascii_digit())
        && !(is_alone && cell.contains(char::is_alphabetic))
}

/// A remark between the rows is a question if it could change what follows it.
fn remark(pass: &mut Pass<'_>, row: usize, line: &str, gives_day: bool) {
    let (grid, table) = (pass.grid, pass.table);
    let values = table.playing(Part::Value);
    let has_values =
        |row: usize| values.iter().any(|&column| amount::is_number(grid.cell(row, column)));
    let phrase = Phrase::of(line);
    let known = table
        .captions
        .iter()
        .map(|caption| &caption.phrase)
        .chain(table.columns.iter().map(|column| &column.phrase));
    let known = known.fold(TermSet::NONE, |terms, phrase| terms.with(phrase.terms));
    let says_more = phrase.terms.without(known).meets(group::WEIGHTY);
    let is_bare_title =
        phrase.words.len() <= 2 && phrase.words.iter().all(|word| word.is_unknown());
    let numbers = phrase.words.iter().filter(|word| word.is_number()).count();
    let could_be_date = table.axis.day == DayFrom::Above
        && !gives_day
        && numbers > 1
        && Purpose::of(&phrase) != Purpose::Aside;
    let is_unclear = says_more || could_be_date || is_bare_title && !phrase.words.is_empty();
    let is_for_other_series = has_values(row);
    if is_unclear
        && !is_for_other_series
        && (row + 1..table.window.rows.end).take(20).any(has_values)
    {
        let fault = Fault::UnclearRow { text: quoted(line) };
        pass.offer_to_ignore(fault, pass.place(row, None), &[row_id(grid, row)]);
    } else if !gives_day {
        pass.skip(row, "remark");
    }
}

/// Whether the cell is the sum of the two or more above it.
fn sums_column(pass: &Pass<'_>, last: usize, column: usize) -> bool {
    let value = |row: usize| match amount::parse(pass.grid.cell(row, column)).number {
        Parsed::Value(value, _) | Parsed::Either(value, _) => value,
        _ => Decimal::ZERO,
    };
    let total: Decimal = (pass.table.first_row..last).map(value).sum();
    let addends = (pass.table.first_row..last).filter(|&row| !value(row).is_zero()).count();
    (addends > 1 || total.is_zero() && last > pass.table.first_row + 1)
        && (total - value(last)).abs() < Decimal::new(1, 2)
}
