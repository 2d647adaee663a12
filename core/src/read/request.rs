//! The user's answers about an input, and the period of its case.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::edits::Edits;
use super::fault::Fault;
use super::text::number::Mark;
use super::text::stamp::{self, WrittenDay};
use super::text::unit::Unit;
use crate::message::{Place, Problem, Problems, quoted};
use crate::time::{Date, Month, Zone};

/// The days that a case is about, `end` not included, and their clock.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Period {
    pub first: Date,
    pub end: Date,
    pub zone: Zone,
}

impl Period {
    /// Reads `2019-03`.
    pub fn finnish_month(text: &str) -> Result<Self, Problems> {
        let refusal = || {
            Problem::new(
                Place::default(),
                Fault::BadOption {
                    option: "month",
                    text: quoted(text),
                    allowed: "one such as 2019-03",
                },
            )
        };
        let month = Month::parse(text).ok_or_else(refusal)?;
        Ok(Self { first: month.first_day(), end: month.end(), zone: Zone::Helsinki })
    }
}

/// Where an input comes from, and the user's answers about it, as typed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    pub files: Vec<String>,
    pub options: BTreeMap<String, String>,
}

/// The answers that change what the parts of a table mean.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Hints {
    pub time_column: Option<String>,
    /// Whether numbers across the top are days, and not hours.
    pub days_across: Option<bool>,
    pub date: Option<WrittenDay>,
    /// Such as `column C` and `row 3`, in lower case.
    pub ignored: Vec<String>,
    pub edits: Edits,
}

impl Hints {
    pub fn ignores(&self, part: &str) -> bool {
        self.ignored.contains(&part.to_lowercase())
    }
}

/// [`Source::options`], checked.
#[derive(Debug, Default)]
pub(super) struct Options<'a> {
    pub column: Option<&'a str>,
    pub zone: Option<Zone>,
    pub assumed_zone: Option<Zone>,
    pub zone_override: Option<Zone>,
    pub reversed: Option<bool>,
    pub month_first: Option<bool>,
    pub decimal: Option<Mark>,
    pub hours_ending: Option<bool>,
    pub unit: Option<Unit>,
    pub adds_repeats: Option<bool>,
    pub accepts_mismatch: bool,
    pub hints: Hints,
}

impl Source {
    pub const OPTIONS: [&str; 16] = [
        "column",
        "zone",
        "assumed_zone",
        "sign",
        "date_order",
        "decimal",
        "hours",
        "unit",
        "zone_override",
        "time_column",
        "across",
        "date",
        "ignore",
        "repeats",
        "mismatch",
        "edits",
    ];

    /// The options that are about the time column, and so hold for every input that shares it.
    pub const TIME_OPTIONS: [&str; 7] =
        ["zone", "zone_override", "date_order", "hours", "time_column", "across", "date"];

    pub fn option(&self, name: &str) -> Option<&str> {
        self.options.get(name).map(String::as_str).filter(|value| !value.is_empty())
    }

    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.options.insert(name.to_owned(), value.to_owned());
        self
    }

    pub(super) fn options(&self) -> Result<Options<'_>, Problems> {
        let mut checker = Checker { source: self, problems: Problems::default() };
        let ignored = self.option("ignore").unwrap_or_default().split(',');
        let ignored = ignored.map(|part| part.trim().to_lowercase());
        let options = Options {
            column: self.option("column"),
            zone: checker.zone("zone"),
            assumed_zone: checker.zone("assumed_zone"),
            zone_override: checker.zone("zone_override"),
            reversed: checker.either("sign", "as-given or reversed", [false, true]),
            month_first: checker.either("date_order", "day-first or month-first", [false, true]),
            decimal: checker.either("decimal", "point or comma", [Mark::Point, Mark::Comma]),
            hours_ending: checker.either("hours", "starting or ending", [false, true]),
            unit: checker.either("unit", "MWh or MW", [Unit::Mwh, Unit::Mw]),
            adds_repeats: checker.either("repeats", "merge or add", [false, true]),
            accepts_mismatch: checker.either("mismatch", "refuse or accept", [false, true])
                == Some(true),
            hints: Hints {
                time_column: self.option("time_column").map(str::to_owned),
                days_across: checker.either("across", "hours or days", [false, true]),
                date: checker.parsed("date", "a day such as 2019-03-01, or a month", |text| {
                    stamp::dated(text)?.day
                }),
                ignored: ignored.filter(|part| !part.is_empty()).collect(),
                edits: checker
                    .parsed("edits", "lines such as prices.csv!B12 = 41.5", Edits::parse)
                    .unwrap_or_default(),
            },
        };
        checker.problems.or(options)
    }
}

struct Checker<'a> {
    source: &'a Source,
    problems: Problems,
}

impl Checker<'_> {
    fn parsed<T>(
        &mut self,
        option: &'static str,
        allowed: &'static str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        let text = self.source.option(option)?;
        let value = parse(text);
        if value.is_none() {
            let fault = Fault::BadOption { option, text: quoted(text), allowed };
            self.problems.add(Place::default(), fault);
        }
        value
    }

    fn zone(&mut self, option: &'static str) -> Option<Zone> {
        let allowed = "CET, Europe/Helsinki, Europe/Moscow, UTC or an offset such as UTC+02:00";
        self.parsed(option, allowed, Zone::parse)
    }

    /// `names` is `first or second`, and `values` are what the two mean.
    fn either<T: Copy>(
        &mut self,
        option: &'static str,
        names: &'static str,
        values: [T; 2],
    ) -> Option<T> {
        self.parsed(option, names, |text| {
            let position = names.split(" or ").position(|name| name.eq_ignore_ascii_case(text))?;
            Some(values[position])
        })
    }
}
