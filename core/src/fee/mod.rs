//! The monthly service fee of the Russia-Finland border: clause 5 of the 2015 and 2019 transmission agreements.

mod explain;
mod formula;
mod job;
mod json;
mod keys;
mod market;
mod notices;
mod readings;
mod retrospective;
mod statement;
pub mod tables;
mod terms;
mod worth;

pub use formula::{Charge, Prices};
pub use job::{Hour, Inputs, Job, Portfolio};
pub use keys::{KEYS, ROLES};
pub use market::{Market, PriceOrigin};
pub use readings::{CapReading, Cause, Readings, RoundingReading};
pub use retrospective::Settlement;
pub use statement::{Line, OtherCharge, Statement};
pub use terms::{Agreement, Parameter, Peak, Terms};
pub use worth::Worth;

use crate::form::Form;
use crate::invoice::{self, Check};
use crate::message::{Choice, listed};
use crate::notes::Notes;
use crate::read::Period;
use crate::time::{Month, Zone};
use crate::units::{Eur, Taxed};

pub const FIRST_MONTH: Month = Month::literal(2015, 6);
const MAX_MONTHS: usize = 240;

messages! {
    enum Fault {
        TooEarly => "The first agreement with this fee applies from 2015-06-01.", "Choose June 2015 or a later month.";
        TooManyMonths => "That is more than 240 months.", "Choose a shorter period.";
        PeakDaysOfOneMonth => "These days belong to one month, and the case has several.",
            "Give them for each month as months.YYYY-MM.peak_days, or leave them to the Russian calendar.";
        NotAMonth => "This is not a month written as YYYY-MM.", "Write it like months.2019-03.";
        OutsideCase { first: Month, last: Month } => "This month is outside the case, {first} to {last}.",
            "Choose one of those months.";
    }
}

/// One month or several.
#[derive(Debug, Clone)]
pub struct Report {
    /// Never empty.
    pub months: Vec<Statement>,
    /// Over all months. The gross amount includes the other charges.
    pub amounts: Taxed,
    pub charges: Vec<OtherCharge>,
    pub retrospective: Option<Settlement>,
    pub invoice: Option<Check>,
    /// Filled by [`Self::investigate`].
    pub worth: Vec<Worth>,
    pub notes: Notes,
    wants_worth: bool,
    wants_hourly: bool,
}

fn months(form: &mut Form<'_>) -> Option<(Month, Month)> {
    let (first, last) = (form.require("month").month("month"), form.month("last_month"));
    let (first, last) = form.in_order(first?, last.or(first)?, "last_month")?;
    if first < FIRST_MONTH {
        form.refuse("month", Fault::TooEarly);
    } else if first.through(last).count() > MAX_MONTHS {
        form.refuse("last_month", Fault::TooManyMonths);
    } else {
        return Some((first, last));
    }
    None
}

/// Reads a month that must be one of the case's.
pub(crate) fn month_within(
    form: &mut Form<'_>,
    key: &str,
    first: Month,
    last: Month,
) -> Option<Month> {
    let month = form.month(key)?;
    if !(first..=last).contains(&month) {
        form.refuse(key, Fault::OutsideCase { first, last });
    }
    Some(month)
}

pub(crate) fn period(form: &mut Form<'_>) -> Option<Period> {
    months(form).map(|(first, last)| Period {
        first: first.first_day(),
        end: last.end(),
        zone: Zone::Helsinki,
    })
}

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let unlisted_hours_are_zero = form.flag("unlisted_hours_are_zero");
    let [bilateral, direct, fi_price, ru_price, ru_fallback, rates] =
        ["bilateral", "direct", "fi_price", "ru_price", "ru_fallback", "rates"]
            .map(|role| form.series(role).cloned());
    let inputs = Inputs {
        schedules: [bilateral, direct],
        fi_price,
        ru_price,
        ru_fallback,
        rates,
        unlisted_hours_are_zero,
    };
    let (span, readings, charges) = (months(form), Readings::read(form), other_charges(form));
    let causes = format!(
        "causes from {}",
        listed(Cause::ALL[..Cause::VatIncluded.index()].iter().map(Cause::to_string), 20)
    );
    let as_if = form
        .list("as_if", &causes, |id| {
            Cause::from_id(id).filter(|&cause| cause != Cause::VatIncluded)
        })
        .unwrap_or_default();
    let (wants_worth, wants_hourly) = (form.flag("worth"), form.flag("hourly"));
    for row in form.rows("months") {
        if row
            .rsplit('.')
            .next()
            .and_then(Month::parse)
            .is_none_or(|month| row != format!("months.{month}"))
        {
            form.refuse(&row, Fault::NotAMonth);
        }
    }
    let (first, last) = span?;
    if first != last && form.text("peak.days").is_some() {
        form.refuse("peak.days", Fault::PeakDaysOfOneMonth);
    }
    let (entered, new_price) =
        (invoice::Entered::read(form, first, last), retrospective::Price::read(form, first, last));

    let mut statements = Vec::new();
    for month in first.through(last) {
        let job = Job {
            month,
            inputs: inputs.clone(),
            terms: Terms::read(form, month),
            peak: Peak::read(form, month),
            readings,
            as_if: Vec::new(),
        };
        let invoiced = form.money(&format!("months.{month}.invoiced"));
        match as_if.iter().try_fold(job, |job, &cause| job.with(cause)).and_then(Job::statement) {
            Ok(statement) => statements.push(Statement { invoiced, ..statement }),
            Err(problems) => form.problems.extend(problems),
        }
    }
    let other: Eur = charges.iter().map(|charge| charge.amount).sum();
    let invoiced = statements.iter().find(|statement| statement.month == entered.month);
    let invoice = invoiced.and_then(|statement| {
        Check::new(form, entered, statement, if first == last { other } else { Eur::ZERO })
    });
    if !form.problems.is_empty() {
        return None;
    }
    let retrospective = new_price
        .map(|price| price.settle(&statements))
        .transpose()
        .map_err(|problems| form.problems.extend(problems))
        .ok()?;
    let mut notes = Notes::default();
    statements.iter().for_each(|statement| notes.include(&statement.notes));
    let amounts: Taxed = statements.iter().map(|statement| statement.amounts).sum();
    let amounts = Taxed { gross: amounts.gross + other, ..amounts };
    Some(Report {
        months: statements,
        amounts,
        charges,
        retrospective,
        invoice,
        worth: Vec::new(),
        notes,
        wants_worth,
        wants_hourly,
    })
}

fn other_charges(form: &mut Form<'_>) -> Vec<OtherCharge> {
    let rows = form.rows("charges");
    let charge = |row: String| {
        let key = format!("{row}.amount");
        Some(OtherCharge {
            amount: form.require(&key).money(&key)?,
            label: form.text(&format!("{row}.label")).unwrap_or("Other charge").to_owned(),
        })
    };
    rows.into_iter().filter_map(charge).collect()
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

    /// Searches for the causes of an invoice's difference and works out what each reading is worth. This recalculates
    /// the month up to 130 times.
    pub fn investigate(&mut self) {
        let job = self.focus().job.clone();
        if let Some(check) = &mut self.invoice {
            check.investigate(&job);
        }
        if self.wants_worth || self.invoice.is_some() {
            self.worth = self.focus().worth();
        }
    }

    pub fn invoice_differs(&self) -> bool {
        self.invoice.as_ref().is_some_and(|check| !check.matches)
            || self.months.iter().any(|statement| {
                statement.invoiced.is_some_and(|invoiced| invoiced != statement.amounts.net)
            })
    }
}
