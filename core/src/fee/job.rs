//! One month's calculation: from inputs and terms to its hours.

use std::sync::Arc;

use rust_decimal::Decimal;
use serde::Serialize;

use super::formula::{Charge, Limits, capacity_term};
use super::market::{Market, Markets};
use super::readings::{CapReading, Cause, PeakReading, Readings, ScopeReading};
use super::terms::{Agreement, Parameter, Peak, Terms};
use crate::message::{Choice, Place, Problem, Problems};
use crate::published::is_russian_working_day;
use crate::series::{Lookup, Series};
use crate::time::{Date, HOUR, Instant, Month, Zone};
use crate::units::{Eur, EurPerMwh, Mw, Mwh, Rub};

options! {
    Portfolio {
        Bilateral = "bilateral", "Bilateral Trade";
        Direct = "direct", "Direct Trade";
    }
}

messages! {
    enum Fault {
        NoSchedule => "No schedule is given yet.", "Add one for Bilateral Trade, Direct Trade or both.";
        Hole { parameter: Parameter, period: String } =>
            "No published {parameter} was found for {period}, and the fee depends on it.",
            "Give the value from Fingrid’s notice or your invoice.";
        NothingEarlier => "No earlier published value differs from the one in use.", "Remove this cause.";
    }
}

/// The series that a fee is calculated from.
#[derive(Debug, Clone, Default)]
pub struct Inputs {
    /// By [`Portfolio`].
    pub schedules: [Option<Arc<Series>>; 2],
    pub fi_price: Option<Arc<Series>>,
    pub ru_price: Option<Arc<Series>>,
    pub ru_fallback: Option<Arc<Series>>,
    pub rates: Option<Arc<Series>>,
    pub unlisted_hours_are_zero: bool,
}

/// Everything that decides one month's fee.
#[derive(Debug, Clone)]
pub struct Job {
    pub month: Month,
    pub inputs: Inputs,
    pub terms: Terms,
    pub peak: Peak,
    pub readings: Readings,
    /// Departures from the agreement, to reproduce an invoice.
    pub as_if: Vec<Cause>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Hour {
    pub start: Instant,
    pub peak: bool,
    /// Absent only in an hour without flow.
    pub market: Option<Market>,
    /// By [`Portfolio`].
    pub charges: [Charge; 2],
}

impl Hour {
    pub fn fee(&self) -> Eur {
        self.charges[0].fee + self.charges[1].fee
    }

    pub fn has_flow(&self) -> bool {
        self.charges.iter().any(|charge| !charge.flow.is_zero())
    }
}

impl Job {
    pub fn agreement(&self) -> Agreement {
        Agreement::on(self.month.first_day())
    }

    pub fn portfolios(&self) -> impl Iterator<Item = Portfolio> {
        Portfolio::ALL
            .iter()
            .copied()
            .filter(|portfolio| self.inputs.schedules[portfolio.index()].is_some())
    }

    pub fn departs(&self, cause: Cause) -> bool {
        self.as_if.contains(&cause)
            || cause.reading().is_some_and(|position| self.readings.list()[position].2 == 1)
    }

    /// The same month as if the cause applied.
    pub fn with(mut self, cause: Cause) -> Result<Self, Problems> {
        let possible = match cause {
            _ if self.departs(cause) => return Ok(self),
            Cause::PreviousCoefficients => {
                [Parameter::KNoncapExport, Parameter::KCapExport]
                    .into_iter()
                    .for_each(|own| self.terms.set(own, None));
                self.terms.go_back(&[Parameter::KNoncap, Parameter::KCap], self.month)
            }
            Cause::PreviousItc => self.terms.go_back(&[Parameter::Itc], self.month),
            _ => true,
        };
        match cause.reading() {
            Some(position) => self.readings = self.readings.switched(position),
            None => self.as_if.push(cause),
        }
        if possible {
            Ok(self)
        } else {
            Err(Problem::new(Place::key("as_if"), Fault::NothingEarlier).into())
        }
    }

    /// The cap and the floor as they apply.
    pub fn limits(&self) -> Limits {
        Limits {
            cap: self
                .terms
                .value(Parameter::Cap)
                .filter(|_| !self.departs(Cause::NoCap))
                .map(EurPerMwh),
            cap_reading: self.readings.cap,
            itc: EurPerMwh(
                self.terms
                    .value(Parameter::Itc)
                    .filter(|_| !self.departs(Cause::NoFloor))
                    .unwrap_or_default(),
            ),
            absolute: self.departs(Cause::Absolute),
        }
    }

    fn is_peak(&self, start: Instant) -> bool {
        let wall = Instant(Zone::Moscow.wall(start));
        let day = Date::of_seconds(wall.0);
        self.peak.hours.contains(&(Zone::UTC.hour(wall) + 1))
            && if day.month() == self.month {
                self.peak.days.contains(&day.day())
            } else {
                is_russian_working_day(day)
            }
    }

    /// How far the schedule's hour lies from the hour in which it is charged.
    fn shift(&self) -> i64 {
        HOUR * (i64::from(self.departs(Cause::ShiftEarlier))
            - i64::from(self.departs(Cause::ShiftLater)))
    }

    /// Each portfolio's highest import of a Moscow day, among the rows supplied.
    fn daily_peaks(&self, day: Date) -> [Mw; 2] {
        let hours = Zone::Moscow.midnight(day).hours_until(Zone::Moscow.midnight(day.plus(1)));
        let counted = hours.filter(|&hour| {
            self.readings.daily_peak == PeakReading::AllHours || self.is_peak(hour)
        });
        counted.map(|hour| hour.plus(self.shift())).fold([Mw::ZERO; 2], |peaks, hour| {
            let own = self.inputs.schedules.each_ref().map(|schedule| {
                Mw(schedule.as_ref().and_then(|series| series.hour(hour)).unwrap_or_default())
            });
            let flows = if self.readings.peak_scope == ScopeReading::Customer {
                [own[0] + own[1]; 2]
            } else {
                own
            };
            [peaks[0].max(flows[0]), peaks[1].max(flows[1])]
        })
    }

    /// A parameter that the result depends on.
    fn needed(&self, parameter: Parameter, problems: &mut Problems) -> Option<Decimal> {
        let value = self.terms.value(parameter);
        if value.is_none() {
            let period = if parameter == Parameter::Itc {
                self.month.year().to_string()
            } else {
                self.month.name()
            };
            problems.add(
                Place::key(&parameter.key_to_ask(self.month)),
                Fault::Hole { parameter, period },
            );
        }
        value
    }

    /// Whether the capacity term can move the fee: through the peak coefficient, or by deciding whether the cap is paid.
    pub fn capacity_matters(&self) -> bool {
        let is_zero =
            |parameter: Parameter| self.terms.value(parameter).is_some_and(|value| value.is_zero());
        let decides_cap = self.readings.cap == CapReading::Bracket && self.limits().cap.is_some();
        !is_zero(Parameter::K) && (!is_zero(Parameter::KCap) || decides_cap)
    }

    /// The flows of every hour; `None` where one is missing.
    fn flows(&self, starts: &[Instant], problems: &mut Problems) -> Vec<[Option<Mwh>; 2]> {
        let mut lookups = [0, 1].map(|index| {
            Lookup::new(Portfolio::ALL[index].id(), self.inputs.schedules[index].as_deref())
        });
        let (any_given, shift) = (lookups.iter().any(Lookup::is_given), self.shift());
        let mut flow = |index: usize, hour: Instant| match &self.inputs.schedules[index] {
            None => any_given.then_some(Mwh::ZERO),
            // Half an hour's values do not make an unlisted hour.
            Some(series)
                if self.inputs.unlisted_hours_are_zero
                    && series.covered(hour, hour.plus(HOUR)) == 0 =>
            {
                Some(Mwh::ZERO)
            }
            Some(_) => lookups[index].need(hour).map(Mwh),
        };
        let flows = starts
            .iter()
            .map(|start| [flow(0, start.plus(shift)), flow(1, start.plus(shift))])
            .collect();
        let remedy =
            "Add these hours, check the time zone, or declare that hours without a value are zero.";
        lookups
            .iter()
            .filter_map(|lookup| lookup.problem(Zone::Helsinki, remedy))
            .for_each(|problem| problems.push(problem));
        if !any_given {
            problems.add(Place::input("bilateral"), Fault::NoSchedule);
        }
        flows
    }

    /// Every hour of the month, or everything that is missing for it.
    pub fn hours(&self) -> Result<Vec<Hour>, Problems> {
        let zone = if self.departs(Cause::MonthInCet) { Zone::Cet } else { Zone::Helsinki };
        let starts: Vec<Instant> = zone
            .midnight(self.month.first_day())
            .hours_until(zone.midnight(self.month.end()))
            .collect();
        let mut problems = Problems::default();
        let flows = self.flows(&starts, &mut problems);
        // A missing flow might be anything, so whatever it could need is asked for now.
        let trades = |flows: &[Option<Mwh>; 2]| {
            flows.iter().any(|flow| flow.is_none_or(|flow| !flow.is_zero()))
        };
        let imports = |flows: &[Option<Mwh>; 2]| {
            flows.iter().any(|flow| flow.is_none_or(|flow| flow > Mwh::ZERO))
        };
        let peaks: Vec<bool> = starts.iter().map(|&start| self.is_peak(start)).collect();
        if flows.iter().any(trades) && !self.departs(Cause::NoFloor) {
            self.needed(Parameter::Itc, &mut problems);
        }
        let capacity_needed = self.capacity_matters()
            && flows.iter().zip(&peaks).any(|(flows, &peak)| peak && imports(flows));
        let capacity =
            [Parameter::K, Parameter::PCap, Parameter::MdCap, Parameter::HCap].map(|parameter| {
                if capacity_needed {
                    self.needed(parameter, &mut problems)
                } else {
                    self.terms.value(parameter)
                }
            });
        let capacity =
            capacity.iter().all(Option::is_some).then(|| capacity.map(Option::unwrap_or_default));

        let (mut markets, limits) = (Markets::new(self), self.limits());
        let mut daily: Option<(Date, [(Mw, Rub); 2])> = None;
        let mut hours = Vec::with_capacity(starts.len());
        for ((&start, flows), peak) in starts.iter().zip(&flows).zip(peaks) {
            let market = markets.hour(start, trades(flows));
            if let Some(figures) = capacity.filter(|_| peak) {
                let day = Zone::Moscow.date(start);
                daily = daily.filter(|known| known.0 == day).or_else(|| {
                    Some((
                        day,
                        self.daily_peaks(day).map(|peak| (peak, capacity_term(peak, figures))),
                    ))
                });
            }
            let charges = [0, 1].map(|index| {
                let (Some(flow), Some(market)) =
                    (flows[index].filter(|flow| !flow.is_zero()), &market)
                else {
                    return Charge::default();
                };
                let export = flow.0.is_sign_negative();
                let term = daily.filter(|_| peak && !export).map(|(_, terms)| terms[index]);
                let coefficient = self.needed(self.terms.coefficient(peak, export), &mut problems);
                Charge::new(flow, &market.prices, term, coefficient.unwrap_or_default(), &limits)
            });
            hours.push(Hour { start, peak, market, charges });
        }
        markets.report(&mut problems);
        problems.or(hours)
    }
}
