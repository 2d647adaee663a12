//! The decisions taken where a legal text is unclear, each with its reason. The texts are in
//! `data/`.

use crate::case::Kind;
use crate::message::Choice;

#[derive(Debug, Clone, PartialEq)]
pub struct Interpretation {
    pub kind: Kind,
    pub question: &'static str,
    pub clause: &'static str,
    pub decision: &'static str,
    pub reason: &'static str,
    /// The key with which the user can decide otherwise, or nothing.
    pub switch: &'static str,
}

pub fn all() -> impl Iterator<Item = Interpretation> {
    crate::published::rows(include_str!("../../data/interpretations.txt")).map(
        |[kind, question, clause, decision, reason, switch]| Interpretation {
            kind: Kind::from_id(kind).expect("a known kind"),
            question,
            clause,
            decision,
            reason,
            switch,
        },
    )
}
