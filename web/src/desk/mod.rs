//! One calculator's desk: its case, and all that is derived from it. Components get it as context.

mod provider;
mod reading;
mod settle;
mod waiting;

use std::rc::Rc;

pub use provider::DeskProvider;
use tieline_core::case::{Case, Report};
use tieline_core::form::ReadInputs;
use tieline_core::message::{Place, Problem, Problems};
use tieline_core::read::Role;
use tieline_core::{invoice, lttr};
pub use waiting::use_when_read;
use yew::prelude::*;

use crate::intake::{DataPeriod, Intake};
use crate::reader::Reader;
use crate::same::Same;
use crate::slot::Slot;
use crate::state::{Action, Dispatch, Entry, History, Look, Work};

/// The codes of the problems that say only that an input has not come yet.
const AWAITING_INPUT: [&str; 3] = ["NotGiven", "NoSchedule", "NoVolumes"];

type Calculated = Result<Report, Problems>;

#[derive(Clone, PartialEq)]
pub struct Desk {
    pub slot: Slot,
    pub history: Same<History>,
    /// Cleared work is waiting for Undo.
    pub can_bring_back: bool,
    pub look: Option<Look>,
    /// While `busy`, this and the outcome are those from before the change.
    pub read_inputs: Same<ReadInputs>,
    outcome: Same<Calculated>,
    /// The result under the baseline, if the settings have left it.
    baseline: Same<Option<Calculated>>,
    /// The report once the inputs have rested, with an invoice's causes searched.
    pub settled: Option<Same<Report>>,
    /// Some input is still being read.
    pub busy: bool,
    pub reader: Same<Reader>,
    pub dispatch: Dispatch,
}

impl Desk {
    pub fn work(&self) -> Same<Work> {
        Same(self.history.present.clone())
    }

    pub fn case(&self) -> &Case {
        &self.history.present.case
    }

    pub fn report(&self) -> Option<&Report> {
        self.outcome.0.as_ref().as_ref().ok()
    }

    /// The report with all the slower work done now, unless an input is still being read.
    pub fn complete_report(&self) -> Option<Report> {
        let mut report = self.report().filter(|_| !self.busy)?.clone();
        self.case().investigate(&mut report, &self.read_inputs);
        if let Report::Fee(fee) = &mut report {
            fee.worth = fee.focus().worth();
        }
        Some(report)
    }

    pub fn baseline(&self) -> Option<&Report> {
        self.baseline.0.as_ref().as_ref()?.as_ref().ok()
    }

    pub fn has_left_baseline(&self) -> bool {
        self.baseline.is_some()
    }

    fn refusals(&self) -> &[Problem] {
        self.outcome.0.as_ref().as_ref().err().map_or(&[], |problems| &problems.0)
    }

    /// Whether nothing of a case with inputs has been read yet.
    pub fn is_opening(&self) -> bool {
        self.busy && self.read_inputs.is_empty() && !self.case().inputs.is_empty()
    }

    /// Whether the next thing to do is to bring data.
    pub fn awaits_input(&self) -> bool {
        let is_awaited =
            |problem: &Problem| AWAITING_INPUT.contains(&problem.message.code.as_str());
        self.refusals().iter().any(is_awaited)
            || DataPeriod::awaits_data(self.case())
            || self.report().is_none() && self.case().inputs.is_empty()
    }

    /// What is wrong. What has merely not been given yet is left to the checklist.
    pub fn problems(&self) -> Vec<&Problem> {
        if self.is_opening() {
            return Vec::new();
        }
        let is_early = self.awaits_input();
        let is_left_to_data = |problem: &Problem| {
            problem
                .place
                .key
                .as_deref()
                .is_some_and(|key| DataPeriod::is_untouched(self.case(), key))
        };
        let is_mistake = |problem: &&Problem| match problem.message.code.as_str() {
            "Required" if is_left_to_data(problem) => !is_early && self.refusals().len() == 1,
            "Required" | "NoQ" => !is_early,
            code => !AWAITING_INPUT.contains(&code),
        };
        self.refusals().iter().filter(is_mistake).collect()
    }

    /// Whether the result is waiting for this very input.
    pub fn is_asked_for(&self, role: &Role) -> bool {
        let key = Place::input(role.key).key;
        self.refusals().iter().any(|problem| problem.place.key == key)
    }

    /// The keys that have a problem.
    pub fn troubled_keys(&self) -> impl Iterator<Item = &str> {
        self.problems().into_iter().filter_map(|problem| problem.place.key.as_deref())
    }

    pub fn problems_at(&self, key: &str) -> Vec<&Problem> {
        let mut problems = self.problems();
        problems.retain(|problem| problem.place.key.as_deref() == Some(key));
        problems
    }

    pub fn enter(&self, entry: Entry, change: impl FnOnce(&mut Work) + 'static) {
        self.dispatch.dispatch(Action::Change(self.slot, entry, Box::new(change)));
    }

    /// Changes the work, as one step.
    pub fn change(&self, change: impl FnOnce(&mut Work) + 'static) {
        self.enter(Entry::Step, change);
    }

    /// A button's handler that changes the work.
    pub fn on_click(&self, change: impl Fn(&mut Work) + 'static) -> Callback<MouseEvent> {
        let (desk, change) = (self.clone(), Rc::new(change));
        Callback::from(move |_| {
            let change = change.clone();
            desk.change(move |work| change(work));
        })
    }

    /// A button's handler that dispatches an action.
    pub fn acting(&self, action: impl Fn(Slot) -> Action + 'static) -> Callback<MouseEvent> {
        let (slot, dispatch) = (self.slot, self.dispatch.clone());
        Callback::from(move |_| dispatch.dispatch(action(slot)))
    }

    /// A control's handler that sets one key. A key under `inputs.` is an option of that input.
    pub fn setter(&self, key: &str) -> Callback<String> {
        self.setter_by(Entry::Step, key)
    }

    /// Like [`Self::setter`], for a control that sets its key at every keystroke.
    pub fn typist(&self, key: &str) -> Callback<String> {
        self.setter_by(Entry::Typing(key.to_owned()), key)
    }

    fn setter_by(&self, entry: Entry, key: &str) -> Callback<String> {
        let (desk, key) = (self.clone(), key.to_owned());
        Callback::from(move |text: String| {
            let (key, read_inputs) = (key.clone(), desk.read_inputs.clone());
            desk.enter(entry.clone(), move |work| {
                match key.strip_prefix("inputs.").and_then(|rest| rest.split_once('.')) {
                    Some((role, option)) => work.case.answer(role, option, &text, &read_inputs),
                    None => work.case.set(&key, &text),
                }
            });
        })
    }

    /// Opens an input's table, at a place if one is given.
    pub fn show(&self, role: &'static Role, place: Option<Place>) {
        let look = Look { role, place: place.map(Same::new) };
        self.dispatch.dispatch(Action::Look(self.slot, Some(look)));
    }

    pub fn intake(&self) -> Intake {
        Intake {
            slot: self.slot,
            work: self.history.present.clone(),
            reader: self.reader.0.clone(),
            dispatch: self.dispatch.clone(),
            target: None,
        }
    }

    pub fn notify(&self, text: &str) {
        self.dispatch.dispatch(Action::Notify(text.to_owned()));
    }
}

pub fn fee_report(report: Option<&Report>) -> Option<&invoice::Report> {
    if let Report::Fee(report) = report? { Some(report) } else { None }
}

pub fn lttr_report(report: Option<&Report>) -> Option<&lttr::Report> {
    if let Report::Lttr(report) = report? { Some(report) } else { None }
}

#[hook]
pub fn use_desk() -> Desk {
    use_context().expect("a desk above this component")
}
