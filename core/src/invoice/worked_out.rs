//! The values in a month's terms that came from an invoice, and how they stand to the published
//! ones.

use rust_decimal::Decimal;

use crate::fee::{Job, Parameter, Statement};
use crate::message::{Choice, Message};
use crate::published::{self, Sourced};
use crate::units::{Eur, grouped};

messages! {
    enum Note {
        NotAsPublished {
            name: &'static str, month: String, value: String, published: String, effect: String
        } =>
            "For {month}, {name} is worked out as {value}, which differs from the published value \
             ({published}). {effect}",
            "To check the invoice against the published value, do not have it worked out.";
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct WorkedOut {
    pub parameter: Parameter,
    pub value: Decimal,
    /// It came from another month's invoice.
    pub is_carried: bool,
}

impl WorkedOut {
    pub fn in_job(job: &Job) -> Vec<Self> {
        let mut values = Vec::new();
        for (parameter, own) in job.terms.in_force() {
            let is_carried = own == Sourced::carried(own.value);
            if is_carried || own == sourced(parameter, own.value) {
                values.push(Self { parameter, value: own.value, is_carried });
            }
        }
        values
    }
}

/// A parameter as a sentence names it.
pub(super) fn name(parameter: Parameter) -> &'static str {
    match parameter {
        Parameter::Itc => "the ITC fee",
        Parameter::Cap => "the cap",
        Parameter::Capacity => "the capacity price",
        _ => parameter.id(),
    }
}

/// A value from the month's own invoice, as it goes into the terms.
pub(super) fn sourced(parameter: Parameter, value: Decimal) -> Sourced {
    let doubt = match parameter {
        Parameter::Itc => "The ITC fee is worked out from the invoice.",
        Parameter::KNoncap => "k_noncap is worked out from the invoice.",
        Parameter::KCap => "k_cap is worked out from the invoice.",
        Parameter::Cap => "The hourly cap is worked out from the invoice.",
        _ => "The capacity price is worked out from the invoice.",
    };
    Sourced::inferred(value, doubt)
}

/// Adds a notice for each value that was worked out and is not the published one.
pub(super) fn note_departures(statement: &mut Statement) {
    for WorkedOut { parameter, value, .. } in WorkedOut::in_job(&statement.job) {
        let published = match published::on(parameter.id(), statement.month.first_day()) {
            Some(published) if published.value != value => Some(published),
            // The 2015 agreement has no cap. Any other missing value is a hole.
            None if parameter == Parameter::Cap => None,
            _ => continue,
        };
        let mut job = statement.job.clone();
        job.terms.set(parameter, published);
        statement.notes.notice(Note::NotAsPublished {
            name: name(parameter),
            month: statement.month.name(),
            value: grouped(value),
            published: published.map_or("no cap".to_owned(), |own| grouped(own.value)),
            effect: effect(job.net().ok().map(|net| statement.amounts.net - net)),
        });
    }
}

/// Those notices of a month.
pub(super) fn departures(statement: &Statement) -> impl Iterator<Item = Message> {
    statement.notes.notices.iter().filter(|notice| notice.code == "NotAsPublished").cloned()
}

fn effect(excess: Option<Eur>) -> String {
    match excess {
        None => "The fee at the published value needs a parameter that is not known.".to_owned(),
        Some(excess) if excess.is_zero() => "That does not move this month’s fee.".to_owned(),
        Some(excess) => {
            let side = if excess > Eur::ZERO { "higher" } else { "lower" };
            format!("That makes the net fee {} EUR {side}.", excess.abs())
        }
    }
}
