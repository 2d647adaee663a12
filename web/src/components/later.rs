//! Work that can wait until the answer is on screen.

use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::same::Same;

const SHOWING_MS: u32 = 40;

/// Runs `then` once the next frame has been painted, unless the handle is dropped before that
/// frame. The browser gets a moment to put the frame on screen, which may need the same core.
pub fn after_paint(then: impl FnOnce() + 'static) -> AnimationFrame {
    request_animation_frame(move |_| drop(Timeout::new(SHOWING_MS, then).forget()))
}

/// Shows `content` a moment after the rest of the page.
pub fn later(content: Html) -> Html {
    html! { <Later content={Same::new(content)} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    content: Same<Html>,
}

#[component]
fn Later(props: &Props) -> Html {
    let shown = use_state(Html::default);
    let setter = shown.setter();
    use_effect_with(props.content.clone(), move |content| {
        let content = Html::clone(content);
        let frame = after_paint(move || setter.set(content));
        move || drop(frame)
    });
    (*shown).clone()
}
