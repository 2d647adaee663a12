//! What a curtailment case gives.

use std::collections::BTreeMap;

use serde::Serialize;

use super::deadlines::Timeline;
use super::limit::Side;
use super::recorded::{ByCustomer, TradeDifference};
use crate::fee::Portfolio;
use crate::notes::Notes;
use crate::units::Mwh;

#[derive(Debug, Clone, Serialize)]
pub struct Report {
    /// Signed: imports are positive.
    pub allowed: ByCustomer<BTreeMap<Portfolio, Mwh>>,
    pub cut_mwh: Mwh,
    #[serde(rename = "hourly")]
    pub sides: Vec<Side>,
    pub trade_differences: ByCustomer<TradeDifference>,
    pub timeline: Option<Timeline>,
    #[serde(flatten)]
    pub notes: Notes,
}

/// As [`Report::allowed`] holds it.
pub fn allowed(sides: &[Side]) -> ByCustomer<BTreeMap<Portfolio, Mwh>> {
    let mut allowed: ByCustomer<BTreeMap<Portfolio, Mwh>> = BTreeMap::new();
    for side in sides {
        for row in &side.rows {
            let customers = allowed.entry(side.start).or_default();
            let trades = customers.entry(row.schedule.customer.clone()).or_default();
            *trades.entry(row.schedule.trade).or_default() += side.direction.signed(row.allowed);
        }
    }
    allowed
}
