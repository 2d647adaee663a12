//! The cells of an xls workbook, from Excel 5 on.

use super::container::Container;
use super::number_formats::NumberFormats;
use super::records::{Records, Strings};
use super::sheets::{Sheets, broken};
use crate::order::Ordered;
use crate::read::fault::Fault;
use crate::read::format::code_page::CodePage;
use crate::read::format::failure::Failure;
use crate::read::format::float;
use crate::read::format::sheet::{Merge, SheetBuilder};
use crate::read::grid::Grid;

/// The kinds of record that matter here.
mod kind {
    pub const BEGIN: u16 = 0x0809;
    pub const END: u16 = 0x000a;
    pub const PASSWORD: u16 = 0x002f;
    pub const CODE_PAGE: u16 = 0x0042;
    pub const DATE_SYSTEM: u16 = 0x0022;
    pub const FORMAT: u16 = 0x041e;
    pub const STYLE: u16 = 0x00e0;
    pub const SHEET: u16 = 0x0085;
    pub const SHARED_STRINGS: u16 = 0x00fc;
    pub const MERGES: u16 = 0x00e5;
    pub const NUMBER: u16 = 0x0203;
    pub const SHORT_NUMBER: u16 = 0x027e;
    pub const SHORT_NUMBERS: u16 = 0x00bd;
    pub const TEXT: u16 = 0x0204;
    pub const RICH_TEXT: u16 = 0x00d6;
    pub const SHARED_TEXT: u16 = 0x00fd;
    pub const TRUTH_OR_ERROR: u16 = 0x0205;
    pub const FORMULA: u16 = 0x0006;
    pub const FORMULA_TEXT: u16 = 0x0207;
}

const EXCEL_5: u16 = 0x0500;

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Failure> {
    let misfit = || broken("its records do not fit");
    let stream = workbook_stream(bytes)?;
    let globals = Globals::read(&stream).ok_or_else(misfit)?;
    if globals.has_password {
        return Err(Fault::Protected.into());
    }
    let (mut sheets, mut unread) = (Sheets::default(), stream.len());
    for listed in &globals.sheets {
        if listed.is_hidden {
            sheets.hidden.push(listed.name.clone());
            continue;
        }
        globals.check_letters(&listed.name)?;
        let own = stream.get(listed.start..).ok_or_else(misfit)?;
        let mut reader = RecordReader {
            globals: &globals,
            records: Records::new(own),
            sheet: SheetBuilder::new("xls workbook", Some(listed.name.clone())),
            cells: Vec::new(),
        };
        reader.read().ok_or_else(misfit)?;
        // Sheets that overlap would have the same bytes read without end.
        unread = unread.checked_sub(own.len() - reader.records.left_after()).ok_or_else(misfit)?;
        sheets.add(reader.finish()?)?;
    }
    sheets.finish(&globals.formats)
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Failure> {
    let unreadable = || broken("its container cannot be read");
    let container = Container::open(bytes).ok_or_else(unreadable)?;
    // A protected xlsx is wrapped in the same container.
    if container.find("EncryptedPackage").is_some() {
        return Err(Fault::Protected.into());
    }
    let entry = container.find("Workbook").or_else(|| container.find("Book"));
    let entry = entry.ok_or(Fault::NotATable { what: "an Office document of another kind" })?;
    container.stream(entry).ok_or_else(unreadable)
}

/// What the sheets share. It stands before them.
struct Globals {
    has_password: bool,
    strings: Strings,
    shared_strings: Vec<String>,
    formats: NumberFormats,
    sheets: Vec<SheetStream>,
}

struct SheetStream {
    name: String,
    start: usize,
    is_hidden: bool,
}

impl Globals {
    fn read(stream: &[u8]) -> Option<Self> {
        let mut records = Records::new(stream);
        records.next().filter(|&first| first == kind::BEGIN)?;
        let is_old = records.u16()? == EXCEL_5;
        let mut globals = Self {
            has_password: false,
            strings: if is_old { Strings::Bytes(CodePage::Western) } else { Strings::Unicode },
            shared_strings: Vec::new(),
            formats: NumberFormats::default(),
            sheets: Vec::new(),
        };
        let mut format_ids = Vec::new();
        loop {
            match records.next()? {
                kind::END => break,
                kind::PASSWORD => return Some(Self { has_password: true, ..globals }),
                kind::CODE_PAGE if is_old => {
                    globals.strings = Strings::Bytes(CodePage::numbered(records.u16()?));
                }
                kind::DATE_SYSTEM => globals.formats.counts_from_1904 = records.u16()? == 1,
                kind::FORMAT => {
                    let id = records.u16()?;
                    let code = if is_old {
                        records.short_string(globals.strings)
                    } else {
                        records.string(globals.strings)
                    };
                    globals.formats.define(id.into(), code.unwrap_or_default());
                }
                kind::STYLE => {
                    let (_font, format) = (records.u16()?, records.u16()?);
                    format_ids.push(format.into());
                }
                kind::SHEET => {
                    let (start, [state, sort]) = (records.u32()? as usize, records.bytes()?);
                    let name = records.short_string(globals.strings)?;
                    // The other sorts are charts and macros.
                    if sort == 0 {
                        globals.sheets.push(SheetStream { name, start, is_hidden: state & 3 != 0 });
                    }
                }
                kind::SHARED_STRINGS => {
                    let (_uses, _count) = (records.u32()?, records.u32()?);
                    while records.has_more() {
                        // A string that cannot be read matters only if a cell names it.
                        let Some(string) = records.string(Strings::Unicode) else { break };
                        globals.shared_strings.push(string);
                    }
                }
                _ => {}
            }
        }
        globals.formats.set_styles(&format_ids);
        Some(globals)
    }

    /// A heading that is garbled may be the one that gives a direction or a unit.
    fn check_letters(&self, text: &str) -> Result<(), Fault> {
        match self.strings {
            Strings::Bytes(CodePage::Other(number)) if !text.is_ascii() => {
                Err(Fault::UnknownCodePage { number })
            }
            _ => Ok(()),
        }
    }
}

struct StoredCell {
    row: u16,
    column: u16,
    value: StoredValue,
}

enum StoredValue {
    Number { number: f64, style: u16 },
    Text(String),
    Shared(u32),
}

struct RecordReader<'a> {
    globals: &'a Globals,
    records: Records<'a>,
    sheet: SheetBuilder,
    /// In the file's order, which need not be the rows'.
    cells: Vec<StoredCell>,
}

impl RecordReader<'_> {
    fn read(&mut self) -> Option<()> {
        self.records.next().filter(|&first| first == kind::BEGIN)?;
        // A chart in the sheet has a beginning, an end and numbers of its own.
        let mut charts = 0;
        loop {
            match self.records.next()? {
                kind::BEGIN => charts += 1,
                kind::END if charts == 0 => return Some(()),
                kind::END => charts -= 1,
                _ if charts > 0 => {}
                kind::MERGES => self.merges()?,
                kind::SHORT_NUMBERS => self.short_numbers()?,
                kind::FORMULA_TEXT => {
                    self.cells.last_mut()?.value =
                        StoredValue::Text(self.records.string(self.globals.strings)?);
                }
                kind @ (kind::NUMBER
                | kind::SHORT_NUMBER
                | kind::TEXT
                | kind::RICH_TEXT
                | kind::SHARED_TEXT
                | kind::TRUTH_OR_ERROR
                | kind::FORMULA) => self.cell(kind)?,
                _ => {}
            }
        }
    }

    fn cell(&mut self, kind: u16) -> Option<()> {
        let records = &mut self.records;
        let (row, column, style) = (records.u16()?, records.u16()?, records.u16()?);
        let value = match kind {
            kind::NUMBER => {
                StoredValue::Number { number: f64::from_le_bytes(records.bytes()?), style }
            }
            kind::SHORT_NUMBER => StoredValue::Number { number: records.short_number()?, style },
            kind::SHARED_TEXT => StoredValue::Shared(records.u32()?),
            kind::TRUTH_OR_ERROR => match records.bytes()? {
                [truth, 0] => truth_value(truth),
                [code, _] => error_value(code),
            },
            kind::FORMULA => match records.bytes::<8>()? {
                [1, _, truth, .., 0xff, 0xff] => truth_value(truth),
                [2, _, code, .., 0xff, 0xff] => error_value(code),
                // Unless it is empty, the text follows in a record of its own.
                [.., 0xff, 0xff] => StoredValue::Text(String::new()),
                bytes => StoredValue::Number { number: f64::from_le_bytes(bytes), style },
            },
            _ => StoredValue::Text(records.string(self.globals.strings)?),
        };
        self.cells.push(StoredCell { row, column, value });
        Some(())
    }

    /// Neighbours in one row, of six bytes each. The number of the last column follows them.
    fn short_numbers(&mut self) -> Option<()> {
        let (row, first) = (self.records.u16()?, self.records.u16()?);
        let count = self.records.left() / 6;
        for column in (first..=u16::MAX).take(count) {
            let (style, number) = (self.records.u16()?, self.records.short_number()?);
            self.cells.push(StoredCell {
                row,
                column,
                value: StoredValue::Number { number, style },
            });
        }
        let last = self.records.u16()?;
        (usize::from(first) + count == usize::from(last) + 1).then_some(())
    }

    fn merges(&mut self) -> Option<()> {
        for _ in 0..self.records.u16()? {
            let mut next = || self.records.u16().map(usize::from);
            let (top, bottom, left, right) = (next()?, next()?, next()?, next()?);
            let (rows, columns) = (bottom.saturating_sub(top) + 1, right.saturating_sub(left) + 1);
            self.sheet.merge(top, left, Merge { rows, columns });
        }
        Some(())
    }

    fn finish(self) -> Result<SheetBuilder, Failure> {
        let Self { globals, mut sheet, mut cells, .. } = self;
        cells.order_by(|cell| cell.row);
        for cell in cells {
            let (row, column) = (cell.row.into(), cell.column.into());
            match cell.value {
                StoredValue::Number { number, style } => {
                    let number = float::from_binary(number).unwrap_or_else(|| "#NUM!".to_owned());
                    sheet.add(row, column, &globals.formats.shown(number, style.into()))?;
                }
                StoredValue::Text(text) => {
                    globals.check_letters(&text)?;
                    sheet.add_typed(row, column, &text)?;
                }
                StoredValue::Shared(position) => {
                    let text = globals.shared_strings.get(position as usize);
                    let text = text.ok_or_else(|| broken("a cell's text is missing"))?;
                    sheet.add_typed(row, column, text)?;
                }
            }
        }
        Ok(sheet)
    }
}

fn truth_value(truth: u8) -> StoredValue {
    StoredValue::Text((truth != 0).to_string())
}

fn error_value(code: u8) -> StoredValue {
    let name = match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0f => "#VALUE!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };
    StoredValue::Text(name.to_owned())
}
