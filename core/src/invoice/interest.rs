//! Clause 6.3: interest on the gross amount, from the due date to the day of receipt.

use rust_decimal::Decimal;
use serde::Serialize;

use super::entered::{DayCount, Entered};
use crate::fee::Agreement;
use crate::form::Form;
use crate::message::{Message, counted};
use crate::table::Table;
use crate::time::Date;
use crate::units::{Eur, as_text};
use crate::{published, row};

messages! {
    enum Note {
        OnTime => "It was paid on time, so no interest is due.", "";
        Credit => "A credit note earns no interest.", "";
        Erroneous => "No interest is due on an essentially erroneous invoice (clause 6.3).", "";
        Late { days: String, gross: Eur, amount: Eur } =>
            "It was paid {days} late: the interest on {gross} EUR is {amount} EUR (clause 6.3).",
            "";
        NoReferenceRate { day: Date } =>
            "No reference rate was found for the half-year that holds {day}.",
            "Give the rate on the invoice.";
    }
}

/// The late days within one half-year.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Stretch {
    pub from: Date,
    pub to: Date,
    pub days: usize,
    #[serde(serialize_with = "as_text")]
    pub percent: Decimal,
}

#[derive(Debug, Clone, Serialize)]
pub struct Interest {
    pub days: usize,
    pub amount: Eur,
    pub periods: Vec<Stretch>,
    pub summary: Message,
}

impl Interest {
    pub(super) fn new(
        form: &mut Form<'_>,
        entered: &Entered,
        due: Date,
        gross: Eur,
        agreement: Agreement,
    ) -> Option<Self> {
        let late: Vec<Date> = due.plus(1).until(entered.paid?.plus(1)).collect();
        if late.is_empty() || entered.essentially_erroneous || gross < Eur::ZERO {
            let summary = match (gross < Eur::ZERO, late.is_empty()) {
                (true, _) => Note::Credit,
                (false, true) => Note::OnTime,
                (false, false) => Note::Erroneous,
            };
            return Some(Self {
                days: late.len(),
                amount: Eur::ZERO,
                periods: Vec::new(),
                summary: summary.into(),
            });
        }
        let margin = Decimal::from(if agreement == Agreement::Of2015 { 7 } else { 8 });
        let half_year = |day: &Date| (day.month().year(), day.month().number() > 6);
        let mut periods = Vec::new();
        for days in late.chunk_by(|a, b| half_year(a) == half_year(b)) {
            let Some(percent) = entered
                .interest_percent
                .or_else(|| Some(published::on("reference_percent", days[0])?.value + margin))
            else {
                form.refuse("invoice.interest_percent", Note::NoReferenceRate { day: days[0] });
                return None;
            };
            periods.push(Stretch {
                from: days[0],
                to: days[days.len() - 1],
                days: days.len(),
                percent,
            });
        }
        let percent_days: Decimal =
            periods.iter().map(|period| period.percent * Decimal::from(period.days)).sum();
        let year =
            Decimal::from(if entered.day_count == DayCount::Actual360 { 36_000 } else { 36_500 });
        let amount = Eur(gross.0 * percent_days / year).cents();
        Some(Self {
            days: late.len(),
            amount,
            periods,
            summary: Note::Late { days: counted(late.len(), "day"), gross, amount }.into(),
        })
    }

    pub fn table(&self) -> Table {
        let rows = self.periods.iter().map(|period| {
            row![period.from.to_string(), period.to.to_string(), period.days, period.percent]
        });
        Table::new("Late interest by half-year", &["From", "To", "Days", "Rate, %"]).with(rows)
    }
}
