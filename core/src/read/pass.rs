//! The state of reading one sheet for one input.

use super::account::ZoneBasis;
use super::fault::Fault;
use super::layout::Layout;
use super::request::Options;
use super::{Grid, Period, Role, words};
use crate::message::{Place, Problem, Problems};
use crate::time::Zone;

/// How many problems of one input are listed before the rest are only counted.
const MAX_PROBLEMS: usize = 50;

pub(super) struct Job<'a> {
    pub options: Options<'a>,
    pub role: &'a Role,
    pub period: Option<Period>,
}

/// What reading an input has found so far, apart from values.
#[derive(Default)]
pub(super) struct Findings {
    problems: Problems,
    unlisted: usize,
    /// For the file being read: the numbers of the skipped rows, and why.
    pub skipped: Vec<(u32, &'static str)>,
    pub notes: Vec<String>,
    pub zone: Option<(Zone, ZoneBasis)>,
}

impl Findings {
    pub fn add(&mut self, problem: impl FnOnce() -> Problem) {
        if self.problems.0.len() < MAX_PROBLEMS {
            self.problems.push(problem())
        } else {
            self.unlisted += 1
        }
    }

    /// Adds a problem that leaves the whole file unread.
    pub fn stop(&mut self, problem: Problem) {
        self.add(|| problem);
    }

    pub fn note(&mut self, note: &str) {
        if self.notes.iter().all(|known| known != note) {
            self.notes.push(note.to_owned());
        }
    }

    pub fn problems(&self) -> &[Problem] {
        &self.problems.0
    }

    pub fn into_problems(mut self) -> Problems {
        if self.unlisted > 0 {
            self.problems.add(Place::default(), Fault::MoreProblems { count: self.unlisted });
        }
        self.problems
    }
}

pub(super) struct Pass<'a> {
    pub file: &'a str,
    pub grid: &'a Grid,
    pub layout: &'a Layout,
    pub job: &'a Job<'a>,
    pub findings: &'a mut Findings,
}

impl Pass<'_> {
    pub fn refuse(&mut self, row: usize, column: Option<usize>, fault: Fault) {
        self.findings.add(|| Problem::new(self.grid.place(self.file, row, column), fault));
    }

    pub fn ask(
        &mut self,
        cell: Option<(usize, usize)>,
        fault: Fault,
        option: &str,
        answers: &[(&str, &str)],
    ) {
        let place = cell.map_or(Place::file(self.file), |(row, column)| {
            self.grid.place(self.file, row, Some(column))
        });
        self.findings.stop(Problem::new(place, fault).asking(option, answers));
    }

    pub fn skip(&mut self, row: usize, why: &'static str) {
        self.findings.skipped.push((self.grid.number(row), why));
    }

    /// The row's time as the user wrote it.
    pub fn time_text(&self, row: usize) -> String {
        self.layout
            .axis
            .columns()
            .iter()
            .map(|&column| self.grid.cell(row, column))
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The zone of times that carry none. What the file states wins over what the user chose.
    pub fn zone(&mut self) -> Option<Zone> {
        let (layout, options) = (self.layout, &self.job.options);
        let stated = words::zone(&layout.time_headings()).or(layout.title_zone);
        let implied = self.grid.zone.or_else(|| layout.publisher?.zone());
        let of_period = self.job.period.filter(|_| !layout.has_times()).map(|period| period.zone);
        let candidates = [
            (stated, ZoneBasis::Stated),
            (options.zone, ZoneBasis::Chosen),
            (implied, ZoneBasis::Implied),
            (of_period.or(options.assumed_zone), ZoneBasis::Assumed),
        ];
        self.findings.zone = candidates.into_iter().find_map(|(zone, basis)| Some((zone?, basis)));
        self.findings.zone.map(|found| found.0)
    }
}
