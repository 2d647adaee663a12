//! Locates a difference hour by hour, and names its pattern.

use std::cmp::Reverse;

use serde::Serialize;

use crate::fee::{Hour, Portfolio, Statement};
use crate::form::Form;
use crate::message::{Choice, Message, counted};
use crate::row;
use crate::table::Table;
use crate::time::{Date, HOUR, Instant, Zone};
use crate::units::{Eur, Mwh};

messages! {
    enum Pattern {
        AllAgree => "Every hourly line agrees to the cent.", "";
        OneDay { count: String, day: Date } => "The lines differ in {count}, all on {day}.",
            "Check that day’s schedule, prices and exchange rate.";
        AfterClockChange { count: String, day: Date } => "The lines differ in {count}, all after the clock change of {day}.",
            "One side has probably used a fixed UTC offset.";
        OnlyPeak { count: String } => "The lines differ in {count}, all of them peak hours.",
            "Check k_cap, the capacity term and the peak hours.";
        OnlyFloor { count: String } => "The lines differ in {count}, all of them at the ITC floor.", "Check the ITC fee.";
        OnlyCap { count: String } => "The lines differ in {count}, all of them at the cap.", "Check the cap’s level.";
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
    /// The sum of each set of lines.
    #[serde(skip)]
    pub(super) totals: Vec<(Option<Portfolio>, Eur)>,
}

impl HourlyCheck {
    pub(super) fn new(form: &mut Form<'_>, statement: &Statement) -> Option<Self> {
        let sets = [
            ("invoice_lines", None),
            ("invoice_bilateral", Some(Portfolio::Bilateral)),
            ("invoice_direct", Some(Portfolio::Direct)),
        ];
        let (mut differences, mut totals, mut differs) =
            (Vec::new(), Vec::new(), vec![false; statement.hours]);
        for (role, portfolio) in sets {
            let (mut lines, mut total) = (form.lookup(role), Eur::ZERO);
            if !lines.is_given() {
                continue;
            }
            for (hour, differs) in statement.hourly.iter().zip(&mut differs) {
                let fees = portfolio.map_or(hour.charges.map(|charge| charge.fee), |own| {
                    [hour.charges[own.index()].fee, Eur::ZERO]
                });
                let computed = (fees[0] + fees[1]).cents();
                // An invoice may leave out the hours that cost nothing.
                let line = if computed.is_zero() {
                    lines.peek(hour.start)
                } else {
                    lines.need(hour.start)
                };
                let invoiced = Eur(line.unwrap_or_default());
                total += invoiced;
                if ![computed, fees[0].cents() + fees[1].cents()].contains(&invoiced.cents()) {
                    differences.push(HourDifference {
                        start: hour.start,
                        portfolio,
                        invoiced,
                        computed,
                        difference: (invoiced - computed).cents(),
                    });
                    *differs = true;
                }
            }
            form.report_gaps([&lines], Zone::Helsinki);
            totals.push((portfolio, total.cents()));
        }
        let differing: Vec<&Hour> = statement
            .hourly
            .iter()
            .zip(differs)
            .filter_map(|(hour, differs)| differs.then_some(hour))
            .collect();
        differences.sort_unstable_by_key(|hour| {
            (Reverse(hour.difference.abs()), hour.start, hour.portfolio)
        });
        (!totals.is_empty()).then(|| Self {
            pattern: pattern(&differing, &statement.hourly).into(),
            differences,
            totals,
        })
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

fn pattern(differing: &[&Hour], month: &[Hour]) -> Pattern {
    let (Some(first), Some(last)) = (differing.first(), differing.last()) else {
        return Pattern::AllAgree;
    };
    let count = counted(differing.len(), "hour");
    let all = |test: &dyn Fn(&Hour) -> bool| differing.iter().all(|hour| test(hour));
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
