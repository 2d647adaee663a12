//! A day-by-hour map in which each hour has one of a few classes.

use std::rc::Rc;

use tieline_core::row;
use tieline_core::table::Table;
use tieline_core::time::{HOUR, Instant, Zone};
use yew::prelude::*;

use super::frame::{Frame, path, rectangle, text, use_width};
use crate::same::Same;

const LEFT: f64 = 46.0;
const ROW: f64 = 9.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: String,
    pub first: Instant,
    pub zone: Zone,
    /// Each class's style and label.
    pub classes: &'static [(&'static str, &'static str)],
    /// For each hour from `first` on, its place in `classes`.
    pub hours: Rc<Vec<u8>>,
    pub on_pick: Callback<usize>,
}

/// Each hour's box, with days across and the clock's hours down. Autumn's repeated hour shares one
/// box.
fn boxes(first: Instant, zone: Zone, count: usize, width: f64) -> Vec<[f64; 4]> {
    let cell = |index: usize| {
        let wall = Instant(zone.wall(first.plus(index as i64 * HOUR)));
        (Zone::UTC.date(wall), Zone::UTC.hour(wall))
    };
    let cells: Vec<_> = (0..count).map(cell).collect();
    let column = (width - LEFT) / f64::from(cells[count - 1].0.days_since(cells[0].0) + 1);
    let place = |index: usize| {
        let (second, first) = (
            index > 0 && cells[index - 1] == cells[index],
            cells.get(index + 1) == Some(&cells[index]),
        );
        let x = LEFT
            + column
                * (f64::from(cells[index].0.days_since(cells[0].0))
                    + if second { 0.5 } else { 0.0 });
        [
            x,
            ROW * f64::from(cells[index].1),
            column / if first || second { 2.0 } else { 1.0 } - 1.0,
            ROW - 1.0,
        ]
    };
    (0..count).map(place).collect()
}

#[component]
pub fn Heatmap(props: &Props) -> Html {
    let node = use_node_ref();
    let (width, first, zone, classes) =
        (use_width(node.clone()), props.first, props.zone, props.classes);
    let boxes = use_memo((first, props.hours.len(), width as i32), |&(_, count, _)| {
        boxes(first, zone, count, width)
    });
    let shapes = use_memo(Same(boxes.clone()), |boxes| {
        boxes.iter().map(|&place| rectangle(place)).collect::<Vec<_>>()
    });
    let mut outlines = vec![String::new(); classes.len()];
    props
        .hours
        .iter()
        .zip(shapes.iter())
        .for_each(|(&class, shape)| outlines[usize::from(class)].push_str(shape));
    let hours = (0..24)
        .step_by(6)
        .map(|hour| text("end", LEFT - 6.0, ROW * f64::from(hour) + 9.0, &format!("{hour:02}:00")));
    let noons = boxes
        .iter()
        .enumerate()
        .filter(|(_, place)| place[1] == 12.0 * ROW)
        .step_by(if width < 560.0 { 3 } else { 1 });
    let days = noons.map(|(index, place)| {
        text(
            "middle",
            place[0] + place[2] / 2.0,
            24.0 * ROW + 14.0,
            &zone.date(first.plus(index as i64 * HOUR)).day().to_string(),
        )
    });
    let drawing: Html = classes
        .iter()
        .zip(outlines)
        .map(|(class, d)| path(class.0, d))
        .chain(hours)
        .chain(days)
        .collect();

    let name = move |index: usize| zone.label(first.plus(index as i64 * HOUR));
    let (located, outlined, read, tabled, title) = (
        boxes.clone(),
        boxes.clone(),
        props.hours.clone(),
        props.hours.clone(),
        props.title.clone(),
    );
    let holds = |place: &[f64; 4], (x, y): (f64, f64)| {
        (place[0]..=place[0] + place[2] + 1.0).contains(&x)
            && (place[1]..=place[1] + ROW).contains(&y)
    };
    let table = move |()| {
        Table::new(&title, &["Hour", "What set it"]).with(
            tabled
                .iter()
                .enumerate()
                .map(|(index, &class)| row![name(index), classes[usize::from(class)].1]),
        )
    };
    let legend: Vec<(&str, String)> =
        classes.iter().map(|&(class, label)| (class, label.to_owned())).collect();
    html! {
        <div ref={node}>
            <Frame
                title={props.title.clone()}
                {legend}
                size={(width, 24.0 * ROW + 20.0)}
                count={props.hours.len()}
                stride=1
                across=24
                on_pick={Some(props.on_pick.clone())}
                locate={Callback::from(move |point| located.iter().position(|place| holds(place, point)))}
                outline={Callback::from(move |index: usize| outlined[index])}
                readout={Callback::from(move |index: usize| format!("{} · {}", name(index), classes[usize::from(read[index])].1))}
                table={Callback::from(table)}
            >
                { drawing }
            </Frame>
        </div>
    }
}
