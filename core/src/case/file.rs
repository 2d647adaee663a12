//! The case file: TOML, which may hold its input files too.

use std::fmt::Write;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use toml::de::{DeTable, DeValue};
use toml_writer::{ToTomlKey, ToTomlValue};

use super::{Case, Kind};
use crate::VERSION;
use crate::form::{Form, ReadInputs, Settings};
use crate::message::{Place, Problem, Problems, quoted};

/// The version of the saved format. Every earlier one must keep opening.
pub const FORMAT: u32 = 1;
/// An empty list says "none", which differs from saying nothing.
const EMPTY_LIST: &str = ",";

messages! {
    enum Fault {
        NotToml { detail: String } => "The case file is not valid TOML: {detail}.",
            "Correct that line, or save the case again.";
        NewerFormat { format: String } =>
            "The case was saved in format {format}, which this version does not know.",
            "Update Tieline.";
        NotAnOption => "An input’s option cannot be a table.", "Give it as text.";
        DamagedFile =>
            "This file inside the case is damaged.",
            "Save the case again from its inputs.";
    }
}

fn scalar(value: &DeValue<'_>) -> Option<String> {
    Some(match value {
        DeValue::String(text) => text.to_string(),
        DeValue::Integer(integer) => integer.to_string(),
        DeValue::Float(float) => float.as_str().to_owned(),
        DeValue::Boolean(flag) => flag.to_string(),
        DeValue::Datetime(time) => time.to_string(),
        DeValue::Array(_) | DeValue::Table(_) => return None,
    })
}

/// A value, or each value of a list of them.
fn scalars(value: &DeValue<'_>) -> Option<Vec<String>> {
    match value.as_array() {
        Some(items) => items.iter().map(|item| scalar(item.get_ref())).collect(),
        None => scalar(value).map(|text| vec![text]),
    }
}

fn entries<'a>(value: &'a DeValue<'a>) -> impl Iterator<Item = (&'a str, &'a DeValue<'a>)> {
    value
        .as_table()
        .into_iter()
        .flatten()
        .map(|(key, value)| (key.get_ref().as_ref(), value.get_ref()))
}

fn flatten(key: &str, value: &DeValue<'_>, settings: &mut Settings) {
    match (scalars(value), value.as_array()) {
        (Some(items), _) => drop(settings.insert(
            key.to_owned(),
            if items.is_empty() { EMPTY_LIST.into() } else { items.join(", ") },
        )),
        (None, Some(rows)) => rows
            .iter()
            .enumerate()
            .for_each(|(row, item)| flatten(&format!("{key}.{row}"), item.get_ref(), settings)),
        (None, None) => entries(value)
            .for_each(|(name, item)| flatten(&format!("{key}.{name}"), item, settings)),
    }
}

impl Case {
    /// Reads a case file. `name` is for messages.
    pub fn parse(name: &str, text: &str) -> Result<Self, Problems> {
        let text = text.trim_start_matches('\u{feff}');
        let table = DeTable::parse(text).map_err(|error| {
            let row = error.span().map(|span| {
                text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() as u32 + 1
            });
            Problem::new(
                Place { row, ..Place::file(name) },
                Fault::NotToml { detail: error.message().to_owned() },
            )
        })?;
        let (mut case, mut problems) = (Self::default(), Problems::default());
        let root = DeValue::Table(table.into_inner());
        for (key, value) in entries(&root) {
            match key {
                "inputs" if value.is_table() => entries(value)
                    .for_each(|(role, input)| case.add_input(role, input, &mut problems)),
                "files" if value.is_table() => {
                    entries(value).for_each(|(name, file)| case.add_file(name, file, &mut problems))
                }
                _ => flatten(key, value, &mut case.settings),
            }
        }
        let is_known = |format: &String| {
            format.parse().is_ok_and(|format: u32| (1..=FORMAT).contains(&format))
        };
        if let Some(format) = case.settings.remove("format").filter(|format| !is_known(format)) {
            return Err(Problem::new(
                Place::file(name),
                Fault::NewerFormat { format: quoted(&format) },
            )
            .into());
        }
        let read_inputs = ReadInputs::new();
        let mut form = Form::new(&case.settings, &read_inputs);
        let kind: Kind = form.require("kind").choice("kind");
        problems.extend(form.problems);
        // A table with no rows, such as `reductions = []`, says nothing.
        case.settings.retain(|key, text| {
            !["kind", "saved_by"].contains(&key.as_str())
                && (text != EMPTY_LIST || kind.label_of(key).is_some())
        });
        problems.or(Self { kind, ..case })
    }

    fn add_input(&mut self, role: &str, input: &DeValue<'_>, problems: &mut Problems) {
        let source = self.inputs.entry(role.to_owned()).or_default();
        source.files = scalars(input).unwrap_or_default();
        for (option, value) in entries(input) {
            match (option, scalars(value)) {
                ("file", Some(files)) => source.files = files,
                (_, Some(values)) => {
                    drop(source.options.insert(option.to_owned(), values.join(", ")))
                }
                (_, None) => problems.add(Place::input(role), Fault::NotAnOption),
            }
        }
    }

    fn add_file(&mut self, name: &str, file: &DeValue<'_>, problems: &mut Problems) {
        let content = entries(file).find_map(|(form, content)| match form {
            "text" => Some(content.as_str()?.as_bytes().to_vec()),
            "base64" => STANDARD.decode(content.as_str()?).ok(),
            _ => None,
        });
        match content {
            Some(bytes) => drop(self.files.insert(name.to_owned(), bytes.into())),
            None => problems.add(Place::file(name), Fault::DamagedFile),
        }
    }

    /// The case as one file, with the content of its input files.
    pub fn save(&self) -> String {
        let mut text = self.save_without_files();
        for (name, bytes) in &self.files {
            let content = match std::str::from_utf8(bytes) {
                Ok(content) => format!("text = {}", content.to_toml_value()),
                Err(_) => format!("base64 = \"{}\"", STANDARD.encode(bytes)),
            };
            let _ = writeln!(text, "\n[files.{}]\n{content}", name.to_toml_key());
        }
        text
    }

    /// The case with its input files named but not included.
    pub fn save_without_files(&self) -> String {
        let mut text = format!(
            "format = {FORMAT}\nsaved_by = \"Tieline {VERSION}\"\nkind = \"{}\"\n",
            self.kind
        );
        for (key, value) in self.settings.iter().filter(|(_, value)| !value.is_empty()) {
            // An unknown key is quoted whole, since it might clash with a table of the same name.
            let names: Vec<&str> = if self.kind.label_of(key).is_some() {
                key.split('.').collect()
            } else {
                vec![key]
            };
            let path = names.iter().map(|name| name.to_toml_key()).collect::<Vec<_>>().join(".");
            let _ = writeln!(text, "{path} = {}", value.to_toml_value());
        }
        for (role, source) in &self.inputs {
            let _ = writeln!(
                text,
                "\n[inputs.{}]\nfile = {}",
                role.to_toml_key(),
                source.files.to_toml_value()
            );
            for (option, value) in &source.options {
                let _ = writeln!(text, "{} = {}", option.to_toml_key(), value.to_toml_value());
            }
        }
        text
    }
}
