//! An empty workbook for a case's period, with its hours filled in and a column for each main
//! input.

use super::Book;
use crate::case::{Case, Kind};
use crate::message::Choice;
use crate::row;
use crate::table::Table;

const FEE: &[&str] = &[
    "Bilateral Trade, MWh (imports positive)",
    "Direct Trade, MWh (imports positive)",
    "Finnish day-ahead price, EUR/MWh",
    "Russian price, RUB/MWh",
];
const BALANCE: &[&str] = &[
    "Production plan, MWh",
    "Production, MWh",
    "Consumption, MWh",
    "Trades, MWh",
    "Day-ahead price, EUR/MWh",
    "Up-regulation price, EUR/MWh",
    "Down-regulation price, EUR/MWh",
];

impl Kind {
    pub fn has_template(self) -> bool {
        matches!(self, Self::Fee | Self::Balance)
    }
}

impl Book {
    /// None for a kind of case that has no template, and while the case has no period.
    pub fn template(case: &Case) -> Option<Self> {
        let period = case.period().filter(|_| case.kind.has_template())?;
        let time = format!("Start ({})", period.zone.name());
        let columns =
            [&[time.as_str()][..], if case.kind == Kind::Fee { FEE } else { BALANCE }].concat();
        let hours =
            period.zone.midnight(period.first).hours_until(period.zone.midnight(period.end));
        let table = Table::new(&format!("Hourly data: {}", case.kind.label()), &columns)
            .with(hours.map(|hour| row![period.zone.label(hour)]));
        Some(Self { sheets: vec![("Hours".to_owned(), vec![table])] })
    }
}
