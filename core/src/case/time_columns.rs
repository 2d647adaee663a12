//! Inputs that take their times from the same column of a file read that column the same way.

use super::Case;
use crate::form::ReadInputs;
use crate::read::{Quantity, Reading, Role, Source, ZoneBasis};

/// An option that an input is to be given.
#[derive(Debug, Clone, PartialEq)]
pub struct Amendment {
    role: &'static str,
    option: &'static str,
    value: String,
}

fn share_time_column(first: &Reading, second: &Reading) -> bool {
    first.accounts.iter().filter(|own| own.time_column.is_some()).any(|own| {
        let mut others = second.accounts.iter();
        others.any(|other| (&other.file, &other.time_column) == (&own.file, &own.time_column))
    })
}

fn states_zone(reading: &Reading) -> bool {
    reading.accounts.iter().all(|account| matches!(account.zone, Some((_, ZoneBasis::Stated))))
}

impl Case {
    /// The inputs that share a time column with this one, itself included, in the calculator's
    /// order.
    pub fn sharing_times(&self, role: &str, read_inputs: &ReadInputs) -> Vec<&'static Role> {
        let shares = |other: &&Role| match (read_inputs.get(role), read_inputs.get(other.key)) {
            _ if other.key == role => true,
            (Some(own), Some(theirs)) => share_time_column(own, theirs),
            _ => false,
        };
        self.kind.roles().iter().filter(shares).collect()
    }

    /// Sets an input's option. One that is about its time column is set for every input that shares
    /// it.
    pub fn answer(&mut self, role: &str, option: &str, value: &str, read_inputs: &ReadInputs) {
        let mut roles = self.sharing_times(role, read_inputs);
        if !Source::TIME_OPTIONS.contains(&option) {
            roles.retain(|other| other.key == role);
        }
        for role in roles {
            if let Some(source) = self.inputs.get_mut(role.key) {
                source.options.insert(option.to_owned(), value.to_owned());
            }
        }
    }

    /// The answers about a time column that one input has and another lacks. An input keeps a zone
    /// that it names.
    pub fn shared_answers(&self, read_inputs: &ReadInputs) -> Vec<Amendment> {
        let mut amendments = Vec::new();
        for role in self.kind.roles() {
            let (Some(own), Some(reading)) = (self.inputs.get(role.key), read_inputs.get(role.key))
            else {
                continue;
            };
            let has_zone =
                own.option("zone").or(own.option("assumed_zone")).is_some() || states_zone(reading);
            let others = self.sharing_times(role.key, read_inputs);
            for option in Source::TIME_OPTIONS.into_iter().chain(["assumed_zone"]) {
                let is_settled =
                    own.option(option).is_some() || option.ends_with("zone") && has_zone;
                let theirs =
                    others.iter().find_map(|other| self.inputs.get(other.key)?.option(option));
                if let Some(value) = theirs.filter(|_| !is_settled) {
                    amendments.push(Amendment { role: role.key, option, value: value.to_owned() });
                }
            }
        }
        amendments
    }

    /// For each time column whose zone nothing gives: the schedule's usual zone if it has a
    /// schedule, and else its first input's. The page assumes these; the command asks.
    pub fn usual_zones(&self, read_inputs: &ReadInputs) -> Vec<Amendment> {
        let mut amendments = Vec::new();
        for role in self.kind.roles() {
            let problems = read_inputs.get(role.key).map_or(&[][..], |reading| &reading.problems.0);
            if problems.iter().any(|problem| problem.message.code == "WhichZone") {
                let sharing = self.sharing_times(role.key, read_inputs);
                let schedule = sharing.iter().find(|other| other.quantity == Quantity::Energy);
                let value = schedule.unwrap_or(&sharing[0]).usual_zone.id();
                amendments.push(Amendment { role: role.key, option: "assumed_zone", value });
            }
        }
        amendments
    }

    pub fn amend(&mut self, amendments: Vec<Amendment>) {
        for Amendment { role, option, value } in amendments {
            if let Some(source) = self.inputs.get_mut(role) {
                source.options.insert(option.to_owned(), value);
            }
        }
    }

    /// Has `read` read every input, and again if some input lacked an answer that another has.
    pub fn read_by(&self, read: impl Fn(&Self) -> ReadInputs) -> ReadInputs {
        let read_inputs = read(self);
        let amendments = self.shared_answers(&read_inputs);
        if amendments.is_empty() {
            return read_inputs;
        }
        let mut amended = self.clone();
        amended.amend(amendments);
        read(&amended)
    }
}
