//! The transmission-rights page's settings.

use tieline_core::lttr::{Direction, Lot, Product, Report, published_cap};
use tieline_core::message::Choice;
use tieline_core::time::Month;
use yew::prelude::*;

use super::scenario;
use crate::components::{Rows, boxed, field, flag, fold, hint, labelled, section, select};
use crate::desk::Desk;
use crate::slot::Slot;

fn typed_forecasts(year: i32, report: Option<&Report>) -> Html {
    let month = |(index, month): (usize, Month)| {
        let current = |kind: usize| {
            report
                .and_then(|report| report.forecasts[index][kind])
                .map(|mw| mw.0.normalize().to_string())
                .unwrap_or_default()
        };
        let one = |kind: usize, name: &str, label: &str| {
            labelled(
                &format!("forecast.{month}.{name}"),
                &format!("{}, {label}", month.short_name()),
                &current(kind),
            )
        };
        [one(0, "monthly_mw", "monthly"), one(1, "daily_mw", "lowest daily")]
    };
    boxed("fields", Month::of_year(year).enumerate().flat_map(month))
}

pub fn view(desk: &Desk, report: Option<&Report>) -> Html {
    let (border, fi_ee) = (desk.slot.border(), desk.slot == Slot::FiEe);
    let year = desk.case().period().map(|period| period.first.month().year());
    let lots = year.map(|year| Lot::all(border, year)).unwrap_or_default();
    let cap = |&product: &Product| {
        Some(
            field(&format!("parameters.{product}_cap"), "")
                .over(Some(published_cap(
                    border,
                    product,
                    fi_ee && desk.case().get("proposal") == "true",
                    year?,
                )?))
                .view(),
        )
    };
    let by_auction = |table: &str, placeholder: fn(&Lot) -> String| {
        boxed(
            "fields",
            lots.iter()
                .map(|lot| labelled(&format!("{table}.{}", lot.key), &lot.name, &placeholder(lot))),
        )
    };
    let reductions = html! {
        <Rows
            table="reductions"
            noun="period"
            columns={&[("from", "YYYY-MM-DD"), ("to", "YYYY-MM-DD"), ("offered_mw", "0")][..]}
            help="These days are left out of the minima, and on them all products together are cut \
                to the offered MW."
        />
    };
    let outage_columns = &[
        ("from", "YYYY-MM-DD"),
        ("to", "YYYY-MM-DD"),
        ("lost_mw", "650"),
        ("known_from", "YYYY-MM-DD"),
        ("known_early", ""),
    ];
    let outages = html! {
        <Rows
            table="outages"
            noun="outage"
            columns={outage_columns.as_slice()}
            help="An outage lowers the daily forecast, and the monthly one too if it is known \
                early. With a day from which it is known, it lowers only the auctions after that \
                day."
        />
    };
    let second = if fi_ee {
        select("direction", &Direction::OPTIONS[..2])
    } else {
        field("parameters.q", "40% or 100/605").view()
    };
    let measuring = vec![
        hint(
            "With Q left empty, each auction gets its own from the six months before it. Add the \
             reserved capacity and the day-ahead NTC under Data.",
        ),
        fold(
            "Type Q for single auctions",
            &["auction_q."],
            [by_auction("auction_q", |_| String::new())],
        ),
    ];
    let prices =
        [hint("Add both areas’ day-ahead prices under Data."), flag("illustrative_prices")];
    let typed = [
        hint("MW. A typed value replaces the file’s for that month."),
        year.map(|year| typed_forecasts(year, report)).unwrap_or_default(),
    ];
    let cap_keys = &["parameters.yearly", "parameters.quarterly", "parameters.monthly"];
    let dates = [
        hint(
            "A date gives the publication deadline. Its month decides which six months Q is \
             measured over.",
        ),
        by_auction("auctions", |lot| lot.usual_month().to_string()),
        field("holidays", "2025-12-24, 2025-12-25").view(),
    ];
    let own_figures = [
        boxed("fields", [field("year", "2026").view(), second]),
        flag("full_capacity"),
        fold("Type forecasts by month", &["forecast."], typed),
        if fi_ee { Html::default() } else { fold("Measure Q", &["auction_q."], measuring) },
        fold("What a right would have paid", &[], prices),
        fold("Reduction periods", &["reductions."], [reductions]),
        fold("Outages", &["outages."], [outages]),
        fold("Caps", cap_keys, [boxed("fields", Product::ALL.iter().filter_map(cap))]),
        fold("Auction dates", &["auctions.", "holidays"], dates),
    ];
    html! {
        <>
            { section("Try a scenario", scenario::controls(desk, report)) }
            { section("Use your own figures", own_figures) }
        </>
    }
}
