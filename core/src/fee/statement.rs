//! A month's hours added up into the lines of an invoice.

use std::collections::BTreeMap;
use std::sync::Arc;

use rust_decimal::Decimal;
use serde::Serialize;

use super::hours::ChargedHour;
use super::job::{Job, Portfolio};
use super::notices::{self, Stake};
use super::readings::{Cause, Readings, RoundingReading};
use super::terms::{Agreement, Parameter, Peak, Terms};
use crate::balance::ContainedFees;
use crate::message::Problems;
use crate::notes::Notes;
use crate::time::Month;
use crate::units::{Eur, Mwh, Taxed};

/// One portfolio's month, or the sum of several such lines.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct Line {
    pub energy_mwh: Mwh,
    pub formula: Eur,
    pub cap_effect: Eur,
    pub itc_top_up: Eur,
    /// What is left over after rounding the three components and the fee, each by itself.
    pub rounding: Eur,
    pub fee: Eur,
    /// The part of the fee that is the ITC perimeter fee.
    pub itc_included: Eur,
    pub hours_at_floor: usize,
    pub hours_at_cap: usize,
}

impl Line {
    fn new(job: &Job, hours: &[ChargedHour], portfolio: Portfolio) -> Self {
        let mut line = Self::default();
        for charge in
            hours.iter().map(|hour| hour.charge(portfolio)).filter(|charge| !charge.flow.is_zero())
        {
            line.energy_mwh += charge.flow.abs();
            line.formula += charge.formula;
            line.cap_effect += charge.cap_effect();
            line.itc_top_up += charge.itc_top_up();
            line.hours_at_floor += usize::from(charge.at_floor);
            line.hours_at_cap += usize::from(charge.at_cap);
        }
        let [formula, cap_effect, itc_top_up] =
            [line.formula, line.cap_effect, line.itc_top_up].map(Eur::cents);
        let fee = job.fee(hours, portfolio);
        let itc_included = (line.energy_mwh * job.limits().itc).cents();
        Self {
            formula,
            cap_effect,
            itc_top_up,
            rounding: fee - formula - cap_effect - itc_top_up,
            fee,
            itc_included,
            ..line
        }
    }
}

impl std::iter::Sum for Line {
    fn sum<I: Iterator<Item = Self>>(lines: I) -> Self {
        lines.fold(Self::default(), |a, b| Self {
            energy_mwh: a.energy_mwh + b.energy_mwh,
            formula: a.formula + b.formula,
            cap_effect: a.cap_effect + b.cap_effect,
            itc_top_up: a.itc_top_up + b.itc_top_up,
            rounding: a.rounding + b.rounding,
            fee: a.fee + b.fee,
            itc_included: a.itc_included + b.itc_included,
            hours_at_floor: a.hours_at_floor + b.hours_at_floor,
            hours_at_cap: a.hours_at_cap + b.hours_at_cap,
        })
    }
}

/// Another tax or charge, added after VAT.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct OtherCharge {
    pub label: String,
    pub amount: Eur,
}

#[derive(Debug, Clone, Serialize)]
pub struct Statement {
    pub month: Month,
    pub agreement: Agreement,
    pub hours: usize,
    pub portfolios: BTreeMap<Portfolio, Line>,
    pub total: Line,
    #[serde(flatten)]
    pub amounts: Taxed,
    /// The net amount that the user entered for this month in a case of several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invoiced: Option<Eur>,
    /// The balance fees that the service fee contains, where their levels are known. For
    /// information only.
    pub balance_fees_contained: Option<ContainedFees>,
    pub parameters: Terms,
    pub peak: Peak,
    pub readings: Readings,
    pub as_if: Vec<Cause>,
    #[serde(skip)]
    pub hourly: Arc<Vec<ChargedHour>>,
    #[serde(skip)]
    pub notes: Notes,
    /// What depends on each of the doubts in `notes`.
    #[serde(skip)]
    pub stakes: Vec<Stake>,
    #[serde(skip)]
    pub job: Job,
}

impl Statement {
    /// The rounded lines, by [`Portfolio`].
    pub fn fees(&self) -> [Eur; 2] {
        [Portfolio::Bilateral, Portfolio::Direct]
            .map(|portfolio| self.portfolios.get(&portfolio).map_or(Eur::ZERO, |line| line.fee))
    }
}

impl Job {
    /// A portfolio's rounded line.
    pub(crate) fn fee(&self, hours: &[ChargedHour], portfolio: Portfolio) -> Eur {
        let fees = hours.iter().map(|hour| hour.charge(portfolio).fee);
        let sum: Eur = if self.readings.rounding == RoundingReading::Hourly {
            fees.map(Eur::cents).sum()
        } else {
            fees.sum()
        };
        sum.cents()
    }

    /// Only the rounded lines, by [`Portfolio`].
    pub fn fees(&self) -> Result<[Eur; 2], Problems> {
        let hours = self.hours()?;
        Ok([Portfolio::Bilateral, Portfolio::Direct].map(|portfolio| self.fee(&hours, portfolio)))
    }

    pub fn net(&self) -> Result<Eur, Problems> {
        self.fees().map(|[bilateral, direct]| bilateral + direct)
    }

    /// VAT is published for every month that has a fee.
    pub fn vat_percent(&self) -> Decimal {
        self.terms.value(Parameter::Vat).unwrap_or_default()
    }

    pub fn statement(self) -> Result<Statement, Problems> {
        let hourly = self.hours()?;
        let mut portfolios = BTreeMap::new();
        portfolios.extend(
            self.portfolios().map(|portfolio| (portfolio, Line::new(&self, &hourly, portfolio))),
        );
        let total: Line = portfolios.values().copied().sum();
        let flows = hourly.iter().flat_map(|hour| &hour.charges).map(|charge| charge.flow);
        let (notes, stakes) = notices::about(&self, &hourly);
        Ok(Statement {
            month: self.month,
            agreement: self.agreement(),
            hours: hourly.len(),
            amounts: Taxed::new(total.fee, self.vat_percent()),
            invoiced: None,
            balance_fees_contained: ContainedFees::of(self.month, flows),
            notes,
            stakes,
            portfolios,
            total,
            parameters: self.terms.clone(),
            peak: self.peak.clone(),
            readings: self.readings,
            as_if: self.as_if.clone(),
            hourly: hourly.into(),
            job: self,
        })
    }
}
