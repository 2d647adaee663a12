//! The controls that take data in: file buttons, paste boxes, and the zone that has both.
//! Pasting and dropping themselves work anywhere: see `shell::gestures`.

use tieline_core::read::Role;
use web_sys::{FileList, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::desk::{Desk, use_desk};
use crate::intake::is_table;

fn on_files(take: impl Fn(Option<FileList>) + 'static) -> Callback<Event> {
    Callback::from(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        take(input.files());
        // So that the same file can be chosen again after it has been mended.
        input.set_value("");
    })
}

/// It names no file types, since phones then grey out every file of a type that they do not know.
pub fn open_case_button(desk: &Desk) -> Html {
    let intake = desk.intake();
    let onchange = on_files(move |files| intake.clone().case(files));
    html! {
        <label class="button">
            { "Open case" }
            <input type="file" class="unseen" id="open-case" {onchange} />
        </label>
    }
}

pub fn add_file_button(desk: &Desk, role: &'static Role) -> Html {
    let intake = desk.intake().to(Some(role));
    html! {
        <label class="button">
            { "Add file" }
            <input
                type="file"
                class="unseen"
                id={format!("file-{}", role.key)}
                aria-label={format!("Add file for {}", role.label)}
                multiple=true
                onchange={on_files(move |files| intake.clone().files(files))}
            />
        </label>
    }
}

fn is_keystroke(event: &InputEvent) -> bool {
    let kind = event.input_type();
    kind == "insertLineBreak"
        || kind.starts_with("delete")
        || event.data().is_some_and(|text| text.chars().count() == 1)
}

/// For touch screens, which paste only into a box, and for a table that is typed. That is taken
/// when the box is left.
pub fn paste_box(desk: &Desk, target: Option<&'static Role>, placeholder: &'static str) -> Html {
    let intake = desk.intake().to(target);
    let take = Callback::from(move |area: HtmlTextAreaElement| {
        let text = area.value();
        if is_table(&text) {
            area.set_value("");
            intake.clone().paste(&text);
        }
    });
    let onchange = take.reform(|event: Event| event.target_unchecked_into());
    let oninput = take.filter_reform(|event: InputEvent| {
        (!is_keystroke(&event)).then(|| event.target_unchecked_into())
    });
    let oninput = Callback::from(move |event| _ = oninput.emit(event));
    html! {
        <textarea
            rows="1"
            id={target.map_or("paste-any".to_owned(), |role| format!("text-{}", role.key))}
            aria-label={
                format!("Paste {}", target.map_or("a table with headings", |role| role.label))
            }
            spellcheck="false"
            {placeholder}
            {onchange}
            {oninput}
        />
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Bringing data is the next step.
    #[prop_or_default]
    pub large: bool,
}

#[component]
pub fn DropZone(props: &Props) -> Html {
    let (desk, hovering) = (use_desk(), use_state_eq(|| false));
    let hover = |now: bool| {
        let hovering = hovering.setter();
        Callback::from(move |_: DragEvent| hovering.set(now))
    };
    let intake = desk.intake();
    let is_next = props.large && desk.problems().is_empty();
    html! {
        <div
            class={
                classes!("dropzone", props.large.then_some("large"), hovering.then_some("hovering"))
            }
            data-testid="dropzone"
            ondragover={hover(true)}
            ondragleave={hover(false)}
            ondrop={hover(false)}
        >
            if props.large {
                <p class="call">{ "Paste a table, or drop your files" }</p>
                <p class="hint">
                    { "Press " }<kbd>{ "Ctrl+V" }</kbd>
                    { " anywhere. Bring the files as you got them: each goes to the input that it \
                        fits." }
                </p>
            } else {
                <p class="hint">{ "Paste or drop more anywhere on the page." }</p>
            }
            <div class="actions">
                <label class={classes!("button", is_next.then_some("next"))}>
                    { "Choose files" }
                    <input
                        type="file"
                        class="unseen"
                        id="all-files"
                        multiple=true
                        onchange={on_files(move |files| intake.clone().files(files))}
                    />
                </label>
                { paste_box(&desk, None, "or paste here") }
            </div>
        </div>
    }
}
