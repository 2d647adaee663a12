//! A case as the user gave it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::kind::Kind;
use crate::form::{Form, ReadInputs, Settings};
use crate::read::{Period, Source};
use crate::{balance, fee, lttr};

/// Everything as the user gave it. Nothing is checked until [`Case::calculate`], so nothing typed
/// is lost.
#[derive(Debug, Clone, Default, Eq)]
pub struct Case {
    pub kind: Kind,
    pub settings: Settings,
    pub inputs: BTreeMap<String, Source>,
    /// The content of the files that the inputs name, as far as it has been loaded.
    pub files: BTreeMap<String, Arc<[u8]>>,
}

impl PartialEq for Case {
    fn eq(&self, other: &Self) -> bool {
        let Self { kind, settings, inputs, files } = self;
        (kind, settings, inputs) == (&other.kind, &other.settings, &other.inputs)
            && files.len() == other.files.len()
            && files.iter().all(|(name, content)| other.has_file(name, content))
    }
}

impl Case {
    pub fn new(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }

    pub fn get(&self, key: &str) -> &str {
        self.settings.get(key).map_or("", String::as_str)
    }

    pub fn set(&mut self, key: &str, text: &str) {
        self.settings.insert(key.to_owned(), text.to_owned());
    }

    /// Whether it has this content under this name. Content that is shared is not read through.
    pub fn has_file(&self, name: &str, content: &Arc<[u8]>) -> bool {
        self.files.get(name).is_some_and(|own| Arc::ptr_eq(own, content) || own == content)
    }

    /// The files that the inputs name, each once.
    pub fn file_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = Vec::new();
        for name in self.inputs.values().flat_map(|source| &source.files) {
            if !names.contains(&name.as_str()) {
                names.push(name);
            }
        }
        names
    }

    /// The days that the case is about, once its settings say.
    pub fn period(&self) -> Option<Period> {
        let read_inputs = ReadInputs::new();
        let form = &mut Form::new(&self.settings, &read_inputs);
        match self.kind {
            Kind::Fee => fee::settings::period(form),
            Kind::Lttr => lttr::period(form),
            Kind::Balance => balance::period(form),
            Kind::Curtailment | Kind::Area => None,
        }
    }
}
