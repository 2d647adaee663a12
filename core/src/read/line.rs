//! Finds the lines of a text and the cells of a line, sixteen bytes at a time.
//!
//! This is the reader's hot loop. It has no iterators, since those stay calls in the page's build
//! for size.

use wide::u8x16;

const BLOCK: usize = 16;
const SWEEP: usize = 4 * BLOCK;

/// Up to sixteen bytes of a text.
#[derive(Clone, Copy)]
struct ByteBlock {
    bytes: u8x16,
    /// How many of those come before the ones that are meant.
    before: usize,
}

impl ByteBlock {
    #[inline(always)]
    fn at(text: &[u8], start: usize) -> Self {
        match (text.get(start..start + BLOCK), text.last_chunk()) {
            (Some(whole), _) => Self::new(whole.try_into().unwrap_or_default(), 0),
            (None, Some(&last)) => Self::new(last, start + BLOCK - text.len()),
            (None, None) => Self::new(padded(text), BLOCK - text.len()),
        }
    }

    #[inline(always)]
    fn new(bytes: [u8; BLOCK], before: usize) -> Self {
        Self { bytes: u8x16::new(bytes), before }
    }

    /// A bit for each place of this byte.
    #[inline(always)]
    fn places(self, byte: u8) -> u32 {
        self.bytes.simd_eq(u8x16::splat(byte)).to_bitmask() >> self.before
    }
}

/// A short text at the end of a block.
fn padded(text: &[u8]) -> [u8; BLOCK] {
    let mut bytes = [0; BLOCK];
    bytes[BLOCK - text.len()..].copy_from_slice(text);
    bytes
}

/// What a line has, before its cells are looked for.
#[derive(Clone, Copy, Default)]
pub struct Outline {
    /// Without its ending.
    pub length: usize,
    pub separators: usize,
    pub quotes: usize,
}

/// A bit for each of 64 bytes that ends a line, that is the separator, and that is a quote.
#[derive(Default)]
struct Sweep {
    endings: u64,
    separators: u64,
    quotes: u64,
}

impl Sweep {
    #[inline(always)]
    fn of(bytes: &[u8; SWEEP], separator: u8) -> Self {
        let (mut sweep, mut start) = (Self::default(), 0);
        while start < SWEEP {
            let block = ByteBlock::at(bytes, start);
            sweep.endings |= u64::from(block.places(b'\n') | block.places(b'\r')) << start;
            sweep.separators |= u64::from(block.places(separator)) << start;
            sweep.quotes |= u64::from(block.places(b'"')) << start;
            start += BLOCK;
        }
        sweep
    }
}

/// The end of a text, followed by line endings.
fn filled_up(text: &[u8]) -> [u8; SWEEP] {
    let mut bytes = [b'\n'; SWEEP];
    bytes[..text.len()].copy_from_slice(text);
    bytes
}

/// Of the text's first line.
pub fn outline(text: &[u8], separator: u8) -> Outline {
    let mut line = Outline::default();
    while line.length < text.len() {
        let rest = &text[line.length..];
        let Sweep { endings, separators, quotes } = match rest.first_chunk() {
            Some(whole) => Sweep::of(whole, separator),
            None => Sweep::of(&filled_up(rest), separator),
        };
        let in_line = !endings & endings.wrapping_sub(1);
        line.separators += (separators & in_line).count_ones() as usize;
        if quotes != 0 {
            line.quotes += (quotes & in_line).count_ones() as usize;
        }
        if endings != 0 {
            line.length += endings.trailing_zeros() as usize;
            return line;
        }
        line.length += SWEEP;
    }
    line
}

/// Where the cell that follows `skipped` others starts and ends. Past the last cell, both are the
/// line's end.
pub fn bounds(line: &[u8], mut skipped: usize, separator: u8) -> (usize, usize) {
    let (mut start, mut passed) = (0, 0);
    while passed < line.len() {
        let mut separators = ByteBlock::at(line, passed).places(separator);
        while separators != 0 {
            let end = passed + separators.trailing_zeros() as usize;
            if skipped == 0 {
                return (start, end);
            }
            (start, skipped, separators) = (end + 1, skipped - 1, separators & (separators - 1));
        }
        passed += BLOCK;
    }
    (if skipped == 0 { start } else { line.len() }, line.len())
}

/// The trimmed cell that follows `skipped` others, and the cells after it.
#[inline(always)]
pub fn take_cell(line: &str, skipped: usize, separator: u8) -> (&str, &str) {
    let (start, end) = bounds(line.as_bytes(), skipped, separator);
    (trimmed(&line[start..end]), line.get(end + 1..).unwrap_or_default())
}

/// Cells are short, so a plain loop beats `str::split`.
pub fn split(line: &str, separator: u8) -> impl Iterator<Item = &str> + Clone {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = line.as_bytes().get(start..)?;
        let end = start + rest.iter().position(|&byte| byte == separator).unwrap_or(rest.len());
        line.get(std::mem::replace(&mut start, end + 1)..end)
    })
}

pub fn is_blank(line: &str, separator: u8) -> bool {
    match *line.as_bytes() {
        [b'"', first, ..] | [first, ..] if first.is_ascii_alphanumeric() => false,
        _ => split(line, separator).all(|cell| trimmed(cell).is_empty()),
    }
}

/// Without spaces of any kind, and without the wrapping that keeps a spreadsheet from converting a
/// cell.
pub fn trimmed(cell: &str) -> &str {
    match *cell.as_bytes() {
        [] => cell,
        [b'"', first, .., last, b'"'] if is_bare(first) && is_bare(last) => {
            &cell[1..cell.len() - 1]
        }
        [first, .., last] if is_bare(first) && is_bare(last) => cell,
        [only] if is_bare(only) => cell,
        _ => unwrapped(cell),
    }
}

/// Whether a byte at either end of a cell is plainly part of its text.
pub fn is_bare(byte: u8) -> bool {
    matches!(byte, b'('..=b'9' | b'A'..=b'z')
}

#[cold]
fn unwrapped(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{1a}')
    });
    let unquoted =
        cell.trim_start_matches('=').strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.unwrap_or(cell).trim_matches('\'')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_and_cells_are_those_that_splitting_gives() {
        let mut seed = 3_u32;
        for length in (0..300).cycle().take(3000) {
            let mut letter = || {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                match seed >> 24 {
                    0 => '\n',
                    1 => '\r',
                    2..10 => '"',
                    10..50 => ',',
                    50..60 => 'ä',
                    _ => '1',
                }
            };
            let text: String = (0..length).map(|_| letter()).collect();
            let line = text.split(['\n', '\r']).next().unwrap();
            let Outline { length, separators, quotes } = outline(text.as_bytes(), b',');
            let count = |mark: char| line.matches(mark).count();
            assert_eq!((length, separators, quotes), (line.len(), count(','), count('"')));
            for (skipped, cell) in line.split(',').chain(["", ""]).enumerate() {
                let (start, end) = bounds(line.as_bytes(), skipped, b',');
                assert_eq!((&line[start..end], trimmed(cell)), (cell, unwrapped(cell)));
            }
        }
    }
}
