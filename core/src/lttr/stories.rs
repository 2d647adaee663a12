//! Cases that need no file: a year at the border's real capacity, and replays of what happened.

use super::Border;
use super::history::{CABLE_CUT, CABLE_FAULT, CableOutage, ESTLINK_2, USUAL_Q_PERCENT};
use crate::form::Settings;
use crate::time::Month;

options! {
    /// A real period, replayed under today's method.
    Story {
        CableFault = "estlink-2024", "Estlink 2 in 2024";
        CableCut = "estlink-2025", "Estlink 2 in 2024–25";
        ToLatvia = "latvia-2025", "Estonia to Latvia in 2025";
    }
}

/// A year in which the border carries all that it can on every day.
pub fn at_full_capacity(border: Border, year: i32) -> Settings {
    let mut settings = Settings::from([
        ("border".to_owned(), border.to_string()),
        ("year".to_owned(), year.to_string()),
        ("full_capacity".to_owned(), "true".to_owned()),
    ]);
    if border == Border::EeLv {
        settings.insert("parameters.q".to_owned(), format!("{USUAL_Q_PERCENT}%"));
    }
    settings
}

/// An outage that nobody foresaw, and whose end was known from its first day.
fn sudden(outage: CableOutage) -> Settings {
    let values = [
        ("from", outage.first.to_string()),
        ("to", outage.last.to_string()),
        ("lost_mw", ESTLINK_2.0.to_string()),
        ("known_from", outage.first.to_string()),
    ];
    values.into_iter().map(|(name, value)| (format!("outages.0.{name}"), value)).collect()
}

impl Story {
    pub fn border(self) -> Border {
        if self == Self::ToLatvia { Border::EeLv } else { Border::FiEe }
    }

    /// The delivery year that most of it falls in.
    pub fn year(self) -> i32 {
        if self == Self::CableFault { 2024 } else { 2025 }
    }

    /// Its case for one delivery year.
    pub fn settings(self, year: i32) -> Settings {
        let mut settings = at_full_capacity(self.border(), year);
        match self {
            Self::CableFault => settings.extend(sudden(CABLE_FAULT)),
            Self::CableCut => settings.extend(sudden(CABLE_CUT)),
            Self::ToLatvia => {
                let wholly_recorded = Month::literal(year, 3).through(Month::literal(year, 9));
                let months: Vec<String> = wholly_recorded.map(|month| month.to_string()).collect();
                settings.insert("months".to_owned(), months.join(", "));
                settings.insert("recorded_ntc".to_owned(), "true".to_owned());
            }
        }
        settings
    }
}
