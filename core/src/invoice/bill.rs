//! An invoice with the months that it is for: what it says, and what it would say under any
//! explanation.

use super::entered::{Amount, Entered, Position};
use super::explanation::Explanation;
use super::inquiry::{Inquiry, Paused, Recalculated, Totals};
use super::lines::InvoiceLine;
use crate::comparison::Comparison;
use crate::fee::{Cause, Job};
use crate::message::Choice;
use crate::units::Eur;

/// What the invoice's amounts stand for.
#[derive(Debug, Clone)]
pub(super) enum Basis {
    Fee,
    /// Clause 6.2: the fee less what an earlier invoice had.
    Rectification {
        earlier: Vec<Totals>,
    },
    /// The same, where the earlier invoice is what is looked for.
    Credit {
        right: Vec<Totals>,
    },
}

#[derive(Debug, Clone)]
pub(super) struct Bill {
    pub entered: Entered,
    pub lines: Vec<InvoiceLine>,
    /// The months that it is for. Never empty.
    pub jobs: Vec<Job>,
    /// All the case's months, if it is for only one of several.
    pub whole_period: Vec<Job>,
    pub basis: Basis,
}

/// How an invoice stands to one way of calculating it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Fit {
    /// Invoiced less computed, over all amounts and lines.
    pub difference: Eur,
    /// The same in sizes, so zero only if everything agrees.
    pub off_by: Eur,
    pub net: Eur,
}

impl Bill {
    pub fn new(entered: Entered, lines: Vec<InvoiceLine>, jobs: Vec<Job>) -> Self {
        Self { entered, lines, jobs, whole_period: Vec::new(), basis: Basis::Fee }
    }

    pub fn is_empty(&self) -> bool {
        self.entered.amounts.is_empty() && self.lines.is_empty()
    }

    /// Whether it is a credit note or a rectification, and so no month's whole fee (clause 6.2).
    pub fn is_correction(&self) -> bool {
        self.entered.rectifies.is_some() || self.entered.is_negative()
    }

    /// Each entered amount against these months' totals, added up as the causes say.
    pub fn compare(&self, totals: &[Totals], causes: &[Cause]) -> Vec<Comparison> {
        let compare = |&Amount { position, invoiced }: &Amount| {
            let sum = |totals: &[Totals]| {
                totals.iter().map(|month| amount(month, position, causes)).sum::<Eur>()
            };
            let has_charges = position.portfolio.is_none()
                && (position.gross || causes.contains(&Cause::VatIncluded));
            let computed = match &self.basis {
                Basis::Fee if has_charges => sum(totals) + self.entered.other_charges,
                Basis::Fee => sum(totals),
                Basis::Rectification { earlier } => sum(totals) - sum(earlier),
                Basis::Credit { right } => sum(right) - sum(totals),
            };
            Comparison::new(position.label, invoiced, computed)
        };
        self.entered.amounts.iter().map(compare).collect()
    }

    pub fn fit(
        &self,
        explanation: &Explanation,
        inquiry: &mut Inquiry,
    ) -> Result<Recalculated<Fit>, Paused> {
        let is_whole = explanation.causes().contains(&Cause::WholePeriod);
        let mut months = Vec::new();
        for job in if is_whole { &self.whole_period } else { &self.jobs } {
            match inquiry.totals(job, &self.lines, explanation)? {
                Ok(totals) => months.push(totals),
                Err(needs) => return Ok(Err(needs)),
            }
        }
        let amounts = self.compare(&months, explanation.causes());
        let differences = amounts.iter().map(|amount| amount.difference);
        let sum = |part: &dyn Fn(&Totals) -> Eur| months.iter().map(part).sum::<Eur>();
        Ok(Ok(Fit {
            difference: differences.clone().sum::<Eur>() + sum(&|month| month.lines_difference),
            off_by: differences.map(Eur::abs).sum::<Eur>() + sum(&|month| month.lines_off),
            net: sum(&Totals::net),
        }))
    }

    /// Why a cause cannot show in the amounts that are entered, if it cannot.
    pub fn lacks(&self, cause: Cause) -> Option<&'static str> {
        let has =
            |gross: bool| self.entered.amounts.iter().any(|amount| amount.position.gross == gross);
        match cause {
            Cause::VatIncluded if !has(false) => Some("an amount entered as net"),
            Cause::NoVat | Cause::VatByPortfolio if !has(true) => {
                Some("an amount entered as gross")
            }
            _ => None,
        }
    }

    /// Whether a cause makes any sense for this invoice.
    pub fn admits(&self, cause: Cause) -> bool {
        let job = &self.jobs[0];
        match cause {
            Cause::WholePeriod => !self.whole_period.is_empty(),
            Cause::RoundedTogether | Cause::VatByPortfolio => job.portfolios().count() > 1,
            _ => !job.departs(cause),
        }
    }
}

/// What stands in one place of one month's invoice.
fn amount(month: &Totals, position: &Position, causes: &[Cause]) -> Eur {
    let net = match position.portfolio {
        Some(portfolio) => month.fees[portfolio.index()],
        None if causes.contains(&Cause::RoundedTogether) => month.together,
        None => month.net(),
    };
    let has_vat = if position.gross {
        !causes.contains(&Cause::NoVat)
    } else {
        causes.contains(&Cause::VatIncluded)
    };
    if !has_vat {
        net
    } else if position.portfolio.is_none() && causes.contains(&Cause::VatByPortfolio) {
        net + month.fees.iter().map(|fee| fee.percent(month.vat_percent)).sum()
    } else {
        net + net.percent(month.vat_percent)
    }
}
