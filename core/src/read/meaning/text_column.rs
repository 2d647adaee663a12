//! Decides whether a column of text names series, describes the whole table, or changes nothing.

use std::collections::HashSet;

use super::table::{FoundTable, Part};
use crate::read::grid::Grid;
use crate::read::text::phrase::Phrase;
use crate::read::text::unit::Unit;
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::read::text::zone;

/// The headings of columns that say which series a row belongs to.
pub const LABELS: TermSet = TermSet::of(&[
    Term::Direction,
    Term::Unit,
    Term::Currency,
    Term::Area,
    Term::Party,
    Term::Series,
    Term::Portfolio,
    Term::Node,
]);
/// A full column with this few different unknown words may give directions or kinds.
const FEW_WORDS: usize = 3;
/// How many different texts of one column are looked into.
const MOST_TEXTS: usize = 5000;

/// A column of text, as it stands beside the values.
pub struct TextColumn<'a> {
    grid: &'a Grid,
    table: &'a FoundTable,
    column: usize,
    rows: &'a [usize],
    /// Its different texts.
    texts: Vec<(&'a str, Phrase)>,
    has_blanks: bool,
}

impl<'a> TextColumn<'a> {
    /// `rows` are those that have a value and are no totals.
    pub fn new(grid: &'a Grid, table: &'a FoundTable, column: usize, rows: &'a [usize]) -> Self {
        let (mut seen, mut texts, mut has_blanks, mut last) =
            (HashSet::new(), Vec::new(), false, "");
        for &row in rows {
            let cell = grid.cell(row, column);
            if cell == last && !cell.is_empty() || texts.len() >= MOST_TEXTS || seen.contains(cell)
            {
                continue;
            }
            last = cell;
            seen.insert(cell);
            if cell.is_empty() {
                has_blanks = true;
            } else {
                texts.push((cell, Phrase::of(cell)));
            }
        }
        Self { grid, table, column, rows, texts, has_blanks }
    }

    pub fn part(&self) -> Part {
        let heading = self.table.phrase(self.column);
        let any = |terms: TermSet| self.texts.iter().any(|(_, phrase)| phrase.meets(terms));
        let all = |terms: TermSet| self.texts.iter().all(|(_, phrase)| phrase.is_only(terms));
        let is_zone = |(text, phrase): &(&str, Phrase)| {
            let is_named = phrase.meets(group::ZONE_NAMES) || text.starts_with("Europe/");
            is_named && phrase.words.len() <= 3 && zone::of_cell(text).is_some()
        };
        if self.texts.is_empty() {
            return Part::Empty;
        }
        if heading.has(Term::Zone) || self.texts.iter().all(is_zone) {
            return Part::Zone;
        }
        let is_route =
            self.table.route_columns.is_some_and(|(from, to)| [from, to].contains(&self.column));
        if is_route || self.grid.derived && self.table.heading(self.column) == "Series" {
            return Part::Label;
        }
        let is_weighty =
            any(group::WEIGHTY) || heading.meets(group::WAYS.with(TermSet::of(&[Term::Withdrawn])));
        // A text in the first row alone may stand for all, as when it came from a merged cell.
        let starts_filled = !self.grid.cell(self.table.first_row, self.column).is_empty();
        let blanks_matter =
            self.has_blanks && (is_weighty || !starts_filled) && !heading.has(Term::Currency);
        if self.is_constant() && !blanks_matter {
            return Part::Constant;
        }
        let names_days = self
            .texts
            .iter()
            .all(|(_, phrase)| phrase.has(Term::DayName) || phrase.terms.month().is_some());
        if names_days && !heading.meets(LABELS) || heading.names_time() && !is_weighty {
            return Part::OtherTime;
        }
        let is_identifier = heading.has(Term::Counter) && self.texts.len() * 2 > self.rows.len();
        let is_harmless = all(TermSet::of(&[
            Term::Harmless,
            Term::Plain,
            Term::Day,
            Term::Summer,
            Term::Standard,
        ])) && self.texts.iter().any(|(_, phrase)| !phrase.terms.is_empty());
        let has_few_words = self.texts.len() <= FEW_WORDS
            && !self.has_blanks
            && !heading.meets(TermSet::of(&[Term::Comment, Term::Resolution, Term::Counter]));
        let is_headed_as_label = heading.meets(LABELS) || heading.has(Term::Trade);
        let names_areas = self.texts.iter().all(|(_, phrase)| phrase.meets(group::AREAS));
        let is_label = is_weighty
            || names_areas
            || !is_identifier
                && (is_headed_as_label || has_few_words && !is_harmless || self.tells_rows_apart());
        if is_label { Part::Label } else { Part::Detail }
    }

    fn is_constant(&self) -> bool {
        let (top, top_phrase) = &self.texts[0];
        // In a column of currencies, only another currency makes another series.
        let is_currency = self.table.phrase(self.column).has(Term::Currency);
        self.texts.iter().all(|(text, phrase)| {
            phrase.words == top_phrase.words && !phrase.words.is_empty()
                || text == top
                || is_currency && Unit::of(text).is_none()
        })
    }

    /// Whether times repeat far more than a clock change explains, and this column tells the
    /// repeats apart.
    fn tells_rows_apart(&self) -> bool {
        let time_columns = self.table.axis.columns();
        let (mut times, mut labelled) = (HashSet::new(), HashSet::new());
        for &row in self.rows {
            let time: Vec<&str> =
                time_columns.iter().map(|&time| self.grid.cell(row, time)).collect();
            labelled.insert((time.clone(), self.grid.cell(row, self.column)));
            times.insert(time);
        }
        let is_dated_by_columns =
            self.table.date.is_none() || self.texts.len() <= self.rows.len() / 2;
        self.table.has_times() && is_dated_by_columns && labelled.len() * 2 >= times.len() * 3
    }
}
