//! How long each value lasts, when rows give only a start.

use std::collections::BTreeMap;

use super::slot::{Span, TimedCell};
use crate::message::quoted;
use crate::order::Ordered;
use crate::read::fault::Fault;
use crate::read::pass::Pass;
use crate::series::Point;
use crate::time::{Clock, DAY, Date, HOUR, Instant, Resolved, Zone};

/// The most common distance under an hour between neighbours, if it divides an hour; else an hour.
pub fn usual_step(seconds: &[i64]) -> i64 {
    let mut counts: BTreeMap<i64, usize> = BTreeMap::new();
    for distance in seconds.windows(2).map(|pair| (pair[1] - pair[0]).abs()) {
        if (60..HOUR).contains(&distance) && HOUR % distance == 0 {
            *counts.entry(distance).or_default() += 1;
        }
    }
    counts.into_iter().rev().max_by_key(|entry| entry.1).map_or(HOUR, |entry| entry.0)
}

/// Gives every span an end. A missing row stays a gap: no value is stretched over it.
pub fn close(pass: &mut Pass<'_>, spans: &mut [Span], slots: &[TimedCell]) {
    let open = spans.iter().filter(|span| span.end.is_none());
    let mut starts: Vec<i64> = open.map(|span| span.start.0).collect();
    starts.order();
    starts.dedup();
    let own_zone = pass.findings.file.zone.map_or(Zone::Cet, |(zone, _)| zone);
    if spans.iter().all(|span| slots[span.slot].when.time.is_none()) {
        return close_days(spans, &starts, own_zone);
    }
    let are_midnights = |zone: &Zone| {
        starts.len() > 1 && starts.iter().all(|&start| zone.wall(Instant(start)) % DAY == 0)
    };
    match [own_zone, Zone::Cet, Zone::Helsinki].into_iter().find(are_midnights) {
        Some(zone) => close_days(spans, &starts, zone),
        None => close_steps(pass, spans, slots, &starts),
    }
}

fn close_days(spans: &mut [Span], starts: &[i64], zone: Zone) {
    let is_monthly =
        starts.len() > 1 && starts.iter().all(|&start| zone.date(Instant(start)).day() == 1);
    // One offset places every midnight to within an hour.
    let (mut clock, standard) = (Clock::new(zone), zone.offset(Instant(0)));
    for span in spans.iter_mut().filter(|span| span.end.is_none()) {
        let day = Date::of_seconds(span.start.0 + standard + DAY / 2);
        let next = if is_monthly { day.month().end() } else { day.plus(1) };
        if let Resolved::Once(end) | Resolved::Twice(end, _) = clock.resolve(next.seconds()) {
            span.end = Some(end);
        }
    }
}

fn close_steps(pass: &mut Pass<'_>, spans: &mut [Span], slots: &[TimedCell], starts: &[i64]) {
    let step = usual_step(starts);
    let before = |time: i64| starts.partition_point(|&start| start < time);
    let is_alone =
        |hour: i64| before(hour + 1) - before(hour) == 1 && before(hour + HOUR) - before(hour) == 1;
    for span in spans.iter_mut().filter(|span| span.end.is_none()) {
        let start = span.start.0;
        // Among quarter-hours, two or more bare hours in a row are an hourly stretch; one is an
        // incomplete hour.
        let is_hourly = step == HOUR
            || start % HOUR == 0
                && is_alone(start)
                && (is_alone(start - HOUR) || is_alone(start + HOUR));
        if start % step == 0 {
            span.end = Some(span.start.plus(if is_hourly { HOUR } else { step }));
        } else {
            let row = slots[span.slot].row as usize;
            let fault = Fault::OffStep { text: quoted(&pass.time_text(row)), minutes: step / 60 };
            pass.refuse(row, pass.table.axis.columns().last().copied(), fault);
        }
    }
}

pub fn step_name(seconds: i64) -> String {
    match seconds {
        HOUR => "hourly".into(),
        ..HOUR => format!("{}-minute", seconds / 60),
        82_800..=90_000 => "daily".into(),
        2_415_600..=2_682_000 => "monthly".into(),
        _ => format!("{}-hour", seconds / HOUR),
    }
}

/// The resolutions that occur, in words.
pub fn describe<'a>(points: impl Iterator<Item = &'a Point>) -> String {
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
