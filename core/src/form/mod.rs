//! A case's settings as typed, and the checker that turns them into values while gathering every
//! problem.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rust_decimal::Decimal;

use crate::message::{Choice, Message, Place, Problems, listed, quoted};
use crate::published::{self, Sourced};
use crate::read::number::{Mark, Parsed};
use crate::read::{Reading, Record, typed};
use crate::series::{ADD_HOURS, Lookup, Series, not_given};
use crate::time::{Date, Instant, Month, Zone};
use crate::units::{Eur, grouped};

/// Text by dotted key, such as `parameters.itc`. A list is one text with commas.
pub type Settings = BTreeMap<String, String>;

/// What has been read for each input's key.
pub type ReadInputs = BTreeMap<String, Arc<Reading>>;

/// The released name of [`ReadInputs`].
#[doc(hidden)]
pub type Readings = ReadInputs;

messages! {
    enum Fault {
        Required => "This is needed.", "Fill it in.";
        Unreadable { text: String, expected: String } =>
            "{text} cannot be read.",
            "Give {expected}.";
        Ambiguous { text: String } => "{text} could have a decimal comma or a thousands separator.",
            "Write it with a decimal point, or without the comma.";
        OutOfRange { text: String, low: String, high: String } => "{text} is out of range.",
            "Give a number from {low} to {high}.";
        NotCents { text: String } =>
            "{text} has fractions of a cent.",
            "Give the amount with two decimals.";
        Backwards { first: String } =>
            "This is before the start, {first}.",
            "Swap the two, or correct one.";
    }
}

pub struct Form<'a> {
    settings: &'a Settings,
    read_inputs: &'a ReadInputs,
    pub problems: Problems,
}

impl<'a> Form<'a> {
    pub fn new(settings: &'a Settings, read_inputs: &'a ReadInputs) -> Self {
        Self { settings, read_inputs, problems: Problems::default() }
    }

    pub fn refuse(&mut self, key: &str, message: impl Into<Message>) {
        self.problems.add(Place::key(key), message);
    }

    pub fn text(&self, key: &str) -> Option<&'a str> {
        self.settings.get(key).map(|text| text.trim()).filter(|text| !text.is_empty())
    }

    /// The first of these keys that is filled in.
    pub fn first_given(&self, keys: &[String]) -> Option<String> {
        keys.iter().find(|key| self.text(key).is_some()).cloned()
    }

    /// Reports the key if it is empty.
    pub fn require(&mut self, key: &str) -> &mut Self {
        if self.text(key).is_none() {
            self.refuse(key, Fault::Required);
        }
        self
    }

    fn unreadable(&mut self, key: &str, text: &str, expected: &str) {
        self.refuse(key, Fault::Unreadable { text: quoted(text), expected: expected.to_owned() });
    }

    pub fn parsed<T>(
        &mut self,
        key: &str,
        expected: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        let text = self.text(key)?;
        let value = parse(text);
        if value.is_none() {
            self.unreadable(key, text, expected);
        }
        value
    }

    pub fn list<T>(
        &mut self,
        key: &str,
        expected: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut values = Vec::new();
        for item in
            self.text(key)?.split([',', ';', '\n']).map(str::trim).filter(|item| !item.is_empty())
        {
            match parse(item) {
                Some(value) => values.push(value),
                None => self.unreadable(key, item, expected),
            }
        }
        Some(values)
    }

    pub fn number(&mut self, key: &str, range: RangeInclusive<i64>) -> Option<Decimal> {
        self.number_in(key, range, unit_of(key))
    }

    /// `unit` may be typed with it.
    fn number_in(
        &mut self,
        key: &str,
        range: RangeInclusive<i64>,
        unit: Option<&str>,
    ) -> Option<Decimal> {
        let text = self.text(key)?;
        let (low, high) = (Decimal::from(*range.start()), Decimal::from(*range.end()));
        let digits = if key.ends_with("percent") {
            text.trim_end_matches(['%', ' ', '\u{a0}'])
        } else {
            text
        };
        match typed::number(digits, unit) {
            Parsed::Value(value, _) | Parsed::Either(value, Mark::Point)
                if (low..=high).contains(&value) =>
            {
                return Some(value);
            }
            Parsed::Either(_, Mark::Comma) => {
                self.refuse(key, Fault::Ambiguous { text: quoted(text) })
            }
            Parsed::Gap | Parsed::Invalid => self.unreadable(key, text, "a number such as 1234.5"),
            _ => self.refuse(
                key,
                Fault::OutOfRange { text: quoted(text), low: grouped(low), high: grouped(high) },
            ),
        }
        None
    }

    /// An amount in whole cents.
    pub fn money(&mut self, key: &str) -> Option<Eur> {
        let amount =
            Eur(self.number_in(key, -1_000_000_000_000..=1_000_000_000_000, Some("EUR"))?);
        if amount.cents() != amount {
            self.refuse(key, Fault::NotCents { text: quoted(self.text(key)?) });
        }
        Some(amount.cents())
    }

    /// The value under `key`, else the one published under `name` for that day.
    pub fn parameter(
        &mut self,
        key: &str,
        range: RangeInclusive<i64>,
        name: &str,
        day: Date,
    ) -> Option<Sourced> {
        if self.text(key).is_some() {
            // A value that cannot be read has been reported; the stand-in keeps it from being
            // called missing too.
            let stand_in = Decimal::from(*range.start());
            return Some(Sourced::given(self.number(key, range).unwrap_or(stand_in)));
        }
        published::on(name, day)
    }

    pub fn date(&mut self, key: &str) -> Option<Date> {
        self.parsed(key, "a date such as 2019-05-20 or 20.5.2019", crate::read::date)
    }

    pub fn month(&mut self, key: &str) -> Option<Month> {
        self.parsed(key, "a month such as 2019-03, 3/2019 or March 2019", typed::month)
    }

    /// Reports `key` if `last` is before `first`.
    pub fn in_order<T: Ord + ToString>(&mut self, first: T, last: T, key: &str) -> Option<(T, T)> {
        if last < first {
            self.refuse(key, Fault::Backwards { first: first.to_string() });
            return None;
        }
        Some((first, last))
    }

    /// The days from `row.from` to `row.to`, both included.
    pub fn days(&mut self, row: &str) -> Option<(Date, Date)> {
        let [from, to] = ["from", "to"].map(|end| {
            let key = format!("{row}.{end}");
            self.require(&key).date(&key)
        });
        self.in_order(from?, to?, &format!("{row}.to"))
    }

    pub fn hours(&mut self, key: &str) -> Vec<Instant> {
        let whole_hour =
            |text: &str| crate::read::instant(text).filter(|&at| at == at.hour_start());
        self.list(key, "whole hours such as 2021-02-01T10:00:00Z", whole_hour).unwrap_or_default()
    }

    pub fn chosen<T: Choice>(&mut self, key: &str) -> Option<T> {
        Some(T::ALL[self.option_index(key, T::OPTIONS)?])
    }

    fn option_index(&mut self, key: &str, options: &[(&str, &str)]) -> Option<usize> {
        self.text(key)?;
        let expected =
            format!("one of {}", listed(options.iter().map(|option| option.0.to_owned()), 20));
        self.parsed(key, &expected, |text| {
            options.iter().position(|option| option.0.eq_ignore_ascii_case(text))
        })
    }

    pub fn choice<T: Choice>(&mut self, key: &str) -> T {
        self.chosen(key).unwrap_or_default()
    }

    pub fn flag(&mut self, key: &str) -> bool {
        self.parsed(key, "true or false", |text| text.parse().ok()).unwrap_or(false)
    }

    /// The keys one level under `table` that hold anything, such as `reductions.0` and
    /// `reductions.1`.
    pub fn rows(&self, table: &str) -> Vec<String> {
        rows(self.settings.keys().filter(|key| self.text(key).is_some()), table)
    }

    /// The keys that are filled in.
    pub(crate) fn given_keys(&self) -> impl Iterator<Item = &'a String> {
        self.settings.iter().filter(|(_, text)| !text.trim().is_empty()).map(|(key, _)| key)
    }

    pub fn series(&self, role: &str) -> Option<&'a Arc<Series>> {
        self.read_inputs.get(role).map(|reading| &reading.series)
    }

    pub fn lookup(&self, role: &'static str) -> Lookup<'a> {
        Lookup::new(role, self.series(role).map(Arc::as_ref))
    }

    /// The rows of a required table.
    pub fn records(&mut self, role: &str) -> &'a [Record] {
        let Some(reading) = self.read_inputs.get(role) else {
            self.problems.push(not_given(role));
            return &[];
        };
        &reading.records
    }

    /// Reports the hours that were looked up and not found.
    pub fn report_gaps<'b>(
        &mut self,
        lookups: impl IntoIterator<Item = &'b Lookup<'b>>,
        zone: Zone,
    ) {
        lookups
            .into_iter()
            .filter_map(|lookup| lookup.problem(zone, ADD_HOURS))
            .for_each(|problem| self.problems.push(problem));
    }
}

/// The unit of a key's number, by the key's last name.
fn unit_of(key: &str) -> Option<&'static str> {
    match key.rsplit('.').next()? {
        "p_cap" | "capacity" => Some("RUB"),
        "itc" | "cap" => Some("EUR"),
        name if name.ends_with("_mw") || name.ends_with("ly_cap") => Some("MW"),
        name if name.ends_with("_price") || name.ends_with("_fee") => Some("EUR"),
        _ => None,
    }
}

/// Of these keys, the distinct ones one level under `table`, in order.
pub fn rows<'a>(keys: impl Iterator<Item = &'a String>, table: &str) -> Vec<String> {
    let prefix = format!("{table}.");
    let mut rows: Vec<String> = Vec::new();
    for name in keys.filter_map(|key| key.strip_prefix(&prefix)?.split('.').next()) {
        let row = format!("{prefix}{name}");
        if let Err(position) =
            rows.binary_search_by(|known| (known.len(), known).cmp(&(row.len(), &row)))
        {
            rows.insert(position, row);
        }
    }
    rows
}
