//! A calculator's frame: its heading and toolbar, the answer, the settings beside it, then the data
//! and the details.

use tieline_core::message::listed;
use tieline_core::read::Role;
use yew::prelude::*;

use super::data::{Data, unplaced};
use super::entry::open_case_button;
use super::exports::use_exports;
use super::later::after_paint;
use super::print::use_printer;
use super::{boxed, button, file_name, history, notes, problems, section, start, tagged};
use crate::desk::{Desk, use_desk};
use crate::host;
use crate::intake::remove_example;
use crate::slot::is_example;
use crate::state::{Action, Work};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The page's heading and introduction.
    pub head: Html,
    /// What there is to know before starting, beyond the list of inputs.
    pub start: &'static str,
    pub settings: Html,
    /// Those that belong beside the data.
    #[prop_or_default]
    pub data_settings: Html,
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
    let examples = desk.slot.examples().iter().map(|example| {
        button(example.label, desk.acting(|slot| Action::replace(slot, Work::new(example.case()))))
    });
    let saved = desk.clone();
    let save = Callback::from(move |_| {
        let text = saved.case().save();
        host::download(&file_name(&saved, "toml"), "application/toml", text.as_bytes());
    });
    let empty = desk.acting(|slot| Action::replace(slot, Work::new(slot.blank())));
    let others = [open_case_button(desk), button("Save case", save), button("Start empty", empty)];
    boxed("actions toolbar", examples.chain(others))
}

/// The change against the baseline, and the ways to end the what-if.
pub fn baseline(desk: &Desk, change: Option<&str>) -> Html {
    if !desk.has_left_baseline() {
        return Html::default();
    }
    let slot = desk.slot;
    let back = desk.on_click(move |work| work.case.settings = work.at_baseline(slot));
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
            { button("Remove the example’s \
                data", desk.on_click(move |work| remove_example(slot, work))) }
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
    let printer = use_printer(&desk);
    let exports = use_exports(printer.print);
    let note = desk.case().get("note");
    let result = match desk.report() {
        Some(report) => html! {
            <section class="panel answer">
                { props.answer.clone() }
                { notes::in_brief(desk.settled.as_deref().unwrap_or(report).notes()) }
                { exports }
            </section>
        },
        None if desk.is_opening() => {
            section("Reading…", [html! { <progress aria-label="Reading the inputs" /> }])
        }
        None => html! {
            <>
                { problems::summary(&desk) }
                { baseline(&desk, None) }
                if desk.awaits_input() { { start::view(&desk, props.start) } }
            </>
        },
    };
    let ticker = match desk.report() {
        _ if desk.busy => "Reading…",
        Some(_) => &props.ticker,
        None => "No result yet",
    };
    html! {
        <>
            <div class="screen">
                { props.head.clone() }
                { toolbar(&desk) }
                { history::earlier_cases(&desk) }
                if !note.is_empty() { <p class="banner note" data-testid="note">{ note }</p> }
                { mixed_with_example(&desk) }
                <div class="bench" aria-busy={desk.busy.to_string()}>
                    <div class="result" id="result" tabindex="-1">
                        { unplaced(&desk) }
                        { result }
                    </div>
                    <div class="settings">{ props.settings.clone() }</div>
                    <div class="details">
                        { props.standing.clone() }
                        <Data settings={props.data_settings.clone()} />
                        if has_result && *painted { { props.details.clone() } }
                    </div>
                </div>
                { history::bar(&desk, ticker) }
            </div>
            { printer.sheet }
        </>
    }
}
