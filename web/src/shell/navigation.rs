//! Follows the address: a new page gets its title and the focus, and an old one its scroll
//! position.

use gloo::events::EventListener;
use gloo::utils::{document, document_element, window};
use tieline_core::case::link;
use tieline_core::message::Problems;
use tieline_site::{Hosting, Language, Location};
use yew::prelude::*;

use crate::route::{self, Route};
use crate::same::Same;
use crate::slot::Slot;
use crate::state::{Action, Dispatch, Work};
use crate::{host, pages};

fn shared_work(case: &str, baseline: Option<&str>) -> Result<Work, Problems> {
    let mut work = Work::new(link::decode(case)?);
    if let Some(baseline) = baseline {
        work.baseline = link::decode(baseline)?.settings;
    }
    Ok(work)
}

fn open_shared(work: Result<Work, Problems>, dispatch: &Dispatch) {
    match work {
        Ok(work) => {
            let slot = Slot::of(&work.case);
            dispatch.dispatch(Action::replace(slot, work));
            route::replace(slot);
        }
        Err(problems) => {
            dispatch.dispatch(Action::Notify(problems.to_string()));
            route::replace(Slot::FiEe);
        }
    }
}

fn name_document(route: &Route) {
    let (title, language) = match route {
        Route::Public(here) => (pages::public_view(here.clone(), None).title(), here.language),
        _ => (format!("{} · Tieline", route.title().unwrap_or("Opening")), Language::English),
    };
    document().set_title(&title);
    let _ = document_element().set_attribute("lang", language.code());
}

/// Says whether there is such a part. A page's own file was shown before the wasm came, and its
/// reader may have moved on from where the browser put them.
fn show_part(here: &Location, is_first_page: bool) -> bool {
    let was_shown = is_first_page && matches!(host::hosting(), Hosting::Folder(_));
    if was_shown && here.query.is_empty() {
        return true;
    }
    host::go_to(&here.anchor)
}

/// `previous` is None on the first page of a visit, which keeps the focus where the browser put it.
fn arrive(route: &Route, previous: Option<&Route>) {
    if host::restore_scroll() {
        if previous.is_some() {
            host::focus("main");
        }
        return;
    }
    if let Route::Public(here) = route
        && show_part(here, previous.is_none())
    {
        return;
    }
    match previous {
        Some(Route::Shared { .. }) => _ = host::go_to("result"),
        Some(previous) if route.slot().is_some() && previous.title() == route.title() => {
            host::go_to("current-border");
        }
        Some(_) => {
            host::focus("main");
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        None => {}
    }
}

/// Each arrival is a new value, also at an address that was the route before.
#[hook]
pub fn use_route(dispatch: Dispatch) -> Same<Route> {
    let route = use_state(|| Same::new(Route::current()));
    let previous = use_mut_ref(|| None::<Same<Route>>);
    let setter = route.setter();
    use_memo((), |()| {
        EventListener::new(&window(), "hashchange", move |_| {
            setter.set(Same::new(Route::current()))
        })
    });
    use_effect_with((*route).clone(), move |route| {
        name_document(route);
        let previous = previous.replace(Some(route.clone()));
        match &**route {
            Route::Shared { case, baseline } => {
                open_shared(shared_work(case, baseline.as_deref()), &dispatch);
            }
            route => arrive(route, previous.as_deref()),
        }
    });
    (*route).clone()
}
