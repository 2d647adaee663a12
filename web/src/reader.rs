//! The page's side of the worker: it sends each file once, and remembers each input's latest reading.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use tieline_core::case::Case;
use tieline_core::form::Readings;
use tieline_core::message::Problems;
use tieline_core::read::{Guess, Period, Reading, Source, unreadable};
use tieline_worker::{Request, decode, encode};
use yew::Callback;

use crate::host;
use crate::slot::Slot;

/// Everything that a reading depends on.
#[derive(Clone)]
pub struct Order {
    role: String,
    source: Source,
    files: Vec<Option<Arc<[u8]>>>,
    period: Option<Period>,
}

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        let addresses = |order: &Self| {
            order
                .files
                .iter()
                .map(|file| file.as_ref().map(|bytes| bytes.as_ptr()))
                .collect::<Vec<_>>()
        };
        (&self.role, &self.source, self.period) == (&other.role, &other.source, other.period)
            && addresses(self) == addresses(other)
    }
}

#[derive(Default)]
struct Memory {
    sent: BTreeMap<String, Arc<[u8]>>,
    /// By role. A reading that is on its way has no value yet.
    readings: BTreeMap<String, (Order, Option<Arc<Reading>>)>,
}

thread_local! {
    static MEMORY: RefCell<[Memory; 6]> = RefCell::default();
    static LISTENER: RefCell<Option<Callback<()>>> = RefCell::default();
    static HOLDS: Cell<usize> = const { Cell::new(0) };
}

fn with_memory<T>(slot: Slot, visit: impl FnOnce(&mut Memory) -> T) -> T {
    MEMORY.with_borrow_mut(|memory| visit(&mut memory[slot as usize]))
}

fn send(slot: Slot, name: &str, bytes: &Arc<[u8]>) {
    let before = with_memory(slot, |memory| memory.sent.insert(name.to_owned(), bytes.clone()));
    if before.is_none_or(|before| !Arc::ptr_eq(&before, bytes)) {
        let _ = host::open(slot.id(), name, bytes);
    }
}

/// The readings that are up to date, and the orders for those that are not.
pub fn lookup(slot: Slot, case: &Case) -> (Readings, Vec<Order>) {
    let (mut readings, mut orders, period) = (Readings::new(), Vec::new(), case.period());
    for (role, source) in case.inputs.iter().filter(|(role, _)| case.kind.role(role).is_some()) {
        let files = source.files.iter().map(|name| case.files.get(name).cloned()).collect();
        let order = Order { role: role.clone(), source: source.clone(), files, period };
        let known = with_memory(slot, |memory| {
            let (earlier, reading) = memory.readings.get(role)?;
            let dated = reading.as_ref().is_some_and(|reading| !reading.uses_period);
            reading.clone().filter(|_| {
                *earlier
                    == Order {
                        period: if dated { earlier.period } else { period },
                        ..order.clone()
                    }
            })
        });
        match known {
            Some(reading) => drop(readings.insert(role.clone(), reading)),
            None => orders.push(order),
        }
    }
    (readings, orders)
}

/// Sets whom to tell when a reading arrives: the page on show, if it is waiting for one.
pub fn on_arrival(listener: Option<Callback<()>>) {
    LISTENER.set(listener);
}

/// Gives the worker an order, unless it has it already. The future takes the reading in.
pub fn place(slot: Slot, order: Order) -> Option<impl Future<Output = ()>> {
    let waiting = |memory: &mut Memory| {
        memory
            .readings
            .get(&order.role)
            .is_some_and(|(placed, reading)| *placed == order && reading.is_none())
    };
    if with_memory(slot, waiting) {
        return None;
    }
    with_memory(slot, |memory| memory.readings.insert(order.role.clone(), (order.clone(), None)));
    for (name, bytes) in order.source.files.iter().zip(&order.files) {
        bytes.iter().for_each(|bytes| send(slot, name, bytes));
    }
    let request = Request::Read {
        kind: slot.kind().to_string(),
        role: order.role.clone(),
        source: order.source.clone(),
        period: order.period,
    };
    let answer = host::ask(slot.id(), &encode(&request));
    Some(async move {
        let reading = host::bytes_of(answer).await.and_then(|bytes| decode(&bytes));
        let reading =
            reading.unwrap_or_else(|| Reading::failed(unreadable(&order.source.files.join(", "))));
        with_memory(slot, |memory| {
            memory
                .readings
                .get_mut(&order.role)
                .filter(|placed| placed.0 == order)
                .map(|placed| placed.1 = Some(reading.into()))
        });
        LISTENER.with_borrow(Clone::clone).inspect(|listener| listener.emit(()));
    })
}

/// Which inputs a file fits. The worker starts at once, before the answer is awaited.
pub fn guess(
    slot: Slot,
    name: &str,
    bytes: &Arc<[u8]>,
    target: Option<&str>,
) -> impl Future<Output = Result<Vec<Guess>, Problems>> + use<> {
    send(slot, name, bytes);
    let request = Request::Guess {
        kind: slot.kind().to_string(),
        file: name.to_owned(),
        target: target.map(str::to_owned),
    };
    let (answer, name) = (host::ask(slot.id(), &encode(&request)), name.to_owned());
    async move {
        host::bytes_of(answer)
            .await
            .and_then(|bytes| decode(&bytes))
            .unwrap_or_else(|| Err(unreadable(&name)))
    }
}

/// While one exists, files that are on their way into a case are not freed.
pub struct Hold(());

impl Hold {
    pub fn new() -> Self {
        HOLDS.set(HOLDS.get() + 1);
        Self(())
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        HOLDS.set(HOLDS.get() - 1);
    }
}

/// Frees what the case no longer has.
pub fn tidy(slot: Slot, case: &Case) {
    if HOLDS.get() > 0 {
        return;
    }
    let dropped = with_memory(slot, |memory| {
        let before = memory.sent.len();
        memory.sent.retain(|name, _| case.files.contains_key(name));
        memory.readings.retain(|role, _| case.inputs.contains_key(role));
        memory.sent.len() < before
    });
    if dropped {
        let _ = host::ask(slot.id(), &encode(&Request::Keep(case.files.keys().cloned().collect())));
    }
}
