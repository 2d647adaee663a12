//! The keys that each kind of case knows. A misspelt key is refused, since ignoring it would change
//! the result.

use super::{Case, Kind};
use crate::message::{Choice, listed};
use crate::read::Source;
use crate::{area, balance, curtailment, fee, lttr};

const COMMON: [(&str, &str); 1] = [("note", "Note")];

impl Kind {
    /// Each key's pattern, in which `*` stands for one name, and its label.
    pub fn keys(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let own: &[(&str, &str)] = match self {
            Self::Fee => fee::KEYS,
            Self::Lttr => lttr::KEYS,
            Self::Balance => balance::KEYS,
            Self::Curtailment => curtailment::KEYS,
            Self::Area => area::KEYS,
        };
        own.iter().chain(&COMMON).copied()
    }

    /// What the page calls a key or an input.
    pub fn label_of(self, key: &str) -> Option<&'static str> {
        if let Some(role) = key.strip_prefix("inputs.") {
            return self.role(role).map(|role| role.label);
        }
        if let (Self::Fee, Some(parameter)) = (self, fee::Parameter::under(key)) {
            return Some(parameter.label());
        }
        let fits = |pattern: &str| {
            let mut names = key.split('.');
            pattern
                .split('.')
                .all(|wanted| names.next().is_some_and(|name| wanted == "*" || wanted == name))
                && names.next().is_none()
        };
        self.keys().find(|(pattern, _)| fits(pattern)).map(|(_, label)| label)
    }
}

impl Case {
    /// Each unknown key, and what could stand in its place.
    pub(super) fn unknown_keys(&self) -> Vec<(String, String)> {
        let among = |names: Vec<&str>| {
            format!("Use one of {}.", listed(names.into_iter().map(str::to_owned), 40))
        };
        let mut unknown = Vec::new();
        for key in self
            .settings
            .keys()
            .filter(|key| self.kind.label_of(key).is_none() || key.starts_with("inputs."))
        {
            let table = |key: &str| key.split_once('.').map(|(table, _)| table.to_owned());
            let mut siblings: Vec<&str> = self
                .kind
                .keys()
                .map(|known| known.0)
                .filter(|known| table(known) == table(key))
                .collect();
            if self.kind == Kind::Fee && key.starts_with("parameters.") {
                siblings.extend(fee::Parameter::OPTIONS.iter().map(|option| option.0));
            }
            unknown.push((
                key.clone(),
                among(if siblings.is_empty() {
                    self.kind.keys().map(|known| known.0).collect()
                } else {
                    siblings
                }),
            ));
        }
        for (role, source) in &self.inputs {
            if self.kind.role(role).is_none() {
                unknown.push((
                    format!("inputs.{role}"),
                    among(self.kind.roles().iter().map(|role| role.key).collect()),
                ));
            }
            for option in
                source.options.keys().filter(|option| !Source::OPTIONS.contains(&option.as_str()))
            {
                unknown.push((
                    format!("inputs.{role}.{option}"),
                    among([&["file"][..], &Source::OPTIONS].concat()),
                ));
            }
        }
        unknown
    }
}
