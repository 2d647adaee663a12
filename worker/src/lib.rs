//! What the page's worker does. It is linked into the page's wasm module, and the worker runs a
//! second instance of that, so that their common code is downloaded and compiled once.

mod jobs;
mod messages;
mod rehearsal;

pub use messages::{WorkerRequest, decode, encode};
