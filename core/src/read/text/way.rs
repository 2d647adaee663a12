//! The areas that a text names, and the direction that it gives to energy.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::phrase::Phrase;
use super::vocabulary::{Term, TermSet, group};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Country {
    Finland,
    Russia,
    Estonia,
    Latvia,
    Other,
}

impl Country {
    /// In the order of the words, without repeats.
    pub(in crate::read) fn all_in(phrase: &Phrase) -> Vec<Self> {
        const TERMS: [(Term, Country); 6] = [
            (Term::Finland, Country::Finland),
            (Term::Russia, Country::Russia),
            (Term::Northwest, Country::Russia),
            (Term::Estonia, Country::Estonia),
            (Term::Latvia, Country::Latvia),
            (Term::OtherArea, Country::Other),
        ];
        let mut countries = Vec::new();
        for (index, word) in phrase.words.iter().enumerate() {
            // `Finnish time` is about the clock.
            let next = phrase.words.get(index + 1).map(|next| next.terms).unwrap_or_default();
            let found = TERMS.iter().find(|(term, _)| word.terms.has(*term));
            match found {
                Some((_, country)) if !countries.contains(country) && !next.has(Term::Time) => {
                    countries.push(*country);
                }
                _ => {}
            }
        }
        countries
    }

    /// `FI`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Finland => "FI",
            Self::Russia => "RU",
            Self::Estonia => "EE",
            Self::Latvia => "LV",
            Self::Other => "other",
        }
    }
}

impl fmt::Display for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Finland => "Finland",
            Self::Russia => "Russia",
            Self::Estonia => "Estonia",
            Self::Latvia => "Latvia",
            Self::Other => "another area",
        })
    }
}

/// A border in one direction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct TradeRoute {
    pub from: Country,
    pub to: Country,
}

impl TradeRoute {
    pub const IMPORT: Self = Self { from: Country::Russia, to: Country::Finland };
    pub const EXPORT: Self = Self::IMPORT.reversed();

    pub const fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }
}

impl fmt::Display for TradeRoute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.from, self.to)
    }
}

/// What a positive number means.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Way {
    Import,
    Export,
    Purchase,
    Sale,
    /// `RU > FI`.
    Along(TradeRoute),
    /// `FI-RU`, which may be a direction or only the border's name.
    Border(TradeRoute),
    /// The text gives both signs, as in `imports negative`.
    Signed {
        imports_positive: bool,
    },
    /// `Russian export`: whose side is meant?
    Unclear,
}

impl Way {
    /// `phrase` is that of `text`.
    pub fn of(phrase: &Phrase, text: &str) -> Option<Self> {
        if !phrase.meets(group::WAYS.with(group::AREAS)) {
            return None;
        }
        if let Some(imports_positive) = stated_signs(text) {
            return Some(Self::Signed { imports_positive });
        }
        if let Some(route) = arrow(text) {
            return Some(Self::Along(route));
        }
        let countries = Country::all_in(phrase);
        let either = |first: Term, second: Term| (phrase.has(first), phrase.has(second));
        let from_russian_side = countries == [Country::Russia];
        match (either(Term::Inward, Term::Outward), either(Term::Import, Term::Export)) {
            (_, (true, true)) => return None,
            ((true, true), _) => return Some(Self::Unclear),
            ((true, false), _) => return Some(Self::Import),
            ((false, true), _) => return Some(Self::Export),
            (_, (true, _) | (_, true)) if from_russian_side => return Some(Self::Unclear),
            (_, (true, false)) => return Some(Self::Import),
            (_, (false, true)) => return Some(Self::Export),
            _ => {}
        }
        match (&countries[..], either(Term::Buy, Term::Sell)) {
            (&[from, to], _) => Some(Self::Border(TradeRoute { from, to })),
            (_, (true, false)) => Some(Self::Purchase),
            (_, (false, true)) => Some(Self::Sale),
            _ => None,
        }
    }

    pub fn route(self) -> Option<TradeRoute> {
        match self {
            Self::Along(route) | Self::Border(route) => Some(route),
            _ => None,
        }
    }
}

fn arrow(text: &str) -> Option<TradeRoute> {
    let lower = text.replace(" to ", ">").replace("_to_", ">").replace(" To ", ">");
    let (before, after) = lower.split_once(['>', '→', '<', '←'])?;
    if after.starts_with(['>', '-']) && lower.contains('<') && lower.contains('>') {
        return None;
    }
    let first = *Country::all_in(&Phrase::of(before)).last()?;
    let second = *Country::all_in(&Phrase::of(after)).first()?;
    let route = TradeRoute { from: first, to: second };
    Some(if lower[before.len()..].starts_with(['<', '←']) { route.reversed() } else { route })
}

/// Whether imports are positive, if the text says: `Import (+) / export (-)`, `positive = export`.
fn stated_signs(text: &str) -> Option<bool> {
    const INWARD: TermSet = TermSet::of(&[Term::Import, Term::Inward, Term::Buy]);
    const OUTWARD: TermSet = TermSet::of(&[Term::Export, Term::Outward, Term::Sell]);
    let mut spelled = format!(" {} ", text.replace(['−', '–'], "-")).replace('+', " positive ");
    for minus in ["(-", "-)", "[-", "- =", "-=", "= - ", "-/", "/-", ", -", "; -"] {
        spelled = spelled.replace(minus, " negative ");
    }
    let phrase = Phrase::of(&spelled);
    // Whichever comes first, the first direction and the first sign belong together.
    let first = |terms: TermSet| phrase.words.iter().find(|word| word.terms.meets(terms));
    let way = first(INWARD.with(OUTWARD))?;
    let sign = first(TermSet::of(&[Term::Positive, Term::Negative]))?;
    let is_arithmetic = phrase.meets(INWARD)
        && phrase.meets(OUTWARD)
        && !(phrase.has(Term::Positive) && phrase.has(Term::Negative));
    if is_arithmetic || phrase.meets(group::ZONE_NAMES) && text.contains('+') {
        // `Export minus import` is positive for exports.
        return phrase.has_word("minus").then(|| way.terms.meets(INWARD));
    }
    Some(way.terms.meets(INWARD) == sign.terms.has(Term::Positive))
}
