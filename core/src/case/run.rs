//! From a case to its report: reading its inputs, calculating, and looking into its invoices.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::given::Case;
use super::kind::Kind;
use super::report::{Outcome, Report};
use super::{inputs, zones};
use crate::form::{Form, ReadInputs};
use crate::message::{Place, Problems, quoted};
use crate::read::{self, Document, Period, Reading, Role, Sheet, Source};
use crate::{area, balance, curtailment, invoice, lttr};

messages! {
    enum Fault {
        UnknownKey { hint: String } => "This key is not known for this kind of case.", "{hint}";
        NoFile => "The input names no file.", "Set its file to a path, or to a list of paths.";
        FileNotGiven { name: String } =>
            "The file {name} is not among the case’s files.",
            "Add it, or correct the name.";
    }
}

/// Opened files by name.
pub type Documents = BTreeMap<String, Result<Document, Problems>>;

impl Case {
    /// Reads every input, calculates, and looks into the invoice. The files must be in
    /// [`Self::files`].
    pub fn run(&self) -> Result<Outcome, Problems> {
        self.run_with(&self.read())
    }

    /// Like [`Self::run`], for inputs that are already read.
    pub fn run_with(&self, read_inputs: &ReadInputs) -> Result<Outcome, Problems> {
        let mut report = self.calculate(read_inputs)?;
        self.investigate(&mut report, read_inputs);
        Ok(Outcome::new(self, report, read_inputs))
    }

    /// The slower work on a report: the search for an invoice's causes, and what an assumed zone is
    /// worth.
    pub fn investigate(&self, report: &mut Report, read_inputs: &ReadInputs) {
        if let Report::Fee(fee) = report {
            fee.investigate();
        }
        self.weigh_zones(report, read_inputs);
    }

    /// Adds to each notice of an assumed zone what the other likely zones would change.
    pub fn weigh_zones(&self, report: &mut Report, read_inputs: &ReadInputs) {
        zones::weigh(self, read_inputs, report, &|moved| self.calculate(moved).ok()?.amount());
    }

    /// Opens [`Self::files`] and reads every input.
    pub fn read(&self) -> ReadInputs {
        let open =
            |name: &str| Some((name.to_owned(), Document::open(name, self.files.get(name)?)));
        let (documents, period) =
            (self.file_names().into_iter().filter_map(open).collect(), self.period());
        let read = |(key, source): (&String, &Source)| {
            let reading = read_input(&documents, source, self.kind.role(key)?, period);
            Some((key.clone(), Arc::new(reading)))
        };
        self.read_by(|case| case.inputs.iter().filter_map(read).collect())
    }

    /// The report, or every problem of the settings and inputs. The slower work is left to
    /// [`Self::investigate`].
    pub fn calculate(&self, read_inputs: &ReadInputs) -> Result<Report, Problems> {
        let mut form = Form::new(&self.settings, read_inputs);
        for (key, hint) in self.unknown_keys() {
            form.refuse(&key, Fault::UnknownKey { hint });
        }
        form.problems.extend(inputs::problems(self, read_inputs));
        let report = match self.kind {
            Kind::Fee => invoice::calculate(&mut form).map(|report| Report::Fee(Box::new(report))),
            Kind::Lttr => lttr::calculate(&mut form).map(Report::Lttr),
            Kind::Balance => balance::calculate(&mut form).map(Report::Balance),
            Kind::Curtailment => curtailment::calculate(&mut form).map(Report::Curtailment),
            Kind::Area => area::calculate(&mut form).map(Report::Area),
        };
        debug_assert!(
            report.is_some() || !form.problems.is_empty(),
            "a refusal must give its reason"
        );
        let Some(mut report) = report.filter(|_| form.problems.is_empty()) else {
            return Err(form.problems);
        };
        inputs::describe(self, read_inputs, &mut report)?;
        report.notes_mut().notices.splice(..0, zones::notices(self, read_inputs));
        Ok(report)
    }
}

/// One of an input's sheets as it is understood: see [`Sheet::of`]. A file that could not be opened
/// has none.
pub fn input_sheet(
    documents: &Documents,
    source: &Source,
    role: &Role,
    period: Option<Period>,
    position: Option<usize>,
) -> Option<Sheet> {
    let opened: Vec<&Document> =
        source.files.iter().filter_map(|name| documents.get(name)?.as_ref().ok()).collect();
    Sheet::of(&opened, source, role, period, position)
}

/// Reads one input from the opened files that it names.
pub fn read_input(
    documents: &Documents,
    source: &Source,
    role: &Role,
    period: Option<Period>,
) -> Reading {
    let (mut opened, mut problems) = (Vec::new(), Problems::default());
    if source.files.is_empty() {
        problems.add(Place::default(), Fault::NoFile);
    }
    for name in &source.files {
        match documents.get(name) {
            Some(Ok(document)) => opened.push(document),
            Some(Err(refusal)) => problems.extend(refusal.clone()),
            None => problems.add(Place::default(), Fault::FileNotGiven { name: quoted(name) }),
        }
    }
    if problems.is_empty() {
        read::read(&opened, source, role, period)
    } else {
        Reading::failed(problems)
    }
}
