//! What a right would have paid as an FTR option: MW × hours × the price difference, where that is
//! positive.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use super::delivery::Day;
use crate::message::counted;
use crate::notes::Notes;
use crate::series::Series;
use crate::time::{Date, HOUR, Month, Zone, day_ranges};
use crate::units::Eur;

messages! {
    enum Note {
        IncompleteMonth { month: Month, count: String, ranges: String } =>
            "No payout is shown for {month}: the prices do not wholly cover {count}, {ranges} \
             (CET).",
            "";
        OtherYear { year: i32 } =>
            "Months outside {year} have no volumes here, so they show only what 1 MW would have \
             paid.",
            "";
        NoWholeMonth =>
            "The two prices do not cover any whole CET month together, so no payout is shown.",
            "Add a whole month.";
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Payout {
    pub per_mw: Eur,
    /// For the yearly, quarterly and monthly product, in a month that has volumes.
    pub by_product: Option<[Eur; 3]>,
}

/// The day's sum of price difference × seconds, if both prices cover all of it.
fn earned(sending: &Series, receiving: &Series, day: Date) -> Option<Decimal> {
    let (start, end) = (Zone::Cet.midnight(day), Zone::Cet.midnight(day.plus(1)));
    let (mut sum, mut covered) = (Decimal::ZERO, 0);
    for from in sending.during(start, end) {
        for to in receiving.during(from.start.max(start), from.end.min(end)) {
            let seconds = from.end.min(to.end).min(end).0 - from.start.max(to.start).max(start).0;
            sum += (to.value - from.value).max(Decimal::ZERO) * Decimal::from(seconds);
            covered += seconds;
        }
    }
    (covered == end.0 - start.0).then_some(sum)
}

/// One for each month that both prices cover wholly.
pub fn by_month(
    sending: &Series,
    receiving: &Series,
    days: &[Day],
    year: i32,
    notes: &mut Notes,
) -> BTreeMap<Month, Payout> {
    let mut payouts = BTreeMap::new();
    let Some((start, end)) = sending.span() else { return payouts };
    for month in Zone::Cet.date(start).month().through(Zone::Cet.date(end.plus(-1)).month()) {
        let (mut earnings, mut missing) = (Vec::new(), Vec::new());
        for day in month.days() {
            match earned(sending, receiving, day) {
                Some(earned) => earnings.push(earned),
                None => missing.push(day),
            }
        }
        if !missing.is_empty() {
            if !earnings.is_empty() || month.year() == year {
                notes.notice(Note::IncompleteMonth {
                    month,
                    count: counted(missing.len(), "day"),
                    ranges: day_ranges(&missing),
                });
            }
            continue;
        }
        if month.year() != year {
            notes.notice(Note::OtherYear { year });
        }
        payouts.insert(month, of_month(month, &earnings, days));
    }
    if payouts.is_empty() {
        notes.notice(Note::NoWholeMonth);
    }
    payouts
}

/// `earnings` has each of the month's days.
fn of_month(month: Month, earnings: &[Decimal], days: &[Day]) -> Payout {
    let per_mw = in_euros(earnings.iter().sum());
    let Some(first) = days.iter().position(|day| day.date == month.first_day()) else {
        return Payout { per_mw, by_product: None };
    };
    let mut by_product = [Decimal::ZERO; 3];
    for (earned, day) in earnings.iter().zip(&days[first..]) {
        for (sum, mw) in by_product.iter_mut().zip(day.mw) {
            *sum += earned * mw.0;
        }
    }
    Payout { per_mw, by_product: Some(by_product.map(in_euros)) }
}

/// From price difference × MW × seconds.
fn in_euros(earned: Decimal) -> Eur {
    Eur(earned / Decimal::from(HOUR)).cents()
}
