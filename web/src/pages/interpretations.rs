//! The list of our decisions where a legal text is unclear.

use tieline_core::case::Kind;
use tieline_core::interpretations::{self, Interpretation};
use tieline_core::message::Choice;
use yew::prelude::*;

use crate::components::head;
use crate::components::{boxed, hint, paragraph, section, tagged};

pub fn interpretations() -> Html {
    let entry = |entry: Interpretation| {
        let switch = if entry.switch.is_empty() {
            String::new()
        } else {
            format!(" · You can decide otherwise on the page, or with the key {}", entry.switch)
        };
        boxed(
            "entry",
            [
                tagged("h3", "", entry.question.into()),
                tagged("p", "decision", entry.decision.into()),
                paragraph(entry.reason),
                hint(&format!("{}{switch}", entry.clause)),
            ],
        )
    };
    let of_kind = |&kind: &Kind| {
        section(kind.label(), interpretations::all().filter(|entry| entry.kind == kind).map(entry))
    };
    let lead = "Where a legal text is unclear or silent, Tieline has to decide. These are all such \
        decisions, each with its reason and clause.";
    boxed("prose", [head("Interpretations", lead)].into_iter().chain(Kind::ALL.iter().map(of_kind)))
}
