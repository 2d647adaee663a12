//! A chart over whole months. It fits any width without being measured, so it needs no script.

mod cursor;
mod drawing;
mod model;

use cursor::Cursor;
pub use model::{Band, Block, Chart, Layer, Shape};
use tieline_core::time::Month;
use yew::prelude::*;

use crate::markup::table;
use crate::texts::capitalised;
use crate::view::View;

fn readout(view: &View, chart: &Chart, month: Month) -> String {
    let mut parts = vec![capitalised(&view.texts.month(month))];
    for layer in &chart.layers {
        if let Some(value) = layer.in_month(month) {
            parts.push(format!("{} {}\u{a0}{}", layer.name, view.texts.number(value), chart.unit));
        }
    }
    parts.join(" · ")
}

fn table_behind(view: &View, chart: &Chart) -> Html {
    let mut columns = vec![view.texts.get("chart.month")];
    columns.extend(chart.layers.iter().map(|layer| format!("{}, {}", layer.name, chart.unit)));
    let row = |month: Month| {
        let figure = |layer: &Layer| layer.in_month(month).map(|value| view.texts.number(value));
        let figures = chart.layers.iter().map(|layer| figure(layer).unwrap_or_else(|| "–".into()));
        [capitalised(&view.texts.month(month))].into_iter().chain(figures).collect()
    };
    table(&chart.title, &columns, chart.months().map(row).collect())
}

pub fn view(view: &View, chart: &Chart) -> Html {
    let help = view.texts.get("chart.help");
    html! {
        <figure class="chart fluid">
            <figcaption>{ format!("{}, {}", chart.title, chart.unit) }</figcaption>
            <ul class="legend">
                for layer in &chart.layers {
                    <li><span class={format!("swatch {}", layer.class)} />{ &layer.name }</li>
                }
                if let Some(band) = chart.bands.first() {
                    <li><span class="swatch band" />{ &band.name }</li>
                }
            </ul>
            <Cursor
                label={chart.title.clone()}
                help={view.live.is_some().then_some(help)}
                readouts={
                    chart.months().map(|month| readout(view, chart, month)).collect::<Vec<_>>()
                }
                columns={drawing::columns(chart)}
            >
                { drawing::view(&view.texts, chart) }
            </Cursor>
            <details class="fold" id={format!("table-{}", chart.id)}>
                <summary>{ view.texts.get("chart.table") }</summary>
                { table_behind(view, chart) }
            </details>
        </figure>
    }
}
