//! What is said of a checked invoice. A verdict names its month, and is no surer than the fee under it.

use super::bill::Basis;
use super::check::Check;
use super::explanation::Explanation;
use crate::fee::{Cause, Parameter};
use crate::message::Message;
use crate::published;
use crate::time::Date;
use crate::units::Eur;

messages! {
    enum Verdict {
        Matches { what: String, against: &'static str, basis: &'static str, computed: Eur } =>
            "{what} matches{against} to the cent: {computed} EUR ({basis}).", "";
        Differs { what: String, size: Eur, side: &'static str, against: &'static str, basis: &'static str, invoiced: Eur, computed: Eur } =>
            "{what} is {size} EUR too {side}{against}: {invoiced} invoiced against {computed} computed ({basis}).", "";
        LinesDiffer { what: String } => "{what} has the computed total, but its hourly lines do not agree with it.", "";
        Unconfirmed { what: String, invoiced: Eur } =>
            "{what} is unconfirmed: the fee was fitted to its {invoiced} EUR, and would have fitted another amount too.", "";
        UnconfirmedRemainder { what: String, size: Eur, side: &'static str } =>
            "{what} is unconfirmed: under the nearest value that can be worked out from it, it is still {size} EUR too {side}.", "";
        CreditNote { period: String, amount: Eur } =>
            "The amount for {period} is negative, so it is taken as a credit note of {amount} EUR (clause 6.2).",
            "Say what the earlier invoice had, to have it checked.";
        AwaitsSettlement { year: i32, announced: Date } =>
            "The ITC fee of {year} was announced only on {announced}. An earlier invoice at the old price is no mistake: it awaits the retrospective settlement of clause 5.2.", "";
        AnnouncedLater { year: i32, announced: Date } =>
            "The ITC fee of {year} was announced only on {announced}, after this invoice. If the invoice has the old price, it awaits the retrospective settlement of clause 5.2.", "";
    }
}

impl Check {
    pub fn verdict(&self) -> Option<Message> {
        let overall = self.overall.as_ref()?;
        let first_off =
            self.amounts.iter().find(|amount| !amount.matches()).filter(|_| overall.matches());
        let shown = first_off.unwrap_or(overall);
        let (basis, invoiced, computed) = (shown.basis, shown.invoiced, shown.computed);
        let (size, side) =
            (shown.difference.abs(), if shown.difference > Eur::ZERO { "high" } else { "low" });
        let what = match self.bill.basis {
            Basis::Fee => format!("The invoice for {}", self.period),
            Basis::Rectification { .. } => format!("The rectification for {}", self.period),
            Basis::Credit { .. } => {
                return Some(
                    Verdict::CreditNote { period: self.period.clone(), amount: invoiced.abs() }
                        .into(),
                );
            }
        };
        let if_provisional = |words: &'static str| if self.provisional { words } else { "" };
        let verdict = match (self.unconfirmed, shown.matches()) {
            (_, true) if !self.agrees => Verdict::LinesDiffer { what },
            (true, true) => Verdict::Unconfirmed { what, invoiced },
            (true, false) => Verdict::UnconfirmedRemainder { what, size, side },
            (false, true) => Verdict::Matches {
                what,
                against: if_provisional(" the provisional fee"),
                basis,
                computed,
            },
            (false, false) => {
                let against = if_provisional(" by the provisional fee");
                Verdict::Differs { what, size, side, against, basis, invoiced, computed }
            }
        };
        Some(verdict.into())
    }

    /// The verdict and its cause in a few words, for a table.
    pub fn in_brief(&self) -> String {
        let explanations = self.search.as_ref().map(|search| &search.explained_by);
        let brief = match explanations {
            _ if self.matches => "Matches".to_owned(),
            _ if self.agrees => "Unconfirmed".to_owned(),
            None => "Differs".to_owned(),
            Some(none) if none.is_empty() => "Differs: no known cause".to_owned(),
            Some(some) => {
                format!(
                    "Differs, as if {}",
                    some.iter().map(Explanation::words).collect::<Vec<_>>().join("; or as if ")
                )
            }
        };
        if self.provisional { format!("{brief}; provisional") } else { brief }
    }

    /// What the search found, once it has run.
    pub fn findings(&self) -> Vec<Message> {
        let is_searched = self.differs() && !matches!(self.bill.basis, Basis::Rectification { .. });
        self.search.iter().filter(|_| is_searched).flat_map(|search| search.findings()).collect()
    }

    /// What follows the findings: a late ITC fee, the pattern of the hourly lines, and the remarks.
    pub fn observations(&self) -> Vec<Message> {
        let pattern = self.hourly.iter().map(|hourly| hourly.pattern.clone());
        self.late_itc().into_iter().chain(pattern).chain(self.remarks.iter().cloned()).collect()
    }

    /// Clause 5.2: the year's ITC fee may be decided after its first invoices.
    fn late_itc(&self) -> Option<Message> {
        let (month, search) =
            (self.entered.month, self.search.as_ref().filter(|_| self.differs())?);
        let (year, announced) = (month.year(), published::itc_announced(month.year())?);
        let is_about_itc = |explanation: &Explanation| {
            explanation.causes().contains(&Cause::PreviousItc)
                || matches!(explanation.value(), Some((Parameter::Itc, _)))
        };
        let is_earlier = self.entered.date.unwrap_or(month.end()) < announced;
        if is_earlier && search.explained_by.iter().any(is_about_itc) {
            Some(Verdict::AwaitsSettlement { year, announced }.into())
        } else if is_earlier && search.explained_by.is_empty() && self.entered.date.is_some() {
            Some(Verdict::AnnouncedLater { year, announced }.into())
        } else {
            None
        }
    }

    /// The verdict, then why.
    pub fn sentences(&self) -> Vec<String> {
        let messages = self.verdict().into_iter().chain(self.findings()).chain(self.observations());
        messages.map(|message| message.to_string()).chain(self.payment()).collect()
    }

    /// When it is due, and what paying late costs.
    pub fn payment(&self) -> Option<String> {
        let due = self.due_date?;
        Some(match &self.interest {
            Some(interest) => {
                format!("Payment was due on {due} (clause 6.1). {}", interest.summary)
            }
            None => format!("Payment is due on {due} (clause 6.1)."),
        })
    }
}
