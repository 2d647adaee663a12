//! Follows the address: a new page gets its title and the focus, and an old one its scroll position.

use gloo::events::EventListener;
use gloo::utils::{document, window};
use tieline_core::case::link;
use yew::prelude::*;

use crate::host;
use crate::route::{self, Route};
use crate::slot::Slot;
use crate::state::{Action, Dispatch, Work};

fn open_shared(text: &str, dispatch: &Dispatch) {
    match link::decode(text) {
        Ok(case) => {
            let slot = Slot::of(&case);
            dispatch.dispatch(Action::replace(slot, Work::new(case)));
            route::replace(slot);
        }
        Err(problems) => {
            dispatch.dispatch(Action::Notify(problems.to_string()));
            route::replace(Slot::FiEe);
        }
    }
}

/// `previous` is None on the first page of a visit, which keeps the focus where the browser put it.
fn arrive(route: &Route, previous: Option<&Route>) {
    if host::restore_scroll() {
        if previous.is_some() {
            host::focus("main");
        }
        return;
    }
    if let Route::Glossary(term) = route
        && host::go_to(&format!("term-{term}"))
    {
        return;
    }
    match previous {
        Some(previous) if previous.title() == route.title() => _ = host::go_to("current-border"),
        Some(_) => {
            host::focus("main");
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        None => {}
    }
}

#[hook]
pub fn use_route(dispatch: Dispatch) -> Route {
    let (route, previous) = (use_state(Route::current), use_mut_ref(|| None::<Route>));
    let setter = route.setter();
    use_memo((), |()| {
        EventListener::new(&window(), "hashchange", move |_| setter.set(Route::current()))
    });
    use_effect_with((*route).clone(), move |route| {
        document().set_title(&format!("{} · Tieline", route.title()));
        let previous = previous.replace(Some(route.clone()));
        match route {
            Route::Shared(text) => open_shared(text, &dispatch),
            _ => arrive(route, previous.as_ref()),
        }
    });
    (*route).clone()
}
