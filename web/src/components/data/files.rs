//! The user's files, with the inputs that each was given to.

use tieline_core::message::quoted;
use yew::prelude::*;

use crate::components::{Fold, boxed, button, chooser, paragraph, tagged};
use crate::desk::{Desk, use_desk};
use crate::intake::{detach, give};
use crate::slot::is_example;

const MOST_QUESTIONS: usize = 5;

fn file(desk: &Desk, index: usize, name: &str) -> Html {
    let (slot, case, roles) = (desk.slot, desk.case(), desk.slot.kind().roles());
    let uses = |key: &str| {
        case.inputs.get(key).is_some_and(|source| source.files.iter().any(|file| file == name))
    };
    let used: Vec<&str> =
        roles.iter().filter(|role| uses(role.key)).map(|role| role.label).collect();
    let now =
        if used.is_empty() { "Not used: choose an input".to_owned() } else { used.join(", ") };
    let moves = roles.iter().map(|role| {
        (
            role.key.to_owned(),
            format!("{}{}", if used.is_empty() { "" } else { "Only: " }, role.label),
        )
    });
    let additions = roles
        .iter()
        .filter(|role| !used.is_empty() && !uses(role.key))
        .map(|role| (format!("+{}", role.key), format!("Also: {}", role.label)));
    let (chosen_on, own_name, removed) = (desk.clone(), name.to_owned(), name.to_owned());
    let choose = Callback::from(move |choice: String| {
        let name = own_name.clone();
        chosen_on.change(move |work| match choice.strip_prefix('+') {
            Some(role) => give(slot, work, role, &name, false),
            None => give(slot, work, &choice, &name, true),
        });
    });
    let options = [(String::new(), now)].into_iter().chain(moves).chain(additions).collect();
    let remove = button("Remove", desk.on_click(move |work| detach(slot, work, None, &removed)));
    boxed(
        if used.is_empty() { "file unused" } else { "file" },
        [chooser(&format!("file-{index}"), name, options, 0, choose), remove],
    )
}

/// A question for each file whose content does not show which input it is for.
pub fn unplaced(desk: &Desk) -> Html {
    let (slot, used) = (desk.slot, desk.case().file_names());
    let names =
        desk.case().files.keys().filter(|name| !is_example(name) && !used.contains(&name.as_str()));
    let question = |name: &String| {
        let (main, more): (Vec<_>, Vec<_>) = slot.kind().roles().iter().partition(|role| role.main);
        let answers = main.into_iter().map(|role| {
            let name = name.clone();
            button(role.label, desk.on_click(move |work| give(slot, work, role.key, &name, true)))
        });
        let others =
            if more.is_empty() { "" } else { " The other inputs are under Where each file went." };
        let text = format!(
            "Which input is {} for? Its content does not say, or it has no values, so it is not \
             used yet.{others}",
            quoted(name)
        );
        html! {
            <div class="problem question" data-testid="unplaced">
                { paragraph(&text) }
                { boxed("actions", answers) }
            </div>
        }
    };
    names.take(MOST_QUESTIONS).map(question).collect()
}

#[component]
pub fn Files() -> Html {
    let desk = use_desk();
    let names: Vec<&String> = desk.case().files.keys().filter(|name| !is_example(name)).collect();
    if names.is_empty() {
        return Html::default();
    }
    let list = tagged(
        "div",
        "stack",
        names.iter().enumerate().map(|(index, name)| file(&desk, index, name)).collect(),
    );
    html! { <Fold title={format!("Where each file went ({})", names.len())}>{ list }</Fold> }
}
