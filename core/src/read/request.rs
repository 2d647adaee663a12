//! What a caller asks the reader for: an input's role, and the user's corrections.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::fault::Fault;
use super::number::Mark;
use super::words::Unit;
use crate::message::{Place, Problem, Problems, quoted};
use crate::time::{Date, Month, Zone};

/// A column of a table of records.
#[derive(Debug, PartialEq)]
pub struct Field {
    pub name: &'static str,
    /// The words that its heading may hold.
    pub words: &'static [&'static str],
    pub numeric: bool,
    pub required: bool,
    /// Part of what tells two rows of one hour apart.
    pub identifies: bool,
}

impl Field {
    pub const fn label(name: &'static str, words: &'static [&'static str]) -> Self {
        Self { name, words, numeric: false, required: true, identifies: true }
    }

    pub const fn number(name: &'static str, words: &'static [&'static str]) -> Self {
        Self { name, words, numeric: true, required: true, identifies: false }
    }

    pub const fn optional(self) -> Self {
        Self { required: false, ..self }
    }

    pub const fn identifying(self) -> Self {
        Self { identifies: true, ..self }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Quantity {
    /// Whatever the file holds, as it is.
    Any,
    /// MWh in each hour, from MWh or MW.
    Energy,
    /// MW, never negative.
    Capacity,
    EuroPrice,
    RoublePrice,
    /// Roubles per euro, by day.
    Rate,
    Money,
    /// Several rows for each hour, with named columns.
    Records(&'static [Field]),
}

impl Quantity {
    /// The plausible values. They also keep every product of inputs far from overflow.
    pub(super) fn range(self) -> (Decimal, Decimal, &'static str) {
        let within =
            |limit: i64, text: &'static str| (Decimal::from(-limit), Decimal::from(limit), text);
        match self {
            Self::Any | Self::Money => within(1_000_000_000_000, "±10¹²"),
            Self::Energy | Self::EuroPrice | Self::Records(_) => within(1_000_000, "±1,000,000"),
            Self::RoublePrice => within(100_000_000, "±100,000,000"),
            Self::Capacity => (Decimal::ZERO, Decimal::from(1_000_000), "0 to 1,000,000"),
            Self::Rate => (Decimal::ONE, Decimal::from(10_000), "1 to 10,000 roubles per euro"),
        }
    }

    pub(super) fn accepts(self, unit: Unit) -> bool {
        match self {
            Self::Any | Self::Rate | Self::Records(_) => true,
            Self::Energy | Self::Capacity => matches!(unit, Unit::Mw | Unit::Mwh),
            Self::EuroPrice | Self::Money => unit == Unit::Euros,
            Self::RoublePrice => unit == Unit::Roubles,
        }
    }

    pub fn unit_name(self) -> &'static str {
        match self {
            Self::Any | Self::Records(_) => "",
            Self::Energy => "MWh",
            Self::Capacity => "MW",
            Self::EuroPrice => "EUR/MWh",
            Self::RoublePrice => "RUB/MWh",
            Self::Rate => "RUB per EUR",
            Self::Money => "EUR",
        }
    }

    pub(super) fn is_price(self) -> bool {
        matches!(self, Self::EuroPrice | Self::RoublePrice | Self::Money)
    }
}

/// One input of a calculator.
#[derive(Debug, PartialEq)]
pub struct Role {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub quantity: Quantity,
    /// The zone that the page preselects.
    pub usual_zone: Zone,
    /// Shown from the start, as opposed to under "more inputs".
    pub main: bool,
    /// Phrases in a heading or a file's name that point to this input, strongest first.
    pub phrases: &'static [&'static str],
    /// The series to take from a file with several, when none is named.
    pub implied_column: Option<&'static str>,
}

impl Role {
    /// For reading a file on its own.
    pub const ANY: Self = Self::new("series", "Series", Quantity::Any, Zone::UTC);

    pub const fn new(
        key: &'static str,
        label: &'static str,
        quantity: Quantity,
        usual_zone: Zone,
    ) -> Self {
        Self {
            key,
            label,
            help: "",
            quantity,
            usual_zone,
            main: true,
            phrases: &[],
            implied_column: None,
        }
    }

    pub const fn described(self, help: &'static str, phrases: &'static [&'static str]) -> Self {
        Self { help, phrases, ..self }
    }

    pub const fn secondary(self) -> Self {
        Self { main: false, ..self }
    }

    pub const fn implying(self, column: &'static str) -> Self {
        Self { implied_column: Some(column), ..self }
    }
}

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

/// [`Source::options`], checked.
#[derive(Debug, Default)]
pub(super) struct Options<'a> {
    pub column: Option<&'a str>,
    pub zone: Option<Zone>,
    pub assumed_zone: Option<Zone>,
    pub reversed: bool,
    pub month_first: Option<bool>,
    pub decimal: Option<Mark>,
    pub hours_ending: Option<bool>,
    pub unit: Option<Unit>,
}

impl Source {
    pub const OPTIONS: [&str; 8] =
        ["column", "zone", "assumed_zone", "sign", "date_order", "decimal", "hours", "unit"];

    pub fn option(&self, name: &str) -> Option<&str> {
        self.options.get(name).map(String::as_str).filter(|value| !value.is_empty())
    }

    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.options.insert(name.to_owned(), value.to_owned());
        self
    }

    pub(super) fn options(&self) -> Result<Options<'_>, Problems> {
        let mut problems = Problems::default();
        let mut refuse = |option: &'static str, text: &str, allowed: &'static str| {
            problems
                .add(Place::default(), Fault::BadOption { option, text: quoted(text), allowed });
        };
        let [zone, assumed_zone] = ["zone", "assumed_zone"].map(|option| {
            let text = self.option(option)?;
            let zone = Zone::parse(text);
            if zone.is_none() {
                refuse(
                    option,
                    text,
                    "CET, Europe/Helsinki, Europe/Moscow, UTC or an offset such as UTC+02:00",
                );
            }
            zone
        });
        // Whether the option has the second of its two values.
        let mut second = |option: &'static str, allowed: &'static str| {
            let text = self.option(option)?;
            let position = allowed.split(" or ").position(|value| value.eq_ignore_ascii_case(text));
            if position.is_none() {
                refuse(option, text, allowed);
            }
            position.map(|position| position == 1)
        };
        let options = Options {
            column: self.option("column"),
            zone,
            assumed_zone,
            reversed: second("sign", "as-given or reversed").unwrap_or(false),
            month_first: second("date_order", "day-first or month-first"),
            decimal: second("decimal", "point or comma")
                .map(|comma| if comma { Mark::Comma } else { Mark::Point }),
            hours_ending: second("hours", "starting or ending"),
            unit: second("unit", "MWh or MW").map(|mw| if mw { Unit::Mw } else { Unit::Mwh }),
        };
        problems.or(options)
    }
}
