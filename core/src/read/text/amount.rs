//! A cell of a column of values: a number, perhaps with its unit, or a word for a gap.

use super::number::{self, Parsed};
use super::phrase::Phrase;
use super::unit::{Unit, is_only_unit};
use super::vocabulary::{Term, TermSet};

/// What a workbook's cell holds when its formula has no result.
pub const UNCALCULATED: &str = "=(not calculated)";
const LONGEST_AMOUNT: usize = 60;

pub struct WrittenAmount {
    pub number: Parsed,
    pub unit: Option<Unit>,
}

pub fn parse(text: &str) -> WrittenAmount {
    if let Some(number) = number::simple(text) {
        return WrittenAmount { number, unit: None };
    }
    let number = number::parse(text);
    let is_bare = number != Parsed::Invalid && text.is_ascii();
    if is_bare || text.len() > LONGEST_AMOUNT {
        return WrittenAmount { number, unit: None };
    }
    if number == Parsed::Invalid && is_gap_word(text) {
        return WrittenAmount { number: Parsed::Gap, unit: None };
    }
    let is_unit_start = |c: char| c.is_alphabetic() || matches!(c, '€' | '₽' | '$' | '£');
    let (digits, unit) = match text.find(is_unit_start) {
        Some(0) => {
            let cut = text.find(|c: char| c.is_ascii_digit() || c == '-' || c == '−');
            let (unit, digits) = text.split_at(cut.unwrap_or(0));
            (digits, unit)
        }
        Some(cut) => text.split_at(cut),
        None => return WrittenAmount { number, unit: None },
    };
    let bare = number::parse(digits.trim());
    let has_digits = unit.contains(|c: char| c.is_ascii_digit());
    if matches!(bare, Parsed::Invalid | Parsed::Gap) || has_digits || !is_only_unit(unit) {
        return WrittenAmount { number, unit: None };
    }
    WrittenAmount { number: bare, unit: Unit::of(unit) }
}

pub fn is_number(text: &str) -> bool {
    text == UNCALCULATED || !matches!(parse(text).number, Parsed::Gap | Parsed::Invalid)
}

/// A spreadsheet's error value in any language, such as `#N/A`, `#PUUTTUU!` or `Err:502`.
pub fn is_error(text: &str) -> bool {
    let is_named = |name: &str| {
        name.starts_with(char::is_uppercase)
            && !name.contains(char::is_lowercase)
            && (name.ends_with(['!', '?']) || !name.contains(|c: char| c.is_ascii_digit()))
    };
    text.strip_prefix('#').is_some_and(is_named) || text.starts_with("Err:")
}

fn is_gap_word(text: &str) -> bool {
    if is_error(text) {
        return true;
    }
    if text.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let phrase = Phrase::of(text);
    phrase.has(Term::Missing) && phrase.is_only(TermSet::of(&[Term::Missing]))
}
