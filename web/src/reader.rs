//! The page's side of the worker, for one slot: it sends each file once, and remembers each input's
//! latest reading.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use js_sys::Uint8Array;
use tieline_core::case::Case;
use tieline_core::form::ReadInputs;
use tieline_core::message::Problems;
use tieline_core::read::{Guess, Period, Reading, Sheet, Source, unreadable};
use tieline_worker::{WorkerRequest, decode, encode};
use yew::Callback;

use crate::host;
use crate::slot::Slot;

/// Everything that a reading depends on.
#[derive(Clone)]
pub struct ReadOrder {
    role: String,
    source: Source,
    files: Vec<Option<Arc<[u8]>>>,
    period: Option<Period>,
}

impl PartialEq for ReadOrder {
    fn eq(&self, other: &Self) -> bool {
        (&self.role, self.period) == (&other.role, other.period) && self.has_same_data(other)
    }
}

/// Content that is shared is not read through.
fn is_same(one: Option<&Arc<[u8]>>, other: Option<&Arc<[u8]>>) -> bool {
    one.zip(other).is_some_and(|(one, other)| Arc::ptr_eq(one, other)) || one == other
}

impl ReadOrder {
    fn has_same_data(&self, other: &Self) -> bool {
        let mut files = self.files.iter().zip(&other.files);
        self.source == other.source
            && files.all(|(one, other)| is_same(one.as_ref(), other.as_ref()))
    }

    /// None for an input that the case does not have.
    pub fn of(case: &Case, role: &str) -> Option<Self> {
        let source = case.inputs.get(role).filter(|_| case.kind.role(role).is_some())?.clone();
        let files = source.files.iter().map(|name| case.files.get(name).cloned()).collect();
        Some(Self { role: role.to_owned(), source, files, period: case.period() })
    }
}

pub struct Reader {
    slot: Slot,
    sent: RefCell<BTreeMap<String, Arc<[u8]>>>,
    /// By role.
    answers: RefCell<BTreeMap<String, Answer>>,
    /// The roles that the worker is reading. Each has one order at a time, so that typing builds no
    /// queue.
    awaited: RefCell<Vec<String>>,
    listener: RefCell<Option<Callback<()>>>,
    /// How many batches of files are on their way into the case.
    holds: Cell<usize>,
}

struct Answer {
    order: ReadOrder,
    reading: Arc<Reading>,
}

impl Answer {
    fn is_for(&self, order: &ReadOrder) -> bool {
        self.order.has_same_data(order)
            && (self.order.period == order.period || !self.reading.uses_period)
    }
}

/// The readings that are up to date, and the orders for those that are not.
#[derive(Default)]
pub struct Stock {
    pub read_inputs: ReadInputs,
    pub orders: Vec<ReadOrder>,
}

impl Reader {
    pub fn new(slot: Slot) -> Self {
        Self {
            slot,
            sent: RefCell::default(),
            answers: RefCell::default(),
            awaited: RefCell::default(),
            listener: RefCell::default(),
            holds: Cell::default(),
        }
    }

    pub fn stock(&self, case: &Case) -> Stock {
        let (mut stock, answers) = (Stock::default(), self.answers.borrow());
        for order in case.inputs.keys().filter_map(|role| ReadOrder::of(case, role)) {
            match answers.get(&order.role).filter(|answer| answer.is_for(&order)) {
                Some(answer) => drop(stock.read_inputs.insert(order.role, answer.reading.clone())),
                None => stock.orders.push(order),
            }
        }
        stock
    }

    /// Sets whom to tell when a reading arrives: the page on show, if it is waiting for one.
    pub fn on_arrival(&self, listener: Option<Callback<()>>) {
        self.listener.replace(listener);
    }

    /// Gives the worker an order, unless it is still reading that input. The future takes the
    /// reading in.
    pub fn place(self: &Rc<Self>, order: ReadOrder) -> Option<impl Future<Output = ()> + use<>> {
        if self.awaited.borrow().contains(&order.role) {
            return None;
        }
        self.awaited.borrow_mut().push(order.role.clone());
        self.send_files(&order);
        let answer = self.ask(&WorkerRequest::Read {
            kind: self.slot.kind().to_string(),
            role: order.role.clone(),
            source: order.source.clone(),
            period: order.period,
        });
        let reader = self.clone();
        Some(async move {
            let failed = || Reading::failed(unreadable(&order.source.files.join(", ")));
            let reading = answer.await.and_then(|bytes| decode(&bytes)).unwrap_or_else(failed);
            let role = order.role.clone();
            reader.awaited.borrow_mut().retain(|own| *own != role);
            reader.answers.borrow_mut().insert(role, Answer { order, reading: reading.into() });
            let listener = reader.listener.borrow().clone();
            listener.inspect(|listener| listener.emit(()));
        })
    }

    /// One of an input's sheets, whole. The worker starts at once, before the answer is awaited.
    pub fn sheet(
        &self,
        order: &ReadOrder,
        position: Option<usize>,
    ) -> impl Future<Output = Option<Sheet>> + use<> {
        self.send_files(order);
        let answer = self.ask(&WorkerRequest::Sheet {
            kind: self.slot.kind().to_string(),
            role: order.role.clone(),
            source: order.source.clone(),
            period: order.period,
            position,
        });
        async move { decode(&answer.await?)? }
    }

    /// Which inputs a file fits, once it has been sent. The worker starts at once here too.
    pub fn guess(
        &self,
        name: &str,
        target: Option<&str>,
    ) -> impl Future<Output = Result<Vec<Guess>, Problems>> + use<> {
        let name = name.to_owned();
        let answer = self.ask(&WorkerRequest::Guess {
            kind: self.slot.kind().to_string(),
            file: name.clone(),
            target: target.map(str::to_owned),
        });
        async move {
            answer.await.and_then(|bytes| decode(&bytes)).unwrap_or_else(|| Err(unreadable(&name)))
        }
    }

    pub fn hold(self: &Rc<Self>) -> Hold {
        self.holds.set(self.holds.get() + 1);
        Hold(self.clone())
    }

    /// Frees what the case no longer has.
    pub fn tidy(&self, case: &Case) {
        if self.holds.get() > 0 {
            return;
        }
        self.answers.borrow_mut().retain(|role, _| case.inputs.contains_key(role));
        let mut sent = self.sent.borrow_mut();
        if sent.keys().any(|name| !case.files.contains_key(name)) {
            sent.retain(|name, _| case.files.contains_key(name));
            drop(self.ask(&WorkerRequest::Keep(case.files.keys().cloned().collect())));
        }
    }

    fn ask(&self, request: &WorkerRequest) -> impl Future<Output = Option<Vec<u8>>> + use<> {
        host::bytes_of(host::ask(self.slot.id(), &encode(request)))
    }

    fn send_files(&self, order: &ReadOrder) {
        for (name, bytes) in order.source.files.iter().zip(&order.files) {
            if let Some(bytes) = bytes {
                self.send(name, bytes, None);
            }
        }
    }

    /// Has the worker open a file, unless it has. It takes over a `spare` copy if there is one.
    pub fn send(&self, name: &str, bytes: &Arc<[u8]>, spare: Option<&Uint8Array>) {
        let before = self.sent.borrow_mut().insert(name.to_owned(), bytes.clone());
        if !is_same(before.as_ref(), Some(bytes)) {
            let copy = spare.cloned().unwrap_or_else(|| Uint8Array::from(&bytes[..]));
            let _ = host::open(self.slot.id(), name, &copy);
        }
    }
}

/// While one exists, files that are on their way into a case are not freed.
pub struct Hold(Rc<Reader>);

impl Drop for Hold {
    fn drop(&mut self) {
        self.0.holds.set(self.0.holds.get() - 1);
    }
}
