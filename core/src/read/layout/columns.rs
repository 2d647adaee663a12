//! Sorts the columns beside the time axis into values, series labels and the rest.

use std::collections::HashSet;

use super::{Kind, Layout, Sample};
use crate::read::{Grid, number, words};

pub(super) fn sort(sample: &Sample<'_>, layout: &mut Layout) {
    let (grid, first) = (sample.grid, layout.first_row);
    let time_columns = layout.axis.columns();
    let (mut texts, mut empty) = (Vec::new(), Vec::new());
    for column in (0..sample.width)
        .filter(|column| !time_columns.contains(column) && layout.axis.end != Some(*column))
    {
        let heading = layout.heading(column);
        let count = |test: fn(Kind) -> bool| sample.count(first, column, test);
        let (numbers, filled) =
            (count(|kind| kind == Kind::Number), count(|kind| kind != Kind::Gap));
        let broken_number = |row: usize| {
            grid.cell(row, column).trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
        };
        let beyond_heading = grid.is_comma_separated()
            && layout.heading_row.is_some()
            && column >= layout.headings.len();
        if words::names_time(heading) || count(Kind::is_time) * 2 > filled || beyond_heading {
            continue;
        }
        if words::has(heading, words::NUMBERED_LABEL)
            && words::of(heading).len() <= 2
            && words::unit(heading).is_none()
            && !heading.contains(|c: char| c.is_ascii_digit())
        {
            layout.labels.push(column);
        } else if filled == 0 {
            // Under headings, an empty column without one is only a trailing separator.
            empty.extend((layout.heading_row.is_none() || !heading.is_empty()).then_some(column));
        } else if (numbers > 0 || (first..sample.len()).all(broken_number)) && !is_label(heading) {
            layout.values.push(column);
        } else {
            texts.push(column);
        }
    }
    layout.values.extend(filled_further_down(grid, sample.len(), empty));
    layout.values.sort_unstable();
    if layout.values.len() > 1 {
        let counters: Vec<usize> = layout
            .values
            .iter()
            .copied()
            .filter(|&column| is_counter(sample, layout, column))
            .collect();
        layout.values.retain(|column| !counters.contains(column));
    }
    for column in texts {
        let mut cells = (first..grid.len())
            .filter(|&row| has_value(grid, layout, row))
            .map(|row| grid.cell(row, column));
        let top = cells.next().unwrap_or_default();
        // In a column of currencies, only another currency makes another series.
        let currency = words::has(layout.heading(column), &["currency"]);
        let is_other_currency =
            |cell: &str| words::unit(cell).zip(words::unit(top)).is_some_and(|(a, b)| a != b);
        if cells.all(|cell| {
            cell.eq_ignore_ascii_case(top)
                || cell.is_empty()
                || cell == layout.heading(column)
                || (currency && !is_other_currency(cell))
        }) {
            layout.constants.extend([top, " "]);
        } else if is_label(layout.heading(column)) || tells_rows_apart(grid, layout, column) {
            layout.labels.push(column);
        }
    }
}

/// Of the columns that are empty above row `first`, those in which a series starts later. Most are found by probing.
fn filled_further_down(grid: &Grid, first: usize, mut empty: Vec<usize>) -> Vec<usize> {
    let mut filled = Vec::new();
    for row in (first..grid.len()).step_by(64).chain(first..grid.len()) {
        let Some(&last) = empty.last() else { break };
        for (column, cell) in grid.cells(row).take(last + 1).enumerate() {
            if let Some(position) =
                empty.binary_search(&column).ok().filter(|_| number::is_number(cell))
            {
                filled.push(empty.remove(position));
            }
        }
    }
    filled
}

fn is_label(heading: &str) -> bool {
    let found = words::of(heading);
    found.last().is_some_and(|last| words::LABEL.contains(&last.as_str()))
        && found.iter().all(|word| {
            words::LABEL.contains(&word.as_str())
                || ["in", "out", "bidding"].contains(&word.as_str())
        })
}

fn has_value(grid: &Grid, layout: &Layout, row: usize) -> bool {
    layout.values.iter().any(|&column| !number::is_gap(grid.cell(row, column)))
}

/// A column that numbers the rows.
fn is_counter(sample: &Sample<'_>, layout: &Layout, column: usize) -> bool {
    let unnamed = words::of(layout.heading(column))
        .iter()
        .all(|word| ["index", "row", "no", "nr", "id", "unnamed", "0"].contains(&word.as_str()));
    let number = |row: usize| sample.grid.cell(row, column).parse::<usize>().ok();
    let counts = |from: usize| {
        (layout.first_row..sample.len())
            .zip(from..)
            .all(|(row, expected)| number(row) == Some(expected))
    };
    column == 0 && unnamed && (counts(0) || counts(1))
}

/// Whether times repeat far more than a clock change explains, and this column tells the repeats apart.
fn tells_rows_apart(grid: &Grid, layout: &Layout, column: usize) -> bool {
    let time_columns = layout.axis.columns();
    let (mut times, mut labelled) = (HashSet::new(), HashSet::new());
    for row in layout.first_row..grid.len() {
        let time = [time_columns.first(), time_columns.last()]
            .map(|time| time.map(|&time| grid.cell(row, time)));
        times.insert(time);
        labelled.insert((time, grid.cell(row, column)));
    }
    layout.has_times() && labelled.len() * 2 >= times.len() * 3
}
