//! What the explainer's sections have in common.

use tieline_core::form::Settings;
use tieline_core::lttr::{Border, Product, Report, history};
use tieline_core::message::Choice;
use tieline_core::units::Mw;
use yew::prelude::*;

use crate::view::View;

/// The anchor is also the key of the title.
pub fn section(view: &View, anchor: &'static str, content: impl IntoIterator<Item = Html>) -> Html {
    html! {
        <section id={anchor} tabindex="-1">
            <h2>{ view.texts.get(anchor) }</h2>
            { for content }
        </section>
    }
}

/// Text beside a chart or a table where there is room, and above it elsewhere.
pub fn beside(text: impl IntoIterator<Item = Html>, figure: Html) -> Html {
    html! {
        <div class="beside">
            <div class="stack">{ for text }</div>
            <div class="panel">{ figure }</div>
        </div>
    }
}

pub fn report(settings: &Settings) -> Report {
    Report::of_settings(settings).expect("the explainer's own case, within its controls' limits")
}

pub fn border_name(view: &View, border: Border) -> String {
    view.texts.get(&format!("border.{border}"))
}

pub fn product_name(view: &View, product: Product) -> String {
    view.texts.get(&format!("product.{}", product.id()))
}

/// The most that a border carries, in local writing, and the address of its source.
pub struct Capacity {
    pub mw: String,
    pub source: String,
}

pub fn capacity(view: &View, border: Border, year: i32) -> Capacity {
    let sourced = history::capacity(border, year).expect("a capacity for the explainer's years");
    Capacity { mw: view.texts.mw(Mw(sourced.value)), source: sourced.address.to_owned() }
}
