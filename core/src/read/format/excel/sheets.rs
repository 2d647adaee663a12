//! A workbook's sheets, as either format hands them over.

use super::number_formats::NumberFormats;
use crate::read::fault::Fault;
use crate::read::format::failure::{Failure, damaged};
use crate::read::format::sheet::{SheetBuilder, visible_only};
use crate::read::grid::Grid;
use crate::read::limits::MAX_UNPACKED_BYTES;

pub fn broken(detail: &str) -> Failure {
    damaged("workbook", detail)
}

#[derive(Default)]
pub struct Sheets {
    grids: Vec<Grid>,
    bytes: u64,
    pub hidden: Vec<String>,
}

impl Sheets {
    pub fn add(&mut self, sheet: SheetBuilder) -> Result<(), Fault> {
        let grid = sheet.finish()?;
        self.bytes += grid.bytes() as u64;
        self.grids.push(grid);
        if self.bytes > MAX_UNPACKED_BYTES { Err(Fault::UnpackedTooLarge) } else { Ok(()) }
    }

    /// A unit in a number format is said of every sheet, and counts for the columns that name none.
    pub fn finish(self, formats: &NumberFormats) -> Result<Vec<Grid>, Failure> {
        let mut grids = visible_only(self.grids, &self.hidden);
        let unit = formats.with_other_unit().map(|format| format!("A cell format shows {format}"));
        for grid in &mut grids {
            grid.context = unit.clone().unwrap_or_default();
            grid.counts_from_1904 = formats.counts_from_1904;
        }
        if grids.is_empty() { Err(Fault::Empty.into()) } else { Ok(grids) }
    }
}
