//! The cells of an xlsx workbook. They are streamed, so a far-away one costs nothing.

use quick_xml::events::BytesStart;

use super::package::{Package, RichText, required, unescaped, walk_part};
use super::sheets::{Sheets, broken};
use crate::read::fault::Fault;
use crate::read::format::failure::Failure;
use crate::read::format::float;
use crate::read::format::markup::{Node, attribute, walk};
use crate::read::format::sheet::{Merge, SheetBuilder};
use crate::read::format::zip::Zip;
use crate::read::grid::Grid;
use crate::read::text::amount::UNCALCULATED;

/// The results that are stored under a workbook's formulas.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Formulas {
    None,
    AllZero,
    Calculated,
}

pub fn read(zip: &Zip<'_>) -> Result<Vec<Grid>, Failure> {
    let package = Package::read(zip)?;
    let (mut sheets, formulas) = read_sheets(zip, &package, false)?;
    // A program that cannot calculate stores 0 under every formula, and asks for a calculation.
    if package.asks_for_calculation && formulas == Formulas::AllZero {
        (sheets, _) = read_sheets(zip, &package, true)?;
    }
    sheets.finish(&package.formats)
}

fn read_sheets(
    zip: &Zip<'_>,
    package: &Package,
    distrusts_formulas: bool,
) -> Result<(Sheets, Formulas), Failure> {
    let (mut sheets, mut formulas) = (Sheets::default(), Formulas::None);
    for listed in &package.sheets {
        if listed.is_hidden {
            sheets.hidden.push(listed.name.clone());
            continue;
        }
        let xml = required(zip, &listed.path)?;
        let mut sheet = SheetBuilder::new("xlsx workbook", Some(listed.name.clone()));
        read_merges(&xml, &mut sheet)?;
        let mut reader = CellReader {
            package,
            distrusts_formulas,
            sheet,
            formulas,
            next: Address::default(),
            cell: None,
        };
        walk_part(&xml, &mut |node| reader.visit(node))?;
        formulas = reader.formulas;
        sheets.add(reader.sheet)?;
    }
    Ok((sheets, formulas))
}

/// The merged areas are listed after the cells, and are needed before them.
fn read_merges(xml: &str, sheet: &mut SheetBuilder) -> Result<(), Failure> {
    let after_cells = xml.rsplit_once("sheetData>").map_or("", |(_, after)| after);
    // The tags that are closed here were opened earlier, which only HTML's rules allow.
    walk(after_cells, true, &mut |node, _| {
        if let Node::Open("mergeCell", element) = node
            && let Some(area) = attribute(element, "ref")
            && let Some((first, last)) = area.split_once(':')
        {
            let (first, last) = (Address::parse(first)?, Address::parse(last)?);
            let rows = last.row.saturating_sub(first.row) + 1;
            let columns = last.column.saturating_sub(first.column) + 1;
            sheet.merge(first.row, first.column, Merge { rows, columns });
        }
        Ok(())
    })
    .map_err(|failure| failure.0.into())
}

/// Counted from 0.
#[derive(Clone, Copy, Default)]
struct Address {
    row: usize,
    column: usize,
}

impl Address {
    /// From `B12`. A row's number alone gives its first cell.
    fn parse(address: &str) -> Result<Self, Fault> {
        let (mut row, mut column) = (0_u32, 0_u32);
        for byte in address.bytes().map(|byte| byte.to_ascii_uppercase()) {
            let (number, base, digit) = match byte {
                b'A'..=b'Z' if row == 0 => (&mut column, 26, byte - b'A' + 1),
                b'0'..=b'9' => (&mut row, 10, byte - b'0'),
                b'$' => continue,
                _ => return Err(broken("a cell's address cannot be read").0),
            };
            *number = number.saturating_mul(base).saturating_add(digit.into());
        }
        Ok(Self { row: row.saturating_sub(1) as usize, column: column.saturating_sub(1) as usize })
    }
}

struct CellReader<'a> {
    package: &'a Package,
    distrusts_formulas: bool,
    sheet: SheetBuilder,
    formulas: Formulas,
    /// Where the next cell is if it has no address.
    next: Address,
    cell: Option<CellElement>,
}

#[derive(Default)]
struct CellElement {
    /// How the value is stored, as the format's `t` names it.
    kind: String,
    style: usize,
    has_formula: bool,
    has_value: bool,
    value: RichText,
}

impl CellReader<'_> {
    fn visit(&mut self, node: Node<'_>) -> Result<(), Fault> {
        match (&mut self.cell, node) {
            (None, Node::Open("row", element)) => self.move_to(element)?,
            (None, Node::Close("row")) => {
                self.next = Address { row: self.next.row.saturating_add(1), column: 0 };
            }
            (None, Node::Open("c", element)) => {
                self.move_to(element)?;
                let style = attribute(element, "s").and_then(|style| style.parse().ok());
                let kind = attribute(element, "t").unwrap_or_default();
                self.cell =
                    Some(CellElement { kind, style: style.unwrap_or(0), ..CellElement::default() });
            }
            (None, _) => {}
            (Some(_), Node::Close("c")) => self.end_cell()?,
            (Some(cell), Node::Open("f", _)) => cell.has_formula = true,
            // An inline string replaces any value that is stored beside it.
            (Some(cell), Node::Open("v", _)) if cell.kind == "inlineStr" && cell.has_value => {}
            (Some(cell), Node::Open("is", _)) => {
                (cell.kind, cell.has_value) = ("inlineStr".to_owned(), true);
                cell.value.text.clear();
            }
            (Some(cell), node) => {
                cell.has_value |= matches!(node, Node::Open("v", _));
                cell.value.visit(&node);
            }
        }
        Ok(())
    }

    fn move_to(&mut self, element: &BytesStart<'_>) -> Result<(), Fault> {
        if let Some(address) = attribute(element, "r") {
            self.next = Address::parse(&address)?;
        }
        Ok(())
    }

    fn end_cell(&mut self) -> Result<(), Fault> {
        let (cell, Address { row, column }) = (self.cell.take().unwrap_or_default(), self.next);
        self.next.column = column.saturating_add(1);
        let stored = cell.value.text.trim();
        let is_text = matches!(cell.kind.as_str(), "str" | "inlineStr");
        let is_empty = if is_text { !cell.has_value } else { stored.is_empty() };
        let number = float::from_text(stored).filter(|_| matches!(cell.kind.as_str(), "" | "n"));
        if cell.has_formula {
            let is_zero = is_empty || number.as_deref() == Some("0");
            let result = if is_zero { Formulas::AllZero } else { Formulas::Calculated };
            self.formulas = self.formulas.max(result);
            if self.distrusts_formulas || is_empty {
                return self.sheet.add(row, column, UNCALCULATED);
            }
        }
        if let Some(number) = number {
            return self.sheet.add(row, column, &self.package.formats.shown(number, cell.style));
        }
        match cell.kind.as_str() {
            _ if is_empty => Ok(()),
            "s" => {
                let string = stored.parse().ok().and_then(|at: usize| self.package.strings.get(at));
                let string = string.ok_or_else(|| broken("a cell's text is missing").0)?;
                self.sheet.add_typed(row, column, string)
            }
            "b" if matches!(stored, "0" | "false") => self.sheet.add(row, column, "false"),
            "b" => self.sheet.add(row, column, "true"),
            _ => self.sheet.add_typed(row, column, &unescaped(&cell.value.text)),
        }
    }
}
