//! Tells titles and headings from data.

use super::sample::{CellLook, Sample};
use super::table::{Column, FoundTable};
use crate::read::text::phrase::Phrase;
use crate::read::text::unit::is_only_unit;
use crate::read::text::vocabulary::{Term, TermSet, group};

const MOST_HEADING_ROWS: usize = 4;

/// The first row of data, counting rows at the top whose values are gaps or whose cells are broken.
pub fn first_data_row(sample: &Sample<'_>) -> Option<usize> {
    let has_number = |row: &usize| sample.looks(*row).contains(&CellLook::Number);
    let numbered: Vec<usize> = sample.rows().filter(has_number).collect();
    // The column that most often holds a time. A date in a title does not make one.
    let times = |column: &usize| sample.count(sample.rows().start, *column, CellLook::is_time);
    let anchor = sample.columns().rev().max_by_key(times);
    let anchor = anchor.filter(|column| {
        let is_beside_number = numbered.iter().any(|&row| sample.look(row, *column).is_time());
        times(column) * 2 > numbered.len() && (is_beside_number || numbered.is_empty())
    });
    let mut first = match anchor {
        Some(column) => first_timed_row(sample, column, &numbered)?,
        None => first_numeric_row(sample, &numbered)?,
    };
    while first > sample.rows().start && continues_upward(sample, first, anchor) {
        first -= 1;
    }
    Some(first)
}

fn first_timed_row(sample: &Sample<'_>, column: usize, numbered: &[usize]) -> Option<usize> {
    let clocks =
        numbered.iter().filter(|&&row| sample.look(row, column) == CellLook::Clock).count();
    let holds_clocks = clocks * 2 > numbered.len();
    let is_timed = |row: &usize| {
        let look = sample.look(*row, column);
        look.is_time() && (look == CellLook::Clock) == holds_clocks
    };
    let mut timed = sample.rows().filter(is_timed);
    (timed.clone().find(|row| numbered.contains(row)))
        .or_else(|| timed.clone().find(|row| is_timed(&(row + 1))))
        .or_else(|| timed.next())
}

/// The first row that looks like the one in the middle.
fn first_numeric_row(sample: &Sample<'_>, numbered: &[usize]) -> Option<usize> {
    let count =
        |row: usize, look: CellLook| sample.looks(row).iter().filter(|&&own| own == look).count();
    let middle = *numbered.get(numbered.len() / 2)?;
    numbered.iter().copied().find(|&row| {
        count(row, CellLook::Number) >= count(middle, CellLook::Number)
            || count(row, CellLook::Text) <= count(middle, CellLook::Text)
    })
}

/// Whether the row above `row` is data too. Taking a broken row for a heading would lose it without
/// a word.
fn continues_upward(sample: &Sample<'_>, row: usize, anchor: Option<usize>) -> bool {
    let above = row - 1;
    let starts_with_digit =
        |column: usize| sample.grid.cell(above, column).starts_with(|c: char| c.is_ascii_digit());
    if sample.numbering_row == Some(above) {
        return false;
    }
    let Some(column) = anchor else {
        let left = sample.columns().start;
        let look = sample.look(above, left);
        let is_broken_number = look == CellLook::Text && starts_with_digit(left);
        return sample.columns().len() == 1 && (is_broken_number || look == CellLook::Gap);
    };
    let (look, own) = (sample.look(above, column), sample.look(row, column));
    if look.is_time() {
        let is_alone = sample.window.filled(sample.grid, above).count() == 1;
        let is_midnight = (look, own) == (CellLook::Day, CellLook::Stamp) && !is_alone;
        let is_title = is_alone && own != CellLook::Clock && sample.look(row + 1, column) != own;
        return look == own && !is_title || is_midnight;
    }
    let numeric: Vec<usize> =
        sample.columns().filter(|&column| sample.look(row, column).is_number()).collect();
    let all_are = |row: usize, test: fn(CellLook) -> bool| {
        numeric.iter().all(|&column| test(sample.look(row, column)))
    };
    let has_values =
        all_are(above, |look| look != CellLook::Text) && !all_are(above, |l| !l.is_number());
    let is_headed_further_up = above > 0 && all_are(above - 1, |look| look == CellLook::Text);
    let cell = sample.grid.cell(above, column);
    let has_digits = cell.contains(|c: char| c.is_ascii_digit()) && cell.contains([':', '.']);
    has_values
        && !Phrase::of(cell).names_time()
        && (starts_with_digit(column) || has_digits || is_headed_further_up)
}

/// Gives the table its columns, with their headings from the rows above the data.
pub fn read(sample: &Sample<'_>, table: &mut FoundTable) {
    let mut headings = Vec::new();
    let above = sample.rows().start.max(table.first_row.saturating_sub(4))..table.first_row;
    if let Some(row) = above.rev().find(|&row| could_be_headings(sample, table, row)) {
        headings = cells(sample, row);
        table.heading_rows = row..row + 1;
        while table.heading_rows.len() < MOST_HEADING_ROWS
            && table.heading_rows.start > sample.rows().start
        {
            let upper = table.heading_rows.start - 1;
            if !could_be_headings(sample, table, upper) || !needs(sample, table, &headings, upper) {
                break;
            }
            join(&cells(sample, upper), &mut headings);
            table.heading_rows.start = upper;
        }
    }
    headings.resize(sample.columns().end.max(headings.len()), String::new());
    table.columns = headings.into_iter().map(Column::headed).collect();
}

/// A row with a single cell at the far left is a title or a remark, unless the table has one
/// column.
fn could_be_headings(sample: &Sample<'_>, table: &FoundTable, row: usize) -> bool {
    let filled = |row: usize| sample.window.filled(sample.grid, row).map(|(column, _)| column);
    let data_starts = filled(table.first_row).next();
    let has_one_column = filled(table.first_row).count() == 1
        && !sample.looks(table.first_row).iter().any(|look| look.is_time());
    match filled(row).count() {
        _ if sample.numbering_row == Some(row) => false,
        0 => false,
        1 => has_one_column || filled(row).next() > data_starts,
        _ => true,
    }
}

/// By the grid's own columns, each on one line.
fn cells(sample: &Sample<'_>, row: usize) -> Vec<String> {
    let mut cells = Vec::new();
    for (column, cell) in sample.window.filled(sample.grid, row) {
        let words = cell.split(|c: char| c.is_whitespace() || c.is_control());
        cells.resize(column, String::new());
        cells.push(words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "));
    }
    cells
}

/// Whether the row `upper` belongs to the headings under it: they leave the values unnamed, one
/// cell spans both rows, or it gives a column's direction, unit or area.
fn needs(sample: &Sample<'_>, table: &FoundTable, headings: &[String], upper: usize) -> bool {
    const SIDES: TermSet = group::WAYS.with(TermSet::of(&[Term::Up, Term::Down]));
    if sample.columns().len() == 1 || sample.looks(upper).iter().any(|look| look.is_time()) {
        return false;
    }
    let heading = |column: usize| headings.get(column).map_or("", String::as_str);
    let (mut named, mut is_needed) = (Vec::new(), false);
    let mut is_key_and_value = false;
    for column in sample.columns() {
        let (lower, above) = (heading(column), sample.grid.cell(upper, column));
        let phrase = Phrase::of(lower);
        let look = sample.look(table.first_row, column);
        if !above.is_empty() && lower == above {
            return true;
        }
        if look.is_time() || phrase.names_time() {
            is_key_and_value |=
                !above.is_empty() && !lower.is_empty() && !Phrase::of(above).names_time();
        } else if look.is_number() {
            let says_little = lower.is_empty() || is_only_unit(lower) || phrase.is_only(SIDES);
            is_needed |= says_little || named.contains(&lower);
            is_needed |= Phrase::of(above).meets(group::WEIGHTY.with(group::AREAS));
            named.push(lower);
        }
    }
    // A line such as `Customer | Alfa` above whole headings is a title.
    is_needed && !is_key_and_value
}

/// An upper heading also covers the unheaded columns to its right, as a merged cell does.
fn join(upper: &[String], headings: &mut Vec<String>) {
    headings.resize(headings.len().max(upper.len()), String::new());
    let names_time = |text: &str| Phrase::of(text).names_time();
    let mut group = "";
    for (column, heading) in headings.iter_mut().enumerate() {
        match upper.get(column).filter(|own| !own.is_empty()) {
            Some(own) => group = own,
            None if heading.is_empty() || names_time(heading) || names_time(group) => group = "",
            None => {}
        }
        let bare = heading.trim_matches(['[', ']', '(', ')']);
        if group.is_empty() || heading == group || heading.starts_with(&format!("{group} ")) {
            continue;
        }
        *heading = match bare {
            "" => group.to_owned(),
            unit if is_only_unit(unit) => format!("{group} [{unit}]"),
            _ => format!("{group} · {heading}"),
        };
    }
}
