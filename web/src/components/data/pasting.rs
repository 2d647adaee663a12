//! Several cells pasted into the table fill it down and across, as in a spreadsheet.

use tieline_core::read::{Edits, Sheet};

use super::cursor::Cursor;

pub const NO_ROOM: &str = "The pasted cells do not fit there, so nothing was changed. A missing \
    hour takes only this input’s value: paste one column for each input, or paste the whole \
    corrected table outside the cells.";

/// Whether the text is more than one cell. A spreadsheet ends even one with a line break.
pub fn is_block(text: &str) -> bool {
    text.trim_end_matches(['\r', '\n']).contains(['\t', '\r', '\n'])
}

/// None if any cell would fall where the table has none.
pub fn edits(sheet: &Sheet, corner: Cursor, block: &str) -> Option<Edits> {
    let (top, mut edits) = (corner.line(sheet)?, Edits::default());
    let block = block.replace("\r\n", "\n").replace('\r', "\n");
    for (down, row) in block.lines().enumerate() {
        let line = sheet.lines.get(top + down)?;
        for (column, text) in (corner.column..).zip(row.split('\t')) {
            let spot = sheet.spot(line, column).filter(|_| column < sheet.columns.len())?;
            edits.0.insert(spot, text.to_owned());
        }
    }
    Some(edits)
}
