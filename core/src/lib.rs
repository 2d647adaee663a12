//! Tieline's rules, readers and reports. The crate is pure: it has no clock, file system or browser.
//!
//! [`case::run`] takes a case and its files to a report, and [`read::read`] takes files to a series.

#[macro_use]
pub mod message;

pub mod area;
pub mod balance;
pub mod case;
mod comparison;
pub mod curtailment;
pub mod explain;
pub mod export;
pub mod fee;
pub mod form;
pub mod interpretations;
pub mod invoice;
pub mod lttr;
pub mod notation;
pub mod notes;
pub mod published;
pub mod read;
pub mod series;
pub mod share;
pub mod table;
pub mod time;
pub mod units;

pub use rust_decimal::Decimal;

/// The product's version, which every export carries.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
