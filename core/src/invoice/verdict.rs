//! What is said of a checked invoice. A verdict names its month, and is no surer than the fee under
//! it.

use super::bill::Basis;
use super::check::Check;
use super::explanation::Explanation;
use super::worked_out::{self, WorkedOut};
use crate::fee::{Cause, Parameter};
use crate::message::{Choice, Message};
use crate::order::Ordered;
use crate::published;
use crate::time::Date;
use crate::units::{Eur, signed};

messages! {
    enum Verdict {
        Matches {
            what: String, against: &'static str, basis: &'static str, computed: Eur, caveat: String
        } =>
            "{what} matches{against} to the cent: {computed} EUR ({basis}){caveat}.",
            "";
        Differs {
            what: String, size: Eur, side: &'static str, against: &'static str, basis: &'static str,
            invoiced: Eur, computed: Eur, caveat: String
        } =>
            "{what} is {size} EUR too {side}{against}: {invoiced} invoiced against {computed} \
             computed ({basis}){caveat}.",
            "";
        LinesDiffer { what: String, caveat: String } =>
            "{what} has the computed total, but its hourly lines do not agree with it{caveat}.", "";
        Unconfirmed { what: String, invoiced: Eur, caveat: String } =>
            "{what} is unconfirmed: the fee was fitted to its {invoiced} EUR, and would have \
             fitted another amount too{caveat}.",
            "";
        UnconfirmedRemainder {
            what: String, difference: String, basis: &'static str, value: &'static str,
            caveat: String
        } =>
            "{what} is unconfirmed: the nearest value that can be worked out from it leaves a \
             difference of {difference} EUR ({basis}){caveat}. Its sign and size show only that no \
             {value} fits, and not how much was overcharged or undercharged.",
            "";
        CreditNote { period: String, amount: Eur, caveat: String } =>
            "The amount for {period} is negative, so it is taken as a credit note of {amount} EUR \
             (clause 6.2){caveat}.",
            "Say what the earlier invoice had, to have it checked.";
        AwaitsSettlement { year: i32, announced: Date } =>
            "The ITC fee of {year} was announced only on {announced}. An earlier invoice at the \
             old price is no mistake: it awaits the retrospective settlement of clause 5.2.",
            "";
        AnnouncedLater { year: i32, announced: Date } =>
            "The ITC fee of {year} was announced only on {announced}, after this invoice. If the \
             invoice has the old price, it awaits the retrospective settlement of clause 5.2.",
            "";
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
        let caveat = self.caveat();
        let what = match self.bill.basis {
            Basis::Fee => format!("The invoice for {}", self.period),
            Basis::Rectification { .. } => format!("The rectification for {}", self.period),
            Basis::Credit { .. } => {
                return Some(
                    Verdict::CreditNote {
                        period: self.period.clone(),
                        amount: invoiced.abs(),
                        caveat,
                    }
                    .into(),
                );
            }
        };
        let if_provisional = |words: &'static str| if self.provisional { words } else { "" };
        let verdict = match (self.unconfirmed, shown.matches()) {
            (_, true) if !self.agrees => Verdict::LinesDiffer { what, caveat },
            (true, true) => Verdict::Unconfirmed { what, invoiced, caveat },
            (true, false) => Verdict::UnconfirmedRemainder {
                what,
                difference: signed(shown.difference.shown()),
                basis,
                value: self.kind_of_value(),
                caveat,
            },
            (false, true) => Verdict::Matches {
                what,
                against: if_provisional(" the provisional fee"),
                basis,
                computed,
                caveat,
            },
            (false, false) => {
                let against = if_provisional(" by the provisional fee");
                Verdict::Differs { what, size, side, against, basis, invoiced, computed, caveat }
            }
        };
        Some(verdict.into())
    }

    /// What ends a verdict's sentence where the case departs from the agreement on purpose.
    pub(super) fn caveat(&self) -> String {
        let causes: Vec<&str> = self.bill.jobs[0].as_if.iter().map(|cause| cause.label()).collect();
        if causes.is_empty() {
            return String::new();
        }
        let causes = causes.join(", and ");
        format!("; the fee is calculated as if {causes}, so it is not the agreement’s fee")
    }

    fn worked_out(&self) -> Vec<WorkedOut> {
        self.bill.jobs.iter().flat_map(WorkedOut::in_job).collect()
    }

    /// The parameters that came from an invoice, in words.
    pub(super) fn worked_out_names(&self) -> Option<String> {
        let mut parameters: Vec<Parameter> =
            self.worked_out().iter().map(|own| own.parameter).collect();
        parameters.order();
        parameters.dedup();
        let names: Vec<&str> = parameters.into_iter().map(worked_out::name).collect();
        match names.split_last()? {
            (only, []) => Some((*only).to_owned()),
            (last, others) => Some(format!("{} and {last}", others.join(", "))),
        }
    }

    /// What was fitted to this invoice. Only the capacity price is any number.
    pub(super) fn kind_of_value(&self) -> &'static str {
        let is_round = |own: &WorkedOut| !own.is_carried && own.parameter != Parameter::Capacity;
        if self.worked_out().iter().any(is_round) { "round value" } else { "single value" }
    }

    /// The verdict and its cause in a few words, for a table.
    pub fn in_brief(&self) -> String {
        let explanations = self.search.as_ref().map(|search| &search.explained_by);
        let mut brief = match explanations {
            _ if self.matches => "Matches".to_owned(),
            _ if self.agrees => "Unconfirmed".to_owned(),
            _ if self.unconfirmed && explanations.is_none_or(Vec::is_empty) => {
                format!("Unconfirmed: no {} fits", self.kind_of_value())
            }
            None => "Differs".to_owned(),
            Some(none) if none.is_empty() && self.worked_out_names().is_some() => {
                "Differs: no known cause at the value worked out".to_owned()
            }
            Some(none) if none.is_empty() => "Differs: no known cause".to_owned(),
            Some(some) => {
                format!(
                    "Differs, as if {}",
                    some.iter().map(Explanation::words).collect::<Vec<_>>().join("; or as if ")
                )
            }
        };
        if !self.departures.is_empty() {
            brief += "; not at the published values";
        }
        if !self.caveat().is_empty() {
            brief += "; not the agreement’s fee";
        }
        if self.provisional { format!("{brief}; provisional") } else { brief }
    }

    /// What the search found, once it has run.
    pub fn findings(&self) -> Vec<Message> {
        let is_searched = self.differs() && !matches!(self.bill.basis, Basis::Rectification { .. });
        let Some(search) = self.search.as_ref().filter(|_| is_searched) else { return Vec::new() };
        match self.worked_out_names() {
            Some(held) => search.findings_holding(held),
            None => search.findings(),
        }
    }

    /// What follows the findings: values that are not the published ones, a late ITC fee, the
    /// pattern of the hourly lines, and the remarks.
    pub fn observations(&self) -> Vec<Message> {
        let pattern = self.hourly.iter().map(|hourly| hourly.pattern.clone());
        self.departures
            .iter()
            .cloned()
            .chain(self.late_itc())
            .chain(pattern)
            .chain(self.remarks.iter().cloned())
            .collect()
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
