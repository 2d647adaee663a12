//! Units that a workbook shows through a number format, such as `0" kWh"`.
//!
//! calamine does not say which cell has which format. So such a unit is said of the whole workbook,
//! and counts for the columns that name no unit of their own.

use super::markup::{Node, attribute, walk};
use crate::read::grid::Grid;
use crate::read::text::unit::Unit;

/// The formats in an xlsx workbook's styles.
pub fn of_xlsx(styles: &[u8]) -> Vec<String> {
    let mut formats = Vec::new();
    // Styles that cannot be read change no value.
    let _ = walk(&String::from_utf8_lossy(styles), false, &mut |node, _| {
        if let Node::Open("numFmt", element) = node {
            formats.extend(attribute(element, "formatCode"));
        }
        Ok(())
    });
    formats
}

/// The FORMAT records of an xls workbook: a length, an index, a count of characters, their width
/// and the text.
pub fn of_xls(bytes: &[u8]) -> Vec<String> {
    let format = |start: usize| {
        let &[_, _, length, 0, _, _, count, 0, is_wide @ (0 | 1)] =
            bytes[start..].first_chunk::<9>()?
        else {
            return None;
        };
        let size = usize::from(count) << is_wide;
        let text =
            bytes.get(start + 9..start + 9 + size).filter(|_| usize::from(length) == size + 5)?;
        let units = text
            .chunks(1 << is_wide)
            .map(|unit| u16::from_le_bytes([unit[0], *unit.get(1).unwrap_or(&0)]));
        String::from_utf16(&units.collect::<Vec<u16>>()).ok()
    };
    memchr::memmem::find_iter(bytes, b"\x1e\x04").filter_map(format).collect()
}

/// Tells each sheet of the first format that shows a volume in another unit than MW or MWh.
pub fn mention(formats: &[String], mut grids: Vec<Grid>) -> Vec<Grid> {
    let mut shown = formats.iter().map(|format| format.replace(['"', '\\'], ""));
    if let Some(format) = shown.find(|format| Unit::of(format) == Some(Unit::OtherVolume)) {
        for grid in &mut grids {
            grid.context = format!("A cell format shows {format}");
        }
    }
    grids
}
