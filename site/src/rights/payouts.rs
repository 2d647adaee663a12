//! What a right would have paid, month by month, with the outages marked.

use tieline_core::Decimal;
use tieline_core::lttr::Border;
use tieline_core::lttr::history::{self, CABLE_CUT, CABLE_FAULT};
use tieline_core::time::{Date, Month};
use tieline_core::units::round;
use yew::prelude::*;

use super::parts::{border_name, section};
use super::stories::outage_band;
use crate::chart::{self, Block, Chart, Layer, Shape};
use crate::view::View;

fn is_out(day: Date) -> bool {
    CABLE_FAULT.covers(day) || CABLE_CUT.covers(day)
}

/// The mean of the months that are chosen, in whole euros.
fn mean(border: Border, is_chosen: impl Fn(Month) -> bool) -> Decimal {
    let chosen = history::payouts(border).filter(|&(month, _)| is_chosen(month));
    let paid: Vec<Decimal> = chosen.map(|(_, paid)| paid.0).collect();
    round(paid.iter().sum::<Decimal>().checked_div(paid.len().into()).unwrap_or_default(), 0)
}

fn by_month(view: &View, border: Border, id: &'static str) -> Option<Html> {
    let blocks = history::payouts(border).map(|(month, paid)| Block {
        first: month.first_day(),
        end: month.end(),
        base: Decimal::ZERO,
        value: paid.0,
    });
    let name = view.texts.get("chart.paid");
    let chart = Chart {
        id,
        title: border_name(view, border),
        unit: "EUR",
        first: history::payouts(border).next()?.0,
        last: history::payouts(border).last()?.0,
        layers: vec![Layer { name, class: "paid", shape: Shape::Filled, blocks: blocks.collect() }],
        bands: [CABLE_FAULT, CABLE_CUT].map(|outage| outage_band(view, outage)).into(),
    };
    Some(html! { <div class="panel">{ chart::view(view, &chart) }</div> })
}

pub fn view(view: &View) -> Html {
    let euros = |value: Decimal| view.texts.number(value);
    let is_wholly_out = |month: Month| month.days().all(is_out);
    let is_never_out = |month: Month| !month.days().any(is_out);
    let count = |is_chosen: fn(Month) -> bool| {
        history::payouts(Border::FiEe).filter(|&(month, _)| is_chosen(month)).count().to_string()
    };
    let values = [
        ("out_months", count(is_wholly_out)),
        ("working_months", count(is_never_out)),
        ("out", euros(mean(Border::FiEe, is_wholly_out))),
        ("working", euros(mean(Border::FiEe, is_never_out))),
        ("latvia", euros(mean(Border::EeLv, |_| true))),
    ];
    let charts = html! {
        <div class="side-by-side">
            { by_month(view, Border::FiEe, "paid-north") }
            { by_month(view, Border::EeLv, "paid-south") }
        </div>
    };
    section(
        view,
        "paid",
        [view.paragraph("paid.text", &values), charts, view.hint("paid.method", &[])],
    )
}
