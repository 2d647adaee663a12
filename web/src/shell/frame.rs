//! The top and the bottom of every page.

use tieline_core::VERSION;
use tieline_core::message::Choice;
use tieline_core::notation::Notation;
use yew::prelude::*;

use crate::components::{button, chooser};
use crate::host;
use crate::route::{self, Route};
use crate::slot::Slot;
use crate::state::{Action, State};

const NAVIGATION: [(Slot, &str); 5] = [
    (Slot::Fee, "Service fee"),
    (Slot::FiEe, "Transmission rights"),
    (Slot::Balance, "Balance"),
    (Slot::Curtailment, "Limitations"),
    (Slot::Area, "Latvian areas"),
];
const SMALL_PRINT: &str = "Nothing you enter leaves this browser. Not affiliated with Fingrid, Nord Pool or any system \
     operator. Rouble rates: European Central Bank.";

fn link(href: String, label: &'static str, is_current: bool) -> Html {
    html! { <a {href} aria-current={is_current.then_some("page")}>{ label }</a> }
}

pub fn masthead(route: &Route) -> Html {
    let kind = route.slot().map(Slot::kind);
    let calculators =
        NAVIGATION.map(|(slot, label)| link(route::href(slot), label, kind == Some(slot.kind())));
    html! {
        <>
            <button class="skip" onclick={|_| _ = host::go_to("main")}>{ "Skip to the content" }</button>
            <header class="masthead">
                <a class="brand" href="#/">
                    <svg viewBox="0 0 32 32" aria-hidden="true">
                        <path d="M7 22C14 22 18 10 25 10" />
                        <circle cx="7" cy="22" r="4" />
                        <circle cx="25" cy="10" r="4" />
                    </svg>
                    { "Tieline" }
                </a>
                <nav aria-label="Pages">
                    { for calculators }
                    { link("#/interpretations".into(), "Interpretations", *route == Route::Interpretations) }
                </nav>
            </header>
        </>
    }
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

pub fn footer(state: &UseReducerHandle<State>) -> Html {
    let dispatch = state.dispatcher();
    let clear = Callback::from(move |_| dispatch.dispatch(Action::ClearAll));
    html! {
        <footer>
            <p>{ format!("Tieline {VERSION}. {SMALL_PRINT}") }</p>
            <div class="actions">
                <a href="#/glossary">{ "Glossary" }</a>
                { notation(state) }
                { button("Clear all work from this browser", clear) }
            </div>
        </footer>
    }
}
