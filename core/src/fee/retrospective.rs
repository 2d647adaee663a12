//! Clause 5.2: an ITC price decided afterwards is settled by recomputing the months that it covers.

use std::collections::BTreeMap;

use serde::Serialize;

use super::job::Job;
use super::settings::month_within;
use super::statement::Statement;
use super::terms::Parameter;
use crate::form::Form;
use crate::message::Problems;
use crate::published::Sourced;
use crate::time::Month;
use crate::units::{Eur, EurPerMwh, Taxed};

pub struct Price {
    itc: EurPerMwh,
    months: (Month, Month),
}

#[derive(Debug, Clone, Serialize)]
pub struct Correction {
    pub before: Eur,
    pub after: Eur,
    pub difference: Taxed,
}

/// What the customer pays on top, or gets back when negative.
#[derive(Debug, Clone, Serialize)]
pub struct Retrospective {
    pub itc: EurPerMwh,
    pub months: BTreeMap<Month, Correction>,
    pub difference: Taxed,
}

impl Price {
    pub fn read(form: &mut Form<'_>, first: Month, last: Month) -> Option<Self> {
        let [from, to] = ["retrospective.from", "retrospective.to"]
            .map(|key| month_within(form, key, first, last));
        if from.or(to).is_some() {
            form.require("retrospective.itc");
        }
        let itc = EurPerMwh(form.number("retrospective.itc", 0..=10_000)?);
        Some(Self {
            itc,
            months: form.in_order(from.unwrap_or(first), to.unwrap_or(last), "retrospective.to")?,
        })
    }

    /// The month at the new price, if that covers it.
    pub fn applied(&self, job: &Job) -> Option<Job> {
        let (first, last) = self.months;
        let mut job = job.clone();
        job.terms.set(Parameter::Itc, Some(Sourced::given(self.itc.0)));
        (first..=last).contains(&job.month).then_some(job)
    }

    pub fn settle(&self, statements: &[Statement]) -> Result<Retrospective, Problems> {
        let mut months = BTreeMap::new();
        for statement in statements {
            let Some(job) = self.applied(&statement.job) else { continue };
            let (old, new) = (statement.amounts, Taxed::new(job.net()?, job.vat_percent()));
            let difference = Taxed {
                net: new.net - old.net,
                vat: new.vat - old.vat,
                gross: new.gross - old.gross,
            };
            months.insert(
                statement.month,
                Correction { before: old.net, after: new.net, difference },
            );
        }
        Ok(Retrospective {
            itc: self.itc,
            difference: months.values().map(|correction| correction.difference).sum(),
            months,
        })
    }
}
