//! Values over time, keyed by UTC instant.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::message::{Place, Problem, counted};
use crate::order::Ordered;
use crate::time::{HOUR, Instant, Zone, hour_ranges};
use crate::units::packed;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub start: Instant,
    pub end: Instant,
    #[serde(with = "packed")]
    pub value: Decimal,
}

impl Point {
    pub fn seconds(&self) -> i64 {
        self.end.0 - self.start.0
    }
}

/// Points in time order that do not overlap. Time between two points is a gap.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Series {
    #[serde(with = "in_one_piece")]
    points: Vec<Point>,
    /// Energy and money add up over an hour; prices and power are averaged.
    summed: bool,
    /// The hours of values that could not be read. They are gaps, but have been reported as
    /// something else.
    unread: Vec<Instant>,
}

/// Carries the points between threads as one run of bytes, which is quicker than field by field.
mod in_one_piece {
    use rust_decimal::Decimal;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Instant, Point};

    pub fn serialize<S: Serializer>(points: &[Point], serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return points.serialize(serializer);
        }
        let mut halves = Vec::with_capacity(2 * points.len());
        for Point { start, end, value } in points {
            let period = i128::from(start.0) << 64 | i128::from(end.0.cast_unsigned());
            halves.push(period.to_le_bytes());
            halves.push(Decimal::serialize(value));
        }
        serializer.serialize_bytes(halves.as_flattened())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Point>, D::Error> {
        if deserializer.is_human_readable() {
            return Vec::deserialize(deserializer);
        }
        let (halves, _) = <&[u8]>::deserialize(deserializer)?.as_chunks::<16>();
        let mut points = Vec::with_capacity(halves.len() / 2);
        for &[period, value] in halves.as_chunks().0 {
            let period = i128::from_le_bytes(period);
            let (start, end) = (Instant((period >> 64) as i64), Instant(period as i64));
            points.push(Point { start, end, value: Decimal::deserialize(value) });
        }
        Ok(points)
    }
}

impl Series {
    /// The points must not overlap.
    pub fn new(mut points: Vec<Point>, summed: bool) -> Self {
        if !points.is_sorted_by_key(|point| point.start) {
            points.order_by(|point| point.start);
        }
        Self { points, summed, unread: Vec::new() }
    }

    pub fn with_unread(self, starts: Vec<Instant>) -> Self {
        let mut unread: Vec<Instant> = starts.into_iter().map(Instant::hour_start).collect();
        unread.order();
        Self { unread, ..self }
    }

    /// Whether the reader has already said why this hour has no value.
    pub fn is_reported(&self, hour: Instant) -> bool {
        self.points.is_empty() || self.unread.binary_search(&hour).is_ok()
    }

    /// One value for each hour from `start` on.
    pub fn hourly(start: Instant, values: impl IntoIterator<Item = Decimal>) -> Self {
        let point = |(value, hour): (Decimal, i64)| Point {
            start: start.plus(hour * HOUR),
            end: start.plus((hour + 1) * HOUR),
            value,
        };
        Self::new(values.into_iter().zip(0..).map(point).collect(), false)
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// From the first point's start to the last one's end.
    pub fn span(&self) -> Option<(Instant, Instant)> {
        Some((self.points.first()?.start, self.points.last()?.end))
    }

    /// The points that touch the period.
    pub fn during(&self, start: Instant, end: Instant) -> &[Point] {
        let rest = &self.points[self.points.partition_point(|point| point.end <= start)..];
        &rest[..rest.iter().take_while(|point| point.start < end).count()]
    }

    /// How many of the period's seconds have a value.
    pub fn covered(&self, start: Instant, end: Instant) -> i64 {
        self.during(start, end)
            .iter()
            .map(|point| point.end.min(end).0 - point.start.max(start).0)
            .sum()
    }

    /// The points of a period that has no gap.
    fn whole(&self, start: Instant, end: Instant) -> Option<&[Point]> {
        let points = self.during(start, end);
        let joined = points.windows(2).all(|pair| pair[0].end == pair[1].start);
        (joined && points.first()?.start <= start && points.last()?.end >= end).then_some(points)
    }

    /// The period's value: a sum or a mean of finer points. A period with a gap has none.
    pub fn over(&self, start: Instant, end: Instant) -> Option<Decimal> {
        match self.whole(start, end)? {
            [only] => Some(only.value),
            parts if self.summed => Some(parts.iter().map(|part| part.value).sum()),
            parts => {
                let weight =
                    |part: &Point| Decimal::from(part.end.min(end).0 - part.start.max(start).0);
                let total: Decimal = parts.iter().map(|part| part.value * weight(part)).sum();
                Some((total / Decimal::from(end.0 - start.0)).normalize())
            }
        }
    }

    pub fn hour(&self, start: Instant) -> Option<Decimal> {
        self.over(start, start.plus(HOUR))
    }

    /// The lowest value of a period that has no gap.
    pub fn minimum(&self, start: Instant, end: Instant) -> Option<Decimal> {
        self.whole(start, end)?.iter().map(|point| point.value).min()
    }
}

messages! {
    enum Fault {
        NotGiven => "Nothing is given for this input yet.", "Add a file or paste a table.";
        MissingHours { count: String, ranges: String, remedy: &'static str } =>
            "No value for {count}: {ranges}.",
            "{remedy}";
    }
}

/// The problem of a required input that is absent.
pub fn not_given(role: &str) -> Problem {
    Problem::new(Place::input(role), Fault::NotGiven)
}

/// Looks hours up in one input and remembers those it lacks, so that all can be reported at once.
#[derive(Debug)]
pub struct Lookup<'a> {
    role: &'static str,
    series: Option<&'a Series>,
    missing: Vec<Instant>,
}

impl<'a> Lookup<'a> {
    pub fn new(role: &'static str, series: Option<&'a Series>) -> Self {
        Self { role, series, missing: Vec::new() }
    }

    pub fn peek(&self, hour: Instant) -> Option<Decimal> {
        self.series?.hour(hour)
    }

    /// The hour's value. Without one, the hour is noted as missing.
    pub fn need(&mut self, hour: Instant) -> Option<Decimal> {
        let value = self.peek(hour);
        if value.is_none()
            && self.missing.last() != Some(&hour)
            && !self.series.is_some_and(|series| series.is_reported(hour))
        {
            self.missing.push(hour);
        }
        value
    }

    /// Like [`Self::need`], but an input that is not given at all counts as zero.
    pub fn need_if_given(&mut self, hour: Instant) -> Decimal {
        self.series.and_then(|_| self.need(hour)).unwrap_or_default()
    }

    /// What to tell the user, with hours on the clock of `zone`.
    pub fn problem(&self, zone: Zone, remedy: &'static str) -> Option<Problem> {
        if self.missing.is_empty() {
            return None;
        }
        if self.series.is_none() {
            return Some(not_given(self.role));
        }
        let (count, ranges) =
            (counted(self.missing.len(), "hour"), hour_ranges(&self.missing, zone));
        Some(Problem::new(Place::input(self.role), Fault::MissingHours { count, ranges, remedy }))
    }

    pub fn is_given(&self) -> bool {
        self.series.is_some()
    }

    pub fn missing(&self) -> &[Instant] {
        &self.missing
    }
}

/// The usual remedy for missing hours.
pub const ADD_HOURS: &str = "Add these hours, or check the input's time zone.";
