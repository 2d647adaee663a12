//! The cell that is being edited. It is held by its row's number or hour, since rows move as gaps
//! are filled.

use tieline_core::message::Place;
use tieline_core::read::{LineState, Sheet, SheetLine, Spot};
use tieline_core::time::Instant;

#[derive(Clone, Copy, PartialEq)]
pub enum RowId {
    Number(u32),
    MissingHour(Option<Instant>),
}

impl RowId {
    pub fn of(sheet: &Sheet, line: &SheetLine) -> Self {
        sheet.number(line).map_or(Self::MissingHour(line.start), Self::Number)
    }

    pub fn key(self) -> i64 {
        match self {
            Self::Number(number) => -i64::from(number),
            Self::MissingHour(start) => start.map_or(0, |start| start.0),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Cursor {
    pub row: RowId,
    pub column: usize,
}

/// The column that a line's mark is in. One that concerns the whole line is shown at the input's
/// values.
pub fn marked_column(sheet: &Sheet, line: &SheetLine) -> usize {
    match line.mark {
        LineState::Gap(Some(column)) | LineState::Bad(Some(column)) => column.into(),
        _ => sheet.columns.iter().position(|own| own.is_used).unwrap_or(0),
    }
}

impl Cursor {
    /// In this column, or in the only one that a missing hour has.
    pub fn at(sheet: &Sheet, line: usize, column: usize) -> Option<Self> {
        let line = sheet.lines.get(line)?;
        let column =
            if sheet.spot(line, column).is_some() { column } else { marked_column(sheet, line) };
        (column < sheet.columns.len()).then(|| Self { row: RowId::of(sheet, line), column })
    }

    pub fn line(self, sheet: &Sheet) -> Option<usize> {
        sheet.lines.iter().position(|line| RowId::of(sheet, line) == self.row)
    }

    pub fn spot(self, sheet: &Sheet) -> Option<Spot> {
        sheet.spot(&sheet.lines[self.line(sheet)?], self.column)
    }

    /// The first gap or bad cell after this line, going round at the end.
    pub fn at_next_mark(sheet: &Sheet, after: Option<usize>) -> Option<Self> {
        let first = after.map_or(0, |line| line + 1);
        let mut lines = (first..sheet.lines.len()).chain(0..first);
        let line = lines.find(|&line| sheet.lines[line].mark != LineState::Fine)?;
        Self::at(sheet, line, marked_column(sheet, &sheet.lines[line]))
    }

    /// A problem's cell, or the first gap if it names none.
    pub fn at_place(sheet: &Sheet, place: &Place) -> Option<Self> {
        let named = sheet
            .lines
            .iter()
            .position(|line| place.row.is_some() && sheet.number(line) == place.row);
        let Some(line) = named else { return Self::at_next_mark(sheet, None) };
        let column = place.column.map(|column| column as usize - 1);
        Self::at(sheet, line, column.unwrap_or_else(|| marked_column(sheet, &sheet.lines[line])))
    }
}
