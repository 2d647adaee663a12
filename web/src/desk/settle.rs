//! The slower work on a report. It starts once the inputs have rested, and runs in slices so that
//! typing never waits.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo::timers::callback::Timeout;
use tieline_core::case::Report;
use tieline_core::invoice::Inquiry;
use tieline_core::message::Problems;
use yew::prelude::*;

use super::reading::Read;
use crate::same::Same;

const REST_MS: u32 = 200;
/// How many times one slice recalculates a month.
const SLICE: usize = 6;

/// The outcome's report with its causes searched and its zones weighed, once that is done.
#[hook]
pub fn use_settled(read: Read, outcome: Same<Result<Report, Problems>>) -> Option<Same<Report>> {
    let settled = use_state(|| None);
    let setter = settled.setter();
    use_effect_with(outcome.clone(), move |outcome| {
        let outcome = outcome.clone();
        let settling = Result::clone(&outcome).ok().map(|report| {
            Settling::start(report, move |mut report| {
                read.work.case.weigh_zones(&mut report, &read.read_inputs);
                setter.set(Some((outcome, Same::new(report))));
            })
        });
        move || drop(settling)
    });
    let (of, report) = settled.as_ref()?;
    (*of == outcome).then(|| report.clone())
}

/// The work goes on for as long as this is kept.
struct Settling {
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
    fn start(report: Report, finish: impl FnOnce(Report) + 'static) -> Self {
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
