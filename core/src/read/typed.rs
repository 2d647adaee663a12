//! Single values as people in the region type them into a field.

use super::text::amount;
use super::text::number::Parsed;
use super::text::phrase::Phrase;
use super::text::stamp::{self, DateOrder};
use super::text::unit::Unit;
use super::text::vocabulary::{Term, TermSet};
use crate::time::{Date, Instant, Month, Week};

/// Reads a day that needs no guess, such as `2019-05-20`, `20.5.2019`, `20. toukokuuta 2019` or
/// `20/5/2019`.
pub fn date(text: &str) -> Option<Date> {
    // Estonian may end a date with “a”, for the year.
    let text = text.trim_end_matches('.').strip_suffix(" a").unwrap_or(text).trim_end_matches('.');
    let when = stamp::dated(text).filter(|when| when.time.is_none() && when.end_day.is_none())?;
    let day = when.day?;
    match day.order {
        DateOrder::Known | DateOrder::Dotted => day.date(false),
        DateOrder::Open if day.first > 12 || day.first == day.second => day.date(false),
        DateOrder::Open | DateOrder::Month => None,
    }
}

/// Reads a time such as `2021-02-01T10:00:00Z`, which is in UTC unless it gives an offset.
pub fn instant(text: &str) -> Option<Instant> {
    stamp::utc(text)
}

/// A month such as `2019-03`, `3/2019`, `03.2019` or `maaliskuu 2019`, or its first day.
pub(crate) fn month(text: &str) -> Option<Month> {
    let by_words = || {
        let words = Phrase::of(text);
        let numbers: Vec<&str> = words
            .words
            .iter()
            .filter(|word| word.is_number())
            .map(|word| word.text.as_str())
            .collect();
        let is_plain = words.words.iter().all(|word| {
            word.is_number() || word.terms.has(Term::InStamp) || word.terms.month().is_some()
        });
        let (year, number) = match (&numbers[..], words.terms.month()) {
            // A spreadsheet shows a month as `Oct-20`. With a space, the number could be a day.
            (&[year], Some(month)) if year.len() == 2 && !text.trim().contains(' ') => {
                return Month::new(2000 + year.parse::<i32>().ok()?, month).filter(|_| is_plain);
            }
            (&[both], None) if both.len() == 6 => (&both[..4], both[4..].parse().ok()?),
            (&[year], Some(month)) => (year, month),
            (&[year, month] | &[month, year], None) if year.len() == 4 => {
                (year, month.parse().ok()?)
            }
            _ => return None,
        };
        Month::new(year.parse().ok()?, number).filter(|_| is_plain)
    };
    by_words().or_else(|| date(text).filter(|day| day.day() == 1).map(Date::month))
}

/// An ISO week such as `2021-W18`, `18/2021` or `vko 18 2021`, or its Monday.
pub(crate) fn week(text: &str) -> Option<Week> {
    let is_digit = |c: char| c.is_ascii_digit();
    let words = Phrase::of(&text.replace(is_digit, " ")).words;
    let is_plain = words.iter().all(|word| {
        word.terms.meets(TermSet::of(&[Term::Week, Term::InStamp]))
            || ["w", "v", "vk", "нед", "я"].contains(&word.text.as_str())
    });
    let numbers: Vec<&str> =
        text.split(|c: char| !is_digit(c)).filter(|run| !run.is_empty()).collect();
    match numbers[..] {
        [year, week] | [week, year] if year.len() == 4 && is_plain => {
            Week::parse(&format!("{year}-W{week}"))
        }
        _ => date(text).map(Week::of).filter(|week| Some(week.monday()) == date(text)),
    }
}

/// A number that may have `unit` before or after it, and no other. `unit` is `EUR`, `RUB` or `MW`.
pub(crate) fn number(text: &str, unit: Option<&str>) -> Parsed {
    let amount = amount::parse(text);
    match amount.unit {
        Some(own) if unit.is_none() || Unit::name(own) != unit => Parsed::Invalid,
        _ => amount.number,
    }
}
