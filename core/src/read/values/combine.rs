//! Joins the values of several rows, sheets and files, and adds up series.

use rust_decimal::Decimal;

use super::convert::share;
use super::sighting::{Hole, Run, Sighting};
use crate::order::Ordered;
use crate::read::document::Understood;
use crate::read::fault::Fault;
use crate::read::pass::Findings;
use crate::read::times::step_name;
use crate::series::Point;
use crate::time::{Instant, Zone};

/// How many of one period's rows a further one is compared with.
const MOST_COMPARED: usize = 50;
pub const REPEAT_ANSWERS: [(&str, &str); 2] =
    [("add", "Yes: add them up"), ("merge", "No: they are one")];

pub struct Merger<'a> {
    pub files: &'a [Understood<'a>],
    /// The clock for messages.
    pub zone: Zone,
    /// Two rows could be two trades. Two equal prices are always one.
    pub could_add: bool,
    pub adds_repeats: Option<bool>,
}

impl Merger<'_> {
    /// Leaves one value for each period, in time order. The same row twice is one, and two values
    /// are an error.
    pub fn merge(&self, sightings: &mut Vec<Sighting>, findings: &mut Findings) {
        if sightings.is_sorted_by(|first, second| first.point.end <= second.point.start) {
            return;
        }
        if sightings.is_sorted_by(|first, second| second.point.end <= first.point.start) {
            return sightings.reverse();
        }
        sightings.order_by(|sighting| (sighting.point.start, sighting.origin));
        let mut members: Vec<Sighting> = Vec::new();
        sightings.dedup_by(|next, kept| {
            if next.point.start >= kept.point.end {
                members.clear();
                return false;
            }
            if members.is_empty() {
                members.push(*kept);
            }
            if self.is_added(next, &members, findings) {
                kept.point.value += next.point.value;
            }
            if members.len() < MOST_COMPARED {
                members.push(*next);
            }
            true
        });
    }

    /// Whether a row for a period that `members` already have adds to them.
    fn is_added(&self, next: &Sighting, members: &[Sighting], findings: &mut Findings) -> bool {
        let first = &members[0];
        let is_same_period =
            (next.point.start, next.point.end) == (first.point.start, first.point.end);
        let differs =
            |other: &Sighting| self.could_add && next.origin.differs_from(other.origin, self.files);
        let is_equal = |other: &Sighting| other.point == next.point;
        if is_same_period && self.could_add && self.adds_repeats == Some(true) {
            let is_copy = |other: &Sighting| {
                other.origin.file != next.origin.file && is_equal(other) && !differs(other)
            };
            findings.note("Rows for the same time are added up.");
            return !members.iter().any(is_copy);
        }
        let is_settled =
            self.adds_repeats.is_some() || is_equal(first) && next.point.value.is_zero();
        let time = || format!("{} ({})", self.zone.label(next.point.start), self.zone.name());
        let other = || first.origin.place(self.files).to_string();
        if is_same_period && !is_settled && differs(first) {
            let place = next.origin.place(self.files);
            if is_equal(first) {
                let fault = Fault::Repeated { time: time(), other: other() };
                findings.ask(fault, place, "repeats", &REPEAT_ANSWERS);
            } else {
                let answers = [("add", "They are separate trades: add them up")];
                findings.ask(self.conflict(next, first, time()), place, "repeats", &answers);
            }
        } else if !is_equal(first) {
            findings.refuse(self.conflict(next, first, time()), || next.origin.place(self.files));
        }
        false
    }

    fn conflict(&self, next: &Sighting, first: &Sighting, time: String) -> Fault {
        let value = |point: &Point| {
            if next.point.seconds() == first.point.seconds() {
                point.value.to_string()
            } else {
                format!("{} ({})", point.value, step_name(point.seconds()))
            }
        };
        let other = first.origin.place(self.files).to_string();
        Fault::Conflict { time, value: value(&next.point), other_value: value(&first.point), other }
    }
}

/// The sum of merged runs. A run that lacks a period adds nothing to it, and so does an empty cell
/// beside a trade. A value that is marked as missing, or an empty cell beside 0, leaves a gap.
/// With `is_energy`, a value is shared out where another run has finer steps.
pub fn sum(mut runs: Vec<Run>, is_energy: bool, findings: &mut Findings) -> Run {
    runs.retain(|run| !run.sightings.is_empty() || !run.holes.is_empty());
    if runs.len() < 2 {
        return runs.pop().unwrap_or_default();
    }
    let mut edges: Vec<Instant> = Vec::new();
    for run in &mut runs {
        run.holes.order();
        edges.extend(
            run.sightings.iter().flat_map(|sighting| [sighting.point.start, sighting.point.end]),
        );
        edges.extend(run.holes.iter().flat_map(|hole| [hole.start, hole.end]));
    }
    edges.order();
    edges.dedup();
    let mut total = Run::default();
    for pair in edges.windows(2) {
        let (start, end) = (pair[0], pair[1]);
        let (mut value, mut origin, mut holes, mut is_lacking) =
            (Decimal::ZERO, None, Vec::new(), false);
        for run in &runs {
            let next = run.sightings.partition_point(|sighting| sighting.point.end <= start);
            match run.sightings.get(next).filter(|sighting| sighting.point.start <= start) {
                Some(Sighting { point, origin: own }) => {
                    value += if is_energy {
                        share(point.value, end.0 - start.0, point.seconds())
                    } else {
                        point.value
                    };
                    origin = origin.or(Some(*own));
                }
                None => {
                    let before = run.holes.partition_point(|hole| hole.start <= start);
                    holes.extend(run.holes[..before].last().filter(|hole| hole.end > start));
                    is_lacking = true;
                }
            }
        }
        let is_blank = holes.iter().all(|hole: &&Hole| hole.is_blank);
        match origin {
            Some(origin) if holes.is_empty() || is_blank && !value.is_zero() => {
                if is_lacking {
                    findings.note(
                        "A time that only some of the series have counts as no trade in \
                        the others.",
                    );
                }
                total.sightings.push(Sighting { point: Point { start, end, value }, origin });
            }
            _ if holes.is_empty() => {}
            _ => total.holes.push(Hole { start, end, is_blank }),
        }
    }
    total
}
