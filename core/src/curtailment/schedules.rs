//! The customers' confirmed schedules, checked and grouped by hour and direction.

use std::collections::BTreeMap;

use serde::Serialize;

use super::keys::{BID, CUSTOMER, EXCHANGE, INTRADAY, MWH, TRADE};
use crate::fee::Portfolio;
use crate::form::Form;
use crate::message::{Choice, Place, quoted};
use crate::time::Instant;
use crate::units::Mwh;

options! {
    Direction {
        Import = "import", "Import";
        Export = "export", "Export";
    }
}

impl Direction {
    /// A size as a flow, which is positive from Russia to Finland, and the other way round.
    pub fn signed(self, size: Mwh) -> Mwh {
        if self == Self::Import { size } else { -size }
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
pub fn read(form: &mut Form<'_>) -> BTreeMap<(Instant, Direction), Vec<Schedule>> {
    let mut groups: BTreeMap<(Instant, Direction), Vec<Schedule>> = BTreeMap::new();
    let mut seen = BTreeMap::new();
    for record in form.records("schedules") {
        let place = || Place { key: Place::input("schedules").key, ..record.place.clone() };
        let (Some(flow), kind) = (record.number(MWH).map(Mwh), record.text(TRADE)) else {
            continue;
        };
        let named = Portfolio::ALL.iter().filter(|trade| crate::read::says(kind, trade.id()));
        let [&trade] = named.collect::<Vec<_>>()[..] else {
            if !kind.is_empty() {
                form.problems.add(place(), Fault::UnknownTrade { text: quoted(kind) });
            }
            continue;
        };
        if !record.is_hourly() {
            form.problems.add(place(), Fault::NotHourly);
        }
        let direction = if flow < Mwh::ZERO { Direction::Export } else { Direction::Import };
        let size = |field: usize| record.number(field).map(|volume| direction.signed(Mwh(volume)));
        match seen.insert((record.start, direction, record.text(CUSTOMER), trade), record) {
            Some(earlier) if earlier.cells[MWH..] == record.cells[MWH..] => {}
            Some(earlier) => {
                form.problems.add(place(), Fault::Twice { other: earlier.place.to_string() })
            }
            None => groups.entry((record.start, direction)).or_default().push(Schedule {
                customer: record.text(CUSTOMER).to_owned(),
                trade,
                scheduled: flow.abs(),
                bid: size(BID).map(|bid| if flow.is_zero() { bid.abs() } else { bid }),
                intraday: size(INTRADAY),
                exchange: size(EXCHANGE),
            }),
        }
    }
    groups
}
