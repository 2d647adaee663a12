//! Places written times on the clock, across its changes in spring and autumn.

use std::collections::HashMap;

use super::conventions::{Conventions, wraps};
use super::slot::{Contents, Span, TimedCell};
use super::steps::usual_step;
use super::written::QUARTER;
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::meaning::table::{DayFrom, HourFrom};
use crate::read::pass::Pass;
use crate::read::text::stamp::{DateOrder, Time, When, WrittenDay};
use crate::time::{Clock, DAY, Date, HOUR, Instant, Resolved, Zone};

enum Miss {
    NoSuchDay,
    Skipped,
    NoSuchHour,
    Backwards,
    ThirdInAutumn,
}

/// A start, and the seconds that it lasts if the slot says.
type Placed = Result<(Instant, Option<i64>), Miss>;

struct Placer<'a> {
    slots: &'a [TimedCell],
    contents: &'a Contents<'a>,
    conventions: Conventions,
    /// The step back from an ending label to its start.
    step: i64,
    /// How long a numbered hour or quarter lasts.
    number_step: i64,
    has_whole_stamps: bool,
    is_newest_first: bool,
    adds_repeats: bool,
    /// `CET` beside `CEST` in one column means the later of two autumn hours.
    names_summer_time: bool,
    /// Clock-change days whose hours are simply counted, 1 to 23 or 1 to 25.
    counted_days: Vec<Date>,
    clock: Clock,
    /// How often each group has had each autumn time.
    turns: HashMap<(i64, String), usize>,
    last_day: Option<(WrittenDay, Option<Date>)>,
}

pub fn spans(
    pass: &mut Pass<'_>,
    slots: &[TimedCell],
    contents: &Contents<'_>,
    conventions: Conventions,
) -> Vec<Span> {
    let mut timeline = Placer::new(pass, slots, contents, conventions);
    let has_fixed_days = pass.table.axis.day == DayFrom::Heading
        || matches!(pass.table.axis.day, DayFrom::Parts { .. });
    let mut spans = Vec::with_capacity(slots.len());
    for (index, slot) in slots.iter().enumerate() {
        match timeline.place(index) {
            Ok((start, length)) => spans.push(Span {
                slot: index,
                start,
                end: length.map(|length| start.plus(length)),
            }),
            Err(Miss::Skipped | Miss::NoSuchHour) if !(contents.counts)(index) => {}
            Err(Miss::NoSuchDay) if has_fixed_days && !(contents.counts)(index) => {}
            Err(miss) => refuse(pass, slot, miss, conventions.zone),
        }
    }
    spans
}

fn refuse(pass: &mut Pass<'_>, slot: &TimedCell, miss: Miss, zone: Zone) {
    let (row, column) = (slot.row as usize, slot.column.map(usize::from));
    let heading = column.map_or("", |column| pass.table.heading(column));
    let text = quoted(format!("{} {heading}", pass.time_text(row)).trim());
    let fault = match miss {
        Miss::NoSuchDay => Fault::NotATime { text },
        Miss::Skipped => Fault::SkippedTime { text, zone: zone.name() },
        Miss::NoSuchHour => Fault::NoSuchHour { text, zone: zone.name() },
        Miss::Backwards => Fault::EndBeforeStart { text },
        Miss::ThirdInAutumn => Fault::AutumnRows { text },
    };
    pass.refuse(row, column.or(pass.table.axis.columns().first().copied()), fault);
}

impl<'a> Placer<'a> {
    fn new(
        pass: &Pass<'_>,
        slots: &'a [TimedCell],
        contents: &'a Contents<'a>,
        conventions: Conventions,
    ) -> Self {
        let wall = |slot: &TimedCell| {
            let date = slot.when.day?.date(conventions.month_first)?;
            Some(date.seconds() + slot.when.time.map_or(0, Time::steadied))
        };
        let walls: Vec<i64> = slots.iter().take(200).filter_map(wall).collect();
        let trend: i64 = walls.windows(2).map(|pair| (pair[1] - pair[0]).signum()).sum();
        let has_offset = |slot: &TimedCell| {
            matches!(slot.when.time, Some(Time { zone: Some(Zone::Fixed(_)), .. }))
        };
        let hour = pass.table.axis.hour;
        let mut timeline = Self {
            slots,
            contents,
            conventions,
            step: usual_step(&walls),
            number_step: if matches!(hour, HourFrom::Quarters(_)) { QUARTER.into() } else { HOUR },
            has_whole_stamps: hour == HourFrom::Day,
            is_newest_first: trend < 0,
            adds_repeats: pass.request.options.adds_repeats == Some(true),
            names_summer_time: slots.iter().any(has_offset),
            counted_days: Vec::new(),
            clock: Clock::new(conventions.zone),
            turns: HashMap::new(),
            last_day: None,
        };
        timeline.find_counted_days();
        timeline
    }

    fn date(&mut self, day: Option<WrittenDay>) -> Result<Date, Miss> {
        let day = day.ok_or(Miss::NoSuchDay)?;
        if self.last_day.is_none_or(|last| last.0 != day) {
            self.last_day = Some((day, day.date(self.conventions.month_first)));
        }
        self.last_day.and_then(|last| last.1).ok_or(Miss::NoSuchDay)
    }

    /// The seconds from midnight to the start of a numbered hour or quarter.
    fn since_midnight(&self, time: Time) -> i64 {
        i64::from(time.seconds) - if self.conventions.ending { self.number_step } else { 0 }
    }

    /// An autumn day is counted if its numbers pass 24 hours. A spring day is if they reach 23
    /// hours, with a value in the skipped hour and none after those 23.
    fn find_counted_days(&mut self) {
        #[derive(Default)]
        struct NumberedDay {
            filled_until: i64,
            counts_until: i64,
            skipped_is_filled: bool,
            skipped_counts: bool,
        }
        let mut days: HashMap<Date, NumberedDay> = HashMap::new();
        for (index, slot) in self.slots.iter().enumerate() {
            let time =
                slot.when.time.filter(|time| time.numbered && (self.contents.is_filled)(index));
            let Some(time) = time else { continue };
            let Ok(date) = self.date(slot.when.day) else { continue };
            let (start, counts) = (self.since_midnight(time), (self.contents.counts)(index));
            let is_skipped = self.clock.resolve(date.seconds() + start) == Resolved::Skipped;
            let day = days.entry(date).or_default();
            day.filled_until = day.filled_until.max(start + self.number_step);
            day.counts_until =
                day.counts_until.max(if counts { start + self.number_step } else { 0 });
            day.skipped_is_filled |= is_skipped;
            day.skipped_counts |= is_skipped && counts;
        }
        for (date, day) in days {
            let is_short = day.filled_until == 23 * HOUR && day.skipped_is_filled;
            let is_padded =
                day.filled_until > 23 * HOUR && day.counts_until <= 23 * HOUR && day.skipped_counts;
            let is_long = day.filled_until > DAY && self.clock.zone().hours_in(date) == 25;
            if is_short || is_padded || is_long {
                self.counted_days.push(date);
            }
        }
    }

    fn resolve(&mut self, wall: i64, zone: Option<Zone>) -> Resolved {
        match zone {
            Some(Zone::Fixed(east)) => Resolved::Once(Instant(wall - i64::from(east))),
            Some(other) if other != self.clock.zone() => Clock::new(other).resolve(wall),
            _ => self.clock.resolve(wall),
        }
    }

    fn instant(&mut self, index: usize, wall: i64, time: Time) -> Result<Instant, Miss> {
        let (first, second) = match self.resolve(wall, time.zone) {
            Resolved::Skipped => return Err(Miss::Skipped),
            Resolved::Once(_) if time.repeat == Some(true) => return Err(Miss::NoSuchHour),
            Resolved::Once(at) => return Ok(at),
            Resolved::Twice(first, second) => (first, second),
        };
        let by_name = (time.zone.is_some() && self.names_summer_time).then_some(true);
        if let Some(is_later) = time.repeat.or(by_name) {
            return Ok(if is_later { second } else { first });
        }
        let turns = self.turns.entry((wall, (self.contents.group)(index))).or_default();
        *turns += 1;
        if *turns > 2 && self.adds_repeats {
            return Err(Miss::ThirdInAutumn);
        }
        Ok(if turns.is_multiple_of(2) != self.is_newest_first { second } else { first })
    }

    fn place(&mut self, index: usize) -> Placed {
        let when = self.slots[index].when;
        let date = self.date(when.day)?;
        let mut time = when.time.unwrap_or_default();
        if wraps(self.slots, index) {
            time.seconds = DAY as i32;
        }
        if when.day.is_some_and(|day| day.order == DateOrder::Month) {
            let [start, end] =
                [date, date.month().end()].map(|day| self.clock.zone().midnight(day));
            return Ok((start, Some(end.0 - start.0)));
        }
        if time.numbered {
            return self.numbered(index, date, time);
        }
        let wall = date.seconds() + time.steadied() + time.within.map_or(0, i64::from);
        if when.end_day.is_some() || when.end_time.is_some() {
            let start = self.instant(index, wall, time)?;
            return Ok((start, Some(self.length(when, date, wall, start)?)));
        }
        if !self.conventions.ending {
            return Ok((self.instant(index, wall, time)?, None));
        }
        let is_on_the_clock = self.has_whole_stamps
            && i64::from(time.seconds) < DAY
            && self.resolve(wall, time.zone) != Resolved::Skipped;
        let start = if is_on_the_clock {
            self.instant(index, wall, time)?.plus(-self.step)
        } else {
            self.instant(index, wall - self.step, time)?
        };
        Ok((start, Some(self.step)))
    }

    fn numbered(&mut self, index: usize, date: Date, time: Time) -> Placed {
        let (zone, since_midnight) = (self.clock.zone(), self.since_midnight(time));
        let is_counted = self.counted_days.contains(&date);
        let day_length = if is_counted { zone.hours_in(date) * HOUR } else { DAY };
        if !(0..day_length).contains(&since_midnight) {
            return Err(Miss::NoSuchHour);
        }
        let seconds = since_midnight + time.within.map_or(0, i64::from);
        let start = if is_counted {
            zone.midnight(date).plus(seconds)
        } else {
            self.instant(index, date.seconds() + seconds, time)?
        };
        Ok((start, time.within.is_none().then_some(self.number_step)))
    }

    /// The seconds that a range lasts. `wall` is its start as written.
    fn length(&mut self, when: When, date: Date, wall: i64, start: Instant) -> Result<i64, Miss> {
        let end_time = when.end_time.unwrap_or_default();
        let mut end_wall = match when.end_day {
            // A range of days includes its last day.
            Some(day) if when.time.is_none() && when.end_time.is_none() => {
                self.date(Some(day))?.plus(1).seconds()
            }
            Some(day) => self.date(Some(day))?.seconds() + end_time.steadied(),
            None if end_time.seconds == 0 => date.plus(1).seconds(),
            None => date.seconds() + end_time.steadied(),
        };
        // 00:59 means the full hour.
        if end_wall % 900 >= 840 && end_wall - wall > 300 {
            end_wall += 900 - end_wall % 900;
        }
        let start_zone = when.time.and_then(|time| time.zone).filter(|_| when.end_day.is_none());
        let ends = match self.resolve(end_wall, end_time.zone.or(start_zone)) {
            Resolved::Skipped => [None, None],
            Resolved::Once(end) => [Some(end), None],
            Resolved::Twice(first, second) => [Some(first), Some(second)],
        };
        // Around a clock change, publishers write the end by either clock: the shortest reading is
        // the true one.
        let by_wall = Some(end_wall - wall).filter(|&length| length <= HOUR);
        let lengths = ends.into_iter().flatten().map(|end| end.0 - start.0).chain(by_wall);
        lengths.filter(|&length| length > 0).min().ok_or(Miss::Backwards)
    }
}
