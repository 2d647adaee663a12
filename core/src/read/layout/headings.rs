//! Tells titles and headings from data.

use super::{Kind, Layout, Sample};
use crate::read::words;

/// The first row of data, counting rows at the top whose values are gaps or whose cells are broken.
pub(super) fn first_data_row(sample: &Sample<'_>) -> Option<usize> {
    let has_number = |row: usize| sample.kinds[row].contains(&Kind::Number);
    let numbered_rows = (0..sample.len()).filter(|&row| has_number(row)).count();
    // The column that most often holds a time. A date in a title does not make one.
    let times = |column: usize| sample.count(0, column, Kind::is_time);
    let anchor = (0..sample.width)
        .rev()
        .max_by_key(|&column| times(column))
        .filter(|&column| times(column) * 2 > numbered_rows);
    let mut first = match anchor {
        Some(column) => {
            let clocks = (0..sample.len())
                .filter(|&row| has_number(row) && sample.kind(row, column) == Kind::Clock)
                .count()
                * 2
                > numbered_rows;
            let timed = |row: &usize| {
                sample.kind(*row, column).is_time()
                    && (sample.kind(*row, column) == Kind::Clock) == clocks
            };
            let rows = (0..sample.len()).filter(timed);
            rows.clone()
                .find(|&row| has_number(row))
                .or_else(|| rows.clone().find(|&row| timed(&(row + 1))))
                .or_else(|| rows.clone().next())?
        }
        None => {
            let numbers =
                |row: usize| sample.kinds[row].iter().filter(|&&kind| kind == Kind::Number).count();
            let texts =
                |row: usize| sample.kinds[row].iter().filter(|&&kind| kind == Kind::Text).count();
            let last = (0..sample.len()).filter(|&row| has_number(row)).nth(numbered_rows / 2)?;
            (0..sample.len()).find(|&row| {
                has_number(row) && (numbers(row) >= numbers(last) || texts(row) <= texts(last))
            })?
        }
    };
    while first > 0 && continues_upward(sample, first, anchor) {
        first -= 1;
    }
    Some(first)
}

/// Whether the row above `row` is data too. Taking a broken row for a heading would lose it without a word.
fn continues_upward(sample: &Sample<'_>, row: usize, anchor: Option<usize>) -> bool {
    let above = row - 1;
    let Some(column) = anchor else {
        let cell = sample.grid.cell(above, 0);
        let broken_number =
            sample.kind(above, 0) == Kind::Text && cell.starts_with(|c: char| c.is_ascii_digit());
        return sample.width == 1 && (broken_number || sample.kind(above, 0) == Kind::Gap);
    };
    let (kind, own) = (sample.kind(above, column), sample.kind(row, column));
    if kind.is_time() {
        let filled = |row: usize| sample.grid.cells(row).filter(|cell| !cell.is_empty()).count();
        let midnight = (kind, own) == (Kind::Day, Kind::Stamp) && filled(above) > 1;
        return kind == own || midnight;
    }
    let numeric = (0..sample.width).filter(|&column| sample.kind(row, column) == Kind::Number);
    let has_values = numeric.clone().next().is_some()
        && numeric.clone().all(|column| sample.kind(above, column) != Kind::Text)
        && numeric.clone().any(|column| sample.kind(above, column) == Kind::Number);
    let headed_further_up =
        above > 0 && numeric.clone().all(|column| sample.kind(above - 1, column) == Kind::Text);
    let cell = sample.grid.cell(above, column);
    let starts_like_time = cell.starts_with(|c: char| c.is_ascii_digit());
    has_values && !words::names_time(cell) && (starts_like_time || headed_further_up)
}

/// Fills in the headings and titles from the rows above the data.
pub(super) fn read(sample: &Sample<'_>, layout: &mut Layout) {
    let grid = sample.grid;
    let filled = |row: usize| grid.cells(row).filter(|cell| !cell.is_empty()).count();
    let data_width = filled(layout.first_row);
    // A row with a single cell at the far left is a title or a remark, unless the table has one column.
    let is_heading =
        |row: usize| data_width == 1 || filled(row) > 1 || grid.cell(row, 0).is_empty();
    layout.heading_row =
        (layout.first_row.saturating_sub(3)..layout.first_row).rev().find(|&row| is_heading(row));
    let mut title_rows = layout.heading_row.unwrap_or(layout.first_row);
    if let Some(row) = layout.heading_row {
        layout.headings = grid.cells(row).map(one_line).collect();
        if row > 0 && is_heading(row - 1) && data_width > 1 && needs_upper_row(sample, layout) {
            join_upper_row(grid.cells(row - 1).map(one_line).collect(), &mut layout.headings);
            title_rows -= 1;
        }
    }
    // A zone beside the time of export says nothing about the table's own times.
    let dates_the_export = |line: &str| {
        words::has(
            line,
            &["updated", "exported", "generated", "created", "downloaded", "printed", "retrieved"],
        )
    };
    let lines = (0..title_rows)
        .filter(|&row| !sample.kinds[row].contains(&Kind::Stamp))
        .map(|row| grid.cells(row).collect::<Vec<_>>().join(" "));
    layout.title_zone =
        lines.filter(|line| !dates_the_export(line)).find_map(|line| words::zone(&line));
    let cells = (0..title_rows).flat_map(|row| grid.cells(row)).filter(|cell| !cell.is_empty());
    layout.titles = cells.take(200).map(one_line).collect::<Vec<_>>().join(" ");
}

fn one_line(cell: &str) -> String {
    cell.split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Whether the lower row alone leaves the values unnamed: it repeats itself, or gives only units.
fn needs_upper_row(sample: &Sample<'_>, layout: &Layout) -> bool {
    let numeric =
        (0..sample.width).filter(|&column| sample.kind(layout.first_row, column) == Kind::Number);
    let named: Vec<&str> = numeric
        .map(|column| layout.heading(column))
        .filter(|heading| !words::names_time(heading))
        .collect();
    let only_unit = |heading: &str| {
        words::of(heading).iter().all(|word| word == "h" || words::unit(word).is_some())
    };
    let directions = ["up", "down", "import", "export", "buy", "sell"];
    named.iter().enumerate().any(|(index, heading)| {
        only_unit(heading)
            || directions.contains(&heading.to_lowercase().as_str())
            || named[..index].contains(heading)
    })
}

/// An upper heading also covers the unheaded columns to its right, as a merged cell does.
fn join_upper_row(upper: Vec<String>, headings: &mut Vec<String>) {
    headings.resize(headings.len().max(upper.len()), String::new());
    let mut group = "";
    for (column, heading) in headings.iter_mut().enumerate() {
        match upper.get(column).filter(|own| !own.is_empty()) {
            Some(own) => group = own,
            None if heading.is_empty()
                || words::names_time(heading)
                || words::names_time(group) =>
            {
                group = ""
            }
            None => {}
        }
        let is_unit =
            words::of(heading).iter().all(|word| word == "h" || words::unit(word).is_some());
        *heading = match (group, heading.trim_matches(['[', ']', '(', ')'])) {
            (group, "") => group.to_owned(),
            ("", _) => continue,
            (group, unit) if is_unit => format!("{group} [{unit}]"),
            (group, _) => format!("{group} · {heading}"),
        };
    }
}
