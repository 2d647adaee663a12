//! Whether an invoice's amounts test a value. Amounts in proportion count as one: whatever value
//! fits the first fits the others, even under wrong prices or a wrong value of another parameter.

use std::cmp::Reverse;

use rust_decimal::Decimal;

use super::bill::Bill;
use super::lines::InvoiceLine;
use super::solve::{STEP, TELLING_STEP};
use crate::fee::{ChargedHour, Parameter, Portfolio};
use crate::order::Ordered;
use crate::published::Sourced;
use crate::units::{Eur, round};

/// Two amounts give k_cap and the capacity price, and the third tests them.
const ENOUGH: usize = 3;

/// The part of an amount that the capacity price moves: k_cap × (price difference − capacity × its
/// share).
#[derive(Clone, Copy, Default)]
struct Exposure {
    price_difference: Eur,
    capacity_share: Decimal,
}

impl Exposure {
    /// Over the imports in peak hours that lie between the floor and the cap.
    fn of(hours: &[ChargedHour], portfolios: impl Iterator<Item = Portfolio>) -> Self {
        let mut sum = Self::default();
        for portfolio in portfolios {
            for hour in hours {
                let charge = hour.charge(portfolio);
                if let (Some(market), Some(daily_peak)) = (hour.market, charge.daily_peak)
                    && !(charge.at_floor || charge.at_cap || charge.formula.is_zero())
                {
                    let quote = market.prices.quote;
                    sum.price_difference += (charge.bracket + charge.capacity) / quote;
                    sum.capacity_share += daily_peak.0 / quote.0;
                }
            }
        }
        sum
    }

    /// Whether a step of k_cap still shows here, once the capacity price has made up for it in the
    /// larger amount.
    fn is_independent_of(&self, larger: &Self) -> bool {
        let made_up = larger.price_difference * (self.capacity_share / larger.capacity_share);
        (self.price_difference - made_up).abs() * STEP > TELLING_STEP
    }
}

/// Counts no further than [`ENOUGH`].
fn count_independent(mut exposures: Vec<Exposure>) -> usize {
    exposures.retain(|exposure| exposure.capacity_share > Decimal::ZERO);
    exposures.order_by(|exposure| Reverse(exposure.capacity_share));
    let mut kept: Vec<Exposure> = Vec::new();
    for exposure in exposures {
        if kept.len() < ENOUGH && kept.iter().all(|larger| exposure.is_independent_of(larger)) {
            kept.push(exposure);
        }
    }
    kept.len()
}

/// The independent hourly lines. Those for both portfolios repeat those for each, so they are
/// counted apart.
pub(super) fn among_lines(bill: &Bill) -> usize {
    let hours = bill.jobs[0].hours().unwrap_or_default();
    let exposure = |line: &InvoiceLine| {
        Some(Exposure::of(std::slice::from_ref(line.hour(&hours)?), line.portfolios()))
    };
    let count = |for_both: bool| {
        let lines = bill.lines.iter().filter(|line| line.portfolio.is_none() == for_both);
        count_independent(lines.filter_map(exposure).collect())
    };
    count(true).max(count(false))
}

/// The independent amounts among the two portfolios' fees, if the invoice gives both.
pub(super) fn among_portfolios(bill: &Bill) -> usize {
    if !bill.entered.has_both_portfolios() {
        return 0;
    }
    let hours = bill.jobs[0].hours().unwrap_or_default();
    let exposure = |portfolio: Portfolio| Exposure::of(&hours, std::iter::once(portfolio));
    count_independent(Portfolio::BOTH.map(exposure).to_vec())
}

/// Whether a step of one unknown moves the lines in a way that the other unknowns cannot make up
/// for.
pub(super) fn shows_by_itself(bill: &Bill, parameter: Parameter, unknowns: &[Parameter]) -> bool {
    let mut others: Vec<Vec<Decimal>> = Vec::new();
    for &other in unknowns.iter().filter(|&&other| other != parameter) {
        others.push(left_over(effect_of_step(bill, other), &others));
    }
    let own = left_over(effect_of_step(bill, parameter), &others);
    others.is_empty() || Eur(own.iter().map(Decimal::abs).sum()) > TELLING_STEP
}

/// What a step adds to each line. It is scaled up from a far smaller one, which takes no hour past
/// a limit.
fn effect_of_step(bill: &Bill, parameter: Parameter) -> Vec<Decimal> {
    let scale = Decimal::ONE_THOUSAND;
    let mut job = bill.jobs[0].clone();
    let before = job.hours().unwrap_or_default();
    let raised = job.terms.value(parameter).map(|value| Sourced::given(value + STEP / scale));
    job.terms.set(parameter, raised);
    let after = job.hours().unwrap_or_default();
    let fee = |line: &InvoiceLine, hours: &[ChargedHour]| -> Eur {
        line.portfolios().filter_map(|own| Some(line.hour(hours)?.charge(own).fee)).sum()
    };
    bill.lines.iter().map(|line| (fee(line, &after) - fee(line, &before)).0 * scale).collect()
}

/// What least squares leave of an effect, once each of the others has taken its part. They must not
/// overlap.
fn left_over(mut effect: Vec<Decimal>, others: &[Vec<Decimal>]) -> Vec<Decimal> {
    let product =
        |a: &[Decimal], b: &[Decimal]| -> Decimal { a.iter().zip(b).map(|(a, b)| a * b).sum() };
    for other in others {
        let share = product(&effect, other).checked_div(product(other, other)).unwrap_or_default();
        for (own, part) in effect.iter_mut().zip(other) {
            *own -= share * part;
        }
    }
    // Without this, the dust of division would count as an effect.
    effect.into_iter().map(|own| round(own, 9)).collect()
}
