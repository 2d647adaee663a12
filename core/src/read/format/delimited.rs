//! Delimited text, and tables pasted from a spreadsheet.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::failure::Failure;
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::line::{self, Outline};
use crate::read::text::number;
use crate::read::text::phrase::Phrase;
use crate::read::text::unit::Unit;

/// In order of precedence: a comma may be a decimal mark, and a bar may be part of a name such as
/// `BZN|FI`.
const SEPARATORS: [(u8, &str); 4] = [
    (b'\t', "Tab-separated table"),
    (b';', "Semicolon-separated text"),
    (b',', "Comma-separated text"),
    (b'|', "Bar-separated text"),
];
/// A quoted cell that runs over more lines than this has lost its closing mark.
const MAX_LINES_IN_RECORD: u32 = 8;
const LONGEST_NUMBER: usize = 48;
const SAMPLED_LINES: usize = 200;

pub fn read(source: String) -> Result<Grid, Failure> {
    let text = source.trim_start_matches('\u{feff}');
    let declared =
        text.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let sample = lines_with_digits(text);
    let found = declared.or_else(|| separator(&sample, text.lines().next().unwrap_or_default()));
    let by_spaces =
        found.is_none() && mostly(&sample, |line| line.contains(':') && line.trim().contains(' '));
    let separator = found.unwrap_or(b'\t');
    let mut grid = Grid::new(
        SEPARATORS
            .iter()
            .find(|entry| Some(entry.0) == found)
            .map_or("Plain text", |entry| entry.1),
    );
    grid.separator = separator;
    grid.decimal_point = grid.is_comma_separated();

    let mut splitters = None;
    let (mut rest, mut number) = (text, 1);
    while !rest.is_empty() {
        let outline = line::outline(rest.as_bytes(), separator);
        let (mut length, mut lines) = (outline.length, 1);
        let (start, line) = (source.len() - rest.len(), &rest[..length]);
        if outline.quotes > 0 && is_simply_quoted(line.as_bytes(), outline, separator) {
            grid.push_line(number, start, line, outline.separators)?;
        } else if outline.quotes > 0 {
            let (outer, inner) = splitters
                .get_or_insert_with(|| (Splitter::new(separator), Splitter::new(separator)));
            length = outer.split(rest);
            let record = &rest[..length];
            lines += memchr::memchr_iter(b'\n', record.as_bytes()).count() as u32;
            if lines > 1 && (lines > MAX_LINES_IN_RECORD || record.matches('"').count() % 2 == 1) {
                return Err(Failure(Fault::OpenQuote, Some(number)));
            }
            let wrapped = outer
                .cells()
                .next()
                .filter(|cell| outer.count == 1 && cell.contains(char::from(separator)));
            let cells = wrapped.map_or(&*outer, |line| {
                inner.split(line);
                &*inner
            });
            cells.cells().for_each(|cell| grid.push_cell(cell));
            grid.end_row(number)?;
        } else if by_spaces {
            line.split(' ').filter(|cell| !cell.is_empty()).for_each(|cell| grid.push_cell(cell));
            grid.end_row(number)?;
        } else if number > 1 || declared.is_none() {
            grid.push_line(number, start, line, outline.separators)?;
        }
        number += lines;
        let ending = match rest.as_bytes()[length..] {
            [b'\r', b'\r', b'\n', ..] => 3,
            [b'\r', b'\n', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            _ => 0,
        };
        rest = &rest[length + ending..];
    }
    grid.source = source;
    if grid.len() == 0 { Err(Fault::Empty.into()) } else { Ok(grid) }
}

/// Whether it is several cells in quotes that hide nothing: no quote, no separator, and no space at
/// either end. The grid takes such quotes off by itself.
fn is_simply_quoted(mut line: &[u8], outline: Outline, separator: u8) -> bool {
    if outline.separators == 0 || outline.quotes != 2 * (outline.separators + 1) {
        return false;
    }
    loop {
        let (_, end) = line::bounds(line, 0, separator);
        let is_simple = match line[..end] {
            [b'"', b'"'] => true,
            [b'"', only, b'"'] => line::is_bare(only),
            [b'"', first, .., last, b'"'] => line::is_bare(first) && line::is_bare(last),
            _ => false,
        };
        if !is_simple || end == line.len() {
            return is_simple;
        }
        line = &line[end + 1..];
    }
}

/// Those among the first lines that have a digit.
fn lines_with_digits(text: &str) -> Vec<&str> {
    let (mut lines, mut start) = (Vec::new(), 0);
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    for end in ends.take(SAMPLED_LINES) {
        let line = &text[start..end];
        if line.bytes().any(|byte| byte.is_ascii_digit()) {
            lines.push(line);
        }
        start = end + 1;
    }
    lines
}

fn mostly(lines: &[&str], test: impl Fn(&str) -> bool) -> bool {
    let passed = lines.iter().filter(|line| test(line)).count();
    passed > 0 && passed * 2 >= lines.len()
}

fn separator(sample: &[&str], first_line: &str) -> Option<u8> {
    // A lone column of decimal commas has no separator, unless its heading names two things and not
    // one and a unit.
    let lone_number = |line: &str| {
        let text = line.trim().trim_matches('"');
        text.len() <= LONGEST_NUMBER && number::is_number(text)
    };
    let two_names = first_line.split_once(',').filter(|_| !lone_number(first_line)).is_some_and(
        |(first, second)| {
            Phrase::of(first).names_time()
                || (Unit::of(second).is_none()
                    && !second.starts_with(' ')
                    && sample.iter().all(|line| line.contains(',')))
        },
    );
    let only_numbers = mostly(sample, lone_number) && !two_names;
    let separates = |mark: u8| {
        mostly(sample, |line| line.as_bytes().contains(&mark)) && !(mark == b',' && only_numbers)
    };
    SEPARATORS.iter().map(|entry| entry.0).find(|&mark| separates(mark))
}

/// Splits one record that has quotes.
struct Splitter {
    reader: Reader,
    bytes: Vec<u8>,
    ends: Vec<usize>,
    count: usize,
}

impl Splitter {
    fn new(separator: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(separator).build(),
            bytes: vec![0; 1024],
            ends: vec![0; 64],
            count: 0,
        }
    }

    /// Reads the first record of `text`, and returns its length without the line ending.
    fn split(&mut self, text: &str) -> usize {
        self.reader.reset();
        let (mut read, mut written) = (0, 0);
        self.count = 0;
        loop {
            let (result, consumed, produced, ended) = self.reader.read_record(
                &text.as_bytes()[read..],
                &mut self.bytes[written..],
                &mut self.ends[self.count..],
            );
            (read, written, self.count) = (read + consumed, written + produced, self.count + ended);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => self.bytes.resize(self.bytes.len() * 2, 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(self.ends.len() * 2, 0),
                ReadRecordResult::Record | ReadRecordResult::End => {
                    return read - usize::from(consumed > 0);
                }
            }
        }
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        let ends = &self.ends[..self.count];
        let text = std::str::from_utf8(&self.bytes[..ends.last().copied().unwrap_or(0)])
            .unwrap_or_default();
        ends.iter().scan(0, move |start, &end| text.get(std::mem::replace(start, end)..end))
    }
}
