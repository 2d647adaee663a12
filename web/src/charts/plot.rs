//! Stacked bars and stepped lines over a row of hours, days or named things.

use tieline_core::Decimal;
use tieline_core::table::{Cell, Table};
use tieline_core::time::{Date, HOUR, Instant, Zone};
use tieline_core::units::{grouped, round, shown};
use yew::prelude::*;

use super::drawing::{AxisLabel, Canvas, Columns, Extent};
use super::frame::{Frame, path, text, use_width};
use crate::host::length;
use crate::same::Same;

const HEIGHT: f64 = 250.0;

pub enum ChartAxis {
    Hours(Instant, Zone),
    Days(Vec<Date>),
    /// What the things are, and each one's name and short name.
    Named(&'static str, Vec<(String, String)>),
}

pub struct PlotLayer {
    name: String,
    class: &'static str,
    is_line: bool,
    values: Vec<Option<Decimal>>,
}

impl PlotLayer {
    pub fn bars(name: &str, class: &'static str, values: Vec<Option<Decimal>>) -> Self {
        Self { name: name.to_owned(), class, is_line: false, values }
    }

    pub fn line(name: &str, class: &'static str, values: Vec<Option<Decimal>>) -> Self {
        Self { is_line: true, ..Self::bars(name, class, values) }
    }

    /// Each value above its bar, as a waterfall has them.
    fn figures(&self, canvas: &Canvas, extents: &[Option<Extent>], decimals: u32) -> Vec<Html> {
        let mut figures = Vec::new();
        for (index, (&value, &extent)) in self.values.iter().zip(extents).enumerate() {
            if let (Some(value), Some(extent)) = (value, extent) {
                figures.push(canvas.figure(index, extent, &grouped(round(value, decimals))));
            }
        }
        figures
    }
}

/// The bars in one column so far. Positive values stack upwards and negative ones downwards.
struct BarStack {
    top: f64,
    bottom: f64,
}

impl BarStack {
    fn on(base: f64) -> Self {
        Self { top: base, bottom: base }
    }

    fn add(&mut self, value: f64) -> Extent {
        let end = if value < 0.0 { &mut self.bottom } else { &mut self.top };
        let from = *end;
        *end += value;
        Extent { from, to: *end }
    }
}

pub struct Plot {
    pub title: String,
    pub unit: &'static str,
    pub axis: ChartAxis,
    pub layers: Vec<PlotLayer>,
    /// Where each bar starts, in a waterfall.
    pub bases: Vec<Decimal>,
    /// Labelled vertical lines, by the index that they stand before.
    pub marks: Vec<(usize, String)>,
    pub height: f64,
}

impl Plot {
    pub fn new(title: &str, unit: &'static str, axis: ChartAxis, layers: Vec<PlotLayer>) -> Self {
        Self {
            title: title.to_owned(),
            unit,
            axis,
            layers,
            bases: Vec::new(),
            marks: Vec::new(),
            height: HEIGHT,
        }
    }

    pub fn view(self, on_pick: Option<Callback<usize>>) -> Html {
        html! { <Chart plot={Same::new(self)} {on_pick} /> }
    }

    fn len(&self) -> usize {
        self.layers.first().map_or(0, |layer| layer.values.len())
    }

    fn name(&self, index: usize) -> String {
        match &self.axis {
            ChartAxis::Hours(first, zone) => zone.label(first.plus(index as i64 * HOUR)),
            ChartAxis::Days(days) => days[index].to_string(),
            ChartAxis::Named(_, names) => {
                let (name, _short) = &names[index];
                name.clone()
            }
        }
    }

    fn figure(&self, value: Decimal) -> Decimal {
        shown(value, if self.unit == "EUR" { 2 } else { 0 }, 2)
    }

    /// The label along the bottom that a bar has, if any.
    fn label(&self, index: usize) -> Option<AxisLabel> {
        let label = |offset: f64, text: String| AxisLabel { position: index as f64 + offset, text };
        match &self.axis {
            ChartAxis::Hours(first, zone) => {
                let at = first.plus(index as i64 * HOUR);
                let (day, hour) = (zone.date(at), zone.hour(at));
                if self.len() <= 48 {
                    return Some(label(0.5, format!("{hour:02}")));
                }
                (hour == 0)
                    .then(|| label(12.0, format!("{} {}", day.day(), day.month().short_name())))
            }
            ChartAxis::Days(days) => {
                let day = days[index];
                (day.day() == 15).then(|| label(0.0, day.month().short_name().to_owned()))
            }
            ChartAxis::Named(_, names) => {
                let (_, short) = &names[index];
                (!short.is_empty()).then(|| label(0.5, short.clone()))
            }
        }
    }

    /// For each layer, each bar's two ends.
    fn extents(&self) -> Vec<Vec<Option<Extent>>> {
        let base = |index: usize| self.bases.get(index).copied().map_or(0.0, length);
        let mut stacks: Vec<BarStack> = (0..self.len()).map(base).map(BarStack::on).collect();
        let mut layers = Vec::new();
        for layer in &self.layers {
            let mut extents = Vec::new();
            for (value, stack) in layer.values.iter().zip(&mut stacks) {
                extents.push(match value.map(length) {
                    Some(value) if layer.is_line => Some(Extent { from: value, to: value }),
                    Some(value) => Some(stack.add(value)),
                    None => None,
                });
            }
            layers.push(extents);
        }
        layers
    }

    fn drawing(&self, columns: Columns) -> Html {
        let extents = self.extents();
        let canvas = Canvas::new(columns, extents.iter().flatten().flatten());
        let mut parts = vec![text("start", 0.0, 12.0, self.unit)];
        parts.extend(canvas.grid());
        for (layer, extents) in self.layers.iter().zip(&extents) {
            if !self.bases.is_empty() {
                let decimals = if columns.step() > 90.0 { 2 } else { 0 };
                parts.extend(layer.figures(&canvas, extents, decimals));
            }
            let shape = if layer.is_line { canvas.line(extents) } else { canvas.bars(extents) };
            parts.push(path(layer.class, shape));
        }
        let labels: Vec<AxisLabel> =
            (0..self.len()).filter_map(|index| self.label(index)).collect();
        parts.extend(canvas.axis(&labels));
        parts.extend(canvas.marks(&self.marks));
        parts.into_iter().collect()
    }

    fn readout(&self, index: usize) -> String {
        let figures = self.layers.iter().filter_map(|layer| {
            Some(format!(
                " · {} {} {}",
                layer.name,
                grouped(self.figure(layer.values[index]?)),
                self.unit
            ))
        });
        self.name(index) + &figures.collect::<String>()
    }

    fn table(&self) -> Table {
        let first = match self.axis {
            ChartAxis::Hours(..) => "Hour",
            ChartAxis::Days(_) => "Day",
            ChartAxis::Named(what, _) => what,
        };
        let columns: Vec<&str> = [first]
            .into_iter()
            .chain(self.layers.iter().map(|layer| layer.name.as_str()))
            .collect();
        let cells = |index: usize| {
            self.layers
                .iter()
                .map(move |layer| Cell::from(layer.values[index].map(|value| self.figure(value))))
        };
        Table::new(&format!("{}, {}", self.title, self.unit), &columns).with(
            (0..self.len())
                .map(|index| [self.name(index).into()].into_iter().chain(cells(index)).collect()),
        )
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    plot: Same<Plot>,
    on_pick: Option<Callback<usize>>,
}

#[component]
fn Chart(props: &Props) -> Html {
    let node = use_node_ref();
    let (width, height, count) = (use_width(node.clone()), props.plot.height, props.plot.len());
    let (plot, read, tabled) = (&props.plot, props.plot.clone(), props.plot.clone());
    let columns = Columns { width, height, count };
    let legend: Vec<(&str, String)> =
        plot.layers.iter().map(|layer| (layer.class, layer.name.clone())).collect();
    html! {
        <div ref={node}>
            if count > 0 {
                <Frame
                    title={plot.title.clone()}
                    {legend}
                    {width}
                    {height}
                    {count}
                    stride={count.div_ceil(31)}
                    on_pick={props.on_pick.clone()}
                    locate={Callback::from(move |pixel| columns.under(pixel))}
                    outline={Callback::from(move |index| columns.outline(index))}
                    readout={Callback::from(move |index| read.readout(index))}
                    table={Callback::from(move |()| tabled.table())}
                >
                    { plot.drawing(columns) }
                </Frame>
            }
        </div>
    }
}
