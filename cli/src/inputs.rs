//! Reads a case's inputs from disk. The largest files go first, and the rest reuse their memory.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::mem::take;
use std::path::Path;
use std::sync::Arc;

use tieline_core::case::{Case, Documents, read_input};
use tieline_core::form::ReadInputs;
use tieline_core::read::Document;

use crate::files;

pub fn read(case: &Case, folder: &Path) -> ReadInputs {
    let (mut inputs, mut buffer) = (ReadInputs::new(), Vec::new());
    for names in file_groups(case, folder) {
        let mut open = |name: &String| match case.files.get(name) {
            Some(bytes) => Document::open(name, bytes),
            None => {
                let bytes = files::load_into(name, &folder.join(name), take(&mut buffer))?;
                Document::open_owned(name, bytes)
            }
        };
        let documents: Documents = names.iter().map(|name| (name.clone(), open(name))).collect();
        for (key, source) in case.inputs.iter().filter(|(_, source)| source.files == names) {
            if let Some(role) = case.kind.role(key) {
                let reading = read_input(&documents, source, role, case.period());
                inputs.insert(key.clone(), Arc::new(reading));
            }
        }
        if let Some(document) = documents.into_values().flatten().next() {
            buffer = document.into_buffer();
        }
    }
    inputs
}

/// Each list of files that some input names. It is opened once for all of those inputs.
fn file_groups<'a>(case: &'a Case, folder: &Path) -> Vec<&'a [String]> {
    let groups: BTreeSet<&[String]> = case.inputs.values().map(|own| &own.files[..]).collect();
    let size = |name: &String| folder.join(name).metadata().map_or(0, |file| file.len());
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_cached_key(|names| Reverse(names.iter().map(size).sum::<u64>()));
    groups
}
