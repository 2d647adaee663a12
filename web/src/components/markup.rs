//! Small pieces of markup that the calculators share.

use tieline_site::markup::{boxed, linked, tagged};
use yew::prelude::*;

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {onclick}>{ label }</button> }
}

/// A button that shows whether it is switched on.
pub fn toggle(label: &str, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="chip" aria-pressed={pressed.to_string()} {onclick}>
            { label }
        </button>
    }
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

/// A page's heading and its introduction, which may have links.
pub fn head(title: &str, lead: &str) -> Html {
    boxed("head", [tagged("h1", "", title.into()), tagged("p", "lead", linked(lead))])
}

/// The id of the control for a case's key.
pub fn field_id(key: &str) -> String {
    format!("field-{key}")
}
