//! Published figures as dated, cited data. The figures themselves are in `data/`.

use std::sync::LazyLock;

use rust_decimal::Decimal;
use serde::Serialize;

use crate::series::{Point, Series};
use crate::time::{Date, Month, Zone};
use crate::units::as_text;

/// A parameter's value, and where it comes from.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Sourced {
    #[serde(serialize_with = "as_text")]
    pub value: Decimal,
    pub source: &'static str,
    /// The source's web address, or nothing.
    pub address: &'static str,
    /// Why the value is unverified, or nothing.
    pub doubt: &'static str,
}

impl Sourced {
    pub fn given(value: Decimal) -> Self {
        Self { value, source: "Given in the case", address: "", doubt: "" }
    }

    /// A value that was worked out from the month's own invoice.
    pub fn inferred(value: Decimal, doubt: &'static str) -> Self {
        Self { value, source: "Worked out from the invoice", address: "", doubt }
    }

    /// An ITC fee that was worked out from the invoice of another month of its year.
    pub fn carried(value: Decimal) -> Self {
        let doubt =
            "The ITC fee was worked out from one month’s invoice, and is carried across its year.";
        Self { value, source: "Worked out from an invoice of the same year", address: "", doubt }
    }

    /// The source with its address, for exports.
    pub fn citation(&self) -> String {
        format!("{} {}", self.source, self.address).trim_end().to_owned()
    }
}

struct Publication {
    name: &'static str,
    from: Date,
    last_day: Option<Date>,
    sourced: Sourced,
}

fn lines(data: &'static str) -> impl Iterator<Item = &'static str> {
    data.lines().filter(|line| !line.starts_with('#'))
}

/// The rows of a data file with `N` fields between bars.
pub(crate) fn rows<const N: usize>(data: &'static str) -> impl Iterator<Item = [&'static str; N]> {
    lines(data).map(|line| {
        let mut fields = line.split('|').map(str::trim);
        std::array::from_fn(|_| fields.next().unwrap_or_default())
    })
}

static PARAMETERS: LazyLock<Vec<Publication>> = LazyLock::new(|| {
    let row = |[name, from, last_day, value, source, address, doubt]: [&'static str; 7]| {
        let sourced = Sourced { value: value.parse().ok()?, source, address, doubt };
        Some(Publication {
            name,
            from: Date::parse(from)?,
            last_day: Date::parse(last_day),
            sourced,
        })
    };
    rows(include_str!("../../data/parameters.txt"))
        .map(|fields| row(fields).expect("a well-formed parameter"))
        .collect()
});

/// The value in force on a day. A day without one is a hole, never zero.
pub fn on(name: &str, day: Date) -> Option<Sourced> {
    let row = PARAMETERS.iter().rfind(|row| row.name == name && row.from <= day)?;
    row.last_day.is_none_or(|last| day <= last).then_some(row.sourced)
}

/// The days on which the parameter took a value, in order.
pub fn changes(name: &str) -> impl DoubleEndedIterator<Item = Date> {
    PARAMETERS.iter().filter(move |row| row.name == name).map(|row| row.from)
}

/// The day on which Fingrid announced a year's ITC fee, where that was found. The notices are the
/// fees' sources.
pub fn itc_announced(year: i32) -> Option<Date> {
    match year {
        2019 => Some(Date::literal(2019, 4, 3)),
        2020 => Some(Date::literal(2020, 4, 8)),
        _ => None,
    }
}

/// The entries of a file with one month to a line: `2019-03 8=off`.
pub(crate) fn by_day(data: &'static str) -> impl Iterator<Item = (Date, &'static str)> {
    lines(data).flat_map(|line| {
        let mut words = line.split(' ');
        let month = words.next().and_then(Month::parse);
        words.filter_map(move |word| {
            let (day, value) = word.split_once('=')?;
            Some((month?.day(day.parse().ok()?)?, value))
        })
    })
}

/// The ECB's roubles per euro, one point for each day with a quote.
pub fn rouble_rates() -> &'static Series {
    static RATES: LazyLock<Series> = LazyLock::new(|| {
        let point = |(day, quote): (Date, &str)| {
            Some(Point {
                start: Zone::Cet.midnight(day),
                end: Zone::Cet.midnight(day.plus(1)),
                value: quote.parse().ok()?,
            })
        };
        Series::new(
            by_day(include_str!("../../data/ecb-rouble.txt")).filter_map(point).collect(),
            false,
        )
    });
    &RATES
}

/// The last year that the Russian calendar covers.
pub const LAST_CALENDAR_YEAR: i32 = 2022;

pub fn is_russian_working_day(day: Date) -> bool {
    static EXCEPTIONS: LazyLock<Vec<(Date, &str)>> =
        LazyLock::new(|| by_day(include_str!("../../data/russian-calendar.txt")).collect());
    match EXCEPTIONS.binary_search_by_key(&day, |exception| exception.0) {
        Ok(index) => EXCEPTIONS[index].1 == "work",
        Err(_) => !day.is_weekend(),
    }
}

/// Peak hours from January to December. The pattern is a later year's and second-hand: a starting
/// point only.
pub fn usual_peak_hours(month: Month) -> &'static str {
    const PATTERN: [&str; 12] = [
        "8-21",
        "8-13,17-21",
        "8-21",
        "8-15,18-21",
        "8-15,20-21",
        "8-16,20-21",
        "8-17,20-21",
        "8-21",
        "8-15,18-21",
        "8-21",
        "8-11,16-21",
        "8-12,15-21",
    ];
    PATTERN[month.number() as usize - 1]
}
