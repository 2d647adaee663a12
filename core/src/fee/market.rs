//! Finds each hour's prices and exchange rate, with the substitutes that clause 5.1 allows.

use serde::Serialize;

use super::formula::Prices;
use super::job::Job;
use super::readings::RateReading;
use super::terms::Agreement;
use crate::message::{Place, Problems};
use crate::series::{ADD_HOURS, Lookup, Point, Series};
use crate::time::{DAY, Date, Instant, Zone};
use crate::units::{EurPerMwh, RubPerEur, RubPerMwh};

/// From this day the ECB publishes at 16:00 CET, after the agreement's 15:00.
const LATE_PUBLICATION: Date = Date::literal(2016, 7, 1);

messages! {
    enum Fault {
        NoQuote { day: Date } => "No rouble rate is dated before {day}.",
            "Add earlier rates, or remove the file to use the built-in ones.";
    }
}

/// Where an hour's Russian price came from.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum PriceOrigin {
    Given,
    Fallback,
    EarlierDay(Date),
}

impl PriceOrigin {
    pub fn describe(self) -> Option<String> {
        match self {
            Self::Given => None,
            Self::Fallback => Some("fallback price".into()),
            Self::EarlierDay(day) => Some(format!("price of {day}")),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Market {
    #[serde(flatten)]
    pub prices: Prices,
    pub quote_date: Date,
    pub ru_price_origin: PriceOrigin,
    pub commercial_day: Date,
}

pub struct Markets<'a> {
    job: &'a Job,
    fi: Lookup<'a>,
    ru: Lookup<'a>,
    rates: &'a Series,
    /// The last commercial day asked for, and its quote.
    quote: Option<(Date, Option<(Date, RubPerEur)>)>,
    day_without_quote: Option<Date>,
}

impl<'a> Markets<'a> {
    pub fn new(job: &'a Job) -> Self {
        let inputs = &job.inputs;
        let (fi, ru) = (
            Lookup::new("fi_price", inputs.fi_price.as_deref()),
            Lookup::new("ru_price", inputs.ru_price.as_deref()),
        );
        let rates = inputs.rates.as_deref().unwrap_or_else(|| crate::published::rouble_rates());
        Self { job, fi, ru, rates, quote: None, day_without_quote: None }
    }

    /// An hour without flow needs no price, so its gaps are not noted.
    pub fn hour(&mut self, start: Instant, needed: bool) -> Option<Market> {
        let fi = if needed { self.fi.need(start) } else { self.fi.peek(start) };
        let ru = self.russian_price(start, needed);
        let day = Zone::Cet.date(start);
        let quote = match self.quote {
            Some((known_day, quote)) if known_day == day => quote,
            _ => self.quote_for(day),
        };
        self.quote = Some((day, quote));
        if needed && quote.is_none() && !self.rates.points().is_empty() {
            self.day_without_quote.get_or_insert(day);
        }
        let ((ru_price, ru_price_origin), (quote_date, quote)) = (ru?, quote?);
        Some(Market {
            prices: Prices { fi_price: EurPerMwh(fi?), ru_price, quote },
            quote_date,
            ru_price_origin,
            commercial_day: day,
        })
    }

    fn russian_price(&mut self, start: Instant, needed: bool) -> Option<(RubPerMwh, PriceOrigin)> {
        let inputs = &self.job.inputs;
        let earlier_day = || {
            let series = inputs
                .ru_price
                .as_deref()
                .filter(|_| needed && self.job.agreement() == Agreement::Of2015)?;
            let (first, end) = series.span()?;
            // Moscow has no summer time, so the same hour is always a whole number of days back.
            let mut earlier = (((start.0 - end.0) / DAY).max(1)..)
                .map(|days| start.plus(-days * DAY))
                .take_while(|&hour| hour >= first);
            earlier.find_map(|hour| {
                Some((series.hour(hour)?, PriceOrigin::EarlierDay(Zone::Moscow.date(hour))))
            })
        };
        let found = (self.ru.peek(start).map(|price| (price, PriceOrigin::Given)))
            .or_else(|| Some((inputs.ru_fallback.as_ref()?.hour(start)?, PriceOrigin::Fallback)))
            .or_else(earlier_day);
        if needed && found.is_none() {
            self.ru.need(start);
        }
        found.map(|(price, origin)| (RubPerMwh(price), origin))
    }

    /// The latest quote dated before the commercial day.
    fn quote_for(&self, day: Date) -> Option<(Date, RubPerEur)> {
        let too_late = self.job.readings.exchange_rate == RateReading::By15Cet
            && day.plus(-1) >= LATE_PUBLICATION;
        let before = day.plus(-i32::from(too_late));
        let dated = |point: &Point| Date::of_seconds(point.start.0.midpoint(point.end.0));
        let quotes = self.rates.points();
        quotes[..quotes.partition_point(|point| dated(point) < before)]
            .last()
            .map(|point| (dated(point), RubPerEur(point.value)))
    }

    pub fn report(&self, problems: &mut Problems) {
        let first_hour = Zone::Helsinki.midnight(self.job.month.first_day());
        let fi_remedy = if self.fi.missing() == [first_hour] {
            "The Finnish month starts at 23:00 CET on the previous CET day: add the prices of that \
             day too."
        } else {
            ADD_HOURS
        };
        let ru_remedy = "Add these hours or a fallback price, or check the input’s time zone.";
        let gaps = [
            self.fi.problem(Zone::Helsinki, fi_remedy),
            self.ru.problem(Zone::Helsinki, ru_remedy),
        ];
        gaps.into_iter().flatten().for_each(|problem| problems.push(problem));
        if let Some(day) = self.day_without_quote {
            problems.add(Place::input("rates"), Fault::NoQuote { day });
        }
    }
}
