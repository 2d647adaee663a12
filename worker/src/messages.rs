//! What the page and its worker say to each other. Both sides are always from the same build.

use serde::{Deserialize, Serialize};
use tieline_core::read::{Period, Source};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum WorkerRequest {
    /// Answered with a `Reading`.
    Read { kind: String, role: String, source: Source, period: Option<Period> },
    /// Answered with an `Option<Sheet>`.
    Sheet {
        kind: String,
        role: String,
        source: Source,
        period: Option<Period>,
        position: Option<usize>,
    },
    /// Answered with a `Result<Vec<Guess>, Problems>`.
    Guess { kind: String, file: String, target: Option<String> },
    /// Drops every opened file but these. The answer is empty.
    Keep(Vec<String>),
}

pub fn encode<T: Serialize>(message: &T) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

pub fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}
