//! Limitations and schedules on the Russia-Finland border: clauses 2, 3 and 4 of the agreements,
//! and their appendix.

mod deadlines;
mod flags;
mod keys;
mod limit;
mod recorded;
mod schedules;
mod tables;

use std::collections::BTreeMap;

use serde::Serialize;

pub use deadlines::{Deadline, Timeline};
pub use keys::{KEYS, ROLES};
pub use limit::{Limitation, Row, Side, curtail};
pub use recorded::{ByCustomer, TradeDifference};
pub use schedules::Direction;

use crate::fee::{Agreement, Portfolio};
use crate::form::Form;
use crate::message::{Choice, quoted};
use crate::notes::Notes;
use crate::time::Zone;
use crate::units::Mwh;
use limit::{Reservation, Rights};

messages! {
    enum Note {
        NoReservation { customer: String } =>
            "A planned limitation cuts reservations, and {customer} has none.",
            "Add its reservation.";
        ReservedTwice { customer: String } =>
            "{customer} already has a reservation above.",
            "Keep one row for each customer.";
        Unchecked { customer: String } =>
            "{customer} has no reservation here, so its schedules and bids are not checked against \
             one.",
            "";
        DirectByItsSchedules =>
            "Direct Trade’s capacity is not given, so its schedules stand in for it.",
            "";
    }
}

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

/// By [`Direction`].
fn rights(form: &mut Form<'_>) -> [Rights; 2] {
    let release_unused = form.flag("release_unused");
    [Direction::Import, Direction::Export].map(|direction| {
        let mut reservations: Vec<Reservation> = Vec::new();
        for row in form.rows("reservations") {
            let key = format!("{row}.customer");
            let Some(customer) = form.require(&key).text(&key) else { continue };
            if reservations.iter().any(|held| held.customer == customer) {
                form.refuse(&key, Note::ReservedTwice { customer: quoted(customer) });
            }
            let size = form.number(&format!("{row}.{direction}_mw"), 0..=1_000_000);
            reservations.push(Reservation {
                customer: customer.to_owned(),
                size: Mwh(size.unwrap_or_default()),
            });
        }
        let direct_capacity =
            form.number(&format!("parameters.direct_{direction}_mw"), 0..=1_000_000).map(Mwh);
        Rights { reservations, direct_capacity, release_unused }
    })
}

fn check_rights(form: &mut Form<'_>, side: &Side, rights: &Rights, notes: &mut Notes) {
    let planned = side.limitation == Limitation::Planned;
    for row in &side.rows {
        let customer = || quoted(&row.schedule.customer);
        match row.schedule.trade {
            Portfolio::Bilateral if row.reservation.is_some() => {}
            Portfolio::Bilateral if planned => {
                form.refuse("reservations", Note::NoReservation { customer: customer() })
            }
            Portfolio::Bilateral if !rights.reservations.is_empty() => {
                notes.notice(Note::Unchecked { customer: customer() })
            }
            Portfolio::Direct if planned && rights.direct_capacity.is_none() => {
                notes.notice(Note::DirectByItsSchedules)
            }
            _ => {}
        }
    }
}

/// Clause 3.1: Direct Trade must fit its own capacity, as the border's has limited it. `hour` is
/// one hour's sides.
fn flag_direct_trade(
    hour: &mut [Side],
    direction: Direction,
    capacity: Option<Mwh>,
    rights: &Rights,
) {
    let schedules =
        || hour.iter().flat_map(|side| side.rows.iter().map(|row| (side.direction, &row.schedule)));
    let volume = flags::direct_volume(schedules(), direction);
    let position = hour.iter().position(|side| side.direction == direction);
    let own_capacity = match position {
        Some(position) => hour[position].direct_capacity,
        // Intraday trades alone run this way, so no bilateral capacity is in use.
        None if rights.release_unused => rights.direct_capacity.map(|_| rights.total()),
        None => rights.direct_capacity,
    };
    // Without either, the cut already says all there is to say.
    let has_intraday = schedules().any(|(_, schedule)| schedule.intraday.is_some());
    if own_capacity.is_none() && !has_intraday {
        return;
    }
    if let Some(limit) = own_capacity.into_iter().chain(capacity).min() {
        hour[position.unwrap_or(0)].flags.extend(flags::of_direct_trade(direction, volume, limit));
    }
}

fn allowed(sides: &[Side]) -> ByCustomer<BTreeMap<Portfolio, Mwh>> {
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

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let (limitation, rights, uncontrolled) =
        (form.choice("limitation"), rights(form), form.hours("no_frequency_control"));
    let (delivery_day, agreement) =
        (form.date("delivery_day"), form.chosen::<Agreement>("agreement"));
    // A delivery day alone gives its deadlines.
    let groups = if delivery_day.is_some() && form.series("schedules").is_none() {
        BTreeMap::new()
    } else {
        schedules::read(form)
    };
    let mut capacities = ["import_capacity", "export_capacity"].map(|role| form.lookup(role));
    let mut delivered = ["delivered_import", "delivered_export"].map(|role| form.lookup(role));
    let (mut sides, mut notes) = (Vec::new(), Notes::default());
    for ((start, direction), schedules) in groups {
        let (index, idle) =
            (direction.index(), schedules.iter().all(|schedule| schedule.scheduled.is_zero()));
        let capacity =
            if idle { capacities[index].peek(start) } else { capacities[index].need(start) };
        let mut side = Side::new(
            start,
            direction,
            Mwh(capacity.unwrap_or_default()),
            schedules,
            &rights[index],
            limitation,
        );
        if capacity.is_some() || idle {
            let is_uncontrolled = uncontrolled.contains(&start) && !idle;
            recorded::record(&mut side, &rights[index], &mut delivered[index], is_uncontrolled);
        }
        check_rights(form, &side, &rights[index], &mut notes);
        sides.push(side);
    }
    form.report_gaps(capacities.iter().chain(&delivered), Zone::Cet);

    for hour in sides.chunk_by_mut(|a, b| a.start == b.start) {
        for direction in [Direction::Import, Direction::Export] {
            let capacity = capacities[direction.index()].peek(hour[0].start).map(Mwh);
            flag_direct_trade(hour, direction, capacity, &rights[direction.index()]);
        }
    }
    recorded::note_unshared(&sides, &mut delivered, &mut notes);
    let trade_differences = recorded::trade_differences(&sides, &mut notes);
    let day = delivery_day.or(sides.first().map(|side| Zone::Cet.date(side.start)));
    let timeline = day.map(|day| Timeline::new(day, agreement.unwrap_or(Agreement::on(day))));
    Some(Report {
        allowed: allowed(&sides),
        cut_mwh: sides.iter().map(Side::cut).sum(),
        sides,
        trade_differences,
        timeline,
        notes,
    })
}
