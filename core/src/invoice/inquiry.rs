//! Recalculates months under other assumptions. It remembers each result, so a search can pause and
//! start over.

use std::collections::HashMap;

use rust_decimal::Decimal;

use super::explanation::Explanation;
use super::lines::InvoiceLine;
use crate::fee::{Cause, ChargedHour, Job, Portfolio, Traded, needs};
use crate::time::{Month, Zone};
use crate::units::Eur;

/// What one month comes to.
#[derive(Debug, Clone, Copy)]
pub(super) struct Totals {
    /// The rounded lines, by [`Portfolio`].
    pub fees: [Eur; 2],
    /// Both portfolios, rounded as one sum.
    pub together: Eur,
    pub vat_percent: Decimal,
    /// Over the hourly lines that differ: the sum of the differences, and of their sizes.
    pub lines_difference: Eur,
    pub lines_off: Eur,
}

impl Totals {
    pub fn new(job: &Job, hours: &[ChargedHour], lines: &[InvoiceLine]) -> Self {
        let own = lines.iter().filter(|line| Zone::Helsinki.date(line.start).month() == job.month);
        let differences: Vec<Eur> = own.map(|line| line.difference(hours)).collect();
        Self {
            fees: Portfolio::BOTH.map(|portfolio| job.fee(hours, portfolio)),
            together: hours.iter().map(ChargedHour::fee).sum::<Eur>().cents(),
            vat_percent: job.vat_percent(),
            lines_difference: differences.iter().copied().sum(),
            lines_off: differences.iter().map(|difference| difference.abs()).sum(),
        }
    }

    pub fn net(&self) -> Eur {
        self.fees.into_iter().sum()
    }
}

/// The totals, or what is needed for them.
pub(super) type Recalculated<T> = Result<T, String>;

/// The search has used up the recalculations that it was allowed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Paused;

/// The state of the searches for one report.
#[derive(Default)]
pub struct Inquiry {
    /// By month, whether it is held against hourly lines, and explanation.
    known: HashMap<(Month, bool, String), Recalculated<Totals>>,
    /// The looked-up hours of the latest month, by the causes that shaped them.
    traded: Vec<(Month, Vec<Cause>, Traded)>,
    /// None for no limit.
    allowance: Option<usize>,
}

impl Inquiry {
    /// For a month whose hours are already looked up.
    pub(super) fn of_month(month: Month, traded: Traded) -> Self {
        Self { traded: vec![(month, Vec::new(), traded)], ..Self::default() }
    }

    /// Has the search pause after this many further recalculations.
    pub fn allow(&mut self, recalculations: usize) {
        self.allowance = Some(recalculations);
    }

    pub(super) fn totals(
        &mut self,
        job: &Job,
        lines: &[InvoiceLine],
        explanation: &Explanation,
    ) -> Result<Recalculated<Totals>, Paused> {
        let changed = match explanation.applied(job) {
            Ok(changed) => changed,
            Err(problems) => return Ok(Err(needs(&problems))),
        };
        let mut effective = explanation.clone();
        effective.0.retain(|&cause| {
            let is_about_capacity = matches!(cause, Cause::AllHours | Cause::CustomerPeak);
            cause.changes_hours() && (changed.capacity_matters() || !is_about_capacity)
        });
        let key = (job.month, lines.is_empty(), effective.to_string());
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        if let Some(allowance) = &mut self.allowance {
            *allowance = allowance.checked_sub(1).ok_or(Paused)?;
        }
        let hours = changed.charged(self.traded(&changed, effective.causes()));
        let totals = hours
            .map(|hours| Totals::new(&changed, &hours, lines))
            .map_err(|problems| needs(&problems));
        self.known.insert(key, totals.clone());
        Ok(totals)
    }

    fn traded(&mut self, job: &Job, causes: &[Cause]) -> &Traded {
        let shape: Vec<Cause> =
            causes.iter().copied().filter(|cause| cause.changes_trades()).collect();
        // A pair of such causes comes only once.
        self.traded.retain(|(month, known, _)| *month == job.month && known.len() < 2);
        let position =
            self.traded.iter().position(|(_, known, _)| *known == shape).unwrap_or_else(|| {
                self.traded.push((job.month, shape, job.traded()));
                self.traded.len() - 1
            });
        let (_, _, traded) = &self.traded[position];
        traded
    }
}
