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

use crate::components::head;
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

pub fn not_found() -> Html {
    head(
        "There is no such page",
        "The address may be mistyped. Start again from [the front page](#/).",
    )
}
