//! The shell: the state, the current page, and all that is around it.

mod frame;
mod gestures;
mod navigation;
mod notices;

use gloo::events::EventListener;
use gloo::utils::window;
use tieline_site::{Hosting, Language};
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

const STORAGE_NOTICE: &str = "This browser’s storage is full or blocked, so your work will not \
    survive a reload. Nothing on screen is lost: use Save case to keep it.";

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
    use_effect(move || storage.save(&state.dispatcher()));
}

#[component]
pub fn App(props: &Props) -> Html {
    let state = use_reducer(|| props.restored.clone());
    let readers = use_memo((), |()| BySlot::from_fn(|slot| Same::new(Reader::new(slot))));
    // Effects run in this order, and a link's target wins over the place where the reader was.
    use_effect_with((), |()| host::drawn());
    let route = navigation::use_route(state.dispatcher());
    state.notation.adopt();
    use_storage(props.storage.clone(), state.clone());

    // Data that is brought to a page without a calculator is for the fee.
    let slot = route.slot().unwrap_or(Slot::Fee);
    gestures::use_gestures(Intake {
        slot,
        work: state.histories[slot].present.clone(),
        reader: readers[slot].0.clone(),
        dispatch: state.dispatcher(),
        target: None,
    });
    let notices = html! { <notices::Notices state={state.clone()} /> };
    let page = match &*route {
        Route::Public(location) => {
            // A page's own file must stay as it was first shown, and the controls are in English.
            let is_app = !matches!(host::hosting(), Hosting::Folder(_));
            let has_actions = is_app && location.language == Language::English;
            let actions = if has_actions { frame::actions(&state) } else { Html::default() };
            let location = location.clone();
            return html! {
                <><pages::Public arrival={route.clone()} {location} {actions} />{ notices }</>
            };
        }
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
        Route::Shared { .. } => Html::default(),
        Route::Interpretations => pages::interpretations(),
        Route::NotFound => pages::not_found(),
    };
    let framed = html! {
        <>
            { frame::masthead(&route) }
            <main id="main" tabindex="-1">
                if state.storage_failed {
                    <p class="banner warn" role="status" data-testid="storage-notice">
                        { STORAGE_NOTICE }
                    </p>
                }
                { page }
            </main>
            { frame::footer(&state) }
        </>
    };
    html! { <>{ framed }{ notices }</> }
}
