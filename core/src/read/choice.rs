//! The series that a file offers, and which of them a name means.

use std::collections::{HashMap, HashSet};

use super::layout::Layout;
use super::words::{self, Unit};
use super::{Grid, Sheet};
use crate::message::column_letters;

/// Where some of a series' values are.
#[derive(Debug, Clone)]
pub(super) struct Part {
    pub sheet: usize,
    pub column: usize,
    /// A column of exports to subtract.
    pub minus: Option<usize>,
    /// In a table with a row for each series and time, the label of this series' rows.
    pub label: Option<String>,
}

#[derive(Debug)]
pub(super) struct Choice {
    pub name: String,
    /// Several parts are merged: the same heading twice, or on several sheets.
    pub parts: Vec<Part>,
}

impl Choice {
    pub fn is_net(&self) -> bool {
        self.parts[0].minus.is_some()
    }

    pub fn unit(&self, sheets: &[Sheet]) -> Option<Unit> {
        let layout = sheets[self.parts[0].sheet].layout.as_ref()?;
        words::unit(layout.heading(self.parts[0].column)).or_else(|| words::unit(&self.name))
    }
}

pub(super) fn label_of(grid: &Grid, layout: &Layout, row: usize) -> String {
    layout
        .labels
        .iter()
        .map(|&column| grid.cell(row, column))
        .filter(|cell| !cell.is_empty())
        .collect::<Vec<_>>()
        .join(" · ")
}

pub(super) fn list(sheets: &[Sheet]) -> Vec<Choice> {
    let by_sheet = sheets_overlap(sheets);
    let (mut choices, mut positions) = (Vec::<Choice>::new(), HashMap::<String, usize>::new());
    for (index, sheet) in sheets.iter().enumerate() {
        let Some(layout) = &sheet.layout else { continue };
        for (name, part) in parts(index, &sheet.grid, layout) {
            let name = if by_sheet {
                format!(
                    "{} · {name}",
                    sheet.grid.name.clone().unwrap_or(format!("Table {}", index + 1))
                )
            } else {
                name
            };
            match positions.get(&name) {
                Some(&position) => choices[position].parts.push(part),
                None => {
                    positions.insert(name.clone(), choices.len());
                    choices.push(Choice { name, parts: vec![part] });
                }
            }
        }
    }
    choices
}

fn parts(sheet: usize, grid: &Grid, layout: &Layout) -> Vec<(String, Part)> {
    let part = |column: usize| Part { sheet, column, minus: None, label: None };
    if layout.axis.runs_across() {
        return vec![("Values".into(), part(layout.values[0]))];
    }
    let name = |column: usize| match layout.heading(column) {
        "" => format!("Column {}", column_letters(column as u32 + 1)),
        heading => heading.to_owned(),
    };
    let mut columns: Vec<(String, Part)> =
        layout.values.iter().map(|&column| (name(column), part(column))).collect();
    for &import in &layout.values {
        if let Some(&export) = layout
            .values
            .iter()
            .find(|&&export| are_opposite(layout.heading(import), layout.heading(export)))
        {
            columns.push((
                format!("{} minus {}", name(import), name(export)),
                Part { minus: Some(export), ..part(import) },
            ));
        }
    }
    if layout.labels.is_empty() {
        return columns;
    }
    let mut seen = HashSet::new();
    let has_value = |row: &usize| {
        grid.derived
            || layout.values.iter().any(|&column| super::number::is_number(grid.cell(*row, column)))
    };
    let labels = (layout.first_row..grid.len())
        .filter(has_value)
        .map(|row| label_of(grid, layout, row))
        .filter(|label| seen.insert(label.clone()));
    let labelled = |label: String| {
        let name = |column: &str| {
            if columns.len() > 1 || label.is_empty() {
                format!("{label} · {column}")
            } else {
                label.clone()
            }
        };
        columns
            .iter()
            .map(|(column, part)| {
                (name(column), Part { label: Some(label.clone()), ..part.clone() })
            })
            .collect::<Vec<_>>()
    };
    labels.take(200_000 / columns.len()).flat_map(labelled).collect()
}

/// Whether the first heading is an import and the second is the matching export.
fn are_opposite(import: &str, export: &str) -> bool {
    const RUSSIA: &[&str] = &["ru", "russia"];
    let rest = |heading: &str, vocabulary: &[&str]| {
        words::of(heading)
            .into_iter()
            .filter(|word| !words::has(word, vocabulary))
            .collect::<Vec<_>>()
    };
    if words::has(import, words::IMPORT) {
        return words::has(export, words::EXPORT)
            && rest(import, words::IMPORT) == rest(export, words::EXPORT);
    }
    let sides = |heading: &str| {
        words::without_unit(heading)
            .split_once(['>', '→'])
            .map(|(from, to)| (words::of(from), words::of(to)))
    };
    sides(import).is_some_and(|(from, to)| {
        words::has(&from.join(" "), RUSSIA) && sides(export) == Some((to, from))
    })
}

/// Whether two sheets cover the same times, and so hold different series and not different periods.
fn sheets_overlap(sheets: &[Sheet]) -> bool {
    fn time<'a>(grid: &'a Grid, columns: &[usize], row: usize) -> Vec<&'a str> {
        columns.iter().map(|&column| grid.cell(row, column)).collect()
    }
    let mut tables = sheets.iter().filter_map(|sheet| Some((&sheet.grid, sheet.layout.as_ref()?)));
    let Some((grid, layout)) = tables.next() else { return false };
    if grid.derived || matches!(layout.axis.day, super::layout::DayFrom::Above(_)) {
        return false;
    }
    let middle = time(grid, &layout.axis.columns(), layout.first_row.midpoint(grid.len()));
    tables.any(|(other, other_layout)| {
        let columns = other_layout.axis.columns();
        let shares_name = other_layout.values.iter().any(|&theirs| {
            layout.values.iter().any(|&ours| layout.heading(ours) == other_layout.heading(theirs))
        });
        shares_name
            && (other_layout.first_row..other.len()).any(|row| time(other, &columns, row) == middle)
    })
}

/// The choices that a name fits best: exactly, then ignoring case, punctuation and the unit, then as part of a label.
pub(super) fn named<'a>(choices: &'a [Choice], wanted: &str) -> Vec<&'a Choice> {
    let squeezed = |text: &str| words::of(text).concat();
    let (wanted_words, key) = (words::of(wanted), squeezed(wanted));
    let tests: [&dyn Fn(&Choice) -> bool; 5] = [
        &|choice| choice.name == wanted,
        &|choice| squeezed(&choice.name) == key,
        &|choice| {
            words::of(&choice.name)
                .into_iter()
                .filter(|word| words::unit(word).is_none())
                .collect::<String>()
                == key
                || squeezed(words::without_unit(&choice.name)) == key
                || squeezed(&choice.name) == format!("column{key}")
        },
        &|choice| {
            words::without_unit(&choice.name).split(" · ").any(|piece| squeezed(piece) == key)
        },
        &|choice| {
            let own = words::of(&choice.name).join(" ");
            let holds = |piece: &str| {
                format!(" {own} ").contains(&format!(" {} ", words::of(piece).join(" ")))
            };
            choice.parts[0].label.is_some()
                && !wanted_words.is_empty()
                && wanted.split([',', '·']).all(holds)
        },
    ];
    let fitting = |test: &&dyn Fn(&Choice) -> bool| {
        choices.iter().filter(|choice| test(choice)).collect::<Vec<_>>()
    };
    tests
        .iter()
        .take(if key.is_empty() { 1 } else { tests.len() })
        .map(fitting)
        .find(|found| !found.is_empty())
        .unwrap_or_default()
}

/// Whether these are only imports, exports and their net, in which case the net is last.
pub(super) fn is_one_flow(choices: &[Choice]) -> bool {
    matches!(choices, [_, _, net] if net.is_net())
}
