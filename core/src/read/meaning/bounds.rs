//! Where one table ends and the next begins, beside it or under it.

use std::ops::Range;

use super::axis::Finder;
use super::sample::CellLook;
use super::table::{FoundTable, TELLING};
use crate::read::grid::Grid;
use crate::read::text::amount;
use crate::read::text::calendar::Purpose;
use crate::read::text::phrase::Phrase;
use crate::read::text::vocabulary::{Term, TermSet, group};

/// The columns of each block, if several stand side by side with times of their own.
pub fn blocks(finder: &Finder<'_>) -> Option<Vec<Range<usize>>> {
    let Finder { sample, table, .. } = finder;
    let dated = finder.dated();
    let mut times: Vec<usize> =
        dated.iter().map(|found| found.column).chain(finder.clocks()).collect();
    let hour_headings: Vec<&str> = table.axis.columns().iter().map(|&c| table.heading(c)).collect();
    times.extend(sample.columns().filter(|&column| {
        !table.heading(column).is_empty() && hour_headings.contains(&table.heading(column))
    }));
    let starts_block = |column: usize| {
        let phrase = table.phrase(column);
        let is_aside = Purpose::of(phrase) == Purpose::Aside || phrase.has(Term::Intraday);
        let is_set_apart =
            column > 0 && sample.count(table.first_row, column - 1, CellLook::is_filled) == 0;
        // Without a gap, a known heading or no headings at all, it may be a second date of the same
        // rows.
        let is_announced = is_set_apart || phrase.names_time() || !table.has_headings();
        times.contains(&column) && is_announced && !is_aside && !phrase.has(Term::End)
    };
    let is_value = |column: usize| {
        !times.contains(&column)
            && !table.phrase(column).names_time()
            && sample.count(table.first_row, column, CellLook::is_number) > 0
    };
    let (mut starts, mut has_time, mut has_values) =
        (vec![table.window.columns.start], false, false);
    for column in sample.columns() {
        if starts_block(column) {
            if has_values && (column..sample.columns().end).any(is_value) {
                starts.push(column);
            }
            (has_time, has_values) = (true, false);
        }
        has_time |= times.contains(&column);
        has_values |= has_time && is_value(column);
    }
    // Dates that are shared by every block, each with its own hours, make one table.
    let has_dates = |start: &usize| dated.iter().any(|found| found.column >= *start);
    if starts.len() < 2 || !dated.is_empty() && !starts.iter().all(has_dates) {
        return None;
    }
    let ends = starts.iter().skip(1).copied().chain([table.window.columns.end]);
    Some(starts.iter().zip(ends).map(|(&start, end)| start..end).collect())
}

/// The row at which other headings, or a title with another meaning, start a new table.
pub fn next_section(grid: &Grid, table: &FoundTable) -> Option<usize> {
    let time_column = *table.axis.columns().last()?;
    let holds_data = |row: usize| {
        grid.starts_with_digit(row, time_column)
            || table.window.filled(grid, row).any(|(_, cell)| amount::is_number(cell))
    };
    let mut text_starts = None;
    for row in table.rows().skip(1) {
        let is_text = !holds_data(row) || is_heading_of_times(grid, table, row, time_column);
        if is_text {
            text_starts.get_or_insert(row);
        } else if let Some(start) = text_starts.take()
            && changes_meaning(grid, table, start..row)
        {
            return Some(start);
        }
    }
    None
}

/// A row of hours or days across, which is made of numbers and is still no data.
fn is_heading_of_times(grid: &Grid, table: &FoundTable, row: usize, time_column: usize) -> bool {
    table.axis.runs_across()
        && table
            .heading_row()
            .is_some_and(|top| grid.cell(top, time_column) == grid.cell(row, time_column))
}

fn changes_meaning(grid: &Grid, table: &FoundTable, rows: Range<usize>) -> bool {
    const MEANING: TermSet = TELLING.with(group::WEIGHTY);
    let window = &table.window;
    let headings: Vec<String> =
        table.heading_rows.clone().map(|row| window.line(grid, row)).collect();
    let time_columns = table.axis.columns();
    let mut title = TermSet::NONE;
    for row in rows {
        let line = window.line(grid, row);
        let phrase = Phrase::of(&line);
        if headings.iter().any(|heading| heading.eq_ignore_ascii_case(&line))
            || phrase.has(Term::Total)
        {
            continue;
        }
        let heads_time = time_columns.iter().any(|&c| Phrase::of(grid.cell(row, c)).names_time());
        let is_dated = line.contains(|c: char| c.is_ascii_digit()) && !table.axis.runs_across();
        if heads_time && window.filled(grid, row).count() > 1 && !is_dated {
            return true;
        }
        if phrase.meets(MEANING) {
            title = phrase.terms.within(MEANING);
        }
    }
    let own_titles =
        (window.rows.start..table.first_row).filter(|row| !table.heading_rows.contains(row));
    let mut own =
        own_titles.rev().map(|row| Phrase::of(&window.line(grid, row)).terms.within(MEANING));
    !title.is_empty() && own.find(|terms| !terms.is_empty()) != Some(title)
}
