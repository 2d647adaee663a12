//! The day or month that a table's titles and names give it.

use super::sample::CellLook;
use super::table::{CaptionPosition, DayFrom, Doubt, FoundTable, HourFrom, Window};
use crate::order::Ordered;
use crate::read::grid::Grid;
use crate::read::request::Hints;
use crate::read::text::calendar::{self, Mention, Purpose};
use crate::read::text::stamp::{self, DateOrder, WrittenDay};

/// Finds the day or month that the table is about, outside its rows.
pub fn date(grid: &Grid, file: &str, table: &mut FoundTable, hints: &Hints) {
    let titles = table
        .captions
        .iter()
        .filter(|c| matches!(c.position, CaptionPosition::Title | CaptionPosition::Document));
    let headings =
        table.axis.columns().into_iter().chain(table.window.columns.start..table.columns.len());
    let headings = headings
        .filter(|&column| table.column(column).when.is_none())
        .map(|column| table.heading(column));
    let texts = headings.chain(titles.map(|caption| caption.text.as_str()));
    let mut mentions: Vec<Mention> = texts.flat_map(calendar::mentions).collect();
    mentions.retain(|mention| mention.purpose != Purpose::Aside);
    mentions.order_by(|mention| mention.purpose);
    let delivery = mentions.first().filter(|mention| mention.purpose == Purpose::Delivery);
    if let DayFrom::Column(column, _) = table.axis.day
        && Purpose::of(table.phrase(column)) == Purpose::Aside
        && delivery.is_some_and(|mention| mention.day.order != DateOrder::Month)
        && matches!(table.axis.hour, HourFrom::Column(_))
    {
        table.axis.day = DayFrom::Above;
    }
    let needs_day = table.axis.day == DayFrom::Above;
    let will_do = |day: &WrittenDay| !needs_day || day.order != DateOrder::Month;
    let mut fitting = mentions.iter().filter(|mention| will_do(&mention.day));
    let best = fitting.next();
    let names = grid.name.as_deref().into_iter().chain([file]);
    let by_name = names.filter_map(calendar::day_in_name).find(will_do);
    let is_bare = table.axis.day == DayFrom::Nowhere;
    table.date = hints.date.or(best.map(|mention| mention.day)).or(by_name.filter(|_| !is_bare));
    let of_sheet = day_of_sheet(grid, table, &mentions).filter(|_| needs_day);
    if needs_day && table.date.is_none() {
        // The days may also be numbered, or dated further down.
        let month = mentions.first().map(|mention| mention.day);
        table.date = of_sheet.or_else(|| day_over_blocks(grid, table)).or(month);
    }
    if let (Some(titled), Some(named), None) = (best, of_sheet, hints.date) {
        let row = contradicting_row(grid, table, titled.day, named);
        table.doubts.extend(row.map(Doubt::TitleAgainstName));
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
fn stands_over_rows(grid: &Grid, table: &FoundTable) -> bool {
    let rows = (table.window.rows.start..table.first_row).rev();
    let mut titles = rows.filter(|row| !table.heading_rows.contains(row));
    titles.next().is_some_and(|row| CellLook::of(&table.window.line(grid, row)) == CellLook::Day)
}

/// The day of a sheet whose whole name is one: `1.3.2019`, `01.03`, or `1` under a month's title.
fn day_of_sheet(grid: &Grid, table: &FoundTable, mentions: &[Mention]) -> Option<WrittenDay> {
    let name = grid.name.as_deref()?.trim().trim_end_matches('.');
    if matches!(table.axis.hour, HourFrom::Sheet(_)) {
        return None;
    }
    if let Ok(number @ 1..=31) = name.parse::<u8>() {
        let month = mentions.iter().all(|mention| mention.day.order == DateOrder::Month);
        let title = mentions.first().filter(|_| month)?;
        return Some(WrittenDay { first: number, order: DateOrder::Known, ..title.day });
    }
    let day = stamp::dated(name).or_else(|| stamp::dated(&format!("{name}.")))?.day?;
    (day.order != DateOrder::Month).then_some(day)
}

/// The title row that gives another day than the sheet's name does.
fn contradicting_row(
    grid: &Grid,
    table: &FoundTable,
    titled: WrittenDay,
    named: WrittenDay,
) -> Option<usize> {
    let sorted = |day: WrittenDay| (day.first.min(day.second), day.first.max(day.second));
    let is_same_day = match (titled.order, named.order) {
        (DateOrder::Open, _) | (_, DateOrder::Open) => sorted(titled) == sorted(named),
        _ => (titled.first, titled.second) == (named.first, named.second),
    };
    if is_same_day || table.window.rows.start > 0 || table.window.columns.start > 0 {
        return None;
    }
    (0..table.first_row).find(|&row| {
        calendar::mentions(&table.window.line(grid, row)).iter().any(|found| found.day == titled)
    })
}

/// The one day that stands over all the blocks of a sheet.
fn day_over_blocks(grid: &Grid, table: &FoundTable) -> Option<WrittenDay> {
    let whole = Window { columns: 0..usize::MAX, ..table.window.clone() };
    let rows = table.window.rows.start..table.first_row;
    let mut mentions: Vec<Mention> =
        rows.flat_map(|row| calendar::mentions(&whole.line(grid, row))).collect();
    mentions.retain(|found| found.purpose != Purpose::Aside && found.day.order != DateOrder::Month);
    match mentions[..] {
        [only] if table.window.columns.start > 0 => Some(only.day),
        _ => None,
    }
}
