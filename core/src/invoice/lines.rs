//! The invoiced fee of each hour, and its comparison with the computed one.

use crate::fee::{ChargedHour, Portfolio, TradedHour};
use crate::form::Form;
use crate::series::Lookup;
use crate::time::{HOUR, Instant, Zone};
use crate::units::Eur;

/// The inputs that hold lines, each with its portfolio if it is not for both.
pub(super) const ROLES: [(&str, Option<Portfolio>); 3] = [
    ("invoice_lines", None),
    ("invoice_bilateral", Some(Portfolio::Bilateral)),
    ("invoice_direct", Some(Portfolio::Direct)),
];

#[derive(Debug, Clone, Copy)]
pub(super) struct InvoiceLine {
    pub start: Instant,
    /// None for a line that covers both.
    pub portfolio: Option<Portfolio>,
    pub invoiced: Eur,
}

impl InvoiceLine {
    pub fn portfolios(&self) -> impl Iterator<Item = Portfolio> + Clone + use<> {
        let own = self.portfolio;
        Portfolio::BOTH.into_iter().filter(move |&portfolio| own.is_none_or(|own| own == portfolio))
    }

    /// The position of its hour among consecutive hours from `first`.
    pub fn position(&self, first: Instant) -> Option<usize> {
        usize::try_from((self.start.0 - first.0) / HOUR).ok()
    }

    pub fn hour<'a>(&self, hours: &'a [ChargedHour]) -> Option<&'a ChargedHour> {
        hours.get(self.position(hours.first()?.start)?)
    }

    /// Invoiced less computed, or nothing if they agree to the cent. Two portfolios may be rounded
    /// together or apart.
    pub fn difference(&self, hours: &[ChargedHour]) -> Eur {
        let hour = self.hour(hours);
        let fees = self
            .portfolios()
            .map(|portfolio| hour.map_or(Eur::ZERO, |hour| hour.charge(portfolio).fee));
        let (invoiced, together) = (self.invoiced.cents(), fees.clone().sum::<Eur>().cents());
        if invoiced == together || invoiced == fees.map(Eur::cents).sum() {
            Eur::ZERO
        } else {
            invoiced - together
        }
    }
}

/// The lines for these hours. An invoice may leave out the hours without flow, and no others.
pub(super) fn read(form: &mut Form<'_>, hours: &[TradedHour]) -> Vec<InvoiceLine> {
    let mut lines = Vec::new();
    for (role, portfolio) in ROLES {
        let mut lookup: Lookup<'_> = form.lookup(role);
        if !lookup.is_given() {
            continue;
        }
        for hour in hours {
            let mut line = InvoiceLine { start: hour.start, portfolio, invoiced: Eur::ZERO };
            let is_traded = line.portfolios().any(|own| hour.trade(own).is_some());
            let invoiced =
                if is_traded { lookup.need(hour.start) } else { lookup.peek(hour.start) };
            if let Some(invoiced) = invoiced {
                line.invoiced = Eur(invoiced);
                lines.push(line);
            }
        }
        form.report_gaps([&lookup], Zone::Helsinki);
    }
    lines
}

pub(super) fn are_given(form: &Form<'_>) -> bool {
    ROLES.iter().any(|(role, _)| form.series(role).is_some())
}
