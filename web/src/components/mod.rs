//! The parts that every calculator's page is built from.

mod answer;
mod checklist;
mod data;
mod entry;
mod exports;
mod fields;
mod fold;
mod history;
mod later;
mod notes;
mod print;
mod problems;
mod start;
mod table;
mod workbench;

pub use answer::{Figure, headline};
pub use exports::file_name;
pub use fields::{Rows, chooser, field, field_id, flag, labelled, select};
pub use fold::Fold;
pub use later::later;
pub use table::{DataTable, steps, table};
pub use tieline_site::markup::{boxed, linked, tagged};
pub use workbench::{Workbench, baseline};
use yew::prelude::*;

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {onclick}>{ label }</button> }
}

/// A button that shows whether it is switched on.
pub fn toggle(label: &str, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="chip" aria-pressed={pressed.to_string()} {onclick}>{ label }</button> }
}

pub fn hint(text: &str) -> Html {
    tagged("p", "hint", text.into())
}

pub fn paragraph(text: &str) -> Html {
    tagged("p", "", text.into())
}

/// A titled part of the results or the inputs.
pub fn section(title: &str, content: impl IntoIterator<Item = Html>) -> Html {
    tagged(
        "section",
        "panel",
        std::iter::once(tagged("h2", "", title.into())).chain(content).collect(),
    )
}

/// A part that opens on demand, or by itself when a key that starts with one of `keys` has a problem.
pub fn fold(
    title: &str,
    keys: &'static [&'static str],
    content: impl IntoIterator<Item = Html>,
) -> Html {
    html! { <Fold title={title.to_owned()} {keys}>{ content.into_iter().collect::<Html>() }</Fold> }
}
