//! A fee report's tables.

use super::{Hour, Line, OtherCharge, Peak, Portfolio, Report, Settlement, Statement, Worth};
use crate::case::Kind;
use crate::message::Choice;
use crate::row;
use crate::table::{Cell, Table};
use crate::time::Zone;
use crate::units::{Eur, round, shown};

pub const ENERGY: &str = "Energy, MWh";
pub const FORMULA: &str = "Formula amount";
pub const CAP: &str = "Cap effect";
pub const TOP_UP: &str = "ITC top-up";
pub const ROUNDING: &str = "Rounding";
pub const NET: &str = "Net fee";
pub const ITC_INCLUDED: &str = "of which ITC fee";
pub const VAT: &str = "VAT";
pub const GROSS: &str = "Gross";

pub fn statement(statement: &Statement, charges: &[OtherCharge]) -> Table {
    let several = statement.portfolios.len() > 1;
    let mut columns = vec!["EUR"];
    columns.extend(
        statement
            .portfolios
            .keys()
            .map(|portfolio| portfolio.label())
            .chain(several.then_some("Total")),
    );
    let mut table = Table::new(&format!("Statement for {}", statement.month.name()), &columns);
    let line = |label: &str, part: fn(&Line) -> Cell| {
        let lines = statement.portfolios.values().chain(several.then_some(&statement.total));
        std::iter::once(label.into()).chain(lines.map(part)).collect()
    };
    let overall = |label: &str, amount: Eur| {
        [row![label], vec![Cell::Empty; columns.len() - 2], row![amount]].concat()
    };
    table.push(line(ENERGY, |line| line.energy_mwh.into()));
    table.push(line(FORMULA, |line| line.formula.into()));
    table.push(line(CAP, |line| line.cap_effect.into()));
    table.push(line(TOP_UP, |line| line.itc_top_up.into()));
    table.push(line(ROUNDING, |line| line.rounding.into()));
    table.push_total(line(NET, |line| line.fee.into()));
    table.push(line(ITC_INCLUDED, |line| line.itc_included.into()));
    table.push(overall(VAT, statement.amounts.vat));
    charges.iter().for_each(|charge| table.push(overall(&charge.label, charge.amount)));
    table.push_total(overall(
        GROSS,
        statement.amounts.gross + charges.iter().map(|charge| charge.amount).sum(),
    ));
    table
}

pub fn by_month(report: &Report) -> Table {
    let mut table = Table::new(
        "By month, EUR",
        &["Month", ENERGY, FORMULA, CAP, TOP_UP, NET, VAT, GROSS, "Invoiced net", "Difference"],
    );
    let cells = |label: String, line: &Line, vat: Eur, gross: Eur| {
        row![
            label,
            line.energy_mwh,
            line.formula,
            line.cap_effect,
            line.itc_top_up,
            line.fee,
            vat,
            gross
        ]
    };
    for month in &report.months {
        let invoiced =
            row![month.invoiced, month.invoiced.map(|invoiced| invoiced - month.amounts.net)];
        table.push(
            [
                cells(
                    month.month.to_string(),
                    &month.total,
                    month.amounts.vat,
                    month.amounts.gross,
                ),
                invoiced,
            ]
            .concat(),
        );
    }
    for charge in &report.charges {
        table
            .push([row![charge.label.clone()], vec![Cell::Empty; 6], row![charge.amount]].concat());
    }
    table.push_total(cells(
        "Total".into(),
        &report.months.iter().map(|month| month.total).sum(),
        report.amounts.vat,
        report.amounts.gross,
    ));
    table.without_empty_columns()
}

pub fn settlement(settlement: &Settlement) -> Table {
    let title = format!("Settlement of a retrospective ITC fee of {} EUR/MWh", settlement.itc);
    let rows = settlement.months.iter().map(|(month, change)| {
        row![
            month.to_string(),
            change.before,
            change.after,
            change.difference.net,
            change.difference.vat,
            change.difference.gross
        ]
    });
    let mut table = Table::new(
        &title,
        &["Month", "Net before", "Net after", "To pay, net", VAT, "To pay, gross"],
    )
    .with(rows);
    let total = settlement.difference;
    table.push_total(row!["Total", Cell::Empty, Cell::Empty, total.net, total.vat, total.gross]);
    table
}

pub fn parameters(statement: &Statement) -> Table {
    let rows = statement
        .parameters
        .in_force()
        .map(|(parameter, sourced)| row![parameter.label(), sourced.value, sourced.source]);
    let mut table = Table::new("Parameters", &["Parameter", "Value", "Source"]).with(rows);
    let (peak, given) = (&statement.peak, "Given in the case");
    table.push(row![
        "Peak hours, Moscow time",
        Peak::ranges(&peak.hours),
        if peak.hours_confirmed { given } else { "A later year’s pattern, unverified" }
    ]);
    table.push(row![
        "Peak days",
        Peak::ranges(&peak.days),
        if peak.days_confirmed { given } else { "Russian working days" }
    ]);
    table.push(row![
        "Rouble rates",
        Cell::Empty,
        if statement.job.inputs.rates.is_some() { given } else { "European Central Bank" }
    ]);
    table
}

pub fn readings(statement: &Statement) -> Table {
    let rows = statement.readings.list().map(|(key, options, used)| {
        row![Kind::Fee.label_of(key), options[used].1, options[used].0]
    });
    Table::new("Readings", &["Question", "Reading used", "Key"]).with(rows)
}

pub fn worth(rows: &[Worth]) -> Table {
    let rows = rows
        .iter()
        .map(|worth| row![worth.label, worth.change.clone(), worth.effect, worth.needs.clone()]);
    Table::new(
        "What each reading and parameter is worth",
        &["Reading or parameter", "If it were", "Net fee moves by, EUR", "Needs"],
    )
    .with(rows)
    .without_empty_columns()
}

/// What decided the hour's fee, and anything unusual about it.
pub fn remarks(hour: &Hour, portfolio: Portfolio) -> String {
    let charge = &hour.charges[portfolio.index()];
    let origin = hour
        .market
        .filter(|_| !charge.flow.is_zero())
        .and_then(|market| market.ru_price_origin.describe());
    let remarks = [
        hour.peak.then_some("peak"),
        charge.at_cap.then_some("cap"),
        charge.at_floor.then_some("floor"),
        origin.as_deref(),
    ];
    remarks.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub fn hours<'a>(hours: impl Iterator<Item = &'a Hour>, portfolio: Portfolio) -> Table {
    let columns = [
        "Hour, Finnish time",
        "Flow, MWh",
        "FI, EUR/MWh",
        "RU, RUB/MWh",
        "RUB per EUR",
        "Formula, EUR",
        CAP,
        TOP_UP,
        "Fee, EUR",
        "Remarks",
    ];
    let rows = hours.map(|hour| {
        let (charge, prices) =
            (&hour.charges[portfolio.index()], hour.market.map(|market| market.prices));
        let [formula, cap_effect, top_up, fee] =
            [charge.formula, charge.cap_effect(), charge.itc_top_up(), charge.fee]
                .map(|amount| round(amount.0, 4));
        let (fi, ru, quote) = (
            prices.map(|p| p.fi_price),
            prices.map(|p| p.ru_price),
            prices.map(|p| shown(p.quote.0, 4, 6)),
        );
        row![
            Zone::Helsinki.label(hour.start),
            charge.flow,
            fi,
            ru,
            quote,
            formula,
            cap_effect,
            top_up,
            fee,
            remarks(hour, portfolio)
        ]
    });
    Table::new(&format!("Hours, {}", portfolio.label()), &columns).with(rows)
}

impl Report {
    pub fn summary(&self) -> Vec<Table> {
        let mut tables = match &self.months[..] {
            [only] => vec![statement(only, &self.charges), parameters(only)],
            _ => vec![by_month(self)],
        };
        tables.push(readings(self.focus()));
        tables.extend(self.retrospective.as_ref().map(settlement));
        tables.extend(self.invoice.iter().flat_map(crate::invoice::Check::tables));
        tables.push(worth(&self.worth));
        tables
    }

    pub fn details(&self) -> Vec<Table> {
        let all_hours = || self.months.iter().flat_map(|statement| statement.hourly.iter());
        self.focus().portfolios.keys().map(|&portfolio| hours(all_hours(), portfolio)).collect()
    }
}
