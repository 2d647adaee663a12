//! Reads a case's inputs from disk. One input’s files are open at a time, which spares memory.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use tieline_core::case::{Case, Documents, read_input};
use tieline_core::form::ReadInputs;
use tieline_core::read::Document;

use crate::files;

/// The inputs that name just these files, which are opened once for all of them.
fn read_group(case: &Case, folder: &Path, names: &[String]) -> ReadInputs {
    let open = |name: &String| match case.files.get(name) {
        Some(bytes) => Document::open(name, bytes),
        None => Document::open_owned(name, files::load(name, &folder.join(name))?),
    };
    let documents: Documents = names.iter().map(|name| (name.clone(), open(name))).collect();
    let mut readings = ReadInputs::new();
    for (key, source) in case.inputs.iter().filter(|(_, source)| source.files == names) {
        if let Some(role) = case.kind.role(key) {
            let reading = read_input(&documents, source, role, case.period());
            readings.insert(key.clone(), Arc::new(reading));
        }
    }
    readings
}

pub fn read(case: &Case, folder: &Path) -> ReadInputs {
    let groups: BTreeSet<&[String]> = case.inputs.values().map(|own| &own.files[..]).collect();
    groups.into_iter().flat_map(|names| read_group(case, folder, names)).collect()
}
