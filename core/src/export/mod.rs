//! Take-aways: a report as CSV or as a workbook, stamped with the version and a SHA-256 of each
//! input.

mod fee_book;
mod fee_hours;
mod template;
mod xlsx;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::case::{Case, Report};
use crate::notation::Notation;
use crate::table::{Cell, Table};
use crate::{VERSION, row};

/// A workbook as data: named sheets, each a stack of tables.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Book {
    pub sheets: Vec<(String, Vec<Table>)>,
}

pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// What made the report, and from which files.
pub fn stamp(case: &Case) -> Table {
    let mut table =
        Table::new(&format!("Made with Tieline {VERSION}"), &["Input file", "Used for", "SHA-256"]);
    for name in case.file_names() {
        let roles: Vec<&str> = case
            .inputs
            .iter()
            .filter(|(_, source)| source.files.iter().any(|file| file == name))
            .map(|(role, _)| case.kind.role(role).map_or(role.as_str(), |role| role.label))
            .collect();
        table.push(row![name, roles.join(", "), case.files.get(name).map(|bytes| sha256(bytes))]);
    }
    table
}

/// The title, with the case's note, the verdict, and all that qualifies the result.
fn remarks(case: &Case, report: &Report) -> Table {
    let notes = report.notes();
    let note =
        Some(case.get("note")).filter(|note| !note.is_empty()).map(|note| row!["Note", note]);
    Table::new(&report.title(), &["Remark", "Text"])
        .with([row![
            "Status",
            if notes.is_provisional() { "Provisional" } else { "Not provisional" }
        ]])
        .with(note)
        .with(report.verdict().into_iter().map(|sentence| row!["Invoice", sentence]))
        .with(notes.doubts.iter().map(|doubt| row!["Provisional because", doubt.to_string()]))
        .with(notes.notices.iter().map(|notice| row!["Notice", notice.to_string()]))
}

fn about(case: &Case, report: &Report) -> Vec<Table> {
    vec![remarks(case, report), stamp(case), report.notes().how_read()]
}

/// Every table, one under the other. The byte-order mark makes spreadsheets read it as UTF-8.
/// Under [`Notation::Comma`] it has decimal commas and semicolons.
pub fn csv(case: &Case, report: &Report) -> String {
    let mut text = String::from('\u{feff}');
    for table in [about(case, report), report.summary(), report.details()].concat() {
        let heading = table.columns.iter().map(|name| name.as_str().into()).collect();
        for row in [row![table.title], heading].iter().chain(&table.rows).chain([&Vec::new()]) {
            text.push_str(
                &row.iter()
                    .map(csv_field)
                    .collect::<Vec<_>>()
                    .join(Notation::current().separator()),
            );
            text.push_str("\r\n");
        }
    }
    text
}

/// Text is always quoted, and gets an apostrophe if a spreadsheet would take it for a formula.
fn csv_field(cell: &Cell) -> String {
    let Cell::Text(text) = cell else {
        return cell.number().map(|number| Notation::current().plain(number)).unwrap_or_default();
    };
    let guard =
        if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
            "'"
        } else {
            ""
        };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

impl Book {
    pub fn new(case: &Case, report: &Report) -> Self {
        let mut sheets = match report {
            Report::Fee(fee) => fee_book::sheets(fee),
            _ => vec![
                ("Summary".to_owned(), report.summary()),
                ("Details".to_owned(), report.details()),
            ],
        };
        sheets.push(("About".to_owned(), about(case, report)));
        Self { sheets }
    }
}
