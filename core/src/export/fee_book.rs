//! The fee as a workbook that an auditor can follow: each hour's fee is a live formula over the parameters' cells.

use std::collections::BTreeMap;

use crate::fee::{
    CapReading, Hour, Line, Parameter, Portfolio, Report, RoundingReading, Statement, tables,
};
use crate::message::Choice;
use crate::row;
use crate::table::{Cell, Table};
use crate::time::Zone;
use crate::units::{Eur, round};

/// A sheet's first table has its title in row 1 and its headings in row 2.
const FIRST_ROW: usize = 3;

const HOUR_COLUMNS: [&str; 18] = [
    "Hour, Finnish time",
    "Start, UTC",
    "Portfolio",
    "Peak hour",
    "Flow, MWh",
    "FI, EUR/MWh",
    "RU, RUB/MWh",
    "RUB per EUR",
    "Daily peak, MW",
    "Coefficient",
    "Capacity term",
    "Bracket",
    "Formula amount",
    "After the cap",
    "Fee",
    "Cap effect",
    "ITC top-up",
    "Remarks",
];

/// Where one month's parameters stand.
type References = BTreeMap<Parameter, String>;

/// A spreadsheet adds in floats; the inner rounding removes their residue before the rounding to cents.
fn cents(expression: &str) -> String {
    format!("ROUND(ROUND({expression},7),2)")
}

fn formula(text: String, amount: Eur) -> Cell {
    Cell::Formula(text, round(amount.0, 4))
}

pub fn sheets(report: &Report) -> Vec<(String, Vec<Table>)> {
    let columns = [
        "Month",
        "Portfolio",
        tables::ENERGY,
        tables::FORMULA,
        tables::CAP,
        tables::TOP_UP,
        tables::ROUNDING,
        tables::NET,
        tables::ITC_INCLUDED,
        tables::VAT,
        tables::GROSS,
    ];
    let provisional = if report.notes.is_provisional() { ", provisional" } else { "" };
    let mut lines = Table::new(&format!("{}, EUR{provisional}", report.title()), &columns);
    let mut hours = Table::new("Every hour, EUR", &HOUR_COLUMNS);
    let mut parameters = Table::new("Parameters", &["Month", "Parameter", "Value", "Source"]);
    for statement in &report.months {
        let references = add_parameters(&mut parameters, statement);
        let first_line = FIRST_ROW + lines.rows.len();
        for (&portfolio, line) in &statement.portfolios {
            let first = FIRST_ROW + hours.rows.len();
            for hour in statement.hourly.iter() {
                hours.push(hour_row(
                    statement,
                    hour,
                    portfolio,
                    &references,
                    FIRST_ROW + hours.rows.len(),
                ));
            }
            let range = |column: char| {
                format!("Hours!{column}{first}:{column}{}", first + statement.hours - 1)
            };
            let (sum, own) = (
                |column: char| cents(&format!("SUM({})", range(column))),
                FIRST_ROW + lines.rows.len(),
            );
            let itc = cents(&format!("C{own}*{}", itc(statement, &references)));
            let formulas = [
                format!("SUMPRODUCT(ABS({}))", range('E')),
                sum('M'),
                sum('P'),
                sum('Q'),
                cents(&format!("H{own}-D{own}-E{own}-F{own}")),
                sum('O'),
                itc,
            ];
            lines.push(
                [row![statement.month.to_string(), portfolio.label()], line_cells(line, formulas)]
                    .concat(),
            );
        }
        let own = FIRST_ROW + lines.rows.len();
        let totals = ['C', 'D', 'E', 'F', 'G', 'H', 'I']
            .map(|column| format!("SUM({column}{first_line}:{column}{})", own - 1));
        let vat = Cell::Formula(
            cents(&format!("H{own}*{}/100", references[&Parameter::Vat])),
            statement.amounts.vat.shown(),
        );
        let gross = Cell::Formula(format!("H{own}+J{own}"), statement.amounts.gross.shown());
        lines.push_total(
            [
                row![statement.month.to_string(), "Total"],
                line_cells(&statement.total, totals),
                vec![vat, gross],
            ]
            .concat(),
        );
    }
    add_grand_total(&mut lines, report);
    let findings: Vec<Table> = report
        .retrospective
        .iter()
        .map(tables::settlement)
        .chain(report.invoice.iter().flat_map(|check| check.tables()))
        .collect();
    let sheets = [
        ("Statement", vec![lines]),
        ("Hours", vec![hours]),
        ("Parameters", vec![parameters]),
        ("Readings", vec![tables::readings(report.focus()), tables::worth(&report.worth)]),
        ("Invoice", findings),
    ];
    let filled = |tables: Vec<Table>| {
        tables.into_iter().filter(|table| !table.rows.is_empty()).collect::<Vec<_>>()
    };
    sheets
        .into_iter()
        .map(|(name, tables)| (name.to_owned(), filled(tables)))
        .filter(|sheet| !sheet.1.is_empty())
        .collect()
}

fn line_cells(line: &Line, formulas: [String; 7]) -> Vec<Cell> {
    let amounts = [
        line.formula,
        line.cap_effect,
        line.itc_top_up,
        line.rounding,
        line.fee,
        line.itc_included,
    ]
    .map(Eur::shown);
    formulas
        .into_iter()
        .zip([line.energy_mwh.shown()].into_iter().chain(amounts))
        .map(|(text, value)| Cell::Formula(text, value))
        .collect()
}

fn add_grand_total(lines: &mut Table, report: &Report) {
    for charge in &report.charges {
        lines.push(
            [row![Cell::Empty, charge.label.as_str()], vec![Cell::Empty; 8], row![charge.amount]]
                .concat(),
        );
    }
    if report.months.len() > 1 || !report.charges.is_empty() {
        let last = FIRST_ROW + lines.rows.len() - 1;
        let sum = |column: char, amount: Eur| {
            Cell::Formula(format!("SUM({column}{FIRST_ROW}:{column}{last})"), amount.shown())
        };
        let net = Cell::Formula(
            format!("SUMIFS(H{FIRST_ROW}:H{last},B{FIRST_ROW}:B{last},\"Total\")"),
            report.amounts.net.shown(),
        );
        lines.push_total(
            [
                row!["All"],
                vec![Cell::Empty; 6],
                vec![
                    net,
                    Cell::Empty,
                    sum('J', report.amounts.vat),
                    sum('K', report.amounts.gross),
                ],
            ]
            .concat(),
        );
    }
}

fn add_parameters(table: &mut Table, statement: &Statement) -> References {
    let mut references = References::new();
    for (parameter, sourced) in statement.parameters.in_force() {
        references.insert(parameter, format!("Parameters!$C${}", FIRST_ROW + table.rows.len()));
        table.push(row![
            statement.month.to_string(),
            parameter.label(),
            sourced.value,
            sourced.citation()
        ]);
    }
    let others = tables::parameters(statement).rows.into_iter().skip(references.len());
    table.rows.extend(others.map(|row| [row![statement.month.to_string()], row].concat()));
    references
}

fn itc<'a>(statement: &Statement, references: &'a References) -> &'a str {
    references
        .get(&Parameter::Itc)
        .filter(|_| !statement.job.departs(crate::fee::Cause::NoFloor))
        .map_or("0", String::as_str)
}

fn hour_row(
    statement: &Statement,
    hour: &Hour,
    portfolio: Portfolio,
    references: &References,
    r: usize,
) -> Vec<Cell> {
    let (charge, limits) = (&hour.charges[portfolio.index()], statement.job.limits());
    let start = row![
        Zone::Helsinki.label(hour.start),
        hour.start.to_string(),
        portfolio.label(),
        usize::from(hour.peak),
        charge.flow.0
    ];
    let Some(market) = hour.market else {
        return [start, vec![Cell::Empty; 9], row![Eur::ZERO]].concat();
    };
    let prices = market.prices;
    let at = |parameter: Parameter| references.get(&parameter).map_or("0", String::as_str);
    let by_peak = |export: bool| {
        let [peak, off_peak] =
            [true, false].map(|peak| at(statement.parameters.coefficient(peak, export)));
        format!("IF(D{r}=1,{peak},{off_peak})")
    };
    let coefficient = if by_peak(true) == by_peak(false) {
        by_peak(false)
    } else {
        format!("IF(E{r}<0,{},{})", by_peak(true), by_peak(false))
    };
    let [k, p_cap, md_cap, h_cap] =
        [Parameter::K, Parameter::PCap, Parameter::MdCap, Parameter::HCap].map(at);
    let capacity = charge.daily_peak.map(|_| {
        formula(format!("{k}*I{r}*{p_cap}*{md_cap}/{h_cap}/H{r}"), charge.capacity / prices.quote)
    });
    let charged = if limits.absolute { format!("ABS(L{r})") } else { format!("MAX(L{r},0)") };
    let ceiling = format!("{}*ABS(E{r})", at(Parameter::Cap));
    let capped = match (limits.cap, limits.cap_reading) {
        (None, _) => format!("M{r}"),
        (Some(_), CapReading::Fee) => format!("MIN(M{r},{ceiling})"),
        (Some(_), CapReading::Bracket) => {
            format!("IF(ROUND({charged}-{ceiling},7)>0,{ceiling},M{r})")
        }
    };
    let floored = format!("MAX(N{r},{}*ABS(E{r}))", itc(statement, references));
    let fee = if statement.readings.rounding == RoundingReading::Hourly {
        formula(cents(&floored), charge.fee.cents())
    } else {
        formula(floored.clone(), charge.fee)
    };
    let coefficient_used = statement
        .parameters
        .value(statement.parameters.coefficient(hour.peak, charge.flow.0.is_sign_negative()));
    let working = row![
        prices.fi_price.0,
        prices.ru_price.0,
        prices.quote.0,
        charge.daily_peak.map(|peak| peak.0),
        Cell::Formula(coefficient, round(coefficient_used.unwrap_or_default(), 4)),
        capacity,
        formula(format!("E{r}*(F{r}-G{r}/H{r})-K{r}"), charge.bracket / prices.quote),
        formula(format!("J{r}*{charged}"), charge.formula),
        formula(capped, charge.capped),
        fee,
        formula(format!("N{r}-M{r}"), charge.cap_effect()),
        formula(format!("{floored}-N{r}"), charge.itc_top_up()),
        format!("{} quote of {}", tables::remarks(hour, portfolio) + ";", market.quote_date)
            .trim_start_matches("; "),
    ];
    [start, working].concat()
}
