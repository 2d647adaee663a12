//! The inputs of the calculators: what each one takes, and what it must not be given.

use rust_decimal::Decimal;

use super::text::unit::Unit;
use super::text::way::{Country, TradeRoute};
use crate::time::Zone;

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
    pub(super) fn range(self) -> ValueRange {
        let within = |high: i64, text: &'static str| ValueRange { low: -high, high, text };
        match self {
            Self::Any | Self::Money => within(1_000_000_000_000, "±10¹²"),
            Self::Energy | Self::EuroPrice | Self::Records(_) => within(1_000_000, "±1,000,000"),
            Self::RoublePrice => within(100_000_000, "±100,000,000"),
            Self::Capacity => ValueRange { low: 0, high: 1_000_000, text: "0 to 1,000,000" },
            Self::Rate => ValueRange { low: 1, high: 10_000, text: "1 to 10,000 roubles per euro" },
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

    pub(super) fn is_volume(self) -> bool {
        matches!(self, Self::Energy | Self::Capacity)
    }

    pub(super) fn is_price(self) -> bool {
        matches!(self, Self::EuroPrice | Self::RoublePrice | Self::Money)
    }
}

/// What a positive value of an input means.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Signing {
    /// A size, taken as it is written.
    Size,
    /// An import to Finland. Exports are negative.
    Imports,
    /// A purchase. Sales are negative.
    Purchases,
}

/// How long each value of a series lasts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Grain {
    /// An hour or less.
    Hourly,
    Daily,
    Monthly,
}

/// What an input is about. A file that says otherwise is refused.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Subject {
    pub country: Option<Country>,
    pub route: Option<TradeRoute>,
    pub signing: Signing,
    /// Words, in English, for the kinds of series that this input is not.
    pub unlike: &'static str,
    /// The step that tells this input from others of its unit.
    pub grain: Option<Grain>,
    /// A series of the right unit goes here when nothing else is said of it.
    pub is_usual: bool,
}

impl Subject {
    pub const ANY: Self = Self {
        country: None,
        route: None,
        signing: Signing::Size,
        unlike: "",
        grain: None,
        is_usual: false,
    };

    /// The day-ahead price of an area.
    pub const fn day_ahead(country: Country) -> Self {
        Self { country: Some(country), unlike: "regulation intraday up down reserve", ..Self::ANY }
    }

    pub const fn usual(self) -> Self {
        Self { is_usual: true, ..self }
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
    /// Phrases that point to this input, strongest first. The vocabulary translates them.
    pub phrases: &'static [&'static str],
    /// The series to take from a file with several, when none is named.
    pub implied_column: Option<&'static str>,
    pub subject: Subject,
}

impl Role {
    /// For reading a file on its own.
    pub const ANY: Self = Self::new("series", "Series", Quantity::Any, Zone::UTC)
        .about(Subject { signing: Signing::Imports, ..Subject::ANY });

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
            subject: Subject::ANY,
        }
    }

    pub const fn described(self, help: &'static str, phrases: &'static [&'static str]) -> Self {
        Self { help, phrases, ..self }
    }

    pub const fn about(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    pub const fn secondary(self) -> Self {
        Self { main: false, ..self }
    }

    pub const fn implying(self, column: &'static str) -> Self {
        Self { implied_column: Some(column), ..self }
    }
}

/// The values that an input may have.
#[derive(Clone, Copy)]
pub(super) struct ValueRange {
    low: i64,
    high: i64,
    pub text: &'static str,
}

impl ValueRange {
    pub fn contains(self, value: Decimal) -> bool {
        // Most values have so few digits that they fit wherever their decimal point is.
        let fits_anyway =
            self.low <= 0 && (self.low.into()..=self.high.into()).contains(&value.mantissa());
        fits_anyway || (Decimal::from(self.low)..=Decimal::from(self.high)).contains(&value)
    }
}
