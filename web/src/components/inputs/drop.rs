//! The ways in for files: a button, and anything that they are dropped on.

use web_sys::{FileList, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::desk::{Desk, use_desk};
use crate::intake;

fn receive(desk: &Desk, files: Option<FileList>, target: Option<&'static str>) {
    let files: Vec<web_sys::File> = files
        .iter()
        .flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)))
        .collect();
    if !files.is_empty() {
        wasm_bindgen_futures::spawn_local(intake::receive(
            desk.slot,
            (*desk.work).clone(),
            files,
            target,
            desk.dispatch.clone(),
        ));
    }
}

/// Takes files that are dropped on an element. `target` is the input that the element stands for.
pub fn on_drop(desk: &Desk, target: Option<&'static str>) -> Callback<DragEvent> {
    let desk = desk.clone();
    Callback::from(move |event: DragEvent| {
        event.prevent_default();
        event.stop_propagation();
        receive(&desk, event.data_transfer().and_then(|transfer| transfer.files()), target);
    })
}

pub fn file_button(desk: &Desk, label: &str, id: &str, target: Option<&'static str>) -> Html {
    let (receiver, is_case) = (desk.clone(), id == "open-case");
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        receive(&receiver, input.files(), target);
        // So that the same file can be chosen again after it has been mended.
        input.set_value("");
    };
    let whose = target
        .and_then(|role| desk.slot.kind().role(role))
        .map(|role| format!("{label} for {}", role.label));
    html! {
        <label class="button">
            { label }
            <input
                type="file"
                class="unseen"
                id={id.to_owned()}
                aria-label={whose}
                multiple={!is_case}
                accept={is_case.then_some(".toml")}
                {onchange}
            />
        </label>
    }
}

#[component]
pub fn DropZone() -> Html {
    let (desk, hovering) = (use_desk(), use_state_eq(|| false));
    let hover = |now: bool| {
        let hovering = hovering.setter();
        Callback::from(move |_: DragEvent| hovering.set(now))
    };
    let (dropped, left, pasting) = (on_drop(&desk, None), hover(false), desk.clone());
    let ondrop = move |event: DragEvent| {
        left.emit(event.clone());
        dropped.emit(event);
    };
    let oninput = move |event: InputEvent| {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        // A table has several lines; anything shorter is still being typed.
        if area.value().trim().contains('\n') {
            intake::paste(
                pasting.slot,
                pasting.case(),
                &area.value(),
                None,
                None,
                &pasting.dispatch,
            );
            area.set_value("");
        }
    };
    html! {
        <div
            class={classes!("dropzone", hovering.then_some("hovering"))}
            data-testid="dropzone"
            ondragover={hover(true)}
            ondragleave={hover(false)}
            {ondrop}
        >
            <p>
                <strong>{ "Drop all your files here" }</strong>
                { ", as you got them. Each goes to the input it fits." }
            </p>
            <div class="actions">
                { file_button(&desk, "Choose files", "all-files", None) }
                <textarea
                    rows="1"
                    id="paste-any"
                    aria-label="Paste a table with headings"
                    placeholder="or paste a table"
                    spellcheck="false"
                    {oninput}
                />
            </div>
        </div>
    }
}
