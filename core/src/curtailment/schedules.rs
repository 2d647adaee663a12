//! The customers' confirmed schedules, checked and grouped by hour and direction.

use std::collections::BTreeMap;

use serde::Serialize;

use super::keys::{BID, CUSTOMER, EXCHANGE, INTRADAY, MWH, TRADE};
use crate::fee::Portfolio;
use crate::form::Form;
use crate::message::{Choice, Place, quoted};
use crate::read::Record;
use crate::time::Instant;
use crate::units::Mwh;

options! {
    TradeDirection {
        Import = "import", "Import";
        Export = "export", "Export";
    }
}

impl TradeDirection {
    /// A size as a flow, which is positive from Russia to Finland, and the other way round.
    pub fn signed(self, size: Mwh) -> Mwh {
        if self == Self::Import { size } else { -size }
    }
}

/// One for imports and one for exports.
pub struct ByDirection<T> {
    pub import: T,
    pub export: T,
}

impl<T> ByDirection<T> {
    pub fn of(&self, direction: TradeDirection) -> &T {
        match direction {
            TradeDirection::Import => &self.import,
            TradeDirection::Export => &self.export,
        }
    }

    pub fn of_mut(&mut self, direction: TradeDirection) -> &mut T {
        match direction {
            TradeDirection::Import => &mut self.import,
            TradeDirection::Export => &mut self.export,
        }
    }
}

messages! {
    enum Fault {
        UnknownTrade { text: String } =>
            "{text} is not a kind of trade.",
            "Write bilateral or direct.";
        NotHourly =>
            "Schedules are by whole hours, and this row is not.",
            "Give one row for each hour.";
        Twice { other: String } =>
            "This customer’s hour is given again with other volumes at {other}.",
            "Remove or correct one of them.";
    }
}

/// One customer's trade in one hour and direction. Volumes are sizes in that direction.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Schedule {
    pub customer: String,
    pub trade: Portfolio,
    pub scheduled: Mwh,
    /// Negative if it runs against the schedule.
    pub bid: Option<Mwh>,
    pub intraday: Option<Mwh>,
    /// The volume that the exchange confirmed.
    pub exchange: Option<Mwh>,
}

/// In row order within each hour and direction.
pub fn read(form: &mut Form<'_>) -> BTreeMap<(Instant, TradeDirection), Vec<Schedule>> {
    let mut groups: BTreeMap<(Instant, TradeDirection), Vec<Schedule>> = BTreeMap::new();
    let mut seen = BTreeMap::new();
    for record in form.records("schedules") {
        let Some(flow) = record.number(MWH).map(Mwh) else { continue };
        let Some(trade) = kind_of_trade(form, record) else { continue };
        if !record.is_hourly() {
            refuse(form, record, Fault::NotHourly);
        }
        let direction =
            if flow < Mwh::ZERO { TradeDirection::Export } else { TradeDirection::Import };
        match seen.insert((record.start, direction, record.text(CUSTOMER), trade), record) {
            None => {
                let schedule = schedule(record, trade, direction, flow);
                groups.entry((record.start, direction)).or_default().push(schedule);
            }
            Some(earlier) if earlier.cells[MWH..] == record.cells[MWH..] => {}
            Some(earlier) => {
                refuse(form, record, Fault::Twice { other: earlier.place.to_string() })
            }
        }
    }
    groups
}

/// The Trade cell must name one kind, and only one.
fn kind_of_trade(form: &mut Form<'_>, record: &Record) -> Option<Portfolio> {
    let text = record.text(TRADE);
    let named = Portfolio::ALL.iter().filter(|trade| crate::read::says(text, trade.id()));
    if let [&trade] = named.collect::<Vec<_>>()[..] {
        return Some(trade);
    }
    if !text.is_empty() {
        refuse(form, record, Fault::UnknownTrade { text: quoted(text) });
    }
    None
}

fn schedule(record: &Record, trade: Portfolio, direction: TradeDirection, flow: Mwh) -> Schedule {
    let size = |field: usize| record.number(field).map(|volume| direction.signed(Mwh(volume)));
    Schedule {
        customer: record.text(CUSTOMER).to_owned(),
        trade,
        scheduled: flow.abs(),
        // A schedule of zero has no direction for a bid to run against.
        bid: size(BID).map(|bid| if flow.is_zero() { bid.abs() } else { bid }),
        intraday: size(INTRADAY),
        exchange: size(EXCHANGE),
    }
}

fn refuse(form: &mut Form<'_>, record: &Record, fault: Fault) {
    form.problems.add(Place { key: Place::input("schedules").key, ..record.place.clone() }, fault);
}
