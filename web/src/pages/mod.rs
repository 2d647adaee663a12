//! One module for each page.

mod area;
mod balance;
mod curtailment;
mod fee;
mod interpretations;
mod lttr;
mod public;

pub use interpretations::interpretations;
pub use public::{Public, public_view};
use tieline_core::case::Kind;
use yew::prelude::*;

use crate::components::{boxed, linked, tagged};
use crate::slot::Slot;

pub fn calculator(slot: Slot) -> Html {
    match slot.kind() {
        Kind::Fee => html! { <fee::Page /> },
        Kind::Lttr => html! { <lttr::Page /> },
        Kind::Balance => html! { <balance::Page /> },
        Kind::Curtailment => html! { <curtailment::Page /> },
        Kind::Area => html! { <area::Page /> },
    }
}

/// A page's heading and its introduction, which may have links.
fn head(title: &str, lead: &str) -> Html {
    boxed("head", [tagged("h1", "", title.into()), tagged("p", "lead", linked(lead))])
}

pub fn not_found() -> Html {
    head(
        "There is no such page",
        "The address may be mistyped. Start again from [the front page](#/).",
    )
}
