//! Balance settlement under the two-balance model: Appendix 2 to Fingrid's Balance Agreement.
//!
//! `settings` reads a case's text, `gather` looks its hours up, `hour` prices each of them, and
//! `settlement` adds them up by week. `calculate` takes these steps in order.

mod calculate;
mod fees;
mod gather;
mod hour;
mod keys;
mod report;
mod settings;
mod settlement;
mod tables;

pub use fees::{ContainedFees, Fee, MODEL_ENDED};
pub use hour::{Regulation, SettledHour};
pub use keys::{KEYS, ROLES};
pub use report::Report;
pub use settlement::{Item, Settlement};

pub(crate) use calculate::calculate;
pub(crate) use settings::period;

// The released names of these types.
#[doc(hidden)]
pub use Regulation as Direction;
#[doc(hidden)]
pub use SettledHour as Hour;
