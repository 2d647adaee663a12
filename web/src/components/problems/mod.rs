//! What stands between the inputs and a result: a card for each cause, with the buttons that mend
//! it.

mod causes;
mod mends;

use causes::{Mistake, causes};
pub use mends::input_of;
use mends::{Mend, mends};
use tieline_core::message::{Place, Problem, counted};
use yew::prelude::*;

use super::{Fold, boxed, field_id, hint, paragraph, section, tagged};
use crate::desk::Desk;
use crate::host;

const MOST_CARDS: usize = 20;
/// On one card.
const MOST_KEYS: usize = 12;
const MOST_ALIKE: usize = 50;

/// A problem's words, for under the field that has it.
pub fn message(problem: &Problem) -> Html {
    boxed("problem", [paragraph(&problem.message.to_string())])
}

fn account(problem: &Problem) -> Html {
    let place = Place { key: None, ..problem.place.clone() }.to_string();
    html! {
        <>
            if !place.is_empty() { <span class="place">{ place }</span> }
            <p>{ problem.message.to_string() }</p>
            if let Some(elsewhere) = problem.elsewhere() { { hint(&elsewhere) } }
        </>
    }
}

/// The name of the field or input that a key stands for. It leads there.
fn lead(desk: &Desk, key: &str) -> Html {
    let mut label = desk.slot.kind().label_of(key).unwrap_or(key).to_owned();
    if let ["months" | "years", period, _] = key.split('.').collect::<Vec<_>>()[..] {
        label = format!("{label}, {period}");
    }
    let role = key.strip_prefix("inputs.").and_then(|role| desk.slot.kind().role(role));
    let (desk, target) = (desk.clone(), field_id(key));
    let onclick = move |_| {
        role.inspect(|role| desk.show(role, None));
        host::go_to(&target);
    };
    html! { <button type="button" class="link" {onclick}>{ label }</button> }
}

/// On the first card, a safe mend is the page's next step.
fn card(desk: &Desk, cause: &Mistake<'_>, is_first: bool) -> Html {
    let mends = mends(desk, cause);
    let next = mends.iter().position(|mend| is_first && mend.is_safe);
    let button = |(position, Mend { label, onclick, .. })| {
        let class = (next == Some(position)).then_some("next");
        html! { <button type="button" {class} {onclick}>{ label }</button> }
    };
    let first = cause.first();
    let is_new = |other: &&&Problem| {
        other.message.text != first.message.text || other.place.row != first.place.row
    };
    let others: Vec<&&Problem> = cause.problems.iter().filter(is_new).collect();
    let is_question = first.question.is_some() || cause.code() == "Hole";
    html! {
        <div class={classes!("problem", is_question.then_some("question"))} data-testid="problem">
            { boxed("leads", cause.keys().into_iter().take(MOST_KEYS).map(|key| lead(desk, key))) }
            { account(first) }
            if !others.is_empty() {
                <Fold title={format!("{} more like it", others.len())}>
                    { for others.iter().take(MOST_ALIKE).map(|other| boxed("", [account(other)])) }
                    if others.len() > MOST_ALIKE { { hint("The rest are not listed.") } }
                </Fold>
            }
            { boxed("actions", mends.into_iter().enumerate().map(button)) }
        </div>
    }
}

/// Nothing, if nothing is wrong.
pub fn summary(desk: &Desk) -> Html {
    let causes = causes(desk.problems());
    if causes.is_empty() {
        return Html::default();
    }
    let title = format!("No result yet: {} to settle", counted(causes.len(), "thing"));
    let more = (causes.len() > MOST_CARDS).then(|| {
        hint(&format!("{} more follow once these are settled.", causes.len() - MOST_CARDS))
    });
    let cards = causes.iter().take(MOST_CARDS).enumerate();
    let cards = cards.map(|(position, cause)| card(desk, cause, position == 0));
    tagged("div", "problems", section(&title, cards.chain(more)))
}
