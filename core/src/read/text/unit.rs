//! The unit that a text names.

use super::phrase::Phrase;
use super::vocabulary::{Term, TermSet, group};

/// Factors as they stand beside a unit, in lower case and without spaces.
const SCALES: &[&str] = &[
    "1000mw", "1000eur", "1000€", "k€", "m€", "x1000", "×1000", "*1000", "/1000", "0,1mw", "0.1mw",
    "0,01mw", "0.01mw", "0,001mw", "0.001mw",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Euros,
    Roubles,
    /// Another currency, cents, or a price for a kWh.
    OtherPrice,
    Mw,
    Mwh,
    /// kW, kWh, GW, GWh and the like.
    OtherVolume,
}

impl Unit {
    pub fn is_price(self) -> bool {
        matches!(self, Self::Euros | Self::Roubles | Self::OtherPrice)
    }

    /// Unless it is one of the others.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Euros => Some("EUR"),
            Self::Roubles => Some("RUB"),
            Self::Mw => Some("MW"),
            Self::Mwh => Some("MWh"),
            Self::OtherPrice | Self::OtherVolume => None,
        }
    }

    pub fn of(text: &str) -> Option<Self> {
        Self::named(&Phrase::of(text), text)
    }

    /// `phrase` is that of `text`.
    pub fn named(phrase: &Phrase, text: &str) -> Option<Self> {
        if !phrase.meets(group::UNITS) {
            return None;
        }
        let lower = text.to_lowercase().replace(' ', "");
        let is_multiple =
            phrase.has(Term::Multiple) || SCALES.iter().any(|scale| lower.contains(scale));
        let is_scaled = phrase.has(Term::OtherEnergy) || is_multiple;
        let per_kilo = ["/kw", "/квт"].iter().any(|per| lower.contains(per));
        Some(if phrase.has(Term::OtherMoney) || per_kilo {
            Self::OtherPrice
        } else if phrase.has(Term::Rouble) || phrase.has(Term::Euro) {
            match (is_scaled, phrase.has(Term::Rouble)) {
                (true, _) => Self::OtherPrice,
                (false, true) => Self::Roubles,
                (false, false) => Self::Euros,
            }
        } else if is_scaled {
            Self::OtherVolume
        } else if phrase.has(Term::Mwh) {
            Self::Mwh
        } else {
            Self::Mw
        })
    }
}

/// Whether the text is a unit and nothing else.
pub fn is_only_unit(text: &str) -> bool {
    let phrase = Phrase::of(text);
    let parts = group::UNITS.with(TermSet::of(&[Term::Multiple, Term::Hour]));
    phrase.meets(group::UNITS) && phrase.is_only(parts)
}

/// A heading without the unit that follows it in brackets or after a comma.
pub fn without_unit(heading: &str) -> &str {
    let bracketed = heading.rsplit_once(['[', '(']).filter(|(_, rest)| Unit::of(rest).is_some());
    let after_comma = || heading.rsplit_once(',').filter(|(_, rest)| is_only_unit(rest));
    bracketed.or_else(after_comma).map_or(heading, |(name, _)| name.trim_end())
}

/// What stands in brackets.
pub fn in_brackets(text: &str) -> impl Iterator<Item = &str> {
    text.split(['(', '[']).skip(1).filter_map(|rest| rest.split([')', ']']).next())
}
