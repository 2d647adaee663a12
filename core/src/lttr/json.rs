//! A transmission-rights report's JSON. Volumes are whole megawatts, and so are numbers.

use std::collections::BTreeMap;

use rust_decimal::prelude::ToPrimitive;
use serde::Serialize;

use super::{Border, Day, Direction, Payout, Product, QReading, Report, Volume};
use crate::message::Choice;
use crate::notes::Notes;
use crate::time::Month;
use crate::units::Mwh;

#[derive(Serialize)]
struct VolumesJson<'a> {
    yearly: Option<i32>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    quarterly: BTreeMap<&'a str, Option<i32>>,
    monthly: BTreeMap<&'a str, Option<i32>>,
}

#[derive(Serialize)]
struct LttrJson<'a> {
    border: Border,
    direction: Direction,
    year: i32,
    #[serde(flatten)]
    volumes: VolumesJson<'a>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    by_reading: BTreeMap<QReading, VolumesJson<'a>>,
    readings: BTreeMap<&'a str, QReading>,
    auctions: BTreeMap<&'a str, &'a Volume>,
    mwh: BTreeMap<Product, Mwh>,
    oversold_mwh: BTreeMap<Month, Mwh>,
    reduced_days: Vec<&'a Day>,
    payouts: &'a BTreeMap<Month, Payout>,
    #[serde(flatten)]
    notes: &'a Notes,
}

impl Serialize for Report {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let under = |reading: QReading| {
            let of = |product: Product| {
                self.of(product)
                    .map(|volume| (volume.key.as_str(), volume.under(reading).0.to_i32()))
                    .collect::<BTreeMap<_, _>>()
            };
            VolumesJson {
                yearly: of(Product::Yearly).into_values().next().flatten(),
                quarterly: of(Product::Quarterly),
                monthly: of(Product::Monthly),
            }
        };
        let fields = LttrJson {
            border: self.border,
            direction: self.direction,
            year: self.year,
            volumes: under(self.reading),
            by_reading: QReading::ALL
                .iter()
                .filter(|_| self.border == Border::EeLv)
                .map(|&reading| (reading, under(reading)))
                .collect(),
            readings: BTreeMap::from([("q", self.reading)]),
            auctions: self.volumes.iter().map(|volume| (volume.key.as_str(), volume)).collect(),
            mwh: Product::ALL.iter().copied().zip(self.energy()).collect(),
            oversold_mwh: self.oversold(),
            reduced_days: self.days.iter().filter(|day| day.reduced_to.is_some()).collect(),
            payouts: &self.payouts,
            notes: &self.notes,
        };
        fields.serialize(serializer)
    }
}
