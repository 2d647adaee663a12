//! The time zone that a heading, title or note states.

use super::phrase::{Phrase, Word, tokens};
use super::unit::in_brackets;
use super::vocabulary::{Term, TermSet, VOCABULARY, group};
use crate::time::{HOUR, Zone};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Stated {
    Zone(Zone),
    /// It could name a zone, but none that is known, or more than one.
    Unclear,
}

const EASTERN: TermSet =
    TermSet::of(&[Term::Eet, Term::EasternCity, Term::Finland, Term::Estonia, Term::Latvia]);
const CENTRAL: TermSet = TermSet::of(&[Term::Cet, Term::CentralCity]);
const MOSCOW: TermSet = TermSet::of(&[Term::Msk, Term::Moscow]);
const PLACES: TermSet = EASTERN.with(CENTRAL).with(MOSCOW).with(group::AREAS);
const CLOCK_WORDS: TermSet = TermSet::of(&[Term::Time, Term::Zone, Term::Summer]);

/// In the heading of a time column, a place alone names a zone, and so may an unknown word in
/// brackets.
pub fn of_time_heading(text: &str) -> Option<Stated> {
    let phrase = Phrase::of(text);
    let is_strange = |part: &str| Phrase::of(part).words.iter().any(|word| word.is_unknown());
    let could_name_one = in_brackets(text).any(is_strange) || has_abbreviation(text);
    if denies_a_zone(&phrase) {
        return Some(Stated::Unclear);
    }
    let stated = named(phrase.terms, text);
    stated.or((could_name_one && phrase.words.len() > 1).then_some(Stated::Unclear))
}

/// Elsewhere a place names a zone only beside a word for time: `Finnish time`, but not `Finnish
/// price`.
pub fn of_remark(text: &str) -> Option<Stated> {
    let phrase = Phrase::of(text);
    if denies_a_zone(&phrase) {
        return Some(Stated::Unclear);
    }
    let mut terms = phrase.terms.within(group::ZONE_NAMES);
    let in_path = phrase.has_word("europe") && text.contains('/');
    let is_telling = |word: &&Word| !word.terms.has(Term::Plain) || word.text == "europe";
    let words: Vec<&Word> = phrase.words.iter().filter(is_telling).collect();
    for (index, word) in words.iter().enumerate() {
        if word.terms.meets(CLOCK_WORDS) || in_path && word.text == "europe" {
            let near = &words[index.saturating_sub(2)..words.len().min(index + 3)];
            terms = near.iter().fold(terms, |all, word| all.with(word.terms));
        }
    }
    if phrase.meets(group::ZONE_NAMES) {
        // Beside a zone's own name, a country is what the table is about, and a city is that
        // zone's.
        terms = terms.with(phrase.terms.within(group::ZONES)).without(group::AREAS);
    } else if terms.meets(PLACES) {
        terms = terms.with(phrase.terms.within(TermSet::of(&[Term::Standard])));
    }
    let speaks_of_zone = phrase.has(Term::Zone) || phrase.has_word("times");
    let is_strange = phrase.words.iter().any(|word| word.is_unknown());
    let could_name_one =
        speaks_of_zone && has_abbreviation(text) || phrase.has(Term::Zone) && is_strange;
    let offset = || offset_in(text).filter(|_| phrase.has(Term::Zone)).map(Stated::Zone);
    named(terms, text).or_else(offset).or(could_name_one.then_some(Stated::Unclear))
}

/// `Not UTC`, `not in Moscow time`.
fn denies_a_zone(phrase: &Phrase) -> bool {
    let words = &phrase.words;
    (0..words.len()).filter(|&index| words[index].terms.has(Term::Not)).any(|index| {
        let next = words[index + 1..].iter().take(3);
        let next = next.fold(TermSet::NONE, |all, word| all.with(word.terms));
        next.meets(group::ZONE_NAMES) || next.meets(PLACES) && next.has(Term::Time)
    })
}

/// Whether a text says that the clocks stay in standard time, but not whose.
pub fn names_only_standard_time(text: &str) -> bool {
    const MORE: TermSet = PLACES.with(TermSet::of(&[Term::Utc, Term::OtherZone, Term::Summer]));
    let phrase = Phrase::of(text);
    phrase.has(Term::Standard) && !phrase.meets(MORE) && !has_abbreviation(text)
}

/// A cell of a column of zones. There `CEST` and `EEST` are the summer's offsets.
pub fn of_cell(text: &str) -> Option<Zone> {
    match (text, Zone::parse(text)) {
        ("CEST", _) => Some(Zone::Fixed(2 * HOUR as i32)),
        ("EEST", _) => Some(Zone::Fixed(3 * HOUR as i32)),
        (_, Some(zone)) => Some(zone),
        (_, None) if text.len() == 1 => Zone::parse_offset(&format!("+{text}")),
        (_, None) => match of_time_heading(text)? {
            Stated::Zone(zone) => Some(zone),
            Stated::Unclear => None,
        },
    }
}

/// An unknown word such as `YEKT`.
fn has_abbreviation(text: &str) -> bool {
    tokens(text).any(|token| {
        (3..=4).contains(&token.len())
            && token.bytes().all(|byte| byte.is_ascii_uppercase())
            && token.ends_with(['T', 'Z'])
            && VOCABULARY.word(token).is_empty()
    })
}

fn named(terms: TermSet, text: &str) -> Option<Stated> {
    let clocks = [(EASTERN, Zone::Helsinki, 2), (CENTRAL, Zone::Cet, 1), (MOSCOW, Zone::Moscow, 3)];
    let mut found = clocks.into_iter().filter(|(names, ..)| terms.meets(*names));
    let offset = offset_in(text);
    let Some((_, zone, winter_hours)) = found.next() else {
        let is_other =
            terms.meets(group::AREAS.with(TermSet::of(&[Term::OtherZone, Term::Standard])));
        return match (terms.has(Term::Utc), offset) {
            (true, offset) => Some(Stated::Zone(offset.unwrap_or(Zone::UTC))),
            (false, _) => is_other.then_some(Stated::Unclear),
        };
    };
    let fixed = |hours: i32| Zone::Fixed(hours * HOUR as i32);
    let is_shifted = offset.is_some() && !terms.has(Term::Utc);
    let contradicts = terms.has(Term::Utc)
        && ![Some(fixed(winter_hours)), Some(fixed(winter_hours + 1))].contains(&offset);
    if found.next().is_some() || is_shifted || contradicts {
        return Some(Stated::Unclear);
    }
    let names_both_seasons = terms.has(Term::Standard) && terms.has(Term::Summer);
    if terms.has(Term::Standard) && !names_both_seasons && zone != Zone::Moscow {
        return Some(Stated::Zone(fixed(winter_hours)));
    }
    Some(Stated::Zone(zone))
}

/// The offset that follows a zone's name, as in `UTC+02:00` or `МСК+2`, or stands in a zone's
/// place.
fn offset_in(text: &str) -> Option<Zone> {
    let text = text.replace('−', "-");
    text.match_indices(['+', '-']).find_map(|(position, sign)| {
        let name = tokens(&text[..position]).last()?;
        let follows_name = text[..position].trim_end_matches([' ', ':']).ends_with(name)
            && Phrase::of(name).meets(group::ZONE_NAMES.with(TermSet::of(&[Term::Zone])));
        let rest = text[position + 1..].trim_start();
        let digits = rest.split(|c: char| !c.is_ascii_digit() && c != ':').next()?;
        let is_date = rest[digits.len()..].starts_with(['.', '-'])
            && rest[digits.len() + 1..].starts_with(|c: char| c.is_ascii_digit());
        Zone::parse_offset(&format!("{sign}{digits}")).filter(|_| follows_name && !is_date)
    })
}
