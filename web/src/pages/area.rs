//! The Latvian import and export areas.

use std::rc::Rc;

use tieline_core::Decimal;
use tieline_core::area::{self, Area, ClearedHour, DEFAULT_LIMITS, Rationing};
use tieline_core::case::Report;
use tieline_core::message::Choice;
use tieline_core::time::Zone;
use tieline_core::units::{EurPerMwh, grouped, round};
use yew::prelude::*;

use crate::charts::{ChartAxis, Plot, PlotLayer};
use crate::components::head;
use crate::components::{
    DataTable, Figure, Workbench, boxed, chooser, field, headline, section, select, steps, table,
};
use crate::desk::use_desk;

const LEAD: &str = "How Nord Pool cleared orders for trade between Latvia and Russia: each member \
    gets its volume at the Latvian price, unless the capacity is short.";
const MEMBER_CLASSES: [&str; 5] = ["one", "three", "two", "four", "total"];
const SAMPLES: usize = 240;

/// The hour's orders stacked by price, around the prices at which anything happens.
fn curves(hour: &ClearedHour) -> Html {
    let (prices, sizes) = hour.curves(SAMPLES);
    let layer = |(index, (order, sizes)): (usize, (&area::Order, Vec<Decimal>))| {
        PlotLayer::bars(
            &order.name(),
            MEMBER_CLASSES[index % MEMBER_CLASSES.len()],
            sizes.into_iter().map(Some).collect(),
        )
    };
    let mut layers: Vec<PlotLayer> = hour.orders.iter().zip(sizes).enumerate().map(layer).collect();
    layers.push(PlotLayer::line("Capacity", "line", vec![Some(hour.capacity.0); prices.len()]));
    let name = |(index, price): (usize, &EurPerMwh)| {
        (
            format!("At {price} EUR/MWh"),
            if index.is_multiple_of(SAMPLES / 8) {
                price.0.normalize().to_string()
            } else {
                String::new()
            },
        )
    };
    let mark = |label: &str, price: EurPerMwh| {
        (
            prices.partition_point(|&sampled| sampled < price),
            format!("{label} {}", grouped(round(price.0, 2))),
        )
    };
    let marks = [
        Some(mark("Latvian price", hour.lv_price)),
        (hour.outcome != Rationing::Fits).then(|| mark("Area price", hour.area_price)),
    ];
    let title = format!("Orders by price in EUR/MWh, {} CET", Zone::Cet.label(hour.start));
    Plot {
        marks: marks.into_iter().flatten().collect(),
        ..Plot::new(
            &title,
            "MWh",
            ChartAxis::Named("Price", prices.iter().enumerate().map(name).collect()),
            layers,
        )
    }
    .view(None)
}

fn details(report: &area::Report, chosen: &UseStateHandle<Option<usize>>) -> Html {
    let congested = report.hourly.iter().position(|hour| hour.outcome != Rationing::Fits);
    let index = chosen.filter(|&index| index < report.hourly.len()).or(congested).unwrap_or(0);
    let options = report
        .hourly
        .iter()
        .enumerate()
        .map(|(index, hour)| (index.to_string(), Zone::Cet.label(hour.start)))
        .collect();
    let (setter, hours, area) = (chosen.setter(), report.hourly.clone(), report.area);
    let choose = chooser(
        "curve-hour",
        "Hour",
        options,
        index,
        Callback::from(move |text: String| setter.set(text.parse().ok())),
    );
    let detail = Callback::from(move |row: usize| steps(&hours[row].explain(area)));
    let chooser = boxed("fields wide", [choose]);
    let chart = report.hourly.get(index).map(curves);
    let hours = html! {
        <DataTable
            table={Rc::new(report.hours_table())}
            detail={Some(detail)}
            page_rows=24
            untitled=true
        />
    };
    [
        section("Settlement at the Latvian price", [table(report.members_table())]),
        section("An hour’s curves", [chooser].into_iter().chain(chart)),
        section("Hour by hour", [hours]),
    ]
    .into_iter()
    .collect()
}

fn answer(report: &area::Report) -> Html {
    let (volume_label, amount_label, amount) = match report.area {
        Area::Import => ("Sold into Latvia", "Members receive", -report.total.eur),
        Area::Export => ("Bought from Latvia", "Members pay", report.total.eur),
    };
    let at_capacity = report.hourly.iter().filter(|hour| hour.outcome != Rationing::Fits).count();
    let figures = vec![
        Figure::new(volume_label, report.total.mwh.abs(), "MWh").known_as("accepted"),
        Figure::new(amount_label, amount, "EUR"),
        Figure::new("Hours at capacity", at_capacity, ""),
    ];
    headline(&report.title(), &report.notes, figures)
}

#[component]
pub fn Page() -> Html {
    let (desk, chosen) = (use_desk(), use_state(|| None));
    let report = if let Some(Report::Area(report)) = desk.report() { Some(report) } else { None };
    let limits = ["parameters.min_price", "parameters.max_price"]
        .into_iter()
        .zip(DEFAULT_LIMITS)
        .map(|(key, limit)| field(key, &limit.to_string()).view());
    let settings = section("Terms", [select("area", Area::OPTIONS), boxed("fields", limits)]);
    let ticker = report.map(|report| format!("Accepted {} MWh", report.total.mwh.abs()));
    html! {
        <Workbench
            head={head("Latvian import and export areas", LEAD)}
            start="Load the example to see a finished day."
            {settings}
            answer={report.map(answer).unwrap_or_default()}
            details={report.map(|report| details(report, &chosen)).unwrap_or_default()}
            ticker={ticker.unwrap_or_default()}
        />
    }
}
