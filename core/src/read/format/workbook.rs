//! Excel workbooks, through calamine.

use std::io::Cursor;

use calamine::{Data, ExcelDateTime, Reader, Xls, XlsError, XlsOptions, Xlsx};

use super::{Failure, damaged};
use crate::read::fault::Fault;
use crate::read::grid::MAX_CELLS;
use crate::read::{Grid, MAX_ROWS, MAX_UNPACKED_BYTES};
use crate::time::{DAY, Date, HOUR, Instant};

/// calamine holds an xls sheet as one dense range of 32-byte cells, so that format gets less room.
const MAX_XLS_CELLS: usize = 8_000_000;

pub fn check_extent(rows: usize, columns: usize) -> Result<(), Fault> {
    if rows > MAX_ROWS {
        Err(Fault::TooManyRows)
    } else if rows.saturating_mul(columns) > MAX_CELLS {
        Err(Fault::TooManyCells)
    } else {
        Ok(())
    }
}

/// calamine may panic on a damaged file. Where panics unwind, that becomes a refusal.
fn guarded(
    read: impl FnOnce() -> Result<Vec<Grid>, Failure> + std::panic::UnwindSafe,
) -> Result<Vec<Grid>, Failure> {
    let mut grids = std::panic::catch_unwind(read)
        .unwrap_or_else(|_| Err(damaged("workbook", "its records do not fit")))?;
    grids.retain(|grid| grid.len() > 0);
    if grids.is_empty() { Err(Fault::Empty.into()) } else { Ok(grids) }
}

pub fn xlsx(bytes: &[u8]) -> Result<Vec<Grid>, Failure> {
    guarded(|| {
        let broken = |error| damaged("workbook", error);
        let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
        let mut grids: Vec<Grid> = Vec::new();
        for meta in workbook
            .sheets_metadata()
            .to_vec()
            .into_iter()
            .filter(|meta| meta.typ == calamine::SheetType::WorkSheet)
        {
            let mut sheet = SheetBuilder::new("xlsx workbook", &meta.name);
            let mut cells = workbook.worksheet_cells_reader(&meta.name).map_err(broken)?;
            while let Some(cell) = cells.next_cell().map_err(broken)? {
                sheet.add(cell.get_position(), &cell.get_value().clone().into())?;
            }
            grids.push(sheet.finish()?);
            if grids.iter().map(Grid::bytes).sum::<usize>() as u64 > MAX_UNPACKED_BYTES {
                return Err(Fault::UnpackedTooLarge.into());
            }
        }
        Ok(grids)
    })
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
        let names = workbook.sheet_names();
        let read = |name: String| {
            let range = workbook.worksheet_range(&name).map_err(broken)?;
            let (top, left) = range.start().unwrap_or_default();
            let mut sheet = SheetBuilder::new("xls workbook", &name);
            range.used_cells().try_for_each(|(row, column, value)| {
                sheet.add((top + row as u32, left + column as u32), value)
            })?;
            Ok(sheet.finish()?)
        };
        names.into_iter().map(read).collect()
    })
}

struct SheetBuilder {
    grid: Grid,
    row: u32,
    widest: usize,
}

impl SheetBuilder {
    fn new(format: &str, name: &str) -> Self {
        let mut grid = Grid::new(format);
        (grid.name, grid.decimal_point) = (Some(name.to_owned()), true);
        Self { grid, row: 0, widest: 0 }
    }

    /// Cells arrive row by row.
    fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), Fault> {
        let text = match value {
            Data::Empty => return Ok(()),
            Data::Float(number) => float_text(*number),
            Data::DateTime(time) => time_text(time),
            other => other.to_string(),
        };
        self.widest = self.widest.max(column as usize + 1);
        check_extent(row as usize, self.widest)?;
        if row != self.row {
            self.grid.end_row(self.row + 1)?;
            self.row = row;
        }
        self.grid.put(column as usize, &text)
    }

    fn finish(mut self) -> Result<Grid, Fault> {
        self.grid.end_row(self.row + 1).map(|()| self.grid)
    }
}

/// The 15 digits that a spreadsheet shows, without the binary residue behind them.
pub fn float_text(number: f64) -> String {
    let short: f64 = format!("{number:.14e}").parse().unwrap_or(number);
    if short == 0.0 || (1e-9..1e15).contains(&short.abs()) {
        short.to_string()
    } else {
        format!("{short:e}")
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
