//! Rewrites a date or time in the one spelling that [`super::stamp`] reads.

use std::borrow::Cow;

use super::vocabulary::{Term, VOCABULARY};
use crate::time::MONTH_NAMES;

const LONGEST_STAMP: usize = 120;

/// Spaces and dashes of every kind as their plain forms.
pub fn ascii(text: &str) -> Cow<'_, str> {
    let plain = |c: char| match c {
        '‐'..='―' | '−' => '-',
        // A no-break space that lost its encoding on the way.
        'Â' | '\u{fffd}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    if text.is_ascii() { text.into() } else { text.chars().map(plain).collect() }
}

/// With months in English, and without weekdays and words such as `klo`. An unknown word stays, and
/// keeps the text from being read.
pub fn in_english(text: &str) -> Option<String> {
    let could_be_one = text.len() <= LONGEST_STAMP
        && text.contains(|c: char| c.is_ascii_digit())
        && text.contains(char::is_alphabetic);
    if !could_be_one {
        return None;
    }
    let text = ascii(text);
    let (mut english, mut rest) = (String::new(), text.as_ref());
    while let Some(start) = rest.find(char::is_alphabetic) {
        english.push_str(&rest[..start]);
        let length = rest[start..].find(|c: char| !c.is_alphabetic());
        let (word, after) = rest[start..].split_at(length.unwrap_or(rest.len() - start));
        let terms = VOCABULARY.word(word);
        rest = after;
        if let Some(month) = terms.month() {
            english.push_str(MONTH_NAMES[month as usize - 1]);
        } else if terms.has(Term::Msk) {
            english.push_str("MSK");
        } else if terms.has(Term::InStamp) || is_weekday(word, &english, after) {
            rest = after.trim_start_matches(['.', ',']);
        } else if terms.has(Term::End) || word == "по" {
            english.push('-');
        } else {
            english.push_str(word);
        }
    }
    english.push_str(rest);
    let english = english.replace("()", " ");
    let words: Vec<&str> = english.split_whitespace().collect();
    Some(words.join(" ").trim_end_matches([',', ' ']).to_owned())
}

/// `to` is a Finnish Thursday and `T` an Estonian Tuesday, unless they join two parts of a time.
fn is_weekday(word: &str, before: &str, after: &str) -> bool {
    // `P1` is a name, and not Sunday at one.
    let is_code = word.len() == 1 && after.starts_with(|c: char| c.is_ascii_digit());
    if is_code || !VOCABULARY.word(word).has(Term::DayName) {
        return false;
    }
    let clock_follows = after.trim_start().chars().take(3).any(|c| c == ':');
    match word {
        _ if before.trim().is_empty() || after.is_empty() || after.starts_with(')') => true,
        "to" | "To" => clock_follows && !before.contains(':'),
        _ => before.ends_with(' '),
    }
}
