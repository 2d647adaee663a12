//! Reads a case's inputs from disk, on as many threads as there are cores.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::thread;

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
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let helpers = cores.min(groups.len()).saturating_sub(1);
    let size = |name: &String| folder.join(name).metadata().map_or(0, |file| file.len());
    let mut groups = Vec::from_iter(groups);
    // The largest is taken first, so that the threads end together.
    groups.sort_by_cached_key(|names| names.iter().map(size).sum::<u64>());
    let waiting = Mutex::new(groups);
    let next = || waiting.lock().ok()?.pop();
    let work = || -> ReadInputs {
        std::iter::from_fn(next).flat_map(|names| read_group(case, folder, names)).collect()
    };
    thread::scope(|scope| {
        let helpers: Vec<_> = (0..helpers).map(|_| scope.spawn(work)).collect();
        let mut readings = work();
        for helper in helpers {
            readings.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        readings
    })
}
