//! Charges a month's traded hours under its parameters, and asks for those that are missing.

use serde::Serialize;

use super::formula::{CapacityPrice, Charge, capacity_term, hourly_fee};
use super::job::{Job, Portfolio};
use super::market::Market;
use super::readings::Cause;
use super::terms::Parameter;
use super::traded::{Traded, TradedHour};
use crate::message::{Choice, Place, Problem, Problems};
use crate::time::Instant;
use crate::units::{Eur, Mwh};

messages! {
    enum Fault {
        Hole { parameter: Parameter, period: String } =>
            "No published {parameter} was found for {period}, and the fee depends on it.",
            "Give the value from Fingrid’s notice, or enter the invoiced amount to have it worked \
             out.";
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct ChargedHour {
    pub start: Instant,
    pub peak: bool,
    /// Absent only in an hour without flow.
    pub market: Option<Market>,
    /// By [`Portfolio`].
    pub charges: [Charge; 2],
}

impl ChargedHour {
    pub fn charge(&self, portfolio: Portfolio) -> &Charge {
        &self.charges[portfolio.index()]
    }

    pub fn fee(&self) -> Eur {
        self.charges.iter().map(|charge| charge.fee).sum()
    }

    pub fn has_flow(&self) -> bool {
        self.charges.iter().any(|charge| !charge.flow.is_zero())
    }
}

impl Job {
    /// Every hour of the month, or everything that is missing for it.
    pub fn hours(&self) -> Result<Vec<ChargedHour>, Problems> {
        self.charged(&self.traded())
    }

    /// Like [`Self::hours`], for hours that are already looked up.
    pub(crate) fn charged(&self, traded: &Traded) -> Result<Vec<ChargedHour>, Problems> {
        let mut problems = traded.problems.clone();
        for parameter in self.needed(&traded.hours) {
            if self.terms.value(parameter).is_none() {
                problems.push(self.hole(parameter));
            }
        }
        if !problems.is_empty() {
            return Err(problems);
        }
        let (limits, capacity_price) = (self.limits(), self.capacity_price());
        let charge = |hour: &TradedHour, portfolio: Portfolio| {
            let Some(mut trade) = hour.trade(portfolio) else { return Charge::default() };
            trade.daily_peak = trade.daily_peak.filter(|_| capacity_price.is_some());
            let capacity = trade
                .daily_peak
                .zip(capacity_price)
                .map(|(peak, price)| capacity_term(peak, price));
            let coefficient =
                self.terms.value(self.terms.coefficient(hour.peak, trade.flow < Mwh::ZERO));
            hourly_fee(
                &trade,
                coefficient.unwrap_or_default(),
                capacity.unwrap_or_default(),
                &limits,
            )
        };
        let hours = traded.hours.iter().map(|hour| ChargedHour {
            start: hour.start,
            peak: hour.peak,
            market: hour.market,
            charges: Portfolio::BOTH.map(|portfolio| charge(hour, portfolio)),
        });
        Ok(hours.collect())
    }

    /// The parameters that can move the fee of these hours.
    fn needed(&self, hours: &[TradedHour]) -> Vec<Parameter> {
        let mut needed = Vec::new();
        if hours.iter().any(TradedHour::may_trade) {
            needed.extend([Parameter::KNoncap, Parameter::KCap]);
            needed.extend((!self.departs(Cause::NoFloor)).then_some(Parameter::Itc));
        }
        if self.capacity_matters() && hours.iter().any(|hour| hour.peak && hour.may_import()) {
            needed.push(Parameter::K);
            if self.terms.value(Parameter::Capacity).is_none() {
                needed.extend(Parameter::CAPACITY_FACTORS);
            }
        }
        needed
    }

    fn hole(&self, parameter: Parameter) -> Problem {
        let period = match parameter {
            Parameter::Itc => self.month.year().to_string(),
            _ => self.month.name(),
        };
        Problem::new(
            Place::key(&parameter.key_to_ask(self.month)),
            Fault::Hole { parameter, period },
        )
    }

    /// From `capacity` if that is given, and else from its three factors.
    pub(crate) fn capacity_price(&self) -> Option<CapacityPrice> {
        let value = |parameter: Parameter| self.terms.value(parameter);
        let k = value(Parameter::K)?;
        if let Some(hourly) = value(Parameter::Capacity) {
            return Some(CapacityPrice { monthly: k * hourly, peak_hours: 1.into() });
        }
        let monthly = k * value(Parameter::PCap)? * value(Parameter::MdCap)?;
        Some(CapacityPrice { monthly, peak_hours: value(Parameter::HCap)? })
    }
}

/// What a recalculation lacks, in a few words.
pub fn needs(problems: &Problems) -> String {
    let need = |problem: &Problem| {
        let key = problem.place.key.as_deref().unwrap_or_default();
        match (Parameter::under(key), problem.message.values.get("ranges")) {
            (Some(parameter), _) => parameter.to_string(),
            (_, Some(ranges)) => format!("{} for {ranges}", key.trim_start_matches("inputs.")),
            _ if key == "as_if" => "an earlier published value that differs".to_owned(),
            _ => problem.message.text.clone(),
        }
    };
    problems.0.iter().map(need).collect::<Vec<_>>().join(", ")
}
