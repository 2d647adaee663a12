//! What a zip file is: an xlsx or ods workbook, or a plain archive of tables.

use std::cell::Cell;

use super::failure::Failure;
use super::zip::{Zip, is_zip};
use super::{excel, markup_table};
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::limits::{MAX_ROWS, MAX_UNPACKED_BYTES};

const TABLE_ENDINGS: [&str; 10] =
    [".csv", ".tsv", ".txt", ".xml", ".json", ".xls", ".xlsx", ".ods", ".htm", ".html"];

/// `unpack_single` reads a member that is no zip itself.
pub fn unpack(
    bytes: &[u8],
    unpack_single: fn(&[u8]) -> Result<Vec<Grid>, Failure>,
) -> Result<Vec<Grid>, Failure> {
    let room = Cell::new(MAX_UNPACKED_BYTES);
    let zip = Zip::open(bytes, &room)?;
    if let Some(grids) = workbook(&zip)? {
        return Ok(grids);
    }
    let mut grids: Vec<Grid> = Vec::new();
    let mut left_out = Vec::new();
    for member in &zip.members {
        let name = &member.name;
        if name.starts_with("__MACOSX") || name.ends_with('/') {
            continue;
        }
        if !TABLE_ENDINGS.iter().any(|ending| name.to_lowercase().ends_with(ending)) {
            left_out.push(format!("the file {}", quoted(name)));
            continue;
        }
        let content = zip.unpack(member)?;
        let inner = if is_zip(&content) {
            workbook(&Zip::open(&content, &room)?)?.unwrap_or_default()
        } else {
            unpack_single(&content)?
        };
        for mut grid in inner {
            grid.name = Some(grid.name.map_or(name.clone(), |sheet| format!("{name} / {sheet}")));
            grids.push(grid);
        }
        if grids.iter().map(Grid::len).sum::<usize>() > MAX_ROWS {
            return Err(Fault::TooManyRows.into());
        }
    }
    grids.first_mut().ok_or(Fault::NoTableInside)?.left_out.extend(left_out);
    Ok(grids)
}

/// None for a zip that is no office document.
fn workbook(zip: &Zip<'_>) -> Result<Option<Vec<Grid>>, Failure> {
    if zip.find("xl/workbook.bin").is_some() {
        return Err(Fault::NotATable { what: "a binary xlsb workbook" }.into());
    }
    if zip.find("word/document.xml").is_some() {
        return Err(Fault::NotATable { what: "a Word document" }.into());
    }
    if zip.find("[Content_Types].xml").is_some() {
        return excel::xlsx::read(zip).map(Some);
    }
    let Some(content) = zip.find("content.xml") else { return Ok(None) };
    if String::from_utf8_lossy(&zip.part("META-INF/manifest.xml")?).contains("encryption-data") {
        return Err(Fault::Protected.into());
    }
    let xml = zip.unpack(content)?;
    markup_table::read(&String::from_utf8_lossy(&xml), "ods workbook", false).map(Some)
}
