//! The steps from a balance case to its report.

use std::collections::BTreeMap;

use super::fees::{self, Fee};
use super::gather;
use super::hour::SettledHour;
use super::report::Report;
use super::settings::{self, InvoiceTotals};
use super::settlement::Settlement;
use crate::comparison::Comparison;
use crate::form::Form;
use crate::notes::Notes;
use crate::time::{Week, Zone};
use crate::units::{Eur, Taxed};

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let invoiced = settings::invoice_totals(form);
    let (first, last) = settings::weeks(form)?;
    let mut notes = Notes::default();
    gather::check_given(form, &mut notes);
    let stated = settings::stated_directions(form);

    let start = Zone::Cet.midnight(first.monday());
    let end = Zone::Cet.midnight(last.end());
    let hourly = gather::hours(form, start, end, &stated);
    // The week's last hour is on Monday in Finland.
    let fees = fees::levels_used(form, first.monday(), last.end().plus(1));
    if !form.problems.is_empty() {
        return None;
    }

    let mut weeks = BTreeMap::new();
    for week in first.through(last) {
        let weekly_fee = Eur(Fee::Weekly.on(form, week.monday())?.value);
        let vat_percent = Fee::Vat.on(form, week.monday())?.value;
        weeks.insert(week, Settlement::of_week(hours_in(week, &hourly), weekly_fee, vat_percent));
    }
    let total = Settlement::total(weeks.values());

    let comparisons = compare(&invoiced, total.amounts);
    let differing = comparisons.iter().find(|comparison| !comparison.matches());
    let invoice = differing.or(comparisons.first()).cloned();
    Some(Report { total, weeks, invoice, comparisons, fees, hourly, notes })
}

/// A week runs from Monday to Monday, at 00:00 CET.
fn hours_in(week: Week, hourly: &[SettledHour]) -> &[SettledHour] {
    let first = hourly.partition_point(|hour| hour.start < Zone::Cet.midnight(week.monday()));
    let end = hourly.partition_point(|hour| hour.start < Zone::Cet.midnight(week.end()));
    &hourly[first..end]
}

fn compare(invoiced: &InvoiceTotals, computed: Taxed) -> Vec<Comparison> {
    let mut comparisons = Vec::new();
    if let Some(net) = invoiced.net {
        comparisons.push(Comparison::new("net", net, computed.net));
    }
    if let Some(gross) = invoiced.gross {
        comparisons.push(Comparison::new("gross", gross, computed.gross));
    }
    comparisons
}
