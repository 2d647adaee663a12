//! From bytes to grids. The content decides the format, never the file's name.

mod archive;
mod delimited;
mod ecb;
mod encoding;
mod entsoe;
mod json;
mod markup;
mod markup_table;
mod workbook;

use super::fault::Fault;
use super::{Grid, check_size};
use crate::message::{Place, Problem, Problems};

/// A fault, and the line of the file that it is on.
struct Failure(Fault, Option<u32>);

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self(fault, None)
    }
}

impl Failure {
    fn in_file(self, name: &str) -> Problems {
        Problem::new(Place { row: self.1, ..Place::file(name) }, self.0).into()
    }
}

fn damaged(format: &'static str, error: impl std::fmt::Display) -> Failure {
    Fault::Damaged {
        format,
        detail: error.to_string().chars().filter(|c| !c.is_control()).take(120).collect(),
    }
    .into()
}

const OTHER_FILES: [(&[u8], &str); 4] = [
    (b"%PDF", "a PDF document"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\x1f\x8b", "a gzip archive"),
];

/// The tables of a file in any supported format.
pub fn unpack(name: &str, bytes: &[u8]) -> Result<Vec<Grid>, Problems> {
    check_size(name, bytes.len() as u64)?;
    let grids = if archive::is_zip(bytes) { archive::unpack(bytes) } else { unpack_single(bytes) };
    grids.map_err(|failure| failure.in_file(name))
}

/// Like [`unpack`], for delimited UTF-8 only, whose bytes then become the grid. Anything else is given back. A caller
/// that tries this first can load the code for the other formats on demand.
pub fn unpack_plain(name: &str, bytes: Vec<u8>) -> Result<Result<Vec<Grid>, Problems>, Vec<u8>> {
    if archive::is_zip(&bytes) || other_file(&bytes).is_some() || encoding::has_zeros(&bytes) {
        return Err(bytes);
    }
    let text = String::from_utf8(bytes).map_err(|error| error.into_bytes())?;
    if syntax(&text) != Syntax::Delimited {
        return Err(text.into_bytes());
    }
    let grid = check_size(name, text.len() as u64)
        .and_then(|()| delimited::read(text).map_err(|failure| failure.in_file(name)));
    Ok(grid.map(|grid| labelled(vec![grid], "UTF-8")))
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
        return workbook::xls(bytes);
    }
    if let Some(what) = other_file(bytes) {
        return Err(Fault::NotATable { what }.into());
    }
    let (text, encoding) = encoding::decode(bytes)?;
    let grids = match syntax(&text) {
        Syntax::Markup => markup::read(&text)?,
        Syntax::Json => vec![json::read(&text)?],
        Syntax::Delimited => vec![delimited::read(text.into_owned())?],
    };
    Ok(labelled(grids, encoding))
}

fn labelled(mut grids: Vec<Grid>, encoding: &str) -> Vec<Grid> {
    grids.iter_mut().for_each(|grid| encoding.clone_into(&mut grid.encoding));
    grids
}

#[derive(PartialEq)]
enum Syntax {
    Markup,
    Json,
    Delimited,
}

fn syntax(text: &str) -> Syntax {
    let mut marks = text.chars().filter(|&c| !c.is_whitespace() && c != '\u{feff}');
    match (marks.next(), marks.next()) {
        (Some('<'), _) => Syntax::Markup,
        (Some('{'), _) | (Some('['), Some('{' | '[' | ']')) => Syntax::Json,
        _ => Syntax::Delimited,
    }
}
