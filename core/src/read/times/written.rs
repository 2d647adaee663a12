//! Reads each row's time as it is written.

use super::slot::TimedCell;
use super::{aside, ranges};
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::meaning::notation;
use crate::read::meaning::table::{DayFrom, HourFrom, Part, Within};
use crate::read::pass::Pass;
use crate::read::text::phrase::Phrase;
use crate::read::text::stamp::{self, DateOrder, Time, When, WrittenDay};
use crate::read::text::zone;

pub const QUARTER: i32 = 900;

pub fn slots(
    pass: &mut Pass<'_>,
    columns: &[usize],
    is_wanted: &dyn Fn(usize) -> bool,
) -> Vec<TimedCell> {
    let (grid, table) = (pass.grid, pass.table);
    let headings =
        table.columns.iter().enumerate().filter(|(_, column)| column.part == Part::Value);
    let across: Vec<(u16, When)> =
        headings.filter_map(|(index, column)| Some((index as u16, column.when?))).collect();
    let widest = widest_row(pass);
    let mut reader = RowReader::new(pass);
    let mut slots = Vec::with_capacity(table.rows().len().min(1 << 16));
    for row in table.rows() {
        let when = match reader.when(pass, row) {
            Ok(when) => when,
            Err(column) => {
                reader.day = aside::sort(pass, row, column, columns).or(reader.day);
                continue;
            }
        };
        if widest.is_some_and(|widest| grid.is_wider(row, widest)) {
            pass.refuse(row, None, Fault::RowTooWide);
        } else if !is_wanted(row) {
            continue;
        } else if across.is_empty() {
            slots.push(TimedCell { row: row as u32, column: None, when });
        } else if !aside::is_beside_times(pass, row) {
            let slot = |&(column, heading): &(u16, When)| TimedCell {
                row: row as u32,
                column: Some(column),
                when: crossed(when, heading),
            };
            slots.extend(across.iter().map(slot));
        }
    }
    if !complete_days(pass, &mut slots) || !ranges::widen(pass, &mut slots) {
        return Vec::new();
    }
    slots
}

/// The most cells that a row may have, where a stray decimal comma would make one more.
pub fn widest_row(pass: &Pass<'_>) -> Option<usize> {
    let (grid, table) = (pass.grid, pass.table);
    let heading_row = table.heading_row().filter(|_| grid.is_comma_separated())?;
    Some(grid.width(heading_row).max(table.playing(Part::Value).last().map_or(0, |last| last + 1)))
}

/// The time of a cell, from its row's and its heading's.
fn crossed(row: When, heading: When) -> When {
    match (heading.day, row.time) {
        (Some(_), None) => heading,
        (Some(day), Some(_)) => When { day: Some(day), ..row },
        (None, _) => When { day: row.day, ..heading },
    }
}

struct RowReader {
    /// The date that rows without one continue.
    day: Option<WrittenDay>,
    zone_column: Option<usize>,
}

impl RowReader {
    fn new(pass: &Pass<'_>) -> Self {
        let is_day = |day: &WrittenDay| {
            pass.table.axis.day == DayFrom::Above && day.order != DateOrder::Month
        };
        let zone_column = pass.table.playing(Part::Zone).pop();
        Self {
            day: pass.table.date.filter(is_day),
            zone_column: zone_column.filter(|_| pass.request.options.zone_override.is_none()),
        }
    }

    /// The row's time, or the column that cannot be read.
    fn when(&mut self, pass: &mut Pass<'_>, row: usize) -> Result<When, usize> {
        let (axis, grid) = (pass.table.axis, pass.grid);
        let cell = |column: usize| grid.cell(row, column);
        let mut when = self.date(pass, row)?;
        self.day = when.day;
        match axis.hour {
            HourFrom::Column(column) => {
                // `02.01.22` could pass for a time.
                let text = cell(column);
                if axis.day == DayFrom::Above
                    && text.len() == 8
                    && text.matches('.').count() == 2
                    && !text.ends_with(".00")
                {
                    return Err(column);
                }
                when = When { day: when.day, ..stamp::hour_label(text).ok_or(column)? };
            }
            HourFrom::Quarters(column) => {
                let number: u8 = cell(column).parse().map_err(|_| column)?;
                let seconds = i32::from(number) * QUARTER;
                when.time = Some(Time { seconds, numbered: true, ..Time::default() });
            }
            HourFrom::Sheet(hour) => {
                when.time = Some(Time { seconds: i32::from(hour) * 3600, ..Time::default() });
            }
            HourFrom::Heading | HourFrom::Day => {}
        }
        if let (Some(within), Some(time)) = (axis.within, &mut when.time) {
            let (Within::Minutes(column) | Within::Quarters(column)) = within;
            time.within = match (within, cell(column).parse::<i16>()) {
                (Within::Minutes(_), Ok(minute @ 0..60)) => Some(minute * 60),
                (Within::Quarters(_), Ok(quarter @ 1..=4)) => Some((quarter - 1) * QUARTER as i16),
                _ => return Err(column),
            };
            when.end_time = None;
        }
        if let Some(column) = axis.end.filter(|&column| !cell(column).is_empty()) {
            let whole = match (axis.day, axis.hour) {
                (DayFrom::Column(_, notation), HourFrom::Day) => {
                    notation::read(cell(column), notation)
                }
                _ => None,
            };
            let end = whole.or_else(|| stamp::clock(cell(column))).ok_or(column)?;
            (when.end_day, when.end_time) = (end.day, end.time);
            when.time = when.time.map(|time| Time { numbered: false, ..time });
        }
        if let (Some(column), Some(time)) = (self.zone_column, &mut when.time) {
            time.zone = time.zone.or_else(|| zone::of_cell(cell(column)));
            if time.zone.is_none() && !cell(column).is_empty() {
                let fault = Fault::UnclearZone { text: quoted(cell(column)) };
                super::conventions::ask_zone(pass, fault, "zone_override");
            }
        }
        Ok(when)
    }

    fn date(&self, pass: &Pass<'_>, row: usize) -> Result<When, usize> {
        let axis = pass.table.axis;
        let cell = |column: usize| pass.grid.cell(row, column);
        let continued = When { day: self.day, ..When::default() };
        let is_labelled = || pass.table.playing(Part::Label).iter().any(|&c| !cell(c).is_empty());
        let may_continue = self.day.is_some()
            && match axis.hour {
                HourFrom::Column(_) | HourFrom::Quarters(_) => true,
                HourFrom::Heading => is_labelled() && !pass.table.is_total(pass.grid, row),
                HourFrom::Sheet(_) | HourFrom::Day => false,
            };
        match axis.day {
            DayFrom::Column(column, _) if may_continue && cell(column).is_empty() => Ok(continued),
            DayFrom::Column(column, notation) => notation::read(cell(column), notation)
                .or_else(|| stamp::dated(cell(column)))
                .ok_or(column),
            DayFrom::Parts { year, month, day } => {
                let known = self.day.filter(|_| may_continue);
                let part = |column: Option<usize>, absent: u32, above: Option<u32>| {
                    let Some(column) = column else { return Ok(absent) };
                    let number = cell(column).trim_end_matches('.').parse().ok().filter(|&n| n > 0);
                    let named =
                        || Phrase::of(cell(column)).terms.month().filter(|_| Some(column) == month);
                    let continued = above.filter(|_| cell(column).is_empty());
                    number.or(continued).or_else(named).ok_or(column)
                };
                let years = part(year, 0, known.map(|day| day.year as u32))?;
                let years = if (1..100).contains(&years) { years + 2000 } else { years };
                let months = part(month, 0, known.map(|day| day.second.into()))?;
                let days = part(day, 1, known.map(|day| day.first.into()))?;
                let found =
                    WrittenDay::known(years, months, days).ok_or(day.or(month).unwrap_or(0))?;
                let order = if day.is_some() { DateOrder::Known } else { DateOrder::Month };
                Ok(When { day: Some(WrittenDay { order, ..found }), ..When::default() })
            }
            DayFrom::Above | DayFrom::Heading | DayFrom::Nowhere => Ok(continued),
        }
    }
}

/// Gives dates the year and month that they lack, from a title or the case's period. Says whether
/// all have one.
fn complete_days(pass: &mut Pass<'_>, slots: &mut [TimedCell]) -> bool {
    let titled = pass.table.date.filter(|day| day.year != WrittenDay::NO_YEAR);
    let period = pass.request.period.and_then(|period| WrittenDay::of(period.first));
    for slot in slots {
        let row = slot.row as usize;
        let Some(day) = slot.when.day else {
            pass.refuse(row, None, Fault::NoDay);
            return false;
        };
        if day.year != WrittenDay::NO_YEAR && day.second != 0 {
            continue;
        }
        pass.findings.uses_period |= titled.is_none();
        let Some(known) = titled.or(period) else {
            let text = quoted(&pass.time_text(row));
            pass.refuse(
                row,
                None,
                if day.second == 0 { Fault::NoTimes } else { Fault::NoYear { text } },
            );
            return false;
        };
        let completed = |mut day: WrittenDay| {
            day.second = if day.second == 0 { known.second } else { day.second };
            if day.year == WrittenDay::NO_YEAR {
                // The last hours of December belong to the year before a January, unless a whole
                // year is meant.
                let is_short = pass.request.period.is_none_or(|p| p.end.days_since(p.first) < 300);
                day.year = match (known.second, day.second) {
                    (1, 12) if is_short && day.first == 31 => known.year - 1,
                    (12, 1) => known.year + 1,
                    _ => known.year,
                };
            }
            day
        };
        slot.when.day = Some(completed(day));
        slot.when.end_day = slot.when.end_day.map(completed);
        let source = if titled.is_some() { "a title or name" } else { "the case’s period" };
        pass.findings.note(&format!("The dates are completed from {source}."));
    }
    true
}
