//! The sizes past which a file is refused at once.

use super::fault::Fault;
use crate::message::{Place, Problem, Problems};

pub const MAX_FILE_BYTES: u64 = 64 << 20;
pub const MAX_UNPACKED_BYTES: u64 = 256 << 20;
pub const MAX_ROWS: usize = 2_000_000;
pub const MAX_DEPTH: usize = 64;
pub(super) const MAX_CELLS: usize = 40_000_000;

/// Refuses a file by its size alone, so that a caller need not load it first.
pub fn check_size(name: &str, bytes: u64) -> Result<(), Problems> {
    if bytes > MAX_FILE_BYTES {
        return Err(Problem::new(Place::file(name), Fault::FileTooLarge).into());
    }
    Ok(())
}

/// The refusal of a file whose reader stopped without an answer.
pub fn unreadable(name: &str) -> Problems {
    Problem::new(Place::file(name), Fault::ReaderStopped).into()
}
