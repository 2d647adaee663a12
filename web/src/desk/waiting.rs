//! Buttons that need the finished result wait for it, so that an early press is not lost.

use yew::prelude::*;

use super::{Desk, use_desk};

const NO_RESULT: &str = "The latest change left no result to take away. Mend it, and try again.";

/// A button's handler that runs `action` once every input has been read and there is a result.
#[hook]
pub fn use_when_read(action: impl FnOnce(&Desk) + 'static) -> Callback<MouseEvent> {
    let (desk, pressed) = (use_desk(), use_state_eq(|| false));
    let (is_due, setter) = (*pressed && !desk.busy, pressed.setter());
    use_effect_with(is_due, move |&is_due| {
        if !is_due {
            return;
        }
        setter.set(false);
        if desk.report().is_some() { action(&desk) } else { desk.notify(NO_RESULT) }
    });
    Callback::from(move |_| pressed.set(true))
}
