//! Problems, with their place, their remedy, and buttons where an answer would settle them.

use tieline_core::invoice;
use tieline_core::message::{Place, Problem, counted};
use yew::prelude::*;

use super::{boxed, button, field_id, hint, section, tagged};
use crate::desk::Desk;
use crate::host;

/// How many are listed at once.
const MOST: usize = 40;

/// One problem. In the summary it also says which control it is about, and leads there.
pub fn message(desk: &Desk, problem: &Problem, in_summary: bool) -> Html {
    let key = problem.place.key.clone().unwrap_or_default();
    let place = Place { key: None, ..problem.place.clone() }.to_string();
    let is_input = key.starts_with("inputs.");
    // An input's question is asked on its own card.
    let answers = problem.question.iter().filter(|_| in_summary != is_input).flat_map(|question| {
        let set = desk.setter(&if is_input {
            format!("{key}.{}", question.option)
        } else {
            question.option.clone()
        });
        question.answers.iter().take(60).map(move |(value, label)| {
            let value = value.clone();
            button(label, set.reform(move |_| value.clone()))
        })
    });
    let mut answers: Vec<Html> = answers.collect();
    if in_summary
        && !is_input
        && desk.case().settings.contains_key(&key)
        && !["Required", "Unreadable", "OutOfRange"].contains(&problem.message.code.as_str())
    {
        let key = key.clone();
        answers.push(button(
            "Remove this value",
            desk.on_click(move |work| drop(work.case.settings.remove(&key))),
        ));
    }
    let label = desk.slot.kind().label_of(&key).unwrap_or(&key).to_owned();
    let target = field_id(&key);
    html! {
        <div class="problem">
            if in_summary && !label.is_empty() {
                <button type="button" class="link" onclick={move |_| _ = host::go_to(&target)}>{ label }</button>
            }
            if !place.is_empty() {
                <span class="place">{ place }</span>
            }
            <p>{ problem.message.to_string() }</p>
            if let Some(elsewhere) = problem.elsewhere() { { hint(&elsewhere) } }
            if !answers.is_empty() { { boxed("actions", answers) } }
        </div>
    }
}

/// The core offers this on a missing parameter once an invoice is entered. Before that, it leads to the invoice's field.
fn offer_to_infer(desk: &Desk) -> Option<Html> {
    let problems = desk.problems();
    let is_offered = problems
        .iter()
        .filter_map(|problem| problem.question.as_ref())
        .any(|question| question.option == "infer");
    let names = invoice::unknowns_in(problems, &[])
        .filter(|_| !is_offered && desk.case().get("infer").is_empty())?;
    let infer = desk.setter("infer").reform(move |_| {
        host::go_to(&field_id("invoice.net"));
        names.clone()
    });
    Some(boxed("actions", [button("Work it out from my invoice", infer)]))
}

pub fn summary(desk: &Desk) -> Html {
    let problems = desk.problems();
    let title = format!("No result yet: {} to settle", counted(problems.len(), "thing"));
    let more = (problems.len() > MOST)
        .then(|| hint(&format!("{} more follow once these are settled.", problems.len() - MOST)));
    let list = problems.iter().take(MOST).map(|problem| message(desk, problem, true));
    tagged("div", "problems", section(&title, list.chain(more).chain(offer_to_infer(desk))))
}
