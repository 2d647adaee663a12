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
    days.iter().fold([Mwh::ZERO; 3], |sum, day| {
        let hours = Zone::Cet.hours_in(day.date);
        [0, 1, 2].map(|product| sum[product] + day.mw[product].for_hours(hours))
    })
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
        volumes
            .iter()
            .filter(|volume| volume.covers(month))
            .for_each(|volume| sold[volume.product.index()] = volume.mw);
        let total: Mw = sold.into_iter().sum();
        days.extend(month.days().map(|date| {
            let reduced_to = forecasts.offered(date);
            let cut = reduced_to
                .filter(|&offered| offered < total)
                .map(|offered| sold.map(|mw| Mw(mw.0 * offered.0 / total.0).whole()));
            Day {
                date,
                ntc: forecasts.on(Forecast::Daily, date),
                reduced_to,
                mw: cut.unwrap_or(sold),
            }
        }));
    }
    days
}
