//! Checking an invoice against the computed fee (clauses 5.2, 5.4 and 6).

mod amounts;
mod complaint;
mod hourly;
mod interest;
mod search;

use serde::Serialize;

pub use amounts::{Comparison, Entered};
pub use hourly::HourlyCheck;
pub use interest::{DayCount, Interest};
pub use search::{Explanation, Search, needs};

use crate::fee::{Job, Statement};
use crate::form::Form;
use crate::message::Message;
use crate::table::Table;
use crate::time::Date;
use crate::units::Eur;

/// Clause 6.1.
const DAYS_TO_PAY: i32 = 14;

#[derive(Debug, Clone, Serialize)]
pub struct Check {
    #[serde(skip)]
    pub entered: Entered,
    /// The overall comparison; absent while only dates are entered.
    #[serde(flatten)]
    pub overall: Option<Comparison>,
    /// Whether every entered amount agrees to the cent.
    pub matches: bool,
    /// One for each entered amount.
    pub amounts: Vec<Comparison>,
    /// Filled by [`Self::investigate`].
    #[serde(flatten)]
    pub search: Option<Search>,
    pub hourly: Option<HourlyCheck>,
    pub due_date: Option<Date>,
    pub interest: Option<Interest>,
}

impl Check {
    /// `other` is the sum of the other charges, which a gross amount includes.
    pub(crate) fn new(
        form: &mut Form<'_>,
        mut entered: Entered,
        statement: &Statement,
        other: Eur,
    ) -> Option<Self> {
        let hourly = HourlyCheck::new(form, statement);
        entered.settle(
            form,
            statement,
            other,
            hourly.as_ref().map_or(&[], |hourly| &hourly.totals),
        );
        let amounts = entered.compare(statement.fees(), statement.job.vat_percent(), false);
        let overall = entered.overall(&amounts);
        let due_date = entered.date.map(|date| date.plus(DAYS_TO_PAY));
        let interest = due_date.and_then(|due| {
            Interest::new(form, &entered, due, entered.gross(statement), statement.agreement)
        });
        let matches = amounts.iter().all(Comparison::matches);
        (overall.is_some() || due_date.is_some()).then_some(Self {
            entered,
            overall,
            matches,
            amounts,
            search: None,
            hourly,
            due_date,
            interest,
        })
    }

    pub fn investigate(&mut self, job: &Job) {
        self.search =
            Some(if self.matches { Search::default() } else { Search::run(job, &self.entered) });
    }

    /// The verdict, then why.
    pub fn sentences(&self) -> Vec<String> {
        let mut sentences: Vec<String> = self.verdict().iter().map(ToString::to_string).collect();
        sentences.extend(
            self.search
                .iter()
                .filter(|_| !self.matches)
                .flat_map(Search::findings)
                .map(|message| message.to_string()),
        );
        sentences.extend(self.hourly.iter().map(|hourly| hourly.pattern.to_string()));
        sentences.extend(self.payment());
        sentences
    }

    /// When it is due, and what paying late costs.
    pub fn payment(&self) -> Option<String> {
        let interest = self
            .interest
            .as_ref()
            .map(|interest| format!(" {}", interest.summary))
            .unwrap_or_default();
        self.due_date.map(|due| format!("Payment is due on {due} (clause 6.1).{interest}"))
    }

    pub fn verdict(&self) -> Option<Message> {
        let overall = self.overall.as_ref()?;
        let first_off =
            self.amounts.iter().find(|amount| !amount.matches()).filter(|_| overall.matches());
        Some(first_off.unwrap_or(overall).verdict())
    }

    pub fn tables(&self) -> Vec<Table> {
        let others = [
            self.search.as_ref().map(Search::table),
            self.hourly.as_ref().map(|hourly| hourly.table(10)),
            self.interest.as_ref().map(Interest::table),
        ];
        std::iter::once(Comparison::table(&self.amounts))
            .chain(others.into_iter().flatten())
            .collect()
    }
}
