//! A curtailment report's tables.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Report, Row, Side};
use crate::fee::Portfolio;
use crate::message::Choice;
use crate::row;
use crate::table::Table;
use crate::time::Zone;
use crate::units::Mwh;

impl Report {
    pub fn title(&self) -> String {
        "Limitations and schedules".into()
    }

    /// Every schedule with its hour, in the order of [`Self::rows_table`].
    pub fn rows(&self) -> impl Iterator<Item = (&Side, &Row)> {
        self.sides.iter().flat_map(|side| side.rows.iter().map(move |row| (side, row)))
    }

    pub fn customers(&self) -> Vec<&str> {
        let mut customers = std::collections::BTreeSet::new();
        customers.extend(self.rows().map(|(_, row)| row.schedule.customer.as_str()));
        customers.into_iter().collect()
    }

    /// One customer's recorded volumes, or else the allowed ones, as a schedule that the fee reads.
    pub fn schedule_of(&self, customer: &str) -> String {
        let mut text = String::from("Start,Bilateral MWh,Direct MWh\n");
        for hour in self.sides.chunk_by(|a, b| a.start == b.start) {
            let start = hour[0].start;
            let flow = |trade: Portfolio| {
                let is_own =
                    |row: &&Row| row.schedule.customer == customer && row.schedule.trade == trade;
                let of_side = |side: &Side| {
                    side.direction.signed(side.rows.iter().filter(is_own).map(Row::settled).sum())
                };
                hour.iter().map(of_side).sum::<Mwh>().shown()
            };
            let _ = writeln!(
                text,
                "{start},{},{}",
                flow(Portfolio::Bilateral),
                flow(Portfolio::Direct)
            );
        }
        text
    }

    pub fn customers_table(&self) -> Table {
        let mut totals = BTreeMap::<_, (Mwh, Mwh)>::new();
        for (side, row) in self.rows() {
            let key = (row.schedule.customer.as_str(), row.schedule.trade, side.direction);
            let (scheduled, allowed) = totals.entry(key).or_default();
            *scheduled += row.schedule.scheduled;
            *allowed += row.allowed;
        }
        let rows =
            totals.into_iter().map(|((customer, trade, direction), (scheduled, allowed))| {
                row![
                    customer,
                    trade.label(),
                    direction.label(),
                    scheduled,
                    allowed,
                    scheduled - allowed
                ]
            });
        Table::new(
            "By customer, MWh",
            &["Customer", "Trade", "Direction", "Scheduled", "Allowed", "Cut"],
        )
        .with(rows)
    }

    pub fn flags_table(&self) -> Table {
        let rows = self.sides.iter().flat_map(|side| {
            side.flags.iter().map(|flag| {
                row![Zone::Cet.label(side.start), side.direction.label(), flag.to_string()]
            })
        });
        Table::new("Flagged hours", &["Hour, CET", "Direction", "Finding"]).with(rows)
    }

    pub fn differences_table(&self) -> Table {
        let all = self.trade_differences.iter().flat_map(|(&start, customers)| {
            customers.iter().map(move |(customer, sums)| (start, customer, sums))
        });
        let rows =
            all.filter(|(_, _, sums)| !sums.difference.is_zero()).map(|(start, customer, sums)| {
                row![
                    Zone::Cet.label(start),
                    customer.as_str(),
                    sums.confirmed,
                    sums.exchange,
                    sums.difference
                ]
            });
        Table::new(
            "Trade differences for the customer’s balance, MWh",
            &["Hour, CET", "Customer", "Recorded", "Exchange", "Difference"],
        )
        .with(rows)
    }

    pub fn deadlines_table(&self) -> Table {
        let Some(timeline) = &self.timeline else { return Table::default() };
        let title = format!(
            "Deadlines for {} ({}, {} time)",
            timeline.delivery_day,
            timeline.agreement.label(),
            if timeline.summer_time { "summer" } else { "winter" }
        );
        let rows = timeline.deadlines.iter().map(|deadline| {
            row![deadline.when(), deadline.who, deadline.what, deadline.clause.clone()]
        });
        Table::new(&title, &["By, CET", "Who", "What", "Basis"]).with(rows)
    }

    pub fn rows_table(&self) -> Table {
        let columns = [
            "Hour, CET",
            "Customer",
            "Trade",
            "Direction",
            "Capacity",
            "Reservation",
            "Scheduled",
            "Allowed",
            "Recorded",
        ];
        let rows = self.rows().map(|(side, Row { schedule, reservation, allowed, recorded })| {
            let (start, customer) = (Zone::Cet.label(side.start), schedule.customer.as_str());
            row![
                start,
                customer,
                schedule.trade.id(),
                side.direction.id(),
                side.capacity,
                *reservation,
                schedule.scheduled,
                *allowed,
                *recorded
            ]
        });
        Table::new("Schedules, MWh", &columns).with(rows).without_empty_columns()
    }

    pub fn summary(&self) -> Vec<Table> {
        vec![
            self.customers_table(),
            self.flags_table(),
            self.differences_table(),
            self.deadlines_table(),
        ]
    }

    pub fn details(&self) -> Vec<Table> {
        vec![self.rows_table()]
    }
}

impl super::Deadline {
    pub fn when(&self) -> String {
        self.at.map_or(self.day.to_string(), |at| Zone::Cet.label(at))
    }
}
