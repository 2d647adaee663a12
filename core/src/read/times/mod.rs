//! From the times as they are written to periods in UTC.

mod alike;
mod aside;
mod bare;
mod conventions;
mod doubts;
mod even;
mod ranges;
mod slot;
mod steps;
mod timeline;
mod written;

pub use even::{EvenRow, EvenTimes};
pub use slot::{Contents, Span, TimedCell};
pub use steps::{describe, step_name};

use super::pass::{Pass, TracedSlot};

/// The slots of the rows that `is_wanted` keeps. `columns` are the ones whose values will be read.
pub fn slots(
    pass: &mut Pass<'_>,
    columns: &[usize],
    is_wanted: &dyn Fn(usize) -> bool,
) -> Vec<TimedCell> {
    if let Some(trace) = pass.trace() {
        trace.columns.extend(columns);
    }
    if !doubts::are_settled(pass) {
        return Vec::new();
    }
    if pass.table.has_times() {
        written::slots(pass, columns, is_wanted)
    } else {
        bare::slots(pass, columns, is_wanted)
    }
}

/// The period of each slot that has one.
pub fn spans(pass: &mut Pass<'_>, slots: &[TimedCell], contents: &Contents<'_>) -> Vec<Span> {
    let Some(conventions) = conventions::decide(pass, slots) else { return Vec::new() };
    let mut spans = timeline::spans(pass, slots, contents, conventions);
    steps::close(pass, &mut spans, slots);
    if let Some(trace) = pass.trace() {
        trace.slots.extend(spans.iter().map(|span| {
            let TimedCell { row, column, .. } = slots[span.slot];
            TracedSlot { row: row as usize, column: column.map(usize::from), start: span.start }
        }));
    }
    spans
}
