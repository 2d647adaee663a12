//! The texts around a table, and the publisher that they show.

use super::sample::{CellLook, Sample};
use super::table::{Caption, CaptionPosition, FoundTable, HourFrom, Publisher};
use crate::read::grid::Grid;
use crate::read::request::Hints;
use crate::read::text::stamp;
use crate::read::text::unit::Unit;
use crate::read::text::vocabulary::Term;

const MOST_LINES: usize = 60;

/// The name by which the `ignore` option knows a row.
pub fn row_id(grid: &Grid, row: usize) -> String {
    format!("row {}", grid.number(row))
}

/// Adds the titles, nearest first, then the sheet's name, what the document says, and the notes
/// under the table.
pub fn gather(grid: &Grid, table: &mut FoundTable, hints: &Hints) {
    let window = table.window.clone();
    let titles =
        (window.rows.start..table.first_row).rev().filter(|row| !table.heading_rows.contains(row));
    let holds_no_data = |row: &usize| {
        window
            .filled(grid, *row)
            .all(|(_, cell)| matches!(CellLook::of(cell), CellLook::Text | CellLook::Gap))
    };
    // A total may stand between the last row and the notes, or under them.
    let last_rows = table.rows().skip(1).rev().take(MOST_LINES);
    let is_timed =
        |row: &usize| window.filled(grid, *row).any(|(_, cell)| CellLook::of(cell).is_time());
    let mut figures = 0;
    let notes = last_rows.take_while(|row| {
        figures += usize::from(!holds_no_data(row));
        figures <= 3 && !is_timed(row)
    });
    let notes: Vec<usize> = notes.filter(holds_no_data).collect();
    let totals = table.rows().rev().take(3).filter(|&row| table.is_total(grid, row));
    let total_labels = totals.filter_map(|row| Some(window.filled(grid, row).next()?.1));
    let with_unit: Vec<&str> = total_labels.filter(|label| Unit::of(label).is_some()).collect();
    let mut add = |rows: Vec<usize>, position: CaptionPosition| {
        for row in rows.into_iter().filter(|&row| !hints.ignores(&row_id(grid, row))) {
            let line = window.line(grid, row);
            if line.contains(char::is_alphabetic) || stamp::dated(&line).is_some() {
                table.captions.push(Caption::new(&line, position));
            }
        }
    };
    add(titles.take(MOST_LINES).collect(), CaptionPosition::Title);
    add(notes, CaptionPosition::Note);
    table.captions.extend(with_unit.iter().map(|label| Caption::new(label, CaptionPosition::Note)));
    table
        .captions
        .extend(grid.name.iter().map(|name| Caption::new(name, CaptionPosition::SheetName)));
    let lines = grid.context.lines().map(str::trim).filter(|line| !line.is_empty());
    table.captions.extend(
        lines.rev().take(MOST_LINES).map(|line| Caption::new(line, CaptionPosition::Document)),
    );
}

pub fn publisher(sample: &Sample<'_>, table: &FoundTable) -> Option<Publisher> {
    const NORDIC_AREAS: &[&str] =
        &["sys", "se", "se1", "se2", "se3", "se4", "no1", "no2", "dk1", "dk2", "oslo"];
    let headed = |words: &[&str]| {
        table.columns.iter().any(|column| words.iter().any(|word| column.phrase.has_word(word)))
    };
    let has_heading =
        |name: &str| table.columns.iter().any(|column| column.heading.ends_with(name));
    let is_range = |cell: &str| stamp::clock(cell).is_some_and(|when| when.end_time.is_some());
    let has_hour_ranges = match table.axis.hour {
        HourFrom::Column(column) => is_range(sample.grid.cell(table.first_row, column)),
        _ => false,
    };
    let is_titled_elspot = table.captions.iter().any(|caption| caption.phrase.has_word("elspot"));
    let has_nodes = table.columns.iter().any(|column| column.phrase.has(Term::Node));
    if headed(&["зсп", "узловая"]) && (has_nodes || matches!(table.axis.hour, HourFrom::Sheet(_)))
    {
        Some(Publisher::Ats)
    } else if has_heading("ResolutionCode")
        && (has_heading("MapCode") || has_heading("AreaTypeCode"))
    {
        Some(Publisher::EntsoeExtract)
    } else if headed(&["mtu"]) {
        Some(Publisher::Entsoe)
    } else if has_hour_ranges && (headed(NORDIC_AREAS) || is_titled_elspot) {
        Some(Publisher::NordPool)
    } else if headed(&["usd"]) && headed(&["jpy"]) || sample.grid.format == "ECB XML" {
        Some(Publisher::Ecb)
    } else {
        None
    }
}
