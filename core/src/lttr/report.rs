//! What a transmission-rights case gives.

use std::collections::BTreeMap;

use super::border::{Border, Direction};
use super::delivery::{self, Day};
use super::payout::Payout;
use super::q::QReading;
use super::volume::{Product, Volume};
use crate::message::Choice;
use crate::notes::Notes;
use crate::time::Month;
use crate::units::{Mw, Mwh};

#[derive(Debug, Clone)]
pub struct Report {
    pub border: Border,
    pub direction: Direction,
    pub year: i32,
    pub reading: QReading,
    /// The yearly product, then the quarters, then the months.
    pub volumes: Vec<Volume>,
    /// The days of the reported months.
    pub days: Vec<Day>,
    /// From January on: the lowest monthly and daily forecast.
    pub forecasts: Vec<[Option<Mw>; 2]>,
    pub payouts: BTreeMap<Month, Payout>,
    pub notes: Notes,
}

impl Report {
    pub fn title(&self) -> String {
        format!("Transmission rights, {}, {}", self.direction.label(), self.year)
    }

    pub fn of(&self, product: Product) -> impl Iterator<Item = &Volume> + Clone {
        self.volumes.iter().filter(move |volume| volume.product == product)
    }

    /// By month, the MWh by which the rights exceed the daily NTC once every outage is counted.
    pub fn oversold(&self) -> BTreeMap<Month, Mwh> {
        delivery::oversold(&self.days)
    }

    /// The MWh of the yearly, quarterly and monthly products over the reported months, after
    /// reductions.
    pub fn energy(&self) -> [Mwh; 3] {
        delivery::energy(&self.days)
    }
}
