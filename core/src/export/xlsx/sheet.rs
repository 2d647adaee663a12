//! One sheet: its tables, one under the other.

use super::styles::Style;
use crate::message::column_letters;
use crate::table::{Cell, Table};

const MOST_ROWS: usize = 1_048_576;
const MOST_COLUMNS: usize = 16_384;
/// The longest text that a cell holds, in UTF-16 units.
const LONGEST_TEXT: usize = 32_000;
/// A column is as wide as the longest of this many cells, within these numbers of characters.
const MEASURED_ROWS: usize = 1000;
const NARROWEST: usize = 10;
const WIDEST: usize = 100;

/// Keeps the title and the headings in view.
const FROZEN_HEADINGS: &str = concat!(
    r#"<sheetViews><sheetView workbookViewId="0">"#,
    r#"<pane ySplit="2" topLeftCell="A3" activePane="bottomLeft" state="frozen"/>"#,
    "</sheetView></sheetViews>",
);

/// None if the tables do not fit on a sheet.
pub fn content(tables: &[Table]) -> Option<String> {
    let mut rows = SheetData::default();
    for table in tables {
        rows.add(&[table.title.as_str().into()], &|_, _| Style::Title)?;
        let headings: Vec<Cell> = table.columns.iter().map(|name| name.as_str().into()).collect();
        rows.add(&headings, &|column, _| Style::Heading { is_numeric: table.is_numeric(column) })?;
        for (position, cells) in table.rows.iter().enumerate() {
            let is_total = table.totals.contains(&position);
            rows.add(cells, &|_, cell| match cell.number() {
                Some(number) => Style::Number { decimals: number.scale(), is_total },
                None => Style::Text { is_total },
            })?;
        }
        rows.count += 1;
    }
    let view = if tables.len() == 1 { FROZEN_HEADINGS } else { "" };
    Some([view, &columns(tables), "<sheetData>", &rows.xml, "</sheetData>"].concat())
}

fn columns(tables: &[Table]) -> String {
    let mut widths: Vec<usize> = Vec::new();
    for table in tables {
        widths.resize(widths.len().max(table.columns.len()), NARROWEST);
        for (column, (name, width)) in table.columns.iter().zip(&mut widths).enumerate() {
            *width = name.chars().count().max(*width);
            for cell in table.rows.iter().take(MEASURED_ROWS).filter_map(|row| row.get(column)) {
                *width = cell.to_string().chars().count().max(*width);
            }
        }
    }
    let mut xml = String::new();
    for (number, width) in (1..).zip(widths) {
        let width = width.min(WIDEST) + 3;
        xml += &format!(r#"<col min="{number}" max="{number}" width="{width}" customWidth="1"/>"#);
    }
    if xml.is_empty() { xml } else { format!("<cols>{xml}</cols>") }
}

#[derive(Default)]
struct SheetData {
    xml: String,
    count: usize,
}

impl SheetData {
    /// `style_of` is given each cell with its column.
    fn add(&mut self, cells: &[Cell], style_of: &dyn Fn(usize, &Cell) -> Style) -> Option<()> {
        self.count += 1;
        if self.count > MOST_ROWS || cells.len() > MOST_COLUMNS {
            return None;
        }
        let row = self.count;
        self.xml += &format!(r#"<row r="{row}">"#);
        for (column, cell) in cells.iter().enumerate() {
            let (kind, value) = match cell {
                Cell::Empty => continue,
                Cell::Text(text) if text.is_empty() => continue,
                Cell::Text(text) => (
                    "inlineStr",
                    format!(r#"<is><t xml:space="preserve">{}</t></is>"#, escaped(text)),
                ),
                Cell::Number(value) | Cell::Change(value) => ("n", format!("<v>{value}</v>")),
                Cell::Formula(formula, value) => {
                    let formula = escaped(formula.trim_start_matches('='));
                    ("n", format!("<f>{formula}</f><v>{value}</v>"))
                }
            };
            let (letters, style) = (column_letters(column as u32 + 1), style_of(column, cell).id());
            self.xml += &format!(r#"<c r="{letters}{row}" s="{style}" t="{kind}">{value}</c>"#);
        }
        self.xml += "</row>";
        Some(())
    }
}

/// A character that XML cannot hold is written as `_x000D_`. So is the first of a text that looks
/// like that.
pub fn escaped(text: &str) -> String {
    let (mut xml, mut units) = (String::new(), 0);
    for (at, character) in text.char_indices() {
        units += character.len_utf16();
        if units > LONGEST_TEXT {
            break;
        }
        let looks_escaped = matches!(&text.as_bytes()[at..], [b'_', b'x', _, _, _, _, b'_', ..]);
        match character {
            '&' => xml += "&amp;",
            '<' => xml += "&lt;",
            '>' => xml += "&gt;",
            '"' => xml += "&quot;",
            '\t' | '\n' => xml.push(character),
            _ if looks_escaped || matches!(character, ..' ' | '\u{fffe}' | '\u{ffff}') => {
                xml += &format!("_x{:04X}_", u32::from(character));
            }
            _ => xml.push(character),
        }
    }
    xml
}
