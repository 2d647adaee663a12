//! What every report is made of: tables, workings, comparisons and notes.

pub mod comparison;
pub mod explain;
pub mod notes;
pub mod table;
