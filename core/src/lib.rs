//! Tieline's rules, readers and reports. The crate is pure: it has no clock, file system or
//! browser.
//!
//! A [`case::Case`] holds settings and input files as the user gave them. Running it gives a
//! [`case::Report`], or every [`message::Problem`] with its place and its remedy.
//!
//! ```
//! use tieline_core::case::{Case, Report};
//!
//! let mut case = Case::parse(
//!     "case.toml",
//!     r#"
//!     kind = "fee"
//!     month = "2019-03"
//!     unlisted_hours_are_zero = true
//!
//!     [inputs]
//!     bilateral = { file = "hours.csv", column = "Import MWh" }
//!     fi_price = { file = "hours.csv", column = "FI EUR/MWh" }
//!     ru_price = { file = "hours.csv", column = "RU RUB/MWh" }
//!     "#,
//! )?;
//! let hours = "Start,Import MWh,FI EUR/MWh,RU RUB/MWh\n2019-03-02T10:00Z,100,50,0\n";
//! case.files.insert("hours.csv".into(), hours.as_bytes().into());
//!
//! // On a Saturday, the fee is a tenth of the price difference.
//! let Report::Fee(report) = case.run()?.report else { unreachable!() };
//! assert_eq!(report.amounts.net.to_string(), "500.00");
//! # Ok::<(), tieline_core::message::Problems>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Calculate a case | [`case`] |
//! | Read its report | [`fee`], [`invoice`], [`lttr`], [`balance`], [`curtailment`], [`area`] |
//! | Read a file as a series, with no case | [`read`], [`series`] |
//! | Write a report as CSV or a workbook | [`export`], [`table`] |
//! | Work with amounts, dates and messages | [`units`], [`time`], [`message`], [`notes`] |
//!
//! The modules that are not listed serve Tieline's own page. They keep working, and are not shown
//! here.

#[macro_use]
pub mod message;
#[macro_use]
mod values;

pub mod area;
pub mod balance;
pub mod case;
pub mod curtailment;
pub mod export;
pub mod fee;
#[doc(hidden)]
pub mod form;
pub mod invoice;
pub mod lttr;
mod output;
#[doc(hidden)]
pub mod published;
pub mod read;
pub mod time;

#[doc(hidden)]
pub use case::interpretations;
use output::comparison;
#[doc(hidden)]
pub use output::explain;
pub use output::{notes, table};
#[doc(no_inline)]
pub use rust_decimal::Decimal;
#[doc(hidden)]
pub use values::{notation, order, share};
pub use values::{series, units};

/// The product's version, which every export carries.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
