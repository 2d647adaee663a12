//! One language's catalogue, and its way of writing numbers and dates.
//!
//! A catalogue in `texts/` has a line `key = text` for each entry. In a text, `{name}` stands for a
//! value and `[label](target)` for a link.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use tieline_core::Decimal;
use tieline_core::notation::Notation;
use tieline_core::order::Gather;
use tieline_core::time::{Date, Month};
use tieline_core::units::Mw;

use crate::location::Language;

/// What a text's placeholders stand for, by name.
pub type Values<'a> = &'a [(&'a str, String)];

type Catalogue = BTreeMap<&'static str, &'static str>;

/// Each is parsed once, since the calculators draw their masthead from one at every keystroke.
fn catalogue(language: Language) -> &'static Catalogue {
    static PARSED: [OnceLock<Catalogue>; Language::ALL.len()] =
        [const { OnceLock::new() }; Language::ALL.len()];
    PARSED[language as usize].get_or_init(|| {
        let text = match language {
            Language::English => include_str!("../texts/en.txt"),
            Language::Finnish => include_str!("../texts/fi.txt"),
            Language::Estonian => include_str!("../texts/et.txt"),
            Language::Latvian => include_str!("../texts/lv.txt"),
        };
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        lines.filter_map(|line| line.split_once(" = ")).gather()
    })
}

pub struct Texts {
    language: Language,
    pub(crate) entries: &'static Catalogue,
    /// Each key that was asked for.
    #[cfg(test)]
    pub(crate) asked: std::cell::RefCell<std::collections::BTreeSet<String>>,
}

impl Texts {
    pub fn of(language: Language) -> Self {
        Self {
            language,
            entries: catalogue(language),
            #[cfg(test)]
            asked: Default::default(),
        }
    }

    pub fn get(&self, key: &str) -> String {
        self.fill(key, &[])
    }

    /// A figure is kept on one line with its unit.
    pub fn fill(&self, key: &str, values: Values<'_>) -> String {
        #[cfg(test)]
        self.asked.borrow_mut().insert(key.to_owned());
        let entry = self.entries.get(key).copied().unwrap_or(key);
        let mut text = entry.replace("} MW", "}\u{a0}MW").replace("} %", "}\u{a0}%");
        for (name, value) in values {
            text = text.replace(&format!("{{{name}}}"), value);
        }
        debug_assert!(!text.contains('{'), "{key} lacks a value: {text}");
        text
    }

    /// Estonian and Latvian set thousands apart only from five digits up.
    pub fn number(&self, value: Decimal) -> String {
        match self.language {
            Language::English => Notation::Point.grouped(value),
            Language::Estonian | Language::Latvian if value < Decimal::from(10_000) => {
                Notation::Comma.plain(value)
            }
            _ => Notation::Comma.grouped(value),
        }
    }

    pub fn mw(&self, value: Mw) -> String {
        self.number(value.0.normalize())
    }

    fn among_months(&self, key: &str, month: Month) -> String {
        let names = self.get(key);
        names.split(", ").nth(month.number() as usize - 1).unwrap_or_default().to_owned()
    }

    /// As it stands inside a sentence.
    pub fn month_name(&self, month: Month) -> String {
        self.among_months("format.months", month)
    }

    pub fn short_month(&self, month: Month) -> String {
        self.among_months("format.short_months", month)
    }

    /// With its year.
    pub fn month(&self, month: Month) -> String {
        let values = [("month", self.month_name(month)), ("year", month.year().to_string())];
        self.fill("format.month", &values)
    }

    /// For a narrow table. The other languages' short names are not used alone.
    pub fn brief_month(&self, month: Month) -> String {
        match self.language {
            Language::English => format!("{} {}", self.short_month(month), month.year()),
            _ => format!("{}/{}", month.number(), month.year()),
        }
    }

    pub fn date(&self, date: Date) -> String {
        let (day, month) = (date.day(), date.month());
        let (number, year) = (month.number(), month.year());
        match self.language {
            Language::English => format!("{day} {} {year}", self.month_name(month)),
            Language::Finnish => format!("{day}.{number}.{year}"),
            Language::Estonian | Language::Latvian => format!("{day:02}.{number:02}.{year}"),
        }
    }
}

/// For the start of a sentence or a cell.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
