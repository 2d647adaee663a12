//! From the cells of the chosen series to points, and from the rows of a table to records.

mod added;
mod cells;
pub mod checks;
pub mod choose;
mod combine;
mod convert;
mod energy;
mod even;
pub mod fields;
mod record_signs;
pub mod records;
pub mod series;
mod sighting;
mod signs;
mod strand;
