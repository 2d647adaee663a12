//! Gives every column beside the time axis its part.

use super::sample::{CellLook, Sample};
use super::table::{Caption, CaptionPosition, Doubt, FoundTable, HourFrom, Part};
use super::text_column::{LABELS, TextColumn};
use crate::read::grid::Grid;
use crate::read::request::Hints;
use crate::read::text::phrase::Phrase;
use crate::read::text::vocabulary::{Term, TermSet, VOCABULARY, group};
use crate::read::text::{amount, number};

pub fn sort(sample: &Sample<'_>, table: &mut FoundTable, hints: &Hints) {
    let (mut texts, mut empty) = (Vec::new(), Vec::new());
    let times: Vec<usize> = table.axis.columns().into_iter().chain(table.axis.end).collect();
    let top: Vec<usize> = sample
        .rows_from(table.first_row)
        .filter(|&row| !table.is_total(sample.grid, row))
        .collect();
    for column in sample.columns() {
        let part = if times.contains(&column) {
            Some(Part::Time)
        } else if hints.ignores(&FoundTable::column_id(column))
            || hints.ignores(table.heading(column))
        {
            Some(Part::Ignored)
        } else if table.column(column).when.is_some() {
            Some(Part::Value)
        } else {
            by_look(sample, table, &top, column)
        };
        match part {
            Some(Part::Empty) => empty.push(column),
            Some(part) => table.columns[column].part = part,
            None => texts.push(column),
        }
    }
    for (column, is_numeric) in filled_further_down(sample, table, empty) {
        if is_numeric && !table.axis.runs_across() {
            table.columns[column].part = Part::Value;
        } else {
            texts.push(column);
        }
    }
    demote_counters(sample, table);
    table.route_columns = route_columns(sample, table, &texts);
    let rows = telling_rows(sample.grid, table, &texts);
    for column in texts {
        table.columns[column].part = TextColumn::new(sample.grid, table, column, &rows).part();
    }
    describe_by_columns(sample.grid, table, &rows);
    table.doubts.extend(unread_time(sample, table));
}

/// The rows that have a value and are no totals. Where every row has the same `texts`, one will do.
fn telling_rows(grid: &Grid, table: &FoundTable, texts: &[usize]) -> Vec<usize> {
    if texts.is_empty() {
        return Vec::new();
    }
    let values = table.playing(Part::Value);
    let has_value = |row: usize| values.iter().any(|&own| amount::is_number(grid.cell(row, own)));
    let is_telling = |row: &usize| has_value(*row) && !table.is_total(grid, *row);
    let Some(first) = table.rows().find(is_telling) else { return Vec::new() };
    let is_uniform = |&column: &usize| {
        let text = grid.cell(first, column);
        table.rows().all(|row| grid.cell(row, column) == text || !is_telling(&row))
    };
    if texts.iter().all(is_uniform) {
        vec![first]
    } else {
        table.rows().filter(is_telling).collect()
    }
}

/// The part that a column shows in the `rows` at its top, unless it holds text.
fn by_look(
    sample: &Sample<'_>,
    table: &mut FoundTable,
    rows: &[usize],
    column: usize,
) -> Option<Part> {
    let (first, grid) = (table.first_row, sample.grid);
    let count = |test: fn(CellLook) -> bool| {
        rows.iter().filter(|&&row| test(sample.look(row, column))).count()
    };
    let (numbers, filled) = (count(CellLook::is_number), count(CellLook::is_filled));
    let (heading, phrase) = (table.heading(column), table.phrase(column));
    let is_beyond_headings = grid.is_comma_separated()
        && table.heading_row().is_some_and(|row| column >= grid.width(row) && heading.is_empty());
    if filled == 0 {
        return Some(Part::Empty);
    }
    if is_beyond_headings {
        return Some(Part::Detail);
    }
    if table.axis.runs_across() && numbers > 0 {
        let follows_times = table.columns[..column].iter().any(|left| left.when.is_some());
        if phrase.has(Term::Total) || heading.is_empty() && follows_times {
            return Some(Part::Total);
        }
        let is_detail = follows_times || phrase.names_time() || sample.counts_rows(first, column);
        if follows_times && heading.contains(|c: char| c.is_ascii_digit()) {
            table.doubts.push(Doubt::UnreadHeading(column));
        }
        return is_detail.then_some(Part::Detail);
    }
    if phrase.has(Term::Zone) && !phrase.meets(group::UNITS) && count(CellLook::is_dated) == 0 {
        return None;
    }
    let is_named_time = phrase.names_time() && !phrase.has(Term::Total);
    let holds_times = count(CellLook::is_time) * 2 > filled && !phrase.meets(LABELS);
    if holds_times || is_named_time && numbers * 2 > filled {
        return Some(Part::OtherTime);
    }
    let beside = TermSet::of(&[Term::Code, Term::Counter, Term::Type, Term::Trade, Term::Plain]);
    let has_digits = heading.contains(|c: char| c.is_ascii_digit());
    if phrase.meets(LABELS)
        && phrase.is_only(LABELS.with(beside))
        && !has_digits
        && !phrase.has_word("value")
    {
        let is_node = phrase.has(Term::Node) && numbers > 0;
        return is_node.then_some(Part::Label);
    }
    let is_broken_number = |row: usize| {
        grid.cell(row, column).trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
    };
    let is_comment = phrase.has(Term::Comment) && numbers * 2 <= filled;
    let is_numeric =
        numbers > 0 || sample.rows_from(first).all(is_broken_number) && !phrase.meets(LABELS);
    (is_numeric && !is_comment && !phrase.has(Term::Zone)).then_some(Part::Value)
}

/// Of the columns that are empty at the top, those that are not further down, and whether with a
/// number.
fn filled_further_down(
    sample: &Sample<'_>,
    table: &FoundTable,
    mut empty: Vec<usize>,
) -> Vec<(usize, bool)> {
    let rows = sample.rows().end..table.window.rows.end;
    let mut filled = Vec::new();
    // Most are found by probing.
    for row in rows.clone().step_by(64).chain(rows) {
        let Some(&leftmost) = empty.first() else { break };
        if !sample.grid.may_reach(row, leftmost) {
            continue;
        }
        let known = filled.len();
        for (column, cell) in sample.grid.cells_in(row, &empty) {
            if !number::is_gap(cell)
                && CellLook::of(cell).is_filled()
                && !table.is_total(sample.grid, row)
            {
                filled.push((column, amount::is_number(cell)));
            }
        }
        for (found, _) in &filled[known..] {
            empty.retain(|column| column != found);
        }
    }
    filled
}

/// Row numbers and identifiers are no series, if the table has another.
fn demote_counters(sample: &Sample<'_>, table: &mut FoundTable) {
    const IDENTIFYING: TermSet = TermSet::of(&[Term::Counter, Term::Code, Term::Comment]);
    let values = table.playing(Part::Value);
    let mut left = values.len();
    for column in values {
        let phrase = table.phrase(column);
        let is_identifier = phrase.meets(IDENTIFYING)
            && phrase.is_only(IDENTIFYING.with(TermSet::of(&[Term::Trade])))
            && !phrase.meets(group::AREAS);
        let is_unnamed_first = column == sample.columns().start && phrase.is_only(TermSet::NONE);
        let may_count = (is_unnamed_first || is_identifier) && !phrase.has(Term::Trade);
        if left == 1 || table.axis.runs_across() {
            return;
        } else if may_count && sample.counts_rows(table.first_row, column) {
            table.columns[column].part = Part::Counter;
        } else if is_identifier {
            // On ATS's sheet for an hour, the number is a node's.
            let is_node = matches!(table.axis.hour, HourFrom::Sheet(_));
            table.columns[column].part = if is_node { Part::Label } else { Part::Detail };
        }
        left -= usize::from(table.column(column).part != Part::Value);
    }
}

/// The columns of areas that are headed From and To, or Out and In.
fn route_columns(
    sample: &Sample<'_>,
    table: &FoundTable,
    texts: &[usize],
) -> Option<(usize, usize)> {
    let side = |term: Term, word: &str| {
        texts.iter().copied().rfind(|&column| {
            let (heading, cell) = (table.phrase(column), sample.grid.cell(table.first_row, column));
            let is_side =
                heading.has(term) || heading.words.first().is_some_and(|own| own.text == word);
            is_side && Phrase::of(cell).meets(group::AREAS)
        })
    };
    side(Term::Start, "out").zip(side(Term::End, "in"))
}

/// What a column says of every row, or by its heading alone, becomes a caption.
fn describe_by_columns(grid: &Grid, table: &mut FoundTable, rows: &[usize]) {
    for (index, column) in table.columns.iter().enumerate() {
        let text = match column.part {
            Part::Constant => {
                let cell = rows.iter().map(|&row| grid.cell(row, index)).find(|c| !c.is_empty());
                // A tick in a column such as `Export` says what its heading says.
                let is_tick = |cell: &str| VOCABULARY.word(cell).has(Term::Yes);
                let is_flag = column.phrase.meets(group::WEIGHTY) && cell.is_some_and(is_tick);
                if is_flag { Some(column.heading.as_str()) } else { cell }
            }
            Part::Empty if column.heading.contains('|') => Some(column.heading.as_str()),
            _ => None,
        };
        table.captions.extend(text.map(|text| Caption::new(text, CaptionPosition::Column(index))));
    }
}

/// Values go by position only when nothing in the table could be a date or time.
fn unread_time(sample: &Sample<'_>, table: &FoundTable) -> Option<Doubt> {
    let (row, grid, values) = (table.first_row, sample.grid, table.playing(Part::Value));
    let could_be_time = |&column: &usize| {
        let cell = grid.cell(row, column);
        let numbers = sample.integers(row, column);
        let restarts =
            numbers.windows(2).filter(|pair| pair[0].checked_add(1) != Some(pair[1])).count();
        let cycles_like_hours =
            numbers.len() > 48 && restarts * 20 < numbers.len() && numbers.iter().all(|&n| n <= 25);
        let has_digits = cell.contains(|c: char| c.is_ascii_digit());
        let is_beside_values = values != [column];
        match table.column(column).part {
            Part::OtherTime => !sample.counts_rows(row, column) && has_digits,
            Part::Label | Part::Detail => has_digits && cell.contains([':', '.', '/', '-', ' ']),
            Part::Value => {
                is_beside_values
                    && (cycles_like_hours || sample.look(row, column) == CellLook::Text)
            }
            _ => false,
        }
    };
    if table.has_times() {
        return None;
    }
    sample.columns().find(could_be_time).map(|column| Doubt::UnreadTime { row, column })
}
