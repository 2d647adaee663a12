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

/// What one portfolio traded in one hour.
#[derive(Debug, Clone, Copy)]
pub struct Trade {
    pub flow: Mwh,
    pub prices: Prices,
    /// In a peak hour with imports, the daily peak that this portfolio bears.
    pub daily_peak: Option<Mw>,
}

/// The Russian capacity price, and the peak hours that it is spread over.
#[derive(Debug, Clone, Copy)]
pub struct CapacityPrice {
    /// k × p_cap × MDCap, in roubles for a MW.
    pub monthly: Decimal,
    /// h_cap.
    pub peak_hours: Decimal,
}

/// What limits an hour's fee from above and below.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    pub cap: Option<EurPerMwh>,
    pub cap_reading: CapReading,
    pub itc: EurPerMwh,
    /// Clause 5.1's absolute value, which clause 5.2 overrides.
    pub absolute: bool,
    /// The ITC fee is added to the amount, and is not its floor. The agreement does not do this.
    pub itc_on_top: bool,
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

/// Clause 5: what one portfolio pays for one hour.
pub fn hourly_fee(trade: &Trade, coefficient: Decimal, capacity: Rub, limits: &Limits) -> Charge {
    let bracket = price_difference(trade) - capacity; // 5.1
    let charged = charged_part(bracket, limits); // 5.1, 5.2
    let formula = charged * coefficient / trade.prices.quote; // 5.1
    let ceiling = hourly_cap(trade, charged, formula, limits); // 5.3
    let capped = ceiling.unwrap_or(formula);
    let fee = with_itc_floor(capped, trade.flow, limits); // 5.2
    Charge {
        flow: trade.flow,
        daily_peak: trade.daily_peak,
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

/// Clause 5.1: what the flow is worth in Finland, less what it costs in Russia.
pub fn price_difference(trade: &Trade) -> Rub {
    trade.flow * trade.prices.spread()
}

/// Clause 5.1: the share of the Russian capacity price that one peak hour bears.
pub fn capacity_term(daily_peak: Mw, price: CapacityPrice) -> Rub {
    Rub(daily_peak.0 * price.monthly / price.peak_hours)
}

/// Clause 5.2: a negative bracket is not charged.
fn charged_part(bracket: Rub, limits: &Limits) -> Rub {
    if limits.absolute { bracket.abs() } else { bracket.max(Rub::ZERO) }
}

/// Clause 5.3: what the hour pays, if it reaches the cap.
fn hourly_cap(trade: &Trade, bracket: Rub, formula: Eur, limits: &Limits) -> Option<Eur> {
    let (cap, volume) = (limits.cap?, trade.flow.abs());
    let is_reached = match limits.cap_reading {
        CapReading::Fee => formula > volume * cap,
        CapReading::Bracket => bracket > volume * (cap * trade.prices.quote),
    };
    is_reached.then(|| volume * cap)
}

/// Clause 5.2: every hour pays at least the ITC perimeter fee.
fn with_itc_floor(amount: Eur, flow: Mwh, limits: &Limits) -> Eur {
    let itc = flow.abs() * limits.itc;
    if limits.itc_on_top { amount + itc } else { amount.max(itc) }
}

impl Charge {
    #[doc(hidden)]
    pub fn new(
        flow: Mwh,
        prices: &Prices,
        capacity: Option<(Mw, Rub)>,
        coefficient: Decimal,
        limits: &Limits,
    ) -> Self {
        let (daily_peak, capacity) = capacity.unzip();
        let trade = Trade { flow, prices: *prices, daily_peak };
        hourly_fee(&trade, coefficient, capacity.unwrap_or_default(), limits)
    }

    pub fn cap_effect(&self) -> Eur {
        if self.at_cap { self.capped - self.formula } else { Eur::ZERO }
    }

    pub fn itc_top_up(&self) -> Eur {
        if self.at_floor { self.fee - self.capped } else { Eur::ZERO }
    }
}
