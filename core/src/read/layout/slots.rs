//! Reads each row's time as it is written, and sets aside totals, remarks and repeated headings.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::{DayFrom, Form, HourFrom};
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::number::{self, Parsed};
use crate::read::pass::Pass;
use crate::read::stamp::{self, Day, Time, When};
use crate::read::words;
use crate::time::{DAY, Date, HOUR, Instant};

/// Spreadsheets count days from here.
const SERIAL_EPOCH: i64 = -25_569 * DAY;

/// One place for a value.
#[derive(Debug, Clone, Copy)]
pub struct Slot {
    pub row: u32,
    /// The value's column, in a table whose times run across.
    pub column: Option<u16>,
    pub when: When,
}

/// Reads a cell of the date column.
pub fn when_in(cell: &str, form: Form) -> Option<When> {
    let plausible = |when: &When| {
        when.day
            .and_then(|day| day.date(false))
            .is_some_and(|day| (1990..2070).contains(&day.month().year()))
    };
    match form {
        Form::Text => stamp::dated(cell),
        Form::DayOfMonth => None,
        Form::Unix => {
            let count: i64 = cell.trim_end_matches(".0").parse().ok()?;
            let seconds = if count > 100_000_000_000 { count / 1000 } else { count };
            (0..4_000_000_000)
                .contains(&seconds)
                .then(|| When::at(Instant(seconds)))
                .filter(plausible)
        }
        Form::Compact => {
            let (day, time) = cell
                .split_at_checked(8)
                .filter(|_| cell.bytes().all(|byte| byte.is_ascii_digit()))?;
            stamp::dated(&format!("{day}T{time}{}", if time.len() == 2 { "00" } else { "" }))
                .filter(plausible)
        }
        Form::Serial => {
            let (Parsed::Value(days, _) | Parsed::Either(days, _)) = number::parse(cell) else {
                return None;
            };
            // A serial cut to five decimals is up to a second off, so one close to a whole minute is that minute.
            let seconds = (days * Decimal::from(DAY))
                .round()
                .to_i64()
                .filter(|seconds| (0..6_000_000_000).contains(seconds))?;
            let minute = (seconds + 30) / 60 * 60;
            let when = When::at(Instant(
                SERIAL_EPOCH + if (minute - seconds).abs() <= 5 { minute } else { seconds },
            ));
            let time =
                when.time.filter(|time| time.seconds > 0).map(|time| Time { zone: None, ..time });
            Some(When { time, ..when }).filter(plausible)
        }
    }
}

impl Pass<'_> {
    /// The slots of the rows that `wanted` keeps. `columns` are the ones whose values will be read.
    pub fn slots(&mut self, columns: &[usize], wanted: &dyn Fn(usize) -> bool) -> Vec<Slot> {
        let (grid, layout) = (self.grid, self.layout);
        let mut day = match layout.axis.day {
            DayFrom::Nowhere => return self.bare_slots(),
            DayFrom::Above(day) => day,
            _ => None,
        };
        let across: Vec<(u16, When)> = (layout.values.iter().filter(|_| layout.axis.runs_across()))
            .filter_map(|&column| {
                let heading = grid.cell(layout.heading_row?, column);
                Some((
                    column as u16,
                    if layout.axis.day == DayFrom::Heading {
                        stamp::dated(heading)
                    } else {
                        stamp::clock(heading)
                    }?,
                ))
            })
            .collect();
        let widest =
            layout.heading_row.filter(|_| grid.is_comma_separated()).map(|_| layout.headings.len());
        let mut slots = Vec::with_capacity(if layout.labels.is_empty() { grid.len() } else { 0 });
        for row in layout.first_row..grid.len() {
            if widest.is_some_and(|widest| grid.is_wider(row, widest))
                && self.when(row, &mut day).is_ok()
            {
                self.refuse(row, None, Fault::RowTooWide);
                continue;
            }
            match self.when(row, &mut day) {
                Ok(_) if !wanted(row) => {}
                Ok(when) if across.is_empty() => {
                    slots.push(Slot { row: row as u32, column: None, when })
                }
                Ok(when) => slots.extend(across.iter().map(|&(column, heading)| {
                    let (dated, timed) =
                        if heading.day.is_some() { (heading, when) } else { (when, heading) };
                    Slot {
                        row: row as u32,
                        column: Some(column),
                        when: When { day: dated.day, ..timed },
                    }
                })),
                Err(column) => self.set_aside(row, column, columns, &mut day),
            }
        }
        if !slots.is_empty() && slots.iter().all(|slot| slot.when.day.is_none()) {
            self.refuse(
                layout.first_row,
                None,
                if matches!(layout.axis.day, DayFrom::Above(_)) {
                    Fault::NoDay
                } else {
                    Fault::NoTimes
                },
            );
            return Vec::new();
        }
        slots
    }

    /// The row's time, or the column that cannot be read. `day` is the date that rows without one continue.
    fn when(&self, row: usize, day: &mut Option<Day>) -> Result<When, usize> {
        let axis = self.layout.axis;
        let cell = |column: usize| self.grid.cell(row, column);
        let mut when = When { day: *day, ..When::default() };
        match axis.day {
            DayFrom::Column(column, _)
                if cell(column).is_empty()
                    && day.is_some()
                    && matches!(axis.hour, HourFrom::Column(_)) => {}
            DayFrom::Column(column, Form::DayOfMonth) => {
                let number = cell(column).trim_end_matches('.').parse().map_err(|_| column)?;
                when.day = self
                    .job
                    .period
                    .map(|period| period.first.month().day(number).and_then(Day::of).ok_or(column))
                    .transpose()?;
            }
            DayFrom::Column(column, form) => {
                when = when_in(cell(column), form)
                    .or_else(|| stamp::dated(cell(column)))
                    .ok_or(column)?
            }
            DayFrom::Parts(columns) => {
                let [year, month, number] =
                    columns.map(|column| cell(column).parse::<u32>().map_err(|_| column));
                when.day = Some(Day::known(year?, month?, number?).ok_or(columns[2])?);
            }
            DayFrom::Above(_) | DayFrom::Heading | DayFrom::Nowhere => {}
        }
        *day = when.day;
        match axis.hour {
            HourFrom::Column(column) => {
                when = When { day: when.day, ..stamp::clock(cell(column)).ok_or(column)? }
            }
            HourFrom::Sheet(hour) => {
                when.time = Some(Time { seconds: i32::from(hour) * 3600, ..Time::default() })
            }
            HourFrom::Heading | HourFrom::Day => {}
        }
        if let Some(column) = axis.end.filter(|&column| !cell(column).is_empty()) {
            let end = match (axis.day, axis.hour) {
                (DayFrom::Column(_, form), HourFrom::Day) => when_in(cell(column), form),
                _ => stamp::clock(cell(column)),
            };
            (when.end_day, when.end_time) = end.map(|end| (end.day, end.time)).ok_or(column)?;
        }
        Ok(when)
    }

    /// A row whose time cannot be read is skipped if it is clearly no data, and refused otherwise.
    fn set_aside(&mut self, row: usize, column: usize, columns: &[usize], day: &mut Option<Day>) {
        let (grid, layout) = (self.grid, self.layout);
        let cell = grid.cell(row, column);
        let has_values = columns.iter().any(|&column| number::is_number(grid.cell(row, column)));
        let like_heading = |column: usize| {
            layout.heading_row.is_some_and(|heading| {
                grid.cell(heading, column).eq_ignore_ascii_case(grid.cell(row, column))
            })
        };
        let new_day = grid
            .cells(row)
            .find_map(stamp::dated)
            .filter(|_| matches!(layout.axis.day, DayFrom::Above(_)) && !has_values);
        let names_other_series = |&column: &usize| {
            let text = grid.cell(row, column);
            !like_heading(column)
                && !text.is_empty()
                && (layout.headings.iter().any(|heading| heading == text) || !cell.is_empty())
        };
        if (like_heading(column) || new_day.is_some())
            && !has_values
            && columns.iter().any(names_other_series)
        {
            self.refuse(row, None, Fault::HeadingChanged);
        } else if let Some(when) = new_day {
            *day = when.day;
        } else if like_heading(column) && columns.iter().all(|&column| like_heading(column)) {
            self.skip(row, "repeated heading");
        } else if grid
            .cells(row)
            .take(layout.values[0].max(column + 1))
            .any(|cell| words::has(cell, words::TOTAL))
        {
            self.skip(row, "total");
        } else if !has_values
            && (!cell.starts_with(|c: char| c.is_ascii_digit())
                || grid.cells(row).filter(|cell| !cell.is_empty()).count() == 1
                    && cell.contains(char::is_alphabetic))
        {
            self.skip(row, "remark");
        } else if has_values
            && row + 3 >= grid.len()
            && columns.iter().all(|&column| self.sums_column(row, column))
            && !cell.contains(|c: char| c.is_ascii_digit())
        {
            self.skip(row, "total");
        } else {
            self.refuse(
                row,
                Some(column),
                if cell.is_empty() {
                    Fault::TimeMissing
                } else {
                    Fault::NotATime { text: quoted(cell) }
                },
            );
        }
    }

    /// Whether the cell is the sum of the two or more above it.
    fn sums_column(&self, last: usize, column: usize) -> bool {
        let value = |row: usize| match number::parse(self.grid.cell(row, column)) {
            Parsed::Value(value, _) | Parsed::Either(value, _) => value,
            _ => Decimal::ZERO,
        };
        let total: Decimal = (self.layout.first_row..last).map(value).sum();
        last > self.layout.first_row + 1 && (total - value(last)).abs() < Decimal::new(1, 2)
    }

    /// Values without times fill the case's period: its hours, quarter-hours, days or months.
    fn bare_slots(&mut self) -> Vec<Slot> {
        let (grid, first) = (self.grid, self.layout.first_row);
        let Some(period) = self.job.period else {
            self.refuse(first, None, Fault::NoTimes);
            return Vec::new();
        };
        let zone = self.zone().unwrap_or(period.zone);
        let (start, end) = (zone.midnight(period.first), zone.midnight(period.end));
        let by_step = |step: i64| {
            (start.0..end.0)
                .step_by(step as usize)
                .map(|at| When::at(Instant(at)))
                .collect::<Vec<_>>()
        };
        let by_day = |days: Vec<Date>| {
            days.into_iter().map(|day| When { day: Day::of(day), ..When::default() }).collect()
        };
        let days = period.first.until(period.end);
        let mut axes = vec![by_step(HOUR), by_step(HOUR / 4)];
        if self.job.role.quantity == crate::read::Quantity::Capacity {
            axes.extend([
                by_day(days.clone().collect()),
                by_day(days.filter(|day| day.day() == 1).collect()),
            ]);
        }
        let rows: Vec<usize> = (first..grid.len())
            .filter(|&row| !grid.cells(row).any(|cell| words::has(cell, words::TOTAL)))
            .collect();
        // Blank lines are either decoration or gaps: whichever makes the count right.
        let line = |row: usize| (grid.number(row) - grid.number(first)) as usize;
        let lines = rows.last().map_or(0, |&last| line(last) + 1);
        let slot = |row: usize, when: When| Slot { row: row as u32, column: None, when };
        if let Some(axis) = axes.iter().find(|axis| axis.len() == rows.len()) {
            return rows.iter().zip(axis).map(|(&row, &when)| slot(row, when)).collect();
        }
        if let Some(axis) = axes.iter().find(|axis| axis.len() == lines) {
            return rows.iter().map(|&row| slot(row, axis[line(row)])).collect();
        }
        self.refuse(first, None, Fault::BareCount { found: rows.len(), hours: axes[0].len() });
        Vec::new()
    }
}
