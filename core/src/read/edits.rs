//! What the user typed over a file. The file itself stays as it came, so its hash still identifies
//! it.

use std::collections::BTreeMap;
use std::fmt;

use super::text::stamp;
use crate::message::column_letters;
use crate::time::Instant;

/// What an edit is for.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spot {
    /// The sheet and the column count from 0. The row is its number as the user sees it.
    Cell { file: String, sheet: usize, row: u32, column: usize },
    /// An hour that no row has.
    Hour(Instant),
}

/// The `edits` option: one line for each, such as `prices.csv!B12 = 41.5` or `2019-03-05T10:00:00Z
/// = 100`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Edits(pub BTreeMap<Spot, String>);

impl Spot {
    fn parse(text: &str) -> Option<Self> {
        let Some((file, cell)) = text.rsplit_once('!') else {
            return stamp::utc(text).filter(|&at| at == at.hour_start()).map(Self::Hour);
        };
        let (sheet, cell) = cell.split_once(':').unwrap_or(("1", cell));
        let (letters, row) = cell.split_at(cell.find(|c: char| !c.is_ascii_uppercase())?);
        if !(1..=3).contains(&letters.len()) {
            return None;
        }
        let column = letters.bytes().fold(0, |sum, letter| sum * 26 + usize::from(letter - b'@'));
        let sheet = sheet.parse::<usize>().ok()?.checked_sub(1)?;
        Some(Self::Cell {
            file: file.to_owned(),
            sheet,
            row: row.parse().ok()?,
            column: column - 1,
        })
    }

    pub fn is_in(&self, name: &str) -> bool {
        matches!(self, Self::Cell { file, .. } if file == name)
    }
}

impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hour(start) => write!(f, "{start}"),
            Self::Cell { file, sheet, row, column } => {
                let sheet = if *sheet == 0 { String::new() } else { format!("{}:", sheet + 1) };
                write!(f, "{file}!{sheet}{}{row}", column_letters(*column as u32 + 1))
            }
        }
    }
}

impl Edits {
    pub fn parse(text: &str) -> Option<Self> {
        // A file's name may hold the same sign, so the first one that follows a spot counts.
        let edit = |line: &str| {
            line.match_indices(" =").find_map(|(position, sign)| {
                let text = &line[position + sign.len()..];
                let spot = Spot::parse(line[..position].trim_start())?;
                Some((spot, text.strip_prefix(' ').unwrap_or(text).to_owned()))
            })
        };
        let mut edits = Self::default();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            let (spot, typed) = edit(line)?;
            edits.0.insert(spot, typed);
        }
        Some(edits)
    }
}

impl fmt::Display for Edits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (spot, text) in &self.0 {
            writeln!(f, "{spot} = {}", text.replace(char::is_control, " "))?;
        }
        Ok(())
    }
}
