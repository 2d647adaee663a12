//! The way of a batch of files or a pasted table: loaded, looked at by the worker, read, and then
//! one step.

use std::pin::Pin;
use std::rc::Rc;

use tieline_core::case::Case;
use tieline_core::message::Problems;
use tieline_core::read::{self, Guess, Role};
use wasm_bindgen_futures::spawn_local;
use web_sys::FileList;

use super::completion::{amendments, complete};
use super::loading::{Loaded, listed_files, load};
use super::placing::{Arrival, PASTED, detach, place};
use super::progress::Meter;
use super::saved;
use crate::reader::{Hold, Reader};
use crate::route;
use crate::slot::Slot;
use crate::state::{Action, Dispatch, Entry, Work};

#[derive(Clone)]
pub struct Intake {
    pub slot: Slot,
    pub work: Rc<Work>,
    pub reader: Rc<Reader>,
    pub dispatch: Dispatch,
    /// The input that the user chose, if any.
    pub target: Option<&'static Role>,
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
            let mut taken = self.names_of_other_inputs();
            let mut batch = Batch::new(self, files.len());
            for loading in files.into_iter().map(load).collect::<Vec<_>>() {
                match loading.await {
                    Ok(file) => {
                        let name = unused_name(&file.name, &taken);
                        taken.push(name.clone());
                        batch.add(Loaded { name, ..file });
                    }
                    Err(problems) => batch.refusals.extend(problems),
                }
            }
            batch.finish(Vec::new()).await;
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
        let pasted = Loaded { name, bytes: text.as_bytes().into(), spare: text.as_bytes().into() };
        spawn_local(async move {
            let mut batch = Batch::new(self, 1);
            batch.add(pasted);
            batch.finish(replaced).await;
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
        let amendments = amendments(&trial.case, &reader.stock(&trial.case).read_inputs);
        trial.case.amend(amendments.clone());
        self.read(&trial.case).await;
        let change = move |work: &mut Work| {
            place_all(work);
            work.case.amend(amendments);
            let read_inputs = reader.stock(&work.case).read_inputs;
            complete(&mut work.case, &read_inputs);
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

/// Files that came together. The worker looks at each while the next is still loading.
struct Batch {
    intake: Intake,
    meter: Meter,
    guessing: Vec<(Loaded, Guessing)>,
    refusals: Problems,
    _hold: Hold,
}

type Guessing = Pin<Box<dyn Future<Output = Result<Vec<Guess>, Problems>>>>;

impl Batch {
    fn new(intake: Intake, count: usize) -> Self {
        let (meter, _hold) = (Meter::new(count, &intake.dispatch), intake.reader.hold());
        Self { intake, meter, guessing: Vec::new(), refusals: Problems::default(), _hold }
    }

    fn add(&mut self, file: Loaded) {
        let intake = &mut self.intake;
        if saved::is_case(&file.name, &file.bytes) {
            match intake.open_case(&file) {
                Ok(work) => intake.work = work,
                Err(problems) => self.refusals.extend(problems),
            }
        } else if let Err(problems) = read::check_size(&file.name, file.bytes.len() as u64) {
            self.refusals.extend(problems);
        } else {
            let target = intake.target.map(|role| role.key);
            intake.reader.send(&file.name, &file.bytes, Some(&file.spare));
            let guesses = intake.reader.guess(&file.name, target);
            self.guessing.push((file, Box::pin(guesses)));
        }
    }

    /// `replaced` are the target's files that make way.
    async fn finish(mut self, replaced: Vec<String>) {
        let mut arrivals = Vec::new();
        for (done, (Loaded { name, bytes, .. }, guesses)) in self.guessing.into_iter().enumerate() {
            self.meter.at(done);
            match guesses.await {
                Ok(guesses) => arrivals.push(Arrival { name, bytes, guesses }),
                Err(problems) => self.refusals.extend(problems),
            }
        }
        if !arrivals.is_empty() {
            self.intake.add(arrivals, replaced).await;
        }
        if !self.refusals.is_empty() {
            self.intake.dispatch.dispatch(Action::Notify(self.refusals.to_string()));
        }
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
