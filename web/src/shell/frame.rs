//! The top and the bottom of the pages that are not public.

use tieline_core::message::Choice;
use tieline_core::notation::Notation;
use tieline_site::Location;
use yew::prelude::*;

use crate::components::{button, chooser};
use crate::host;
use crate::pages::public_view;
use crate::route::Route;
use crate::slot::Slot;
use crate::state::{Action, State};

pub fn masthead(route: &Route) -> Html {
    let current = match route {
        Route::Calculator(Slot::FiEe | Slot::EeLv) => "rights",
        Route::Calculator(slot) => slot.id(),
        Route::Interpretations => "interpretations",
        _ => "",
    };
    let onclick = |_| _ = host::go_to("main");
    let skip = html! { <button class="skip" {onclick}>{ "Skip to the content" }</button> };
    tieline_site::masthead(&public_view(Location::default(), None), current, skip)
}

fn notation(state: &UseReducerHandle<State>) -> Html {
    let options = Notation::OPTIONS.iter().map(|&(id, label)| (id.into(), label.into())).collect();
    let dispatch = state.dispatcher();
    let choose = Callback::from(move |id: String| {
        host::set_notation(&id);
        dispatch.dispatch(Action::SetNotation(Notation::from_id(&id).unwrap_or_default()));
    });
    chooser("notation", "Numbers and CSV", options, state.notation.index(), choose)
}

/// The footer's controls.
pub fn actions(state: &UseReducerHandle<State>) -> Html {
    let dispatch = state.dispatcher();
    let clear = Callback::from(move |_| dispatch.dispatch(Action::ClearAll));
    html! { <>{ notation(state) }{ button("Clear all work from this browser", clear) }</> }
}

pub fn footer(state: &UseReducerHandle<State>) -> Html {
    tieline_site::footer(&public_view(Location::default(), None), actions(state))
}
