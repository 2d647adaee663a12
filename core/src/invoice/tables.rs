//! The tables of a whole fee report.

use super::check::Check;
use super::report::Report;
use crate::fee::Line;
use crate::fee::tables::{self, CAP, ENERGY, FORMULA, GROSS, NET, TOP_UP, VAT};
use crate::message::Choice;
use crate::row;
use crate::table::{Cell, Table};
use crate::units::Taxed;

/// Each month's lines.
pub fn breakdown(report: &Report) -> Table {
    let columns = ["Month", ENERGY, FORMULA, CAP, TOP_UP, NET, VAT, GROSS];
    let mut table = Table::new("By month, EUR", &columns);
    let cells = |label: String, line: &Line, amounts: Taxed| {
        let Line { energy_mwh, formula, cap_effect, itc_top_up, fee, .. } = *line;
        row![label, energy_mwh, formula, cap_effect, itc_top_up, fee, amounts.vat, amounts.gross]
    };
    for statement in &report.months {
        table.push(cells(statement.month.to_string(), &statement.total, statement.amounts));
    }
    for charge in &report.charges {
        table
            .push([row![charge.label.clone()], vec![Cell::Empty; 6], row![charge.amount]].concat());
    }
    let total: Line = report.months.iter().map(|statement| statement.total).sum();
    table.push_total(cells("Total".into(), &total, report.amounts));
    table
}

/// The same, with what was invoiced for each month and its verdict.
pub fn by_month(report: &Report) -> Table {
    let mut table = breakdown(report);
    table.columns.extend(["Invoiced net", "Difference", "Verdict"].map(str::to_owned));
    for (cells, statement) in table.rows.iter_mut().zip(&report.months) {
        let difference = statement.invoiced.map(|invoiced| invoiced - statement.amounts.net);
        let verdict = report.check_of(statement.month).map(Check::in_brief);
        cells.extend(row![statement.invoiced, difference, verdict]);
    }
    table.without_empty_columns()
}

impl Report {
    pub fn inferred_table(&self) -> Table {
        let rows = self.inferred.iter().map(|value| {
            row![value.parameter.label(), value.month.name(), value.value, value.proof.text.clone()]
        });
        Table::new(
            "Worked out from the invoice",
            &["Parameter", "Month", "Value", "What that shows"],
        )
        .with(rows)
    }

    pub fn summary(&self) -> Vec<Table> {
        let mut tables = self.basis();
        tables.extend(self.invoice.iter().flat_map(Check::tables));
        tables.push(tables::worth(&self.worth));
        tables
    }

    /// The summary without the tables that only help to find a cause.
    pub(crate) fn for_paper(&self) -> Vec<Table> {
        let mut tables = self.basis();
        tables.extend(self.invoice.iter().flat_map(Check::tables_for_paper));
        tables
    }

    /// The fee, and what it rests on.
    fn basis(&self) -> Vec<Table> {
        let mut tables = match &self.months[..] {
            [only] => vec![tables::statement(only, &self.charges), tables::parameters(only)],
            several => vec![by_month(self), tables::parameters_by_month(several)],
        };
        tables.extend([self.inferred_table(), tables::readings(self.focus())]);
        tables.extend(self.retrospective.as_ref().map(tables::settlement));
        tables
    }

    pub fn details(&self) -> Vec<Table> {
        let all_hours = || self.months.iter().flat_map(|statement| statement.hourly.iter());
        self.focus()
            .portfolios
            .keys()
            .map(|&portfolio| tables::hours(all_hours(), portfolio))
            .collect()
    }
}
