//! Gives a case's files to its inputs, and takes them away.

use std::sync::Arc;

use tieline_core::case::{Case, Kind};
use tieline_core::lttr;
use tieline_core::read::{Guess, Quantity, Source};

use crate::slot::{Slot, is_example};
use crate::state::Work;

/// How the name of a pasted table starts.
pub const PASTED: &str = "Pasted: ";

/// A file that the worker has looked at.
pub struct Arrival {
    pub name: String,
    pub bytes: Arc<[u8]>,
    pub guesses: Vec<Guess>,
}

/// Gives a file to an input, beside any it has. An example's files make way.
pub fn attach(case: &mut Case, role: &str, name: &str, column: Option<&str>) {
    let Some(role) = case.kind.role(role) else { return };
    let source = case.inputs.entry(role.key.to_owned()).or_default();
    if source.files.iter().all(|file| is_example(file)) {
        *source = Source::default();
    }
    source.options.extend(column.map(|column| ("column".to_owned(), column.to_owned())));
    if source.files.iter().any(|file| file == name) {
        return;
    }
    source.files.push(name.to_owned());
    case.share_edits(role.key);
    // Inputs that share a file may share its time column, so their zone is assumed once they are
    // read.
    let has_file = |source: &&mut Source| source.files.iter().any(|file| file == name);
    let mut sharing: Vec<&mut Source> = case.inputs.values_mut().filter(has_file).collect();
    if let [only] = &mut sharing[..] {
        only.options.entry("assumed_zone".to_owned()).or_insert_with(|| role.usual_zone.id());
    } else {
        sharing.iter_mut().for_each(|source| drop(source.options.remove("assumed_zone")));
    }
    // A user's forecast is not completed by a made-up one.
    if lttr::FORECASTS.contains(&role.key) {
        case.inputs.retain(|key, source| {
            !lttr::FORECASTS.contains(&key.as_str())
                || !source.files.iter().any(|file| is_example(file))
        });
    }
}

/// Gives one of the case's files to an input that the user chose, and with `only`, takes it from
/// the others.
pub fn give(slot: Slot, work: &mut Work, role: &str, name: &str, only: bool) {
    let bytes = work.case.files.get(name).cloned();
    if only {
        detach(slot, work, None, name);
    }
    if slot.kind() != Kind::Lttr {
        remove_example(slot, work);
    }
    let had_example = has_example(&work.case);
    work.case.files.extend(bytes.map(|bytes| (name.to_owned(), bytes)));
    attach(&mut work.case, role, name, None);
    leave_example(slot, work, had_example);
}

/// Moves one series of a file from some inputs to another, or to none. The file stays in the case.
pub fn assign(case: &mut Case, name: &str, series: &str, from: &[&str], to: Option<&str>) {
    if let Some(role) = to {
        let has_file = |source: &Source| source.files.iter().any(|file| file == name);
        if !case.inputs.get(role).is_some_and(has_file) {
            case.inputs.remove(role);
            attach(case, role, name, None);
        }
        if let Some(source) = case.inputs.get_mut(role) {
            source.options.insert("column".to_owned(), series.to_owned());
        }
    }
    for role in from.iter().filter(|&&role| Some(role) != to) {
        if let Some(source) = case.inputs.get_mut(*role) {
            source.files.retain(|file| file != name);
        }
    }
    case.inputs.retain(|_, source| !source.files.is_empty());
}

/// Takes a file from one input, or from all of them.
pub fn detach(slot: Slot, work: &mut Work, role: Option<&str>, name: &str) {
    let had_example = has_example(&work.case);
    let inputs = &mut work.case.inputs;
    inputs
        .iter_mut()
        .filter(|(key, _)| role.is_none_or(|role| role == *key))
        .for_each(|(_, source)| source.files.retain(|file| file != name));
    inputs.retain(|_, source| !source.files.is_empty());
    if !work.case.file_names().contains(&name) {
        work.case.files.remove(name);
    }
    leave_example(slot, work, had_example);
}

pub fn remove_example(slot: Slot, work: &mut Work) {
    let had_example = has_example(&work.case);
    work.case.inputs.retain(|_, source| !source.files.iter().any(|file| is_example(file)));
    leave_example(slot, work, had_example);
}

fn has_example(case: &Case) -> bool {
    case.file_names().into_iter().any(is_example)
}

/// Once no input is the example's, its made-up settings go too. What the user changed stays.
fn leave_example(slot: Slot, work: &mut Work, had_example: bool) {
    let used: Vec<String> = work.case.file_names().into_iter().map(str::to_owned).collect();
    work.case.files.retain(|name, _| !is_example(name) || used.contains(name));
    if had_example && !has_example(&work.case) {
        let blank = slot.blank();
        for example in slot.examples().iter().map(|example| example.case()) {
            for settings in [&mut work.case.settings, &mut work.baseline] {
                settings.retain(|key, text| {
                    example.get(key) != text || blank.settings.contains_key(key)
                });
            }
        }
    }
}

/// Whether a guessed file can join what an input already has.
fn can_join(case: &Case, guess: &Guess, strictly: bool) -> bool {
    let Some(source) = case
        .inputs
        .get(&guess.role)
        .filter(|source| !source.files.iter().all(|file| is_example(file)))
    else {
        return true;
    };
    let is_price = case
        .kind
        .role(&guess.role)
        .is_some_and(|role| matches!(role.quantity, Quantity::EuroPrice | Quantity::RoublePrice));
    let (own, theirs) = (source.option("column"), guess.column.as_deref());
    !strictly && (own == theirs || (is_price && own.and(theirs).is_none()))
}

/// Adds a file to the case by its guesses. `target` is the input that it was dropped on.
pub fn place(slot: Slot, work: &mut Work, arrival: &Arrival, target: Option<&str>) {
    let (name, guesses) = (arrival.name.as_str(), &arrival.guesses);
    // A user's own files are not mixed with a made-up month. The public pages may keep their
    // illustrative forecasts.
    if target.is_none() && slot.kind() != Kind::Lttr && !guesses.is_empty() {
        remove_example(slot, work);
    }
    let had_example = has_example(&work.case);
    let case = &mut work.case;
    // A case written by hand names its files by path, and they are dropped after it.
    for source in case.inputs.values_mut() {
        source
            .files
            .iter_mut()
            .filter(|path| !case.files.contains_key(*path) && path.ends_with(&format!("/{name}")))
            .for_each(|path| name.clone_into(path));
    }
    let before = case.files.insert(name.to_owned(), arrival.bytes.clone());
    if before.is_some_and(|before| before != arrival.bytes) {
        case.forget_edits(name);
    }
    // A file that comes again keeps its inputs.
    let is_known = case.file_names().contains(&name);
    if let Some(role) = target {
        attach(
            case,
            role,
            name,
            guesses
                .iter()
                .find(|guess| guess.role == role)
                .and_then(|guess| guess.column.as_deref()),
        );
    }
    for guess in guesses.iter().filter(|guess| !is_known && Some(guess.role.as_str()) != target) {
        if can_join(case, guess, target.is_some()) {
            attach(case, &guess.role, name, guess.column.as_deref());
        }
    }
    leave_example(slot, work, had_example);
}
