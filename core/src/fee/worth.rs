//! What each reading and parameter is worth in euros: the month recalculated with one thing
//! changed.

use rust_decimal::Decimal;
use serde::Serialize;

use super::hours::needs;
use super::job::Job;
use super::keys;
use super::statement::Statement;
use super::terms::Parameter;
use crate::message::Choice;
use crate::published::Sourced;
use crate::units::{Eur, grouped};

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Worth {
    pub key: String,
    pub label: &'static str,
    pub change: String,
    /// How much the net fee moves, unless something is missing for that.
    pub effect: Option<Eur>,
    pub needs: Option<String>,
}

impl Statement {
    pub fn worth(&self) -> Vec<Worth> {
        let tried = |key: String, label: &'static str, change: String, job: Job| {
            let net = job.net();
            let effect = net.as_ref().ok().map(|&net| net - self.amounts.net);
            Worth { key, label, change, effect, needs: net.err().map(|problems| needs(&problems)) }
        };
        let mut rows = Vec::new();
        for (position, (key, options, used)) in self.readings.list().into_iter().enumerate() {
            let job = Job { readings: self.readings.switched(position), ..self.job.clone() };
            let (_, other_reading) = options[1 - used];
            rows.push(tried(key.to_owned(), keys::label(key), other_reading.to_owned(), job));
        }
        for (parameter, sourced) in
            self.parameters.in_force().filter(|(parameter, _)| *parameter != Parameter::Vat)
        {
            let instead = |value: Decimal| {
                (Some(value), format!("{} instead of {}", grouped(value), grouped(sourced.value)))
            };
            let raised = (sourced.value * Decimal::new(11, 1)).normalize();
            let higher = (Some(raised), format!("10% higher: {}", grouped(raised)));
            let changes = match parameter {
                Parameter::K => vec![instead(Decimal::ONE - sourced.value)],
                _ if sourced.value.is_zero() => vec![instead(Decimal::new(1, 2))],
                Parameter::Cap => vec![(None, "No cap".to_owned()), higher],
                Parameter::PCap | Parameter::MdCap | Parameter::HCap | Parameter::Capacity => {
                    vec![higher]
                }
                _ => vec![instead(Decimal::ZERO), higher],
            };
            for (value, change) in changes {
                let mut job = self.job.clone();
                job.terms.set(parameter, value.map(Sourced::given));
                rows.push(tried(format!("parameters.{parameter}"), parameter.label(), change, job));
            }
        }
        rows
    }
}
