//! An opened file.

use std::borrow::Cow;

use super::format;
use super::grid::Grid;
use super::meaning::Meaning;
use super::request::Hints;
use crate::message::Problems;

/// An opened file: its grids, and what their parts mean.
#[derive(Debug)]
pub struct Document {
    pub(super) name: String,
    pub(super) grids: Vec<Grid>,
    /// Before any answer of the user's.
    meaning: Meaning,
}

impl Document {
    pub fn open(name: &str, bytes: &[u8]) -> Result<Self, Problems> {
        format::unpack(name, bytes).map(|grids| Self::from_grids(name, grids))
    }

    /// Like [`Self::open`], and spares a copy of plain text.
    pub fn open_owned(name: &str, bytes: Vec<u8>) -> Result<Self, Problems> {
        let grids =
            format::unpack_plain(name, bytes).unwrap_or_else(|bytes| format::unpack(name, &bytes));
        grids.map(|grids| Self::from_grids(name, grids))
    }

    pub fn from_grids(name: &str, grids: Vec<Grid>) -> Self {
        let meaning = Meaning::of(name, &grids, &Hints::default());
        Self { name: name.to_owned(), grids, meaning }
    }

    pub(super) fn understood(&self, hints: &Hints) -> Understood<'_> {
        let meaning = if *hints == Hints::default() {
            Cow::Borrowed(&self.meaning)
        } else {
            Cow::Owned(Meaning::of(&self.name, &self.grids, hints))
        };
        Understood { name: &self.name, grids: &self.grids, meaning }
    }
}

/// A file with the meaning that it has under the user's answers.
pub(super) struct Understood<'a> {
    pub name: &'a str,
    pub grids: &'a [Grid],
    pub meaning: Cow<'a, Meaning>,
}
