//! JSON in which lists hold objects with a time and numbers. Each such list becomes a table whose
//! headings are its keys. Values are taken as written, so no number passes through a float.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::value::RawValue;

use super::failure::{Failure, damaged};
use crate::message::listed;
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::limits::MAX_DEPTH;
use crate::read::text::phrase::Phrase;
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::read::text::{number, stamp};

const MAX_COLUMNS: usize = 2000;
/// A field of more words than this is prose about the dataset, which names every unit and
/// direction.
const LONGEST_REMARK: usize = 12;
/// Keys that name the series of the values beside them.
const LABELS: [&str; 4] = ["area", "areacode", "datasetid", "variableid"];
/// Keys too general to belong in a series' name.
const UNNAMED: [&str; 9] = [
    "data",
    "price",
    "prices",
    "value",
    "values",
    "timeseries",
    "multiareaentries",
    "entryperarea",
    "byconnections",
];
/// A key with one of these says something about every list under its object.
const DESCRIPTIVE: TermSet = TermSet::of(&[
    Term::Unit,
    Term::Currency,
    Term::Area,
    Term::Direction,
    Term::Zone,
    Term::Party,
    Term::Series,
    Term::Portfolio,
    Term::Type,
]);

type Object<'a> = BTreeMap<String, &'a RawValue>;

/// What the objects around a list say of it.
#[derive(Clone, Default)]
struct Surroundings {
    path: Vec<String>,
    /// Each descriptive key with its value.
    fields: Vec<(String, String)>,
    /// The names of the values in a row's list of numbers.
    columns: Vec<String>,
}

struct Walker<'a> {
    text: &'a str,
    grids: Vec<Grid>,
    unused: BTreeSet<String>,
    /// An offset in `text` and its line.
    position: (usize, u32),
}

pub fn read(text: &str) -> Result<Vec<Grid>, Failure> {
    check_depth(text)?;
    let listed_lines = as_list(text);
    let text = listed_lines.as_deref().unwrap_or(text);
    let root: &RawValue = serde_json::from_str(text).map_err(|error| damaged("JSON", error))?;
    let mut walker = Walker { text, grids: Vec::new(), unused: BTreeSet::new(), position: (0, 1) };
    walker.search(root, &Surroundings::default())?;
    let first = walker.grids.first_mut().ok_or(Fault::NoSeries { format: "JSON document" })?;
    if !walker.unused.is_empty() {
        first.left_out.push(format!("the fields {}", listed(walker.unused, 8)));
    }
    Ok(walker.grids)
}

/// JSON Lines as one list, on the same lines.
fn as_list(text: &str) -> Option<String> {
    let lines = || text.trim_end().lines();
    let is_object = |line: &str| line.starts_with('{') && line.trim_end().ends_with('}');
    (lines().nth(1).is_some() && lines().all(is_object))
        .then(|| format!("[{}]", lines().collect::<Vec<_>>().join(",\n")))
}

fn check_depth(text: &str) -> Result<(), Fault> {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    for byte in text.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            return Err(Fault::TooDeep);
        }
    }
    Ok(())
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    value.get().starts_with('{').then(|| serde_json::from_str(value.get()).ok())?
}

fn list(value: &RawValue) -> Option<Vec<&RawValue>> {
    value.get().starts_with('[').then(|| serde_json::from_str(value.get()).ok())?
}

fn scalar(value: &RawValue) -> String {
    if value.get().starts_with('"') {
        serde_json::from_str(value.get()).unwrap_or_default()
    } else {
        value.get().to_owned()
    }
}

fn simple(key: &str) -> String {
    key.to_lowercase().replace(['_', '-', ' '], "")
}

fn is_nested(value: &RawValue) -> bool {
    value.get().starts_with(['{', '['])
}

fn extended(path: &[String], key: &str) -> Vec<String> {
    let mut path = path.to_vec();
    if !UNNAMED.contains(&simple(key).as_str()) {
        path.push(key.to_owned());
    }
    path
}

fn is_time(value: &RawValue) -> bool {
    let text = scalar(value);
    stamp::dated(&text).is_some() || text.len() >= 9 && text.bytes().all(|b| b.is_ascii_digit())
}

/// Whether it has a time of its own, and holds no list of finer ones.
fn is_row(value: &RawValue) -> bool {
    if let Some(items) = list(value) {
        return items.first().is_some_and(|first| is_time(first));
    }
    let fields = object(value).unwrap_or_default();
    let has_time = fields.iter().any(|(key, value)| {
        let is_stamp = stamp::dated(&scalar(value)).is_some();
        is_stamp || is_time(value) && (key.len() <= 2 || Phrase::of(key).names_time())
    });
    let holds_rows = |value: &&RawValue| {
        let first = list(value).and_then(|items| items.first().copied());
        first.is_some_and(is_row)
    };
    has_time && !fields.values().any(holds_rows)
}

/// The names in a `columns` list: plain texts, or objects with a label under group levels.
fn column_names(columns: &RawValue) -> Vec<String> {
    let name = |column: &RawValue| {
        let Some(fields) = object(column) else { return scalar(column) };
        let naming = fields.iter().filter(|(key, _)| {
            key.starts_with("group") || ["label", "name", "title"].contains(&key.as_str())
        });
        naming.map(|(_, value)| scalar(value)).collect::<Vec<_>>().join(" · ")
    };
    list(columns).unwrap_or_default().into_iter().map(name).collect()
}

/// Whether a field outside the lists could change what their values mean.
fn describes(key: &str, value: &RawValue) -> bool {
    let (name, said) = (simple(key), Phrase::of(&scalar(value)));
    let key = Phrase::of(key);
    let is_side = key.meets(TermSet::of(&[Term::Start, Term::End])) && said.meets(group::AREAS);
    let is_flag = key.meets(group::WEIGHTY) && said.has(Term::Yes);
    let is_short_remark = said.words.len() <= LONGEST_REMARK
        && said.meets(group::WEIGHTY)
        && !key.has(Term::Issued)
        && !is_time(value);
    let is_telling = key.meets(DESCRIPTIVE) || is_side || is_flag || is_short_remark;
    !is_nested(value)
        && (is_telling && !name.starts_with("local")
            || ["market", "status", "title"].contains(&name.as_str()))
}

impl Walker<'_> {
    fn search(&mut self, value: &RawValue, around: &Surroundings) -> Result<(), Fault> {
        if let Some(items) = list(value) {
            if items.first().is_some_and(|first| is_row(first)) {
                return self.table(&items, around);
            }
            return items.into_iter().try_for_each(|item| self.search(item, around));
        }
        let fields = object(value).unwrap_or_default();
        let mut around = around.clone();
        for (key, value) in &fields {
            let name = simple(key);
            if name == "columns" {
                around.columns = column_names(value);
            } else if is_nested(value) {
                // An object without lists, such as `meta`, describes what stands beside it.
                let inner =
                    object(value).filter(|_| !value.get().contains('[')).unwrap_or_default();
                let described = inner.iter().filter(|(key, value)| describes(key, value));
                around.fields.extend(described.map(|(key, value)| (key.clone(), scalar(value))));
            } else if LABELS.contains(&name.as_str()) {
                around.path.push(scalar(value));
            } else if describes(key, value) {
                around.fields.push((key.clone(), scalar(value)));
            } else {
                self.unused.insert(key.clone());
            }
        }
        for (key, value) in fields.iter().filter(|(_, value)| is_nested(value)) {
            let tables = self.grids.len();
            self.search(
                value,
                &Surroundings { path: extended(&around.path, key), ..around.clone() },
            )?;
            if self.grids.len() == tables && simple(key) != "columns" {
                self.unused.insert(key.clone());
            }
        }
        Ok(())
    }

    fn table(&mut self, items: &[&RawValue], around: &Surroundings) -> Result<(), Fault> {
        // Nord Pool's averages over blocks of hours are not a series.
        if object(items[0]).is_some_and(|fields| fields.contains_key("blockName")) {
            return Ok(());
        }
        let mut headings: Vec<String> = Vec::new();
        let mut rows = Vec::new();
        for item in items {
            let mut row = JsonRow { around, cells: Vec::new() };
            row.add(item, &around.path, "", true);
            let mut cells = vec![String::new(); headings.len()];
            for (heading, text) in row.cells {
                let mut columns = headings.iter().zip(&cells);
                match columns.position(|(known, cell)| *known == heading && cell.is_empty()) {
                    Some(column) => cells[column] = text,
                    None if headings.len() >= MAX_COLUMNS => return Err(Fault::TooManyCells),
                    None => {
                        headings.push(heading);
                        cells.push(text);
                    }
                }
            }
            rows.push((self.line_of(item), cells));
        }
        let keys = around.fields.iter().map(|(key, _)| key.as_str());
        let headings: Vec<&str> = headings.iter().map(String::as_str).chain(keys).collect();
        let mut grid = Grid::derived("JSON", &headings);
        for (line, mut cells) in rows {
            cells.resize(headings.len() - around.fields.len(), String::new());
            let around = around.fields.iter().map(|(_, text)| text.as_str());
            grid.push_row(
                line,
                &cells.iter().map(String::as_str).chain(around).collect::<Vec<_>>(),
            )?;
        }
        self.grids.push(grid);
        Ok(())
    }

    fn line_of(&mut self, value: &RawValue) -> u32 {
        let offset = (value.get().as_ptr() as usize)
            .saturating_sub(self.text.as_ptr() as usize)
            .min(self.text.len());
        let (before, line) = self.position;
        let between = memchr::memchr_iter(
            b'\n',
            &self.text.as_bytes()[before.min(offset)..before.max(offset)],
        )
        .count() as u32;
        self.position = (offset, if offset >= before { line + between } else { line - between });
        self.position.1
    }
}

/// One item of a list, as cells under their headings.
struct JsonRow<'a> {
    around: &'a Surroundings,
    cells: Vec<(String, String)>,
}

impl JsonRow<'_> {
    /// `path` leads to `value` and includes its `key`, unless that is too general.
    fn add(&mut self, value: &RawValue, path: &[String], key: &str, is_top: bool) {
        if let Some(mut fields) = object(value) {
            let mut path = path.to_vec();
            let label = fields.keys().find(|key| LABELS.contains(&simple(key).as_str())).cloned();
            if let Some(label) = label.filter(|_| !is_top) {
                path.extend(fields.remove(&label).map(scalar));
            }
            for (key, value) in fields {
                let describes_row = is_top && !is_nested(value) && !is_value(&key, value);
                if describes_row {
                    self.cells.push((key, scalar(value)));
                } else {
                    self.add(value, &extended(&path, &key), &key, false);
                }
            }
        } else if let Some(items) = list(value) {
            for (index, item) in items.into_iter().enumerate() {
                let name = self.around.columns.get(index).cloned();
                if is_top && index == 0 {
                    self.cells.push((name.unwrap_or("Time".into()), scalar(item)));
                } else if is_nested(item) {
                    self.add(item, path, key, false);
                } else {
                    let name = name.unwrap_or_else(|| format!("Value {}", index + 1));
                    self.add(item, &extended(path, &name), &name, false);
                }
            }
        } else {
            let heading = if path.is_empty() { key.to_owned() } else { path.join(" · ") };
            self.cells.push((heading, scalar(value)));
        }
    }
}

/// Whether a row's field is one of its values, and so is named after the list too.
fn is_value(key: &str, value: &RawValue) -> bool {
    let (name, text) = (simple(key), scalar(value));
    let is_numeric = number::is_number(&text) || number::is_gap(&text);
    UNNAMED.contains(&name.as_str())
        || is_numeric && !is_time(value) && !LABELS.contains(&name.as_str())
}
