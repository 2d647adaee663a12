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
    [sending, receiving]: [&Series; 2],
    days: &[Day],
    year: i32,
    notes: &mut Notes,
) -> BTreeMap<Month, Payout> {
    let mut payouts = BTreeMap::new();
    let Some((start, end)) = sending.span() else { return payouts };
    for month in Zone::Cet.date(start).month().through(Zone::Cet.date(end.plus(-1)).month()) {
        let daily: Vec<(Date, Option<Decimal>)> =
            month.days().map(|day| (day, earned(sending, receiving, day))).collect();
        let missing: Vec<Date> =
            daily.iter().filter(|day| day.1.is_none()).map(|day| day.0).collect();
        if !missing.is_empty() {
            if missing.len() < daily.len() || month.year() == year {
                notes.notice(Note::IncompleteMonth {
                    month,
                    count: counted(missing.len(), "day"),
                    ranges: day_ranges(&missing),
                });
            }
            continue;
        }
        let paid = |mw: &dyn Fn(usize) -> Decimal| {
            Eur(daily
                .iter()
                .enumerate()
                .map(|(index, day)| day.1.unwrap_or_default() * mw(index))
                .sum::<Decimal>()
                / Decimal::from(HOUR))
            .cents()
        };
        let sold =
            days.iter().position(|day| day.date == month.first_day()).map(|first| &days[first..]);
        let by_product =
            sold.map(|sold| [0, 1, 2].map(|product| paid(&|index| sold[index].mw[product].0)));
        if month.year() != year {
            notes.notice(Note::OtherYear { year });
        }
        payouts.insert(month, Payout { per_mw: paid(&|_| Decimal::ONE), by_product });
    }
    if payouts.is_empty() {
        notes.notice(Note::NoWholeMonth);
    }
    payouts
}
