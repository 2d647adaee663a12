//! A place for a value, first with its time as written and then with its period.

use crate::read::text::stamp::When;
use crate::time::Instant;

#[derive(Debug, Clone, Copy)]
pub struct TimedCell {
    pub row: u32,
    /// The value's column, in a table whose times run across.
    pub column: Option<u16>,
    pub when: When,
}

/// A slot's period. Without an end, the spacing of its neighbours decides.
#[derive(Debug, Clone, Copy)]
pub struct Span {
    pub slot: usize,
    pub start: Instant,
    pub end: Option<Instant>,
}

/// What the caller knows of each slot's content.
pub struct Contents<'a> {
    pub is_filled: &'a dyn Fn(usize) -> bool,
    /// Filled with something other than 0, which is what fills an hour that does not exist.
    pub counts: &'a dyn Fn(usize) -> bool,
    /// Slots of one group take the two autumn hours of the same name in turn.
    pub group: &'a dyn Fn(usize) -> String,
}
