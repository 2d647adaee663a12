//! Instants, dates and the clocks that the rules name. No other module touches chrono.

mod date;
mod zone;

use std::fmt;

use serde::{Deserialize, Serialize, Serializer};

pub use date::{Date, MONTH_NAMES, Month, Week};
pub use zone::{Clock, Resolved, Zone};

pub const HOUR: i64 = 3600;
pub const DAY: i64 = 24 * HOUR;

/// Seconds since 1970-01-01T00:00:00Z.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub struct Instant(pub i64);

impl Instant {
    pub fn plus(self, seconds: i64) -> Self {
        Self(self.0 + seconds)
    }

    /// The start of the hour that holds this instant.
    pub fn hour_start(self) -> Self {
        Self(self.0 - self.0.rem_euclid(HOUR))
    }

    /// The starts of the hours from this instant up to `end`.
    pub fn hours_until(self, end: Self) -> impl Iterator<Item = Self> + Clone {
        (self.0..end.0).step_by(HOUR as usize).map(Self)
    }
}

impl fmt::Display for Instant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let second = self.0.rem_euclid(DAY);
        write!(
            f,
            "{}T{:02}:{:02}:{:02}Z",
            Date::of_seconds(self.0),
            second / HOUR,
            second / 60 % 60,
            second % 60
        )
    }
}

impl Serialize for Instant {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(self)
        } else {
            serializer.serialize_i64(self.0)
        }
    }
}

/// Joins sorted starts, `step` seconds apart, into runs of `(first, last)`.
pub fn runs(starts: impl IntoIterator<Item = Instant>, step: i64) -> Vec<(Instant, Instant)> {
    let mut runs: Vec<(Instant, Instant)> = Vec::new();
    for start in starts {
        match runs.last_mut() {
            Some((_, last)) if start.0 - last.0 <= step => *last = start,
            _ => runs.push((start, start)),
        }
    }
    runs
}

/// Sorted hours as ranges on one clock: `2019-02-11 10:00 to 2019-02-11 13:00 (Finnish time)`.
pub fn hour_ranges(hours: &[Instant], zone: Zone) -> String {
    let ranges = runs(hours.iter().copied(), HOUR).into_iter().map(|(first, last)| {
        if first == last {
            zone.label(first)
        } else {
            format!("{} to {}", zone.label(first), zone.label(last))
        }
    });
    format!("{} ({})", crate::message::listed(ranges, 8), zone.name())
}

/// Sorted days as ranges: `2026-05-11 to 2026-05-15`.
pub fn day_ranges(days: &[Date]) -> String {
    let ranges = runs(days.iter().map(|day| Instant(day.seconds())), DAY).into_iter().map(
        |(first, last)| {
            let (first, last) = (Date::of_seconds(first.0), Date::of_seconds(last.0));
            if first == last { first.to_string() } else { format!("{first} to {last}") }
        },
    );
    crate::message::listed(ranges, 8)
}
