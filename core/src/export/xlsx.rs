//! Writes a [`Book`] as xlsx. Text goes in as strings, so it can never become a formula.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError};

use super::Book;
use crate::message::{Place, Problem, Problems};
use crate::table::{Cell, Table};

/// The longest text that a cell holds.
const MAX_TEXT: usize = 32_000;

messages! {
    enum Fault {
        NotWritten { detail: String } =>
            "The workbook could not be written: {detail}",
            "Export a shorter period, or CSV.";
    }
}

impl Book {
    pub fn to_xlsx(&self) -> Result<Vec<u8>, Problems> {
        let write = || {
            let mut workbook = Workbook::new();
            for (name, tables) in &self.sheets {
                write_sheet(workbook.add_worksheet().set_name(name)?, tables)?;
            }
            workbook.save_to_buffer()
        };
        write().map_err(|error| {
            Problem::new(Place::default(), Fault::NotWritten { detail: error.to_string() }).into()
        })
    }
}

fn write_sheet(sheet: &mut Worksheet, tables: &[Table]) -> Result<(), XlsxError> {
    let (mut row, mut widths) = (0, Vec::<usize>::new());
    for table in tables {
        sheet.write_string_with_format(
            row,
            0,
            &table.title,
            &Format::new().set_bold().set_font_size(13),
        )?;
        widths.resize(widths.len().max(table.columns.len()), 10);
        for (column, name) in table.columns.iter().enumerate() {
            let align =
                if table.is_numeric(column) { FormatAlign::Right } else { FormatAlign::Left };
            sheet.write_string_with_format(
                row + 1,
                column as u16,
                name,
                &Format::new().set_bold().set_align(align).set_border_bottom(FormatBorder::Thin),
            )?;
            let cells = table
                .rows
                .iter()
                .take(1000)
                .filter_map(|cells| cells.get(column))
                .map(|cell| cell.to_string().chars().count());
            widths[column] = cells.chain([name.chars().count(), widths[column]]).max().unwrap_or(0);
        }
        row += 2;
        for (index, cells) in table.rows.iter().enumerate() {
            let format = if table.totals.contains(&index) {
                Format::new().set_bold()
            } else {
                Format::new()
            };
            (0..)
                .zip(cells)
                .try_for_each(|(column, cell)| write_cell(sheet, (row, column), cell, &format))?;
            row += 1;
        }
        row += 1;
    }
    (0..).zip(widths).try_for_each(|(column, width)| {
        sheet.set_column_width(column, (width.min(100) + 2) as f64).map(drop)
    })?;
    if tables.len() == 1 {
        sheet.set_freeze_panes(2, 0)?;
    }
    Ok(())
}

fn write_cell(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    cell: &Cell,
    format: &Format,
) -> Result<(), XlsxError> {
    let numeric = |value: &Decimal| {
        format.clone().set_num_format(
            format!("#,##0.{}", "0".repeat(value.scale().min(6) as usize)).trim_end_matches('.'),
        )
    };
    match cell {
        Cell::Empty => return Ok(()),
        Cell::Text(text) => sheet.write_string_with_format(
            row,
            column,
            text.chars().take(MAX_TEXT).collect::<String>(),
            format,
        ),
        // The format stores floats. Nothing in Tieline reads them back.
        Cell::Number(value) | Cell::Change(value) => sheet.write_number_with_format(
            row,
            column,
            value.to_f64().unwrap_or_default(),
            &numeric(value),
        ),
        Cell::Formula(text, value) => sheet.write_formula_with_format(
            row,
            column,
            Formula::new(text).set_result(value.to_string()),
            &numeric(value),
        ),
    }
    .map(drop)
}
