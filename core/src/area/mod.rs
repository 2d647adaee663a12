//! Nord Pool's Latvian import and export areas towards Russia: the special regulations of 2017.
//!
//! `settings` reads a case's text, `restrictions` checks each hour's orders against section 2, and
//! `clearing` settles them by section 3. `calculate` takes these steps in order.

mod calculate;
mod clearing;
mod keys;
mod orders;
mod report;
mod restrictions;
mod settings;
mod side;
mod tables;

pub use clearing::{Accepted, ClearedHour, Rationing};
pub use keys::{KEYS, ROLES};
pub use orders::Order;
pub use report::Report;
pub use settings::DEFAULT_LIMITS;
pub use side::Area;

pub(crate) use calculate::calculate;

// The released names of these types.
#[doc(hidden)]
pub use ClearedHour as Hour;
#[doc(hidden)]
pub use Rationing as Outcome;
