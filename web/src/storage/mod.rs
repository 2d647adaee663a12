//! Keeps each page's history in this browser, and in step with other tabs.
//!
//! A record is only written over the revision that this tab last saw. If another tab came first,
//! its history is taken in, and this tab's work goes on top of it.

mod record;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use record::{Pool, Written, get};
use tieline_core::message::Choice;
use tieline_core::notation::Notation;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use yew::Callback;

use crate::host;
use crate::slot::{BySlot, Slot};
use crate::state::{Action, Dispatch, Entry, History, State};

const DAMAGED: &str = "Some work kept in this browser is damaged and was not opened.";

const SLOW_TO_COPY_BYTES: usize = 1 << 20;
const PAINTING_MS: u32 = 80;

pub struct Storage(BySlot<Rc<Keeper>>);

/// Looks after one slot's records.
struct Keeper {
    slot: Slot,
    stored: RefCell<Stored>,
    /// What the page has now.
    latest: RefCell<Rc<History>>,
    /// Since the page was last drawn.
    has_changed: Cell<bool>,
    /// Another tab may have written.
    is_stale: Cell<bool>,
    is_running: Cell<bool>,
}

/// What the browser is known to hold.
struct Stored {
    history: Rc<History>,
    /// None while the browser holds other files than the history's, or none.
    pool: Option<Pool>,
    written: Written,
}

enum Restored {
    Unchanged,
    History(Rc<History>),
    Damaged,
    Unreachable,
}

impl Storage {
    /// The storage, and the state that it held.
    pub async fn open() -> (Self, State) {
        let keepers = BySlot::from_fn(|slot| Rc::new(Keeper::new(slot)));
        let notation = Notation::from_id(&host::notation()).unwrap_or_default();
        let mut state = State::new(BySlot::from_fn(|slot| keepers[slot].history()), notation);
        for (slot, loading) in Slot::ALL.map(|slot| (slot, host::load(slot.id(), false))) {
            match keepers[slot].take_in(host::settled(loading).await) {
                Restored::Unchanged => {}
                Restored::History(history) => state.histories[slot] = history,
                Restored::Damaged => state.notice = Some(DAMAGED.to_owned()),
                Restored::Unreachable => state.storage_failed = true,
            }
            take_draft(&mut state.histories[slot]);
            keepers[slot].note(state.histories[slot].clone());
        }
        let told = keepers.clone();
        state.on_change =
            Callback::from(move |history: Rc<History>| told[history.slot].note(history));
        (Self(keepers), state)
    }

    /// Stores each history that has changed.
    pub fn save(&self, dispatch: &Dispatch) {
        for slot in Slot::ALL {
            if self.0[slot].has_changed.take() {
                self.0[slot].start(dispatch);
            }
        }
    }

    /// Takes in what other tabs have stored.
    pub fn refresh(&self, dispatch: &Dispatch) {
        for slot in Slot::ALL {
            self.0[slot].is_stale.set(true);
            self.0[slot].start(dispatch);
        }
    }
}

/// Adds what was typed as the page closed, too late for the database.
fn take_draft(history: &mut Rc<History>) {
    let Some(mut draft) = record::parse_texts(&host::take_draft(history.slot.id())) else { return };
    let present = &history.present.case;
    draft.case.files = present.files.clone();
    if !draft.case.file_names().into_iter().all(|name| present.files.contains_key(name)) {
        draft.case.inputs = present.inputs.clone();
    }
    Rc::make_mut(history).change(Entry::Step, |work| *work = draft);
}

impl Keeper {
    fn new(slot: Slot) -> Self {
        let history = Rc::new(History::initial(slot));
        Self {
            slot,
            latest: RefCell::new(history.clone()),
            stored: RefCell::new(Stored { history, pool: None, written: Written::default() }),
            has_changed: Cell::new(false),
            is_stale: Cell::new(false),
            is_running: Cell::new(false),
        }
    }

    /// Until the database has it, the work is a draft that the page keeps if it is left.
    fn note(&self, history: Rc<History>) {
        self.latest.replace(history.clone());
        if self.has_unsaved() {
            self.has_changed.set(true);
            host::draft(self.slot.id(), &record::texts(&history.present));
        }
    }

    fn history(&self) -> Rc<History> {
        self.stored.borrow().history.clone()
    }

    fn has_unsaved(&self) -> bool {
        !Rc::ptr_eq(&self.latest.borrow(), &self.history())
    }

    /// Large files wait until their result has been painted, since copying them would hold that up.
    /// It is a time, because a hidden page has no frames to wait for.
    fn wait_ms(&self) -> u32 {
        let (latest, stored) = (self.latest.borrow(), self.history());
        let files = latest.present.case.files.iter();
        let new = files.filter(|(name, content)| !stored.present.case.has_file(name, content));
        let bytes: usize = new.map(|(_, content)| content.len()).sum();
        if bytes > SLOW_TO_COPY_BYTES { PAINTING_MS } else { 0 }
    }

    fn start(self: &Rc<Self>, dispatch: &Dispatch) {
        if !self.is_running.replace(true) {
            spawn_local(self.clone().run(dispatch.clone()));
        }
    }

    /// Reads and writes, one at a time, until the browser and the page agree.
    async fn run(self: Rc<Self>, dispatch: Dispatch) {
        loop {
            gloo::timers::future::TimeoutFuture::new(self.wait_ms()).await;
            if self.is_stale.replace(false) {
                self.load(&dispatch).await;
            } else if self.has_unsaved() {
                let succeeded = self.store().await;
                dispatch.dispatch(Action::Stored { succeeded });
                if !succeeded {
                    break;
                }
            } else {
                break;
            }
        }
        self.is_running.set(false);
    }

    async fn load(&self, dispatch: &Dispatch) {
        let (base, has_files) = (self.history(), self.stored.borrow().pool.is_some());
        let answer = host::settled(host::load(self.slot.id(), has_files)).await;
        if let Restored::History(theirs) = self.take_in(answer) {
            dispatch.dispatch(Action::Adopt { base, theirs });
        }
    }

    fn take_in(&self, answer: Option<JsValue>) -> Restored {
        let Some(answer) = answer else { return Restored::Unreachable };
        if answer.is_null() {
            return Restored::Unchanged;
        }
        let (case, files) = (get(&answer, "stored"), get(&answer, "files"));
        let mut stored = self.stored.borrow_mut();
        let known = stored.pool.take().unwrap_or_default();
        let (history, pool) = if case.is_undefined() {
            (History::initial(self.slot), None)
        } else {
            let pool = if files.is_undefined() { known } else { Pool::parse(&files, &known) };
            let Some(history) = record::parse(self.slot, &case, &pool) else {
                return Restored::Damaged;
            };
            (history, Some(pool))
        };
        *stored = Stored { history: Rc::new(history), pool, written: Written::default() };
        Restored::History(stored.history.clone())
    }

    /// Says whether the browser could be written to. A full one gets the present case alone.
    async fn store(&self) -> bool {
        let history = self.latest.borrow().clone();
        let alone = History::new(self.slot, (*history.present).clone());
        let outcome = match self.write(&history).await {
            None => self.write(&alone).await,
            outcome => outcome,
        };
        match outcome {
            Some(true) => self.stored.borrow_mut().history = history,
            Some(false) => self.is_stale.set(true),
            None => {}
        }
        outcome.is_some()
    }

    /// False if another tab came first, and None if the browser refused.
    async fn write(&self, history: &History) -> Option<bool> {
        if *history == History::initial(self.slot) {
            self.stored.borrow_mut().pool = None;
            return host::settled(host::forget(self.slot.id())).await.map(|_| true);
        }
        let pool = Pool::of(history);
        let writing = {
            let mut stored = self.stored.borrow_mut();
            let has_files = stored.pool.take().is_some_and(|own| own.is_same(&pool));
            if !has_files {
                stored.written = Written::default();
            }
            let files = if has_files { JsValue::UNDEFINED } else { pool.record() };
            host::store(self.slot.id(), &stored.written.record(history, &pool), &files)
        };
        let is_written = host::settled(writing).await?.is_truthy();
        self.stored.borrow_mut().pool = is_written.then_some(pool);
        Some(is_written)
    }
}
