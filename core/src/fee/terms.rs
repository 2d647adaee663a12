//! The parameters and peak hours that a month is calculated under.

use std::ops::RangeInclusive;

use rust_decimal::Decimal;
use serde::Serialize;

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
        Capacity = "capacity", "p_cap × MDCap ÷ h_cap, RUB/MWh";
    }
}

impl Parameter {
    /// What [`Self::Capacity`] stands for.
    pub const CAPACITY_FACTORS: [Self; 3] = [Self::PCap, Self::MdCap, Self::HCap];

    pub(crate) fn range(self) -> RangeInclusive<i64> {
        match self {
            Self::KNoncap | Self::KCap | Self::KNoncapExport | Self::KCapExport | Self::K => 0..=1,
            Self::Itc | Self::Cap => 0..=10_000,
            Self::Vat | Self::MdCap => 0..=100,
            Self::PCap => 0..=100_000_000,
            Self::Capacity => 0..=1_000_000,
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

/// A month's parameters. One that is `None` is a hole, or not in force.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Terms([Option<Sourced>; Parameter::ALL.len()]);

impl Terms {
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

    /// Puts in the published values before those in force. Says whether that changes anything.
    pub fn go_back(&mut self, parameters: &[Parameter], month: Month) -> bool {
        let Some(day) = previous_change(parameters, month) else { return false };
        let mut changes = false;
        for &parameter in parameters {
            let earlier = published::on(parameter.id(), day);
            changes |= earlier.map(|sourced| sourced.value) != self.value(parameter);
            self.set(parameter, earlier);
        }
        changes
    }
}

/// The day from which the published values before those of `month` applied.
pub fn previous_change(parameters: &[Parameter], month: Month) -> Option<Date> {
    let values = |day: Date| -> Vec<Option<Decimal>> {
        parameters.iter().map(|own| Some(published::on(own.id(), day)?.value)).collect()
    };
    let in_force = values(month.first_day());
    let changes = published::changes(parameters.first()?.id()).rev();
    let mut earlier =
        changes.skip_while(|&day| day >= month.first_day() || values(day) == in_force);
    let latest = earlier.next()?;
    Some(earlier.take_while(|&day| values(day) == values(latest)).last().unwrap_or(latest))
}

impl Serialize for Terms {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.in_force())
    }
}
