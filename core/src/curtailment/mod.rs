//! Limitations and schedules on the Russia-Finland border: clauses 2, 3 and 4 of the agreements,
//! and their appendix.
//!
//! `settings` and `schedules` read a case, `limit` cuts each hour's schedules, `flags` checks them,
//! and `recorded` says what goes into the balances. `calculate` takes these steps in order.

mod calculate;
mod deadlines;
mod flags;
mod keys;
mod limit;
mod recorded;
mod report;
mod schedules;
mod settings;
mod tables;

pub use deadlines::{Deadline, Timeline};
pub use keys::{KEYS, ROLES};
pub use limit::{Limitation, Row, Side, curtail};
pub use recorded::{ByCustomer, TradeDifference};
pub use report::Report;
pub use schedules::TradeDirection;

pub(crate) use calculate::calculate;

// The released names of these types.
#[doc(hidden)]
pub use TradeDirection as Direction;
