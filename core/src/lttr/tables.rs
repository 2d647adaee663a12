//! A transmission-rights report's tables.

use super::{Border, Day, Q, QReading, Report, delivery};
use crate::row;
use crate::table::{Cell, Table};
use crate::units::{Eur, Mw, Mwh};

impl Report {
    /// Cells for the yearly, quarterly and monthly product. FI-EE has no quarterly one.
    fn by_product<T: Into<Cell>>(&self, values: [T; 3]) -> Vec<Cell> {
        let [yearly, quarterly, monthly] = values.map(Into::into);
        vec![yearly, if self.border == Border::EeLv { quarterly } else { Cell::Empty }, monthly]
    }

    /// With a baseline, each volume's change against it is shown too.
    pub fn volumes_table(&self, baseline: Option<&Self>) -> Table {
        let (other, heading) = match self.reading {
            QReading::AsWritten => (QReading::Remaining, "With 1 − Q, MW"),
            QReading::Remaining => (QReading::AsWritten, "With Q as written, MW"),
        };
        let rows = self.volumes.iter().map(|volume| {
            let q = volume.q.as_ref();
            let before = baseline.and_then(|baseline| {
                baseline.volumes.iter().find(|before| before.key == volume.key)
            });
            let change = before
                .filter(|before| before.mw != volume.mw)
                .map(|before| Cell::Change((volume.mw - before.mw).0));
            row![
                volume.name.clone(),
                volume.mw,
                change,
                q.map(|_| volume.under(other)),
                q.map(Q::percent),
                volume.limit()
            ]
        });
        Table::new(
            "Volumes",
            &["Product", "Volume, MW", "Against baseline", heading, "Q, %", "Limited by"],
        )
        .with(rows)
        .without_empty_columns()
    }

    pub fn energy_table(&self) -> Table {
        let whole = |energy: [Mwh; 3]| {
            let total: Mwh = energy.into_iter().sum();
            [self.by_product(energy.map(|mwh| mwh.0.normalize())), row![total.0.normalize()]]
                .concat()
        };
        let rows = self.days.chunk_by(|a, b| a.date.month() == b.date.month()).map(|days| {
            let reduced = Some(days.iter().filter(|day| day.reduced_to.is_some()).count())
                .filter(|&count| count > 0);
            [row![days[0].date.month().name()], whole(delivery::energy(days)), row![reduced]]
                .concat()
        });
        let mut table = Table::new(
            "The final product, MWh",
            &["Month", "Yearly", "Quarterly", "Monthly", "Total", "Reduced days"],
        )
        .with(rows);
        table.push_total([row!["Total"], whole(self.energy())].concat());
        table.without_empty_columns()
    }

    pub fn reductions_table(&self) -> Table {
        let runs = self.days.chunk_by(|a, b| {
            a.reduced_to == b.reduced_to && a.mw == b.mw && a.date.plus(1) == b.date
        });
        let rows = runs.filter(|days| days[0].reduced_to.is_some()).map(|days| {
            let energy: Mwh = delivery::energy(days).into_iter().sum();
            let dates = format!("{} to {}", days[0].date, days[days.len() - 1].date);
            [
                row![dates, days[0].reduced_to],
                self.by_product(days[0].mw),
                row![energy.0.normalize()],
            ]
            .concat()
        });
        Table::new(
            "Reduction periods",
            &["Days", "Offered, MW", "Yearly, MW", "Quarterly, MW", "Monthly, MW", "MWh"],
        )
        .with(rows)
        .without_empty_columns()
    }

    pub fn calendar_table(&self) -> Table {
        let dated = self.volumes.iter().filter_map(|volume| {
            Some(row![
                volume.name.clone(),
                volume.publication_date?.to_string(),
                volume.auction_date?.to_string()
            ])
        });
        Table::new("Publication calendar", &["Product", "Volume published by", "Auction"])
            .with(dated)
    }

    pub fn payouts_table(&self) -> Table {
        let cells = |label: String, per_mw: Eur, paid: Option<[Eur; 3]>| {
            let mut cells = row![label, per_mw];
            if let Some(paid) = paid {
                cells.extend(self.by_product(paid));
                cells.extend(row![paid.into_iter().sum::<Eur>()]);
            }
            cells
        };
        let rows = self
            .payouts
            .iter()
            .map(|(month, payout)| cells(month.name(), payout.per_mw, payout.by_product));
        let mut table = Table::new(
            "What a right would have paid, EUR",
            &["Month", "For 1 MW", "Yearly", "Quarterly", "Monthly", "All rights"],
        )
        .with(rows);
        if !self.payouts.is_empty() {
            let paid =
                self.payouts.values().filter_map(|payout| payout.by_product).reduce(
                    |sums, paid| std::array::from_fn(|product| sums[product] + paid[product]),
                );
            table.push_total(cells(
                "Months shown".into(),
                self.payouts.values().map(|payout| payout.per_mw).sum(),
                paid,
            ));
        }
        table.without_empty_columns()
    }

    pub fn summary(&self) -> Vec<Table> {
        vec![
            self.volumes_table(None),
            self.reductions_table(),
            self.energy_table(),
            self.calendar_table(),
            self.payouts_table(),
        ]
    }

    pub fn details(&self) -> Vec<Table> {
        let cells = |day: &Day| {
            [
                row![day.date.to_string(), day.ntc],
                self.by_product(day.mw),
                row![day.mw.into_iter().sum::<Mw>(), day.reduced_to],
            ]
            .concat()
        };
        let columns = [
            "Day",
            "NTC, MW",
            "Yearly, MW",
            "Quarterly, MW",
            "Monthly, MW",
            "Total, MW",
            "Reduced to, MW",
        ];
        vec![Table::new("Days", &columns).with(self.days.iter().map(cells)).without_empty_columns()]
    }
}
