//! A heading, title or label as words with their terms. Words that are run together are taken
//! apart.

use super::vocabulary::{Term, TermSet, VOCABULARY, folded, group, is_accent};

/// Past this, a text is prose and not a heading.
const MOST_WORDS: usize = 80;
const LONGEST_COMPOUND: usize = 60;
/// Shorter entries would be found inside words by chance.
const SHORTEST_PIECE: usize = 3;
const SHORTEST_TAIL: usize = 5;

#[derive(Debug, Clone, PartialEq)]
pub struct Word {
    /// Folded.
    pub text: String,
    pub terms: TermSet,
}

impl Word {
    pub fn is_number(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Whether the vocabulary lacks it.
    pub fn is_unknown(&self) -> bool {
        self.terms.is_empty() && !self.is_number()
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Phrase {
    pub words: Vec<Word>,
    /// Of all the words.
    pub terms: TermSet,
}

impl Phrase {
    pub fn of(text: &str) -> Self {
        let mut words = Vec::new();
        if text.contains(['€', '₽', '$', '£', '№']) {
            let spelled = text.replace('€', " eur ").replace('₽', " rub ").replace('$', " usd ");
            return Self::of(&spelled.replace('£', " gbp ").replace('№', " nr "));
        }
        for token in tokens(text).take(MOST_WORDS) {
            push_token(token, &mut words);
        }
        deny_summer_time(&mut words);
        apply_phrases(&mut words);
        tell_exports_apart(&mut words);
        let terms = words.iter().fold(TermSet::NONE, |all, word| all.with(word.terms));
        Self { words, terms }
    }

    pub fn has(&self, term: Term) -> bool {
        self.terms.has(term)
    }

    pub fn meets(&self, terms: TermSet) -> bool {
        self.terms.meets(terms)
    }

    /// Whether every word but the numbers is one of these terms.
    pub fn is_only(&self, terms: TermSet) -> bool {
        self.words.iter().all(|word| word.terms.meets(terms) || word.is_number())
    }

    pub fn has_word(&self, text: &str) -> bool {
        self.words.iter().any(|word| word.text == text)
    }

    /// Whether it names a time and nothing else: `Start time UTC` does, `Hourly price` does not.
    pub fn names_time(&self) -> bool {
        const BESIDE: TermSet = TermSet::of(&[
            Term::Delivery,
            Term::Issued,
            Term::Trade,
            Term::Intraday,
            Term::Plain,
            Term::Counter,
            Term::Not,
        ]);
        let beside = BESIDE.with(group::ZONES).with(group::AREAS);
        let timely = self.words.iter().any(|word| {
            word.terms.meets(group::TIMES) && !word.terms.meets(group::AREAS.with(group::WAYS))
        });
        let is_route = self.meets(group::WAYS) || self.has(Term::Total) && self.words.len() > 1;
        (timely || self.meets(group::ZONE_NAMES))
            && !is_route
            && self.is_only(group::TIMES.with(beside))
    }

    /// Whether it says what `other` says, in any language: each of its words, or a word of that
    /// term.
    pub fn covers(&self, other: &Self) -> bool {
        const VAGUE: TermSet = TermSet::of(&[
            Term::Plain,
            Term::InStamp,
            Term::Inward,
            Term::Outward,
            Term::Contract,
            Term::Sum,
        ]);
        other.words.iter().all(|word| {
            let terms = word.terms.without(VAGUE);
            self.has_word(&word.text) || !terms.is_empty() && terms.without(self.terms).is_empty()
        })
    }
}

/// The runs of letters and digits, as written.
pub fn tokens(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !is_accent(c)).filter(|token| !token.is_empty())
}

/// The folded words of a text, each left whole.
pub fn words(text: &str) -> Vec<String> {
    tokens(text).map(folded).collect()
}

fn push_token(token: &str, words: &mut Vec<Word>) {
    let text = folded(token);
    let terms = VOCABULARY.exactly(&text).with(VOCABULARY.in_capitals(token));
    let is_plain = text.len() > LONGEST_COMPOUND || text.bytes().all(|byte| byte.is_ascii_digit());
    if !terms.is_empty() || is_plain {
        words.push(Word { text, terms });
    } else if text.starts_with("10y") {
        // The code of an area that the vocabulary does not name.
        words.push(Word { text, terms: TermSet::of(&[Term::OtherArea]) });
    } else if let Some(pieces) = compound(&text, 0) {
        words.extend(pieces);
    } else if let Some(cut) = change_of_case(token) {
        push_token(&token[..cut], words);
        push_token(&token[cut..], words);
    } else if let Some((cut, terms)) = known_tail(&text) {
        words.push(Word { text: text[..cut].to_owned(), terms: TermSet::NONE });
        words.push(Word { text: text[cut..].to_owned(), terms });
    } else {
        words.push(Word { text, terms });
    }
}

/// The known words that make up all of `text`. The last may have an ending.
fn compound(text: &str, depth: usize) -> Option<Vec<Word>> {
    let whole =
        |terms: TermSet| (!terms.is_empty()).then(|| vec![Word { text: text.into(), terms }]);
    if text.chars().count() < SHORTEST_PIECE || depth > 4 {
        return None;
    }
    if let Some(word) = whole(VOCABULARY.exactly(text)) {
        return Some(word);
    }
    let cuts: Vec<usize> = text.char_indices().skip(SHORTEST_PIECE).map(|(cut, _)| cut).collect();
    for cut in cuts.into_iter().rev() {
        let terms = VOCABULARY.exactly(&text[..cut]);
        if terms.is_empty() {
            continue;
        }
        if let Some(mut rest) = compound(&text[cut..], depth + 1) {
            rest.insert(0, Word { text: text[..cut].to_owned(), terms });
            return Some(rest);
        }
    }
    whole(VOCABULARY.inflected(text))
}

/// Where `HourUTC`, `FIPrice` or `Price2` divides.
fn change_of_case(token: &str) -> Option<usize> {
    let letters: Vec<(usize, char)> = token.char_indices().collect();
    let rises = letters.windows(2).find(|pair| {
        let (before, after) = (pair[0].1, pair[1].1);
        before.is_lowercase() && (after.is_uppercase() || after.is_ascii_digit())
    });
    let falls = letters.windows(4).find(|run| {
        run[..3].iter().all(|letter| letter.1.is_uppercase()) && run[3].1.is_lowercase()
    });
    let cut = rises.map(|pair| pair[1].0).or(falls.map(|run| run[2].0))?;
    // The capital of `kWh` starts no word.
    let splits_unit = token[cut..].starts_with('W') && token[..cut].ends_with('k');
    Some(if splits_unit { cut - 1 } else { cut }).filter(|&cut| cut > 0)
}

/// A known word at the end of an unknown one, as in `rajavienti`.
fn known_tail(text: &str) -> Option<(usize, TermSet)> {
    text.char_indices().skip(SHORTEST_PIECE).find_map(|(cut, _)| {
        let tail = &text[cut..];
        let terms = VOCABULARY.exactly(tail);
        let is_long = tail.chars().count() >= SHORTEST_TAIL || ["aika", "aeg"].contains(&tail);
        (!terms.is_empty() && (is_long || tail.ends_with("wh"))).then_some((cut, terms))
    })
}

/// Gives the words of each known phrase that phrase's terms. An area stays an area.
fn apply_phrases(words: &mut [Word]) {
    let fits = |entry: &String, word: &Word| match entry.strip_suffix('*') {
        Some(stem) => word.text.starts_with(stem),
        None => *entry == word.text,
    };
    let mut start = 0;
    while start + 1 < words.len() {
        let rest = &words[start..];
        let mut found = VOCABULARY.phrases.iter().filter(|(entries, _)| {
            entries.len() <= rest.len() && entries.iter().zip(rest).all(|(a, b)| fits(a, b))
        });
        let Some((entries, terms)) = found.next() else {
            start += 1;
            continue;
        };
        let kept = if terms.meets(group::WAYS) { group::AREAS } else { TermSet::NONE };
        for word in &mut words[start..start + entries.len()] {
            word.terms = word.terms.within(kept).with(*terms);
        }
        start += entries.len();
    }
}

/// Summer time that is denied, in whatever words, is standard time.
fn deny_summer_time(words: &mut [Word]) {
    let has = |term: Term| words.iter().any(|word| word.terms.has(term));
    if !has(Term::Summer) || !has(Term::Not) {
        return;
    }
    for word in words {
        if word.terms.meets(TermSet::of(&[Term::Summer, Term::Not])) {
            word.terms = TermSet::of(&[Term::Standard]);
        }
    }
}

/// `Exported MWh` is energy, and `Exported 5.4.2019` is a file.
fn tell_exports_apart(words: &mut [Word]) {
    const ENERGY: TermSet = group::UNITS.with(TermSet::of(&[Term::Volume, Term::Schedule]));
    let names_energy = words.len() == 1 || words.iter().any(|word| word.terms.meets(ENERGY));
    if names_energy && !words.iter().any(Word::is_number) {
        return;
    }
    for word in words.iter_mut().filter(|word| word.terms.has(Term::Issued)) {
        word.terms = word.terms.without(TermSet::of(&[Term::Export]));
    }
}
