//! Q, the share of EE-LV capacity reserved for balancing: typed, or measured over the six months
//! before an auction.

use std::sync::Arc;

use rust_decimal::Decimal;
use serde::Serialize;

use super::illustrative;
use crate::form::Form;
use crate::message::{Place, counted};
use crate::notes::Notes;
use crate::read::number::{self, Mark, Parsed};
use crate::series::{Series, not_given};
use crate::time::{HOUR, Instant, Month, Zone};
use crate::units::{Mw, as_text, shown};

/// How many points of the duration curve are kept for drawing.
const CURVE_POINTS: usize = 400;

options! {
    QReading {
        AsWritten = "as-written", "Q, as written";
        Remaining = "remaining", "1 − Q, what remains";
    }
}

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

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Measurement {
    pub first_month: Month,
    pub last_month: Month,
    pub units: usize,
    pub dropped: usize,
    pub zero_ntc_units: usize,
    #[serde(serialize_with = "as_text")]
    pub covered_percent: Decimal,
    /// The shares in per cent, highest first, at even steps through the units.
    #[serde(skip)]
    pub curve: Vec<Decimal>,
}

/// Kept as a ratio, so that 100/605 of 605 MW is 100.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Q {
    #[serde(serialize_with = "as_text")]
    pub reserved: Decimal,
    #[serde(serialize_with = "as_text")]
    pub ntc: Decimal,
    pub measured: Option<Measurement>,
}

impl Q {
    /// Reads a fraction such as `0.4`, a ratio such as `100/605`, or `40%`.
    pub fn parse(text: &str) -> Option<Self> {
        let number = |text: &str| match number::parse(text.trim()) {
            Parsed::Value(value, _) | Parsed::Either(value, Mark::Point) => Some(value),
            _ => None,
        };
        let (reserved, ntc) = text
            .split_once('/')
            .or_else(|| Some((text.strip_suffix('%')?, "100")))
            .unwrap_or((text, "1"));
        let (reserved, ntc) = (number(reserved)?, number(ntc)?);
        (Decimal::ZERO <= reserved && reserved <= ntc && ntc >= Decimal::new(1, 3))
            .then_some(Self { reserved, ntc, measured: None })
    }

    pub fn percent(&self) -> Decimal {
        shown(self.reserved * Decimal::ONE_HUNDRED / self.ntc, 2, 2)
    }

    /// The share of `capacity` that a reading gives to transmission rights.
    pub fn of(&self, capacity: Mw, reading: QReading) -> Mw {
        let share =
            if reading == QReading::AsWritten { self.reserved } else { self.ntc - self.reserved };
        Mw(share * capacity.0 / self.ntc)
    }

    /// The factor as it stands in a formula.
    pub fn factor(&self, reading: QReading) -> String {
        let q = if [Decimal::ONE, Decimal::ONE_HUNDRED].contains(&self.ntc) {
            format!("{}%", (self.reserved * Decimal::ONE_HUNDRED / self.ntc).normalize())
        } else {
            format!("{}/{}", self.reserved, self.ntc)
        };
        if reading == QReading::AsWritten { q } else { format!("(1 − {q})") }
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
        let series = match [form.series("reserved"), form.series("day_ahead_ntc")] {
            [Some(reserved), Some(ntc)] => Some([reserved.clone(), ntc.clone()]),
            [None, None] => (form.flag("illustrative_reservations") && typed.is_none())
                .then(|| illustrative::reservations(year, notes).map(Arc::new)),
            [reserved, _] => {
                form.problems.push(not_given(if reserved.is_none() {
                    "reserved"
                } else {
                    "day_ahead_ntc"
                }));
                None
            }
        };
        if typed.is_some() && series.is_some() {
            notes.notice(Note::TypedWins);
        }
        Self {
            units: series.filter(|_| typed.is_none()).map(|[reserved, ntc]| units(&reserved, &ntc)),
            typed,
        }
    }

    /// The Q of the auction that is held in `month`.
    pub fn for_auction(
        &self,
        form: &mut Form<'_>,
        key: &str,
        name: &str,
        month: Month,
        notes: &mut Notes,
    ) -> Option<Q> {
        if let Some(typed) =
            read_typed(form, &format!("auction_q.{key}")).or_else(|| self.typed.clone())
        {
            return Some(typed);
        }
        let Some(units) = &self.units else {
            if form.text("parameters.q").is_none()
                && form.series("reserved").or(form.series("day_ahead_ntc")).is_none()
            {
                form.refuse("parameters.q", Note::NoQ);
            }
            return None;
        };
        let (first_month, last_month) = (month.plus(-6), month.plus(-1));
        let (start, end) =
            (Zone::Cet.midnight(first_month.first_day()), Zone::Cet.midnight(last_month.end()));
        let window: Vec<&MarketTimeUnit> =
            units.iter().filter(|unit| (start..end).contains(&unit.start)).collect();
        let ranked = &window[..window.partition_point(|unit| unit.rank.is_some())];
        let (dropped, zero_ntc_units) = (ranked.len() / 100, window.len() - ranked.len());
        let auction = || name.to_owned();
        let Some(highest) = ranked.get(dropped) else {
            form.problems.add(
                Place::input("reserved"),
                Note::EmptyWindow { auction: auction(), first: first_month, last: last_month },
            );
            return None;
        };
        let covered: i64 = window.iter().map(|unit| unit.seconds).sum();
        let covered_percent = Decimal::new(covered * 1000 / (end.0 - start.0), 1).normalize();
        if covered < end.0 - start.0 {
            notes.doubt(Note::ShortWindow { auction: auction(), percent: covered_percent });
        }
        if zero_ntc_units > 0 {
            notes.notice(Note::ZeroNtc {
                auction: auction(),
                count: counted(zero_ntc_units, "unit"),
            });
        }
        if highest.reserved > highest.ntc {
            notes.notice(Note::OverReserved { auction: auction() });
        }
        let sampled = (0..CURVE_POINTS).map(|point| ranked[point * ranked.len() / CURVE_POINTS]);
        let curve = sampled
            .map(|unit| {
                Decimal::new(((unit.rank.unwrap_or(0) / 10_i128.pow(14) + 5) / 10) as i64, 1)
            })
            .collect();
        let measured = Measurement {
            first_month,
            last_month,
            units: ranked.len(),
            dropped,
            zero_ntc_units,
            covered_percent,
            curve,
        };
        Some(Q { reserved: highest.reserved, ntc: highest.ntc, measured: Some(measured) })
    }
}

fn read_typed(form: &mut Form<'_>, key: &str) -> Option<Q> {
    form.parsed(key, "a share from 0 to 1, such as 0.4, 40% or 100/605", Q::parse)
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
    units.sort_unstable_by_key(|unit| std::cmp::Reverse(unit.rank));
    units
}
