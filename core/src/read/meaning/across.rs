//! Tables whose times run across the top, and ATS's sheet for each hour.

use super::notation;
use super::sample::{CellLook, Sample};
use super::table::{Axis, DateNotation, DayFrom, Doubt, HourFrom};
use crate::read::request::Hints;
use crate::read::text::phrase::{Phrase, words};
use crate::read::text::stamp::{self, When, WrittenDay};
use crate::read::text::vocabulary::{Term, TermSet};

/// Fewer bare numbers in a row than this are values, not hours or days.
const FEWEST_NUMBERS: usize = 23;

/// A layout that is recognised by its heading row.
pub struct Headed {
    pub heading_row: usize,
    pub axis: Axis,
    /// The columns whose heading is a time.
    pub times: Vec<(usize, When)>,
    pub doubt: Option<Doubt>,
}

pub fn find(sample: &Sample<'_>, hints: &Hints) -> Option<Headed> {
    if let Some(found) = sheet_for_hour(sample) {
        return Some(found);
    }
    let mut rows = sample.rows().take(30).filter(|row| sample.rows().contains(&(row + 1)));
    rows.find_map(|row| dates_across(sample, row).or_else(|| numbers_across(sample, row, hints)))
}

/// ATS node prices: a row for each node, on a sheet that is named by its hour.
fn sheet_for_hour(sample: &Sample<'_>) -> Option<Headed> {
    let hour = sample.grid.name.as_deref()?.rsplit(' ').next()?.parse().ok().filter(|&h| h < 24)?;
    let is_price = |cell: &str| words(cell).join(" ").starts_with("равновесная узловая цена");
    let heading_row = sample.rows().take(10).find(|&row| sample.grid.cells(row).any(is_price))?;
    let axis = Axis::new(DayFrom::Above, HourFrom::Sheet(hour));
    Some(Headed { heading_row, axis, times: Vec::new(), doubt: None })
}

/// The column of hours to the left of `first`, in the rows under `heading_row`.
fn hour_column(sample: &Sample<'_>, heading_row: usize, first: usize) -> Option<usize> {
    let rows = sample.rows_from(heading_row + 1);
    (sample.columns().start..first).find(|&column| {
        let is_hour = |row: &usize| stamp::clock(sample.grid.cell(*row, column)).is_some();
        rows.clone().filter(is_hour).count() * 2 >= rows.len()
    })
}

fn dates_across(sample: &Sample<'_>, heading_row: usize) -> Option<Headed> {
    let dated = sample.columns().filter(|&column| sample.look(heading_row, column).is_dated());
    let dated: Vec<usize> = dated.collect();
    let looks_below = || dated.iter().map(|&column| sample.look(heading_row + 1, column));
    if dated.len() < 2
        || sample.looks(heading_row).contains(&CellLook::Number)
        || !looks_below().any(CellLook::is_number)
        || looks_below().any(CellLook::is_time)
    {
        return None;
    }
    let read = |column: usize| Some((column, stamp::dated(sample.grid.cell(heading_row, column))?));
    let times: Vec<(usize, When)> = dated.iter().copied().filter_map(read).collect();
    let has_clock = times.iter().any(|(_, when)| when.time.is_some_and(|time| time.seconds > 0));
    let hour = hour_column(sample, heading_row, dated[0]).filter(|_| !has_clock);
    if hour.is_none() && dated.len() < 3 && !has_clock {
        return None;
    }
    let axis = Axis::new(DayFrom::Heading, hour.map_or(HourFrom::Day, HourFrom::Column));
    Some(Headed { heading_row, axis, times, doubt: None })
}

/// Hours across the top, or the days of a month by their numbers.
fn numbers_across(sample: &Sample<'_>, heading_row: usize, hints: &Hints) -> Option<Headed> {
    if sample.looks(heading_row).iter().any(|look| look.is_dated()) {
        return None;
    }
    let left = sample.columns().start;
    let cells = || sample.window.filled(sample.grid, heading_row).filter(|cell| cell.0 > left);
    let hours: Vec<(usize, When)> =
        cells().filter_map(|(column, cell)| Some((column, stamp::clock(cell)?))).collect();
    let days: Vec<(usize, u32)> = cells()
        .filter_map(|(column, cell)| Some((column, cell.trim_end_matches('.').parse().ok()?)))
        .collect();
    let could_be_days = days.len() >= FEWEST_NUMBERS
        && days.len() <= 31
        && days.iter().zip(1..).all(|(&(_, day), expected)| day == expected);
    let first = hours.first()?.0;
    let hour_column = hour_column(sample, heading_row, first).filter(|_| could_be_days);
    let mut doubt = None;
    if let Some(column) = hour_column {
        let shown = are_days(sample, heading_row, column, days.len()).or(hints.days_across);
        doubt = shown.is_none().then_some(Doubt::Across);
        if shown == Some(true) {
            let when = |day: u32| When { day: WrittenDay::known(0, 0, day), ..When::default() };
            let times = days.into_iter().map(|(column, day)| (column, when(day))).collect();
            let axis = Axis::new(DayFrom::Heading, HourFrom::Column(column));
            return Some(Headed { heading_row, axis, times, doubt });
        }
    }
    if !are_hours(sample, heading_row, &hours) {
        return None;
    }
    let axis = Axis::new(day_column(sample, heading_row + 1, first), HourFrom::Heading);
    Some(Headed { heading_row, axis, times: hours, doubt })
}

/// Whether the numbers 1 to `count` across the top are days, if the table shows it.
fn are_days(sample: &Sample<'_>, heading_row: usize, side: usize, count: usize) -> Option<bool> {
    let corner = Phrase::of(sample.grid.cell(heading_row, side));
    let down = sample.integers(heading_row + 1, side);
    let has_clocks = sample.count(heading_row + 1, side, |look| look == CellLook::Clock) > 0;
    if count > 25 || has_clocks || down.contains(&0) {
        return Some(true);
    }
    let names_hours = corner.meets(TermSet::of(&[Term::Hour, Term::Time]));
    let names_days = corner.meets(TermSet::of(&[Term::Day, Term::Date]));
    if down.iter().any(|&number| number > 25)
        || sample.count(heading_row + 1, side, CellLook::is_dated) > 0
    {
        return Some(false);
    }
    (names_hours != names_days).then_some(names_hours)
}

fn are_hours(sample: &Sample<'_>, heading_row: usize, hours: &[(usize, When)]) -> bool {
    let seconds: Vec<i32> = hours.iter().filter_map(|(_, when)| Some(when.time?.seconds)).collect();
    let rises = |pair: &[i32]| (-2700..=7200).contains(&(pair[1] - pair[0])) || pair == [82_800, 0];
    let are_clocks =
        hours.iter().all(|&(column, _)| sample.look(heading_row, column) == CellLook::Clock)
            && hours.iter().any(|&(column, _)| sample.look(heading_row + 1, column).is_number())
            && !sample.looks(heading_row).contains(&CellLook::Number);
    let fills_day = seconds.len() >= FEWEST_NUMBERS
        && seconds[0] <= 3600
        && seconds.iter().any(|&second| second >= 22 * 3600);
    seconds.windows(2).all(rises) && (fills_day || are_clocks && hours.len() > 1)
}

/// Where the days are, to the left of the column `first`.
fn day_column(sample: &Sample<'_>, data: usize, first: usize) -> DayFrom {
    let mut side = sample.columns().start..first;
    if let Some(column) = side.clone().find(|&c| sample.count(data, c, CellLook::is_dated) > 0) {
        return DayFrom::Column(column, DateNotation::Text);
    }
    let headed = |term: Term| {
        side.clone().find(|&column| Phrase::of(sample.grid.cell(data - 1, column)).has(term))
    };
    let (year, month, day) = (headed(Term::Year), headed(Term::Month), headed(Term::Day));
    if month.is_some() && day.is_some() && month != day {
        return DayFrom::Parts { year, month, day };
    }
    let Some(column) = side.find(|&column| sample.look(data, column).is_number()) else {
        return DayFrom::Above;
    };
    match notation::of_numbers(sample, data, column, true) {
        Some(notation) => DayFrom::Column(column, notation),
        None => DayFrom::Parts { year: None, month: None, day: Some(column) },
    }
}
