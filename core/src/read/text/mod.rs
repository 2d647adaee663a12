//! What the text of one cell says, in English and the languages around the border.

pub mod amount;
pub mod calendar;
pub mod number;
pub mod phrase;
mod spelling;
pub mod stamp;
pub mod unit;
pub mod vocabulary;
pub mod way;
pub mod zone;
