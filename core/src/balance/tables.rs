//! A balance report's tables.

use super::{Fee, Item, Report, SettledHour};
use crate::comparison::Comparison;
use crate::message::Choice;
use crate::row;
use crate::table::Table;
use crate::time::Zone;
use crate::units::Eur;

impl Item {
    fn section(self) -> &'static str {
        match self {
            Self::ProductionImbalance => "2.4",
            Self::ConsumptionImbalance => "2.5.1",
            Self::ProductionFee => "2.4.3",
            Self::ConsumptionFee => "2.5.2",
            Self::VolumeFee => "2.5.3",
            Self::OtherEnergy => "2.3",
            Self::WeeklyFee => "2.1",
        }
    }
}

impl Fee {
    fn unit(self) -> &'static str {
        match self {
            Self::Production | Self::Consumption | Self::Volume => "EUR/MWh",
            Self::Weekly => "EUR",
            Self::Vat => "%",
        }
    }
}

impl Report {
    pub fn title(&self) -> String {
        let mut weeks = self.weeks.keys().map(ToString::to_string);
        let first = weeks.next().unwrap_or_default();
        match weeks.next_back() {
            Some(last) => format!("Balance settlement, {first} to {last}"),
            None => format!("Balance settlement, {first}"),
        }
    }

    pub fn statement_table(&self) -> Table {
        let rows = self
            .total
            .lines
            .iter()
            .map(|(item, &amount)| row![item.label(), amount, item.section()]);
        let mut table =
            Table::new("Settlement, positive when you pay", &["Line", "EUR", "Appendix 2"])
                .with(rows);
        table.push_total(row!["Net", self.total.amounts.net]);
        table.push(row!["VAT", self.total.amounts.vat, "3"]);
        table.push_total(row!["Gross", self.total.amounts.gross]);
        table.push(row![
            "Cost of imbalance against day-ahead, included above",
            self.total.imbalance_cost
        ]);
        table
    }

    /// Empty for a single week.
    pub fn weeks_table(&self) -> Table {
        let rows = self.weeks.iter().filter(|_| self.weeks.len() > 1).map(|(week, own)| {
            row![
                week.to_string(),
                own.hours,
                own.imbalance_cost,
                own.amounts.net,
                own.amounts.vat,
                own.amounts.gross
            ]
        });
        Table::new("By week, EUR", &["Week", "Hours", "Cost of imbalance", "Net", "VAT", "Gross"])
            .with(rows)
    }

    pub fn fees_table(&self) -> Table {
        let rows = self.fees.iter().map(|(fee, from, level)| {
            row![fee.label(), level.value, fee.unit(), from.to_string(), level.source]
        });
        Table::new("Fee levels used", &["Fee", "Level", "Unit", "From", "Source"]).with(rows)
    }

    pub fn hours_table(hours: &[SettledHour]) -> Table {
        let columns = [
            "Hour, CET",
            "Direction",
            "Day-ahead",
            "Production imbalance",
            "At price",
            "Consumption imbalance",
            "At price",
            "Cost against day-ahead",
            "To pay",
        ];
        let rows = hours.iter().map(|hour| {
            let (volumes, total) = (&hour.volumes, hour.amounts().into_iter().sum::<Eur>());
            let (production, consumption) =
                (volumes.production_imbalance(), volumes.consumption_imbalance());
            let (start, cost) = (Zone::Cet.label(hour.start), hour.imbalance_cost().cents());
            row![
                start,
                hour.direction.label(),
                hour.day_ahead_price,
                production,
                hour.production_price(),
                consumption,
                hour.imbalance_price,
                cost,
                total.cents()
            ]
        });
        Table::new("Hours, in MWh, EUR/MWh and EUR", &columns).with(rows)
    }

    pub fn summary(&self) -> Vec<Table> {
        vec![
            self.statement_table(),
            Comparison::table(&self.comparisons),
            self.weeks_table(),
            self.fees_table(),
        ]
    }

    pub fn details(&self) -> Vec<Table> {
        vec![Self::hours_table(&self.hourly)]
    }
}
