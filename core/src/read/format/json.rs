//! JSON in which some list holds objects with a time and numbers, as Nord Pool, Elering and Fingrid send it.
//! Values are taken as written, so no number passes through a float.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::{Failure, damaged};
use crate::read::fault::Fault;
use crate::read::{Grid, MAX_DEPTH, number};

const STARTS: [&str; 7] =
    ["deliverystart", "starttime", "start", "timestamp", "time", "datetime", "date"];
const ENDS: [&str; 3] = ["deliveryend", "endtime", "end"];
/// Fields that name a value's series and are no value themselves.
const LABELS: [&str; 4] = ["area", "areacode", "datasetid", "variableid"];
/// Fields too general to belong in a series' name.
const UNNAMED: [&str; 6] =
    ["data", "price", "value", "multiareaentries", "entryperarea", "byconnections"];

type Object<'a> = BTreeMap<String, &'a RawValue>;

struct Walker<'a> {
    text: &'a str,
    grid: Grid,
    unit: String,
    /// An offset in `text` and its line.
    position: (usize, u32),
}

pub fn read(text: &str) -> Result<Grid, Failure> {
    check_depth(text)?;
    let root: &RawValue = serde_json::from_str(text).map_err(|error| damaged("JSON", error))?;
    let currency = object(root).and_then(|fields| Some(scalar(fields.get("currency")?)));
    let unit = currency.map(|currency| format!(" [{currency}/MWh]")).unwrap_or_default();
    let mut walker = Walker { text, grid: Grid::derived("JSON"), unit, position: (0, 1) };
    walker.search(root, &[])?;
    if walker.grid.len() > 1 {
        Ok(walker.grid)
    } else {
        Err(Fault::NoSeries { format: "JSON document" }.into())
    }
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

/// Removes the first of the named fields that is there.
fn take(fields: &mut Object<'_>, names: &[&str]) -> Option<String> {
    let key = names.iter().find_map(|&name| fields.keys().find(|key| simple(key) == name))?.clone();
    fields.remove(&key).map(scalar)
}

fn extended(path: &[String], key: &str) -> Vec<String> {
    path.iter()
        .cloned()
        .chain((!UNNAMED.contains(&simple(key).as_str())).then(|| key.to_owned()))
        .collect()
}

impl Walker<'_> {
    /// Looks for objects that have a time.
    fn search(&mut self, value: &RawValue, path: &[String]) -> Result<(), Fault> {
        for item in list(value).unwrap_or_default() {
            let mut fields = object(item).unwrap_or_default();
            match take(&mut fields, &STARTS) {
                // Nord Pool's averages over blocks of hours are not a series.
                Some(_) if fields.contains_key("blockName") => {}
                Some(start) => {
                    let end = take(&mut fields, &ENDS).unwrap_or_default();
                    let line = self.line_of(item);
                    self.fields(fields, path, (&start, &end, line))?;
                }
                None => self.search(item, path)?,
            }
        }
        let mut fields = object(value).unwrap_or_default();
        let path: Vec<String> = path.iter().cloned().chain(take(&mut fields, &LABELS)).collect();
        fields.iter().try_for_each(|(key, field)| self.search(field, &extended(&path, key)))
    }

    /// Writes a row for each number under an object that has a time.
    fn fields(
        &mut self,
        mut fields: Object<'_>,
        path: &[String],
        time: (&str, &str, u32),
    ) -> Result<(), Fault> {
        let path: Vec<String> = path.iter().cloned().chain(take(&mut fields, &LABELS)).collect();
        for (key, value) in fields {
            let path = extended(&path, &key);
            if let Some(items) =
                list(value).or_else(|| value.get().starts_with('{').then(|| vec![value]))
            {
                items
                    .into_iter()
                    .filter_map(object)
                    .try_for_each(|inner| self.fields(inner, &path, time))?;
                continue;
            }
            let text = scalar(value);
            if number::is_number(&text)
                || text == "null"
                || UNNAMED.contains(&simple(&key).as_str())
            {
                let name = if path.is_empty() { key } else { path.join(" · ") };
                self.grid
                    .push_row(time.2, &[time.0, time.1, &format!("{name}{}", self.unit), &text])?;
            }
        }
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
