//! Made-up series that show the method where no real data is at hand. Every result that uses them
//! says so.

use rust_decimal::Decimal;

use crate::notes::Notes;
use crate::series::{Point, Series};
use crate::time::{DAY, HOUR, Month, Zone};

messages! {
    enum Note {
        MadeUp { what: &'static str } => "The {what} are made up, for illustration only.", "";
    }
}

/// A repeatable scatter from 0 to 999.
fn scatter(step: i64, stream: u64) -> i64 {
    let mixed = (step as u64 ^ (stream << 40)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 33) as i64 % 1000
}

fn series(first: Month, last: Month, step: i64, value: &dyn Fn(i64) -> Decimal) -> Series {
    let (start, end) = (Zone::Cet.midnight(first.first_day()), Zone::Cet.midnight(last.end()));
    let point = |index: i64| Point {
        start: start.plus(index * step),
        end: start.plus((index + 1) * step),
        value: value(index * step),
    };
    Series::new((0..(end.0 - start.0) / step).map(point).collect(), false)
}

/// Quarter-hours of reserved capacity and day-ahead NTC, for every default auction of a year.
pub fn reservations(year: i32, notes: &mut Notes) -> [Series; 2] {
    notes.notice(Note::MadeUp { what: "reserved capacity and day-ahead NTC" });
    let (first, last) = (Month::literal(year - 1, 5), Month::literal(year, 10));
    let reserved = |second: i64| {
        let spike = if scatter(second, 1) < 7 { 150 + scatter(second, 2) / 5 } else { 0 };
        Decimal::from(
            130 + scatter(second / (45 * DAY), 3) / 12
                + scatter(second / (4 * HOUR), 4) / 6
                + scatter(second, 5) / 12
                + spike,
        )
    };
    [
        series(first, last, HOUR / 4, &reserved),
        series(first, last, HOUR / 4, &|second| Decimal::from(820 + scatter(second / DAY, 6) / 5)),
    ]
}

/// Hourly prices at the sending and the receiving end.
pub fn prices(year: i32, notes: &mut Notes) -> [Series; 2] {
    notes.notice(Note::MadeUp { what: "day-ahead prices" });
    let (first, last) = (Month::literal(year, 1), Month::literal(year, 12));
    let sending = |second: i64| 2000 + 4 * scatter(second / DAY, 7) + 2 * scatter(second, 8);
    let congestion = |second: i64| {
        (scatter(second / (3 * HOUR), 9) + scatter(second / (30 * DAY), 10) / 2 - 750).max(-20) * 8
    };
    let receiving = |second: i64| Decimal::new(sending(second) + congestion(second), 2);
    [
        series(first, last, HOUR, &|second| Decimal::new(sending(second), 2)),
        series(first, last, HOUR, &receiving),
    ]
}
