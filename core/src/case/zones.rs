//! Says which time zones were assumed, and what the other likely ones would change.

use std::collections::BTreeMap;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::{Case, Report};
use crate::form::ReadInputs;
use crate::message::{Message, listed};
use crate::read::{Quantity, Reading, Role, ZoneBasis};
use crate::series::{Point, Series};
use crate::time::{Clock, Instant, Resolved, Zone};
use crate::units::{Eur, signed};

const LIKELY: [Zone; 4] = [Zone::Helsinki, Zone::Cet, Zone::Moscow, Zone::UTC];

messages! {
    enum Notice {
        AssumedZone { zone: String, inputs: String, effects: String } =>
            "{zone} is assumed for {inputs}, since the file names no zone.{effects}",
            "Choose the zone to confirm it.";
    }
}

/// The inputs whose one time column is in an assumed zone.
struct Assumption {
    zone: Zone,
    roles: Vec<&'static Role>,
}

impl Assumption {
    fn notice(&self, effects: String) -> Message {
        let inputs = listed(self.roles.iter().map(|role| format!("the {}", role.label)), 6);
        Notice::AssumedZone { zone: self.zone.name(), inputs, effects }.into()
    }
}

fn assumptions(case: &Case, read_inputs: &ReadInputs) -> Vec<Assumption> {
    let assumed = |role: &Role| {
        let mut zones =
            read_inputs.get(role.key)?.accounts.iter().filter_map(|account| account.zone);
        zones.find(|(_, basis)| *basis == ZoneBasis::Assumed).map(|(zone, _)| zone)
    };
    let mut assumptions: Vec<Assumption> = Vec::new();
    for role in case.kind.roles() {
        let is_listed = assumptions.iter().any(|known| known.roles.contains(&role));
        if let Some(zone) = assumed(role).filter(|_| !is_listed) {
            let mut roles = case.sharing_times(role.key, read_inputs);
            roles.retain(|other| assumed(other) == Some(zone));
            assumptions.push(Assumption { zone, roles });
        }
    }
    assumptions
}

/// The notices without their amounts, which take longer.
pub(super) fn notices(case: &Case, read_inputs: &ReadInputs) -> Vec<Message> {
    assumptions(case, read_inputs)
        .iter()
        .map(|assumption| assumption.notice(String::new()))
        .collect()
}

/// Adds to each notice what the result would be in the other zones.
pub(super) fn weigh(
    case: &Case,
    read_inputs: &ReadInputs,
    report: &mut Report,
    amount_of: &dyn Fn(&ReadInputs) -> Option<Eur>,
) {
    let Some(amount) = report.amount() else { return };
    for assumption in assumptions(case, read_inputs) {
        let effect = |other: Zone| {
            let mut moved = read_inputs.clone();
            for role in &assumption.roles {
                let reading = rezoned(&read_inputs[role.key], role, assumption.zone, other);
                moved.insert(role.key.to_owned(), Arc::new(reading));
            }
            match amount_of(&moved) {
                Some(changed) if changed == amount => format!("not at all in {}", other.name()),
                Some(changed) => {
                    format!(
                        "by about {} EUR in {}",
                        signed((changed - amount).cents().0),
                        other.name()
                    )
                }
                None => format!("by an unknown amount in {}", other.name()),
            }
        };
        let effects =
            listed(LIKELY.into_iter().filter(|&other| other != assumption.zone).map(effect), 3);
        let (plain, weighed) = (
            assumption.notice(String::new()),
            assumption.notice(format!(" The result would change {effects}.")),
        );
        for notice in report.notes_mut().notices.iter_mut().filter(|notice| **notice == plain) {
            *notice = weighed.clone();
        }
    }
}

/// The same labels on another clock. An hour that is left without a value has no energy, and keeps
/// its price.
fn rezoned(reading: &Reading, role: &Role, from: Zone, to: Zone) -> Reading {
    let mut clock = Clock::new(to);
    let mut moved = |at: Instant| match clock.resolve(from.wall(at)) {
        Resolved::Once(at) | Resolved::Twice(at, _) => Some(at),
        Resolved::Skipped => None,
    };
    // Only the files whose zone is assumed move.
    let assumed =
        reading.accounts.iter().filter(|account| account.zone == Some((from, ZoneBasis::Assumed)));
    let periods: Vec<(Instant, Instant)> = assumed.filter_map(|account| account.period).collect();
    let moves = |at: Instant| periods.iter().any(|&(start, end)| (start..end).contains(&at));
    let is_energy = role.quantity == Quantity::Energy;
    let mut points: BTreeMap<Instant, Point> = BTreeMap::new();
    for &point in reading.series.points() {
        let value = if is_energy && moves(point.start) { Decimal::ZERO } else { point.value };
        points.entry(point.start).or_insert(Point { value, ..point });
        if let Some(start) = moved(point.start).filter(|_| moves(point.start)) {
            points.insert(start, Point { start, end: start.plus(point.seconds()), ..point });
        }
    }
    let mut points: Vec<Point> = points.into_values().collect();
    points.dedup_by(|next, kept| next.start < kept.end);
    let mut records = reading.records.clone();
    for record in records.iter_mut().filter(|record| moves(record.start)) {
        let start = moved(record.start).unwrap_or(record.start);
        (record.start, record.end) = (start, start.plus(record.end.0 - record.start.0));
    }
    let series = Series::new(points, is_energy || role.quantity == Quantity::Money);
    Reading { series: series.into(), records, ..Reading::default() }
}
