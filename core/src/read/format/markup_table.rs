//! Tables written as markup: HTML, OpenDocument and Excel's XML. Cells are streamed, so a far-away one costs nothing.

use quick_xml::events::BytesStart;

use super::Failure;
use super::markup::{Node, attribute, walk};
use super::workbook::{check_extent, float_text};
use crate::read::fault::Fault;
use crate::read::{Grid, MAX_UNPACKED_BYTES};

#[derive(Default)]
struct Builder {
    format: &'static str,
    grids: Vec<Grid>,
    sheet_name: Option<String>,
    /// The open row's filled cells, with their columns.
    cells: Vec<(usize, String)>,
    cell: Option<OpenCell>,
    column: usize,
    widest: usize,
    rows_done: usize,
    row_repeats: usize,
    in_comment: bool,
}

struct OpenCell {
    text: String,
    /// The cell's value came from an attribute, so its displayed text is ignored.
    typed: bool,
    repeats: usize,
    span: usize,
}

pub fn read(text: &str, format: &'static str, html: bool) -> Result<Vec<Grid>, Failure> {
    let mut builder = Builder { format, ..Builder::default() };
    walk(text, html, &mut |node, _| builder.visit(node))?;
    builder.end_row()?;
    let mut grids = builder.grids;
    grids.retain(|grid| grid.len() > 0);
    grids.iter_mut().for_each(|grid| grid.decimal_point = !html);
    if grids.is_empty() {
        Err(Fault::NoSeries { format: if html { "web page" } else { "XML document" } }.into())
    } else {
        Ok(grids)
    }
}

fn count(element: &BytesStart<'_>, name: &str) -> Option<usize> {
    attribute(element, name)?.parse::<u32>().ok().map(|count| count as usize)
}

impl Builder {
    fn visit(&mut self, node: Node<'_>) -> Result<(), Fault> {
        match node {
            Node::Open(name, element) => match name.to_ascii_lowercase().as_str() {
                "worksheet" => self.sheet_name = attribute(element, "name"),
                "table" => self.start_table(attribute(element, "name"))?,
                "tr" | "row" | "table-row" => {
                    self.end_row()?;
                    self.rows_done = count(element, "index")
                        .map_or(self.rows_done, |index| index.saturating_sub(1));
                    self.row_repeats = count(element, "number-rows-repeated").unwrap_or(1);
                }
                "td" | "th" | "cell" | "table-cell" | "covered-table-cell" => {
                    self.start_cell(element)?
                }
                "br" | "p" | "s" => return self.visit(Node::Text(" ")),
                "annotation" | "comment" => self.in_comment = true,
                _ => {}
            },
            Node::Text(text) => {
                if let Some(cell) =
                    self.cell.as_mut().filter(|cell| !cell.typed && !self.in_comment)
                {
                    cell.text.push_str(text);
                }
            }
            Node::Close(name) => match name.to_ascii_lowercase().as_str() {
                "td" | "th" | "cell" | "table-cell" => self.end_cell()?,
                "table" => self.end_row()?,
                "annotation" | "comment" => self.in_comment = false,
                _ => {}
            },
        }
        Ok(())
    }

    fn start_table(&mut self, name: Option<String>) -> Result<(), Fault> {
        self.end_row()?;
        if self.grids.len() >= 1000
            || self.grids.iter().map(Grid::bytes).sum::<usize>() as u64 > MAX_UNPACKED_BYTES
        {
            return Err(Fault::TooManyCells);
        }
        let mut grid = Grid::new(self.format);
        grid.name = name.or(self.sheet_name.take());
        self.grids.push(grid);
        (self.rows_done, self.widest) = (0, 0);
        Ok(())
    }

    fn start_cell(&mut self, element: &BytesStart<'_>) -> Result<(), Fault> {
        self.end_cell()?;
        self.row_repeats = self.row_repeats.max(1);
        self.column = count(element, "index").map_or(self.column, |index| index.saturating_sub(1));
        let value =
            attribute(element, "value").and_then(|value| value.parse().ok()).map(float_text);
        let value = value
            .or_else(|| attribute(element, "date-value"))
            .or_else(|| clock_text(&attribute(element, "time-value")?));
        self.cell = Some(OpenCell {
            typed: value.is_some(),
            text: value.unwrap_or_default(),
            repeats: count(element, "number-columns-repeated").unwrap_or(1),
            span: count(element, "colspan")
                .or_else(|| count(element, "mergeacross").map(|more| more.saturating_add(1)))
                .unwrap_or(1),
        });
        Ok(())
    }

    fn end_cell(&mut self) -> Result<(), Fault> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let end = self.column.saturating_add(cell.repeats.max(cell.span));
        if !cell.text.trim().is_empty() {
            if end > 16_384 || cell.text.len().saturating_mul(cell.repeats) > 1 << 24 {
                return Err(Fault::TooManyCells);
            }
            self.cells.extend(
                (self.column..self.column + cell.repeats).map(|column| (column, cell.text.clone())),
            );
            self.widest = self.widest.max(end);
        }
        self.column = end;
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Fault> {
        self.end_cell()?;
        let end = self.rows_done.saturating_add(std::mem::take(&mut self.row_repeats));
        if let Some(grid) = self.grids.last_mut().filter(|_| !self.cells.is_empty()) {
            check_extent(end, self.widest)?;
            for row in self.rows_done..end {
                self.cells.iter().try_for_each(|(column, text)| grid.put(*column, text))?;
                grid.end_row(row as u32 + 1)?;
            }
        }
        self.cells.clear();
        (self.rows_done, self.column) = (end, 0);
        Ok(())
    }
}

/// `PT01H30M00S` as `01:30:00`.
fn clock_text(duration: &str) -> Option<String> {
    Some(duration.strip_prefix("PT")?.strip_suffix('S')?.replace(['H', 'M'], ":"))
}
