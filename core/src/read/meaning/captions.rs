//! The texts around a table, and the date and publisher that they show.

use super::sample::{Look, Sample};
use super::table::{Caption, DayFrom, Doubt, HourFrom, Position, Publisher, Table};
use crate::read::grid::Grid;
use crate::read::request::Hints;
use crate::read::text::calendar::{self, Mention, Purpose};
use crate::read::text::stamp::{self, Day, Order};
use crate::read::text::vocabulary::Term;

const MOST_LINES: usize = 60;

/// The name by which the `ignore` option knows a row.
pub fn row_id(grid: &Grid, row: usize) -> String {
    format!("row {}", grid.number(row))
}

/// Adds the titles, nearest first, then the sheet's name, what the document says, and the notes under the table.
pub fn gather(grid: &Grid, table: &mut Table, hints: &Hints) {
    let window = table.window.clone();
    let titles =
        (window.rows.start..table.first_row).rev().filter(|row| !table.heading_rows.contains(row));
    let holds_no_data = |row: &usize| {
        window.filled(grid, *row).all(|(_, cell)| matches!(Look::of(cell), Look::Text | Look::Gap))
    };
    // A total may stand between the last row and the notes, or under them.
    let last_rows = table.rows().skip(1).rev().take(MOST_LINES);
    let is_timed =
        |row: &usize| window.filled(grid, *row).any(|(_, cell)| Look::of(cell).is_time());
    let mut figures = 0;
    let notes = last_rows.take_while(|row| {
        figures += usize::from(!holds_no_data(row));
        figures <= 3 && !is_timed(row)
    });
    let notes: Vec<usize> = notes.filter(holds_no_data).collect();
    let mut add = |rows: Vec<usize>, position: Position| {
        for row in rows.into_iter().filter(|&row| !hints.ignores(&row_id(grid, row))) {
            let line = window.line(grid, row);
            if line.contains(char::is_alphabetic) || stamp::dated(&line).is_some() {
                table.captions.push(Caption::new(&line, position));
            }
        }
    };
    add(titles.take(MOST_LINES).collect(), Position::Title);
    add(notes, Position::Note);
    table.captions.extend(grid.name.iter().map(|name| Caption::new(name, Position::SheetName)));
    let lines = grid.context.lines().map(str::trim).filter(|line| !line.is_empty());
    table
        .captions
        .extend(lines.rev().take(MOST_LINES).map(|line| Caption::new(line, Position::Document)));
}

/// Finds the day or month that the table is about, outside its rows.
pub fn date(grid: &Grid, file: &str, table: &mut Table, hints: &Hints) {
    let titles = table
        .captions
        .iter()
        .filter(|c| matches!(c.position, Position::Title | Position::Document));
    let headings =
        table.axis.columns().into_iter().chain(table.window.columns.start..table.columns.len());
    let headings = headings
        .filter(|&column| table.column(column).when.is_none())
        .map(|column| table.heading(column));
    let texts = headings.chain(titles.map(|caption| caption.text.as_str()));
    let mut mentions: Vec<Mention> = texts.flat_map(calendar::mentions).collect();
    mentions.retain(|mention| mention.purpose != Purpose::Aside);
    mentions.sort_by_key(|mention| mention.purpose);
    let delivery = mentions.first().filter(|mention| mention.purpose == Purpose::Delivery);
    if let DayFrom::Column(column, _) = table.axis.day
        && Purpose::of(table.phrase(column)) == Purpose::Aside
        && delivery.is_some_and(|mention| mention.day.order != Order::Month)
        && matches!(table.axis.hour, HourFrom::Column(_))
    {
        table.axis.day = DayFrom::Above;
    }
    let needs_day = table.axis.day == DayFrom::Above;
    let will_do = |day: &Day| !needs_day || day.order != Order::Month;
    let mut fitting = mentions.iter().filter(|mention| will_do(&mention.day));
    let best = fitting.next();
    let names = grid.name.as_deref().into_iter().chain([file]);
    let by_name = names.filter_map(calendar::day_in_name).find(will_do);
    let is_bare = table.axis.day == DayFrom::Nowhere;
    table.date = hints.date.or(best.map(|mention| mention.day)).or(by_name.filter(|_| !is_bare));
    if needs_day && table.date.is_none() {
        // The days may be numbered, or dated further down.
        table.date = mentions.first().map(|mention| mention.day);
    }
    if let Some(best) = best.filter(|_| needs_day && hints.date.is_none())
        && let Some(rival) = fitting.find(|other| {
            other.purpose == best.purpose && other.day.date(false) != best.day.date(false)
        })
        && !stands_over_rows(grid, table)
    {
        table.doubts.push(Doubt::Dates(best.day, rival.day));
    }
}

/// Whether a date stands alone right over the first row, as it does in a table for each day.
fn stands_over_rows(grid: &Grid, table: &Table) -> bool {
    let rows = (table.window.rows.start..table.first_row).rev();
    let mut titles = rows.filter(|row| !table.heading_rows.contains(row));
    titles.next().is_some_and(|row| Look::of(&table.window.line(grid, row)) == Look::Day)
}

pub fn publisher(sample: &Sample<'_>, table: &Table) -> Option<Publisher> {
    const NORDIC_AREAS: &[&str] =
        &["sys", "se", "se1", "se2", "se3", "se4", "no1", "no2", "dk1", "dk2", "oslo"];
    let headed = |words: &[&str]| {
        table.columns.iter().any(|column| words.iter().any(|word| column.phrase.has_word(word)))
    };
    let has_heading =
        |name: &str| table.columns.iter().any(|column| column.heading.ends_with(name));
    let has_hour_ranges = matches!(table.axis.hour, HourFrom::Column(column)
        if stamp::clock(sample.grid.cell(table.first_row, column)).is_some_and(|when| when.end_time.is_some()));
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
