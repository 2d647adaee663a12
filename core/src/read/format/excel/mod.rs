//! Excel's two formats. Only what a cell shows is read: its value, and whether that is a time.
//!
//! The general libraries for these formats would add a third to what the page downloads. The tests
//! hold these readers to one of them, calamine.

mod container;
mod number_formats;
mod package;
mod records;
mod sheets;
pub mod xls;
pub mod xlsx;
