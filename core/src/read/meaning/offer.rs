//! The series that a file offers: columns, labelled rows, and imports less exports.

use std::collections::{HashMap, HashSet};

use super::table::{CaptionPosition, DayFrom, FoundTable, Part, TELLING};
use crate::message::column_letters;
use crate::read::grid::Grid;
use crate::read::text::amount;
use crate::read::text::phrase::Phrase;
use crate::read::text::unit::Unit;
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::read::text::way::{TradeRoute, Way};

const MOST_OFFERS: usize = 200_000;

/// Where some of a series' values are.
#[derive(Debug, Clone)]
pub struct Strand {
    pub table: usize,
    /// In a table whose times run across, the first of its columns.
    pub column: usize,
    /// In a table with a row for each series and time, the label of this series' rows.
    pub label: Option<String>,
}

#[derive(Debug, Clone)]
pub struct Offer {
    pub name: String,
    /// All that its label and headings say, which a short name may leave out.
    pub text: String,
    pub phrase: Phrase,
    pub way: Option<Way>,
    pub unit: Option<Unit>,
    /// Several are merged: the same heading twice, or on several sheets.
    pub strands: Vec<Strand>,
    /// For imports less exports, the positions of those two offers.
    pub sides: Option<(usize, usize)>,
}

impl Offer {
    fn new(name: String, text: String, strand: Strand) -> Self {
        let phrase = Phrase::of(&text);
        let unit = Unit::named(&phrase, &text);
        let has_no_direction = unit.is_some_and(Unit::is_price) || phrase.has(Term::Price);
        let way = Way::of(&phrase, &text).filter(|_| !has_no_direction);
        Self { name, text, phrase, way, unit, strands: vec![strand], sides: None }
    }

    /// Whether it is the inward or the outward side of a pair, if either.
    fn is_inward(&self) -> Option<bool> {
        match self.way? {
            Way::Import | Way::Purchase => Some(true),
            Way::Export | Way::Sale => Some(false),
            Way::Along(route) | Way::Border(route) if route == TradeRoute::IMPORT => Some(true),
            Way::Along(route) | Way::Border(route) if route == TradeRoute::EXPORT => Some(false),
            _ => None,
        }
    }
}

pub fn list(grids: &[Grid], tables: &[FoundTable]) -> Vec<Offer> {
    let (mut offers, mut positions) = (Vec::<Offer>::new(), HashMap::<String, usize>::new());
    for ((index, table), prefix) in tables.iter().enumerate().zip(prefixes(grids, tables)) {
        for (name, text, strand) in strands(&grids[table.sheet], index, table) {
            let name = format!("{prefix}{name}");
            match positions.get(&name) {
                Some(&position) => offers[position].strands.push(strand),
                None => {
                    positions.insert(name.clone(), offers.len());
                    offers.push(Offer::new(name, format!("{prefix}{text}"), strand));
                }
            }
        }
    }
    let nets = nets(&offers);
    offers.extend(nets);
    offers
}

/// Each series of one table, with its name and its whole text.
fn strands(grid: &Grid, index: usize, table: &FoundTable) -> Vec<(String, String, Strand)> {
    let (mut values, labels) = (table.playing(Part::Value), table.playing(Part::Label));
    let has_value = |row: &usize| {
        grid.derived || values.iter().any(|&column| amount::is_number(grid.cell(*row, column)))
    };
    let mut seen = HashSet::new();
    let mut names: Vec<Option<String>> = vec![None];
    if !labels.is_empty() {
        let rows = table.rows().filter(has_value).filter(|&row| !table.is_total(grid, row));
        let labels = rows.map(|row| table.label(grid, &labels, row));
        let labels = labels.filter(|label| seen.insert(label.clone()));
        names = labels.take(MOST_OFFERS / values.len()).map(Some).collect();
    }
    if table.axis.runs_across() {
        values.truncate(1);
    }
    let mut strands = Vec::new();
    for label in names {
        for &column in &values {
            let heading = match table.heading(column) {
                _ if table.axis.runs_across() => "Values".to_owned(),
                "" => format!("Column {}", column_letters(column as u32 + 1)),
                heading => heading.to_owned(),
            };
            let (name, mut text) = match label.as_deref() {
                None | Some("") => (heading.clone(), heading),
                Some(label) if values.len() == 1 => {
                    (label.to_owned(), format!("{label} · {heading}"))
                }
                Some(label) => (format!("{label} · {heading}"), format!("{label} · {heading}")),
            };
            if table.axis.runs_across() {
                // The corner of such a table often has the unit.
                text = format!("{text} {}", table.time_headings());
            }
            strands.push((name, text, Strand { table: index, column, label: label.clone() }));
        }
    }
    strands
}

/// What goes before the names of each table's series. Tables without one are parts of the same
/// series.
fn prefixes(grids: &[Grid], tables: &[FoundTable]) -> Vec<String> {
    let mut prefixes = vec![Vec::new(); tables.len()];
    let positions: [fn(CaptionPosition) -> bool; 3] = [
        |position| position == CaptionPosition::SheetName,
        |position| matches!(position, CaptionPosition::Title | CaptionPosition::Document),
        |position| matches!(position, CaptionPosition::Column(_)),
    ];
    let shares_headings = tables.windows(2).any(|pair| shared_heading(&pair[0], &pair[1]));
    for stands_there in positions.into_iter().filter(|_| shares_headings) {
        let tags: Vec<(TermSet, String)> =
            tables.iter().map(|table| tag(table, stands_there)).collect();
        if tags.iter().any(|(terms, _)| *terms != tags[0].0) {
            for (prefix, (_, text)) in prefixes.iter_mut().zip(tags) {
                prefix.extend(Some(text).filter(|text| !text.is_empty()));
            }
        }
    }
    if prefixes.iter().all(Vec::is_empty) && sheets_overlap(grids, tables) {
        for (prefix, table) in prefixes.iter_mut().zip(tables) {
            prefix.push(
                grids[table.sheet].name.clone().unwrap_or(format!("Table {}", table.sheet + 1)),
            );
        }
    }
    prefixes.iter().map(|parts| parts.iter().map(|part| format!("{part} · ")).collect()).collect()
}

/// The nearest caption that tells a table's series from another's, without its dates.
fn tag(table: &FoundTable, stands_there: fn(CaptionPosition) -> bool) -> (TermSet, String) {
    let mut captions = table.captions.iter().filter(|caption| stands_there(caption.position));
    let Some(caption) = captions.find(|caption| caption.phrase.meets(TELLING)) else {
        return (TermSet::NONE, String::new());
    };
    let is_kept = |word: &&str| {
        !word.starts_with(|c: char| c.is_ascii_digit()) && Phrase::of(word).terms.month().is_none()
    };
    let text = caption.text.split(' ').filter(is_kept).collect::<Vec<_>>().join(" ");
    let is_outward =
        Way::of(&caption.phrase, &caption.text).and_then(Way::route) == Some(TradeRoute::EXPORT);
    let outward = if is_outward { TermSet::of(&[Term::Outward]) } else { TermSet::NONE };
    (caption.phrase.terms.within(TELLING).with(outward), text)
}

fn shared_heading(first: &FoundTable, second: &FoundTable) -> bool {
    let theirs = second.playing(Part::Value);
    let is_shared =
        |own: usize| theirs.iter().any(|&other| first.heading(own) == second.heading(other));
    first.playing(Part::Value).into_iter().any(is_shared) || first.axis.runs_across()
}

/// Whether two sheets cover the same times, and so hold different series and not different periods.
fn sheets_overlap(grids: &[Grid], tables: &[FoundTable]) -> bool {
    let time = |table: &FoundTable, row: usize| -> Vec<&str> {
        table.axis.columns().iter().map(|&column| grids[table.sheet].cell(row, column)).collect()
    };
    let Some((first, others)) = tables.split_first() else { return false };
    let is_dated_by_rows = matches!(first.axis.day, DayFrom::Column(..) | DayFrom::Parts { .. });
    if grids[first.sheet].derived || !is_dated_by_rows && first.has_times() {
        return false;
    }
    let middle = time(first, first.first_row.midpoint(first.window.rows.end));
    others.iter().any(|other| {
        let needs_date = !matches!(first.axis.day, DayFrom::Column(..));
        other.sheet != first.sheet
            && shared_heading(first, other)
            && (!needs_date || other.date == first.date)
            && other.rows().any(|row| time(other, row) == middle)
    })
}

/// Pairs each inward series with the outward one that is otherwise named alike.
fn nets(offers: &[Offer]) -> Vec<Offer> {
    const SIDES: TermSet = group::WAYS.with(TermSet::of(&[Term::Finland, Term::Russia]));
    let side = |is_inward: bool| -> Vec<usize> {
        let fits = |offer: &Offer| {
            offer.is_inward() == Some(is_inward) && !offer.phrase.has(Term::Capacity)
        };
        (0..offers.len()).filter(|&index| fits(&offers[index])).take(2000).collect()
    };
    let rest = |index: usize| {
        let words = offers[index].phrase.words.iter().filter(|word| !word.terms.meets(SIDES));
        words.map(|word| word.text.as_str())
    };
    let (inward, outward) = (side(true), side(false));
    let is_only_pair = inward.len() == 1 && outward.len() == 1;
    let kinds = |index: usize| offers[index].phrase.terms.within(TELLING.without(SIDES));
    let mut nets = Vec::new();
    for &plus in &inward {
        let matches = |&&minus: &&usize| {
            let do_kinds_agree = kinds(minus).is_empty() || kinds(plus).is_empty();
            rest(plus).eq(rest(minus))
                || is_only_pair && do_kinds_agree && !is_labelled(&offers[plus])
        };
        if let Some(&minus) = outward.iter().find(matches) {
            let name = net_name(&offers[plus].name, &offers[minus].name);
            nets.push(Offer { name, sides: Some((plus, minus)), ..offers[plus].clone() });
        }
    }
    nets
}

/// Labelled rows name parties, and two parties' trades are never netted unasked.
fn is_labelled(offer: &Offer) -> bool {
    offer.strands[0].label.is_some()
}

/// `Alfa · Import minus Export`: what both names start with is said once.
fn net_name(plus: &str, minus: &str) -> String {
    let pieces = plus.split_inclusive(" · ").zip(minus.split_inclusive(" · "));
    let shared: usize = pieces.take_while(|(a, b)| a == b).map(|(piece, _)| piece.len()).sum();
    format!("{plus} minus {}", &minus[shared..])
}
