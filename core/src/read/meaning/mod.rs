//! What each part of a file means. The account, the questions and the page's preview all show this
//! one value.

mod across;
mod axis;
mod bounds;
mod captions;
mod columns;
mod dating;
pub mod facts;
mod headings;
pub mod notation;
pub mod offer;
mod sample;
pub mod table;
mod tables;
mod text_column;

pub use captions::row_id;

use super::grid::Grid;
use super::request::Hints;
use crate::message::quoted;
use facts::Facts;
use offer::{Offer, Strand};
use table::{Caption, CaptionPosition, FoundTable, Window};

/// How many captions of other tables and cover sheets a table is told of.
const MOST_SHARED: usize = 40;

#[derive(Debug, Clone)]
pub struct Meaning {
    pub tables: Vec<FoundTable>,
    pub offers: Vec<Offer>,
    /// The sheets, files and fields that are in no table.
    pub left_out: Vec<String>,
}

impl Meaning {
    pub fn of(file: &str, grids: &[Grid], hints: &Hints) -> Self {
        let mut tables = Vec::new();
        for (sheet, grid) in grids.iter().enumerate() {
            tables.extend(tables::TableSearch { file, sheet, grid, hints }.tables());
        }
        // Beside a table with times, one without them is a cover page or a note.
        if tables.iter().any(FoundTable::has_times) {
            tables.retain(|table| {
                table.has_times() || !table.doubts.is_empty() && table.rows().len() > 20
            });
        }
        let mut left_out: Vec<String> =
            grids.iter().flat_map(|grid| grid.left_out.clone()).collect();
        let mut cover = Vec::new();
        for (sheet, grid) in grids.iter().enumerate() {
            if tables.iter().all(|table| table.sheet != sheet) {
                left_out.extend(grid.name.iter().map(|name| format!("the sheet {}", quoted(name))));
                let window = Window { rows: 0..grid.len().min(MOST_SHARED), columns: 0..100 };
                let lines = window.rows.clone().map(|row| window.line(grid, row));
                cover.extend(lines.map(|line| Caption::new(&line, CaptionPosition::Elsewhere)));
            }
        }
        cover.truncate(MOST_SHARED);
        let offers = offer::list(grids, &tables);
        share_captions(&mut tables, &cover);
        Self { tables, offers, left_out }
    }

    pub fn facts<'a>(&'a self, offer: &'a Offer, strand: &Strand) -> Facts<'a> {
        Facts { offer, table: &self.tables[strand.table], column: strand.column }
    }
}

/// The titles at the top of a sheet, the notes at its foot and a cover sheet are about every table.
fn share_captions(tables: &mut [FoundTable], cover: &[Caption]) {
    for sheet in tables.chunk_by_mut(|first, second| first.sheet == second.sheet) {
        let at = |table: &FoundTable, position: CaptionPosition| -> Vec<Caption> {
            let captions = table.captions.iter().filter(|caption| caption.position == position);
            captions
                .map(|caption| Caption { position: CaptionPosition::Elsewhere, ..caption.clone() })
                .collect()
        };
        let mut shared = cover.to_vec();
        if let [first, .., last] = sheet {
            shared.extend(at(first, CaptionPosition::Title));
            shared.extend(at(last, CaptionPosition::Note));
        }
        for table in sheet {
            table.captions.extend(shared.iter().cloned());
        }
    }
}
