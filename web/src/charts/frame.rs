//! What every chart has around its drawing: a title, a legend, a cursor with a readout, and a
//! table.

use gloo::events::EventListener;
use tieline_core::table::Table;
use web_sys::Element;
use yew::prelude::*;

use super::geometry::{Pixel, Rectangle};
use super::scale::Px;
use crate::components::{Fold, table};

/// The width of an element, so that text is drawn at its real size.
#[hook]
pub fn use_width(node: NodeRef) -> f64 {
    let width = use_state_eq(|| 640);
    let setter = width.setter();
    use_effect_with((), move |()| {
        let measure = move || {
            let width = node.cast::<Element>().map_or(0, |element| element.client_width());
            if width > 0 {
                setter.set(width);
            }
        };
        measure();
        let listener = EventListener::new(&gloo::utils::window(), "resize", move |_| measure());
        move || drop(listener)
    });
    f64::from(*width)
}

pub fn path(class: &'static str, d: String) -> Html {
    html! { <path {class} {d} /> }
}

pub fn text(class: &'static str, x: f64, y: f64, content: &str) -> Html {
    html! { <text {class} x={Px(x).to_string()} y={Px(y).to_string()}>{ content }</text> }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: String,
    /// Each entry's class and label.
    pub legend: Vec<(&'static str, String)>,
    pub width: f64,
    pub height: f64,
    /// How many things the cursor can be on, and how far the up and down keys move it.
    pub count: usize,
    pub stride: usize,
    /// How far the left and right keys move it.
    #[prop_or(1)]
    pub across: usize,
    pub locate: Callback<Pixel, Option<usize>>,
    pub outline: Callback<usize, Rectangle>,
    pub readout: Callback<usize, String>,
    pub table: Callback<(), Table>,
    pub on_pick: Option<Callback<usize>>,
    pub children: Html,
}

#[derive(PartialEq, Properties)]
struct TableProps {
    make: Callback<(), Table>,
}

/// Only made once its fold is open.
#[component]
fn TableBehind(props: &TableProps) -> Html {
    table(props.make.emit(()))
}

#[component]
pub fn Frame(props: &Props) -> Html {
    let (cursor, node) = (use_state_eq(|| None::<usize>), use_node_ref());
    let at = cursor.filter(|&index| index < props.count);
    let (width, height) = (props.width, props.height);
    let (locate, area) = (props.locate.clone(), node.clone());
    let under = Callback::from(move |event: MouseEvent| {
        let bounds = area.cast::<Element>()?.get_bounding_client_rect();
        let scale = width / bounds.width();
        locate.emit(Pixel {
            x: (f64::from(event.client_x()) - bounds.left()) * scale,
            y: (f64::from(event.client_y()) - bounds.top()) * scale,
        })
    });
    let (pointed, moved, pick) = (under.clone(), cursor.setter(), props.on_pick.clone());
    let onmousemove = move |event: MouseEvent| moved.set(pointed.emit(event));
    let onclick = move |event: MouseEvent| {
        if let (Some(pick), Some(index)) = (&pick, under.emit(event)) {
            pick.emit(index);
        }
    };
    let (keyed, pick, last, stride) =
        (cursor.setter(), props.on_pick.clone(), props.count.saturating_sub(1), props.stride);
    let across = props.across;
    let onkeydown = move |event: KeyboardEvent| {
        let from = at.unwrap_or(0);
        let to = match event.key().as_str() {
            "ArrowRight" => from + across,
            "ArrowLeft" => from.saturating_sub(across),
            "ArrowDown" => from + stride,
            "ArrowUp" => from.saturating_sub(stride),
            "Home" => 0,
            "End" => last,
            "Enter" => return pick.iter().for_each(|pick| pick.emit(from)),
            _ => return,
        };
        event.prevent_default();
        keyed.set(Some(to.min(last)));
    };
    let (focused, left) = (cursor.setter(), cursor.setter());
    let help = format!(
        "Point, or focus and use the arrow keys, for the figures.{}",
        if props.on_pick.is_some() { " Click or Enter opens one." } else { "" }
    );
    let legend = props.legend.iter().map(
        |(class, label)| html! { <li><span class={classes!("swatch", *class)} />{ label }</li> },
    );
    let outline = at.map(|index| path("cursor", props.outline.emit(index).outline()));
    html! {
        <figure class="chart">
            <figcaption>{ &props.title }</figcaption>
            <ul class="legend">{ for legend }</ul>
            <div
                ref={node}
                class="drawing"
                tabindex="0"
                role="application"
                aria-roledescription="chart"
                aria-label={props.title.clone()}
                onfocus={move |_| focused.set(at.or(Some(0)))}
                onmouseleave={move |_| left.set(None)}
                {onmousemove}
                {onclick}
                {onkeydown}
            >
                <svg viewBox={format!("0 0 {} {}", Px(width), Px(height))} aria-hidden="true">
                    { props.children.clone() }
                    { outline.unwrap_or_default() }
                </svg>
            </div>
            <p class={classes!("readout", at.is_none().then_some("hint"))} aria-live="polite">
                { at.map_or(help, |index| props.readout.emit(index)) }
            </p>
            <Fold title="Show as a table"><TableBehind make={props.table.clone()} /></Fold>
        </figure>
    }
}
