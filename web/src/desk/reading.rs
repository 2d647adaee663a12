//! Has the worker read the inputs, and holds on to the last work whose inputs were all read.

use std::sync::Arc;

use tieline_core::form::ReadInputs;
use yew::prelude::*;

use crate::intake;
use crate::reader::{Reader, Stock};
use crate::same::Same;
use crate::slot::Slot;
use crate::state::{Action, Dispatch, Entry, Work};

/// Work together with the readings of all its inputs.
#[derive(Clone, PartialEq)]
pub struct Read {
    pub work: Same<Work>,
    pub read_inputs: Same<ReadInputs>,
}

fn are_same(one: &ReadInputs, other: &ReadInputs) -> bool {
    one.keys().eq(other.keys()) && one.values().zip(other.values()).all(|(a, b)| Arc::ptr_eq(a, b))
}

/// Its work is older than `work` for as long as that is being read.
#[hook]
pub fn use_reading(slot: Slot, work: Same<Work>, reader: Same<Reader>, dispatch: Dispatch) -> Read {
    let arrived = use_force_update();
    let last = use_mut_ref(|| Read {
        work: Same::new(Work::new(slot.blank())),
        read_inputs: Same::new(ReadInputs::new()),
    });
    let Stock { read_inputs, orders } = reader.stock(&work.case);
    let is_read = orders.is_empty();
    let is_complete = intake::is_complete(&work.case, &read_inputs);
    if is_read && is_complete {
        let mut last = last.borrow_mut();
        last.work = work.clone();
        if !are_same(&last.read_inputs, &read_inputs) {
            last.read_inputs = Same::new(read_inputs);
        }
    }
    use_effect(move || {
        for reading in orders.into_iter().filter_map(|order| reader.0.place(order)) {
            wasm_bindgen_futures::spawn_local(reading);
        }
        reader.on_arrival((!is_read).then(|| Callback::from(move |()| arrived.force_update())));
        reader.tidy(&work.case);
        if !is_complete {
            let complete = move |work: &mut Work| {
                let read_inputs = reader.stock(&work.case).read_inputs;
                intake::complete(&mut work.case, &read_inputs);
            };
            dispatch.dispatch(Action::Change(slot, Entry::Automatic, Box::new(complete)));
        }
    });
    last.borrow().clone()
}
