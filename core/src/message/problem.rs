//! What stands between the inputs and a result.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::place::Place;
use super::text::Message;
use super::wording::{counted, listed, quoted};

/// The answers that would settle a problem.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Question {
    /// The input's option, or the case's key, that takes the answer.
    pub option: String,
    /// Each answer's value and label.
    pub answers: Vec<(String, String)>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub place: Place,
    pub message: Message,
    pub question: Option<Question>,
    /// How many places have this problem, `place` included.
    pub count: usize,
    /// The first few of the others.
    pub others: Vec<Occurrence>,
}

/// A further place with the same problem.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Occurrence {
    pub place: Place,
    /// What stands there, if that differs from the first place.
    pub text: Option<String>,
}

/// How many further places one problem lists.
const MOST_OCCURRENCES: usize = 7;

impl Problem {
    pub fn new(place: Place, message: impl Into<Message>) -> Self {
        Self { place, message: message.into(), question: None, count: 1, others: Vec::new() }
    }

    pub fn asking(mut self, option: &str, answers: &[(&str, &str)]) -> Self {
        let answers =
            answers.iter().map(|&(value, label)| (value.to_owned(), label.to_owned())).collect();
        self.question = Some(Question { option: option.to_owned(), answers });
        self
    }

    /// Its own place, and the others that it lists.
    pub fn places(&self) -> impl Iterator<Item = &Place> {
        [&self.place].into_iter().chain(self.others.iter().map(|other| &other.place))
    }

    /// Counts another place with the same cause.
    pub(crate) fn also(&mut self, other: impl FnOnce() -> Self) {
        if self.others.len() >= MOST_OCCURRENCES {
            self.count += 1;
            return;
        }
        let Self { place, mut message, .. } = other();
        if place == self.place || self.others.iter().any(|known| known.place == place) {
            return;
        }
        let shown = ["text", "time"].into_iter().find_map(|name| {
            message.values.remove(name).filter(|text| Some(text) != self.message.values.get(name))
        });
        self.count += 1;
        self.others.push(Occurrence { place, text: shown });
    }

    /// `The same in 3 more places: row 5, row 9, row 12.`, unless there is only one.
    pub fn elsewhere(&self) -> Option<String> {
        if self.count < 2 {
            return None;
        }
        let mut places = Vec::new();
        for Occurrence { place, text } in &self.others {
            let short = Place {
                key: None,
                file: place.file.clone().filter(|_| place.file != self.place.file),
                sheet: place.sheet.clone().filter(|_| place.sheet != self.place.sheet),
                row: place.row,
                column: place.column.filter(|_| place.column != self.place.column),
            };
            places.push(text.as_ref().map_or(short.to_string(), |text| format!("{short}: {text}")));
        }
        let rest = if self.count > self.others.len() + 1 { "; and others" } else { "" };
        let count = counted(self.count - 1, "more place");
        Some(format!("The same in {count}: {}{rest}.", places.join("; ")))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.place != Place::default() {
            write!(f, "{}: ", self.place)?;
        }
        write!(f, "{}", self.message)?;
        if let Some(elsewhere) = self.elsewhere() {
            write!(f, " {elsewhere}")?;
        }
        if let Some(Question { option, answers }) = &self.question {
            write!(
                f,
                " Set {option} to one of: {}.",
                listed(answers.iter().map(|(value, _)| quoted(value)), 60)
            )?;
        }
        Ok(())
    }
}

/// Everything that stands between the inputs and a result.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{}", .0.iter().map(Problem::to_string).collect::<Vec<_>>().join("\n"))]
pub struct Problems(pub Vec<Problem>);

impl Problems {
    /// Adds a problem, unless it is already listed.
    pub fn push(&mut self, problem: Problem) {
        if !self.0.contains(&problem) {
            self.0.push(problem);
        }
    }

    pub fn add(&mut self, place: Place, message: impl Into<Message>) {
        self.push(Problem::new(place, message));
    }

    pub fn extend(&mut self, more: Self) {
        more.0.into_iter().for_each(|problem| self.push(problem));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value, provided that there is no problem.
    pub fn or<T>(self, value: T) -> Result<T, Self> {
        if self.is_empty() { Ok(value) } else { Err(self) }
    }
}

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}
