//! Finds where a table keeps its times.

use super::slots::when_in;
use super::{Axis, DayFrom, Form, HourFrom, Kind, Layout, Sample};
use crate::read::stamp::{self, Day};
use crate::read::words;
use crate::time::Zone;

/// A layout that is recognised by its heading row alone.
pub(super) struct Headed {
    pub heading_row: usize,
    pub axis: Axis,
    pub values: Vec<usize>,
    pub labels: Vec<usize>,
}

/// ATS node prices: a sheet for each hour, a row for each node, and the day in the file's name.
pub(super) fn ats_nodes(sample: &Sample<'_>, file: &str) -> Option<Headed> {
    let grid = sample.grid;
    let price_in = |row: usize| {
        grid.cells(row)
            .position(|cell| words::of(cell).join(" ").starts_with("равновесная узловая цена"))
    };
    let (heading_row, price) =
        (0..sample.len().min(10)).find_map(|row| Some((row, price_in(row)?)))?;
    let name = grid.name.as_deref()?;
    let hour = name.rsplit(' ').next()?.parse().ok().filter(|&hour| hour < 24)?;
    let node = grid.cells(heading_row).position(|cell| words::has(cell, &["номер"])).unwrap_or(0);
    let day =
        day_in_name(name).or_else(|| day_in_name(file)).or_else(|| day_above(sample, heading_row));
    let axis = Axis { day: DayFrom::Above(day), hour: HourFrom::Sheet(hour), end: None };
    Some(Headed { heading_row, axis, values: vec![price], labels: vec![node] })
}

/// A date written as `20190301` in a name.
fn day_in_name(name: &str) -> Option<Day> {
    let own_name = name.rsplit(['/', '\\']).find(|part| part.len() > 8)?;
    own_name
        .split(|c: char| !c.is_ascii_digit())
        .filter(|run| run.len() == 8)
        .find_map(|run| when_in(run, Form::Compact)?.day)
}

/// The nearest date in a cell of its own above `row`.
fn day_above(sample: &Sample<'_>, row: usize) -> Option<Day> {
    let dated = |row: usize| {
        sample.kinds[row]
            .iter()
            .position(|&kind| kind == Kind::Day)
            .map(|column| sample.grid.cell(row, column))
    };
    stamp::dated((0..row).rev().find_map(dated)?)?.day
}

/// Hours across the top with days down the side, or the other way round.
pub(super) fn across(sample: &Sample<'_>) -> Option<Headed> {
    (0..sample.len().saturating_sub(1).min(30))
        .find_map(|row| hours_across(sample, row).or_else(|| days_across(sample, row)))
}

fn hours_across(sample: &Sample<'_>, heading_row: usize) -> Option<Headed> {
    if sample.kinds[heading_row].len() < 24
        || sample.kinds[heading_row].iter().any(|kind| kind.is_dated())
    {
        return None;
    }
    let hours: Vec<(usize, i32)> = (sample.grid.cells(heading_row).enumerate().skip(1))
        .filter_map(|(column, cell)| Some((column, stamp::clock(cell)?.time?.seconds)))
        .collect();
    let rising = hours.windows(2).all(|pair| (-2700..=7200).contains(&(pair[1].1 - pair[0].1)));
    let (&(first, earliest), &(_, latest)) = (hours.first()?, hours.last()?);
    if hours.len() < 23 || !rising || earliest > 3600 || latest < 22 * 3600 {
        return None;
    }
    let data = heading_row + 1;
    let day = match (0..first).find(|&column| sample.count(data, column, Kind::is_dated) > 0) {
        Some(column) => DayFrom::Column(column, Form::Text),
        None => {
            let column = (0..first).find(|&column| sample.kind(data, column) == Kind::Number)?;
            DayFrom::Column(
                column,
                numeric_form(sample, data, column, true).unwrap_or(Form::DayOfMonth),
            )
        }
    };
    let values = hours.into_iter().map(|hour| hour.0).collect();
    Some(Headed {
        heading_row,
        axis: Axis { day, hour: HourFrom::Heading, end: None },
        values,
        labels: Vec::new(),
    })
}

fn days_across(sample: &Sample<'_>, heading_row: usize) -> Option<Headed> {
    let values: Vec<usize> =
        (1..sample.width).filter(|&column| sample.kind(heading_row, column) == Kind::Day).collect();
    let hours = || {
        (heading_row + 1..sample.len())
            .filter(|&row| stamp::clock(sample.grid.cell(row, 0)).is_some())
            .count()
    };
    let numbers_below =
        values.iter().any(|&column| sample.kind(heading_row + 1, column) == Kind::Number);
    let axis = Axis { day: DayFrom::Heading, hour: HourFrom::Column(0), end: None };
    (values.len() > 1 && numbers_below && hours() >= 23).then_some(Headed {
        heading_row,
        axis,
        values,
        labels: Vec::new(),
    })
}

/// The way in which a column of numbers writes times, if it does. An unnamed column must also move in small steps.
pub(super) fn numeric_form(
    sample: &Sample<'_>,
    first: usize,
    column: usize,
    named: bool,
) -> Option<Form> {
    let cells: Vec<&str> = (first..sample.len())
        .filter(|&row| sample.kind(row, column) == Kind::Number)
        .map(|row| sample.grid.cell(row, column))
        .collect();
    if cells.len() * 2 <= sample.count(first, column, |kind| kind != Kind::Gap) {
        return None;
    }
    [Form::Compact, Form::Unix, Form::Serial].into_iter().find(|&form| {
        let days: Vec<_> =
            cells.iter().filter_map(|cell| when_in(cell, form)?.day?.date(false)).collect();
        let steady = days.len() > 2
            && days.windows(2).all(|pair| pair[1].days_since(pair[0]).abs() <= 31)
            && cells[0] != cells[cells.len() - 1];
        days.len() * 10 > cells.len() * 9 && (named || steady)
    })
}

/// The axis of a table whose times run down its rows.
pub(super) fn down(sample: &Sample<'_>, layout: &Layout, file: &str) -> Axis {
    let first = layout.first_row;
    let all = 0..sample.width;
    let mostly = |column: usize, test: fn(Kind) -> bool| {
        let passed = sample.count(first, column, test);
        passed > 0
            && (passed * 2 >= sample.count(first, column, |kind| kind != Kind::Gap)
                || words::names_time(layout.heading(column)))
    };
    let named = |column: usize, vocabulary: &[&str]| {
        words::names_time(layout.heading(column)) && words::has(layout.heading(column), vocabulary)
    };
    let is_end = |column: usize| {
        words::has(layout.heading(column), words::END)
            && !words::has(layout.heading(column), words::START)
    };

    let mut dated: Vec<(usize, Form)> = (all.clone())
        .filter_map(|column| {
            let is_named = words::names_time(layout.heading(column));
            let may_be_time = sample.width > 1
                && (is_named || (column == 0 && words::unit(layout.heading(0)).is_none()));
            let numeric = || may_be_time.then(|| numeric_form(sample, first, column, is_named))?;
            Some((column, if mostly(column, Kind::is_dated) { Form::Text } else { numeric()? }))
        })
        .collect();
    // Starts before ends, times before days before months, and UTC before a local clock.
    dated.sort_unstable_by_key(|&(column, form)| {
        let aside = words::has(
            layout.heading(column),
            &["updated", "updatetime", "created", "published", "modified", "intraday"],
        );
        let has = |kind: Kind| sample.count(first, column, |own| own == kind) > 0;
        let coarseness =
            if has(Kind::Stamp) || form == Form::Unix { 0 } else { 1 + u8::from(has(Kind::Month)) };
        let in_utc = form == Form::Unix || words::zone(layout.heading(column)) == Some(Zone::UTC);
        (aside, is_end(column), coarseness, !in_utc, column)
    });
    let mut clocks: Vec<usize> = (all.clone())
        .filter(|&column| {
            mostly(column, |kind| kind == Kind::Clock)
                && sample.count(first, column, Kind::is_dated) * 2 < sample.len() - first
        })
        .collect();
    clocks.sort_unstable_by_key(|&column| {
        (is_end(column), !words::names_time(layout.heading(column)), column)
    });
    let holds_hours = |column: usize| {
        let hours = (first..sample.len())
            .filter(|&row| stamp::clock(sample.grid.cell(row, column)).is_some())
            .count();
        hours * 2 > sample.len() - first && dated.iter().all(|found| found.0 != column)
    };
    let hour_words = [words::HOUR, &["time", "period", "aika", "время"]].concat();
    let hour = clocks
        .first()
        .copied()
        .or_else(|| all.clone().find(|&column| named(column, &hour_words) && holds_hours(column)));
    let end_clock = clocks
        .get(1)
        .copied()
        .filter(|&column| is_end(column) || layout.heading(column).is_empty());

    let part = |vocabulary: &[&str]| {
        all.clone().find(|&column| {
            named(column, vocabulary) && mostly(column, |kind| kind == Kind::Number)
        })
    };
    let parts = [&["year", "vuosi"][..], &["month", "kuukausi"], &["day", "päivä"]].map(part);
    let Some(&(column, form)) = dated.first().filter(|found| hour != Some(found.0)) else {
        let day = match (parts, hour) {
            ([Some(year), Some(month), Some(day)], _) => DayFrom::Parts([year, month, day]),
            ([None, None, Some(day)], Some(_)) => DayFrom::Column(day, Form::DayOfMonth),
            (_, Some(_)) => DayFrom::Above(
                day_above(sample, first)
                    .or_else(|| day_in_name(sample.grid.name.as_deref()?))
                    .or_else(|| day_in_name(file)),
            ),
            (_, None) => DayFrom::Nowhere,
        };
        return Axis { day, hour: hour.map_or(HourFrom::Day, HourFrom::Column), end: end_clock };
    };

    let has_times = (first..sample.len()).any(|row| {
        when_in(sample.grid.cell(row, column), form)
            .and_then(|when| when.time)
            .is_some_and(|time| time.seconds > 0)
    });
    let days_repeat = (first + 1..sample.len()).any(|row| {
        ["", sample.grid.cell(row - 1, column)].contains(&sample.grid.cell(row, column))
    });
    let unnamed_hours = || {
        Some(column + 1).filter(|&next| {
            days_repeat
                && next + 1 < sample.width
                && holds_hours(next)
                && counts_up(sample, first, next)
        })
    };
    match hour.or_else(unnamed_hours).filter(|_| !has_times) {
        Some(hour) => Axis {
            day: DayFrom::Column(column, form),
            hour: HourFrom::Column(hour),
            end: end_clock,
        },
        None => {
            let same_clock = |other: usize| {
                [None, words::zone(layout.heading(column))]
                    .contains(&words::zone(layout.heading(other)))
            };
            let ends = |&&(other, other_form): &&(usize, Form)| {
                other_form == form && is_end(other) && !is_end(column) && same_clock(other)
            };
            Axis {
                day: DayFrom::Column(column, form),
                hour: HourFrom::Day,
                end: dated.iter().find(ends).map(|found| found.0),
            }
        }
    }
}

/// Whether a column mostly moves by one from row to row, as hours do.
fn counts_up(sample: &Sample<'_>, first: usize, column: usize) -> bool {
    let hour = |row: usize| sample.grid.cell(row, column).parse::<u8>().ok();
    let steps = (first + 1..sample.len())
        .filter(|&row| hour(row - 1).zip(hour(row)).is_some_and(|(a, b)| a.abs_diff(b) == 1));
    steps.count() * 2 >= sample.len() - first - 1
}
