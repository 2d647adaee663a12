//! A week's settlement: its hours added up line by line, with the weekly fee and VAT.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use super::hour::SettledHour;
use crate::message::Choice;
use crate::order::Gather;
use crate::units::{Eur, Taxed};

options! {
    /// A line of the settlement, positive when the party pays.
    Item {
        ProductionImbalance = "production_imbalance", "Production imbalance";
        ConsumptionImbalance = "consumption_imbalance", "Consumption imbalance";
        ProductionFee = "production_fee", "Production fee";
        ConsumptionFee = "consumption_fee", "Consumption fee";
        VolumeFee = "volume_fee", "Imbalance volume fee";
        OtherEnergy = "other_energy", "Other energy transactions";
        WeeklyFee = "weekly_fee", "Weekly fee";
    }
}

/// The rounded lines of one week, or the sum of several.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Settlement {
    pub hours: usize,
    pub lines: BTreeMap<Item, Eur>,
    #[serde(flatten)]
    pub amounts: Taxed,
    /// What the imbalances cost against the day-ahead price. The lines already hold it.
    pub imbalance_cost: Eur,
}

impl Settlement {
    /// Each line is rounded to cents once, and VAT is on the sum of the rounded lines.
    pub(super) fn of_week(hours: &[SettledHour], weekly_fee: Eur, vat_percent: Decimal) -> Self {
        let mut lines: BTreeMap<Item, Eur> =
            Item::ALL.iter().map(|&item| (item, Eur::ZERO)).gather();
        for hour in hours {
            for (&item, amount) in Item::ALL.iter().zip(hour.amounts()) {
                *lines.entry(item).or_default() += amount;
            }
        }
        lines.insert(Item::WeeklyFee, weekly_fee); // 2.1
        for amount in lines.values_mut() {
            *amount = amount.cents();
        }
        let net = lines.values().copied().sum();
        Self {
            hours: hours.len(),
            lines,
            amounts: Taxed::new(net, vat_percent), // 3
            imbalance_cost: hours.iter().map(SettledHour::imbalance_cost).sum::<Eur>().cents(),
        }
    }

    /// Several weeks together. Nothing is rounded again.
    pub(super) fn total<'a>(weeks: impl Iterator<Item = &'a Self>) -> Self {
        let mut total = Self::default();
        for week in weeks {
            for (&item, &amount) in &week.lines {
                *total.lines.entry(item).or_default() += amount;
            }
            total.hours += week.hours;
            total.imbalance_cost += week.imbalance_cost;
            total.amounts = [total.amounts, week.amounts].into_iter().sum();
        }
        total
    }
}
