//! Q, the share of EE-LV capacity reserved for balancing, and its two readings.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::read::number::{self, Mark, Parsed};
use crate::time::Month;
use crate::units::{Mw, as_text, shown};

options! {
    QReading {
        AsWritten = "as-written", "Q, as written";
        Remaining = "remaining", "1 − Q, what remains";
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Measurement {
    pub first_month: Month,
    pub last_month: Month,
    pub units: usize,
    pub dropped: usize,
    pub zero_ntc_units: usize,
    #[serde(serialize_with = "as_text")]
    pub covered_percent: Decimal,
    /// The shares in per cent, highest first, at even steps through the units.
    #[serde(skip)]
    pub curve: Vec<Decimal>,
}

/// Kept as a ratio, so that 100/605 of 605 MW is 100.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Q {
    #[serde(serialize_with = "as_text")]
    pub reserved: Decimal,
    #[serde(serialize_with = "as_text")]
    pub ntc: Decimal,
    pub measured: Option<Measurement>,
}

impl Q {
    /// Reads a fraction such as `0.4`, a ratio such as `100/605`, or `40%`.
    pub fn parse(text: &str) -> Option<Self> {
        let number = |text: &str| match number::parse(text.trim()) {
            Parsed::Value(value, _) | Parsed::Either(value, Mark::Point) => Some(value),
            _ => None,
        };
        let (reserved, ntc) = if let Some(ratio) = text.split_once('/') {
            ratio
        } else if let Some(percent) = text.strip_suffix('%') {
            (percent, "100")
        } else {
            (text, "1")
        };
        let (reserved, ntc) = (number(reserved)?, number(ntc)?);
        (Decimal::ZERO <= reserved && reserved <= ntc && ntc >= Decimal::new(1, 3))
            .then_some(Self { reserved, ntc, measured: None })
    }

    pub fn percent(&self) -> Decimal {
        shown(self.reserved * Decimal::ONE_HUNDRED / self.ntc, 2, 2)
    }

    /// The share of `capacity` that a reading gives to transmission rights.
    pub fn of(&self, capacity: Mw, reading: QReading) -> Mw {
        let share =
            if reading == QReading::AsWritten { self.reserved } else { self.ntc - self.reserved };
        Mw(share * capacity.0 / self.ntc)
    }

    /// The factor as it stands in a formula.
    pub fn factor(&self, reading: QReading) -> String {
        let q = if [Decimal::ONE, Decimal::ONE_HUNDRED].contains(&self.ntc) {
            format!("{}%", (self.reserved * Decimal::ONE_HUNDRED / self.ntc).normalize())
        } else {
            format!("{}/{}", self.reserved, self.ntc)
        };
        if reading == QReading::AsWritten { q } else { format!("(1 − {q})") }
    }
}
