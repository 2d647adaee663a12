//! The parameters and peak hours that a month is calculated under.

use std::ops::RangeInclusive;

use rust_decimal::Decimal;
use serde::Serialize;

use crate::form::Form;
use crate::message::Choice;
use crate::published::{self, Sourced};
use crate::time::{Date, Month};

options! {
    /// Which transmission agreement applies.
    Agreement {
        Of2019 = "2019", "2019 agreement";
        Of2015 = "2015", "2015 agreement";
    }
}

impl Agreement {
    pub fn on(day: Date) -> Self {
        if day.month().year() >= 2019 { Self::Of2019 } else { Self::Of2015 }
    }
}

options! {
    Parameter {
        KNoncap = "k_noncap", "Off-peak coefficient, k_noncap";
        KCap = "k_cap", "Peak coefficient, k_cap";
        Itc = "itc", "ITC fee, EUR/MWh";
        Cap = "cap", "Hourly cap, EUR/MWh";
        Vat = "vat_percent", "VAT, %";
        K = "k", "Capacity term on or off, k";
        PCap = "p_cap", "Capacity price, p_cap, RUB/MW";
        MdCap = "md_cap", "Seasonal coefficient, MDCap";
        HCap = "h_cap", "Planned peak hours, h_cap";
        KNoncapExport = "k_noncap_export", "Off-peak coefficient for exports";
        KCapExport = "k_cap_export", "Peak coefficient for exports";
    }
}

impl Parameter {
    fn range(self) -> RangeInclusive<i64> {
        match self {
            Self::KNoncap | Self::KCap | Self::KNoncapExport | Self::KCapExport | Self::K => 0..=1,
            Self::Itc | Self::Cap => 0..=10_000,
            Self::Vat | Self::MdCap => 0..=100,
            Self::PCap => 0..=100_000_000,
            Self::HCap => 1..=745,
        }
    }

    /// The parameter that a key sets: `parameters.itc`, `years.2018.itc` or `months.2018-03.itc`.
    pub fn under(key: &str) -> Option<Self> {
        let (table, name) = key.rsplit_once('.')?;
        let known = match table.split_once('.') {
            None => table == "parameters",
            Some(("years", year)) => year.len() == 4 && year.parse::<u16>().is_ok(),
            Some(("months", month)) => {
                Month::parse(month).is_some_and(|parsed| parsed.to_string() == month)
            }
            Some(_) => false,
        };
        Self::from_id(name).filter(|parameter| known && parameter.id() == name)
    }

    /// The keys that can set it for a month, the most specific first.
    pub fn keys(self, month: Month) -> [String; 3] {
        [
            format!("months.{month}.{self}"),
            format!("years.{}.{self}", month.year()),
            format!("parameters.{self}"),
        ]
    }

    /// The key to ask for when it is missing: ITC fees are set by year, and the rest by month.
    pub fn key_to_ask(self, month: Month) -> String {
        let [by_month, by_year, _] = self.keys(month);
        if self == Self::Itc { by_year } else { by_month }
    }
}

/// The System Operator's planned peak hours of one month.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Peak {
    /// Numbered 1 to 24 in Moscow time: hour 8 is 07:00 to 08:00.
    pub hours: Vec<u32>,
    pub days: Vec<u32>,
    pub hours_confirmed: bool,
    pub days_confirmed: bool,
}

impl Peak {
    pub fn read(form: &mut Form<'_>, month: Month) -> Self {
        let mut numbers = |name: &str, last: u32, expected: &str| {
            let key =
                form.first_given(&[format!("months.{month}.peak_{name}"), format!("peak.{name}")])?;
            let listed = form.list(&key, expected, |item| number_range(item, last))?.concat();
            Some((1..=last).filter(|number| listed.contains(number)).collect::<Vec<u32>>())
        };
        let hours = numbers("hours", 24, "hours from 1 to 24, such as 8-13,17-21");
        let days =
            numbers("days", month.days().count() as u32, "days of that month, such as 1,4-8");
        let usual_hours = || {
            published::usual_peak_hours(month)
                .split(',')
                .filter_map(|item| number_range(item, 24))
                .flatten()
                .collect()
        };
        let working_days = || {
            month
                .days()
                .filter(|&day| published::is_russian_working_day(day))
                .map(Date::day)
                .collect()
        };
        Self {
            hours_confirmed: hours.is_some(),
            days_confirmed: days.is_some(),
            hours: hours.unwrap_or_else(usual_hours),
            days: days.unwrap_or_else(working_days),
        }
    }

    /// Numbers as ranges: `8-13,17-21`.
    pub fn ranges(numbers: &[u32]) -> String {
        let range = |run: &[u32]| {
            if let [first, .., last] = run { format!("{first}-{last}") } else { run[0].to_string() }
        };
        if numbers.is_empty() {
            "none".into()
        } else {
            numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
        }
    }
}

fn number_range(item: &str, most: u32) -> Option<Vec<u32>> {
    if item == "none" {
        return Some(Vec::new());
    }
    let (first, last) = item.split_once(['-', '–']).unwrap_or((item, item));
    let (first, last): (u32, u32) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
    (1 <= first && first <= last && last <= most).then(|| (first..=last).collect())
}

messages! {
    enum Fault {
        NotASwitch => "k is either 0 or 1 (clause 5.1).", "Give 0 or 1.";
    }
}

/// A month's parameters. One that is `None` is a hole, or not in force.
#[derive(Debug, Clone, PartialEq)]
pub struct Terms([Option<Sourced>; Parameter::ALL.len()]);

impl Terms {
    pub fn read(form: &mut Form<'_>, month: Month) -> Self {
        Self(std::array::from_fn(|index| {
            let parameter = Parameter::ALL[index];
            let key = form.first_given(&parameter.keys(month)).unwrap_or_default();
            if parameter == Parameter::Cap && form.text(&key) == Some("none") {
                return None;
            }
            let sourced =
                form.parameter(&key, parameter.range(), parameter.id(), month.first_day());
            if parameter == Parameter::K && sourced.is_some_and(|k| !k.value.is_integer()) {
                form.refuse(&key, Fault::NotASwitch);
            }
            sourced
        }))
    }

    pub fn sourced(&self, parameter: Parameter) -> Option<Sourced> {
        self.0[parameter.index()]
    }

    pub fn value(&self, parameter: Parameter) -> Option<Decimal> {
        self.0[parameter.index()].as_ref().map(|sourced| sourced.value)
    }

    pub fn set(&mut self, parameter: Parameter, sourced: Option<Sourced>) {
        self.0[parameter.index()] = sourced;
    }

    pub fn in_force(&self) -> impl Iterator<Item = (Parameter, Sourced)> {
        Parameter::ALL.iter().filter_map(|&parameter| Some((parameter, self.sourced(parameter)?)))
    }

    /// A coefficient covers both directions unless exports have their own.
    pub fn coefficient(&self, peak: bool, export: bool) -> Parameter {
        let (both, own) = if peak {
            (Parameter::KCap, Parameter::KCapExport)
        } else {
            (Parameter::KNoncap, Parameter::KNoncapExport)
        };
        if export && self.value(own).is_some() { own } else { both }
    }

    /// Puts in the latest earlier published values that differ from these. Says whether there are any.
    pub fn go_back(&mut self, parameters: &[Parameter], month: Month) -> bool {
        let values = |day: Date| {
            parameters
                .iter()
                .map(|parameter| published::on(parameter.id(), day))
                .collect::<Vec<_>>()
        };
        let differs = |values: &Vec<Option<Sourced>>| {
            values
                .iter()
                .zip(parameters)
                .any(|(old, &parameter)| old.map(|old| old.value) != self.value(parameter))
        };
        let earlier =
            published::changes(parameters[0].id()).rev().filter(|&day| day < month.first_day());
        let Some(found) = earlier.map(values).find(differs) else { return false };
        parameters.iter().zip(found).for_each(|(&parameter, sourced)| self.set(parameter, sourced));
        true
    }
}

impl Serialize for Terms {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.in_force())
    }
}
