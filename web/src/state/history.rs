//! One page's work through time: the steps to undo and redo, and the cases that were displaced.

use std::rc::Rc;
use std::sync::Arc;

use super::work::Work;
use crate::slot::Slot;
use tieline_core::order::Gather;

const MOST_STEPS: usize = 100;
const MOST_SHELVED: usize = 20;
/// For the files that only the past and the shelf still have.
const MOST_KEPT_BYTES: usize = 200_000_000;

/// How a change enters the history.
#[derive(Debug, Clone, PartialEq)]
pub enum Entry {
    Step,
    /// Keystrokes in the control of this name. A run of them is one step.
    Typing(String),
    /// A step that takes the place of other work, which goes on the shelf.
    Displacing,
    /// What the page fills in by itself. It belongs to the step before it.
    Automatic,
}

#[derive(Debug, Clone, PartialEq)]
pub struct History {
    pub slot: Slot,
    /// Oldest first.
    pub past: Vec<Rc<Work>>,
    pub present: Rc<Work>,
    /// The next to redo is last.
    pub future: Vec<Rc<Work>>,
    /// Work that was displaced, or undone and then overwritten. Newest first.
    pub shelf: Vec<Rc<Work>>,
    typing_in: Option<String>,
}

impl History {
    pub fn new(slot: Slot, work: Work) -> Self {
        Self {
            slot,
            past: Vec::new(),
            present: Rc::new(work),
            future: Vec::new(),
            shelf: Vec::new(),
            typing_in: None,
        }
    }

    pub fn initial(slot: Slot) -> Self {
        Self::new(slot, Work::new(slot.initial()))
    }

    pub fn change(&mut self, entry: Entry, change: impl FnOnce(&mut Work)) {
        let mut work = Work::clone(&self.present);
        change(&mut work);
        if work == *self.present {
            return;
        }
        let before = std::mem::replace(&mut self.present, Rc::new(work));
        if entry == Entry::Automatic {
            return;
        }
        // One small step that was undone is meant to go, and would crowd the shelf.
        let undone = std::mem::take(&mut self.future);
        if let Some(newest) = undone.first()
            && (undone.len() > 1 || newest.case.files != before.case.files)
        {
            self.shelve(newest.clone());
        }
        if entry == Entry::Displacing {
            self.shelve(before.clone());
        }
        let control = if let Entry::Typing(control) = entry { Some(control) } else { None };
        if control.is_none() || control != self.typing_in {
            self.past.push(before);
        }
        self.typing_in = control;
        self.trim();
    }

    pub fn replace(&mut self, work: Work) {
        self.change(Entry::Displacing, |present| *present = work);
    }

    pub fn undo(&mut self) {
        if let Some(work) = self.past.pop() {
            self.future.push(std::mem::replace(&mut self.present, work));
            self.typing_in = None;
        }
    }

    pub fn redo(&mut self) {
        if let Some(work) = self.future.pop() {
            self.past.push(std::mem::replace(&mut self.present, work));
            self.typing_in = None;
        }
    }

    /// Takes in the work of a history that has gone its own way, as one step on top of this one.
    pub fn continue_with(&mut self, other: &Self) {
        for work in other.shelf.iter().rev() {
            self.shelve(work.clone());
        }
        self.replace(Work::clone(&other.present));
    }

    /// The shelf, without the case that is open.
    pub fn earlier_cases(&self) -> impl Iterator<Item = &Rc<Work>> {
        self.shelf.iter().filter(|work| **work != self.present)
    }

    pub fn all(&self) -> impl Iterator<Item = &Rc<Work>> {
        [&self.present].into_iter().chain(&self.past).chain(&self.future).chain(&self.shelf)
    }

    /// The files that the present case does not have, each once.
    pub fn kept_files(&self) -> Vec<Arc<[u8]>> {
        let mut kept: Vec<Arc<[u8]>> = Vec::new();
        let mut seen: std::collections::BTreeSet<_> =
            self.present.case.files.values().map(|bytes| bytes.as_ptr()).gather();
        for bytes in self.all().flat_map(|work| work.case.files.values()) {
            if seen.insert(bytes.as_ptr()) {
                kept.push(bytes.clone());
            }
        }
        kept
    }

    fn shelve(&mut self, work: Rc<Work>) {
        if work.is_own(self.slot) {
            self.shelf.retain(|other| other.case != work.case);
            self.shelf.insert(0, work);
            self.shelf.truncate(MOST_SHELVED);
        }
    }

    /// The oldest steps go first, then the oldest cases. The latest of each always stays.
    fn trim(&mut self) {
        self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
        while self.kept_files().iter().map(|bytes| bytes.len()).sum::<usize>() > MOST_KEPT_BYTES {
            if self.past.len() > 1 {
                self.past.remove(0);
            } else if self.shelf.len() > 1 {
                self.shelf.pop();
            } else {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(history: &mut History, entry: Entry, key: &str, text: &str) {
        history.change(entry, |work| work.case.set(key, text));
    }

    fn notes(works: &[Rc<Work>]) -> Vec<&str> {
        works.iter().map(|work| work.case.get("note")).collect()
    }

    #[test]
    fn typing_is_one_step_for_each_field_and_what_is_filled_in_is_none() {
        let mut history = History::initial(Slot::Fee);
        for (key, text) in [("note", "a"), ("note", "ab"), ("month", "3"), ("note", "abc")] {
            set(&mut history, Entry::Typing(key.into()), key, text);
        }
        assert_eq!(notes(&history.past), ["", "ab", "ab"]);
        history.undo();
        set(&mut history, Entry::Automatic, "month", "2019-03");
        assert_eq!((history.past.len(), notes(&history.future)), (2, vec!["abc"]));
    }

    #[test]
    fn a_displaced_case_outlasts_the_steps_and_examples_take_no_room() {
        let mut history = History::initial(Slot::Fee);
        set(&mut history, Entry::Step, "note", "mine");
        for _ in 0..MOST_STEPS {
            history.replace(Work::new(Slot::Fee.examples()[0].case()));
            history.replace(Work::new(Slot::Fee.blank()));
        }
        assert_eq!(history.past.len(), MOST_STEPS);
        assert_eq!(notes(&history.shelf), ["mine"]);
    }

    #[test]
    fn work_that_is_undone_and_overwritten_goes_on_the_shelf() {
        let mut history = History::initial(Slot::Fee);
        set(&mut history, Entry::Step, "note", "older");
        set(&mut history, Entry::Step, "note", "newer");
        history.undo();
        history.undo();
        set(&mut history, Entry::Step, "note", "other");
        assert_eq!((notes(&history.shelf), history.future.len()), (vec!["newer"], 0));
    }

    #[test]
    fn any_run_of_steps_undos_and_redos_moves_along_one_list() {
        let (mut history, mut list, mut position) = (History::initial(Slot::Fee), vec![0], 0_usize);
        let mut seed: u32 = 12;
        for step in 1..=200 {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            match (seed >> 24) % 3 {
                0 => {
                    set(&mut history, Entry::Step, "note", &step.to_string());
                    position += 1;
                    list.splice(position.., [step]);
                }
                1 => {
                    history.undo();
                    position = position.saturating_sub(1);
                }
                _ => {
                    history.redo();
                    position = (position + 1).min(list.len() - 1);
                }
            }
            assert_eq!(history.present.case.get("note").parse().unwrap_or(0), list[position]);
        }
    }
}
