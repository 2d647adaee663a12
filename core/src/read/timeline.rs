//! Turns times as written into instants: day order, hour numbering, zones and clock changes.

use std::collections::HashMap;

use super::account::ZoneBasis;
use super::fault::Fault;
use super::layout::slots::Slot;
use super::layout::{HourFrom, Publisher};
use super::pass::Pass;
use super::stamp::{Day, Order, Time};
use super::{Quantity, steps, words};
use crate::message::quoted;
use crate::time::{Clock, DAY, Date, HOUR, Instant, Resolved, Zone};

const ZONES: [(&str, &str); 4] = [
    ("Europe/Helsinki", "Finnish time"),
    ("CET", "CET/CEST"),
    ("Europe/Moscow", "Moscow time"),
    ("UTC", "UTC"),
];

/// A slot's period. Without an end, the spacing of its neighbours decides.
#[derive(Debug, Clone, Copy)]
pub(super) struct Span {
    pub slot: usize,
    pub start: Instant,
    pub end: Option<Instant>,
}

/// What the caller knows of each slot's content.
pub(super) struct Contents<'a> {
    pub is_filled: &'a dyn Fn(usize) -> bool,
    /// Slots of one group take the two autumn hours of the same name in turn.
    pub group: &'a dyn Fn(usize) -> String,
}

/// The decisions that hold for a whole column of times.
struct Timeline<'a> {
    contents: &'a Contents<'a>,
    month_first: bool,
    /// Labels mark the end of their period.
    ending: bool,
    /// The step back from an ending label to its start.
    step: i64,
    newest_first: bool,
    /// `CET` beside `CEST` in one column means the later of two autumn hours.
    names_summer_time: bool,
    /// Clock-change days whose hours are simply counted, 1 to 23 or 1 to 25.
    counted_days: Vec<Date>,
    clock: Clock,
    turns: HashMap<(i64, String), bool>,
    last_day: Option<(Day, Option<Date>)>,
}

impl Pass<'_> {
    pub fn spans(&mut self, slots: &[Slot], contents: &Contents<'_>) -> Vec<Span> {
        if slots.is_empty() {
            return Vec::new();
        }
        let (month_first, ending, zone) =
            (self.month_first(slots), self.labels_end(slots), self.zone_for(slots));
        let (Some(month_first), Some(ending), Some(zone)) = (month_first, ending, zone) else {
            return Vec::new();
        };
        let wall = |slot: &Slot| {
            Some(
                slot.when.day?.date(month_first)?.seconds()
                    + slot.when.time.map_or(0, |time| time.seconds.into()),
            )
        };
        let walls: Vec<i64> = slots.iter().take(200).filter_map(wall).collect();
        let trend: i64 = walls.windows(2).map(|pair| (pair[1] - pair[0]).signum()).sum();
        let mut timeline = Timeline {
            contents,
            month_first,
            ending,
            step: steps::usual_step(&walls),
            newest_first: trend < 0,
            names_summer_time: slots.iter().any(|slot| {
                matches!(slot.when.time, Some(Time { zone: Some(Zone::Fixed(_)), .. }))
            }),
            counted_days: Vec::new(),
            clock: Clock::new(zone),
            turns: HashMap::new(),
            last_day: None,
        };
        timeline.find_counted_days(slots);
        let whole_stamps = self.layout.axis.hour == HourFrom::Day;
        let mut spans = Vec::with_capacity(slots.len());
        for (index, slot) in slots.iter().enumerate() {
            match timeline.span(index, slot, whole_stamps) {
                Ok(span) => spans.push(span),
                Err(Miss::Skipped | Miss::NoSuchHour) if !(contents.is_filled)(index) => {}
                Err(miss) => {
                    let column = slot.column.map(usize::from);
                    let heading = column.map_or("", |column| self.layout.heading(column));
                    let text = quoted(
                        format!("{} {heading}", self.time_text(slot.row as usize)).trim_end(),
                    );
                    let fault = match miss {
                        Miss::NoSuchDay => Fault::NotATime { text },
                        Miss::Skipped => Fault::SkippedTime { text, zone: zone.name() },
                        Miss::NoSuchHour => Fault::NoSuchHour { text, zone: zone.name() },
                        Miss::Backwards => Fault::EndBeforeStart { text },
                    };
                    self.refuse(
                        slot.row as usize,
                        column.or(self.layout.axis.columns().first().copied()),
                        fault,
                    );
                }
            }
        }
        spans
    }

    fn time_cell(&self, slot: &Slot) -> Option<(usize, usize)> {
        Some((slot.row as usize, *self.layout.axis.columns().first()?))
    }

    /// The order of day and month, decided from the whole column.
    fn month_first(&mut self, slots: &[Slot]) -> Option<bool> {
        let open = slots.iter().filter_map(|slot| {
            Some((
                slot,
                slot.when.day.filter(|day| matches!(day.order, Order::Open | Order::Dotted))?,
            ))
        });
        let text = |slot: &Slot| quoted(&self.time_text(slot.row as usize));
        let year_moves_alone = |((_, a), (_, b)): &((&Slot, Day), (&Slot, Day))| {
            a.short_year && a.year != b.year && (a.first, a.second) == (b.first, b.second)
        };
        if let Some((_, (slot, _))) = open.clone().zip(open.clone().skip(1)).find(year_moves_alone)
        {
            self.refuse(
                slot.row as usize,
                self.time_cell(slot).map(|cell| cell.1),
                Fault::ShortYear { text: text(slot) },
            );
            return None;
        }
        let proving = |month_first: bool| {
            open.clone().filter(move |(_, day)| {
                (day.first > 12) != month_first && (day.second > 12) == month_first
            })
        };
        let (for_day, for_month) = (proving(false).count(), proving(true).count());
        if for_day + for_month > 0 {
            let month_first = for_month > for_day;
            if let Some((slot, _)) = proving(!month_first).next() {
                self.refuse(
                    slot.row as usize,
                    self.time_cell(slot).map(|cell| cell.1),
                    Fault::MixedDateOrder { text: text(slot) },
                );
                return None;
            }
            return Some(month_first);
        }
        let by_publisher =
            matches!(self.layout.publisher, Some(Publisher::Entsoe | Publisher::NordPool))
                .then_some(false);
        let unclear = open.clone().find(|(_, day)| {
            day.order == Order::Open && day.first != day.second && day.first <= 12
        });
        match (self.job.options.month_first.or(by_publisher), unclear) {
            (None, Some((slot, _))) => {
                let answers = [("day-first", "The day"), ("month-first", "The month")];
                self.ask(
                    self.time_cell(slot),
                    Fault::WhichDateOrder { text: text(slot) },
                    "date_order",
                    &answers,
                );
                None
            }
            (decided, _) => Some(decided.unwrap_or(false)),
        }
    }

    /// Whether labels mark the end of their period, as hours 1 to 24 do.
    fn labels_end(&mut self, slots: &[Slot]) -> Option<bool> {
        let times = slots
            .iter()
            .filter(|slot| slot.when.end_time.is_none() && slot.when.end_day.is_none())
            .filter_map(|slot| slot.when.time);
        let Some(first) = times.clone().next().filter(|_| self.layout.has_times()) else {
            return Some(false);
        };
        let headings = self.layout.time_headings();
        let by_heading = [(words::START, false), (words::END, true)]
            .into_iter()
            .find(|(vocabulary, _)| words::has(&headings, vocabulary));
        let (has_zero, has_24) = (
            times.clone().any(|time| time.seconds == 0),
            times.clone().any(|time| i64::from(time.seconds) >= DAY),
        );
        let by_labels = match (has_zero, has_24) {
            (true, _) if first.numbered => Some(false),
            (false, true) if first.numbered => Some(true),
            _ => None,
        };
        let by_default = match (has_zero, has_24) {
            (false, true) => (i64::from(first.seconds) < DAY).then_some(true),
            _ => (!first.numbered).then_some(false),
        };
        let ending = by_labels
            .or(self.job.options.hours_ending)
            .or(by_heading.map(|found| found.1))
            .or(by_default);
        match ending {
            None => {
                let answers = [("starting", "Its start"), ("ending", "Its end")];
                self.ask(self.time_cell(&slots[0]), Fault::WhichHours, "hours", &answers);
            }
            Some(true) => self.findings.note("Each label marks the end of its period."),
            Some(false) => {}
        }
        ending
    }

    fn zone_for(&mut self, slots: &[Slot]) -> Option<Zone> {
        let zone = self.zone();
        let own = |slot: &Slot| slot.when.time.and_then(|time| time.zone);
        if slots.iter().all(|slot| own(slot).is_some()) && self.layout.has_times() {
            let first = slots.first().and_then(own).unwrap_or(Zone::UTC);
            let shown =
                if slots.iter().all(|slot| own(slot) == Some(first)) { first } else { Zone::UTC };
            self.findings.zone = Some((shown, ZoneBasis::Stated));
            return Some(shown);
        }
        // Rates and capacity forecasts are by CET day, so their dates need no zone.
        let by_day = matches!(self.job.role.quantity, Quantity::Rate | Quantity::Capacity)
            && slots.iter().all(|slot| slot.when.time.is_none_or(|time| time.seconds == 0));
        if zone.is_none() && by_day {
            self.findings.zone = Some((Zone::Cet, ZoneBasis::Implied));
            return Some(Zone::Cet);
        }
        if zone.is_none() {
            self.ask(None, Fault::WhichZone, "zone", &ZONES);
        }
        zone
    }
}

enum Miss {
    NoSuchDay,
    Skipped,
    NoSuchHour,
    Backwards,
}

impl Timeline<'_> {
    fn date(&mut self, day: Option<Day>) -> Result<Date, Miss> {
        let day = day.ok_or(Miss::NoSuchDay)?;
        if self.last_day.is_none_or(|last| last.0 != day) {
            self.last_day = Some((day, day.date(self.month_first)));
        }
        self.last_day.and_then(|last| last.1).ok_or(Miss::NoSuchDay)
    }

    /// A day is counted when its last filled hour number is exactly its length, and that is not 24.
    fn find_counted_days(&mut self, slots: &[Slot]) {
        let mut lengths: HashMap<Date, i64> = HashMap::new();
        for (index, slot) in slots.iter().enumerate() {
            let Some(time) =
                slot.when.time.filter(|time| time.numbered && (self.contents.is_filled)(index))
            else {
                continue;
            };
            if let Ok(date) = self.date(slot.when.day) {
                let length = lengths.entry(date).or_default();
                *length = (i64::from(time.seconds) / HOUR + i64::from(!self.ending)).max(*length);
            }
        }
        let zone = self.clock.zone();
        lengths.retain(|&date, length| *length != 24 && zone.hours_in(date) == *length);
        // A spring day that leaves out its skipped hour is labelled by the clock, and only lacks its last hour.
        let skipped_is_filled = |date: Date| {
            slots.iter().enumerate().any(|(index, slot)| {
                let start = slot.when.time.map_or(0, |time| i64::from(time.seconds))
                    - if self.ending { HOUR } else { 0 };
                slot.when.day.and_then(|day| day.date(self.month_first)) == Some(date)
                    && Clock::new(zone).resolve(date.seconds() + start) == Resolved::Skipped
                    && (self.contents.is_filled)(index)
            })
        };
        self.counted_days = lengths
            .into_iter()
            .filter(|&(date, length)| length == 25 || skipped_is_filled(date))
            .map(|entry| entry.0)
            .collect();
    }

    fn resolve(&mut self, wall: i64, zone: Option<Zone>) -> Resolved {
        match zone {
            Some(Zone::Fixed(east)) => Resolved::Once(Instant(wall - i64::from(east))),
            Some(other) if other != self.clock.zone() => Clock::new(other).resolve(wall),
            _ => self.clock.resolve(wall),
        }
    }

    fn instant(&mut self, index: usize, wall: i64, time: Time) -> Result<Instant, Miss> {
        match self.resolve(wall, time.zone) {
            Resolved::Skipped => Err(Miss::Skipped),
            Resolved::Once(_) if time.repeat == Some(true) => Err(Miss::NoSuchHour),
            Resolved::Once(at) => Ok(at),
            Resolved::Twice(first, second) => {
                let by_name = (time.zone.is_some() && self.names_summer_time).then_some(true);
                let later = time.repeat.or(by_name).unwrap_or_else(|| {
                    let turn = self
                        .turns
                        .entry((wall, (self.contents.group)(index)))
                        .or_insert(self.newest_first);
                    std::mem::replace(turn, !*turn)
                });
                Ok(if later { second } else { first })
            }
        }
    }

    fn span(&mut self, index: usize, slot: &Slot, whole_stamps: bool) -> Result<Span, Miss> {
        let when = slot.when;
        let date = self.date(when.day)?;
        let time = when.time.unwrap_or_default();
        let wall = date.seconds() + i64::from(time.seconds);
        let zone = self.clock.zone();
        let span = |start: Instant, length: Option<i64>| {
            Ok(Span { slot: index, start, end: length.map(|length| start.plus(length)) })
        };
        if when.day.is_some_and(|day| day.order == Order::Month) {
            return Ok(Span {
                slot: index,
                start: zone.midnight(date),
                end: Some(zone.midnight(date.month().end())),
            });
        }
        if time.numbered {
            let since_midnight = i64::from(time.seconds) - if self.ending { HOUR } else { 0 };
            return match since_midnight {
                _ if self.counted_days.contains(&date)
                    && since_midnight < zone.hours_in(date) * HOUR =>
                {
                    span(zone.midnight(date).plus(since_midnight), Some(HOUR))
                }
                0..DAY if !self.counted_days.contains(&date) => {
                    span(self.instant(index, date.seconds() + since_midnight, time)?, Some(HOUR))
                }
                _ => Err(Miss::NoSuchHour),
            };
        }
        if when.end_day.is_none() && when.end_time.is_none() {
            let ending = self.ending;
            return match ending {
                false => span(self.instant(index, wall, time)?, None),
                true if whole_stamps
                    && i64::from(time.seconds) < DAY
                    && self.resolve(wall, time.zone) != Resolved::Skipped =>
                {
                    span(self.instant(index, wall, time)?.plus(-self.step), Some(self.step))
                }
                true => span(self.instant(index, wall - self.step, time)?, Some(self.step)),
            };
        }
        let start = self.instant(index, wall, time)?;
        let end_time = when.end_time.unwrap_or_default();
        let end_wall = match when.end_day {
            // A range of days includes its last day.
            Some(day) if when.time.is_none() && when.end_time.is_none() => {
                self.date(Some(day))?.plus(1).seconds()
            }
            Some(day) => self.date(Some(day))?.seconds() + i64::from(end_time.seconds),
            None => {
                date.seconds()
                    + i64::from(end_time.seconds)
                    + if end_time.seconds == 0 { DAY } else { 0 }
            }
        };
        // 00:59 and 00:59:59 mean the full hour.
        let end_wall = if end_wall % 300 >= 240 && (end_wall - wall) > 300 {
            end_wall + 300 - end_wall % 300
        } else {
            end_wall
        };
        let elapsed = match self
            .resolve(end_wall, end_time.zone.or(time.zone.filter(|_| when.end_day.is_none())))
        {
            Resolved::Skipped => [None, None],
            Resolved::Once(end) => [Some(end.0 - start.0), None],
            Resolved::Twice(first, second) => [Some(first.0 - start.0), Some(second.0 - start.0)],
        };
        // Around a clock change, publishers write the end by either clock: the shortest reading is the true one.
        let by_wall = Some(end_wall - wall).filter(|&length| length <= HOUR);
        span(
            start,
            Some(
                elapsed
                    .into_iter()
                    .chain([by_wall])
                    .flatten()
                    .filter(|&length| length > 0)
                    .min()
                    .ok_or(Miss::Backwards)?,
            ),
        )
    }
}
