//! The shell: navigation, notices and the current page.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use tieline_core::VERSION;
use tieline_core::case::link;
use yew::prelude::*;

use crate::components::button;
use crate::desk::{DeskProvider, Same};
use crate::route::{self, Route};
use crate::slot::Slot;
use crate::state::{Action, Dispatch, State};
use crate::{host, pages, storage};

const STORAGE_NOTICE: &str = "This browser’s storage is full or blocked, so your work will not survive a reload. Nothing on screen is \
     lost: use Save case to keep it.";
const NAVIGATION: [(Slot, &str); 5] = [
    (Slot::Fee, "Service fee"),
    (Slot::FiEe, "Transmission rights"),
    (Slot::Balance, "Balance"),
    (Slot::Curtailment, "Limitations"),
    (Slot::Area, "Latvian areas"),
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub restored: State,
}

fn open_shared(text: &str, dispatch: &Dispatch) {
    match link::decode(text) {
        Ok(case) => {
            let slot = Slot::of(&case);
            dispatch.dispatch(Action::Replace(
                slot,
                case,
                "The shared scenario replaced the one on this page.",
            ));
            route::replace(slot);
        }
        Err(problems) => {
            dispatch.dispatch(Action::Notify(Some(problems.to_string())));
            route::replace(Slot::FiEe);
        }
    }
}

/// The current route. A new page gets its title, and the focus at its top.
#[hook]
fn use_route(dispatch: Dispatch) -> Route {
    let (route, previous) = (use_state(Route::current), use_mut_ref(|| None::<Route>));
    let setter = route.setter();
    use_memo((), |()| {
        EventListener::new(&window(), "hashchange", move |_| setter.set(Route::current()))
    });
    use_effect_with((*route).clone(), move |route| {
        document().set_title(&format!("{} · Tieline", route.title()));
        match (route, previous.replace(Some(route.clone()))) {
            (Route::Shared(text), _) => open_shared(text, &dispatch),
            (Route::Glossary(term), _) if host::go_to(&format!("term-{term}")) => {}
            (_, Some(before)) if before.title() != route.title() => {
                host::go_to("main");
                window().scroll_to_with_x_and_y(0.0, 0.0);
            }
            (_, Some(_)) => _ = host::go_to("current-border"),
            _ => {}
        }
    });
    (*route).clone()
}

fn notices(state: &UseReducerHandle<State>, update_ready: bool) -> Html {
    let act = |action: fn() -> Action| {
        let dispatch = state.dispatcher();
        Callback::from(move |_| dispatch.dispatch(action()))
    };
    html! {
        <div class="toasts" role="status">
            if let Some((done, count)) = &state.progress {
                <p class="toast">
                    <progress aria-label="Reading files" />
                    { format!("Reading file {} of {count}…", done + 1) }
                </p>
            }
            if let Some(notice) = &state.notice {
                <p class="toast" data-testid="notice">
                    <span>{ &notice.text }</span>
                    if notice.undo.is_some() { { button("Undo", act(|| Action::Undo)) } }
                    { button("Dismiss", act(|| Action::Notify(None))) }
                </p>
            }
            if update_ready {
                <p class="toast">
                    <span>{ "A new version is ready." }</span>
                    { button("Reload", Callback::from(|_| host::apply_update())) }
                </p>
            }
        </div>
    }
}

#[component]
pub fn App(props: &Props) -> Html {
    let state = use_reducer(|| props.restored.clone());
    let (route, update_ready) = (use_route(state.dispatcher()), use_state(|| false));
    let setter = update_ready.setter();
    use_memo((), |()| {
        // A file dropped beside a drop zone must not replace the page.
        let ignore = |event: &'static str| {
            EventListener::new_with_options(
                &window(),
                event,
                EventListenerOptions::enable_prevent_default(),
                web_sys::Event::prevent_default,
            )
        };
        [
            ignore("dragover"),
            ignore("drop"),
            EventListener::new(&window(), "tieline-update", move |_| setter.set(true)),
        ]
    });
    use_effect_with((), |()| host::started());
    let current = state.clone();
    use_effect(move || storage::save(&current, &current.dispatcher()));

    let dispatch = state.dispatcher();
    let clear = Callback::from(move |_| {
        if window()
            .confirm_with_message("Clear the work on every page from this browser? Saved case files are not affected.")
            .unwrap_or(false)
        {
            wasm_bindgen_futures::spawn_local(storage::clear(dispatch.clone()));
        }
    });
    let page = match &route {
        Route::Home => pages::home(),
        Route::Calculator(slot) => html! {
            <DeskProvider
                key={slot.id()}
                slot={*slot}
                work={Same(state.work[*slot as usize].clone())}
                dispatch={state.dispatcher()}
            >
                { pages::calculator(*slot) }
            </DeskProvider>
        },
        Route::Shared(_) => Html::default(),
        Route::Interpretations => pages::interpretations(),
        Route::Glossary(_) => pages::glossary(),
        Route::NotFound => pages::not_found(),
    };
    let link = |href: String, label: &'static str, current: bool| {
        html! { <a {href} aria-current={current.then_some("page")}>{ label }</a> }
    };
    let calculators = NAVIGATION.map(|(slot, label)| {
        link(
            route::href(slot),
            label,
            matches!(route, Route::Calculator(own) if own.kind() == slot.kind()),
        )
    });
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
                    { link("#/interpretations".into(), "Interpretations", route == Route::Interpretations) }
                </nav>
            </header>
            <main id="main" tabindex="-1">
                if state.storage_failed {
                    <p class="banner warn" role="status" data-testid="storage-notice">{ STORAGE_NOTICE }</p>
                }
                { page }
            </main>
            <footer>
                <p>
                    { format!("Tieline {VERSION}. Nothing you enter leaves this browser. Not affiliated with Fingrid, Nord Pool or any system operator. Rouble rates: European Central Bank.") }
                </p>
                <p class="actions">
                    <a href="#/glossary">{ "Glossary" }</a>
                    { button("Clear all work from this browser", clear) }
                </p>
            </footer>
            { notices(&state, *update_ready) }
        </>
    }
}
