//! Problems and notices: what Tieline has to say, and where.

#[macro_use]
mod text;

mod place;
mod problem;
mod wording;

pub use place::{Place, column_letters};
pub use problem::{Occurrence, Problem, Problems, Question};
pub use text::Message;
pub use wording::{counted, listed, quoted};

pub use crate::values::choice::Choice;
