//! Limitations and schedules on the Russia-Finland border: clauses 2, 3 and 4 of the agreements, and their appendix.

mod deadlines;
mod keys;
mod limit;
mod schedules;
mod tables;

use std::collections::BTreeMap;

use serde::Serialize;

pub use deadlines::{Deadline, Timeline};
pub use keys::{KEYS, ROLES};
pub use limit::{Limitation, Row, Side, curtail};
pub use schedules::Direction;

use crate::fee::{Agreement, Portfolio};
use crate::form::Form;
use crate::message::{Choice, quoted};
use crate::notes::Notes;
use crate::series::Lookup;
use crate::share::pro_rata;
use crate::time::{Instant, Zone};
use crate::units::Mwh;
use limit::Rights;

messages! {
    enum Note {
        NoReservation { customer: String } => "A planned limitation cuts reservations, and {customer} has none.",
            "Add its reservation.";
        ReservedTwice { customer: String } => "{customer} already has a reservation above.", "Keep one row for each customer.";
        Unchecked { customer: String } => "{customer} has no reservation here, so its schedules and bids are not checked against one.", "";
        DirectByItsSchedules => "Direct Trade’s capacity is not given, so its schedules stand in for it.", "";
    }
}

/// Clause 3.5 of 2015, clauses 3.4 and 3.5 of 2019: confirmed trade less the exchange's volume.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct TradeDifference {
    pub confirmed: Mwh,
    pub exchange: Mwh,
    pub difference: Mwh,
}

/// By hour, then by customer.
pub type ByCustomer<T> = BTreeMap<Instant, BTreeMap<String, T>>;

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
        let mut reservations: Vec<(String, Mwh)> = Vec::new();
        for row in form.rows("reservations") {
            let key = format!("{row}.customer");
            let Some(customer) = form.require(&key).text(&key) else { continue };
            if reservations.iter().any(|held| held.0 == customer) {
                form.refuse(&key, Note::ReservedTwice { customer: quoted(customer) });
            }
            reservations.push((
                customer.to_owned(),
                Mwh(form
                    .number(&format!("{row}.{direction}_mw"), 0..=1_000_000)
                    .unwrap_or_default()),
            ));
        }
        let direct_capacity =
            form.number(&format!("parameters.direct_{direction}_mw"), 0..=1_000_000).map(Mwh);
        Rights { reservations, direct_capacity, release_unused }
    })
}

/// Clause 4.1: trades are recorded as scheduled, except under a limitation or without frequency control.
fn record(side: &mut Side, delivered: &mut Lookup<'_>, uncontrolled: bool) {
    let confirmed = |row: &Row| {
        if side.limitation == Limitation::Planned { row.allowed } else { row.schedule.scheduled }
    };
    let confirmed: Vec<Mwh> = side.rows.iter().map(confirmed).collect();
    let recorded = if !uncontrolled && side.cut().is_zero() {
        Some(confirmed)
    } else {
        side.delivered = (uncontrolled || delivered.is_given())
            .then(|| delivered.need(side.start))
            .flatten()
            .map(|energy| Mwh(energy.abs()));
        side.delivered.map(|energy| pro_rata(energy, &confirmed))
    };
    side.rows
        .iter_mut()
        .zip(recorded.unwrap_or_default())
        .for_each(|(row, share)| row.recorded = Some(share));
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
            record(&mut side, &mut delivered[index], uncontrolled.contains(&start) && !idle);
        }
        check_rights(form, &side, &rights[index], &mut notes);
        sides.push(side);
    }
    form.report_gaps(capacities.iter().chain(&delivered), Zone::Cet);

    let (mut allowed, mut trade_differences) =
        (ByCustomer::<BTreeMap<Portfolio, Mwh>>::new(), ByCustomer::<TradeDifference>::new());
    for hour in sides.chunk_by(|a, b| a.start == b.start) {
        let rows = || hour.iter().flat_map(|side| side.rows.iter().map(move |row| (side, row)));
        for (side, Row { schedule, allowed: size, .. }) in rows() {
            *allowed
                .entry(side.start)
                .or_default()
                .entry(schedule.customer.clone())
                .or_default()
                .entry(schedule.trade)
                .or_default() += side.direction.signed(*size);
            if rows().any(|(_, other)| {
                other.schedule.customer == schedule.customer && other.schedule.exchange.is_some()
            }) {
                let sums = trade_differences
                    .entry(side.start)
                    .or_default()
                    .entry(schedule.customer.clone())
                    .or_default();
                sums.confirmed += side.direction.signed(schedule.scheduled);
                sums.exchange += side.direction.signed(schedule.exchange.unwrap_or_default());
                sums.difference = sums.confirmed - sums.exchange;
            }
        }
    }
    let day = delivery_day.or(sides.first().map(|side| Zone::Cet.date(side.start)));
    let timeline = day.map(|day| Timeline::new(day, agreement.unwrap_or(Agreement::on(day))));
    Some(Report {
        allowed,
        cut_mwh: sides.iter().map(Side::cut).sum(),
        sides,
        trade_differences,
        timeline,
        notes,
    })
}
