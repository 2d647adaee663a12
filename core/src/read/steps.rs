//! How long each value lasts, when rows give only a start.

use std::collections::BTreeMap;

use super::fault::Fault;
use super::layout::slots::Slot;
use super::pass::Pass;
use super::timeline::Span;
use crate::message::quoted;
use crate::series::Point;
use crate::time::{Clock, DAY, Date, HOUR, Instant, Resolved, Zone};

/// The most common distance under an hour between neighbours, if it divides an hour; else an hour.
pub(super) fn usual_step(seconds: &[i64]) -> i64 {
    let mut counts: BTreeMap<i64, usize> = BTreeMap::new();
    for distance in seconds.windows(2).map(|pair| (pair[1] - pair[0]).abs()) {
        if (60..HOUR).contains(&distance) && HOUR % distance == 0 {
            *counts.entry(distance).or_default() += 1;
        }
    }
    counts.into_iter().rev().max_by_key(|entry| entry.1).map_or(HOUR, |entry| entry.0)
}

impl Pass<'_> {
    /// Gives every span an end. A missing row stays a gap: no value is stretched over it.
    pub fn close(&mut self, spans: &mut [Span], slots: &[Slot]) {
        let mut starts: Vec<i64> =
            spans.iter().filter(|span| span.end.is_none()).map(|span| span.start.0).collect();
        starts.sort_unstable();
        starts.dedup();
        let has_times = spans.iter().any(|span| slots[span.slot].when.time.is_some());
        let own_zone = self.findings.zone.map_or(Zone::Cet, |found| found.0);
        let all_midnight =
            |zone: &Zone| starts.iter().all(|&start| zone.wall(Instant(start)) % DAY == 0);
        let daily = if has_times {
            [own_zone, Zone::Cet, Zone::Helsinki]
                .into_iter()
                .find(|zone| starts.len() > 1 && all_midnight(zone))
        } else {
            Some(own_zone)
        };
        if let Some(zone) = daily {
            let monthly = starts.len() > 1
                && starts.iter().all(|&start| zone.date(Instant(start)).day() == 1);
            // One offset places every midnight to within an hour.
            let (mut clock, standard) = (Clock::new(zone), zone.offset(Instant(0)));
            for span in spans.iter_mut().filter(|span| span.end.is_none()) {
                let day = Date::of_seconds(span.start.0 + standard + DAY / 2);
                if let Resolved::Once(end) | Resolved::Twice(end, _) =
                    clock.resolve(if monthly { day.month().end() } else { day.plus(1) }.seconds())
                {
                    span.end = Some(end);
                }
            }
            return;
        }
        let step = usual_step(&starts);
        let listed = |from: i64, to: i64| {
            starts.partition_point(|&start| start < to)
                - starts.partition_point(|&start| start < from)
        };
        let alone = |hour: i64| listed(hour, hour + 1) == 1 && listed(hour, hour + HOUR) == 1;
        for span in spans.iter_mut().filter(|span| span.end.is_none()) {
            let start = span.start.0;
            // Among quarter-hours, two or more bare hours in a row are an hourly stretch; one is an incomplete hour.
            let hourly = step == HOUR
                || (start % HOUR == 0
                    && alone(start)
                    && (alone(start - HOUR) || alone(start + HOUR)));
            if start % step == 0 {
                span.end = Some(span.start.plus(if hourly { HOUR } else { step }));
            } else {
                let row = slots[span.slot].row as usize;
                let fault =
                    Fault::OffStep { text: quoted(&self.time_text(row)), minutes: step / 60 };
                self.refuse(row, self.layout.axis.columns().last().copied(), fault);
            }
        }
    }
}

pub(super) fn step_name(seconds: i64) -> String {
    match seconds {
        HOUR => "hourly".into(),
        ..HOUR => format!("{}-minute", seconds / 60),
        82_800..=90_000 => "daily".into(),
        2_415_600..=2_682_000 => "monthly".into(),
        _ => format!("{}-hour", seconds / HOUR),
    }
}

/// The resolutions that occur, in words.
pub(super) fn describe<'a>(points: impl Iterator<Item = &'a Point>) -> String {
    let (mut names, mut last) = (Vec::new(), 0);
    for point in points {
        if std::mem::replace(&mut last, point.seconds()) != last
            && names.len() < 4
            && !names.contains(&step_name(last))
        {
            names.push(step_name(last));
        }
    }
    names.join(" and ")
}
