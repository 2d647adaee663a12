//! Checking an invoice against the computed fee (clauses 5.2, 5.4 and 6), and working out what it
//! was calculated with.

mod adopt;
mod bill;
mod calculate;
mod check;
mod complaint;
mod entered;
mod explanation;
mod from_lines;
mod hourly;
mod independence;
mod inference;
mod inquiry;
mod interest;
mod json;
mod lines;
mod pasted;
mod report;
mod search;
mod settle;
mod solve;
mod tables;
mod verdict;
mod worked_out;

pub use check::Check;
pub use entered::{DayCount, Entered};
pub use explanation::{Explanation, Particulars};
pub use hourly::HourlyCheck;
pub use inference::{Inferred, unknowns_in};
pub use inquiry::{Inquiry, Paused};
pub use interest::Interest;
pub use pasted::pasted_amounts;
pub use report::Report;
pub use search::Search;
pub use tables::{breakdown, by_month};

pub(crate) use calculate::calculate;

pub use crate::comparison::Comparison;
#[doc(hidden)]
pub use crate::fee::needs;
