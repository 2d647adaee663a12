//! The parts that every calculator's page is built from.

mod answer;
mod checklist;
mod data;
mod entry;
mod exports;
mod fields;
mod fold;
mod history;
mod later;
mod markup;
mod notes;
mod print;
mod problems;
mod start;
mod table;
mod workbench;

pub use answer::{Figure, headline};
pub use exports::file_name;
pub use fields::{Rows, chooser, field, flag, labelled, select};
pub use fold::{Fold, fold};
pub use later::later;
pub use markup::{button, field_id, head, hint, paragraph, section, toggle};
pub use table::{DataTable, steps, table};
pub use tieline_site::markup::{boxed, linked, tagged};
pub use workbench::{Workbench, baseline};
