//! The hours of a month with their flows, prices and daily peaks: all that no parameter changes.

use super::formula::Trade;
use super::job::{Job, Portfolio};
use super::market::{Market, Markets};
use super::readings::{Cause, PeakReading, ScopeReading};
use crate::message::{Choice, Place, Problems};
use crate::published::is_russian_working_day;
use crate::series::Lookup;
use crate::time::{Date, HOUR, Instant, Zone};
use crate::units::{Mw, Mwh};

messages! {
    enum Fault {
        NoSchedule =>
            "No schedule is given yet.",
            "Add one for Bilateral Trade, Direct Trade or both.";
    }
}

#[derive(Debug, Clone)]
pub struct TradedHour {
    pub start: Instant,
    pub peak: bool,
    pub market: Option<Market>,
    /// By [`Portfolio`]; `None` where a value is missing.
    flows: [Option<Mwh>; 2],
    /// By [`Portfolio`].
    daily_peaks: [Option<Mw>; 2],
}

/// A month's hours, and what is missing from them.
#[derive(Debug, Clone)]
pub struct Traded {
    pub hours: Vec<TradedHour>,
    pub problems: Problems,
}

impl TradedHour {
    pub fn trade(&self, portfolio: Portfolio) -> Option<Trade> {
        let flow = self.flows[portfolio.index()].filter(|flow| !flow.is_zero())?;
        Some(Trade {
            flow,
            prices: self.market?.prices,
            daily_peak: self.daily_peaks[portfolio.index()],
        })
    }

    /// A missing flow might be anything, so whatever it could need is asked for.
    pub fn may_trade(&self) -> bool {
        self.flows.iter().any(|flow| flow.is_none_or(|flow| !flow.is_zero()))
    }

    pub fn may_import(&self) -> bool {
        self.flows.iter().any(|flow| flow.is_none_or(|flow| flow > Mwh::ZERO))
    }
}

impl Job {
    pub(crate) fn traded(&self) -> Traded {
        let zone = if self.departs(Cause::MonthInCet) { Zone::Cet } else { Zone::Helsinki };
        let starts =
            zone.midnight(self.month.first_day()).hours_until(zone.midnight(self.month.end()));
        let (mut schedules, mut markets) = (Schedules::new(self), Markets::new(self));
        let mut known_peaks: Option<(Date, [Mw; 2])> = None;
        let mut hours = Vec::with_capacity(745);
        for start in starts {
            let flows = Portfolio::BOTH.map(|portfolio| schedules.flow(portfolio, start));
            let peak = self.is_peak(start);
            let mut hour = TradedHour { start, peak, market: None, flows, daily_peaks: [None; 2] };
            hour.market = markets.hour(start, hour.may_trade());
            if peak {
                let day = Zone::Moscow.date(start);
                known_peaks.take_if(|(known, _)| *known != day);
                let (_, peaks) = known_peaks.get_or_insert_with(|| (day, self.daily_peaks(day)));
                hour.daily_peaks = self.borne_peaks(*peaks, flows);
            }
            hours.push(hour);
        }
        let mut problems = schedules.problems();
        markets.report(&mut problems);
        Traded { hours, problems }
    }

    /// Clause 5.1: the System Operator's peak hours, numbered 1 to 24 in Moscow time, on working
    /// days.
    fn is_peak(&self, start: Instant) -> bool {
        let misnumbering = self.shift(Cause::PeakEarlier, Cause::PeakLater);
        let wall = Instant(Zone::Moscow.wall(start));
        let day = Date::of_seconds(wall.0);
        if !self.peak.hours.contains(&(Zone::UTC.hour(wall.plus(misnumbering)) + 1)) {
            false
        } else if self.departs(Cause::EveryDayPeak) {
            true
        } else if day.month() == self.month {
            self.peak.days.contains(&day.day())
        } else {
            is_russian_working_day(day)
        }
    }

    /// An hour ahead under the first cause, and an hour back under the second.
    fn shift(&self, ahead: Cause, back: Cause) -> i64 {
        HOUR * (i64::from(self.departs(ahead)) - i64::from(self.departs(back)))
    }

    /// How far the schedule's hour lies from the hour in which it is charged.
    fn schedule_shift(&self) -> i64 {
        self.shift(Cause::ShiftEarlier, Cause::ShiftLater)
    }

    /// Clause 5.1: each portfolio's highest import of a Moscow day, or the customer's for both.
    fn daily_peaks(&self, day: Date) -> [Mw; 2] {
        let mut peaks = [Mw::ZERO; 2];
        for hour in Zone::Moscow.midnight(day).hours_until(Zone::Moscow.midnight(day.plus(1))) {
            if self.readings.daily_peak == PeakReading::PeakHours && !self.is_peak(hour) {
                continue;
            }
            let flows = self.inputs.schedules.each_ref().map(|schedule| {
                let flow = schedule
                    .as_ref()
                    .and_then(|series| series.hour(hour.plus(self.schedule_shift())));
                Mw(flow.unwrap_or_default())
            });
            for (peak, own) in peaks.iter_mut().zip(flows) {
                *peak = match self.readings.peak_scope {
                    ScopeReading::Portfolio => own.max(*peak),
                    ScopeReading::Customer => flows.into_iter().sum::<Mw>().max(*peak),
                };
            }
        }
        peaks
    }

    /// Only imports bear a peak. The customer's one peak is shared by the hour's imports.
    fn borne_peaks(&self, peaks: [Mw; 2], flows: [Option<Mwh>; 2]) -> [Option<Mw>; 2] {
        let imports = flows.map(|flow| flow.filter(|flow| *flow > Mwh::ZERO));
        let all_imports: Mwh = imports.into_iter().flatten().sum();
        Portfolio::BOTH.map(|portfolio| {
            let (peak, own) = (peaks[portfolio.index()], imports[portfolio.index()]?);
            Some(match self.readings.peak_scope {
                ScopeReading::Portfolio => peak,
                ScopeReading::Customer => Mw(peak.0 * own.0 / all_imports.0),
            })
        })
    }
}

/// Looks flows up, and remembers the hours that the schedules lack.
struct Schedules<'a> {
    job: &'a Job,
    /// By [`Portfolio`].
    lookups: [Lookup<'a>; 2],
    shift: i64,
}

impl<'a> Schedules<'a> {
    fn new(job: &'a Job) -> Self {
        let lookup =
            |own: Portfolio| Lookup::new(own.id(), job.inputs.schedules[own.index()].as_deref());
        Self { job, lookups: Portfolio::BOTH.map(lookup), shift: job.schedule_shift() }
    }

    fn is_any_given(&self) -> bool {
        self.lookups.iter().any(Lookup::is_given)
    }

    fn flow(&mut self, portfolio: Portfolio, start: Instant) -> Option<Mwh> {
        let (inputs, hour) = (&self.job.inputs, start.plus(self.shift));
        let Some(series) = &inputs.schedules[portfolio.index()] else {
            return self.is_any_given().then_some(Mwh::ZERO);
        };
        // Half an hour's values do not make an unlisted hour.
        if inputs.unlisted_hours_are_zero && series.covered(hour, hour.plus(HOUR)) == 0 {
            return Some(Mwh::ZERO);
        }
        self.lookups[portfolio.index()].need(hour).map(Mwh)
    }

    fn problems(&self) -> Problems {
        let remedy =
            "Add these hours, check the time zone, or declare that hours without a value are zero.";
        let gaps = self.lookups.iter().filter_map(|lookup| lookup.problem(Zone::Helsinki, remedy));
        let mut problems = Problems(gaps.collect());
        if !self.is_any_given() {
            problems.add(Place::input("bilateral"), Fault::NoSchedule);
        }
        problems
    }
}
