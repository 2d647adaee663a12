//! What an area case gives: its hours, and their sums by member.

use std::collections::BTreeMap;

use serde::Serialize;

use super::clearing::{Accepted, ClearedHour};
use super::side::Area;
use crate::notes::Notes;
use crate::time::Instant;
use crate::units::{Eur, Mwh};

const NOTHING: Accepted = Accepted { mwh: Mwh::ZERO, eur: Eur::ZERO };

#[derive(Debug, Clone, Serialize)]
pub struct Report {
    pub area: Area,
    pub accepted: BTreeMap<Instant, BTreeMap<String, Accepted>>,
    pub members: BTreeMap<String, Accepted>,
    pub total: Accepted,
    pub hourly: Vec<ClearedHour>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Report {
    pub(super) fn new(area: Area, hourly: Vec<ClearedHour>, notes: Notes) -> Self {
        let mut accepted: BTreeMap<Instant, BTreeMap<String, Accepted>> = BTreeMap::new();
        let mut members = BTreeMap::new();
        let mut total = NOTHING;
        for hour in &hourly {
            for (order, &own) in hour.orders.iter().zip(&hour.accepted) {
                let in_hour = accepted.entry(hour.start).or_default();
                add(in_hour.entry(order.member.clone()).or_insert(NOTHING), own);
                add(members.entry(order.member.clone()).or_insert(NOTHING), own);
                add(&mut total, own);
            }
        }
        Self { area, accepted, members, total, hourly, notes }
    }
}

fn add(sum: &mut Accepted, more: Accepted) {
    sum.mwh += more.mwh;
    sum.eur += more.eur;
}
