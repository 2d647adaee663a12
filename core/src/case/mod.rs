//! A case: settings and input files in, a report out.

mod editing;
mod file;
mod given;
mod inputs;
#[doc(hidden)]
pub mod interpretations;
mod keys;
mod kind;
pub mod link;
mod report;
mod run;
mod time_columns;
mod zones;

pub use file::FORMAT;
pub use given::Case;
pub use kind::Kind;
pub use report::{Outcome, Report};
pub use run::{Documents, input_sheet, read_input};
pub use time_columns::Amendment;
