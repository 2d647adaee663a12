//! Cases that need no file: a year at the border's real capacity, and replays of what happened.

use super::Border;
use super::history::{CABLE_CUT, CABLE_FAULT, CableOutage, ESTLINK_2, USUAL_Q_PERCENT};
use crate::form::Settings;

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

    /// What the replay rests on, and what it leaves out.
    fn note(self) -> String {
        let of_outage = |outage: CableOutage| {
            format!(
                "A replay of the outage from {} to {}, as ERR reported it. Each auction is taken \
                 to be on the 15th and to know the real end date. Other outages are left out.",
                outage.first, outage.last
            )
        };
        match self {
            Self::CableFault => of_outage(CABLE_FAULT),
            Self::CableCut => format!(
                "{} Choose 2024 for December. Rights really were curtailed in December and \
                 January.",
                of_outage(CABLE_CUT)
            ),
            Self::ToLatvia => "A replay of March to September 2025, as if each auction had \
                               foreseen every day. Q is assumed."
                .to_owned(),
        }
    }

    /// Its case for one delivery year.
    pub fn settings(self, year: i32) -> Settings {
        let mut settings = at_full_capacity(self.border(), year);
        match self {
            Self::CableFault => settings.extend(sudden(CABLE_FAULT)),
            Self::CableCut => settings.extend(sudden(CABLE_CUT)),
            Self::ToLatvia => drop(settings.insert("recorded_ntc".into(), "true".into())),
        }
        settings.insert("note".to_owned(), self.note());
        settings
    }
}
