//! The slower work on a report. It starts once the inputs have rested, and runs in slices so that typing never waits.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo::timers::callback::Timeout;
use tieline_core::case::Report;
use tieline_core::invoice::Inquiry;

const REST_MS: u32 = 200;
/// How many times one slice recalculates a month.
const SLICE: usize = 6;

/// The work goes on for as long as this is kept.
pub struct Settling {
    _timer: Rc<RefCell<Option<Timeout>>>,
}

struct Task {
    timer: Weak<RefCell<Option<Timeout>>>,
    report: Report,
    inquiry: Inquiry,
    finish: Box<dyn FnOnce(Report)>,
}

impl Settling {
    /// `finish` gets the report with its invoices' causes searched.
    pub fn start(report: Report, finish: impl FnOnce(Report) + 'static) -> Self {
        let timer = Rc::new(RefCell::new(None));
        let task = Task {
            timer: Rc::downgrade(&timer),
            report,
            inquiry: Inquiry::default(),
            finish: Box::new(finish),
        };
        task.run_after(REST_MS);
        Self { _timer: timer }
    }
}

impl Task {
    fn run_after(self, milliseconds: u32) {
        if let Some(timer) = self.timer.upgrade() {
            timer.replace(Some(Timeout::new(milliseconds, move || self.run())));
        }
    }

    fn run(mut self) {
        self.inquiry.allow(SLICE);
        if let Report::Fee(fee) = &mut self.report
            && fee.inquire(&mut self.inquiry).is_err()
        {
            return self.run_after(0);
        }
        (self.finish)(self.report);
    }
}
