//! Which of a period's parameters are built in, and which were never found.

use super::terms::Parameter;
use crate::message::{Choice, Message, counted, listed};
use crate::published;
use crate::time::Month;
use crate::units::grouped;

messages! {
    enum Note {
        BuiltIn { period: String, values: String } =>
            "Built in for {period}: {values}, the rouble rates and the Russian calendar.",
            "";
        NotFound { names: String } =>
            "Not found: {names}.",
            "Give that under Parameters, or have it worked out from your invoice.";
        NothingMissing => "No parameter is missing.", "";
    }
}

const NAMES: [(Parameter, &str); 5] = [
    (Parameter::KNoncap, "k_noncap"),
    (Parameter::KCap, "k_cap"),
    (Parameter::Itc, "the ITC fee"),
    (Parameter::Cap, "the hourly cap"),
    (Parameter::Vat, "VAT"),
];

/// What the published figures give for the months from `first` to `last`.
pub struct BuiltIn {
    pub known: Message,
    pub missing: Message,
    pub is_complete: bool,
}

impl BuiltIn {
    pub fn of(first: Month, last: Month) -> Self {
        let value = |parameter: Parameter, month: Month| {
            Some(published::on(parameter.id(), month.first_day())?.value)
        };
        let mut known = Vec::new();
        for (parameter, name) in NAMES {
            let unit = match parameter {
                Parameter::Itc | Parameter::Cap => " EUR/MWh",
                Parameter::Vat => "%",
                _ => "",
            };
            match value(parameter, first) {
                Some(value) if first == last => {
                    known.push(format!("{name} {}{unit}", grouped(value)))
                }
                _ if first.through(last).any(|month| value(parameter, month).is_some()) => {
                    known.push(name.to_owned())
                }
                _ => {}
            }
        }
        let lacks_itc = |month: Month| value(Parameter::Itc, month).is_none();
        let lacks_capacity = |month: Month| {
            value(Parameter::PCap, month).is_none()
                && value(Parameter::KCap, month).is_none_or(|k_cap| !k_cap.is_zero())
        };
        let holes: [(&str, &dyn Fn(Month) -> bool); 2] = [
            ("the ITC fee", &lacks_itc),
            ("the capacity price (p_cap, MDCap and h_cap)", &lacks_capacity),
        ];
        let mut missing = Vec::new();
        for (name, lacks) in holes {
            match first.through(last).filter(|&month| lacks(month)).count() {
                0 => {}
                _ if first == last => missing.push(name.to_owned()),
                count => missing.push(format!("{name} for {}", counted(count, "month"))),
            }
        }
        let period = if first == last { first.name() } else { "these months".to_owned() };
        let is_complete = missing.is_empty();
        let missing = if is_complete {
            Note::NothingMissing
        } else {
            Note::NotFound { names: listed(missing, 2) }
        };
        Self {
            known: Note::BuiltIn { period, values: known.join(", ") }.into(),
            missing: missing.into(),
            is_complete,
        }
    }
}
