//! One invoice against the calculation.

use rust_decimal::Decimal;
use serde::Serialize;

use super::bill::{Basis, Bill};
use super::entered::Entered;
use super::hourly::HourlyCheck;
use super::inquiry::{Inquiry, Paused, Totals};
use super::interest::Interest;
use super::search::Search;
use super::{lines, worked_out};
use crate::comparison::Comparison;
use crate::fee::{ChargedHour, Job, Portfolio, Statement};
use crate::form::Form;
use crate::message::{Choice, Message};
use crate::table::Table;
use crate::time::Date;
use crate::units::Eur;

/// Clause 6.1.
const DAYS_TO_PAY: i32 = 14;

messages! {
    enum Remark {
        NoSchedule { portfolio: &'static str } =>
            "An amount is entered for {portfolio}, but it has no schedule.",
            "Add the schedule, or empty the amount.";
        LinesDoNotAddUp { sum: Eur, basis: &'static str, entered: Eur } =>
            "The hourly lines add up to {sum} EUR, and the invoice says {entered} EUR ({basis}). \
             That is more than their rounding.",
            "";
        DatedEarly { date: Date } =>
            "The invoice is dated {date}, before its month ended (clause 6.1).",
            "Check the date and the month.";
        PaidEarly { paid: Date, date: Date } =>
            "The payment of {paid} is before the invoice’s date, {date} (clause 6.1).",
            "Check both dates.";
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Check {
    #[serde(skip)]
    pub entered: Entered,
    /// The month or months that it is for, in words.
    pub period: String,
    /// The overall comparison; absent while only dates are entered.
    #[serde(flatten)]
    pub overall: Option<Comparison>,
    /// Whether every entered amount and line agrees to the cent, and that is no mere fit.
    pub matches: bool,
    /// The fee rests on a value that was worked out from this invoice, and that the invoice does
    /// not confirm.
    pub unconfirmed: bool,
    /// The fee under the verdict is provisional.
    pub provisional: bool,
    /// One for each entered amount.
    pub amounts: Vec<Comparison>,
    /// Filled by [`super::Report::investigate`].
    #[serde(flatten)]
    pub search: Option<Search>,
    pub hourly: Option<HourlyCheck>,
    /// What else is odd about the invoice.
    pub remarks: Vec<Message>,
    pub due_date: Option<Date>,
    pub interest: Option<Interest>,
    #[serde(skip)]
    pub(super) bill: Bill,
    /// Every amount and line agrees, be that a match or a fit.
    #[serde(skip)]
    pub(super) agrees: bool,
    /// The notices of values that were worked out and are not the published ones.
    #[serde(skip)]
    pub(super) departures: Vec<Message>,
}

impl Check {
    /// `statements` are those of the bill's months. None while nothing of the invoice is entered.
    pub(super) fn new(
        form: &mut Form<'_>,
        bill: Bill,
        statements: &[&Statement],
        unconfirmed: bool,
    ) -> Option<Self> {
        let (entered, first, last) =
            (bill.entered.clone(), statements.first()?, statements.last()?);
        if bill.is_empty() && entered.date.is_none() {
            return None;
        }
        for amount in entered.amounts.iter().filter(|amount| !amount.invoiced.is_zero()) {
            if let Some(portfolio) =
                amount.position.portfolio.filter(|own| !first.portfolios.contains_key(own))
            {
                form.refuse(
                    amount.position.key,
                    Remark::NoSchedule { portfolio: portfolio.label() },
                );
            }
        }
        let totals: Vec<Totals> =
            statements.iter().map(|own| Totals::new(&own.job, &own.hourly, &[])).collect();
        let hourly = (!bill.lines.is_empty()).then(|| {
            let hours: Vec<ChargedHour> =
                statements.iter().flat_map(|own| own.hourly.iter().cloned()).collect();
            HourlyCheck::new(&bill.lines, &hours)
        });
        let mut amounts = bill.compare(&totals, &[]);
        let mut overall = overall(&entered, &amounts);
        if let Some(hourly) = hourly.as_ref().filter(|_| amounts.is_empty()) {
            amounts = sums_of_lines(&bill, hourly);
            overall = sum_of_portfolios(&amounts);
        }
        let mut remarks = unbalanced_lines(&bill);
        let agrees = amounts.iter().all(Comparison::matches)
            && hourly.as_ref().is_none_or(|hourly| hourly.differences.is_empty())
            && remarks.is_empty();
        remarks.extend(odd_dates(&entered, last.month.end()));
        let due_date = entered.date.map(|date| date.plus(DAYS_TO_PAY));
        let interest = due_date.and_then(|due| {
            Interest::new(form, &entered, due, entered.gross(statements), last.agreement)
        });
        Some(Self {
            period: if statements.len() == 1 {
                first.month.name()
            } else {
                format!("{} to {}", first.month.name(), last.month.name())
            },
            overall,
            matches: agrees && !unconfirmed,
            unconfirmed,
            provisional: statements.iter().any(|own| own.notes.is_provisional()),
            amounts,
            search: None,
            hourly,
            remarks,
            due_date,
            interest,
            entered,
            bill,
            agrees,
            departures: statements.iter().flat_map(|own| worked_out::departures(own)).collect(),
        })
    }

    /// Whether some amount or line is not reproduced.
    pub fn differs(&self) -> bool {
        !self.agrees
    }

    pub(super) fn inquire(&mut self, inquiry: &mut Inquiry) -> Result<(), Paused> {
        if self.search.is_none() {
            let has_nothing_to_find =
                self.agrees || matches!(self.bill.basis, Basis::Rectification { .. });
            self.search = Some(if has_nothing_to_find {
                Search::default()
            } else {
                Search::run(&self.bill, inquiry)?
            });
        }
        Ok(())
    }

    #[doc(hidden)]
    pub fn investigate(&mut self, _job: &Job) {
        let _ = self.inquire(&mut Inquiry::default());
    }

    pub fn tables(&self) -> Vec<Table> {
        let mut tables = self.tables_for_paper();
        tables.splice(1..1, self.search.as_ref().map(Search::table));
        tables
    }

    /// The comparison first. The causes that were tried are left out.
    pub(super) fn tables_for_paper(&self) -> Vec<Table> {
        let mut tables = vec![Comparison::table(&self.amounts)];
        tables.extend(self.hourly.as_ref().map(|hourly| hourly.table(10)));
        tables.extend(self.interest.as_ref().map(Interest::table));
        tables
    }
}

/// The total if one was entered, else the portfolios added up.
fn overall(entered: &Entered, comparisons: &[Comparison]) -> Option<Comparison> {
    match (&entered.amounts[..], comparisons) {
        ([a, b, ..], [first, second, ..])
            if a.position.portfolio.is_some() && a.position.gross == b.position.gross =>
        {
            let basis = if a.position.gross { "gross" } else { "net" };
            Some(Comparison::new(
                basis,
                first.invoiced + second.invoiced,
                first.computed + second.computed,
            ))
        }
        _ => comparisons.first().cloned(),
    }
}

fn lines_label(portfolio: Option<Portfolio>) -> &'static str {
    match portfolio {
        None => "hourly lines",
        Some(Portfolio::Bilateral) => "Bilateral Trade, hourly lines",
        Some(Portfolio::Direct) => "Direct Trade, hourly lines",
    }
}

/// The sum and the number of one input's lines.
fn sum_of_lines(bill: &Bill, portfolio: Option<Portfolio>) -> Option<(Eur, usize)> {
    let own = bill.lines.iter().filter(|line| line.portfolio == portfolio);
    let count = own.clone().count();
    (count > 0).then(|| (own.map(|line| line.invoiced).sum::<Eur>().cents(), count))
}

/// Without an entered amount the lines stand in, and are compared line by line.
fn sums_of_lines(bill: &Bill, hourly: &HourlyCheck) -> Vec<Comparison> {
    let compare = |&(_, portfolio): &(&str, Option<Portfolio>)| {
        let (sum, _) = sum_of_lines(bill, portfolio)?;
        let own = hourly.differences.iter().filter(|hour| hour.portfolio == portfolio);
        Some(Comparison::new(
            lines_label(portfolio),
            sum,
            sum - own.map(|hour| hour.difference).sum(),
        ))
    };
    lines::ROLES.iter().filter_map(compare).collect()
}

fn sum_of_portfolios(sums: &[Comparison]) -> Option<Comparison> {
    match sums {
        [first, second] if first.basis != lines_label(None) => Some(Comparison::new(
            lines_label(None),
            first.invoiced + second.invoiced,
            first.computed + second.computed,
        )),
        _ => sums.first().cloned(),
    }
}

/// Lines may miss their total by half a cent each, and no more.
fn unbalanced_lines(bill: &Bill) -> Vec<Message> {
    let of_both = || {
        let mut sums =
            bill.jobs[0].portfolios().map(|portfolio| sum_of_lines(bill, Some(portfolio)));
        sums.try_fold((Eur::ZERO, 0), |(sum, count), own| {
            own.map(|(more, lines)| (sum + more, count + lines))
        })
    };
    let mut remarks = Vec::new();
    for amount in bill.entered.amounts.iter().filter(|amount| !amount.position.gross) {
        let portfolio = amount.position.portfolio;
        let Some((sum, count)) =
            sum_of_lines(bill, portfolio).or_else(|| of_both().filter(|_| portfolio.is_none()))
        else {
            continue;
        };
        if (sum - amount.invoiced).abs() > Eur(Decimal::new(5 * (count as i64 + 2), 3)) {
            remarks.push(
                Remark::LinesDoNotAddUp {
                    sum,
                    basis: amount.position.label,
                    entered: amount.invoiced,
                }
                .into(),
            );
        }
    }
    remarks
}

/// Clause 6.1: a month is invoiced after it has ended. `end` is the first day after it.
fn odd_dates(entered: &Entered, end: Date) -> Vec<Message> {
    let Some(date) = entered.date else { return Vec::new() };
    let dated_early = (date < end).then_some(Remark::DatedEarly { date });
    let paid_early =
        entered.paid.filter(|&paid| paid < date).map(|paid| Remark::PaidEarly { paid, date });
    dated_early.into_iter().chain(paid_early).map(Message::from).collect()
}
