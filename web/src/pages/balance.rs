//! Balance settlement.

use std::rc::Rc;

use tieline_core::balance::{self, Fee, Regulation, SettledHour};
use tieline_core::case::Report;
use tieline_core::message::Choice;
use tieline_core::time::Zone;
use tieline_core::{Decimal, form};
use yew::prelude::*;

use crate::charts::{ChartAxis, Heatmap, Plot, PlotLayer};
use crate::components::head;
use crate::components::{
    DataTable, Figure, Workbench, boxed, field, fold, headline, hint, labelled, section, steps,
    table, tagged,
};
use crate::desk::{Desk, use_desk};
use crate::host;

const LEAD: &str = "What a balance responsible party paid Fingrid under the two-balance model, \
    which ended on 1 November 2021: two prices for production, one for consumption, and the fees.";
const DIRECTIONS: &[(&str, &str)] = &[("none", "Neither"), ("two", "Up"), ("three", "Down")];

fn settings(desk: &Desk) -> Html {
    let fees =
        Fee::ALL.iter().map(|fee| field(&format!("parameters.{fee}"), "as published").view());
    let answers = form::rows(desk.case().settings.keys(), "directions");
    let answers = answers
        .iter()
        .map(|key| labelled(key, key.trim_start_matches("directions."), "up, down or neither"));
    let heading = [
        ("week", "2021-W12"),
        ("last_week", "for several"),
        ("invoice.net", "optional"),
        ("invoice.gross", "optional"),
    ];
    [
        section(
            "Week and invoice",
            [boxed("fields", heading.map(|(key, example)| field(key, example).view()))],
        ),
        section(
            "Terms",
            [
                fold(
                    "Fees",
                    &["parameters."],
                    [
                        hint(
                            "A level typed here applies to every hour. Before February 2020 none \
                            is published.",
                        ),
                        boxed("fields", fees),
                    ],
                ),
                if answers.len() == 0 {
                    Html::default()
                } else {
                    fold("Directions that you gave", &[], [boxed("fields", answers)])
                },
            ],
        ),
    ]
    .into_iter()
    .collect()
}

fn answer(report: &balance::Report) -> Html {
    let (amounts, verdict) = (report.total.amounts, report.invoice.as_ref());
    let figures = vec![
        Figure::new("Net, positive when you pay", amounts.net, "EUR").known_as("net"),
        Figure::new("Gross", amounts.gross, "EUR"),
        Figure::new("Cost of imbalance", report.total.imbalance_cost, "EUR"),
    ];
    let verdict = verdict.map(|invoice| {
        boxed(
            if invoice.matches() { "verdict good" } else { "verdict bad" },
            [tagged("p", "statement", invoice.verdict().text.into())],
        )
    });
    [verdict.unwrap_or_default(), headline(&report.title(), &report.notes, figures)]
        .into_iter()
        .collect()
}

#[derive(PartialEq, Properties)]
struct HoursProps {
    hours: Rc<Vec<SettledHour>>,
}

#[component]
fn Hours(props: &HoursProps) -> Html {
    let (hours, picked) = (&props.hours, use_state(|| None));
    let (setter, explained, first, zone) =
        (picked.setter(), hours.clone(), hours[0].start, Zone::Cet);
    let pick = Callback::from(move |index: usize| {
        setter.set(Some(index));
        host::go_to("hours");
    });
    let of = |value: &dyn Fn(&SettledHour) -> Option<Decimal>| hours.iter().map(value).collect();
    let price = |direction: Regulation| {
        of(&|hour| (hour.direction == direction).then_some(hour.imbalance_price.0))
    };
    let prices = vec![
        PlotLayer::bars("Up hour’s price", "two", price(Regulation::Up)),
        PlotLayer::bars("Down hour’s price", "three", price(Regulation::Down)),
        PlotLayer::line("Day-ahead price", "line", of(&|hour| Some(hour.day_ahead_price.0))),
    ];
    let cost = PlotLayer::bars(
        "Cost against the day-ahead price",
        "one",
        of(&|hour| Some(hour.imbalance_cost().0)),
    );
    let detail = Callback::from(move |row: usize| steps(&explained[row].explain()));
    let directions: Vec<u8> = hours.iter().map(|hour| hour.direction.index() as u8).collect();
    section(
        "Hour by hour",
        [
            Plot::new(
                "Each hour’s direction and price",
                "EUR/MWh",
                ChartAxis::Hours(first, zone),
                prices,
            )
            .view(Some(pick.clone())),
            Plot::new(
                "What imbalance cost in each hour",
                "EUR",
                ChartAxis::Hours(first, zone),
                vec![cost],
            )
            .view(Some(pick.clone())),
            html! {
                if (200..1500).contains(&hours.len()) {
                    <Heatmap
                        title="Each hour’s direction, in CET"
                        {first}
                        {zone}
                        classes={DIRECTIONS}
                        hours={Rc::new(directions)}
                        on_pick={pick}
                    />
                }
            },
            html! {
                <div id="hours" tabindex="-1">
                    <DataTable
                        table={Rc::new(balance::Report::hours_table(hours))}
                        detail={Some(detail)}
                        picked={*picked}
                        page_rows=24
                    />
                </div>
            },
        ],
    )
}

#[component]
pub fn Page() -> Html {
    let desk = use_desk();
    let report =
        if let Some(Report::Balance(report)) = desk.report() { Some(report) } else { None };
    let details = |report: &balance::Report| {
        let statement = section(
            "Statement",
            [report.statement_table(), report.weeks_table(), report.fees_table()].map(table),
        );
        html! { <>{ statement }<Hours hours={Rc::new(report.hourly.clone())} /></> }
    };
    let ticker = report.map(|report| format!("Net {} EUR", report.total.amounts.net));
    html! {
        <Workbench
            head={head("Balance settlement", LEAD)}
            start="Give production with its plan, consumption with its trades, or both. The fees \
                are built in."
            settings={settings(&desk)}
            answer={report.map(answer).unwrap_or_default()}
            details={report.map(details).unwrap_or_default()}
            ticker={ticker.unwrap_or_default()}
        />
    }
}
