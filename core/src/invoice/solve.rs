//! Finds the value of one parameter that an invoice was calculated with. The fee is monotone in
//! each.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::bill::{Bill, Fit};
use super::explanation::Explanation;
use super::inquiry::{Inquiry, Paused};
use crate::fee::Parameter;
use crate::units::Eur;

/// 0.01, the distance between round values.
pub(super) const STEP: Decimal = Decimal::from_parts(1, 0, 0, false, 2);
/// A step must move the fee by more than this, or a fit could be chance.
pub(super) const TELLING_STEP: Eur = Eur(Decimal::ONE);

/// The nearest value, and how the invoice fits there and a step to either side.
pub(super) struct Solution {
    pub value: Decimal,
    pub fit: Fit,
    /// The least that a step moves the fee by.
    pub step: Eur,
}

impl Solution {
    pub fn is_telling(&self) -> bool {
        self.step > TELLING_STEP
    }
}

/// Why a search gives no value.
pub(super) enum Stop {
    Paused,
    /// The month cannot be calculated at some value.
    Needs,
}

impl From<Paused> for Stop {
    fn from(Paused: Paused) -> Self {
        Self::Paused
    }
}

pub(super) struct Solver<'a> {
    pub bill: &'a Bill,
    pub parameter: Parameter,
    pub inquiry: &'a mut Inquiry,
}

impl Solver<'_> {
    /// Capacity is any number, found to a millionth. The others are multiples of 0.01.
    fn decimals(&self) -> u32 {
        if self.parameter == Parameter::Capacity { 6 } else { 2 }
    }

    /// In units of the last decimal.
    fn highest(&self) -> i64 {
        match self.parameter {
            Parameter::Capacity => 20_000_000_000,
            Parameter::Itc | Parameter::Cap => 10_000,
            _ => 100,
        }
    }

    fn fit(&mut self, units: i64) -> Result<Fit, Stop> {
        let explanation =
            Explanation::of_value(self.parameter, Decimal::new(units, self.decimals()));
        self.bill.fit(&explanation, self.inquiry)?.map_err(|_| Stop::Needs)
    }

    pub fn solve(&mut self) -> Result<Solution, Stop> {
        let value = self.nearest_value()?;
        self.at(value)
    }

    pub fn nearest_value(&mut self) -> Result<Decimal, Stop> {
        Ok(Decimal::new(self.nearest()?, self.decimals()))
    }

    /// How well a value fits, and how much the fee tells of it.
    pub fn at(&mut self, value: Decimal) -> Result<Solution, Stop> {
        let per_one = 10_i64.pow(self.decimals());
        let units = (value * Decimal::from(per_one)).round().to_i64().unwrap_or_default();
        let step = if self.parameter == Parameter::Capacity { per_one } else { 1 };
        let fit = self.fit(units)?;
        let mut neighbours = Vec::new();
        for neighbour in [units - step, units + step] {
            if (0..=self.highest()).contains(&neighbour) {
                neighbours.push(self.fit(neighbour)?);
            }
        }
        let least = neighbours.iter().map(|other| (other.net - fit.net).abs()).min();
        Ok(Solution { value: value.normalize(), fit, step: least.unwrap_or_default() })
    }

    /// Narrows the range in which the difference changes its sign: along the line through the last
    /// two trials, which is exact where the fee is linear, and else by halves.
    fn nearest(&mut self) -> Result<i64, Stop> {
        let trial = |solver: &mut Self, units: i64| {
            Ok::<_, Stop>(Trial { units, difference: solver.fit(units)?.difference.0 })
        };
        let (mut low, mut high) = (trial(self, 0)?, trial(self, self.highest())?);
        let (mut before, mut last) = (high, low);
        let is_between = |low: Trial, high: Trial| {
            !low.difference.is_zero()
                && !high.difference.is_zero()
                && low.difference.is_sign_negative() != high.difference.is_sign_negative()
        };
        let mut round = 0;
        while high.units - low.units > 1 && is_between(low, high) {
            round += 1;
            let along = last
                .root_towards(before)
                .filter(|units| (low.units..=high.units).contains(units) && round % 4 != 0);
            let units = along
                .unwrap_or(low.units.midpoint(high.units))
                .clamp(low.units + 1, high.units - 1);
            (before, last) = (last, trial(self, units)?);
            if last.difference.is_sign_negative() == low.difference.is_sign_negative() {
                low = last;
            } else {
                high = last;
            }
        }
        Ok(if low.difference.abs() <= high.difference.abs() { low.units } else { high.units })
    }
}

#[derive(Clone, Copy)]
struct Trial {
    units: i64,
    difference: Decimal,
}

impl Trial {
    /// Where the line through two trials has no difference.
    fn root_towards(self, other: Self) -> Option<i64> {
        let share = self.difference.checked_div(self.difference - other.difference)?;
        let distance = share.checked_mul((other.units - self.units).into())?;
        self.units.checked_add(distance.round().to_i64()?)
    }
}
