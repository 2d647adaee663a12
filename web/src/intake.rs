//! Takes in dropped files and pasted text, and gives each to the inputs that it fits.

use std::sync::Arc;

use tieline_core::case::{Case, Kind};
use tieline_core::lttr;
use tieline_core::message::{Choice, Problems};
use tieline_core::read::{self, Guess, Quantity, Source};
use tieline_core::time::Month;

use crate::desk::{amendments, period_from};
use crate::progress::Progress;
use crate::slot::{Slot, is_example};
use crate::state::{Action, Dispatch, Work};
use crate::{reader, route};

/// How the name of a pasted table starts.
pub const PASTED: &str = "Pasted: ";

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
    // Inputs that share a file may share its time column, so their zone is assumed once they are read.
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

/// Gives one of the case's files to an input that the user chose, and with `only`, takes it from the others.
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
fn place(
    slot: Slot,
    work: &mut Work,
    name: &str,
    bytes: Arc<[u8]>,
    guesses: &[Guess],
    target: Option<&str>,
) {
    // A user's own files are not mixed with a made-up month. The public pages may keep their illustrative forecasts.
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
    case.files.insert(name.to_owned(), bytes);
    // A file that comes again keeps its inputs.
    let is_known = !name.starts_with(PASTED) && case.file_names().contains(&name);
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

/// A name that none of these has.
fn unused_name(name: &str, taken: &[String]) -> String {
    let mut names =
        std::iter::once(name.to_owned()).chain((2..).map(|copy| format!("{name} ({copy})")));
    names.find(|name| !taken.contains(name)).unwrap_or_default()
}

/// Opens files and places them. A file with the name of an earlier one replaces it, unless it is for another input.
pub async fn receive(
    slot: Slot,
    mut work: Work,
    files: Vec<web_sys::File>,
    target: Option<&'static str>,
    dispatch: Dispatch,
) {
    let case = &work.case;
    let is_own = |name: &str| {
        target.is_none_or(|role| {
            case.inputs.get(role).is_some_and(|source| source.files.iter().any(|file| file == name))
        })
    };
    let mut taken: Vec<String> = case.files.keys().filter(|name| !is_own(name)).cloned().collect();
    let (mut opening, mut refusals, mut placed) = (Vec::new(), Problems::default(), Vec::new());
    let (progress, _held) = (Progress::new(files.len(), &dispatch), reader::Hold::new());
    let load = |file: web_sys::File| {
        let is_case = file.name().to_lowercase().ends_with(".toml");
        // A saved case holds several files.
        let allowed =
            read::check_size(&file.name(), file.size() as u64 / if is_case { 4 } else { 1 });
        (file.name(), is_case, allowed.map(|()| gloo::file::futures::read_as_bytes(&file.into())))
    };
    for (name, is_case, loading) in files.into_iter().map(load).collect::<Vec<_>>() {
        let name = unused_name(&name, &taken);
        let loaded = async { loading?.await.map_err(|_| read::unreadable(&name)) }.await;
        match loaded {
            Ok(bytes) if is_case => {
                refusals.extend(open_case(&name, &bytes, &dispatch).err().unwrap_or_default())
            }
            Ok(bytes) => {
                let bytes: Arc<[u8]> = bytes.into();
                taken.push(name.clone());
                opening.push((reader::guess(slot, &name, &bytes, target), name, bytes));
            }
            Err(problems) => refusals.extend(problems),
        }
    }
    for (done, (guesses, name, bytes)) in opening.into_iter().enumerate() {
        progress.at(done);
        match guesses.await {
            Err(problems) if target.is_none() => refusals.extend(problems),
            guesses => placed.push((name, bytes, guesses.unwrap_or_default())),
        }
    }
    // The inputs are read before the page changes, so that it is drawn once, with the result.
    let place_all = move |work: &mut Work| {
        placed.iter().for_each(|(name, bytes, guesses)| {
            place(slot, work, name, bytes.clone(), guesses, target)
        })
    };
    place_all(&mut work);
    read_all(slot, &work.case).await;
    let amendments = amendments(&work.case, &reader::lookup(slot, &work.case).0);
    work.case.amend(amendments.clone());
    read_all(slot, &work.case).await;
    dispatch.dispatch(Action::Edit(
        slot,
        Box::new(move |work| {
            place_all(work);
            work.case.amend(amendments);
            let inferred = period_from(&work.case, &reader::lookup(slot, &work.case).0);
            work.case.settings.extend(inferred.map(|(key, text)| (key.to_owned(), text)));
        }),
    ));
    if !refusals.is_empty() {
        dispatch.dispatch(Action::Notify(Some(refusals.to_string())));
    }
}

async fn read_all(slot: Slot, case: &Case) {
    let orders = reader::lookup(slot, case).1.into_iter();
    for reading in orders.filter_map(|order| reader::place(slot, order)).collect::<Vec<_>>() {
        reading.await;
    }
}

fn open_case(name: &str, bytes: &[u8], dispatch: &Dispatch) -> Result<(), Problems> {
    let mut case = Case::parse(name, &String::from_utf8_lossy(bytes))?;
    // One month's peak calendar is tied to that month, so that choosing another does not carry it along.
    if let Some(month) =
        Month::parse(case.get("month")).filter(|_| case.get("last_month").is_empty())
    {
        for name in ["hours", "days"] {
            if let Some(numbers) = case.settings.remove(&format!("peak.{name}")) {
                case.settings.entry(format!("months.{month}.peak_{name}")).or_insert(numbers);
            }
        }
    }
    let slot = Slot::of(&case);
    dispatch.dispatch(Action::Replace(
        slot,
        case,
        "The opened case replaced the one on this page.",
    ));
    route::go(slot);
    Ok(())
}

/// Takes a newly pasted table. It replaces the file `old`, and may fill other inputs too.
pub fn paste(
    slot: Slot,
    case: &Case,
    text: &str,
    target: Option<&'static str>,
    old: Option<String>,
    dispatch: &Dispatch,
) {
    let label =
        target.and_then(|role| case.kind.role(role)).map_or(case.kind.label(), |role| role.label);
    let name =
        unused_name(&format!("{PASTED}{label}"), &case.files.keys().cloned().collect::<Vec<_>>());
    let bytes: Arc<[u8]> = text.as_bytes().into();
    let guesses = reader::guess(slot, &name, &bytes, target);
    let (first_name, first_bytes, first_old) = (name.clone(), bytes.clone(), old.clone());
    // The text is in the case at once, so that typing can go on while the worker looks at it.
    dispatch.dispatch(Action::Edit(
        slot,
        Box::new(move |work| {
            first_old.iter().for_each(|old| detach(slot, work, target, old));
            place(slot, work, &first_name, first_bytes, &[], target);
        }),
    ));
    let dispatch = dispatch.clone();
    wasm_bindgen_futures::spawn_local(async move {
        let guesses = guesses.await.unwrap_or_default();
        dispatch.dispatch(Action::Edit(
            slot,
            Box::new(move |work| {
                if work.case.files.get(&name).is_some_and(|now| Arc::ptr_eq(now, &bytes)) {
                    guesses.iter().for_each(|guess| {
                        old.iter().for_each(|old| detach(slot, work, Some(&guess.role), old))
                    });
                    place(slot, work, &name, bytes, &guesses, target);
                }
            }),
        ));
    });
}
