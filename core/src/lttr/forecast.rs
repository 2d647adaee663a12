//! The NTC forecasts by CET day, with typed values, outages and reduction periods applied.

use rust_decimal::Decimal;

use super::stand_ins::StandIns;
use crate::form::Form;
use crate::message::{Place, counted};
use crate::series::not_given;
use crate::time::{Date, Month, Zone, day_ranges};
use crate::units::Mw;

pub const MW_RANGE: std::ops::RangeInclusive<i64> = 0..=1_000_000;

messages! {
    enum Fault {
        MissingDays { count: String, ranges: String } => "No value for {count}: {ranges} (CET).",
            "Add them, or type a value for those months.";
        NotInYear { year: i32 } => "This is not a month of {year}.", "Correct it, or remove it.";
    }
}

/// In the order of [`super::FORECASTS`] and of the products that they size.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Forecast {
    Monthly,
    /// The newer forecast where it has a value, else the monthly one.
    Quarterly,
    Daily,
}

struct Outage {
    days: (Date, Date),
    lost: Mw,
    known_early: bool,
    known_from: Option<Date>,
}

impl Outage {
    /// Whether it lowers a forecast: for an auction on the day `held`, or else with hindsight.
    fn lowers(&self, forecast: Forecast, held: Option<Date>) -> bool {
        match self.known_from.zip(held) {
            Some((known, held)) => held > known,
            None => self.known_early || forecast == Forecast::Daily,
        }
    }
}

pub struct Forecasts {
    first: Date,
    /// By [`Forecast`], then by day of the year, before any outage.
    values: [Vec<Option<Mw>>; 3],
    outages: Vec<Outage>,
    /// Each reduction period and what it offers.
    reductions: Vec<((Date, Date), Mw)>,
    /// By [`Forecast`]: the days that were needed and had no value.
    missing: [Vec<Date>; 3],
}

impl Forecasts {
    pub fn read(form: &mut Form<'_>, year: i32, stand_ins: &StandIns) -> Self {
        let months = Month::of_year(year);
        let megawatts =
            |form: &mut Form<'_>, key: String| form.require(&key).number(&key, MW_RANGE).map(Mw);
        let reductions = (form.rows("reductions").iter())
            .filter_map(|row| form.days(row).zip(megawatts(form, format!("{row}.offered_mw"))))
            .collect();
        let outages: Vec<Outage> = (form.rows("outages").iter())
            .filter_map(|row| {
                let (days, lost) = (form.days(row), megawatts(form, format!("{row}.lost_mw")));
                Some(Outage {
                    days: days?,
                    lost: lost?,
                    known_early: form.flag(&format!("{row}.known_early")),
                    known_from: form.date(&format!("{row}.known_from")),
                })
            })
            .collect();
        for row in form.rows("forecast") {
            if !months.clone().any(|month| row == format!("forecast.{month}")) {
                form.refuse(&row, Fault::NotInYear { year });
            }
        }
        let factor = Decimal::ONE
            + form.number("parameters.ntc_change_percent", -100..=100).unwrap_or_default()
                / Decimal::ONE_HUNDRED;
        let mut values: [Vec<Option<Mw>>; 3] = Default::default();
        for month in months {
            let [typed_monthly, typed_daily] = ["monthly_mw", "daily_mw"]
                .map(|name| form.number(&format!("forecast.{month}.{name}"), MW_RANGE));
            for day in month.days() {
                let (start, end) = (Zone::Cet.midnight(day), Zone::Cet.midnight(day.plus(1)));
                let [monthly, newer, daily] = super::FORECASTS
                    .map(|role| form.series(role).and_then(|series| series.minimum(start, end)));
                let monthly = typed_monthly.or(monthly).or(stand_ins.monthly());
                let daily = typed_daily.or(daily).or(stand_ins.daily(day));
                let by_forecast = [monthly, newer.or(monthly), daily];
                for (values, value) in values.iter_mut().zip(by_forecast) {
                    values.push(value.map(|value| Mw(value * factor)));
                }
            }
        }
        Self {
            first: Date::literal(year, 1, 1),
            values,
            outages,
            reductions,
            missing: Default::default(),
        }
    }

    pub fn on(&self, forecast: Forecast, day: Date) -> Option<Mw> {
        self.as_known(forecast, day, None)
    }

    fn as_known(&self, forecast: Forecast, day: Date, held: Option<Date>) -> Option<Mw> {
        let value = (*self.values[forecast as usize].get(day.days_since(self.first) as usize)?)?;
        let hits = |outage: &&Outage| {
            let (first, last) = outage.days;
            (first..=last).contains(&day) && outage.lowers(forecast, held)
        };
        let lost: Mw = self.outages.iter().filter(hits).map(|outage| outage.lost).sum();
        Some((value - lost).max(Mw::ZERO))
    }

    /// What is offered on a day inside a reduction period.
    pub fn offered(&self, day: Date) -> Option<Mw> {
        self.reductions
            .iter()
            .filter(|((first, last), _)| (*first..=*last).contains(&day))
            .map(|reduction| reduction.1)
            .min()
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
        let days: Vec<Date> = first
            .first_day()
            .until(last.end())
            .filter(|&day| self.offered(day).is_none())
            .collect();
        let missing: Vec<Date> =
            days.iter().copied().filter(|&day| self.on(forecast, day).is_none()).collect();
        self.missing[forecast as usize].extend(missing);
        days.into_iter()
            .filter_map(|day| Some((self.as_known(forecast, day, Some(held))?, day)))
            .min()
    }

    pub fn report_gaps(&self, form: &mut Form<'_>) {
        for forecast in [Forecast::Monthly, Forecast::Daily] {
            let role = super::FORECASTS[forecast as usize];
            let series = form.series(role);
            let reported = |day: Date| {
                series.is_some_and(|series| series.is_reported(Zone::Cet.midnight(day)))
            };
            let unreported = |day: &Date| {
                !reported(*day)
                    && (forecast == Forecast::Daily || !reported(day.month().first_day()))
            };
            let days: Vec<Date> =
                self.missing[forecast as usize].iter().copied().filter(unreported).collect();
            match series {
                _ if days.is_empty() => {}
                None if self.values[forecast as usize].iter().all(Option::is_none) => {
                    form.problems.push(not_given(role))
                }
                _ => form.problems.add(
                    Place::input(role),
                    Fault::MissingDays {
                        count: counted(days.len(), "day"),
                        ranges: day_ranges(&days),
                    },
                ),
            }
        }
    }
}
