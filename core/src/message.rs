//! Problems and notices. Each is declared as a typed variant and travels as a code with named values, which is all
//! that a translation needs.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

/// Declares an enum of messages. Each variant gives its English text and its remedy, which may be empty.
macro_rules! messages {
    ($visibility:vis enum $name:ident {
        $($variant:ident $({ $($field:ident: $type:ty),* })? => $text:literal, $remedy:literal;)*
    }) => {
        $visibility enum $name { $($variant $({ $($field: $type),* })?),* }

        impl From<$name> for $crate::message::Message {
            fn from(message: $name) -> Self {
                match message {
                    $($name::$variant $({ $($field),* })? => Self::new(
                        stringify!($variant),
                        [$text, $remedy],
                        &[$($((stringify!($field), &$field as &dyn std::fmt::Display)),*)?],
                    )),*
                }
            }
        }
    };
}

macro_rules! serialize_as_text {
    ($($name:ty),*) => {$(
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

/// Declares an enum that a case picks by id. The first variant is the default.
macro_rules! options {
    ($(#[$doc:meta])* $name:ident { $first:ident = $first_id:literal, $first_label:literal;
        $($variant:ident = $id:literal, $label:literal;)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name { #[default] $first, $($variant),* }

        impl $crate::message::Choice for $name {
            const ALL: &'static [Self] = &[Self::$first, $(Self::$variant),*];
            const OPTIONS: &'static [(&'static str, &'static str)] = &[($first_id, $first_label), $(($id, $label)),*];

            fn index(self) -> usize {
                self as usize
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str($crate::message::Choice::id(*self))
            }
        }

        serialize_as_text!($name);
    };
}

/// One of a closed set of options, each with an id for files and a label for people.
pub trait Choice: Copy + Default + 'static {
    const ALL: &'static [Self];
    const OPTIONS: &'static [(&'static str, &'static str)];

    fn index(self) -> usize;

    fn id(self) -> &'static str {
        Self::OPTIONS[self.index()].0
    }

    fn label(self) -> &'static str {
        Self::OPTIONS[self.index()].1
    }

    fn from_id(id: &str) -> Option<Self> {
        Self::OPTIONS
            .iter()
            .position(|option| option.0.eq_ignore_ascii_case(id))
            .map(|index| Self::ALL[index])
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Message {
    pub code: String,
    pub text: String,
    pub remedy: String,
    pub values: BTreeMap<String, String>,
}

impl Message {
    pub(crate) fn new(
        code: &str,
        templates: [&str; 2],
        values: &[(&str, &dyn fmt::Display)],
    ) -> Self {
        let mut named = BTreeMap::new();
        for (name, value) in values {
            named.insert((*name).to_owned(), value.to_string());
        }
        let [text, remedy] = templates.map(|template| fill(template, &named));
        Self { code: code.to_owned(), text, remedy, values: named }
    }
}

/// Puts each value in place of its `{name}`.
fn fill(template: &str, values: &BTreeMap<String, String>) -> String {
    let mut pieces = template.split('{');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (name, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
        debug_assert!(values.contains_key(name), "no value for {name} in {template}");
        text.extend([values.get(name).map_or(name, String::as_str), rest]);
    }
    text
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.text, if self.remedy.is_empty() { "" } else { " " }, self.remedy)
    }
}

/// Where a problem is, as the user sees it. Rows and columns count from 1.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// The case's key, such as `parameters.itc` or `inputs.fi_price`.
    pub key: Option<String>,
    pub file: Option<String>,
    pub sheet: Option<String>,
    pub row: Option<u32>,
    pub column: Option<u32>,
}

impl Place {
    pub fn key(key: &str) -> Self {
        Self { key: Some(key.to_owned()), ..Self::default() }
    }

    pub fn input(role: &str) -> Self {
        Self::key(&format!("inputs.{role}"))
    }

    pub fn file(file: &str) -> Self {
        Self { file: Some(file.to_owned()), ..Self::default() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.key.clone(),
            self.file.clone(),
            self.sheet.as_ref().map(|sheet| format!("sheet {sheet}")),
            self.row.map(|row| format!("row {row}")),
            self.column.map(|column| format!("column {}", column_letters(column))),
        ];
        f.write_str(&parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

/// A spreadsheet's name for a column counted from 1: `A`, `Z`, `AA`.
pub fn column_letters(mut column: u32) -> String {
    let mut letters = String::new();
    while column > 0 {
        letters.insert(0, char::from(b'A' + ((column - 1) % 26) as u8));
        column = (column - 1) / 26;
    }
    letters
}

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

/// Up to `most` items joined by commas, and a count of the rest.
pub fn listed(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let first = items.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

/// `1 hour`, `2 hours`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", crate::units::grouped(count.into()), if count == 1 { "" } else { "s" })
}

/// A user's text in quotation marks, cut short and without control characters.
pub fn quoted(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let start: String = characters.by_ref().take(100).collect();
    format!("“{start}{}”", if characters.next().is_some() { "…" } else { "" })
}
