//! A delivery day's deadlines: the appendix, the limits for corrections, and the reports of clause
//! 4.2.

use serde::Serialize;

use crate::fee::Agreement;
use crate::time::{Date, HOUR, Instant, Zone};

const MINUTE: i64 = 60;

/// A deadline of the appendix, on the day before delivery.
struct AppendixItem {
    /// Past midnight, CET.
    winter_time: i64,
    /// Whether summer time adds an hour.
    later_in_summer: bool,
    who: &'static str,
    what: &'static str,
    number: &'static str,
}

const APPENDIX: [AppendixItem; 6] = [
    AppendixItem {
        winter_time: 6 * HOUR + 30 * MINUTE,
        later_in_summer: true,
        who: "Customer",
        what: "Sends the preliminary Bilateral Trade schedule",
        number: "1.1",
    },
    AppendixItem {
        winter_time: 7 * HOUR,
        later_in_summer: true,
        who: "Fingrid",
        what: "Confirms the schedule to FGC",
        number: "1.1",
    },
    AppendixItem {
        winter_time: 9 * HOUR + 30 * MINUTE,
        later_in_summer: true,
        who: "Fingrid",
        what: "Gives the exchange the capacity for Direct Trade",
        number: "2.1",
    },
    AppendixItem {
        winter_time: 10 * HOUR + 30 * MINUTE,
        later_in_summer: true,
        who: "Fingrid",
        what: "Sends the confirmed schedule, now final, and verifies the capacities",
        number: "1.2 and 2.2",
    },
    AppendixItem {
        winter_time: 12 * HOUR,
        later_in_summer: false,
        who: "Customer",
        what: "Bids the full bilateral volume, and Direct Trade separately",
        number: "1.3 and 2.3",
    },
    AppendixItem {
        winter_time: 14 * HOUR,
        later_in_summer: false,
        who: "Exchange",
        what: "Reports each customer’s hourly volumes",
        number: "1.4 and 2.4",
    },
];

const ONLY_IN_2015: AppendixItem = AppendixItem {
    winter_time: 17 * HOUR + 30 * MINUTE,
    later_in_summer: true,
    who: "Customer",
    what: "Reports the volumes accepted on the Russian day-ahead market",
    number: "2.5",
};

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
        let eve = delivery_day.plus(-1);
        let summer_time = Zone::Cet.offset(Zone::Cet.at(eve, 12 * HOUR)) > HOUR;

        let mut deadlines = vec![earliest_correction(eve, agreement)];
        for item in &APPENDIX {
            deadlines.push(item.on(eve, summer_time));
        }
        if agreement == Agreement::Of2015 {
            deadlines.push(ONLY_IN_2015.on(eve, summer_time));
        }
        deadlines.extend(last_corrections(delivery_day, agreement));
        deadlines.push(preliminary_results(delivery_day));
        deadlines.push(monthly_results(delivery_day));
        if agreement != Agreement::Of2015 {
            let results = daily_results(delivery_day);
            let position = deadlines.partition_point(|deadline| deadline.day < results.day);
            deadlines.insert(position, results);
        }
        Self { delivery_day, agreement, summer_time, deadlines }
    }
}

impl AppendixItem {
    fn on(&self, eve: Date, summer_time: bool) -> Deadline {
        let delay = if self.later_in_summer && summer_time { HOUR } else { 0 };
        let at = Zone::Cet.at(eve, self.winter_time + delay);
        timed(at, self.who, self.what, &format!("Appendix {}", self.number))
    }
}

fn timed(at: Instant, who: &'static str, what: &'static str, clause: &str) -> Deadline {
    Deadline { day: Zone::Cet.date(at), at: Some(at), who, what, clause: clause.to_owned() }
}

fn correction(at: Instant, what: &'static str, agreement: Agreement) -> Deadline {
    let clause = if agreement == Agreement::Of2015 { "Clause 3.7" } else { "Clause 3.6" };
    timed(at, "Customer", what, clause)
}

fn earliest_correction(eve: Date, agreement: Agreement) -> Deadline {
    let what = "Earliest correction: this commercial day and the next can be corrected";
    correction(Zone::Cet.midnight(eve), what, agreement)
}

/// An hour can be corrected until 60 minutes before it starts.
fn last_corrections(delivery_day: Date, agreement: Agreement) -> [Deadline; 2] {
    let first_hour = Zone::Cet.midnight(delivery_day);
    let last_hour = Zone::Cet.midnight(delivery_day.plus(1)).plus(-HOUR);
    [
        (first_hour, "Last correction to the first hour, 60 minutes ahead"),
        (last_hour, "Last correction to the last hour, 60 minutes ahead"),
    ]
    .map(|(hour, what)| correction(hour.plus(-HOUR), what, agreement))
}

fn results(day: Date, what: &'static str) -> Deadline {
    Deadline { day, at: None, who: "Fingrid", what, clause: "Clause 4.2".into() }
}

/// Clause 4.2: two working days after delivery.
fn preliminary_results(delivery_day: Date) -> Deadline {
    results(delivery_day.plus_working_days(2, is_finnish_holiday), "Sends the preliminary results")
}

/// Clause 4.2: the fifth working day of the next month, and its sixth day at the latest.
fn monthly_results(delivery_day: Date) -> Deadline {
    let next_month = delivery_day.month().end();
    let fifth_working_day = next_month.plus(-1).plus_working_days(5, is_finnish_holiday);
    results(fifth_working_day.min(next_month.plus(5)), "Sends the final monthly results")
}

/// Clause 4.2 of 2019: noon on the thirteenth day after delivery.
fn daily_results(delivery_day: Date) -> Deadline {
    let at = Zone::Cet.at(delivery_day.plus(13), 12 * HOUR);
    timed(at, "Fingrid", "Sends the day’s final results", "Clause 4.2")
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
