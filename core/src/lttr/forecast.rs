//! The NTC forecasts by CET day, with typed values, outages and reduction periods applied.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rust_decimal::Decimal;

use super::keys::FORECASTS;
use super::stand_ins::StandIns;
use crate::form::Form;
use crate::message::{Place, counted};
use crate::series::{Series, not_given};
use crate::time::{Date, Month, Zone, day_ranges};
use crate::units::Mw;

messages! {
    enum Fault {
        MissingDays { count: String, ranges: String } => "No value for {count}: {ranges} (CET).",
            "Add them, or type a value for those months.";
    }
}

/// In the order of [`FORECASTS`] and of the products that they size.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Forecast {
    Monthly,
    /// The newer forecast where it has a value, else the monthly one.
    Quarterly,
    Daily,
}

/// What the user changes in the forecasts.
pub struct Adjustments {
    pub typed: BTreeMap<Month, TypedForecast>,
    /// Multiplies every forecast.
    pub factor: Decimal,
    pub outages: Vec<Outage>,
    pub reductions: Vec<Reduction>,
}

/// The MW that replace the files' in one month.
#[derive(Debug, Clone, Copy, Default)]
pub struct TypedForecast {
    pub monthly: Option<Decimal>,
    pub daily: Option<Decimal>,
}

/// Article 8: days on which all products together are cut to what is offered.
pub struct Reduction {
    pub days: RangeInclusive<Date>,
    pub offered: Mw,
}

pub struct Outage {
    pub days: RangeInclusive<Date>,
    pub lost: Mw,
    pub known_early: bool,
    pub known_from: Option<Date>,
}

impl Outage {
    /// Whether it lowers a forecast: for an auction on the day `held`, or else with hindsight.
    fn lowers(&self, forecast: Forecast, held: Option<Date>) -> bool {
        match (self.known_from, held) {
            (Some(known), Some(held)) => held > known,
            _ => self.known_early || forecast == Forecast::Daily,
        }
    }
}

pub struct Forecasts {
    first: Date,
    /// By [`Forecast`], then by day of the year, before any outage.
    values: [Vec<Option<Mw>>; 3],
    outages: Vec<Outage>,
    reductions: Vec<Reduction>,
    /// By [`Forecast`]: the days that were needed and had no value.
    missing: [Vec<Date>; 3],
}

impl Forecasts {
    /// A typed value comes first, then the file's, then a stand-in.
    pub fn new(form: &Form<'_>, year: i32, adjustments: Adjustments, stand_ins: &StandIns) -> Self {
        let Adjustments { typed, factor, outages, reductions } = adjustments;
        let [monthly_role, newer_role, daily_role] = FORECASTS;
        let scaled = |value: Decimal| Mw(value * factor);
        let (mut monthly, mut quarterly, mut daily) = (Vec::new(), Vec::new(), Vec::new());
        for month in Month::of_year(year) {
            let typed = typed.get(&month).copied().unwrap_or_default();
            for day in month.days() {
                let filed = |role: &str| lowest_in_file(form, role, day);
                let of_month = typed.monthly.or(filed(monthly_role)).or(stand_ins.monthly());
                let of_quarter = filed(newer_role).or(of_month);
                let of_day = typed.daily.or(filed(daily_role)).or(stand_ins.daily(day));
                monthly.push(of_month.map(scaled));
                quarterly.push(of_quarter.map(scaled));
                daily.push(of_day.map(scaled));
            }
        }
        Self {
            first: Date::literal(year, 1, 1),
            values: [monthly, quarterly, daily],
            outages,
            reductions,
            missing: Default::default(),
        }
    }

    /// With hindsight.
    pub fn on(&self, forecast: Forecast, day: Date) -> Option<Mw> {
        self.as_known(forecast, day, None)
    }

    /// With hindsight, and reduction periods included.
    pub fn lowest_in(&self, forecast: Forecast, month: Month) -> Option<Mw> {
        month.days().filter_map(|day| self.on(forecast, day)).min()
    }

    fn as_known(&self, forecast: Forecast, day: Date, held: Option<Date>) -> Option<Mw> {
        let day_of_year = day.days_since(self.first) as usize;
        let value = self.values[forecast as usize].get(day_of_year).copied().flatten()?;
        let mut lost = Mw::ZERO;
        for outage in &self.outages {
            if outage.days.contains(&day) && outage.lowers(forecast, held) {
                lost += outage.lost;
            }
        }
        Some((value - lost).max(Mw::ZERO))
    }

    /// What is offered on a day inside a reduction period.
    pub fn offered(&self, day: Date) -> Option<Mw> {
        let in_force = self.reductions.iter().filter(|reduction| reduction.days.contains(&day));
        in_force.map(|reduction| reduction.offered).min()
    }

    /// The lowest value that an auction on the day `held` knows of, and its first day.
    /// Article 8(1): days in a reduction period are left out.
    pub fn minimum(
        &mut self,
        forecast: Forecast,
        first: Month,
        last: Month,
        held: Date,
    ) -> Option<(Mw, Date)> {
        let mut known = Vec::new();
        for day in first.first_day().until(last.end()) {
            if self.offered(day).is_some() {
                continue;
            }
            match self.as_known(forecast, day, Some(held)) {
                Some(ntc) => known.push((ntc, day)),
                None => self.missing[forecast as usize].push(day),
            }
        }
        known.into_iter().min()
    }

    pub fn report_gaps(&self, form: &mut Form<'_>) {
        for forecast in [Forecast::Monthly, Forecast::Daily] {
            let role = FORECASTS[forecast as usize];
            let series = form.series(role);
            let mut days = self.missing[forecast as usize].clone();
            if let Some(series) = series {
                days.retain(|&day| !is_reported(series, forecast, day));
            }
            if days.is_empty() {
                continue;
            }
            if series.is_none() && self.values[forecast as usize].iter().all(Option::is_none) {
                form.problems.push(not_given(role));
            } else {
                let (count, ranges) = (counted(days.len(), "day"), day_ranges(&days));
                form.problems.add(Place::input(role), Fault::MissingDays { count, ranges });
            }
        }
    }
}

fn lowest_in_file(form: &Form<'_>, role: &str, day: Date) -> Option<Decimal> {
    form.series(role)?.minimum(Zone::Cet.midnight(day), Zone::Cet.midnight(day.plus(1)))
}

/// Whether the reader has already reported this day's value, or in a monthly forecast its month's.
fn is_reported(series: &Series, forecast: Forecast, day: Date) -> bool {
    let on = |day: Date| series.is_reported(Zone::Cet.midnight(day));
    on(day) || (forecast != Forecast::Daily && on(day.month().first_day()))
}
