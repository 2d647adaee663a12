//! What works anywhere in the window: pasting, dropping, and the keys for undo and redo.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

use crate::intake::{Intake, is_table};
use crate::route::{self, Route};
use crate::state::Action;

const NO_TABLE: &str =
    "The clipboard holds no table. Copy the cells with their headings, and paste again.";

/// The nearest element around the event's target that fits the selector.
fn around(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// An element with `data-input` stands for that input.
fn aimed(event: &Event, intake: Intake) -> Intake {
    let key = around(event, "[data-input]").and_then(|own| own.get_attribute("data-input"));
    let role = key.and_then(|key| intake.slot.kind().role(&key));
    intake.to(role)
}

fn paste(event: &Event, intake: Intake) {
    let Some(data) = event.dyn_ref().and_then(ClipboardEvent::clipboard_data) else { return };
    if around(event, "input[type=text]").is_some() {
        return;
    }
    event.prevent_default();
    // The focus may rest on an input by chance, so only its own box aims a paste.
    let intake = if around(event, "textarea").is_some() { aimed(event, intake) } else { intake };
    let text = data.get_data("text/plain").unwrap_or_default();
    let files = data.files().filter(|files| files.length() > 0);
    // A spreadsheet adds a picture of the cells, and a file manager the files' names.
    let is_picture = |file: web_sys::File| file.type_().starts_with("image/");
    let has_data_files =
        files.as_ref().and_then(|own| own.get(0)).is_some_and(|own| !is_picture(own));
    if !has_data_files && !is_table(&text) {
        return intake.dispatch.dispatch(Action::Notify(NO_TABLE.to_owned()));
    }
    route::go(intake.slot);
    if has_data_files { intake.files(files) } else { intake.paste(&text) }
}

fn drop_files(event: &Event, intake: Intake) {
    let data = event.dyn_ref().and_then(DragEvent::data_transfer);
    if let Some(files) = data.and_then(|data| data.files()).filter(|files| files.length() > 0) {
        event.prevent_default();
        route::go(intake.slot);
        aimed(event, intake).files(Some(files));
    }
}

/// Every field's text is in the history, so the keys are the page's own in fields too.
fn press(event: &Event, intake: Intake) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>() else { return };
    let is_command = (key.ctrl_key() || key.meta_key()) && !key.alt_key();
    if !is_command || Route::current().slot().is_none() || has_own_text(event) {
        return;
    }
    // On a Russian layout the letter differs, and the key's place decides.
    let letter = if key.key().is_ascii() { key.key() } else { key.code().replace("Key", "") };
    let action = match letter.to_lowercase().as_str() {
        "z" if key.shift_key() => Action::Redo(intake.slot),
        "z" => Action::Undo(intake.slot),
        "y" if key.ctrl_key() => Action::Redo(intake.slot),
        _ => return,
    };
    event.prevent_default();
    intake.dispatch.dispatch(action);
}

/// A table that is still being typed into a paste box is not in the case yet.
fn has_own_text(event: &Event) -> bool {
    around(event, "textarea:not(:placeholder-shown)").is_some()
}

#[hook]
pub fn use_gestures(intake: Intake) {
    let current = use_mut_ref(|| intake.clone());
    current.replace(intake);
    use_memo((), |()| {
        let listen = |name: &'static str, handle: fn(&Event, Intake)| {
            let (current, options) =
                (current.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&window(), name, options, move |event| {
                let intake = current.borrow().clone();
                handle(event, intake);
            })
        };
        [
            listen("paste", paste),
            listen("dragover", |event, _| event.prevent_default()),
            listen("drop", drop_files),
            listen("keydown", press),
        ]
    });
}
