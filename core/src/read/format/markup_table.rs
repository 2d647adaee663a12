//! Tables written as markup: HTML, OpenDocument and Excel's XML. Cells are streamed, so a far-away
//! one costs nothing.

use std::collections::BTreeMap;

use quick_xml::events::BytesStart;

use super::failure::Failure;
use super::float;
use super::markup::{Node, attribute, walk};
use super::sheet::{Merge, SheetBuilder, check_extent, visible_only};
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::limits::MAX_UNPACKED_BYTES;
use crate::read::text::amount::{self, UNCALCULATED, is_error};
use crate::read::text::number::{self, Parsed};
use crate::read::text::unit::Unit;

const MAX_TABLES: usize = 1000;
const LONGEST_CONTEXT: usize = 2000;

#[derive(Default)]
struct Builder {
    format: &'static str,
    is_html: bool,
    counts_from_1904: bool,
    grids: Vec<Grid>,
    sheet: Option<SheetBuilder>,
    sheet_name: Option<String>,
    /// The last style that was named, and the styles that hide a sheet.
    style: String,
    hiding_styles: Vec<String>,
    hidden: Vec<String>,
    /// A web page's text since its last table, which is the next one's title.
    prose: String,
    titles: Vec<String>,
    /// The open row's filled cells.
    cells: Vec<OpenCell>,
    cell: Option<OpenCell>,
    /// By column, the row up to which an HTML cell from above takes its place.
    taken_until: BTreeMap<usize, usize>,
    column: usize,
    rows_done: usize,
    row_repeats: usize,
    in_comment: bool,
}

struct OpenCell {
    column: usize,
    shown: String,
    /// The value in an attribute, which is more exact than the text that is shown.
    stored: Option<String>,
    is_formula: bool,
    is_number: bool,
    /// Whether a tag has come since its last text.
    follows_tag: bool,
    /// Where a tag stands between two digits, as a footnote's does.
    seam: Option<usize>,
    /// The number that Excel keeps behind a web page's cell.
    unrounded: Option<String>,
    repeats: usize,
    merge: Merge,
}

pub fn read(text: &str, format: &'static str, is_html: bool) -> Result<Vec<Grid>, Failure> {
    let mut builder = Builder { format, is_html, ..Builder::default() };
    walk(text, is_html, &mut |node, _| builder.visit(node))?;
    builder.end_table()?;
    if let Some(last) = builder.titles.last_mut() {
        last.push_str(&builder.prose);
    }
    for (grid, title) in builder.grids.iter_mut().zip(builder.titles) {
        (grid.decimal_point, grid.context) = (!is_html, title);
        grid.counts_from_1904 = builder.counts_from_1904;
    }
    let grids = visible_only(builder.grids, &builder.hidden);
    if grids.is_empty() {
        let format = if is_html { "web page" } else { "XML document" };
        return Err(Fault::NoSeries { format }.into());
    }
    Ok(grids)
}

/// The first of these attributes that holds a count.
fn count(element: &BytesStart<'_>, names: &[&str]) -> Option<usize> {
    let text = names.iter().find_map(|name| attribute(element, name))?;
    text.parse::<u32>().ok().map(|count| count as usize)
}

impl Builder {
    fn visit(&mut self, node: Node<'_>) -> Result<(), Fault> {
        if let Some(cell) = &mut self.cell {
            cell.follows_tag |= self.is_html && !matches!(node, Node::Text(_));
        }
        match node {
            Node::Open(name, element) => self.open(&name.to_ascii_lowercase(), element)?,
            Node::Text(_) if self.in_comment => {}
            Node::Text(text) => match &mut self.cell {
                Some(cell) => cell.push(text),
                None if self.is_html && self.prose.len() < LONGEST_CONTEXT => {
                    self.prose.push_str(if text.trim().is_empty() { " " } else { text });
                }
                None => {}
            },
            Node::Close(name) => match name.to_ascii_lowercase().as_str() {
                "td" | "th" | "cell" | "table-cell" | "covered-table-cell" => self.end_cell(),
                "table" => self.end_row()?,
                "annotation" | "comment" | "head" | "script" | "style" => self.in_comment = false,
                "p" | "div" | "h1" | "h2" | "h3" | "caption" => self.prose.push('\n'),
                _ => {}
            },
        }
        Ok(())
    }

    fn open(&mut self, name: &str, element: &BytesStart<'_>) -> Result<(), Fault> {
        match name {
            "worksheet" => self.sheet_name = attribute(element, "name"),
            "style" if !self.is_html => self.style = attribute(element, "name").unwrap_or_default(),
            "table-properties" if attribute(element, "display").as_deref() == Some("false") => {
                self.hiding_styles.push(self.style.clone());
            }
            "date1904" => self.counts_from_1904 = true,
            "null-date" => {
                let day = attribute(element, "date-value");
                self.counts_from_1904 = day.is_some_and(|day| day.starts_with("1904"));
            }
            "table" => self.start_table(element)?,
            "tr" | "row" | "table-row" => {
                self.end_row()?;
                if let Some(index) = count(element, &["index"]) {
                    self.rows_done = index.saturating_sub(1);
                }
                self.row_repeats = count(element, &["number-rows-repeated"]).unwrap_or(1);
            }
            "td" | "th" | "cell" | "table-cell" | "covered-table-cell" => self.start_cell(element),
            "data" => {
                if let Some(cell) = &mut self.cell {
                    cell.is_number = attribute(element, "type").as_deref() == Some("Number");
                }
            }
            "br" | "p" | "s" => return self.visit(Node::Text(" ")),
            "annotation" | "comment" | "head" | "script" | "style" => self.in_comment = true,
            "body" => self.in_comment = false,
            _ => {}
        }
        Ok(())
    }

    fn start_table(&mut self, element: &BytesStart<'_>) -> Result<(), Fault> {
        self.end_table()?;
        let bytes = self.grids.iter().map(Grid::bytes).sum::<usize>() as u64;
        if self.grids.len() >= MAX_TABLES || bytes > MAX_UNPACKED_BYTES {
            return Err(Fault::TooManyCells);
        }
        let name = attribute(element, "name").or(self.sheet_name.take());
        let style = attribute(element, "style-name");
        if style.is_some_and(|style| self.hiding_styles.contains(&style)) {
            self.hidden.extend(name);
        } else {
            self.sheet = Some(SheetBuilder::new(self.format, name));
            self.titles.push(std::mem::take(&mut self.prose));
        }
        (self.rows_done, self.in_comment) = (0, false);
        self.taken_until.clear();
        Ok(())
    }

    fn end_table(&mut self) -> Result<(), Fault> {
        self.end_row()?;
        self.grids.extend(self.sheet.take().map(SheetBuilder::finish).transpose()?);
        Ok(())
    }

    fn start_cell(&mut self, element: &BytesStart<'_>) {
        self.end_cell();
        self.row_repeats = self.row_repeats.max(1);
        if let Some(index) = count(element, &["index"]) {
            self.column = index.saturating_sub(1);
        }
        while self.taken_until.get(&self.column).is_some_and(|&row| row > self.rows_done) {
            self.column += 1;
        }
        let number = attribute(element, "value").and_then(|value| float::from_text(&value));
        let stored = number
            .or_else(|| attribute(element, "date-value"))
            .or_else(|| clock_text(&attribute(element, "time-value")?));
        let beyond = |name: &str| count(element, &[name]).map(|more| more + 1);
        let rows = count(element, &["rowspan", "number-rows-spanned"]).or(beyond("mergedown"));
        let columns = count(element, &["colspan"]).or(beyond("mergeacross"));
        let merge = Merge { rows: rows.unwrap_or(1), columns: columns.unwrap_or(1) };
        if self.is_html && merge.rows > 1 {
            let covered = (self.column..).take(merge.columns.min(1000));
            self.taken_until.extend(covered.map(|column| (column, self.rows_done + merge.rows)));
        }
        self.cell = Some(OpenCell {
            column: self.column,
            shown: String::new(),
            is_number: stored.is_some(),
            stored,
            follows_tag: false,
            seam: None,
            unrounded: attribute(element, "num").and_then(|text| float::from_text(&text)),
            is_formula: attribute(element, "formula").is_some()
                && attribute(element, "value-type").is_none(),
            repeats: count(element, &["number-columns-repeated"]).unwrap_or(1),
            merge,
        });
    }

    fn end_cell(&mut self) {
        let Some(mut cell) = self.cell.take() else { return };
        self.column = self.column.saturating_add(cell.repeats.max(cell.merge.columns));
        // An error cell has a number stored under it, which means nothing.
        if let Some(stored) = cell.stored.take().filter(|_| !is_error(cell.shown.trim())) {
            // A unit that the cell's format adds is kept, unless it changes nothing.
            let shown = cell.shown.trim();
            cell.shown = if amount::parse(shown).unit == Some(Unit::OtherVolume) {
                format!("{stored} {}", shown.trim_matches(|c: char| !c.is_alphabetic()))
            } else {
                stored
            };
        }
        cell.settle_number();
        // LibreOffice writes a formula that gives empty text with a paragraph, which is a space
        // here.
        if cell.is_formula && cell.shown.is_empty() && self.format.starts_with("ods") {
            UNCALCULATED.clone_into(&mut cell.shown);
        }
        if !cell.shown.trim().is_empty() {
            self.cells.push(cell);
        }
    }

    fn end_row(&mut self) -> Result<(), Fault> {
        self.end_cell();
        let end = self.rows_done.saturating_add(std::mem::take(&mut self.row_repeats));
        if let (Some(sheet), Some(last)) = (&mut self.sheet, self.cells.last()) {
            check_extent(end, last.column.saturating_add(last.repeats))?;
            for row in self.rows_done..end {
                for cell in &self.cells {
                    cell.add_to(sheet, row)?;
                }
            }
        }
        self.cells.clear();
        (self.rows_done, self.column) = (end, 0);
        Ok(())
    }
}

impl OpenCell {
    fn push(&mut self, text: &str) {
        let is_digit = |c: char| c.is_ascii_digit();
        if self.follows_tag
            && self.shown.trim_end().ends_with(is_digit)
            && text.starts_with(is_digit)
        {
            self.seam = Some(self.shown.len());
        }
        self.follows_tag &= text.trim().is_empty();
        self.shown.push_str(text);
    }

    /// Takes the unrounded number if there is one, and keeps two numbers from passing for one.
    fn settle_number(&mut self) {
        if !number::is_number(self.shown.trim()) {
            return;
        }
        if let Some(unrounded) = self.unrounded.take() {
            // A fourth decimal shows that the point is no thousands separator.
            let is_open = matches!(number::parse(&unrounded), Parsed::Either(..));
            self.shown = if is_open { unrounded + "0" } else { unrounded };
        } else if let Some(seam) = self.seam {
            self.shown.insert_str(seam, " | ");
        }
    }

    fn add_to(&self, sheet: &mut SheetBuilder, row: usize) -> Result<(), Fault> {
        if self.shown.len().saturating_mul(self.repeats) > 1 << 24 {
            return Err(Fault::TooManyCells);
        }
        sheet.merge(row, self.column, self.merge);
        for column in self.column..self.column.saturating_add(self.repeats) {
            if self.is_number {
                sheet.add(row, column, &self.shown)?;
            } else {
                sheet.add_typed(row, column, &self.shown)?;
            }
        }
        Ok(())
    }
}

/// `PT01H30M00S` as `01:30:00`.
fn clock_text(duration: &str) -> Option<String> {
    Some(duration.strip_prefix("PT")?.strip_suffix('S')?.replace(['H', 'M'], ":"))
}
