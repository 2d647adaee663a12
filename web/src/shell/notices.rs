//! Passing messages, in a corner of the window.

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use crate::components::button;
use crate::host;
use crate::state::{Action, Progress, State};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub state: UseReducerHandle<State>,
}

#[component]
pub fn Notices(props: &Props) -> Html {
    let (state, update_ready) = (&props.state, use_state(|| false));
    let setter = update_ready.setter();
    use_memo((), |()| EventListener::new(&window(), "tieline-update", move |_| setter.set(true)));
    let act = |action: fn() -> Action| {
        let dispatch = state.dispatcher();
        Callback::from(move |_| dispatch.dispatch(action()))
    };
    html! {
        <div class="toasts" role="status">
            if let Some(Progress { done, count }) = state.progress {
                <p class="toast">
                    <progress aria-label="Reading files" />
                    { format!("Reading file {} of {count}…", done + 1) }
                </p>
            }
            if let Some(notice) = &state.notice {
                <p class="toast" data-testid="notice">
                    <span>{ notice }</span>
                    { button("Dismiss", act(|| Action::Dismiss)) }
                </p>
            } else if state.cleared.is_some() {
                <p class="toast" data-testid="notice">
                    <span>{ "All work was cleared from this browser. It is gone once you dismiss \
                        this or leave." }</span>
                    { button("Bring it back", act(|| Action::BringBack)) }
                    { button("Dismiss", act(|| Action::Dismiss)) }
                </p>
            }
            if *update_ready {
                <p class="toast">
                    <span>{ "A new version is ready." }</span>
                    { button("Reload", Callback::from(|_| host::apply_update())) }
                </p>
            }
        </div>
    }
}
