//! An area report's tables.

use super::Report;
use crate::message::Choice;
use crate::row;
use crate::table::Table;
use crate::time::Zone;
use crate::units::round;

impl Report {
    pub fn title(&self) -> String {
        format!("Latvian {} area", self.area)
    }

    pub fn members_table(&self) -> Table {
        let rows = self.members.iter().map(|(member, sum)| row![member.as_str(), sum.mwh, sum.eur]);
        let mut table =
            Table::new("By member: purchases positive, sales negative", &["Member", "MWh", "EUR"])
                .with(rows);
        table.push_total(row!["Total", self.total.mwh, self.total.eur]);
        table
    }

    pub fn hours_table(&self) -> Table {
        let columns = [
            "Hour, CET",
            "Capacity, MW",
            "Wanted, MWh",
            "Accepted, MWh",
            "Latvian price",
            "Area price",
            "Outcome",
        ];
        let rows = self.hourly.iter().map(|hour| {
            row![
                Zone::Cet.label(hour.start),
                hour.capacity,
                round(hour.wanted.0, 1),
                hour.total,
                hour.lv_price,
                round(hour.area_price.0, 2),
                hour.outcome.label()
            ]
        });
        Table::new("Hours", &columns).with(rows)
    }

    pub fn summary(&self) -> Vec<Table> {
        vec![self.members_table(), self.hours_table()]
    }

    pub fn details(&self) -> Vec<Table> {
        let rows = self.accepted.iter().flat_map(|(&start, members)| {
            members.iter().map(move |(member, own)| {
                row![Zone::Cet.label(start), member.as_str(), own.mwh, own.eur]
            })
        });
        vec![Table::new("Accepted volumes", &["Hour, CET", "Member", "MWh", "EUR"]).with(rows)]
    }
}
