//! The SVG of a chart. Shapes are in days and units, and are stretched. Labels are placed in
//! percent, and are not.

use tieline_core::Decimal;
use tieline_core::time::Date;
use tieline_core::units::round;
use yew::prelude::*;

use super::cursor::CursorColumn;
use super::model::{Block, Chart, Layer, Shape};
use crate::texts::Texts;

const MOST_TICKS: i64 = 6;

struct Scale {
    first: Date,
    days: i32,
    tick: Decimal,
    top: Decimal,
}

impl Scale {
    fn of(chart: &Chart) -> Self {
        let blocks = chart.layers.iter().flat_map(|layer| &layer.blocks);
        let highest = blocks.map(Block::top).fold(Decimal::ONE_HUNDRED, Decimal::max);
        let round_ticks = (1..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
        let mut round_ticks = round_ticks.map(Decimal::from);
        let tick = round_ticks.find(|tick| tick * Decimal::from(MOST_TICKS) > highest);
        let first = chart.first.first_day();
        Self {
            first,
            days: chart.last.end().days_since(first),
            tick: tick.unwrap_or(highest),
            top: round(highest * Decimal::new(106, 2), 0),
        }
    }

    fn x(&self, day: Date) -> i32 {
        day.days_since(self.first).clamp(0, self.days)
    }

    fn y(&self, value: Decimal) -> Decimal {
        round(self.top - value, 0)
    }

    fn across(&self, days: i32) -> String {
        percent(days.into(), self.days.into())
    }
}

fn percent(part: Decimal, whole: Decimal) -> String {
    format!("{}%", round(part * Decimal::ONE_HUNDRED / whole, 1).normalize())
}

fn outline(scale: &Scale, layer: &Layer) -> String {
    let mut path = String::new();
    for block in &layer.blocks {
        let (left, right, top) = (scale.x(block.first), scale.x(block.end), scale.y(block.top()));
        path += &match layer.shape {
            Shape::Line if path.is_empty() => format!("M{left} {top}H{right}"),
            Shape::Line => format!("V{top}H{right}"),
            Shape::Filled if block.value.is_zero() => continue,
            Shape::Filled => format!("M{left} {top}H{right}V{}H{left}z", scale.y(block.base)),
        };
    }
    path
}

fn value_axis(texts: &Texts, scale: &Scale) -> Html {
    let ticks = (0..=MOST_TICKS).map(|count| scale.tick * Decimal::from(count));
    html! {
        for value in ticks.take_while(|value| *value < scale.top) {
            <svg y={percent(scale.y(value), scale.top)}>
                <line class={if value.is_zero() { "zero" } else { "grid" }} x2="100%" />
                <text class="end" x="-6" y="4">{ texts.number(value) }</text>
            </svg>
        }
    }
}

/// Where the chart is narrow, the styles leave out every other month.
fn month_axis(texts: &Texts, chart: &Chart, scale: &Scale) -> Html {
    let every = if chart.months().count() > 12 { 2 } else { 1 };
    let spans_years = chart.first.year() != chart.last.year();
    let mut labels = Vec::new();
    for (index, month) in chart.months().enumerate() {
        let x = scale.across(scale.x(month.first_day()) + 15);
        if index % every == 0 {
            let class = if index % (2 * every) == 0 { "middle" } else { "middle minor" };
            let name = texts.short_month(month);
            labels.push(html! { <text {class} x={x.clone()} y="100%" dy="16">{ name }</text> });
        }
        if spans_years && (index == 0 || month.number() == 1) {
            labels
                .push(html! { <text class="middle" {x} y="100%" dy="30">{ month.year() }</text> });
        }
    }
    labels.into_iter().collect()
}

pub fn columns(chart: &Chart) -> Vec<CursorColumn> {
    let scale = Scale::of(chart);
    let column = |first: Date, end: Date| CursorColumn {
        x: scale.across(scale.x(first)),
        width: scale.across(end.days_since(first)),
    };
    chart.months().map(|month| column(month.first_day(), month.end())).collect()
}

pub fn view(texts: &Texts, chart: &Chart) -> Html {
    let scale = Scale::of(chart);
    let band = |first: Date, last: Date| {
        let (left, right) = (scale.x(first), scale.x(last.plus(1)));
        format!("M{left} 0H{right}V{}H{left}z", scale.top)
    };
    html! {
        <>
            { value_axis(texts, &scale) }
            <svg
                class="shapes"
                viewBox={format!("0 0 {} {}", scale.days, scale.top)}
                preserveAspectRatio="none"
            >
                { for chart.bands.iter().map(|own| html! {
                    <path class="band" d={band(own.first, own.last)} />
                }) }
                { for chart.layers.iter().map(|own| html! {
                    <path class={own.class} d={outline(&scale, own)} />
                }) }
            </svg>
            { month_axis(texts, chart, &scale) }
        </>
    }
}
