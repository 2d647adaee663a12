//! The service fee: the answer, then why, then every hour.

mod by_month;
mod charts;
mod hours;
mod inferred;
mod invoice;
mod peak;
mod settings;
mod worth;

use std::rc::Rc;

use tieline_core::fee::{self, Statement, tables};
use tieline_core::time::Month;
use tieline_core::units::signed;
use yew::prelude::*;

use crate::components::head;
use crate::components::{
    DataTable, Figure, Workbench, baseline, boxed, button, chooser, flag, fold, headline, hint,
    later, section, steps, table,
};
use crate::desk::fee_report;
use crate::desk::{Desk, use_desk};
use crate::host;
use crate::same::Same;

const START: &str = "The published tariff, the rouble rates and the Russian calendar are built in. \
    Load the example to see a finished month.";

/// The report, with its invoices' causes once those are searched.
fn fullest(desk: &Desk) -> Option<&fee::Report> {
    fee_report(desk.settled.as_deref().or(desk.report()))
}

fn answer(desk: &Desk, report: &fee::Report, change: Option<&str>) -> Html {
    let figures = vec![
        Figure::new("Net fee", report.amounts.net, "EUR").known_as("net-fee"),
        Figure::new("VAT", report.amounts.vat, "EUR"),
        Figure::new("Gross", report.amounts.gross, "EUR"),
    ];
    let undo = desk.on_click(|work| drop(work.case.settings.remove("as_if")));
    let departs = !report.focus().as_if.is_empty();
    let verdict = report.invoice.as_ref().map(|check| invoice::verdict(desk, check));
    let go_to_peak = Callback::from(|_| _ = host::go_to("peak-hours"));
    html! {
        <>
            { verdict.unwrap_or_default() }
            { invoice::summing_up(fullest(desk).unwrap_or(report)) }
            { headline(&report.title(), &report.notes, figures) }
            { inferred::view(desk, report) }
            { baseline(desk, change) }
            if peak::is_unconfirmed(&report.notes) {
                { boxed("actions", [button("Check the peak hours", go_to_peak)]) }
            }
            if departs {
                { boxed("actions", [button("Calculate by the agreement again", undo)]) }
            }
        </>
    }
}

fn statement(report: &fee::Report, statement: &Statement) -> Html {
    let lines = Rc::new(tables::statement(
        statement,
        if report.months.len() == 1 { &report.charges } else { &[] },
    ));
    let (labels, explained) = (lines.clone(), statement.clone());
    let detail = Callback::from(move |row: usize| {
        match explained.explain_line(&labels.rows[row][0].to_string()) {
            Some(step) => steps(&[step]),
            None => hint("A charge that you added."),
        }
    });
    let contained = statement.balance_fees_contained.map(|fees| {
        hint(&format!(
            "For information: the fee contains the balance service’s production fee on {} MWh of \
             imports, {} EUR, and its consumption fee on {} MWh of exports, {} EUR (Appendix 2, \
             2.5.2). They are not added.",
            fees.imports_mwh, fees.production_fee, fees.exports_mwh, fees.consumption_fee
        ))
    });
    let parts = [
        Some(html! { <DataTable table={lines} detail={Some(detail)} untitled=true /> }),
        contained,
        Some(charts::waterfall(statement)),
    ];
    section(&format!("Statement for {}", statement.month.name()), parts.into_iter().flatten())
}

fn months(report: &fee::Report, shown: Month, show: Callback<Month>) -> Html {
    let months: Vec<Month> = report.months.iter().map(|statement| statement.month).collect();
    let (options, chosen) = (
        months.iter().map(|month| (month.to_string(), month.name())).collect(),
        months.iter().position(|&month| month == shown),
    );
    let chart = charts::by_month(report).view(Some(show.reform(move |index: usize| months[index])));
    let on_choose = show.reform(move |text: String| Month::parse(&text).unwrap_or(shown));
    section(
        "What each month is made of",
        [
            chart,
            table(tieline_core::invoice::breakdown(report)),
            fold("Parameters by month", &[], [table(tables::parameters_by_month(&report.months))]),
            chooser("shown-month", "Month to look into", options, chosen.unwrap_or(0), on_choose),
        ],
    )
}

#[component]
pub fn Page() -> Html {
    let (desk, chosen) = (use_desk(), use_state(|| None::<Month>));
    let report = fee_report(desk.report());
    let shown = report.map(|report| {
        report
            .months
            .iter()
            .find(|statement| Some(statement.month) == *chosen)
            .unwrap_or(report.focus())
    });
    let change = report.zip(fee_report(desk.baseline())).map(|(now, before)| {
        format!(
            "{} EUR against the baseline of {}",
            signed((now.amounts.net - before.amounts.net).shown()),
            before.amounts.net
        )
    });
    let details = report.zip(shown).map(|(report, shown)| {
        let setter = chosen.setter();
        let show = Callback::from(move |month| setter.set(Some(month)));
        let invoice = report.invoice.as_ref().map(|check| invoice::details(&desk, check));
        let complaint = invoice::complaint(&desk).filter(|_| report.invoice.is_none());
        let retrospective = report.retrospective.as_ref().map(|settlement| {
            section("Retrospective ITC fee", [table(tables::settlement(settlement))])
        });
        let month = Same(Rc::new(shown.clone()));
        let hours_and_worth = html! {
            <><hours::Hours statement={month.clone()} /><worth::Worth statement={month} /></>
        };
        html! {
            <>
                { invoice.unwrap_or_default() }
                if let Some(draft) = complaint {
                    { section("The invoices", [draft]) }
                }
                if report.months.len() > 1 {
                    { months(report, shown.month, show) }
                }
                { retrospective.unwrap_or_default() }
                { statement(report, shown) }
                { later(hours_and_worth) }
            </>
        }
    });
    let ticker = report.map(|report| {
        format!(
            "Net fee {} EUR{}",
            report.amounts.net,
            change.as_ref().map(|change| format!(" · {change}")).unwrap_or_default()
        )
    });
    let lead = "Fingrid’s monthly fee for trade on the Russia–Finland border, from June 2015 to \
        May 2022, with the effects of the [ITC floor](#/glossary/itc) and the hourly cap. Add the \
        invoiced amount to see whether it is right.";
    let answer = report.map(|report| answer(&desk, report, change.as_deref()));
    html! {
        <Workbench
            head={head("Service fee", lead)}
            start={START}
            data_settings={flag("unlisted_hours_are_zero")}
            settings={settings::view(&desk, shown.map(|statement| statement.month))}
            answer={answer.unwrap_or_default()}
            standing={by_month::view(&desk, fullest(&desk))}
            details={details.unwrap_or_default()}
            ticker={ticker.unwrap_or_default()}
        />
    }
}
