//! Takes in dropped files and pasted text, and gives each to the inputs that it fits.

mod arrival;
mod completion;
mod loading;
mod placing;
mod progress;
mod saved;

pub use arrival::{Intake, is_table};
pub use completion::{DataPeriod, complete, is_complete};
pub use placing::{assign, attach, detach, give, remove_example};
