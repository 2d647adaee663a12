//! Dates that are written as numbers.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::sample::{CellLook, Sample};
use super::table::DateNotation;
use crate::read::text::number::{self, Parsed};
use crate::read::text::stamp::{self, Time, When};
use crate::time::{DAY, Date, Instant};

/// Reads a cell of a date column.
pub fn read(cell: &str, notation: DateNotation) -> Option<When> {
    let when = match notation {
        DateNotation::Text => return stamp::dated(cell),
        DateNotation::Unix => unix(cell),
        DateNotation::Compact => compact(cell),
        DateNotation::Serial { from_1904 } => serial(cell, from_1904),
    };
    when.filter(|when| {
        when.day.is_some_and(|day| (1990..2070).contains(&day.year) && day.date(false).is_some())
    })
}

fn unix(cell: &str) -> Option<When> {
    let count: i64 = cell.trim_end_matches(".0").parse().ok()?;
    let seconds = if count > 100_000_000_000 { count / 1000 } else { count };
    (0..4_000_000_000).contains(&seconds).then(|| When::at(Instant(seconds)))
}

fn compact(cell: &str) -> Option<When> {
    if !cell.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let (day, time) = cell.split_at_checked(8)?;
    stamp::dated(&format!("{day}T{time}{}", if time.len() == 2 { "00" } else { "" }))
}

fn serial(cell: &str, from_1904: bool) -> Option<When> {
    let (Parsed::Value(days, _) | Parsed::Either(days, _)) = number::parse(cell) else {
        return None;
    };
    let seconds = (days * Decimal::from(DAY)).round().to_i64()?;
    if !(0..6_000_000_000).contains(&seconds) {
        return None;
    }
    // A serial cut to five decimals is up to a second off, so one close to a whole minute is that
    // minute.
    let minute = (seconds + 30) / 60 * 60;
    let seconds = if (minute - seconds).abs() <= 5 { minute } else { seconds };
    let when = When::at(Instant(Date::serial_epoch(from_1904).seconds() + seconds));
    let time = when.time.filter(|time| time.seconds > 0).map(|time| Time { zone: None, ..time });
    Some(When { time, ..when })
}

/// How a column of numbers writes times, if it does. An unnamed column must also move in small
/// steps.
pub fn of_numbers(
    sample: &Sample<'_>,
    first: usize,
    column: usize,
    is_named: bool,
) -> Option<DateNotation> {
    let rows = sample.rows_from(first).filter(|&row| sample.look(row, column).is_number());
    let cells: Vec<&str> = rows.map(|row| sample.grid.cell(row, column)).collect();
    if cells.len() * 2 <= sample.count(first, column, CellLook::is_filled) {
        return None;
    }
    let serial = DateNotation::Serial { from_1904: sample.grid.counts_from_1904 };
    [DateNotation::Compact, DateNotation::Unix, serial].into_iter().find(|&notation| {
        let days: Vec<_> =
            cells.iter().filter_map(|cell| read(cell, notation)?.day?.date(false)).collect();
        let is_steady = days.len() > 1
            && days.windows(2).all(|pair| pair[1].days_since(pair[0]).abs() <= 31)
            && cells.first() != cells.last();
        days.len() * 10 > cells.len() * 9 && (is_named || is_steady)
    })
}
