//! A fee report's tables.

use super::hours::ChargedHour;
use super::job::Portfolio;
use super::keys;
use super::retrospective::Retrospective;
use super::statement::{Line, OtherCharge, Statement};
use super::terms::{Parameter, Peak};
use super::worth::Worth;
/// The released path of [`crate::invoice::by_month`].
#[doc(hidden)]
pub use crate::invoice::by_month;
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

pub fn settlement(settlement: &Retrospective) -> Table {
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

/// What each of several months was calculated under.
pub fn parameters_by_month(months: &[Statement]) -> Table {
    let names = Parameter::ALL.iter().map(|parameter| parameter.label());
    let columns: Vec<&str> = ["Month"].into_iter().chain(names).chain(["Peak hours"]).collect();
    let row = |statement: &Statement| {
        let values =
            Parameter::ALL.iter().map(|&parameter| statement.parameters.value(parameter).into());
        [
            row![statement.month.to_string()],
            values.collect(),
            row![Peak::ranges(&statement.peak.hours)],
        ]
        .concat()
    };
    Table::new("Parameters by month", &columns).with(months.iter().map(row)).without_empty_columns()
}

pub fn readings(statement: &Statement) -> Table {
    let rows = statement.readings.list().map(|(key, options, used)| {
        let (_, reading) = options[used];
        row![keys::label(key), reading]
    });
    Table::new("Readings", &["Question", "Reading used"]).with(rows)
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
pub fn remarks(hour: &ChargedHour, portfolio: Portfolio) -> String {
    let charge = hour.charge(portfolio);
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

pub fn hours<'a>(hours: impl Iterator<Item = &'a ChargedHour>, portfolio: Portfolio) -> Table {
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
        let (charge, prices) = (hour.charge(portfolio), hour.market.map(|market| market.prices));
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
