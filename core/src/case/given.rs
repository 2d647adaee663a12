//! A case as the user gave it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::kind::Kind;
use crate::form::{Form, ReadInputs, Settings};
use crate::read::{Period, Source};
use crate::{balance, fee, lttr};

/// Everything as the user gave it. Nothing is checked until [`Case::calculate`], so nothing typed
/// is lost.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Case {
    pub kind: Kind,
    pub settings: Settings,
    pub inputs: BTreeMap<String, Source>,
    /// The content of the files that the inputs name, as far as it has been loaded.
    pub files: BTreeMap<String, Arc<[u8]>>,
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
        let readings = ReadInputs::new();
        let form = &mut Form::new(&self.settings, &readings);
        match self.kind {
            Kind::Fee => fee::settings::period(form),
            Kind::Lttr => lttr::period(form),
            Kind::Balance => balance::period(form),
            Kind::Curtailment | Kind::Area => None,
        }
    }
}
