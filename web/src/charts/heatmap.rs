//! A day-by-hour map in which each hour has one of a few classes.

use std::rc::Rc;

use tieline_core::row;
use tieline_core::table::Table;
use tieline_core::time::{HOUR, Instant, Zone};
use yew::prelude::*;

use super::frame::{Frame, path, text, use_width};
use super::geometry::{Pixel, Rectangle};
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

fn start_of(index: usize, first: Instant) -> Instant {
    first.plus(index as i64 * HOUR)
}

/// Each hour's box, with days across and the clock's hours down. Autumn's repeated hour shares one
/// box.
fn boxes(first: Instant, zone: Zone, count: usize, width: f64) -> Vec<Rectangle> {
    let on_the_clock = |index: usize| {
        let wall = Instant(zone.wall(start_of(index, first)));
        (Zone::UTC.date(wall), Zone::UTC.hour(wall))
    };
    let cells: Vec<_> = (0..count).map(on_the_clock).collect();
    let (first_day, _) = cells[0];
    let (last_day, _) = cells[count - 1];
    let day_width = (width - LEFT) / f64::from(last_day.days_since(first_day) + 1);
    let place = |index: usize| {
        let (day, hour) = cells[index];
        let is_repeat = index > 0 && cells[index - 1] == cells[index];
        let is_shared = is_repeat || cells.get(index + 1) == Some(&cells[index]);
        let column = f64::from(day.days_since(first_day)) + if is_repeat { 0.5 } else { 0.0 };
        Rectangle {
            x: LEFT + day_width * column,
            y: ROW * f64::from(hour),
            width: day_width / if is_shared { 2.0 } else { 1.0 } - 1.0,
            height: ROW - 1.0,
        }
    };
    (0..count).map(place).collect()
}

/// The gaps to the right of a box and below it count as its own.
fn holds(place: &Rectangle, pixel: Pixel) -> bool {
    (place.x..=place.x + place.width + 1.0).contains(&pixel.x)
        && (place.y..=place.y + ROW).contains(&pixel.y)
}

/// One path for each class, then the hours down the side and the days along the bottom.
fn drawing(props: &Props, boxes: &[Rectangle], shapes: &[String], width: f64) -> Html {
    let mut outlines = vec![String::new(); props.classes.len()];
    for (&class, shape) in props.hours.iter().zip(shapes) {
        outlines[usize::from(class)].push_str(shape);
    }
    let mut parts = Vec::new();
    for (&(style, _), outline) in props.classes.iter().zip(outlines) {
        parts.push(path(style, outline));
    }
    for hour in (0..24).step_by(6) {
        parts.push(text("end", LEFT - 6.0, ROW * f64::from(hour) + 9.0, &format!("{hour:02}:00")));
    }
    let noons = boxes.iter().enumerate().filter(|(_, place)| place.y == 12.0 * ROW);
    for (index, noon) in noons.step_by(if width < 560.0 { 3 } else { 1 }) {
        let day = props.zone.date(start_of(index, props.first)).day().to_string();
        parts.push(text("middle", noon.x + noon.width / 2.0, 24.0 * ROW + 14.0, &day));
    }
    parts.into_iter().collect()
}

#[component]
pub fn Heatmap(props: &Props) -> Html {
    let node = use_node_ref();
    let width = use_width(node.clone());
    let (first, zone, classes) = (props.first, props.zone, props.classes);
    let boxes = use_memo((first, props.hours.len(), width as i32), |&(_, count, _)| {
        boxes(first, zone, count, width)
    });
    let shapes = use_memo(Same(boxes.clone()), |boxes| {
        boxes.iter().map(|place| place.outline()).collect::<Vec<_>>()
    });
    let drawing = drawing(props, &boxes, &shapes, width);

    let name = move |index: usize| zone.label(start_of(index, first));
    let label = move |class: u8| {
        let (_, label) = classes[usize::from(class)];
        label
    };
    let locate = {
        let boxes = boxes.clone();
        move |pixel: Pixel| boxes.iter().position(|place| holds(place, pixel))
    };
    let readout = {
        let hours = props.hours.clone();
        move |index: usize| format!("{} · {}", name(index), label(hours[index]))
    };
    let table = {
        let (hours, title) = (props.hours.clone(), props.title.clone());
        move |()| {
            let rows =
                hours.iter().enumerate().map(|(index, &class)| row![name(index), label(class)]);
            Table::new(&title, &["Hour", "What set it"]).with(rows)
        }
    };
    let legend: Vec<(&str, String)> =
        classes.iter().map(|&(class, label)| (class, label.to_owned())).collect();
    html! {
        <div ref={node}>
            <Frame
                title={props.title.clone()}
                {legend}
                {width}
                height={24.0 * ROW + 20.0}
                count={props.hours.len()}
                stride=1
                across=24
                on_pick={Some(props.on_pick.clone())}
                locate={Callback::from(locate)}
                outline={Callback::from(move |index: usize| boxes[index])}
                readout={Callback::from(readout)}
                table={Callback::from(table)}
            >
                { drawing }
            </Frame>
        </div>
    }
}
