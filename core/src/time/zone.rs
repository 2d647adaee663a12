//! Time zones, and the way from a wall clock's reading to an instant.

use chrono::{DateTime, Offset, TimeZone};
use chrono_tz::Europe;
use serde::{Deserialize, Serialize};

use super::{DAY, Date, HOUR, Instant};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Zone {
    /// CET in winter and CEST in summer.
    Cet,
    /// Finland and the Baltic states.
    Helsinki,
    Moscow,
    /// Seconds east of UTC, all year.
    Fixed(i32),
}

/// What a wall clock's reading can mean.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Resolved {
    /// The clock skipped it in spring.
    Skipped,
    Once(Instant),
    /// The clock showed it twice in autumn.
    Twice(Instant, Instant),
}

const CET_CITIES: [&str; 10] = [
    "berlin",
    "oslo",
    "stockholm",
    "copenhagen",
    "paris",
    "brussels",
    "amsterdam",
    "madrid",
    "vienna",
    "warsaw",
];

impl Zone {
    pub const UTC: Self = Self::Fixed(0);

    /// Reads an abbreviation, a `Europe/…` name or an offset such as `UTC+02:00`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase();
        match text.trim_start_matches("europe/") {
            "utc" | "gmt" | "z" | "etc/utc" => Some(Self::UTC),
            "cet" | "cest" | "cet/cest" => Some(Self::Cet),
            "eet" | "eest" | "eet/eest" | "helsinki" | "tallinn" | "riga" | "vilnius" => {
                Some(Self::Helsinki)
            }
            "msk" | "мск" | "moscow" => Some(Self::Moscow),
            city if CET_CITIES.contains(&city) => Some(Self::Cet),
            other => {
                Self::parse_offset(other.trim_start_matches("utc").trim_start_matches("gmt").trim())
            }
        }
    }

    /// Reads `+02:00`, `+0200`, `+02` or `-2`.
    pub fn parse_offset(text: &str) -> Option<Self> {
        let digits = text.strip_prefix(['+', '-'])?;
        let (hours, minutes) = match digits.split_once(':') {
            Some(parts) => parts,
            None if digits.len() == 4 => digits.split_at_checked(2)?,
            None => (digits, "0"),
        };
        let (hours, minutes): (u8, u8) = (hours.parse().ok()?, minutes.parse().ok()?);
        let seconds = i32::from(hours) * 3600 + i32::from(minutes) * 60;
        (hours <= 14 && minutes < 60).then_some(Self::Fixed(if text.starts_with('-') {
            -seconds
        } else {
            seconds
        }))
    }

    /// The name that case files use.
    pub fn id(self) -> String {
        match self {
            Self::Cet => "CET".into(),
            Self::Helsinki => "Europe/Helsinki".into(),
            Self::Moscow => "Europe/Moscow".into(),
            Self::Fixed(0) => "UTC".into(),
            Self::Fixed(east) => {
                format!(
                    "UTC{}{:02}:{:02}",
                    if east < 0 { '-' } else { '+' },
                    east.abs() / 3600,
                    east.abs() / 60 % 60
                )
            }
        }
    }

    /// The name that people use.
    pub fn name(self) -> String {
        match self {
            Self::Cet => "CET/CEST".into(),
            Self::Helsinki => "Finnish time".into(),
            Self::Moscow => "Moscow time".into(),
            Self::Fixed(_) => self.id(),
        }
    }

    /// Seconds east of UTC at an instant.
    pub fn offset(self, at: Instant) -> i64 {
        let zone = match self {
            Self::Fixed(east) => return east.into(),
            Self::Cet => Europe::Berlin,
            Self::Helsinki => Europe::Helsinki,
            Self::Moscow => Europe::Moscow,
        };
        let utc = DateTime::from_timestamp(at.0, 0).unwrap_or_default().naive_utc();
        zone.offset_from_utc_datetime(&utc).fix().local_minus_utc().into()
    }

    /// What the wall clock reads, in seconds since 1970.
    pub fn wall(self, at: Instant) -> i64 {
        at.0 + self.offset(at)
    }

    pub fn date(self, at: Instant) -> Date {
        Date::of_seconds(self.wall(at))
    }

    /// 0 to 23.
    pub fn hour(self, at: Instant) -> u32 {
        (self.wall(at).rem_euclid(DAY) / HOUR) as u32
    }

    pub fn midnight(self, day: Date) -> Instant {
        self.at(day, 0)
    }

    /// The first instant at which the clock reads `seconds` past midnight on `day`.
    pub fn at(self, day: Date, seconds: i64) -> Instant {
        let wall = day.seconds() + seconds;
        match Clock::new(self).resolve(wall) {
            Resolved::Once(at) | Resolved::Twice(at, _) => at,
            Resolved::Skipped => Instant(wall - self.offset(Instant(wall - DAY))),
        }
    }

    /// 23, 24 or 25.
    pub fn hours_in(self, day: Date) -> i64 {
        (self.midnight(day.plus(1)).0 - self.midnight(day).0) / HOUR
    }

    /// `2019-03-31 04:00`, with `a` or `b` after a time that the clock showed twice.
    pub fn label(self, at: Instant) -> String {
        let wall = self.wall(at);
        let second = wall.rem_euclid(DAY);
        let turn = match Clock::new(self).resolve(wall) {
            Resolved::Twice(first, _) if first == at => "a",
            Resolved::Twice(..) => "b",
            _ => "",
        };
        format!("{} {:02}:{:02}{turn}", Date::of_seconds(wall), second / HOUR, second / 60 % 60)
    }
}

/// A zone's wall clock. It remembers a stretch without a clock change, which makes long series
/// cheap.
#[derive(Debug)]
pub struct Clock {
    zone: Zone,
    steady: std::ops::Range<i64>,
    offset: i64,
}

impl Clock {
    pub fn new(zone: Zone) -> Self {
        Self { zone, steady: 0..0, offset: 0 }
    }

    pub fn zone(&self) -> Zone {
        self.zone
    }

    pub fn resolve(&mut self, wall: i64) -> Resolved {
        if self.steady.contains(&wall) {
            Resolved::Once(Instant(wall - self.offset))
        } else {
            self.look_up(wall)
        }
    }

    fn look_up(&mut self, wall: i64) -> Resolved {
        let (mut before, mut after) = (0, 0);
        // Clock changes are months apart, so equal offsets at both ends of a few weeks mean that
        // there is none between.
        for reach in [32 * DAY, 8 * DAY, 2 * DAY] {
            (before, after) =
                (self.zone.offset(Instant(wall - reach)), self.zone.offset(Instant(wall + reach)));
            if before == after {
                (self.steady, self.offset) = (wall - reach + DAY..wall + reach - DAY, before);
                return Resolved::Once(Instant(wall - before));
            }
        }
        let under =
            |offset: i64| Some(Instant(wall - offset)).filter(|&at| self.zone.offset(at) == offset);
        match (under(before), under(after)) {
            (Some(first), Some(second)) => Resolved::Twice(first, second),
            (Some(at), None) | (None, Some(at)) => Resolved::Once(at),
            (None, None) => Resolved::Skipped,
        }
    }
}
