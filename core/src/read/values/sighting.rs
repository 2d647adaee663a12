//! A point with the cell that it came from.

use crate::message::Place;
use crate::read::document::Understood;
use crate::read::grid::Grid;
use crate::read::meaning::table::{CaptionPosition, FoundTable, Part};
use crate::read::text::phrase::words;
use crate::read::text::unit::{Unit, without_unit};
use crate::series::Point;
use crate::time::Instant;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    pub file: u32,
    pub table: u32,
    pub row: u32,
    pub column: u32,
}

#[derive(Debug, Clone, Copy)]
pub struct Sighting {
    pub point: Point,
    pub origin: Origin,
}

/// A period whose cell holds no value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hole {
    pub start: Instant,
    pub end: Instant,
    /// Empty, as opposed to marked as missing.
    pub is_blank: bool,
}

/// The values of one series, or of a part of it.
#[derive(Default)]
pub struct Run {
    pub sightings: Vec<Sighting>,
    pub holes: Vec<Hole>,
}

impl Run {
    pub fn append(&mut self, mut other: Self) {
        if self.sightings.is_empty() {
            self.sightings = other.sightings;
        } else {
            self.sightings.append(&mut other.sightings);
        }
        self.holes.append(&mut other.holes);
    }

    pub fn negate(&mut self) {
        for Sighting { point, .. } in &mut self.sightings {
            if !point.value.is_zero() {
                point.value = -point.value;
            }
        }
    }
}

impl Origin {
    fn locate<'a>(self, files: &'a [Understood<'_>]) -> (&'a Grid, &'a FoundTable) {
        let file = &files[self.file as usize];
        let table = &file.meaning.tables[self.table as usize];
        (&file.grids[table.sheet], table)
    }

    pub fn place(self, files: &[Understood<'_>]) -> Place {
        let name = files[self.file as usize].name;
        self.locate(files).0.place(name, self.row as usize, Some(self.column as usize))
    }

    /// Whether anything but the value tells the two rows apart.
    pub fn differs_from(self, other: Self, files: &[Understood<'_>]) -> bool {
        if (self.file, self.table) != (other.file, other.table) {
            let is_same_file = self.file == other.file;
            return self.description(files, is_same_file) != other.description(files, is_same_file);
        }
        let (grid, table) = self.locate(files);
        let cell = |origin: Self, column: usize| grid.cell(origin.row as usize, column);
        (0..table.columns.len()).any(|column| {
            let is_own = column == self.column as usize || table.column(column).when.is_some();
            let is_telling = match table.column(column).part {
                // Two blocks that overlap are two rows, but a date may be left out under itself.
                Part::Time => !cell(self, column).is_empty() && !cell(other, column).is_empty(),
                Part::Zone | Part::Ignored | Part::Empty => false,
                _ => true,
            };
            is_telling && !is_own && cell(self, column) != cell(other, column)
        })
    }

    /// The words of the row's labels and details and, within one file, of its table's titles.
    fn description(self, files: &[Understood<'_>], with_titles: bool) -> Vec<String> {
        let (grid, table) = self.locate(files);
        let mut description = Vec::new();
        for (index, column) in table.columns.iter().enumerate() {
            let cell = without_unit(grid.cell(self.row as usize, index));
            let is_unit = column.part == Part::Constant && Unit::of(cell).is_some();
            if matches!(column.part, Part::Label | Part::Detail | Part::Constant) && !is_unit {
                description.extend(words(cell));
            }
        }
        let title = table
            .captions
            .iter()
            .find(|caption| with_titles && caption.position == CaptionPosition::Title);
        let title = title.iter().flat_map(|caption| &caption.phrase.words);
        description.extend(title.filter(|word| word.is_unknown()).map(|word| word.text.clone()));
        description
    }
}
