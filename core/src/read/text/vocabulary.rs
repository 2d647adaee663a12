//! The terms that words stand for. The words themselves are in `data/vocabulary.txt`.

use crate::order::Ordered;
use std::collections::HashMap;
use std::sync::LazyLock;

/// The most letters that a stem takes as its ending.
const LONGEST_ENDING: usize = 4;

macro_rules! terms {
    ($($name:ident)*) => {
        /// One meaning, whatever the language.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Term { $($name),* }

        const NAMED: &[(&str, Term)] = &[$((stringify!($name), Term::$name)),*];
    };
}

terms! {
    Time Date Year Month Week Day Hour Quarter Minute Period Start End Delivery Issued Resolution
    DayName InStamp
    January February March April May June July August September October November December
    Zone Utc Cet Eet Msk CentralCity EasternCity Moscow OtherZone Standard Summer Local
    Finland Russia Estonia Latvia OtherArea Northwest
    Mwh Mw OtherEnergy Multiple Euro Rouble OtherMoney
    Import Export Inward Outward Buy Sell Net Positive Negative Up Down
    Direction Unit Currency Area Party Series Contract Portfolio Type Node Code Counter Comment
    Price Volume Schedule Capacity Rate Nominal Fee Bilateral Direct Trade Production Consumption
    Plan Adjustment Regulation DayAhead Intraday Monthly Daily Quarterly Reserved Delivered Bid
    Exchange Other Fallback Cumulative Taxed
    Total Sum Yes Not Missing Withdrawn Harmless Plain
}

/// A set of terms.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct TermSet(u128);

impl TermSet {
    pub const NONE: Self = Self(0);

    pub const fn of(terms: &[Term]) -> Self {
        let (mut bits, mut index) = (0, 0);
        while index < terms.len() {
            bits |= 1 << terms[index] as u32;
            index += 1;
        }
        Self(bits)
    }

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn within(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn has(self, term: Term) -> bool {
        self.0 & (1 << term as u32) != 0
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// 1 to 12, if a month is among the terms.
    pub fn month(self) -> Option<u32> {
        let months = (self.0 >> Term::January as u32) & 0xfff;
        (months != 0).then(|| months.trailing_zeros() + 1)
    }
}

/// Terms that belong together.
pub mod group {
    use super::Term::*;
    use super::TermSet;

    pub const TIMES: TermSet = TermSet::of(&[
        Time, Date, Year, Month, Week, Day, Hour, Quarter, Minute, Period, Start, End,
    ]);
    pub const ZONE_NAMES: TermSet = TermSet::of(&[Utc, Cet, Eet, Msk]);
    pub const ZONES: TermSet = ZONE_NAMES.with(TermSet::of(&[
        Zone,
        CentralCity,
        EasternCity,
        Moscow,
        OtherZone,
        Standard,
        Summer,
        Local,
    ]));
    pub const AREAS: TermSet = TermSet::of(&[Finland, Russia, Estonia, Latvia, OtherArea]);
    pub const UNITS: TermSet = TermSet::of(&[Mwh, Mw, OtherEnergy, Euro, Rouble, OtherMoney]);
    pub const WAYS: TermSet = TermSet::of(&[Import, Export, Inward, Outward, Buy, Sell]);
    /// What tells one kind of series from another.
    pub const KINDS: TermSet = TermSet::of(&[
        Price,
        Capacity,
        Rate,
        Fee,
        Bilateral,
        Direct,
        Production,
        Consumption,
        Plan,
        Adjustment,
        Regulation,
        DayAhead,
        Intraday,
        Reserved,
        Delivered,
        Bid,
        Up,
        Down,
    ]);
    /// What changes the meaning of the numbers beside it.
    pub const WEIGHTY: TermSet =
        WAYS.with(UNITS).with(ZONE_NAMES).with(TermSet::of(&[Withdrawn, Bilateral, Direct]));
}

#[derive(Default)]
pub struct Vocabulary {
    words: HashMap<String, TermSet>,
    capitals: HashMap<String, TermSet>,
    stems: HashMap<String, TermSet>,
    /// Longest first. A word in one may be a stem, and then keeps its `*`.
    pub phrases: Vec<(Vec<String>, TermSet)>,
}

pub static VOCABULARY: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::parse(include_str!("../../../data/vocabulary.txt")));

impl Vocabulary {
    fn parse(text: &str) -> Self {
        let mut vocabulary = Self::default();
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let Some((name, entries)) = line.split_once(" |") else { continue };
            let term = NAMED.iter().find(|(known, _)| *known == name);
            debug_assert!(term.is_some(), "{name} is not a term");
            let Some(&(_, term)) = term else { continue };
            for entry in entries.split(['|', ',']).map(str::trim) {
                if !entry.is_empty() {
                    vocabulary.add(entry, TermSet::of(&[term]));
                }
            }
        }
        vocabulary.phrases.order_by(|(words, _)| std::cmp::Reverse(words.len()));
        vocabulary
    }

    fn add(&mut self, entry: &str, terms: TermSet) {
        let known = if entry.contains(' ') {
            self.phrases.push((entry.split(' ').map(folded).collect(), terms));
            return;
        } else if let Some(stem) = entry.strip_suffix('*') {
            self.stems.entry(folded(stem))
        } else if entry.starts_with(|c: char| c.is_ascii_uppercase()) {
            self.capitals.entry(entry.to_owned())
        } else {
            self.words.entry(folded(entry))
        };
        let known = known.or_default();
        *known = known.with(terms);
    }

    /// The terms of a folded word that is an entry, or a stem with no ending.
    pub fn exactly(&self, word: &str) -> TermSet {
        let found = |entries: &HashMap<String, TermSet>| entries.get(word).copied();
        found(&self.words).unwrap_or_default().with(found(&self.stems).unwrap_or_default())
    }

    /// The terms of a folded word that is a stem with an ending.
    pub fn inflected(&self, word: &str) -> TermSet {
        let cuts = word.char_indices().rev().take(LONGEST_ENDING);
        let mut stems = cuts.filter_map(|(cut, _)| self.stems.get(&word[..cut]));
        stems.next().copied().unwrap_or_default()
    }

    pub fn in_capitals(&self, written: &str) -> TermSet {
        self.capitals.get(written).copied().unwrap_or_default()
    }

    /// The terms of one word as it is written, taken whole.
    pub fn word(&self, written: &str) -> TermSet {
        let word = folded(written);
        let terms = self.exactly(&word).with(self.in_capitals(written));
        if terms.is_empty() { self.inflected(&word) } else { terms }
    }
}

/// A word in lower case and without accents, however they were encoded.
pub fn folded(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    let letters = word.chars().flat_map(char::to_lowercase).filter(|&c| !is_accent(c));
    letters.map(unaccented).collect()
}

pub fn is_accent(character: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&character)
}

fn unaccented(letter: char) -> char {
    match letter {
        'ä' | 'å' | 'ā' | 'á' | 'à' => 'a',
        'ö' | 'õ' | 'ø' | 'ó' => 'o',
        'é' | 'è' | 'ē' => 'e',
        'ü' | 'ū' => 'u',
        'ī' => 'i',
        'č' => 'c',
        'ģ' => 'g',
        'ķ' => 'k',
        'ļ' => 'l',
        'ņ' => 'n',
        'š' => 's',
        'ž' => 'z',
        'ё' => 'е',
        'й' => 'и',
        other => other,
    }
}
