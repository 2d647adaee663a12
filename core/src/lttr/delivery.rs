//! Article 8(2): the final product, day by day, with its reduction periods.

use std::collections::BTreeMap;

use serde::Serialize;

use super::forecast::{Forecast, Forecasts};
use super::volume::Volume;
use crate::message::Choice;
use crate::time::{Date, Month, Zone};
use crate::units::{Mw, Mwh};

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Day {
    pub date: Date,
    pub ntc: Option<Mw>,
    /// What is offered, on a day in a reduction period.
    pub reduced_to: Option<Mw>,
    /// Yearly, quarterly and monthly.
    pub mw: [Mw; 3],
}

/// The MWh of each product over some days.
pub fn energy(days: &[Day]) -> [Mwh; 3] {
    let mut energy = [Mwh::ZERO; 3];
    for day in days {
        for (sum, mw) in energy.iter_mut().zip(day.mw) {
            *sum += mw.for_hours(Zone::Cet.hours_in(day.date));
        }
    }
    energy
}

/// By month, the MWh by which the products together exceed the daily NTC. Months without any are
/// left out.
pub fn oversold(days: &[Day]) -> BTreeMap<Month, Mwh> {
    let mut months: BTreeMap<Month, Mwh> = BTreeMap::new();
    for day in days {
        let sold: Mw = day.mw.into_iter().sum();
        if let Some(ntc) = day.ntc.filter(|&ntc| sold > ntc) {
            *months.entry(day.date.month()).or_default() +=
                (sold - ntc).for_hours(Zone::Cet.hours_in(day.date));
        }
    }
    months
}

pub fn days(months: &[Month], volumes: &[Volume], forecasts: &Forecasts) -> Vec<Day> {
    let mut days = Vec::new();
    for &month in months {
        let mut sold = [Mw::ZERO; 3];
        for volume in volumes.iter().filter(|volume| volume.covers(month)) {
            sold[volume.product.index()] = volume.mw;
        }
        for date in month.days() {
            let ntc = forecasts.on(Forecast::Daily, date);
            let reduced_to = forecasts.offered(date);
            days.push(Day { date, ntc, reduced_to, mw: after_reduction(sold, reduced_to) });
        }
    }
    days
}

/// In a reduction period, the products are cut pro rata to what is offered, and rounded down.
fn after_reduction(sold: [Mw; 3], offered: Option<Mw>) -> [Mw; 3] {
    let total: Mw = sold.into_iter().sum();
    match offered {
        Some(offered) if offered < total => sold.map(|mw| Mw(mw.0 * offered.0 / total.0).whole()),
        _ => sold,
    }
}
