//! The steps from a curtailment case to its report.

use std::collections::BTreeMap;

use super::deadlines::Timeline;
use super::limit::{Limitation, Rights, Side};
use super::report::{self, Report};
use super::schedules::{self, ByDirection, Schedule, TradeDirection};
use super::settings::{self, BorderTerms};
use super::{flags, recorded};
use crate::fee::{Agreement, Portfolio};
use crate::form::Form;
use crate::message::quoted;
use crate::notes::Notes;
use crate::series::Lookup;
use crate::time::{Instant, Zone};
use crate::units::Mwh;

messages! {
    enum Note {
        NoReservation { customer: String } =>
            "A planned limitation cuts reservations, and {customer} has none.",
            "Add its reservation.";
        Unchecked { customer: String } =>
            "{customer} has no reservation here, so its schedules and bids are not checked against \
             one.",
            "";
        DirectByItsSchedules =>
            "Direct Trade’s capacity is not given, so its schedules stand in for it.",
            "";
    }
}

/// What the border could carry in each hour, and what it did carry.
struct BorderInputs<'a> {
    capacity: ByDirection<Lookup<'a>>,
    delivered: ByDirection<Lookup<'a>>,
}

impl<'a> BorderInputs<'a> {
    fn of(form: &Form<'a>) -> Self {
        Self {
            capacity: ByDirection {
                import: form.lookup("import_capacity"),
                export: form.lookup("export_capacity"),
            },
            delivered: ByDirection {
                import: form.lookup("delivered_import"),
                export: form.lookup("delivered_export"),
            },
        }
    }

    fn all(&self) -> [&Lookup<'a>; 4] {
        let Self { capacity, delivered } = self;
        [&capacity.import, &capacity.export, &delivered.import, &delivered.export]
    }
}

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let terms = settings::terms(form);
    // A delivery day alone gives its deadlines.
    let groups = if terms.delivery_day.is_some() && form.series("schedules").is_none() {
        BTreeMap::new()
    } else {
        schedules::read(form)
    };
    let mut inputs = BorderInputs::of(form);
    let mut notes = Notes::default();
    let mut sides = Vec::new();
    for ((start, direction), schedules) in groups {
        let side = limit_and_record(start, direction, schedules, &terms, &mut inputs);
        check_rights(form, &side, terms.rights.of(direction), &mut notes);
        sides.push(side);
    }
    form.report_gaps(inputs.all(), Zone::Cet);

    for hour in sides.chunk_by_mut(|a, b| a.start == b.start) {
        for direction in [TradeDirection::Import, TradeDirection::Export] {
            let capacity = inputs.capacity.of(direction).peek(hour[0].start).map(Mwh);
            flag_direct_trade(hour, direction, capacity, terms.rights.of(direction));
        }
    }
    recorded::note_unshared(&sides, &inputs.delivered, &mut notes);
    Some(Report {
        allowed: report::allowed(&sides),
        cut_mwh: sides.iter().map(Side::cut).sum(),
        trade_differences: recorded::trade_differences(&sides, &mut notes),
        timeline: timeline(&terms, &sides),
        sides,
        notes,
    })
}

/// One hour in one direction: what clause 2 allows, and what clause 4.1 records.
fn limit_and_record(
    start: Instant,
    direction: TradeDirection,
    schedules: Vec<Schedule>,
    terms: &BorderTerms,
    inputs: &mut BorderInputs<'_>,
) -> Side {
    let rights = terms.rights.of(direction);
    // An hour in which nothing is scheduled needs no capacity.
    let is_idle = schedules.iter().all(|schedule| schedule.scheduled.is_zero());
    let capacities = inputs.capacity.of_mut(direction);
    let given = if is_idle { capacities.peek(start) } else { capacities.need(start) };
    let capacity = Mwh(given.unwrap_or_default());
    let mut side = Side::new(start, direction, capacity, schedules, rights, terms.limitation);
    if given.is_some() || is_idle {
        let is_uncontrolled = terms.no_frequency_control.contains(&start) && !is_idle;
        recorded::record(&mut side, rights, inputs.delivered.of_mut(direction), is_uncontrolled);
    }
    side
}

/// The deadlines of the delivery day, or else of the first day with a schedule.
fn timeline(terms: &BorderTerms, sides: &[Side]) -> Option<Timeline> {
    let day = match terms.delivery_day {
        Some(day) => day,
        None => Zone::Cet.date(sides.first()?.start),
    };
    Some(Timeline::new(day, terms.agreement.unwrap_or(Agreement::on(day))))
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
    direction: TradeDirection,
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
