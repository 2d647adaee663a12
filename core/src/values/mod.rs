//! What the rules calculate with: units, series over time, shares and options.

#[macro_use]
pub mod choice;

pub mod notation;
pub mod order;
pub mod series;
pub mod share;
pub mod units;
