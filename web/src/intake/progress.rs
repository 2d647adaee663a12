//! Shows how far the reading of dropped files has come, if it takes long enough to notice.

use std::cell::Cell;
use std::rc::Rc;

use gloo::timers::callback::Interval;

use crate::state::{Action, Dispatch, Progress};

const UPDATE_MS: u32 = 200;

/// It is on show until it is dropped.
pub struct Meter {
    done: Rc<Cell<usize>>,
    dispatch: Dispatch,
    _timer: Interval,
}

impl Meter {
    pub fn new(count: usize, dispatch: &Dispatch) -> Self {
        let done = Rc::new(Cell::new(0));
        let (shown, to) = (done.clone(), dispatch.clone());
        let timer = Interval::new(UPDATE_MS, move || {
            to.dispatch(Action::Progress(Some(Progress { done: shown.get(), count })))
        });
        Self { done, dispatch: dispatch.clone(), _timer: timer }
    }

    pub fn at(&self, done: usize) {
        self.done.set(done);
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.dispatch.dispatch(Action::Progress(None));
    }
}
