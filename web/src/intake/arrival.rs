//! The way of a batch of files or a pasted table: loaded, looked at by the worker, read, and then
//! one step.

use std::rc::Rc;
use std::sync::Arc;

use tieline_core::case::Case;
use tieline_core::message::Problems;
use tieline_core::read::{self, Role};
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, FileList};

use super::completion::{amendments, complete};
use super::placing::{Arrival, PASTED, detach, place};
use super::progress::Meter;
use super::saved;
use crate::reader::Reader;
use crate::route;
use crate::slot::Slot;
use crate::state::{Action, Dispatch, Entry, Work};

/// A saved case holds several files, so it may be this many times the size of one.
const FILES_IN_A_CASE: u64 = 4;

#[derive(Clone)]
pub struct Intake {
    pub slot: Slot,
    pub work: Rc<Work>,
    pub reader: Rc<Reader>,
    pub dispatch: Dispatch,
    /// The input that the user chose, if any.
    pub target: Option<&'static Role>,
}

struct Loaded {
    name: String,
    bytes: Arc<[u8]>,
}

/// Whether a text has the rows, the columns or the markup that data has.
pub fn is_table(text: &str) -> bool {
    text.trim().contains(['\n', '\t']) || text.trim_start().starts_with(['<', '{', '['])
}

impl Intake {
    pub fn to(self, target: Option<&'static Role>) -> Self {
        Self { target, ..self }
    }

    /// A file with the name of an earlier one replaces it, unless it is for another input.
    pub fn files(self, list: Option<FileList>) {
        let files = listed_files(list);
        if files.is_empty() {
            return;
        }
        spawn_local(async move {
            let meter = Meter::new(files.len(), &self.dispatch);
            let (mut loaded, mut refusals) = (Vec::new(), Problems::default());
            let mut taken = self.names_of_other_inputs();
            for loading in files.into_iter().map(load).collect::<Vec<_>>() {
                match loading.await {
                    Ok(Loaded { name, bytes }) => {
                        let name = unused_name(&name, &taken);
                        taken.push(name.clone());
                        loaded.push(Loaded { name, bytes });
                    }
                    Err(problems) => refusals.extend(problems),
                }
            }
            self.take(loaded, Vec::new(), refusals, &meter).await;
        });
    }

    /// Opens a file as a saved case, whatever its name.
    pub fn case(self, list: Option<FileList>) {
        let Some(file) = listed_files(list).pop() else { return };
        spawn_local(async move {
            if let Err(problems) = load(file).await.and_then(|file| self.open_case(&file)) {
                self.dispatch.dispatch(Action::Notify(problems.to_string()));
            }
        });
    }

    /// A table pasted on an input replaces what that has. Elsewhere it replaces an earlier paste of
    /// the same table.
    pub fn paste(self, text: &str) {
        let case = &self.work.case;
        let label = self.target.map_or("table", |role| role.label);
        let fresh =
            unused_name(&format!("{PASTED}{label}"), &Vec::from_iter(case.files.keys().cloned()));
        let name = earlier_paste(case, text).filter(|_| self.target.is_none()).unwrap_or(fresh);
        let source = self.target.and_then(|role| case.inputs.get(role.key));
        let replaced = source.map(|source| source.files.clone()).unwrap_or_default();
        let loaded = vec![Loaded { name, bytes: text.as_bytes().into() }];
        spawn_local(async move {
            let meter = Meter::new(1, &self.dispatch);
            self.take(loaded, replaced, Problems::default(), &meter).await;
        });
    }

    fn names_of_other_inputs(&self) -> Vec<String> {
        let (Some(target), case) = (self.target, &self.work.case) else { return Vec::new() };
        let own = case.inputs.get(target.key).map_or(&[][..], |source| &source.files);
        case.files.keys().filter(|name| !own.contains(name)).cloned().collect()
    }

    fn open_case(&self, file: &Loaded) -> Result<Rc<Work>, Problems> {
        let work = Work::new(saved::open(&file.name, &file.bytes)?);
        let slot = Slot::of(&work.case);
        self.dispatch.dispatch(Action::replace(slot, work.clone()));
        route::go(slot);
        Ok(if slot == self.slot { Rc::new(work) } else { self.work.clone() })
    }

    /// `replaced` are the target's files that make way.
    async fn take(
        mut self,
        loaded: Vec<Loaded>,
        replaced: Vec<String>,
        mut refusals: Problems,
        meter: &Meter,
    ) {
        let (_hold, target) = (self.reader.hold(), self.target.map(|role| role.key));
        let mut guessing = Vec::new();
        for file in loaded {
            if saved::is_case(&file.name, &file.bytes) {
                match self.open_case(&file) {
                    Ok(work) => self.work = work,
                    Err(problems) => refusals.extend(problems),
                }
            } else if let Err(problems) = read::check_size(&file.name, file.bytes.len() as u64) {
                refusals.extend(problems);
            } else {
                guessing.push((self.reader.guess(&file.name, &file.bytes, target), file));
            }
        }
        let mut arrivals = Vec::new();
        for (done, (guesses, Loaded { name, bytes })) in guessing.into_iter().enumerate() {
            meter.at(done);
            match guesses.await {
                Ok(guesses) => arrivals.push(Arrival { name, bytes, guesses }),
                Err(problems) => refusals.extend(problems),
            }
        }
        if !arrivals.is_empty() {
            self.add(arrivals, replaced).await;
        }
        if !refusals.is_empty() {
            self.dispatch.dispatch(Action::Notify(refusals.to_string()));
        }
    }

    /// The inputs are read before the page changes, so that it is drawn once, with the result.
    async fn add(&self, arrivals: Vec<Arrival>, replaced: Vec<String>) {
        let (slot, reader, target) =
            (self.slot, self.reader.clone(), self.target.map(|own| own.key));
        let place_all = move |work: &mut Work| {
            for name in &replaced {
                detach(slot, work, target, name);
            }
            for arrival in &arrivals {
                place(slot, work, arrival, target);
            }
        };
        let mut trial = Work::clone(&self.work);
        place_all(&mut trial);
        self.read(&trial.case).await;
        let amendments = amendments(&trial.case, &reader.stock(&trial.case).readings);
        trial.case.amend(amendments.clone());
        self.read(&trial.case).await;
        let change = move |work: &mut Work| {
            place_all(work);
            work.case.amend(amendments);
            let readings = reader.stock(&work.case).readings;
            complete(&mut work.case, &readings);
        };
        self.dispatch.dispatch(Action::Change(slot, Entry::Step, Box::new(change)));
    }

    async fn read(&self, case: &Case) {
        let orders = self.reader.stock(case).orders.into_iter();
        for reading in orders.filter_map(|order| self.reader.place(order)).collect::<Vec<_>>() {
            reading.await;
        }
    }
}

fn listed_files(list: Option<FileList>) -> Vec<File> {
    let Some(list) = list else { return Vec::new() };
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

/// The browser starts at once, before the answer is awaited.
fn load(file: File) -> impl Future<Output = Result<Loaded, Problems>> {
    let name = file.name();
    let allowed = read::check_size(&name, file.size() as u64 / FILES_IN_A_CASE);
    let loading = allowed.map(|()| gloo::file::futures::read_as_bytes(&file.into()));
    async move {
        let bytes = loading?.await.map_err(|_| read::unreadable(&name))?;
        Ok(Loaded { name, bytes: bytes.into() })
    }
}

/// A name that none of these has.
fn unused_name(name: &str, taken: &[String]) -> String {
    let mut names =
        std::iter::once(name.to_owned()).chain((2..).map(|copy| format!("{name} ({copy})")));
    names.find(|name| !taken.contains(name)).unwrap_or_default()
}

/// An earlier paste with the same headings and the same first time. A corrected table must not be
/// added to itself.
fn earlier_paste(case: &Case, text: &str) -> Option<String> {
    fn opening(text: &str) -> Option<(&str, &str)> {
        let mut lines = text.lines();
        let heading = lines.next().filter(|line| line.contains(char::is_alphabetic))?;
        let time = lines.next()?.split(['\t', ';', ',']).next()?;
        Some((heading, time)).filter(|_| time.starts_with(|c: char| c.is_ascii_digit()))
    }
    let wanted = opening(text)?;
    let mut pastes = case.files.iter().filter(|(name, _)| name.starts_with(PASTED));
    let found =
        pastes.find(|(_, own)| std::str::from_utf8(own).ok().and_then(opening) == Some(wanted));
    found.map(|(name, _)| name.clone())
}
