//! The shell: the state, the current page, and all that is around it.

mod frame;
mod gestures;
mod navigation;
mod notices;

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use crate::desk::DeskProvider;
use crate::intake::Intake;
use crate::reader::Reader;
use crate::route::Route;
use crate::same::Same;
use crate::slot::{BySlot, Slot};
use crate::state::State;
use crate::storage::Storage;
use crate::{host, pages};

const STORAGE_NOTICE: &str = "This browser’s storage is full or blocked, so your work will not survive a reload. Nothing on screen is \
     lost: use Save case to keep it.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub storage: Same<Storage>,
    pub restored: State,
}

#[hook]
fn use_storage(storage: Same<Storage>, state: UseReducerHandle<State>) {
    let (watched, dispatch) = (storage.clone(), state.dispatcher());
    use_memo((), |()| {
        EventListener::new(&window(), "tieline-stored", move |_| watched.refresh(&dispatch))
    });
    use_effect(move || storage.save(&state, &state.dispatcher()));
}

#[component]
pub fn App(props: &Props) -> Html {
    let state = use_reducer(|| props.restored.clone());
    let readers = use_memo((), |()| BySlot::from_fn(|slot| Same::new(Reader::new(slot))));
    let route = navigation::use_route(state.dispatcher());
    state.notation.adopt();
    use_storage(props.storage.clone(), state.clone());
    use_effect_with((), |()| host::started());

    // Data that is brought to a page without a calculator is for the fee.
    let slot = route.slot().unwrap_or(Slot::Fee);
    gestures::use_gestures(Intake {
        slot,
        work: state.histories[slot].present.clone(),
        reader: readers[slot].0.clone(),
        dispatch: state.dispatcher(),
        target: None,
    });
    let page = match &route {
        Route::Home => pages::home(),
        Route::Calculator(_) => html! {
            <DeskProvider
                key={format!("{} {}", slot.id(), state.notation)}
                history={Same(state.histories[slot].clone())}
                can_bring_back={state.cleared.is_some()}
                look={state.looks[slot].clone()}
                reader={readers[slot].clone()}
                dispatch={state.dispatcher()}
            >
                { pages::calculator(slot) }
            </DeskProvider>
        },
        Route::Shared(_) => Html::default(),
        Route::Interpretations => pages::interpretations(),
        Route::Glossary(_) => pages::glossary(),
        Route::NotFound => pages::not_found(),
    };
    html! {
        <>
            { frame::masthead(&route) }
            <main id="main" tabindex="-1">
                if state.storage_failed {
                    <p class="banner warn" role="status" data-testid="storage-notice">{ STORAGE_NOTICE }</p>
                }
                { page }
            </main>
            { frame::footer(&state) }
            <notices::Notices state={state.clone()} />
        </>
    }
}
