//! A message. It is declared as a typed variant, and travels as a code with named values.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

/// Declares an enum of messages. Each variant gives its English text and its remedy, which may be
/// empty.
macro_rules! messages {
    ($visibility:vis enum $name:ident {
        $($variant:ident $({ $($field:ident: $type:ty),* })? => $text:literal, $remedy:literal;)*
    }) => {
        $visibility enum $name { $($variant $({ $($field: $type),* })?),* }

        impl From<$name> for $crate::message::Message {
            fn from(message: $name) -> Self {
                match message {
                    $($name::$variant $({ $($field),* })? => Self::new(
                        stringify!($variant),
                        [$text, $remedy],
                        &[$($((stringify!($field), &$field as &dyn std::fmt::Display)),*)?],
                    )),*
                }
            }
        }
    };
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Message {
    pub code: String,
    pub text: String,
    pub remedy: String,
    pub values: BTreeMap<String, String>,
}

impl Message {
    pub(crate) fn new(
        code: &str,
        templates: [&str; 2],
        values: &[(&str, &dyn fmt::Display)],
    ) -> Self {
        let mut named = BTreeMap::new();
        for (name, value) in values {
            named.insert((*name).to_owned(), value.to_string());
        }
        let [text, remedy] = templates.map(|template| fill(template, &named));
        Self { code: code.to_owned(), text, remedy, values: named }
    }
}

/// Puts each value in place of its `{name}`.
fn fill(template: &str, values: &BTreeMap<String, String>) -> String {
    let mut pieces = template.split('{');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (name, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
        debug_assert!(values.contains_key(name), "no value for {name} in {template}");
        text.extend([values.get(name).map_or(name, String::as_str), rest]);
    }
    text
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.text, if self.remedy.is_empty() { "" } else { " " }, self.remedy)
    }
}
