//! Clauses 4.1, 3.4 and 3.5: what goes into each customer's balance.

use std::collections::BTreeMap;

use serde::Serialize;

use super::limit::{Limitation, Rights, Row, Side};
use super::schedules::ByDirection;
use crate::message::counted;
use crate::notes::Notes;
use crate::series::Lookup;
use crate::share::pro_rata;
use crate::time::{Instant, Zone, hour_ranges};
use crate::units::Mwh;

messages! {
    enum Note {
        NoExchangeVolume { count: String, ranges: String } =>
            "A customer’s trade difference is left out in {count}, since an Exchange cell is \
             empty: {ranges}.",
            "Fill the cell in, with 0 if nothing was traded.";
        DeliveredNotShared { count: String, ranges: String } =>
            "The delivered energy differs from the schedules in {count} without a limitation, so \
             the schedules are recorded: {ranges}.",
            "If there was one, add the reservations, or mark the hours as without frequency \
             control.";
    }
}

/// Clause 3.5 of 2015, clauses 3.4 and 3.5 of 2019: the recorded trade less the exchange's volume.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct TradeDifference {
    /// As recorded, or else as allowed.
    pub confirmed: Mwh,
    pub exchange: Mwh,
    pub difference: Mwh,
}

/// By hour, then by customer.
pub type ByCustomer<T> = BTreeMap<Instant, BTreeMap<String, T>>;

/// Clause 4.1: trades are recorded as scheduled, except under a limitation or without frequency
/// control.
pub fn record(side: &mut Side, rights: &Rights, delivered: &mut Lookup<'_>, uncontrolled: bool) {
    let confirmed = |row: &Row| match side.limitation {
        Limitation::Planned => row.allowed,
        Limitation::Unplanned => row.schedule.scheduled,
    };
    let confirmed: Vec<Mwh> = side.rows.iter().map(confirmed).collect();
    let is_cut = !side.cut().is_zero();
    let is_traded = confirmed.iter().any(|size| !size.is_zero());
    let is_limited = is_cut || (is_traded && side.capacity < rights.total());
    let recorded = if uncontrolled || (is_limited && delivered.is_given()) {
        let Some(energy) = delivered.need(side.start) else { return };
        let energy = Mwh(energy.abs());
        side.delivered = Some(energy);
        pro_rata(energy, &confirmed)
    } else if is_cut {
        // Only the delivered energy would tell.
        return;
    } else {
        confirmed
    };
    for (row, share) in side.rows.iter_mut().zip(recorded) {
        row.recorded = Some(share);
    }
}

/// Notes the hours whose delivered energy was not shared, and differs from what is recorded.
pub fn note_unshared(sides: &[Side], delivered: &ByDirection<Lookup<'_>>, notes: &mut Notes) {
    let mut starts = Vec::new();
    for side in sides.iter().filter(|side| side.delivered.is_none()) {
        let recorded: Mwh = side.rows.iter().map(Row::settled).sum();
        let energy = delivered.of(side.direction).peek(side.start);
        if energy.is_some_and(|energy| Mwh(energy.abs()) != recorded) {
            starts.push(side.start);
        }
    }
    starts.dedup();
    if !starts.is_empty() {
        let (count, ranges) = (counted(starts.len(), "hour"), hour_ranges(&starts, Zone::Cet));
        notes.notice(Note::DeliveredNotShared { count, ranges });
    }
}

/// For each hour and customer whose every row gives the exchange's volume.
pub fn trade_differences(sides: &[Side], notes: &mut Notes) -> ByCustomer<TradeDifference> {
    let mut sums: BTreeMap<(Instant, &str), Option<TradeDifference>> = BTreeMap::new();
    for side in sides {
        for row in &side.rows {
            let key = (side.start, row.schedule.customer.as_str());
            let sum = sums.entry(key).or_insert(Some(TradeDifference::default()));
            if let (Some(sum), Some(exchange)) = (sum.as_mut(), row.schedule.exchange) {
                sum.confirmed += side.direction.signed(row.settled());
                sum.exchange += side.direction.signed(exchange);
                sum.difference = sum.confirmed - sum.exchange;
            } else {
                *sum = None;
            }
        }
    }
    let (mut differences, mut gaps) = (ByCustomer::new(), Vec::new());
    for ((start, customer), sum) in sums {
        match sum {
            Some(sum) => {
                differences.entry(start).or_default().insert(customer.to_owned(), sum);
            }
            None => gaps.push(start),
        }
    }
    gaps.dedup();
    let has_column =
        sides.iter().flat_map(|side| &side.rows).any(|row| row.schedule.exchange.is_some());
    if has_column && !gaps.is_empty() {
        let (count, ranges) = (counted(gaps.len(), "hour"), hour_ranges(&gaps, Zone::Cet));
        notes.notice(Note::NoExchangeVolume { count, ranges });
    }
    differences
}
