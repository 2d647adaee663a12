//! Where each auction's Q comes from: typed, or measured over the six months before the auction.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::illustrative;
use super::lot::Lot;
use super::q::{Measurement, Q};
use crate::form::Form;
use crate::message::{Place, counted};
use crate::notes::Notes;
use crate::order::Ordered;
use crate::series::{Series, not_given};
use crate::time::{HOUR, Instant, Month, Zone};

/// How many points of the duration curve are kept for drawing.
const CURVE_POINTS: usize = 400;

messages! {
    enum Note {
        NoQ => "EE-LV needs Q, the share of capacity reserved for balancing.",
            "Type it, or give the reserved capacity and the day-ahead NTC.";
        EmptyWindow { auction: String, first: Month, last: Month } =>
            "The auction for {auction} needs Q from {first} to {last}, and the data has nothing \
             there.",
            "Add those months, change the auction’s month, or type its Q.";
        ShortWindow { auction: String, percent: Decimal } =>
            "The data covers only {percent}% of the six months that decide Q for {auction}.", "";
        ZeroNtc { auction: String, count: String } =>
            "Q for {auction} leaves out {count} with zero NTC.",
            "";
        OverReserved { auction: String } =>
            "For {auction}, more is reserved than the NTC, so Q is above 100%.",
            "Check that the two series are not swapped.";
        TypedWins =>
            "A typed Q is used, so the reserved capacity is not measured.",
            "Empty Q to measure it.";
    }
}

/// One market time unit.
struct MarketTimeUnit {
    start: Instant,
    seconds: i64,
    reserved: Decimal,
    ntc: Decimal,
    /// The share in parts of 10^18, to sort by. Zero NTC has none.
    rank: Option<i128>,
}

pub struct Shares {
    typed: Option<Q>,
    /// Highest share first; absent without data.
    units: Option<Vec<MarketTimeUnit>>,
}

impl Shares {
    pub fn read(form: &mut Form<'_>, year: i32, notes: &mut Notes) -> Self {
        let typed = read_typed(form, "parameters.q");
        let Some([reserved, ntc]) = reserved_and_ntc(form, year, typed.is_some(), notes) else {
            return Self { typed, units: None };
        };
        if typed.is_some() {
            notes.notice(Note::TypedWins);
            return Self { typed, units: None };
        }
        Self { typed: None, units: Some(units(&reserved, &ntc)) }
    }

    /// The Q of the auction that is held in `month`: its own, the case's, or a measured one.
    pub fn for_auction(
        &self,
        form: &mut Form<'_>,
        lot: &Lot,
        month: Month,
        notes: &mut Notes,
    ) -> Option<Q> {
        if let Some(own) = read_typed(form, &format!("auction_q.{}", lot.key)) {
            return Some(own);
        }
        if self.typed.is_some() {
            return self.typed.clone();
        }
        let Some(units) = &self.units else {
            refuse_if_nothing_is_given(form);
            return None;
        };
        let (first, last) = (month.plus(-6), month.plus(-1));
        let Some(q) = measure(units, first, last) else {
            let fault = Note::EmptyWindow { auction: lot.name.clone(), first, last };
            form.problems.add(Place::input("reserved"), fault);
            return None;
        };
        note_weaknesses(&q, &lot.name, notes);
        Some(q)
    }
}

fn read_typed(form: &mut Form<'_>, key: &str) -> Option<Q> {
    form.parsed(key, "a share from 0 to 1, such as 0.4, 40% or 100/605", Q::parse)
}

fn reserved_and_ntc(
    form: &mut Form<'_>,
    year: i32,
    has_typed_q: bool,
    notes: &mut Notes,
) -> Option<[Arc<Series>; 2]> {
    match (form.series("reserved"), form.series("day_ahead_ntc")) {
        (Some(reserved), Some(ntc)) => return Some([reserved.clone(), ntc.clone()]),
        (None, Some(_)) => form.problems.push(not_given("reserved")),
        (Some(_), None) => form.problems.push(not_given("day_ahead_ntc")),
        (None, None) => {
            if form.flag("illustrative_reservations") && !has_typed_q {
                return Some(illustrative::reservations(year, notes).map(Arc::new));
            }
        }
    }
    None
}

/// A Q that cannot be read, or one series without the other, has been reported already.
fn refuse_if_nothing_is_given(form: &mut Form<'_>) {
    let has_series = form.series("reserved").is_some() || form.series("day_ahead_ntc").is_some();
    if form.text("parameters.q").is_none() && !has_series {
        form.refuse("parameters.q", Note::NoQ);
    }
}

/// Article 4(3)(b): the highest reserved share in these months, without the top 1% of the units.
fn measure(units: &[MarketTimeUnit], first_month: Month, last_month: Month) -> Option<Q> {
    let start = Zone::Cet.midnight(first_month.first_day());
    let end = Zone::Cet.midnight(last_month.end());
    let window: Vec<&MarketTimeUnit> =
        units.iter().filter(|unit| (start..end).contains(&unit.start)).collect();
    let (ranked, zero_ntc) = window.split_at(window.partition_point(|unit| unit.rank.is_some()));
    let dropped = ranked.len() / 100;
    let highest = ranked.get(dropped)?;

    let covered_seconds: i64 = window.iter().map(|unit| unit.seconds).sum();
    // Rounded down, so that only a whole window has 100%.
    let covered_percent = Decimal::new(covered_seconds * 1000 / (end.0 - start.0), 1).normalize();
    let measured = Measurement {
        first_month,
        last_month,
        units: ranked.len(),
        dropped,
        zero_ntc_units: zero_ntc.len(),
        covered_percent,
        curve: duration_curve(ranked),
    };
    Some(Q { reserved: highest.reserved, ntc: highest.ntc, measured: Some(measured) })
}

fn duration_curve(ranked: &[&MarketTimeUnit]) -> Vec<Decimal> {
    let mut curve = Vec::new();
    for point in 0..CURVE_POINTS {
        let rank = ranked[point * ranked.len() / CURVE_POINTS].rank.unwrap_or(0);
        let tenths_of_percent = (rank / 10_i128.pow(14) + 5) / 10;
        curve.push(Decimal::new(tenths_of_percent as i64, 1));
    }
    curve
}

fn note_weaknesses(q: &Q, auction: &str, notes: &mut Notes) {
    let Some(measured) = &q.measured else { return };
    if measured.covered_percent < Decimal::ONE_HUNDRED {
        let percent = measured.covered_percent;
        notes.doubt(Note::ShortWindow { auction: auction.into(), percent });
    }
    if measured.zero_ntc_units > 0 {
        let count = counted(measured.zero_ntc_units, "unit");
        notes.notice(Note::ZeroNtc { auction: auction.into(), count });
    }
    if q.reserved > q.ntc {
        notes.notice(Note::OverReserved { auction: auction.into() });
    }
}

/// The market time unit is the finer of the two series' steps, and at most an hour.
fn units(reserved: &Series, ntc: &Series) -> Vec<MarketTimeUnit> {
    let watts = |value: Decimal| value.mantissa() * 1_000_000 / 10_i128.pow(value.scale());
    let mut units = Vec::with_capacity(reserved.points().len());
    for reservation in reserved.points() {
        for capacity in ntc.during(reservation.start, reservation.end) {
            let (start, end) =
                (reservation.start.max(capacity.start), reservation.end.min(capacity.end));
            // NTC under a kilowatt is zero, which also keeps the share within range.
            let rank = Some(watts(capacity.value))
                .filter(|&ntc| ntc >= 1000)
                .map(|ntc| watts(reservation.value) * 10_i128.pow(18) / ntc);
            let unit = |start: Instant| MarketTimeUnit {
                start,
                seconds: (end.0 - start.0).min(HOUR),
                reserved: reservation.value,
                ntc: capacity.value,
                rank,
            };
            units.extend(start.hours_until(end).map(unit));
        }
    }
    units.order_by(|unit| std::cmp::Reverse(unit.rank));
    units
}
