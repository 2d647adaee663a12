//! The calculator of long-term transmission rights.

mod details;
mod scenario;
mod settings;
mod share;

use std::rc::Rc;

use tieline_core::lttr::{self, Border, Product};
use tieline_core::message::Choice;
use tieline_core::units::{Mwh, grouped, signed};
use yew::prelude::*;

use crate::charts::{ChartAxis, Plot, PlotLayer};
use crate::components::{self, Figure, Workbench, headline};
use crate::desk::{lttr_report, use_desk};
use crate::route::href;
use crate::slot::Slot;

const LEAD: &str = "What the method gives, not [what is offered](https://www.jao.eu/auctions). New \
    to this? [Read how it works](#/rights).";
const PRODUCT_CLASSES: [&str; 3] = ["one", "three", "two"];

/// The products that the border has, each with its place in a day's volumes.
fn products(report: &lttr::Report) -> impl Iterator<Item = Product> {
    Product::ALL
        .iter()
        .copied()
        .filter(|&product| product != Product::Quarterly || report.border == Border::EeLv)
}

/// A product's smallest and largest volume.
fn range(report: &lttr::Report, product: Product) -> String {
    let volumes = report.of(product).map(|volume| volume.mw);
    match (volumes.clone().min(), volumes.max()) {
        (Some(low), Some(high)) if low != high => format!("{low}–{high}"),
        (_, high) => high.unwrap_or_default().to_string(),
    }
}

fn year_chart(report: &lttr::Report, baseline: Option<&lttr::Report>) -> Plot {
    let bars = |product: Product| {
        PlotLayer::bars(
            product.label(),
            PRODUCT_CLASSES[product.index()],
            report.days.iter().map(|day| Some(day.mw[product.index()].0)).collect(),
        )
    };
    let mut layers: Vec<PlotLayer> = products(report).map(bars).collect();
    layers.push(PlotLayer::line(
        "Daily NTC",
        "line",
        report.days.iter().map(|day| day.ntc.map(|ntc| ntc.0)).collect(),
    ));
    let totals = |baseline: &lttr::Report| {
        baseline.days.iter().map(|day| Some(day.mw.iter().map(|mw| mw.0).sum())).collect()
    };
    layers.extend(baseline.filter(|baseline| baseline.days.len() == report.days.len()).map(
        |baseline| PlotLayer::line("All rights at baseline", "line dashed", totals(baseline)),
    ));
    let title =
        format!("Rights under the daily NTC, {}, {}", report.direction.label(), report.year);
    Plot::new(
        &title,
        "MW",
        ChartAxis::Days(report.days.iter().map(|day| day.date).collect()),
        layers,
    )
}

fn head(slot: Slot) -> Html {
    let tab = |own: Slot| {
        let current = own == slot;
        html! {
            <a
                href={href(own)}
                id={current.then_some("current-border")}
                aria-current={current.then_some("page")}
            >
                { own.border().label() }
            </a>
        }
    };
    html! {
        <>
            { crate::components::head("Transmission rights", LEAD) }
            <nav class="tabs" aria-label="Border">{ tab(Slot::FiEe) }{ tab(Slot::EeLv) }</nav>
        </>
    }
}

#[component]
pub fn Page() -> Html {
    let (desk, picked) = (use_desk(), use_state(|| None::<usize>));
    let (report, baseline) = (lttr_report(desk.report()), lttr_report(desk.baseline()));
    let energy = |report: &lttr::Report| report.energy().into_iter().sum::<Mwh>().0.normalize();
    let change = report.zip(baseline).map(|(now, before)| {
        format!(
            "{} MWh of rights against the baseline of {}",
            signed(energy(now) - energy(before)),
            grouped(energy(before))
        )
    });
    let answer = report.map(|report| {
        let figures = products(report)
            .map(|product| {
                Figure::new(product.label(), range(report, product), "MW").known_as(product.id())
            })
            .collect();
        let rows: Rc<Vec<Option<usize>>> = Rc::new(
            report
                .days
                .iter()
                .map(|day| {
                    report.volumes.iter().rposition(|volume| volume.covers(day.date.month()))
                })
                .collect(),
        );
        let setter = picked.setter();
        let pick = Callback::from(move |day: usize| {
            setter.set(rows[day]);
            crate::host::go_to("volumes");
        });
        html! {
            <>
                { headline(&report.title(), &report.notes, figures) }
                <div id="year-chart">{ year_chart(report, baseline).view(Some(pick)) }</div>
                { components::baseline(&desk, change.as_deref()) }
                <share::Share />
            </>
        }
    });
    let ticker = report.map(|report| {
        let volumes: Vec<String> = products(report).map(|own| range(report, own)).collect();
        let volumes = format!("{} MW", volumes.join(" + "));
        [volumes].into_iter().chain(change.clone()).collect::<Vec<_>>().join(" · ")
    });
    let details = report.map(|report| details::view(report, baseline, *picked));
    html! {
        <Workbench
            head={head(desk.slot)}
            start="The forecasts can also be typed by month. Load the example to see a finished \
                year."
            settings={settings::view(&desk, report)}
            answer={answer.unwrap_or_default()}
            details={details.unwrap_or_default()}
            ticker={ticker.unwrap_or_default()}
        />
    }
}
