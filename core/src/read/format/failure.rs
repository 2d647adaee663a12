//! Why a file could not be unpacked.

use crate::message::{Place, Problem, Problems};
use crate::read::fault::Fault;

/// A fault, and the line of the file that it is on.
pub struct Failure(pub Fault, pub Option<u32>);

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self(fault, None)
    }
}

impl Failure {
    pub fn in_file(self, name: &str) -> Problems {
        Problem::new(Place { row: self.1, ..Place::file(name) }, self.0).into()
    }
}

pub fn damaged(format: &'static str, error: impl std::fmt::Display) -> Failure {
    Fault::Damaged {
        format,
        detail: error.to_string().chars().filter(|c| !c.is_control()).take(120).collect(),
    }
    .into()
}
