//! The ways back: Undo and Redo, which stay in view, and the list of earlier cases.

use std::rc::Rc;

use yew::prelude::*;

use super::{Fold, boxed, hint, paragraph};
use crate::desk::Desk;
use crate::state::{Action, Work, telling};

/// It is never `disabled`, which would drop the focus at the last step.
fn step_button(
    label: &'static str,
    keys: &'static str,
    can: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button
            type="button"
            title={keys.replace("Control", "Ctrl")}
            aria-keyshortcuts={keys}
            aria-disabled={(!can).then_some("true")}
            {onclick}
        >
            { label }
        </button>
    }
}

/// `ticker` is the answer in a few words.
pub fn bar(desk: &Desk, ticker: &str) -> Html {
    let (slot, history) = (desk.slot, &desk.history);
    let last = match (history.future.last(), history.past.last()) {
        (Some(next), _) => format!("Taken back: {}", telling::step(slot, &history.present, next)),
        (None, Some(before)) => telling::step(slot, before, &history.present),
        (None, None) => String::new(),
    };
    let can_redo = !history.future.is_empty();
    let can_undo = !history.past.is_empty() || desk.can_bring_back;
    html! {
        <div class="bar" role="group" aria-label="History and result">
            { step_button("Undo", "Control+Z", can_undo, desk.acting(Action::Undo)) }
            { step_button("Redo", "Control+Shift+Z", can_redo, desk.acting(Action::Redo)) }
            <p class="last" data-testid="last-step">{ last }</p>
            <p class="ticker" role="status" data-testid="ticker">{ ticker }</p>
        </div>
    }
}

pub fn earlier_cases(desk: &Desk) -> Html {
    let one = |work: &Rc<Work>| {
        let (summary, work) = (telling::case(&work.case), work.clone());
        let onclick = desk.acting(move |slot| Action::replace(slot, Work::clone(&work)));
        let open = html! {
            <button type="button" aria-label={format!("Reopen {summary}")} {onclick}>
                { "Reopen" }
            </button>
        };
        boxed("earlier", [paragraph(&summary), open])
    };
    let cases: Vec<Html> = desk.history.earlier_cases().map(one).collect();
    if cases.is_empty() {
        return Html::default();
    }
    html! {
        <div class="shelf">
            <Fold title={format!("Earlier cases ({})", cases.len())}>
                { hint("Work that something else took the place of, newest first. It is kept in \
                    this browser.") }
                { for cases }
            </Fold>
        </div>
    }
}
