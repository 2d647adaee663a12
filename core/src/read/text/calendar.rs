//! Dates that stand inside other text: titles, and the names of sheets and files.

use super::phrase::Phrase;
use super::stamp::{self, DateOrder, WrittenDay};
use super::vocabulary::{Term, TermSet};

/// A date is at most this many words, as in `2019. gada 1. marts`.
const LONGEST_DATE: usize = 4;

/// What the words before a date say of it. The best comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    Delivery,
    Unnamed,
    /// The day of printing, trading or the like.
    Aside,
}

impl Purpose {
    pub fn of(phrase: &Phrase) -> Self {
        let is_trade_date = phrase.has(Term::Trade)
            && phrase.meets(TermSet::of(&[Term::Date, Term::Day, Term::Time]));
        if phrase.has(Term::Delivery) {
            Self::Delivery
        } else if phrase.has(Term::Issued) || is_trade_date {
            Self::Aside
        } else {
            Self::Unnamed
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mention {
    /// A day, or a whole month.
    pub day: WrittenDay,
    pub purpose: Purpose,
}

/// Every date in a text. Of a range, only the first day counts.
pub fn mentions(text: &str) -> Vec<Mention> {
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return Vec::new();
    }
    let words: Vec<&str> = text.split([' ', '_', '\u{a0}']).take(60).collect();
    let (mut found, mut since, mut index) = (Vec::new(), 0, 0);
    while index < words.len() {
        let longest = LONGEST_DATE.min(words.len() - index);
        let date = (1..=longest)
            .rev()
            .find_map(|length| Some((day_in(&words[index..index + length].join(" "))?, length)));
        let Some((day, length)) = date else {
            index += 1;
            continue;
        };
        let before = Phrase::of(&words[since..index].join(" "));
        let ends_range = !found.is_empty()
            && (words[since..index].iter().any(|word| ["-", "–", "по"].contains(word))
                || before.has(Term::End));
        if !ends_range {
            let purpose =
                if dates_a_contract(&before) { Purpose::Aside } else { Purpose::of(&before) };
            found.push(Mention { day, purpose });
        }
        index += length;
        since = index;
    }
    found
}

/// Whether the words before a date make it a contract's, as in `Договор № 15 от`.
fn dates_a_contract(before: &Phrase) -> bool {
    const OF_DELIVERY: TermSet = TermSet::of(&[Term::Delivery, Term::Schedule, Term::Day]);
    let mut last_words = before.words.iter().rev().take(LONGEST_DATE);
    last_words.any(|word| word.terms.has(Term::Contract)) && !before.meets(OF_DELIVERY)
}

fn day_in(text: &str) -> Option<WrittenDay> {
    let text = text.trim_matches(['(', ')', '[', ']', ',', ':', ';', '"']);
    let is_compact = text.len() == 8 && text.bytes().all(|byte| byte.is_ascii_digit());
    let when = if is_compact { stamp::dated(&format!("{text}T")) } else { stamp::dated(text) };
    let is_plausible = |day: &WrittenDay| {
        let exists = day.date(false).or(day.date(true)).is_some();
        day.year == WrittenDay::NO_YEAR || exists && (1990..2070).contains(&day.year)
    };
    when?.day.filter(is_plausible)
}

/// The date in a file's or sheet's name, such as `20190301_prices.xls` or `Schedule 1.3.2019`.
pub fn day_in_name(name: &str) -> Option<WrittenDay> {
    name.rsplit(['/', '\\']).find_map(|part| {
        let part = part.trim();
        let stem = part.rsplit_once('.').filter(|(_, end)| end.starts_with(char::is_alphabetic));
        let stem = stem.map_or(part, |(stem, _)| stem);
        let mut runs = stem.split(char::is_alphabetic).map(|run| run.trim_matches(['-', ' ', '_']));
        let mentioned = mentions(stem).into_iter().find(|found| found.purpose != Purpose::Aside);
        let day = mentioned.map(|found| found.day).or_else(|| runs.find_map(day_in));
        day.filter(|day| day.order != DateOrder::Month || day.year != WrittenDay::NO_YEAR)
    })
}
