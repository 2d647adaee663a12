//! What really happened on the two borders, as dated facts with their sources.

use rust_decimal::Decimal;

use super::Border;
use crate::published::{self, Sourced};
use crate::time::{Date, Month};
use crate::units::{Eur, Mw};

const fn megawatts(whole: u32) -> Mw {
    Mw(Decimal::from_parts(whole, 0, 0, false, 0))
}

/// The larger of the two cables from Finland to Estonia. The methodology rounds it to 650 MW.
pub const ESTLINK_2: Mw = megawatts(658);

/// A time for which Estlink 2 was out, both days included.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CableOutage {
    pub first: Date,
    pub last: Date,
    /// The addresses of the reports of its start and its end.
    pub start_source: &'static str,
    pub end_source: &'static str,
}

/// A fault in the cable. The last day is inferred from a report that it would be back on the
/// Wednesday.
pub const CABLE_FAULT: CableOutage = CableOutage {
    first: Date::literal(2024, 1, 26),
    last: Date::literal(2024, 9, 3),
    start_source: "https://news.err.ee/1609269453/\
        elering-pinpoints-estlink-2-fault-repairs-to-continue-until-august",
    end_source: "https://www.err.ee/1609442252/galerii-estlink-2-hakkab-kolmapaeval-taas-toole",
};

/// The cable was cut.
pub const CABLE_CUT: CableOutage = CableOutage {
    first: Date::literal(2024, 12, 25),
    last: Date::literal(2025, 6, 19),
    start_source: "https://www.err.ee/1609560661/estlink-2-rikkekoht-on-soome-lahe-keskel",
    end_source: "https://news.err.ee/1609724916/\
        undersea-electricity-cable-estlink-2-back-online-from-friday",
};

impl CableOutage {
    pub fn covers(&self, day: Date) -> bool {
        (self.first..=self.last).contains(&day)
    }
}

/// Rights that were curtailed with only their purchase price paid back.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ForceMajeure {
    pub months: [Month; 2],
    /// About this much was disputed.
    pub disputed_million_eur: u32,
    pub source: &'static str,
}

pub const AFTER_THE_CUT: ForceMajeure = ForceMajeure {
    months: [Month::literal(2024, 12), Month::literal(2025, 1)],
    disputed_million_eur: 7,
    source: "https://www.err.ee/1609775271/\
        elering-ei-maksa-estlink-2-remondi-aja-eest-turuosalistele-ulekoormustasu",
};

/// A day on which the rights that had been sold were cut.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CurtailedDay {
    pub day: Date,
    pub from: Mw,
    pub to: Mw,
    pub source: &'static str,
}

pub const CURTAILED_TO_LATVIA: [CurtailedDay; 2] = [
    CurtailedDay {
        day: Date::literal(2025, 4, 6),
        from: megawatts(499),
        to: megawatts(467),
        source: "https://www.jao.eu/news/capacity-curtailment-ee-lv-border-delivery-period-49",
    },
    CurtailedDay {
        day: Date::literal(2025, 8, 23),
        from: megawatts(500),
        to: megawatts(458),
        source: "https://www.jao.eu/news/capacity-curtailment-ee-lv-border-delivery-period-115",
    },
];

/// The share of the NTC that balancing may reserve as a rule, since February 2025. Both readings of
/// Q agree on it.
/// The source is the Baltic TSOs' balancing capacity market evaluation report of 2025-10-31, pages
/// 8-10.
pub const USUAL_Q_PERCENT: u32 = 50;

/// The most that a border carries in a year.
pub fn capacity(border: Border, year: i32) -> Option<Sourced> {
    published::on(&format!("{border}.capacity"), Date::new(year, 1, 1)?)
}

/// Each day's lowest NTC from Estonia to Latvia, from 2025-02-05 to 2025-09-30. Model-read from a
/// chart, to about 2 MW.
pub fn recorded_ntc() -> impl Iterator<Item = (Date, Mw)> {
    published::by_day(include_str!("../../data/ee-lv-ntc.txt"))
        .filter_map(|(day, value)| Some((day, Mw(value.parse().ok()?))))
}

/// What a right of 1 MW would have paid in each month, before curtailment. On FI-EE it runs from
/// Finland to Estonia.
/// Worked out from Elering's hourly day-ahead prices.
pub fn payouts(border: Border) -> impl Iterator<Item = (Month, Eur)> {
    published::rows(include_str!("../../data/payouts.txt")).filter_map(
        move |[month, to_estonia, to_latvia]| {
            let paid = if border == Border::FiEe { to_estonia } else { to_latvia };
            Some((Month::parse(month)?, Eur(paid.parse().ok()?)))
        },
    )
}
