//! A calculator's frame: its heading and toolbar, the answer, the inputs beside it, and the details below.

use tieline_core::message::listed;
use tieline_core::read::Role;
use yew::prelude::*;

use super::inputs::{file_button, on_drop, unplaced};
use super::later::after_paint;
use super::print::PrintSheet;
use super::{Exports, boxed, button, file_name, hint, notes, problems, section, tagged};
use crate::desk::{Desk, at_baseline, use_desk};
use crate::host;
use crate::intake::remove_example;
use crate::slot::is_example;
use crate::state::Action;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The page's heading and introduction.
    pub head: Html,
    /// What to do first, while nothing is given.
    pub start: &'static str,
    pub inputs: Html,
    /// What stands above the details, with a result or without.
    #[prop_or_default]
    pub standing: Html,
    /// These three are for when there is a result.
    pub answer: Html,
    pub details: Html,
    /// The answer in a few words, kept in view while the user scrolls.
    pub ticker: String,
}

fn toolbar(desk: &Desk) -> Html {
    let (slot, dispatch) = (desk.slot, &desk.dispatch);
    let examples = slot.examples().iter().map(|example| {
        let dispatch = dispatch.clone();
        button(
            example.label,
            Callback::from(move |_| {
                dispatch.dispatch(Action::Replace(
                    slot,
                    example.case(),
                    "The example replaced your case.",
                ))
            }),
        )
    });
    let (saved, dispatch) = (desk.clone(), dispatch.clone());
    let save = Callback::from(move |_| {
        host::download(
            &file_name(&saved, "toml"),
            "application/toml",
            saved.case().save().as_bytes(),
        )
    });
    let clear = Callback::from(move |_| {
        dispatch.dispatch(Action::Replace(slot, slot.blank(), "This page was emptied."))
    });
    boxed(
        "actions toolbar",
        examples.chain([
            file_button(desk, "Open case", "open-case", None),
            button("Save case", save),
            button("Start empty", clear),
        ]),
    )
}

/// The change against the baseline, and the ways to end the what-if.
pub fn baseline(desk: &Desk, change: Option<&str>) -> Html {
    if !desk.has_left_baseline() {
        return Html::default();
    }
    let slot = desk.slot;
    let back = desk.on_click(move |work| work.case.settings = at_baseline(slot, work));
    let change = change.map(|change| tagged("p", "change", change.into())).unwrap_or_default();
    boxed(
        "actions",
        [
            change,
            button("Back to baseline", back),
            button(
                "Keep as baseline",
                desk.on_click(|work| work.baseline = work.case.settings.clone()),
            ),
        ],
    )
}

/// Says which inputs are still an example's, once the user has given any of their own.
fn mixed_with_example(desk: &Desk) -> Html {
    let (case, slot) = (desk.case(), desk.slot);
    let is_made_up = |role: &&Role| {
        case.inputs
            .get(role.key)
            .is_some_and(|source| source.files.iter().any(|file| is_example(file)))
    };
    let made_up: Vec<&Role> = slot.kind().roles().iter().filter(is_made_up).collect();
    if made_up.is_empty() || case.file_names().into_iter().all(is_example) {
        return Html::default();
    }
    let inputs = listed(made_up.iter().map(|role| role.label.to_owned()), 6);
    html! {
        <div class="banner warn mixed" data-testid="mixed">
            <p>{ format!("Your files are mixed with the example’s made-up data: {inputs}.") }</p>
            { button("Remove the example’s data", desk.on_click(move |work| remove_example(slot, work))) }
        </div>
    }
}

#[component]
pub fn Workbench(props: &Props) -> Html {
    let desk = use_desk();
    // A first result is painted before its details, which take far longer to lay out.
    let (has_result, painted) = (desk.report().is_some(), use_state_eq(|| false));
    let setter = painted.setter();
    use_effect_with(has_result, move |&has_result| {
        let frame = has_result.then(|| after_paint(move || setter.set(true)));
        move || drop(frame)
    });
    let note = desk.case().get("note");
    let answer = match desk.report() {
        Some(report) => tagged(
            "section",
            "panel answer",
            [
                props.answer.clone(),
                notes(desk.settled.as_deref().unwrap_or(report).notes()),
                html! { <Exports /> },
            ]
            .into_iter()
            .collect(),
        ),
        None if desk.busy && desk.readings.is_empty() => {
            section("Reading…", [html! { <progress aria-label="Reading the inputs" /> }])
        }
        None if desk.is_blank() => boxed("empty", [section("Start here", [hint(props.start)])]),
        None => problems::summary(&desk),
    };
    let ticker = match desk.report() {
        _ if desk.busy => "Reading…".to_owned(),
        Some(_) => props.ticker.clone(),
        None => "No result yet".to_owned(),
    };
    html! {
        <>
            <div class="screen" ondrop={on_drop(&desk, None)}>
                { props.head.clone() }
                { toolbar(&desk) }
                if !note.is_empty() { <p class="banner note" data-testid="note">{ note }</p> }
                { mixed_with_example(&desk) }
                { unplaced(&desk) }
                <div class="bench" aria-busy={desk.busy.to_string()}>
                    if !desk.is_blank() { <p class="ticker" role="status" data-testid="ticker">{ ticker }</p> }
                    <div class="result">{ answer }if desk.report().is_none() { { baseline(&desk, None) } }</div>
                    <div class="inputs">{ props.inputs.clone() }</div>
                    <div class="details">
                        { props.standing.clone() }
                        if has_result && *painted { { props.details.clone() } }
                    </div>
                </div>
            </div>
            <PrintSheet />
        </>
    }
}
