//! A delivery day's deadlines: the appendix, the limits for corrections, and the reports of clause
//! 4.2.

use serde::Serialize;

use crate::fee::Agreement;
use crate::time::{Date, HOUR, Instant, Zone};

/// On the day before delivery: minutes past midnight CET in winter, whether summer time adds an
/// hour, who, what, item.
const APPENDIX: [(i64, bool, &str, &str, &str); 7] = [
    (390, true, "Customer", "Sends the preliminary Bilateral Trade schedule", "1.1"),
    (420, true, "Fingrid", "Confirms the schedule to FGC", "1.1"),
    (570, true, "Fingrid", "Gives the exchange the capacity for Direct Trade", "2.1"),
    (
        630,
        true,
        "Fingrid",
        "Sends the confirmed schedule, now final, and verifies the capacities",
        "1.2 and 2.2",
    ),
    (
        720,
        false,
        "Customer",
        "Bids the full bilateral volume, and Direct Trade separately",
        "1.3 and 2.3",
    ),
    (840, false, "Exchange", "Reports each customer’s hourly volumes", "1.4 and 2.4"),
    (1050, true, "Customer", "Reports the volumes accepted on the Russian day-ahead market", "2.5"),
];

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Deadline {
    pub day: Date,
    /// Absent where only the day is fixed.
    pub at: Option<Instant>,
    pub who: &'static str,
    pub what: &'static str,
    pub clause: String,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Timeline {
    pub delivery_day: Date,
    pub agreement: Agreement,
    /// On the day before delivery, when the appendix's deadlines fall.
    pub summer_time: bool,
    pub deadlines: Vec<Deadline>,
}

impl Timeline {
    pub fn new(delivery_day: Date, agreement: Agreement) -> Self {
        let (zone, eve, old) = (Zone::Cet, delivery_day.plus(-1), agreement == Agreement::Of2015);
        let summer_time = zone.offset(zone.at(eve, 12 * HOUR)) > HOUR;
        let timed = |at: Instant, who: &'static str, what: &'static str, clause: String| Deadline {
            day: zone.date(at),
            at: Some(at),
            who,
            what,
            clause,
        };
        let correction = |at: Instant, what: &'static str| {
            timed(at, "Customer", what, format!("Clause {}", if old { "3.7" } else { "3.6" }))
        };
        let report = |day: Date, what: &'static str| Deadline {
            day,
            at: None,
            who: "Fingrid",
            what,
            clause: "Clause 4.2".into(),
        };

        let mut deadlines = vec![correction(
            zone.midnight(eve),
            "Earliest correction: this commercial day and the next can be corrected",
        )];
        // The last item is in the 2015 agreement only.
        for &(minutes, moves, who, what, item) in &APPENDIX[..APPENDIX.len() - usize::from(!old)] {
            deadlines.push(timed(
                zone.at(eve, minutes * 60 + if moves && summer_time { HOUR } else { 0 }),
                who,
                what,
                format!("Appendix {item}"),
            ));
        }
        let month_end = delivery_day.month().end();
        deadlines.extend([
            correction(
                zone.midnight(delivery_day).plus(-HOUR),
                "Last correction to the first hour, 60 minutes ahead",
            ),
            correction(
                zone.midnight(delivery_day.plus(1)).plus(-2 * HOUR),
                "Last correction to the last hour, 60 minutes ahead",
            ),
            report(
                delivery_day.plus_working_days(2, is_finnish_holiday),
                "Sends the preliminary results",
            ),
            report(
                month_end.plus(-1).plus_working_days(5, is_finnish_holiday).min(month_end.plus(5)),
                "Sends the final monthly results",
            ),
        ]);
        if !old {
            let final_results = timed(
                zone.at(delivery_day.plus(13), 12 * HOUR),
                "Fingrid",
                "Sends the day’s final results",
                "Clause 4.2".into(),
            );
            deadlines.insert(
                deadlines.partition_point(|deadline| deadline.day < final_results.day),
                final_results,
            );
        }
        Self { delivery_day, agreement, summer_time, deadlines }
    }
}

/// The public holidays that can fall on a weekday, with Midsummer Eve and Christmas Eve.
pub fn is_finnish_holiday(day: Date) -> bool {
    let date = (day.month().number(), day.day());
    let midsummer_eve = matches!(date, (6, 19..=25)) && day.weekday() == 4;
    matches!(date, (1, 1 | 6) | (5, 1) | (12, 6 | 24..=26))
        || midsummer_eve
        || matches!(day.days_since(easter(day.month().year())), -2 | 1 | 39)
}

/// Easter Sunday, by the anonymous Gregorian computus.
fn easter(year: i32) -> Date {
    let (cycle, century, rest) = (year % 19, year / 100, year % 100);
    let moon =
        (19 * cycle + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
    let sunday = (32 + 2 * (century % 4) + 2 * (rest / 4) - moon - rest % 4) % 7;
    Date::literal(year, 3, 22).plus(moon + sunday - 7 * ((cycle + 11 * moon + 22 * sunday) / 451))
}
