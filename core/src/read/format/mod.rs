//! From bytes to grids. The content decides the format, never the file's name.

mod archive;
mod code_page;
mod delimited;
mod ecb;
mod encoding;
mod excel;
mod failure;
mod float;
mod json;
mod market;
mod markup;
mod markup_table;
mod refused;
mod sheet;
mod zip;

pub(crate) use zip::CHECKSUM;

use super::fault::Fault;
use super::grid::Grid;
use super::limits::check_size;
use crate::message::Problems;
use failure::Failure;

const OTHER_FILES: [(&[u8], &str); 4] = [
    (b"%PDF", "a PDF document"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\x1f\x8b", "a gzip archive"),
];

/// The tables of a file in any supported format.
pub fn unpack(name: &str, bytes: &[u8]) -> Result<Vec<Grid>, Problems> {
    check_size(name, bytes.len() as u64)?;
    let grids = if zip::is_zip(bytes) {
        archive::unpack(bytes, unpack_single)
    } else {
        unpack_single(bytes)
    };
    grids.and_then(refused::check).map_err(|failure| failure.in_file(name))
}

/// Like [`unpack`], for delimited UTF-8 only, whose bytes then become the grid. Anything else is
/// given back.
pub fn unpack_plain(name: &str, bytes: Vec<u8>) -> Result<Result<Vec<Grid>, Problems>, Vec<u8>> {
    if zip::is_zip(&bytes) || other_file(&bytes).is_some() || encoding::has_zeros(&bytes) {
        return Err(bytes);
    }
    let text = String::from_utf8(bytes).map_err(|error| error.into_bytes())?;
    if syntax(&text) != Syntax::Delimited {
        return Err(text.into_bytes());
    }
    let grids = check_size(name, text.len() as u64).and_then(|()| {
        let grids = delimited::read(text).and_then(|grid| refused::check(vec![grid]));
        grids.map_err(|failure| failure.in_file(name))
    });
    Ok(grids.map(|grids| labelled(grids, "UTF-8")))
}

/// Text in any supported encoding.
pub fn decode(bytes: &[u8]) -> Option<String> {
    encoding::decode(bytes).ok().map(|(text, _)| text.into_owned())
}

fn other_file(bytes: &[u8]) -> Option<&'static str> {
    OTHER_FILES.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, what)| what)
}

fn unpack_single(bytes: &[u8]) -> Result<Vec<Grid>, Failure> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return excel::xls::read(bytes);
    }
    if let Some(what) = other_file(bytes) {
        return Err(Fault::NotATable { what }.into());
    }
    let (text, encoding) = encoding::decode(bytes)?;
    let grids = match syntax(&text) {
        Syntax::Markup => read_markup(&text)?,
        Syntax::Json => json::read(&text)?,
        Syntax::Edifact => return Err(Fault::Edifact.into()),
        Syntax::Delimited => vec![delimited::read(text.into_owned())?],
    };
    Ok(labelled(grids, encoding))
}

fn read_markup(text: &str) -> Result<Vec<Grid>, Failure> {
    let head = text.chars().take(4096).collect::<String>().to_lowercase();
    if head.contains("excel workbook frameset") {
        Err(Fault::Frameset.into())
    } else if head.contains("<valcurs") {
        Err(Fault::BankOfRussia.into())
    } else if market::is_document(&head) {
        Ok(vec![market::read(text)?])
    } else if head.contains("<cube") {
        Ok(vec![ecb::read(text)?])
    } else if ["<html", "<table", "<!doctype html", "<meta", "<body"]
        .iter()
        .any(|tag| head.contains(tag))
        && !head.contains("<workbook")
    {
        markup_table::read(text, "HTML table", true)
    } else {
        markup_table::read(text, "XML spreadsheet", false)
    }
}

fn labelled(mut grids: Vec<Grid>, encoding: &str) -> Vec<Grid> {
    grids.iter_mut().for_each(|grid| encoding.clone_into(&mut grid.encoding));
    grids
}

#[derive(PartialEq)]
enum Syntax {
    Markup,
    Json,
    Edifact,
    Delimited,
}

fn syntax(text: &str) -> Syntax {
    let mut marks = text.chars().filter(|&c| !c.is_whitespace() && c != '\u{feff}');
    match (marks.next(), marks.next()) {
        (Some('<'), _) => Syntax::Markup,
        (Some('{'), _) | (Some('['), Some('{' | '[' | ']')) => Syntax::Json,
        (Some('U'), Some('N')) if refused::is_edifact(text) => Syntax::Edifact,
        _ => Syntax::Delimited,
    }
}
