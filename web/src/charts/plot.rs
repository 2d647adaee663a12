//! Stacked bars and stepped lines over a row of hours, days or named things.

use std::fmt::Write;

use tieline_core::Decimal;
use tieline_core::table::{Cell, Table};
use tieline_core::time::{Date, HOUR, Instant, Zone};
use tieline_core::units::{grouped, round, shown};
use yew::prelude::*;

use super::frame::{Frame, path, text, use_width};
use super::scale::{Px, ticks};
use crate::host::length;
use crate::same::Same;

const HEIGHT: f64 = 250.0;
/// Left, top, right and bottom.
const MARGIN: [f64; 4] = [46.0, 24.0, 6.0, 24.0];

pub enum Axis {
    Hours(Instant, Zone),
    Days(Vec<Date>),
    /// What the things are, and each one's name and short name.
    Named(&'static str, Vec<(String, String)>),
}

pub struct Layer {
    name: String,
    class: &'static str,
    is_line: bool,
    values: Vec<Option<Decimal>>,
}

impl Layer {
    pub fn bars(name: &str, class: &'static str, values: Vec<Option<Decimal>>) -> Self {
        Self { name: name.to_owned(), class, is_line: false, values }
    }

    pub fn line(name: &str, class: &'static str, values: Vec<Option<Decimal>>) -> Self {
        Self { is_line: true, ..Self::bars(name, class, values) }
    }
}

pub struct Plot {
    pub title: String,
    pub unit: &'static str,
    pub axis: Axis,
    pub layers: Vec<Layer>,
    /// Where each bar starts, in a waterfall.
    pub bases: Vec<Decimal>,
    /// Labelled vertical lines, by the index that they stand before.
    pub marks: Vec<(usize, String)>,
    pub height: f64,
}

impl Plot {
    pub fn new(title: &str, unit: &'static str, axis: Axis, layers: Vec<Layer>) -> Self {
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
            Axis::Hours(first, zone) => zone.label(first.plus(index as i64 * HOUR)),
            Axis::Days(days) => days[index].to_string(),
            Axis::Named(_, names) => names[index].0.clone(),
        }
    }

    fn figure(&self, value: Decimal) -> Decimal {
        shown(value, if self.unit == "EUR" { 2 } else { 0 }, 2)
    }

    /// The labels along the bottom, each with its position in bars.
    fn labels(&self) -> Vec<(f64, String)> {
        let all = 0..self.len();
        match &self.axis {
            Axis::Hours(first, zone) => {
                let labelled = |index: usize| {
                    let at = first.plus(index as i64 * HOUR);
                    match zone.hour(at) {
                        hour if self.len() <= 48 => {
                            Some((index as f64 + 0.5, format!("{hour:02}")))
                        }
                        0 => Some((
                            index as f64 + 12.0,
                            format!(
                                "{} {}",
                                zone.date(at).day(),
                                zone.date(at).month().short_name()
                            ),
                        )),
                        _ => None,
                    }
                };
                all.filter_map(labelled).collect()
            }
            Axis::Days(days) => all
                .filter(|&index| days[index].day() == 15)
                .map(|index| (index as f64, days[index].month().short_name().to_owned()))
                .collect(),
            Axis::Named(_, names) => all
                .filter(|&index| !names[index].1.is_empty())
                .map(|index| (index as f64 + 0.5, names[index].1.clone()))
                .collect(),
        }
    }

    /// For each layer, each bar's two ends. Positive values stack upwards and negative ones
    /// downwards.
    fn extents(&self) -> Vec<Vec<Option<(f64, f64)>>> {
        let mut stacks: Vec<[f64; 2]> = (0..self.len())
            .map(|index| [self.bases.get(index).copied().map_or(0.0, length); 2])
            .collect();
        let extents = |layer: &Layer| {
            let extent = |(value, stack): (&Option<Decimal>, &mut [f64; 2])| {
                let value = length((*value)?);
                let end = &mut stack[usize::from(value < 0.0)];
                Some(if layer.is_line {
                    (value, value)
                } else {
                    (std::mem::replace(end, *end + value), *end)
                })
            };
            layer.values.iter().zip(&mut stacks).map(extent).collect()
        };
        self.layers.iter().map(extents).collect()
    }

    fn drawing(&self, width: f64) -> Html {
        let extents = self.extents();
        let ends = extents.iter().flatten().flatten().flat_map(|&(from, to)| [from, to]);
        let ticks = ticks(ends.clone().fold(0.0, f64::min), ends.fold(0.0, f64::max));
        let (low, high, right) = (ticks[0].0, ticks[ticks.len() - 1].0, width - MARGIN[2]);
        let y = |value: f64| {
            MARGIN[1] + (self.height - MARGIN[1] - MARGIN[3]) * (high - value) / (high - low)
        };
        let step = (right - MARGIN[0]) / self.len() as f64;
        let (x, gap) =
            (|index: f64| MARGIN[0] + step * index, if step > 10.0 { step * 0.14 } else { 0.0 });

        let mut parts = vec![text("start", 0.0, 12.0, self.unit)];
        for (value, label) in &ticks {
            parts.push(path(
                if *value == 0.0 { "zero" } else { "grid" },
                format!("M{} {}H{}", Px(MARGIN[0]), Px(y(*value)), Px(right)),
            ));
            parts.push(text("end", MARGIN[0] - 6.0, y(*value) + 4.0, label));
        }
        for (layer, extents) in self.layers.iter().zip(&extents) {
            let (mut d, mut index, mut joined) = (String::new(), 0.0, false);
            // Equal neighbours are drawn as one, which leaves no seams between days.
            for run in extents.chunk_by(|a, b| a == b && (gap == 0.0 || layer.is_line)) {
                let (left, right) = (x(index), x(index + run.len() as f64));
                match run[0] {
                    Some((_, to)) if layer.is_line => {
                        _ = write!(
                            d,
                            "{}{} {}H{}",
                            if joined { 'L' } else { 'M' },
                            Px(left),
                            Px(y(to)),
                            Px(right)
                        )
                    }
                    Some((from, to)) if from != to => {
                        _ = write!(
                            d,
                            "M{} {}H{}V{}H{}z",
                            Px(left + gap),
                            Px(y(from)),
                            Px(right - gap),
                            Px(y(to)),
                            Px(left + gap)
                        )
                    }
                    _ => {}
                }
                if let Some((from, to)) = run[0].filter(|_| !self.bases.is_empty()) {
                    let value = layer.values[index as usize].unwrap_or_default();
                    parts.push(text(
                        "value",
                        left + step / 2.0,
                        y(from.max(to)) - 6.0,
                        &grouped(round(value, if step > 90.0 { 2 } else { 0 })),
                    ));
                }
                (index, joined) = (index + run.len() as f64, run[0].is_some());
            }
            parts.push(path(layer.class, d));
        }
        let labels = self.labels();
        let widest = labels.iter().map(|label| label.1.len()).max().unwrap_or(1) as f64 * 6.0 + 8.0;
        let every = ((labels.len() as f64 * widest / (right - MARGIN[0])).ceil() as usize).max(1);
        parts.extend(
            labels
                .iter()
                .step_by(every)
                .filter(|(index, _)| x(*index) + widest / 3.0 <= width)
                .map(|(index, label)| text("middle", x(*index), self.height - 6.0, label)),
        );
        for (row, (index, label)) in self.marks.iter().enumerate() {
            // A label points away from the other marks, unless that would take it off the chart.
            let (at, room) = (x(*index as f64), label.len() as f64 * 6.5);
            let is_leftmost = self.marks.iter().all(|other| other.0 >= *index);
            let on_left = if is_leftmost { at - room > MARGIN[0] } else { at + room > width };
            parts.push(path(
                "mark",
                format!("M{} {}V{}", Px(at), Px(14.0 * row as f64), Px(self.height - MARGIN[3])),
            ));
            parts.push(text(
                if on_left { "end strong" } else { "start strong" },
                at + if on_left { -5.0 } else { 5.0 },
                10.0 + 14.0 * row as f64,
                label,
            ));
        }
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
            Axis::Hours(..) => "Hour",
            Axis::Days(_) => "Day",
            Axis::Named(what, _) => what,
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
    let step = (width - MARGIN[0] - MARGIN[2]) / count as f64;
    let legend: Vec<(&str, String)> =
        plot.layers.iter().map(|layer| (layer.class, layer.name.clone())).collect();
    html! {
        <div ref={node}>
            if count > 0 {
                <Frame
                    title={plot.title.clone()}
                    {legend}
                    size={(width, height)}
                    {count}
                    stride={count.div_ceil(31)}
                    on_pick={props.on_pick.clone()}
                    locate={Callback::from(move |(x, _): (f64, f64)| Some(((x - MARGIN[0]) / step) as usize).filter(|&index| x >= MARGIN[0] && index < count))}
                    outline={Callback::from(move |index: usize| [MARGIN[0] + step * index as f64, MARGIN[1], step, height - MARGIN[1] - MARGIN[3]])}
                    readout={Callback::from(move |index| read.readout(index))}
                    table={Callback::from(move |()| tabled.table())}
                >
                    { plot.drawing(width) }
                </Frame>
            }
        </div>
    }
}
