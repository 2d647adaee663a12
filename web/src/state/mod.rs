//! The page's state, and the one reducer that changes it. All else is derived from it.

mod history;
pub mod telling;
mod work;

use std::rc::Rc;

pub use history::{Entry, History};
use tieline_core::message::Place;
use tieline_core::notation::Notation;
use tieline_core::read::Role;
pub use work::Work;
use yew::{Callback, Reducible, UseReducerDispatcher};

use crate::slot::{BySlot, Slot};

const MERGED: &str =
    "Another tab changed this case at the same time. Its version is under Earlier cases.";

#[derive(Clone, PartialEq)]
pub struct State {
    pub histories: BySlot<Rc<History>>,
    /// The input whose table is open.
    pub looks: BySlot<Option<Look>>,
    pub notation: Notation,
    pub notice: Option<String>,
    /// What was just cleared from the browser. It can be brought back until the page is left.
    pub cleared: Option<BySlot<Rc<History>>>,
    pub storage_failed: bool,
    pub progress: Option<Progress>,
    /// Told of each changed history at once. A busy page may be left before it is drawn.
    pub on_change: Callback<Rc<History>>,
}

/// While dropped files are being opened.
#[derive(Clone, Copy, PartialEq)]
pub struct Progress {
    pub done: usize,
    pub count: usize,
}

#[derive(Clone, PartialEq)]
pub struct Look {
    pub role: &'static Role,
    /// Where the user asked to be taken. A place without a row stands for the first gap.
    pub place: Option<crate::same::Same<Place>>,
}

pub enum Action {
    Change(Slot, Entry, Box<dyn FnOnce(&mut Work)>),
    Undo(Slot),
    Redo(Slot),
    Look(Slot, Option<Look>),
    /// Another tab has stored `theirs`. This tab's changes since `base` go on top of it.
    Adopt {
        base: Rc<History>,
        theirs: Rc<History>,
    },
    ClearAll,
    BringBack,
    SetNotation(Notation),
    Notify(String),
    Dismiss,
    Stored {
        succeeded: bool,
    },
    Progress(Option<Progress>),
}

impl Action {
    /// Puts other work in a slot. What was there goes under Earlier cases.
    pub fn replace(slot: Slot, work: Work) -> Self {
        Self::Change(slot, Entry::Displacing, Box::new(|present| *present = work))
    }
}

pub type Dispatch = UseReducerDispatcher<State>;

impl State {
    pub fn new(histories: BySlot<Rc<History>>, notation: Notation) -> Self {
        Self {
            histories,
            looks: BySlot::from_fn(|_| None),
            notation,
            notice: None,
            cleared: None,
            storage_failed: false,
            progress: None,
            on_change: Callback::noop(),
        }
    }

    fn history(&mut self, slot: Slot) -> &mut History {
        Rc::make_mut(&mut self.histories[slot])
    }

    fn adopt(&mut self, base: &History, theirs: Rc<History>) {
        let slot = theirs.slot;
        let ours = std::mem::replace(&mut self.histories[slot], theirs);
        if ours.present != base.present && ours.present != self.histories[slot].present {
            self.history(slot).continue_with(&ours);
            self.notice = Some(MERGED.to_owned());
        }
    }

    fn clear_all(&mut self) {
        let empty = BySlot::from_fn(|slot| Rc::new(History::initial(slot)));
        // A second press has nothing to clear, and must not forget the first.
        if Slot::ALL.into_iter().any(|slot| self.histories[slot] != empty[slot]) {
            self.cleared = Some(std::mem::replace(&mut self.histories, empty));
        }
        self.notice = None;
    }

    /// Work done since the clearing goes under Earlier cases.
    fn bring_back(&mut self) {
        let Some(cleared) = self.cleared.take() else { return };
        for slot in Slot::ALL {
            if self.histories[slot].all().count() == 1 {
                self.histories[slot] = cleared[slot].clone();
            } else {
                self.history(slot).continue_with(&cleared[slot]);
            }
        }
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = (*self).clone();
        match action {
            Action::Change(slot, entry, change) => state.history(slot).change(entry, change),
            Action::Undo(slot) if state.histories[slot].past.is_empty() => state.bring_back(),
            Action::Undo(slot) => state.history(slot).undo(),
            Action::Redo(slot) => state.history(slot).redo(),
            Action::Look(slot, look) => state.looks[slot] = look,
            Action::Adopt { base, theirs } => state.adopt(&base, theirs),
            Action::ClearAll => state.clear_all(),
            Action::BringBack => state.bring_back(),
            Action::SetNotation(notation) => state.notation = notation,
            Action::Notify(text) => state.notice = Some(text),
            Action::Dismiss if state.notice.is_some() => state.notice = None,
            Action::Dismiss => state.cleared = None,
            Action::Stored { succeeded } if succeeded != state.storage_failed => return self,
            Action::Stored { succeeded } => state.storage_failed = !succeeded,
            Action::Progress(progress) => state.progress = progress,
        }
        for slot in Slot::ALL {
            if !Rc::ptr_eq(&state.histories[slot], &self.histories[slot]) {
                state.on_change.emit(state.histories[slot].clone());
            }
        }
        Rc::new(state)
    }
}
