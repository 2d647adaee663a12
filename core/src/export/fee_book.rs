//! The fee as a workbook that an auditor can follow: each hour's fee is a live formula over the
//! parameters' cells.

use super::fee_hours::{HOUR_COLUMNS, MonthSheet, References, cents};
use crate::fee::{Line, Parameter, Statement, tables};
use crate::invoice::Report;
use crate::message::Choice;
use crate::row;
use crate::table::{Cell, Table};
use crate::units::Eur;

/// A sheet's first table has its title in row 1 and its headings in row 2.
const FIRST_ROW: usize = 3;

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
        let sheet = MonthSheet::new(statement, &references);
        let first_line = FIRST_ROW + lines.rows.len();
        for (&portfolio, line) in &statement.portfolios {
            let first = FIRST_ROW + hours.rows.len();
            for position in 0..statement.hourly.len() {
                hours.push(sheet.row(position, portfolio, FIRST_ROW + hours.rows.len()));
            }
            let range = |column: char| {
                format!("Hours!{column}{first}:{column}{}", first + statement.hours - 1)
            };
            let (sum, own) = (
                |column: char| cents(&format!("SUM({})", range(column))),
                FIRST_ROW + lines.rows.len(),
            );
            let itc = cents(&format!("C{own}*{}", sheet.itc()));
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
        .chain([report.inferred_table()])
        .chain((!report.invoices.is_empty()).then(|| crate::invoice::by_month(report)))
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
    // These get a cell even if they are not known, since a changed k_cap would need them.
    for parameter in [Parameter::K].into_iter().chain(Parameter::CAPACITY_FACTORS) {
        if !references.contains_key(&parameter) && !references.contains_key(&Parameter::Capacity) {
            references.insert(parameter, format!("Parameters!$C${}", FIRST_ROW + table.rows.len()));
            let source = "Not known. Until it is filled in, a k_cap above 0 gives #N/A.";
            table.push(row![statement.month.to_string(), parameter.label(), Cell::Empty, source]);
        }
    }
    table.rows.extend(others.map(|row| [row![statement.month.to_string()], row].concat()));
    references
}
