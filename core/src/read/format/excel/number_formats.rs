//! What a workbook's number formats say: which numbers are times, and whether a unit is shown.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use crate::read::text::unit::Unit;
use crate::time::{DAY, Date, HOUR, Instant};

/// A serial time below this is a time of day, such as 24:00 or 25:00.
const LAST_TIME_OF_DAY: i64 = 25 * HOUR + 12 * 60;

#[derive(Default)]
pub struct NumberFormats {
    /// The workbook's own formats, each with its id.
    codes: Vec<(u32, String)>,
    /// Whether each cell style shows a number as a time.
    is_time: Vec<bool>,
    pub counts_from_1904: bool,
}

impl NumberFormats {
    pub fn define(&mut self, id: u32, code: String) {
        self.codes.push((id, code));
    }

    /// Once every format is defined: the format of each cell style, in the styles' order.
    pub fn set_styles(&mut self, format_ids: &[u32]) {
        let mut by_id: Vec<bool> = (0..=u16::MAX).map(is_built_in_time).collect();
        // A later definition is that of a conditional format, which no cell style names.
        for (id, code) in self.codes.iter().rev() {
            if let Some(is_time) = by_id.get_mut(*id as usize) {
                *is_time = shows_time(code);
            }
        }
        self.is_time = format_ids.iter().map(|&id| by_id.get(id as usize) == Some(&true)).collect();
    }

    /// A number's text in a cell of this style.
    pub fn shown(&self, number: String, style: usize) -> String {
        if self.is_time.get(style) != Some(&true) {
            return number;
        }
        self.time(&number).unwrap_or(number)
    }

    /// A serial time, rounded to the second.
    fn time(&self, serial: &str) -> Option<String> {
        let exact = serial.parse::<Decimal>().ok()?.checked_mul(DAY.into())?;
        let seconds = exact.checked_add(Decimal::new(5, 1))?.floor().to_i64()?;
        if (0..LAST_TIME_OF_DAY).contains(&seconds) {
            let (hour, minute) = (seconds / HOUR, seconds / 60 % 60);
            return Some(format!("{hour:02}:{minute:02}:{:02}", seconds % 60));
        }
        let time = seconds.checked_add(Date::serial_epoch(self.counts_from_1904).seconds())?;
        if !(0..Date::END.seconds()).contains(&time) {
            return None;
        }
        let text = Instant(time).to_string();
        Some(text.trim_end_matches('Z').trim_end_matches("T00:00:00").replace('T', " "))
    }

    /// The first format that shows a volume in another unit than MW or MWh, such as `0" kWh"`.
    pub fn with_other_unit(&self) -> Option<String> {
        let mut shown = self.codes.iter().map(|(_, code)| code.replace(['"', '\\'], ""));
        shown.find(|format| Unit::of(format) == Some(Unit::OtherVolume))
    }
}

/// ECMA-376, part 1, 18.8.30.
fn is_built_in_time(id: u16) -> bool {
    matches!(id, 14..=22 | 27..=36 | 45..=47 | 50..=58 | 71..=81)
}

/// Whether the format's first section has a letter for a part of a date or time.
fn shows_time(code: &str) -> bool {
    let code = code.to_ascii_lowercase().replace("general", "");
    let mut characters = code.chars();
    while let Some(character) = characters.next() {
        match character {
            ';' => break,
            '\\' | '_' | '*' => drop(characters.next()),
            '"' => drop(characters.find(|&next| next == '"')),
            // Brackets hold a colour, a condition, a locale, or elapsed time as in `[hh]`.
            '[' => {
                let inside: String = characters.by_ref().take_while(|&next| next != ']').collect();
                if ["h", "hh", "m", "mm", "s", "ss"].contains(&inside.as_str()) {
                    return true;
                }
            }
            'y' | 'm' | 'd' | 'h' | 's' => return true,
            _ => {}
        }
    }
    false
}
