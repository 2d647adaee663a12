//! The one reducer. It holds only what the user gave.

use std::rc::Rc;

use tieline_core::case::Case;
use tieline_core::form::Settings;
use yew::{Reducible, UseReducerDispatcher};

use crate::slot::Slot;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Work {
    pub case: Case,
    /// The settings that what-if changes are measured against.
    pub baseline: Settings,
}

impl Work {
    pub fn new(case: Case) -> Self {
        Self { baseline: case.settings.clone(), case }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    /// Work that was just replaced, and can be brought back.
    pub undo: Option<(Slot, Rc<Work>)>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct State {
    /// By [`Slot`].
    pub work: [Rc<Work>; 6],
    pub notice: Option<Notice>,
    pub storage_failed: bool,
    /// While dropped files are being opened: how many are done, and how many there are.
    pub progress: Option<(usize, usize)>,
}

pub enum Action {
    Edit(Slot, Box<dyn FnOnce(&mut Work)>),
    /// Puts another case in a slot. The text says what happened, should there be something to undo.
    Replace(Slot, Case, &'static str),
    Undo,
    Notify(Option<String>),
    Stored(bool),
    Progress(Option<(usize, usize)>),
    ClearAll,
}

pub type Dispatch = UseReducerDispatcher<State>;

impl Default for State {
    fn default() -> Self {
        Self {
            work: Slot::ALL.map(|slot| Rc::new(Work::new(slot.initial()))),
            notice: None,
            storage_failed: false,
            progress: None,
        }
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = (*self).clone();
        match action {
            Action::Edit(slot, edit) => edit(Rc::make_mut(&mut state.work[slot as usize])),
            Action::Replace(slot, case, text) => {
                let old =
                    std::mem::replace(&mut state.work[slot as usize], Rc::new(Work::new(case)));
                let untouched = old.case == slot.blank()
                    || slot.examples().iter().any(|example| example.case() == old.case);
                state.notice =
                    (!untouched).then(|| Notice { text: text.to_owned(), undo: Some((slot, old)) });
            }
            Action::Undo => {
                if let Some((slot, work)) = state.notice.take().and_then(|notice| notice.undo) {
                    state.work[slot as usize] = work;
                }
            }
            Action::Notify(text) => state.notice = text.map(|text| Notice { text, undo: None }),
            Action::Stored(succeeded) if succeeded != state.storage_failed => return self,
            Action::Stored(succeeded) => state.storage_failed = !succeeded,
            Action::Progress(progress) => state.progress = progress,
            Action::ClearAll => state = Self::default(),
        }
        Rc::new(state)
    }
}
