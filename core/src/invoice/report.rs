//! The fee of one month or several, with its invoices.

use super::bill::Basis;
use super::check::Check;
use super::explanation::Explanation;
use super::inference::Inferred;
use super::inquiry::{Inquiry, Paused};
use crate::fee::{OtherCharge, Retrospective, Statement, Worth};
use crate::message::{Message, counted};
use crate::notes::Notes;
use crate::time::Month;
use crate::units::Taxed;

messages! {
    enum Finding {
        AllMatch { count: String, against: &'static str, caveat: String } =>
            "All {count} by month match{against} to the cent{caveat}.",
            "";
        SomeDoNotMatch { differing: usize, count: String, caveat: String } =>
            "Of the {count} by month, {differing} differ or are unconfirmed{caveat}.",
            "";
        CommonCause { causes: String } => "One cause explains them all: as if {causes}.", "";
        NeedsRectifies { period: String } =>
            "No complaint was written about the credit note for {period}, since it is not checked.",
            "It needs invoice.rectifies, which says what the earlier invoice had, such as no-cap \
             or itc=0.8.";
    }
}

#[derive(Debug, Clone)]
pub struct Report {
    /// Never empty.
    pub months: Vec<Statement>,
    /// Over all months. The gross amount includes the other charges.
    pub amounts: Taxed,
    pub charges: Vec<OtherCharge>,
    pub retrospective: Option<Retrospective>,
    pub invoice: Option<Check>,
    /// One for each month whose net amount is entered in the table by month.
    pub invoices: Vec<Check>,
    /// What reproduces every one of those, where two or more differ. Filled by
    /// [`Self::investigate`].
    pub common_cause: Option<Explanation>,
    pub inferred: Vec<Inferred>,
    /// Filled by [`Self::investigate`].
    pub worth: Vec<Worth>,
    pub notes: Notes,
    pub(super) wants_worth: bool,
    pub(super) wants_hourly: bool,
}

impl Report {
    pub fn title(&self) -> String {
        match &self.months[..] {
            [first, .., last] => {
                format!("Service fee, {} to {}", first.month.name(), last.month.name())
            }
            _ => format!("Service fee, {}", self.months[0].month.name()),
        }
    }

    /// The month that the invoice is for, or else the first.
    pub fn focus(&self) -> &Statement {
        let invoiced = self.invoice.as_ref().map(|check| check.entered.month);
        self.months
            .iter()
            .find(|statement| Some(statement.month) == invoiced)
            .unwrap_or(&self.months[0])
    }

    /// The check of a month's amount in the table by month.
    pub fn check_of(&self, month: Month) -> Option<&Check> {
        self.invoices.iter().find(|check| check.entered.month == month)
    }

    /// Searches for the causes of each invoice's difference, and works out what each reading is
    /// worth.
    /// This recalculates a month up to 200 times.
    pub fn investigate(&mut self) {
        let _ = self.inquire(&mut Inquiry::default());
        if self.wants_worth || self.invoice.is_some() {
            self.worth = self.focus().worth();
        }
    }

    /// Only the searches. Called again with the same inquiry after a pause, it goes on where it
    /// stopped.
    pub fn inquire(&mut self, inquiry: &mut Inquiry) -> Result<(), Paused> {
        for check in self.invoice.iter_mut().chain(&mut self.invoices) {
            check.inquire(inquiry)?;
        }
        self.common_cause = self.find_common_cause(inquiry)?;
        Ok(())
    }

    /// It must leave the matching invoices as they are, too.
    fn find_common_cause(&self, inquiry: &mut Inquiry) -> Result<Option<Explanation>, Paused> {
        let differing: Vec<&Check> = self.invoices.iter().filter(|check| check.differs()).collect();
        let searches = differing
            .iter()
            .filter_map(|check| check.search.as_ref())
            .filter(|_| differing.len() > 1);
        'candidates: for candidate in searches.flat_map(|search| &search.explained_by) {
            for check in &self.invoices {
                if !check.bill.fit(candidate, inquiry)?.is_ok_and(|fit| fit.off_by.is_zero()) {
                    continue 'candidates;
                }
            }
            let mut common = candidate.clone();
            // Each month has previous values of its own.
            common.1.month = None;
            return Ok(Some(common));
        }
        Ok(None)
    }

    /// The verdict on the amounts in the table by month, taken together.
    pub fn summing_up(&self) -> Vec<Message> {
        if self.invoices.len() < 2 {
            return Vec::new();
        }
        let count = counted(self.invoices.len(), "invoice");
        let is_provisional = self.invoices.iter().any(|check| check.provisional);
        let caveat = self.invoices[0].caveat();
        let overall = match self.invoices.iter().filter(|check| !check.matches).count() {
            0 => Finding::AllMatch {
                count,
                against: if is_provisional { " the provisional fees" } else { "" },
                caveat,
            },
            differing => Finding::SomeDoNotMatch { differing, count, caveat },
        };
        let common =
            self.common_cause.iter().map(|cause| Finding::CommonCause { causes: cause.words() });
        // An invoice that does not match has sentences of its own.
        let matching = self.invoices.iter().filter(|check| check.matches);
        let departures = matching.flat_map(|check| check.departures.clone());
        [overall].into_iter().chain(common).map(Message::from).chain(departures).collect()
    }

    /// Every verdict, with its reasons.
    pub fn sentences(&self) -> Vec<String> {
        let mut sentences: Vec<String> = self.invoice.iter().flat_map(Check::sentences).collect();
        sentences.extend(self.summing_up().iter().map(Message::to_string));
        let told = self.invoices.iter().filter(|check| !check.matches || self.invoices.len() == 1);
        sentences.extend(told.map(|check| check.sentences().join(" ")));
        sentences
    }

    /// A draft complaint for each invoice that differs, one after the other.
    pub fn complaint(&self) -> Option<String> {
        let letter = |check: &Check| {
            check.complaint(self.months.iter().find(|own| own.month == check.entered.month)?)
        };
        let letters: Vec<String> =
            self.invoice.iter().chain(&self.invoices).filter_map(letter).collect();
        (!letters.is_empty()).then(|| letters.join("\n\n\n"))
    }

    /// Why [`Self::complaint`] leaves a credit note out, for each that it does.
    pub fn complaints_withheld(&self) -> Vec<Message> {
        let checks = self.invoice.iter().chain(&self.invoices);
        let credit_notes = checks.filter(|check| matches!(check.bill.basis, Basis::Credit { .. }));
        credit_notes
            .map(|check| Finding::NeedsRectifies { period: check.period.clone() }.into())
            .collect()
    }

    pub fn invoice_differs(&self) -> bool {
        self.invoice.iter().chain(&self.invoices).any(|check| !check.matches)
    }

    /// Adds what the inputs say to each month as well, since a complaint is made from its statement
    /// alone.
    pub(crate) fn include(&mut self, notes: &Notes) {
        self.notes.include(notes);
        for statement in &mut self.months {
            statement.notes.include(notes);
        }
        for check in self.invoice.iter_mut().chain(&mut self.invoices) {
            check.provisional |= notes.is_provisional();
        }
    }
}
