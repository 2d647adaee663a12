//! Locates a difference hour by hour, and names its pattern.

use std::cmp::Reverse;

use serde::Serialize;

use super::lines::InvoiceLine;
use crate::fee::{ChargedHour, Portfolio};
use crate::message::{Choice, Message, counted};
use crate::order::Ordered;
use crate::row;
use crate::table::Table;
use crate::time::{Date, HOUR, Instant, Zone};
use crate::units::{Eur, Mwh, round};

messages! {
    enum Pattern {
        AllAgree => "Every hourly line agrees to the cent.", "";
        OneDay { count: String, day: Date } => "The lines differ in {count}, all on {day}.",
            "Check that day’s schedule, prices and exchange rate.";
        AfterClockChange { count: String, day: Date } =>
            "The lines differ in {count}, all after the clock change of {day}.",
            "One side has probably used a fixed UTC offset.";
        OnlyPeak { count: String } => "The lines differ in {count}, all of them peak hours.",
            "Check k_cap, the capacity term and the peak hours.";
        OnlyFloor { count: String } =>
            "The lines differ in {count}, all of them at the ITC floor.",
            "Check the ITC fee.";
        OnlyCap { count: String } =>
            "The lines differ in {count}, all of them at the cap.",
            "Check the cap’s level.";
        OnlyExports { count: String } => "The lines differ in {count}, all of them with exports.",
            "Check the sign and the export coefficients.";
        OnlyOffPeak { count: String } => "The lines differ in {count}, none of them a peak hour.",
            "Check k_noncap, the prices and the exchange rate.";
        Scattered { count: String, first: String, last: String } =>
            "The lines differ in {count} from {first} to {last}, with no clear pattern.", "";
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct HourDifference {
    pub start: Instant,
    /// Absent for lines that cover both portfolios.
    pub portfolio: Option<Portfolio>,
    pub invoiced: Eur,
    pub computed: Eur,
    pub difference: Eur,
}

#[derive(Debug, Clone, Serialize)]
pub struct HourlyCheck {
    pub pattern: Message,
    /// The largest first.
    pub differences: Vec<HourDifference>,
}

impl HourlyCheck {
    /// `hours` are those of all the invoice's months.
    pub(super) fn new(lines: &[InvoiceLine], hours: &[ChargedHour]) -> Self {
        let differing: Vec<&InvoiceLine> =
            lines.iter().filter(|line| !line.difference(hours).is_zero()).collect();
        let mut differences: Vec<HourDifference> = (differing.iter())
            .map(|line| {
                let (InvoiceLine { start, portfolio, invoiced }, difference) =
                    (**line, line.difference(hours));
                HourDifference {
                    start,
                    portfolio,
                    invoiced,
                    computed: invoiced.cents() - difference,
                    difference,
                }
            })
            .collect();
        differences.order_by(|hour| (Reverse(hour.difference.abs()), hour.start, hour.portfolio));
        let mut differing_hours: Vec<&ChargedHour> =
            differing.iter().filter_map(|line| line.hour(hours)).collect();
        differing_hours.order_by(|hour| hour.start);
        differing_hours.dedup_by_key(|hour| hour.start);
        let pattern = if points_to_itc(lines, &differing, hours) {
            Pattern::OnlyFloor { count: counted(differing_hours.len(), "hour") }
        } else {
            pattern(&differing_hours, hours)
        };
        Self { pattern: pattern.into(), differences }
    }

    pub fn table(&self, most: usize) -> Table {
        let rows = self.differences.iter().take(most).map(|hour| {
            row![
                Zone::Helsinki.label(hour.start),
                hour.portfolio.map(Portfolio::label),
                hour.invoiced,
                hour.computed,
                hour.difference
            ]
        });
        Table::new(
            "The hours that differ most, EUR",
            &["Hour, Finnish time", "Portfolio", "Invoiced", "Computed", "Difference"],
        )
        .with(rows)
        .without_empty_columns()
    }
}

/// Whether most lines at the floor differ, and every other line that does is at their invoiced
/// rate.
fn points_to_itc(lines: &[InvoiceLine], differing: &[&InvoiceLine], hours: &[ChargedHour]) -> bool {
    let charges = |line: &InvoiceLine| {
        let hour = line.hour(hours);
        line.portfolios().filter_map(move |portfolio| Some(hour?.charge(portfolio)))
    };
    let is_at_floor = |line: &InvoiceLine| charges(line).any(|charge| charge.at_floor);
    let rate = |line: &InvoiceLine| {
        let volume: Mwh = charges(line).map(|charge| charge.flow.abs()).sum();
        line.invoiced.0.checked_div(volume.0).map(|rate| round(rate, 2))
    };
    let (at_floor, others): (Vec<&InvoiceLine>, Vec<&InvoiceLine>) =
        differing.iter().partition(|line| is_at_floor(line));
    let floor_rate = at_floor.iter().filter_map(|line| rate(line)).min();
    at_floor.len() * 2 > lines.iter().filter(|line| is_at_floor(line)).count()
        && others.iter().all(|line| rate(line) == floor_rate)
}

fn pattern(differing: &[&ChargedHour], month: &[ChargedHour]) -> Pattern {
    let (Some(first), Some(last)) = (differing.first(), differing.last()) else {
        return Pattern::AllAgree;
    };
    let count = counted(differing.len(), "hour");
    let all = |test: &dyn Fn(&ChargedHour) -> bool| differing.iter().all(|hour| test(hour));
    let zone = Zone::Helsinki;
    let change = month
        .windows(2)
        .find(|pair| zone.offset(pair[0].start) != zone.offset(pair[1].start))
        .map(|pair| pair[1].start);
    // The differences must set in with the change, and not merely lie somewhere after it.
    let since_change = change.filter(|&change| {
        let traded = month.iter().filter(|hour| hour.start >= change && hour.has_flow()).count();
        first.start >= change.plus(-HOUR) && differing.len() * 2 > traded
    });
    let one_day = [Zone::Helsinki, Zone::Cet, Zone::Moscow]
        .into_iter()
        .find(|zone| zone.date(first.start) == zone.date(last.start));
    if let Some(change) = since_change {
        Pattern::AfterClockChange { count, day: zone.date(change) }
    } else if let Some(zone) = one_day {
        Pattern::OneDay { count, day: zone.date(first.start) }
    } else if all(&|hour| hour.peak) {
        Pattern::OnlyPeak { count }
    } else if all(&|hour| hour.charges.iter().any(|charge| charge.at_cap)) {
        Pattern::OnlyCap { count }
    } else if all(&|hour| hour.charges.iter().any(|charge| charge.flow < Mwh::ZERO)) {
        Pattern::OnlyExports { count }
    } else if all(&|hour| hour.charges.iter().any(|charge| charge.at_floor)) {
        Pattern::OnlyFloor { count }
    } else if all(&|hour| !hour.peak) {
        Pattern::OnlyOffPeak { count }
    } else {
        Pattern::Scattered { count, first: zone.label(first.start), last: zone.label(last.start) }
    }
}
