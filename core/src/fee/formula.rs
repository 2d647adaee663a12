//! Clause 5 for one portfolio and one hour.

use rust_decimal::Decimal;
use serde::Serialize;

use super::readings::CapReading;
use crate::units::{Eur, EurPerMwh, Mw, Mwh, Rub, RubPerEur, RubPerMwh, as_text};

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Prices {
    pub fi_price: EurPerMwh,
    pub ru_price: RubPerMwh,
    pub quote: RubPerEur,
}

impl Prices {
    /// The Finnish price less the Russian one, in roubles so that the quote divides last.
    pub fn spread(&self) -> RubPerMwh {
        self.fi_price * self.quote - self.ru_price
    }
}

/// What limits an hour's fee from above and below.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    pub cap: Option<EurPerMwh>,
    pub cap_reading: CapReading,
    pub itc: EurPerMwh,
    /// Clause 5.1's absolute value, which clause 5.2 overrides.
    pub absolute: bool,
}

/// One portfolio's hour, with every step kept for the explanation.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct Charge {
    pub flow: Mwh,
    /// Given where the capacity term applies.
    pub daily_peak: Option<Mw>,
    #[serde(serialize_with = "as_text")]
    pub coefficient: Decimal,
    #[serde(skip)]
    pub capacity: Rub,
    #[serde(skip)]
    pub bracket: Rub,
    pub formula: Eur,
    pub capped: Eur,
    pub fee: Eur,
    pub at_cap: bool,
    pub at_floor: bool,
}

impl Charge {
    /// `capacity` is the daily peak and the capacity term, where that applies.
    pub fn new(
        flow: Mwh,
        prices: &Prices,
        capacity: Option<(Mw, Rub)>,
        coefficient: Decimal,
        limits: &Limits,
    ) -> Self {
        let (daily_peak, capacity) =
            (capacity.map(|term| term.0), capacity.map_or(Rub::ZERO, |term| term.1));
        let bracket = flow * prices.spread() - capacity;
        let charged = if limits.absolute { bracket.abs() } else { bracket.max(Rub::ZERO) };
        let formula = charged * coefficient / prices.quote;
        let ceiling = limits.cap.filter(|&cap| match limits.cap_reading {
            CapReading::Fee => formula > flow.abs() * cap,
            CapReading::Bracket => charged > flow.abs() * (cap * prices.quote),
        });
        let capped = ceiling.map_or(formula, |cap| flow.abs() * cap);
        let fee = with_itc_floor(capped, flow, limits.itc);
        Self {
            flow,
            daily_peak,
            coefficient,
            capacity,
            bracket,
            formula,
            capped,
            fee,
            at_cap: ceiling.is_some(),
            at_floor: fee != capped,
        }
    }

    pub fn cap_effect(&self) -> Eur {
        if self.at_cap { self.capped - self.formula } else { Eur::ZERO }
    }

    pub fn itc_top_up(&self) -> Eur {
        if self.at_floor { self.fee - self.capped } else { Eur::ZERO }
    }
}

/// Clause 5.1: the share of the Russian capacity price that one peak hour bears.
pub fn capacity_term(daily_peak: Mw, [k, p_cap, md_cap, h_cap]: [Decimal; 4]) -> Rub {
    Rub(k * daily_peak.0 * p_cap * md_cap / h_cap)
}

/// Clause 5.2: every hour pays at least the ITC perimeter fee.
fn with_itc_floor(amount: Eur, flow: Mwh, itc: EurPerMwh) -> Eur {
    amount.max(flow.abs() * itc)
}
