//! Finds the columns that hold the times, in a table whose times run down its rows.

use super::notation;
use super::sample::{CellLook, Sample};
use super::table::{Axis, DateNotation, DayFrom, Doubt, FoundTable, HourFrom, Within};
use super::text_column::LABELS;
use crate::order::Ordered;
use crate::read::request::Hints;
use crate::read::text::calendar::Purpose;
use crate::read::text::phrase::{Phrase, words};
use crate::read::text::stamp;
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::read::text::zone::{self, Stated};
use crate::time::Zone;

/// A column of dates. The fields are in the order in which they decide between two.
#[derive(Clone, Copy, PartialEq)]
pub struct Dated {
    pub is_aside: bool,
    pub is_end: bool,
    /// 0 for times, 1 for days and 2 for months.
    pub coarseness: u8,
    pub purpose: Purpose,
    pub zone: Option<Zone>,
    pub column: usize,
    pub notation: DateNotation,
}

pub struct Finder<'a> {
    pub sample: &'a Sample<'a>,
    pub table: &'a FoundTable,
    pub hints: &'a Hints,
}

impl Finder<'_> {
    pub fn axis(&self) -> (Axis, Option<Doubt>) {
        let mut dated = self.dated();
        let mut doubt = None;
        if let Some(name) = &self.hints.time_column {
            let is_meant = |found: &Dated| {
                [FoundTable::column_id(found.column).as_str(), self.table.heading(found.column)]
                    .iter()
                    .any(|own| words(own) == words(name))
            };
            match dated.iter().position(is_meant) {
                Some(position) => dated[..=position].rotate_right(1),
                None => doubt = Some(Doubt::NoSuchTimeColumn(name.clone())),
            }
        } else if let Some(rival) = dated.iter().skip(1).find(|d| self.are_rivals(&dated[0], d)) {
            doubt = Some(Doubt::TimeColumns(dated[0].column, rival.column));
        }
        let taken: Vec<usize> = dated.iter().map(|found| found.column).collect();
        let axis = match dated.first() {
            Some(start) => self.with_dates(start, &dated, self.hours(&taken)),
            None => self.without_dates(self.hours(&taken)),
        };
        (axis, doubt)
    }

    fn columns(&self) -> impl Iterator<Item = usize> + Clone {
        self.sample.columns().filter(|&column| !self.hints.ignores(&FoundTable::column_id(column)))
    }

    fn phrase(&self, column: usize) -> &Phrase {
        self.table.phrase(column)
    }

    fn is_named(&self, column: usize, terms: &[Term]) -> bool {
        self.phrase(column).names_time() && self.phrase(column).meets(TermSet::of(terms))
    }

    fn is_end(&self, column: usize) -> bool {
        self.phrase(column).has(Term::End) && !self.phrase(column).has(Term::Start)
    }

    fn count(&self, column: usize, test: impl Fn(CellLook) -> bool) -> usize {
        self.sample.count(self.table.first_row, column, test)
    }

    fn holds(&self, column: usize, test: fn(CellLook) -> bool) -> bool {
        self.sample.mostly(self.table.first_row, column, test)
            || self.phrase(column).names_time() && self.count(column, test) > 0
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        let rows = self.sample.rows_from(self.table.first_row);
        rows.map(move |row| self.sample.grid.cell(row, column))
    }

    /// Every column of dates, the likeliest first.
    pub fn dated(&self) -> Vec<Dated> {
        let mut dated: Vec<Dated> = self.columns().filter_map(|c| self.as_dated(c)).collect();
        dated.order_by(|found| {
            let is_local = found.zone != Some(Zone::UTC);
            let coarseness = if found.purpose == Purpose::Delivery {
                found.coarseness / 2 * 2
            } else {
                found.coarseness
            };
            (found.is_aside, found.is_end, coarseness, found.purpose, found.coarseness, is_local)
        });
        dated
    }

    fn as_dated(&self, column: usize) -> Option<Dated> {
        let (sample, phrase) = (self.sample, self.phrase(column));
        // Among hours, a date starts a new day and is no column of its own.
        if self.count(column, |look| look == CellLook::Clock)
            > self.count(column, CellLook::is_dated)
        {
            return None;
        }
        let notation = if self.holds(column, CellLook::is_dated) {
            DateNotation::Text
        } else {
            let is_first = column == sample.columns().start && !phrase.meets(group::UNITS);
            if sample.columns().len() == 1 || !(is_first || phrase.names_time()) {
                return None;
            }
            notation::of_numbers(sample, self.table.first_row, column, phrase.names_time())?
        };
        let whens = self.cells(column).filter_map(|cell| notation::read(cell, notation));
        let first_time = whens.take(3).find_map(|when| when.time);
        let by_heading = match zone::of_time_heading(self.table.heading(column)) {
            Some(Stated::Zone(zone)) => Some(zone),
            _ => None,
        };
        let has = |look: CellLook| self.count(column, |own| own == look) > 0;
        let purpose = Purpose::of(phrase);
        Some(Dated {
            is_aside: purpose == Purpose::Aside || phrase.has(Term::Intraday),
            is_end: self.is_end(column),
            coarseness: if has(CellLook::Stamp) || first_time.is_some() {
                0
            } else {
                1 + u8::from(has(CellLook::Month))
            },
            purpose,
            zone: first_time.and_then(|time| time.zone).or(by_heading),
            column,
            notation,
        })
    }

    /// Whether nothing says which of two columns is the time, and they give different times.
    fn are_rivals(&self, first: &Dated, second: &Dated) -> bool {
        let rank = |found: &Dated| (found.is_aside, found.is_end, found.coarseness, found.purpose);
        let is_start = |found: &Dated| self.phrase(found.column).has(Term::Start);
        let is_same_moment = first.zone != second.zone && first.zone.is_some();
        let times = |found: Dated| {
            self.cells(found.column).map(move |cell| {
                notation::read(cell, found.notation).map(|when| (when.day, when.time))
            })
        };
        rank(first) == rank(second)
            && !is_same_moment
            && is_start(first) <= is_start(second)
            && !self.is_next_start(first.column, second.column)
            && times(*first).zip(times(*second)).any(|(a, b)| a.is_some() && b.is_some() && a != b)
    }

    /// Whether an unnamed column holds each next row's start, and so its own row's end.
    fn is_next_start(&self, start: usize, other: usize) -> bool {
        let pairs = self.cells(start).skip(1).zip(self.cells(other));
        let equal = pairs.clone().filter(|(next, end)| next == end).count();
        other == start + 1
            && !self.phrase(other).meets(group::ZONES.with(TermSet::of(&[Term::Start])))
            && (equal > 0 && equal * 2 >= pairs.count() || !self.table.has_headings())
    }

    fn holds_hours(&self, column: usize) -> bool {
        let read =
            if self.phrase(column).has(Term::Hour) { stamp::hour_label } else { stamp::clock };
        let hours = self.cells(column).filter(|cell| read(cell).is_some()).count();
        hours * 2 > self.count(column, CellLook::is_filled)
    }

    /// The columns of clock times, starts before ends.
    pub fn clocks(&self) -> Vec<usize> {
        let is_clock = |&column: &usize| {
            self.holds(column, |look| look == CellLook::Clock)
                && self.count(column, CellLook::is_dated)
                    <= self.count(column, |look| look == CellLook::Clock)
                && (self.phrase(column).names_time()
                    || !self.phrase(column).meets(group::UNITS.with(LABELS)))
        };
        let mut clocks: Vec<usize> = self.columns().filter(is_clock).collect();
        clocks.order_by(|&column| {
            let phrase = self.phrase(column);
            (Purpose::of(phrase) == Purpose::Aside, self.is_end(column), !phrase.names_time())
        });
        clocks
    }

    /// An axis with its hours, and no day yet. The `taken` columns hold dates.
    fn hours(&self, taken: &[usize]) -> Axis {
        const HOURS: &[Term] = &[Term::Hour, Term::Time, Term::Period, Term::Start, Term::End];
        let free = self.columns().filter(|column| !taken.contains(column));
        let numbers = |column: usize| self.sample.integers(self.table.first_row, column);
        // `0100` is a time of day, and not the hundredth quarter.
        let is_clock = |column: usize| self.cells(column).any(|cell| cell == "0100");
        let highest = |column: usize| {
            numbers(column).into_iter().max().filter(|_| !is_clock(column)).unwrap_or(u32::MAX)
        };
        let mut clocks = self.clocks();
        clocks.retain(|&column| {
            Purpose::of(self.phrase(column)) != Purpose::Aside || taken.is_empty()
        });
        let mut numbered: Vec<usize> = (free.clone())
            .filter(|&column| self.is_named(column, HOURS) && self.holds_hours(column))
            .filter(|&column| {
                !self.phrase(column).has(Term::Quarter) && !(92..=100).contains(&highest(column))
            })
            .collect();
        if numbered.is_empty() && !taken.is_empty() {
            // A column that is headed as the hour is the hour, even if its cells cannot be read.
            numbered.extend(free.clone().find(|&column| {
                self.is_named(column, &[Term::Hour])
                    && self
                        .sample
                        .mostly(self.table.first_row, column, |look| look == CellLook::Text)
            }));
        }
        numbered.order_by(|&column| self.is_end(column));
        let candidates = if clocks.is_empty() { numbered } else { clocks };
        let quarters = free.clone().find(|&column| {
            self.is_named(column, &[Term::Quarter]) && highest(column) <= 100
                || self.is_named(column, HOURS) && (92..=100).contains(&highest(column))
        });
        let Some(&hour) = candidates.first() else {
            let quarters = quarters.filter(|&column| highest(column) > 4 || !taken.is_empty());
            return Axis::new(DayFrom::Nowhere, quarters.map_or(HourFrom::Day, HourFrom::Quarters));
        };
        let mut axis = Axis::new(DayFrom::Nowhere, HourFrom::Column(hour));
        axis.end = candidates.get(1).copied().filter(|&column| {
            self.is_end(column) && !self.is_end(hour) || self.is_next_start(hour, column)
        });
        let is_whole_hour = |cell: &str| {
            stamp::clock(cell)
                .and_then(|when| when.time)
                .is_none_or(|time| time.seconds % 3600 == 0)
        };
        if self.cells(hour).all(is_whole_hour) {
            let mut minutes = free.filter(|&c| c != hour && self.is_named(c, &[Term::Minute]));
            let minutes = minutes
                .find(|&c| numbers(c).iter().all(|m| m % 5 == 0 && *m < 60) && highest(c) < 60);
            axis.within = minutes.map(Within::Minutes);
            match quarters {
                Some(column) if highest(column) <= 4 => {
                    axis.within = Some(Within::Quarters(column))
                }
                Some(column) => axis = Axis::new(DayFrom::Nowhere, HourFrom::Quarters(column)),
                None => {}
            }
        }
        axis
    }

    fn with_dates(&self, start: &Dated, dated: &[Dated], hours: Axis) -> Axis {
        let day = DayFrom::Column(start.column, start.notation);
        let has_times = self.cells(start.column).any(|cell| {
            let time = notation::read(cell, start.notation).and_then(|when| when.time);
            time.is_some_and(|time| time.seconds > 0)
        });
        if !has_times && hours.hour != HourFrom::Day {
            return Axis { day, ..hours };
        }
        if !has_times && self.are_unnamed_hours(start.column, start.column + 1) {
            return Axis::new(day, HourFrom::Column(start.column + 1));
        }
        let ends_it = |other: &&Dated| {
            let is_end =
                other.is_end && !other.is_aside || self.is_next_start(start.column, other.column);
            let has_same_clock = other.zone.is_none() || other.zone == start.zone;
            is_end && !start.is_end && has_same_clock && other.notation == start.notation
        };
        let end = dated.iter().find(ends_it).map(|found| found.column);
        let end_clock =
            || self.clocks().into_iter().find(|&column| self.is_end(column) && !start.is_end);
        Axis { end: end.or_else(end_clock), ..Axis::new(day, HourFrom::Day) }
    }

    /// Whether a column without a known heading moves by one under a repeated date, as hours do.
    fn are_unnamed_hours(&self, dates: usize, column: usize) -> bool {
        let mut days = self.cells(dates).zip(self.cells(dates).skip(1));
        let hours = self.sample.integers(self.table.first_row, column);
        let steps = hours.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) == 1).count();
        column + 1 < self.sample.columns().end
            && !self.phrase(column).meets(group::UNITS)
            && days.any(|(day, next)| next.is_empty() || next == day)
            && self.holds_hours(column)
            && steps > 0
            && steps * 4 >= hours.len() - 1
    }

    fn without_dates(&self, hours: Axis) -> Axis {
        let first = self.table.first_row;
        let free = self.columns().filter(|column| {
            let numbers_rows = self.sample.counts_rows(first, *column)
                && self.sample.integers(first, *column).len() > 31;
            !hours.columns().contains(column)
                && !numbers_rows
                && self.count(*column, CellLook::is_filled) > 0
        });
        let part = |terms: &[Term], is_part: &dyn Fn(&str) -> bool| {
            free.clone().find(|&column| {
                let parts = self.cells(column).filter(|cell| is_part(cell)).count();
                self.is_named(column, terms) && parts * 2 > self.count(column, CellLook::is_filled)
            })
        };
        let up_to = |cell: &str, most: u32| {
            cell.trim_end_matches('.').parse::<u32>().is_ok_and(|number| number <= most)
        };
        let year = part(&[Term::Year], &|cell| up_to(cell, 2100));
        let month = part(&[Term::Month], &|cell| {
            up_to(cell, 12) || Phrase::of(cell).terms.month().is_some()
        });
        let day = part(&[Term::Day, Term::Date], &|cell| up_to(cell, 31));
        // A column that is headed as the date is the date, even if its cells cannot be read.
        let unread = free.clone().find(|&column| {
            self.is_named(column, &[Term::Date, Term::Time, Term::Start, Term::Day])
                && self.cells(column).any(|cell| cell.contains(|c: char| c.is_ascii_digit()))
                && Purpose::of(self.phrase(column)) != Purpose::Aside
                && Some(column) != hours.end
        });
        let day = match unread {
            _ if month.or(day).is_some() => DayFrom::Parts { year, month, day },
            Some(column) => DayFrom::Column(column, DateNotation::Text),
            None if hours.hour == HourFrom::Day => DayFrom::Nowhere,
            None => DayFrom::Above,
        };
        Axis { day, ..hours }
    }
}
