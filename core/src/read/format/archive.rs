//! Zip files: xlsx and ods workbooks, and plain archives of tables.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::failure::{Failure, damaged};
use super::{markup_table, number_formats, workbook};
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::limits::{MAX_ROWS, MAX_UNPACKED_BYTES};

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

fn broken(error: impl std::fmt::Display) -> Failure {
    damaged("zip file", error)
}

/// `unpack_single` reads a member that is no zip itself.
pub fn unpack(
    bytes: &[u8],
    unpack_single: fn(&[u8]) -> Result<Vec<Grid>, Failure>,
) -> Result<Vec<Grid>, Failure> {
    let mut room = MAX_UNPACKED_BYTES;
    let bytes = &with_agreed_times(bytes);
    let mut archive = open(bytes, &mut room)?;
    if let Some(grids) = workbook_in(&mut archive, bytes) {
        return grids;
    }
    let mut grids: Vec<Grid> = Vec::new();
    let mut left_out = Vec::new();
    for index in 0..archive.len() {
        let (name, content) = member(&mut archive, index)?;
        let is_table =
            [".csv", ".tsv", ".txt", ".xml", ".json", ".xls", ".xlsx", ".ods", ".htm", ".html"]
                .iter()
                .any(|ending| name.to_lowercase().ends_with(ending));
        if name.starts_with("__MACOSX") || name.ends_with('/') {
            continue;
        }
        if !is_table {
            left_out.push(format!("the file {}", quoted(&name)));
            continue;
        }
        let inner = if is_zip(&content) {
            let content = with_agreed_times(&content);
            workbook_in(&mut open(&content, &mut room)?, &content).unwrap_or(Ok(Vec::new()))
        } else {
            unpack_single(&content)
        };
        grids.extend(inner?.into_iter().map(|mut grid| {
            grid.name =
                Some(grid.name.take().map_or(name.clone(), |sheet| format!("{name} / {sheet}")));
            grid
        }));
        if grids.iter().map(Grid::len).sum::<usize>() > MAX_ROWS {
            return Err(Fault::TooManyRows.into());
        }
    }
    grids.first_mut().ok_or(Fault::NoTableInside)?.left_out.extend(left_out);
    Ok(grids)
}

/// Some programs give a member one time of saving in the zip's directory and another in its own
/// header.
/// The zip library takes that for damage, so the header gets the directory's.
fn with_agreed_times(bytes: &[u8]) -> Cow<'_, [u8]> {
    // In a directory entry the time is at byte 12 and the header's position at 42.
    // In the header, the time is at byte 10.
    let mut agreed = Cow::Borrowed(bytes);
    for entry in memchr::memmem::find_iter(bytes, b"PK\x01\x02") {
        let Some(entry) = bytes[entry..].first_chunk::<46>() else { break };
        let position = u32::from_le_bytes([entry[42], entry[43], entry[44], entry[45]]) as usize;
        let header = bytes.get(position..).and_then(<[u8]>::first_chunk::<14>);
        if header.is_some_and(|header| is_zip(header) && header[10..] != entry[12..16]) {
            agreed.to_mut()[position + 10..position + 14].copy_from_slice(&entry[12..16]);
        }
    }
    agreed
}

/// Opens an archive whose members fit in `room`. The stated sizes give a quick refusal; since they
/// can lie, the real ones are then counted without keeping anything.
fn open<'a>(bytes: &'a [u8], room: &mut u64) -> Result<Archive<'a>, Failure> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    if archive.decompressed_size().is_some_and(|size| size > u128::from(*room)) {
        return Err(Fault::UnpackedTooLarge.into());
    }
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(broken)?;
        let stated = member.size();
        let size = std::io::copy(&mut member.take(stated.min(*room) + 1), &mut std::io::sink())
            .map_err(broken)?;
        if size > stated {
            return Err(broken("a member is larger than it says"));
        }
        *room = room.checked_sub(size).ok_or(Fault::UnpackedTooLarge)?;
    }
    Ok(archive)
}

fn member(archive: &mut Archive<'_>, index: usize) -> Result<(String, Vec<u8>), Failure> {
    let mut member = archive.by_index(index).map_err(broken)?;
    let mut content = Vec::new();
    member.read_to_end(&mut content).map_err(broken)?;
    Ok((String::from_utf8_lossy(member.name_raw()).into_owned(), content))
}

/// The content of the member with this name, or nothing.
fn part(archive: &mut Archive<'_>, name: &str) -> Vec<u8> {
    let found = archive.index_for_name(name).and_then(|index| member(archive, index).ok());
    found.map(|(_, content)| content).unwrap_or_default()
}

fn workbook_in(archive: &mut Archive<'_>, bytes: &[u8]) -> Option<Result<Vec<Grid>, Failure>> {
    if archive.index_for_name("xl/workbook.bin").is_some() {
        return Some(Err(Fault::NotATable { what: "a binary xlsb workbook" }.into()));
    }
    if archive.index_for_name("word/document.xml").is_some() {
        return Some(Err(Fault::NotATable { what: "a Word document" }.into()));
    }
    if archive.index_for_name("[Content_Types].xml").is_some() {
        let settings = part(archive, "xl/workbook.xml");
        let formats = number_formats::of_xlsx(&part(archive, "xl/styles.xml"));
        let grids = workbook::xlsx(bytes, &settings);
        return Some(grids.map(|grids| number_formats::mention(&formats, grids)));
    }
    let content = member(archive, archive.index_for_name("content.xml")?);
    let manifest = part(archive, "META-INF/manifest.xml");
    if memchr::memmem::find(&manifest, b"encryption-data").is_some() {
        return Some(Err(Fault::Protected.into()));
    }
    Some(content.and_then(|(_, xml)| {
        markup_table::read(&String::from_utf8_lossy(&xml), "ods workbook", false)
    }))
}
