//! Turns a case's text into the typed terms that the rules take.

use std::collections::BTreeMap;

use super::fees::MODEL_ENDED;
use super::hour::Regulation;
use crate::form::Form;
use crate::read::{self, Period, typed};
use crate::time::{Instant, Week, Zone};
use crate::units::Eur;

messages! {
    enum Fault {
        ModelEnded =>
            "The two-balance model ended on 2021-11-01 at 00:00 CET, so later hours cannot be \
             settled under it.",
            "Choose 2021-W43 or an earlier week.";
        NotAnHour => "This is not the start of an hour.", "Write it like 2021-03-22T10:00:00Z.";
    }
}

/// The amounts on the invoice, where they are given.
pub struct InvoiceTotals {
    pub net: Option<Eur>,
    pub gross: Option<Eur>,
}

pub fn invoice_totals(form: &mut Form<'_>) -> InvoiceTotals {
    InvoiceTotals { net: form.money("invoice.net"), gross: form.money("invoice.gross") }
}

/// The first and the last week.
pub fn weeks(form: &mut Form<'_>) -> Option<(Week, Week)> {
    let expected = "an ISO week such as 2021-W12 or 12/2021";
    let first = form.require("week").parsed("week", expected, typed::week);
    let last = form.parsed("last_week", expected, typed::week);
    let first = first?;
    let (first, last) = form.in_order(first, last.unwrap_or(first), "last_week")?;
    if last.end() > MODEL_ENDED {
        form.refuse(if first == last { "week" } else { "last_week" }, Fault::ModelEnded);
        return None;
    }
    Some((first, last))
}

pub(crate) fn period(form: &mut Form<'_>) -> Option<Period> {
    let (first, last) = weeks(form)?;
    Some(Period { first: first.monday(), end: last.end(), zone: Zone::Cet })
}

/// The hours whose direction the user has stated. Of two answers for an hour, the first counts.
pub fn stated_directions(form: &mut Form<'_>) -> BTreeMap<Instant, Regulation> {
    let mut directions = BTreeMap::new();
    for row in form.rows("directions") {
        let hour = row.strip_prefix("directions.").and_then(read::instant);
        if hour.is_none() {
            form.refuse(&row, Fault::NotAnHour);
        }
        if let (Some(hour), Some(direction)) = (hour, form.chosen(&row)) {
            directions.entry(hour).or_insert(direction);
        }
    }
    directions
}
