//! An opened file.

use std::borrow::Cow;

use super::edits::Spot;
use super::format;
use super::grid::Grid;
use super::meaning::Meaning;
use super::request::Hints;
use crate::message::{Problems, quoted};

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

    /// Gives back the memory that [`Self::open_owned`] took over, for loading another file into.
    pub fn into_buffer(mut self) -> Vec<u8> {
        self.grids.pop().map(|grid| grid.source.into_bytes()).unwrap_or_default()
    }

    pub(super) fn understood(&self, hints: &Hints) -> Understood<'_> {
        let mut file = Understood {
            name: &self.name,
            grids: Cow::Borrowed(&self.grids),
            meaning: Cow::Borrowed(&self.meaning),
            edits: Vec::new(),
            stray_edits: Vec::new(),
        };
        for (spot, text) in hints.edits.0.iter().filter(|(spot, _)| spot.is_in(&self.name)) {
            match edit(file.grids.to_mut(), spot, text) {
                Some(description) => file.edits.push(description),
                None => file.stray_edits.push(spot.to_string()),
            }
        }
        if *hints != Hints::default() {
            file.meaning = Cow::Owned(Meaning::of(&self.name, &file.grids, hints));
        }
        file
    }
}

/// Types over a cell if there is such a row, and says what was changed.
fn edit(grids: &mut [Grid], spot: &Spot, text: &str) -> Option<String> {
    let &Spot::Cell { sheet, row, column, .. } = spot else { return None };
    let grid = grids.get_mut(sheet)?;
    let position = (0..grid.len()).find(|&own| grid.edit_number(own) == row)?;
    let description =
        format!("{spot} is {} in place of {}", quoted(text), quoted(grid.cell(position, column)));
    grid.replace(position, column, text);
    Some(description)
}

/// A file with the meaning that it has under the user's answers and edits.
pub(super) struct Understood<'a> {
    pub name: &'a str,
    pub grids: Cow<'a, [Grid]>,
    pub meaning: Cow<'a, Meaning>,
    /// In words.
    pub edits: Vec<String>,
    /// The spots of edits for rows that it does not have.
    pub stray_edits: Vec<String>,
}
