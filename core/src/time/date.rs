//! Calendar days, months and ISO weeks, on no clock in particular.

use std::fmt;

use chrono::{Datelike, NaiveDate, Weekday};
use serde::{Deserialize, Serialize, Serializer};

use super::DAY;

/// The years that inputs may name; the time zone tables end in 2099.
const YEARS: std::ops::RangeInclusive<i32> = 1970..=2098;
const DAYS_FROM_CE_TO_EPOCH: i32 = 719_163;

pub const MONTH_NAMES: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// Days since 1970-01-01.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub struct Date(i32);

impl Date {
    /// The first day past those that inputs may name.
    pub(crate) const END: Self = Self::literal(*YEARS.end() + 1, 1, 1);

    pub fn new(year: i32, month: u32, day: u32) -> Option<Self> {
        NaiveDate::from_ymd_opt(year, month, day)
            .filter(|_| YEARS.contains(&year))
            .map(Self::from_naive)
    }

    /// A date written in the source, checked while compiling when it is a constant.
    pub const fn literal(year: i32, month: u32, day: u32) -> Self {
        Self(NaiveDate::from_ymd_opt(year, month, day).expect("a calendar date").to_epoch_days())
    }

    /// The day that a spreadsheet counts as 0.
    pub(crate) fn serial_epoch(from_1904: bool) -> Self {
        if from_1904 {
            const { Self::literal(1904, 1, 1) }
        } else {
            const { Self::literal(1899, 12, 30) }
        }
    }

    /// Reads `2019-03-31`.
    pub fn parse(text: &str) -> Option<Self> {
        let (month, day) = text.rsplit_once('-')?;
        Month::parse(month)?.day(day.parse().ok()?)
    }

    pub fn of_seconds(seconds: i64) -> Self {
        Self(seconds.div_euclid(DAY) as i32)
    }

    /// Midnight, as a reading of a wall clock.
    pub fn seconds(self) -> i64 {
        i64::from(self.0) * DAY
    }

    pub fn plus(self, days: i32) -> Self {
        Self(self.0 + days)
    }

    pub fn days_since(self, earlier: Self) -> i32 {
        self.0 - earlier.0
    }

    /// This day and those after it, up to but not including `end`.
    pub fn until(self, end: Self) -> impl Iterator<Item = Self> + Clone {
        (self.0..end.0).map(Self)
    }

    pub fn day(self) -> u32 {
        self.naive().day()
    }

    pub fn month(self) -> Month {
        let date = self.naive();
        Month(date.year() * 12 + date.month0() as i32)
    }

    /// 0 for Monday to 6 for Sunday.
    pub fn weekday(self) -> u32 {
        (self.0 + 3).rem_euclid(7) as u32
    }

    pub fn is_weekend(self) -> bool {
        self.weekday() >= 5
    }

    /// The day `count` working days away, backwards when `count` is negative.
    pub fn plus_working_days(self, count: i32, is_holiday: impl Fn(Self) -> bool) -> Self {
        let (mut day, mut left) = (self, count.abs());
        while left > 0 {
            day = day.plus(count.signum());
            left -= i32::from(!day.is_weekend() && !is_holiday(day));
        }
        day
    }

    fn from_naive(date: NaiveDate) -> Self {
        Self(date.num_days_from_ce() - DAYS_FROM_CE_TO_EPOCH)
    }

    fn naive(self) -> NaiveDate {
        NaiveDate::from_epoch_days(self.0).unwrap_or_default()
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}", self.month(), self.day())
    }
}

impl Serialize for Date {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(self)
        } else {
            serializer.serialize_i32(self.0)
        }
    }
}

/// Months since the start of year 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Month(i32);

impl Month {
    pub fn new(year: i32, month: u32) -> Option<Self> {
        Date::new(year, month, 1).map(Date::month)
    }

    pub const fn literal(year: i32, month: u32) -> Self {
        Self(year * 12 + month as i32 - 1)
    }

    /// Reads `2019-03`.
    pub fn parse(text: &str) -> Option<Self> {
        let (year, month) = text.split_once('-')?;
        Self::new(year.parse().ok()?, month.parse().ok()?)
    }

    pub fn year(self) -> i32 {
        self.0.div_euclid(12)
    }

    /// 1 to 12.
    pub fn number(self) -> u32 {
        self.0.rem_euclid(12) as u32 + 1
    }

    pub fn plus(self, months: i32) -> Self {
        Self(self.0 + months)
    }

    /// This month and those after it, `last` included.
    pub fn through(self, last: Self) -> impl Iterator<Item = Self> + Clone {
        (self.0..=last.0).map(Self)
    }

    /// January to December.
    pub fn of_year(year: i32) -> impl Iterator<Item = Self> + Clone {
        Self::literal(year, 1).through(Self::literal(year, 12))
    }

    pub fn first_day(self) -> Date {
        Date::literal(self.year(), self.number(), 1)
    }

    /// The first day of the next month.
    pub fn end(self) -> Date {
        self.plus(1).first_day()
    }

    pub fn day(self, day: u32) -> Option<Date> {
        Date::new(self.year(), self.number(), day)
    }

    pub fn days(self) -> impl Iterator<Item = Date> + Clone {
        self.first_day().until(self.end())
    }

    /// `March 2019`.
    pub fn name(self) -> String {
        format!("{} {}", MONTH_NAMES[self.number() as usize - 1], self.year())
    }

    /// `Mar`.
    pub fn short_name(self) -> &'static str {
        &MONTH_NAMES[self.number() as usize - 1][..3]
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}", self.year(), self.number())
    }
}

/// An ISO week, held as its Monday.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Week(Date);

impl Week {
    /// Reads `2021-W12`.
    pub fn parse(text: &str) -> Option<Self> {
        let (year, week) = text.split_once(['W', 'w'])?;
        let year = year.trim_end_matches('-').parse().ok().filter(|year| YEARS.contains(year))?;
        NaiveDate::from_isoywd_opt(year, week.parse().ok()?, Weekday::Mon)
            .map(|monday| Self(Date::from_naive(monday)))
    }

    pub fn of(day: Date) -> Self {
        Self(day.plus(-(day.weekday() as i32)))
    }

    pub fn monday(self) -> Date {
        self.0
    }

    /// The next Monday.
    pub fn end(self) -> Date {
        self.0.plus(7)
    }

    pub fn through(self, last: Self) -> impl Iterator<Item = Self> {
        self.0.until(last.end()).step_by(7).map(Self)
    }
}

impl fmt::Display for Week {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let week = self.0.naive().iso_week();
        write!(f, "{}-W{:02}", week.year(), week.week())
    }
}

serialize_as_text!(Month, Week);
