//! Excel workbooks, through calamine.

use std::io::Cursor;

use calamine::{
    Data, Dimensions, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions,
    Xlsx,
};

use super::failure::{Failure, damaged};
use super::sheet::{Merge, SheetBuilder, float_text, visible_only};
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::limits::MAX_UNPACKED_BYTES;
use crate::read::text::amount::UNCALCULATED;
use crate::time::{DAY, Date, HOUR, Instant};

/// calamine holds an xls sheet as one dense range of 32-byte cells, so that format gets less room.
const MAX_XLS_CELLS: usize = 8_000_000;

/// calamine may panic on a damaged file. Where panics unwind, that becomes a refusal.
fn guarded(
    read: impl FnOnce() -> Result<Vec<Grid>, Failure> + std::panic::UnwindSafe,
) -> Result<Vec<Grid>, Failure> {
    let grids = std::panic::catch_unwind(read)
        .unwrap_or_else(|_| Err(damaged("workbook", "its records do not fit")))?;
    if grids.is_empty() { Err(Fault::Empty.into()) } else { Ok(grids) }
}

/// `settings` is the workbook's own part of the zip.
pub fn xlsx(bytes: &[u8], settings: &[u8]) -> Result<Vec<Grid>, Failure> {
    let asks_for_calculation = [r#"fullCalcOnLoad="1""#, r#"fullCalcOnLoad="true""#]
        .iter()
        .any(|flag| memchr::memmem::find(settings, flag.as_bytes()).is_some());
    guarded(|| {
        let (grids, formulas) = xlsx_sheets(bytes, false)?;
        // A program that cannot calculate stores 0 under every formula, and sets that flag.
        if asks_for_calculation && formulas == Formulas::AllZero {
            return Ok(xlsx_sheets(bytes, true)?.0);
        }
        Ok(grids)
    })
}

/// The results that are stored under a workbook's formulas.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Formulas {
    None,
    AllZero,
    Calculated,
}

fn xlsx_sheets(bytes: &[u8], distrusts_formulas: bool) -> Result<(Vec<Grid>, Formulas), Failure> {
    let broken = |error| damaged("workbook", error);
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    let (mut grids, mut hidden, mut formulas) = (Vec::<Grid>::new(), Vec::new(), Formulas::None);
    for meta in workbook.sheets_metadata().to_vec() {
        if meta.typ != SheetType::WorkSheet {
            continue;
        }
        if meta.visible != SheetVisible::Visible {
            hidden.push(meta.name);
            continue;
        }
        let mut sheet = SheetBuilder::new("xlsx workbook", Some(meta.name.clone()));
        merge(&mut sheet, workbook.merge_cells_by_sheet_name(&meta.name).map_err(broken)?);
        let mut cells = workbook.worksheet_cells_reader(&meta.name).map_err(broken)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(broken)? {
            let mut value: Data = cell.value.into();
            if cell.formula.is_some() {
                let is_zero = matches!(value, Data::Float(0.0) | Data::Int(0) | Data::Empty)
                    || matches!(&value, Data::DateTime(time) if time.as_f64() == 0.0);
                formulas =
                    formulas.max(if is_zero { Formulas::AllZero } else { Formulas::Calculated });
                if distrusts_formulas || value == Data::Empty {
                    value = Data::String(UNCALCULATED.to_owned());
                }
            }
            add(&mut sheet, cell.pos, &value)?;
        }
        grids.push(sheet.finish()?);
        if grids.iter().map(Grid::bytes).sum::<usize>() as u64 > MAX_UNPACKED_BYTES {
            return Err(Fault::UnpackedTooLarge.into());
        }
    }
    Ok((visible_only(grids, &hidden), formulas))
}

pub fn xls(bytes: &[u8]) -> Result<Vec<Grid>, Failure> {
    // A protected xlsx is wrapped in the same container as an xls.
    let wrapped: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    if memchr::memmem::find(bytes, &wrapped).is_some() {
        return Err(Fault::Protected.into());
    }
    guarded(|| {
        let mut options = XlsOptions::default();
        options.max_cells = MAX_XLS_CELLS;
        let broken = |error| match error {
            XlsError::Password => Fault::Protected.into(),
            XlsError::CellLimitExceeded { .. } => Fault::TooManyCells.into(),
            other => damaged("workbook", other),
        };
        let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(broken)?;
        let (mut grids, mut hidden) = (Vec::new(), Vec::new());
        for meta in workbook.sheets_metadata().to_vec() {
            if meta.visible != SheetVisible::Visible {
                hidden.push(meta.name);
                continue;
            }
            let range = workbook.worksheet_range(&meta.name).map_err(broken)?;
            let (top, left) = range.start().unwrap_or_default();
            let mut sheet = SheetBuilder::new("xls workbook", Some(meta.name.clone()));
            merge(&mut sheet, workbook.merge_cells_by_sheet_name(&meta.name).unwrap_or_default());
            for (row, column, value) in range.used_cells() {
                add(&mut sheet, (top + row as u32, left + column as u32), value)?;
            }
            grids.push(sheet.finish()?);
        }
        Ok(visible_only(grids, &hidden))
    })
}

fn merge(sheet: &mut SheetBuilder, areas: Vec<Dimensions>) {
    for Dimensions { start, end } in areas {
        let rows = end.0.saturating_sub(start.0) as usize + 1;
        let columns = end.1.saturating_sub(start.1) as usize + 1;
        sheet.merge(start.0 as usize, start.1 as usize, Merge { rows, columns });
    }
}

fn add(sheet: &mut SheetBuilder, (row, column): (u32, u32), value: &Data) -> Result<(), Fault> {
    let (row, column) = (row as usize, column as usize);
    match value {
        Data::Empty => Ok(()),
        Data::Float(number) => sheet.add(row, column, &float_text(*number)),
        Data::DateTime(time) => sheet.add(row, column, &time_text(time)),
        Data::String(text) => sheet.add_typed(row, column, text),
        other => sheet.add(row, column, &other.to_string()),
    }
}

/// A serial time, rounded to the second.
fn time_text(time: &ExcelDateTime) -> String {
    let serial = time.as_f64();
    if (0.0..1.05).contains(&serial) {
        let second = (serial * DAY as f64).round() as i64;
        return format!("{:02}:{:02}:{:02}", second / HOUR, second / 60 % 60, second % 60);
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let Some(date) = Date::new(year.into(), month.into(), day.into()) else {
        return float_text(serial);
    };
    let seconds = i64::from(hour) * HOUR
        + i64::from(minute) * 60
        + i64::from(second)
        + i64::from(milli >= 500);
    Instant(date.seconds() + seconds)
        .to_string()
        .trim_end_matches('Z')
        .trim_end_matches("T00:00:00")
        .replace('T', " ")
}
