//! The service fee: the answer, then why, then every hour.

mod charts;
mod hours;
mod invoice;
mod peak;
mod settings;
mod worth;

use std::rc::Rc;

use tieline_core::case::Report;
use tieline_core::fee::{self, Statement, tables};
use tieline_core::time::Month;
use tieline_core::units::signed;
use yew::prelude::*;

use super::head;
use crate::components::{
    DataTable, Figure, Workbench, baseline, boxed, button, chooser, headline, hint, later, linked,
    section, steps, table, tagged,
};
use crate::desk::{Desk, Same, use_desk};
use crate::host;

const START: &str = "Drop or paste your hourly schedule, the Finnish day-ahead price and the Russian one. The tariff, the rouble \
     rates and the Russian calendar are built in. Or load the example to see a finished month.";

fn fee_report(report: Option<&Report>) -> Option<&fee::Report> {
    if let Report::Fee(report) = report? { Some(report) } else { None }
}

fn answer(desk: &Desk, report: &fee::Report, change: Option<&str>) -> Html {
    let figures = vec![
        Figure::new("Net fee", report.amounts.net, "EUR").known_as("net-fee"),
        Figure::new("VAT", report.amounts.vat, "EUR"),
        Figure::new("Gross", report.amounts.gross, "EUR"),
    ];
    let undo = desk.on_click(|work| drop(work.case.settings.remove("as_if")));
    let departs = !report.focus().as_if.is_empty();
    html! {
        <>
            { report.invoice.as_ref().map(|check| invoice::verdict(desk, check)).unwrap_or_default() }
            { headline(&report.title(), &report.notes, figures) }
            { baseline(desk, change) }
            if peak::is_unconfirmed(&report.notes) {
                { boxed("actions", [button("Check the peak hours", Callback::from(|_| _ = host::go_to("peak-hours")))]) }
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
    let cap = statement.job.limits().cap.map(|_| {
        let text = match statement.readings.cap {
            fee::CapReading::Fee => {
                "The cap is read as Fingrid’s notice describes it: the tariff is worked out, then limited. Clause 5.3 \
                 to the letter charges the cap whenever the [bracket](#/glossary/bracket) exceeds it, which can be \
                 three times as much. You can switch under Readings."
            }
            fee::CapReading::Bracket => {
                "The cap is read to the letter of clause 5.3: it is charged whenever the [bracket](#/glossary/bracket) \
                 exceeds it, so it can raise the fee. Fingrid’s notice describes it as a limit only."
            }
        };
        tagged("p", "hint", linked(text))
    });
    let contained = statement.balance_fees_contained.map(|fees| {
        hint(&format!(
            "For information: the fee contains the balance service’s production fee on {} MWh of imports, {} EUR, and \
             its consumption fee on {} MWh of exports, {} EUR (Appendix 2, 2.5.2). They are not added.",
            fees.imports_mwh, fees.production_fee, fees.exports_mwh, fees.consumption_fee
        ))
    });
    let parts = [
        Some(html! { <DataTable table={lines} detail={Some(detail)} untitled=true /> }),
        cap,
        contained,
        Some(charts::waterfall(statement)),
    ];
    section(&format!("Statement for {}", statement.month.name()), parts.into_iter().flatten())
}

fn by_month(report: &fee::Report, shown: Month, show: Callback<Month>) -> Html {
    let months: Vec<Month> = report.months.iter().map(|statement| statement.month).collect();
    let (options, chosen) = (
        months.iter().map(|month| (month.to_string(), month.name())).collect(),
        months.iter().position(|&month| month == shown),
    );
    let chart = charts::by_month(report).view(Some(show.reform(move |index: usize| months[index])));
    let on_choose = show.reform(move |text: String| Month::parse(&text).unwrap_or(shown));
    section(
        "By month",
        [
            chart,
            table(tables::by_month(report)),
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
        let (setter, month) = (chosen.setter(), Same(Rc::new(shown.clone())));
        html! {
            <>
                { report.invoice.as_ref().map(|check| invoice::details(&desk, check)).unwrap_or_default() }
                if report.months.len() > 1 {
                    { by_month(report, shown.month, Callback::from(move |month| setter.set(Some(month)))) }
                }
                { report.retrospective.as_ref().map(|settlement| section("Retrospective ITC fee", [table(tables::settlement(settlement))])).unwrap_or_default() }
                { statement(report, shown) }
                { later(html! { <><hours::Hours statement={month.clone()} /><worth::Worth statement={month} /></> }) }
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
    let lead = "Fingrid’s monthly fee for trade on the Russia–Finland border, from June 2015 to May 2022, with the \
                effects of the [ITC floor](#/glossary/itc) and the hourly cap. Add the invoiced amount to see whether \
                it is right.";
    html! {
        <Workbench
            head={head("Service fee", lead)}
            start={START}
            inputs={settings::view(&desk, shown.map(|statement| statement.month))}
            answer={report.map(|report| answer(&desk, report, change.as_deref())).unwrap_or_default()}
            details={details.unwrap_or_default()}
            ticker={ticker.unwrap_or_default()}
        />
    }
}
