//! One way in which an invoice may have been calculated.

use std::fmt;

use rust_decimal::Decimal;

use crate::fee::{Cause, Job, Parameter, previous_change};
use crate::message::{Choice, Message, Problems};
use crate::published::{self, Sourced};
use crate::time::Month;
use crate::units::grouped;

messages! {
    enum Finding {
        Explained { causes: String } => "The invoice is reproduced to the cent as if {causes}.", "";
    }
}

/// One cause, two together, or none and another value of one parameter.
#[derive(Debug, Clone, PartialEq)]
pub struct Explanation(pub Vec<Cause>, pub Particulars);

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Particulars {
    pub value: Option<(Parameter, Decimal)>,
    /// The month in which "previous" values are the previous ones.
    pub month: Option<Month>,
}

impl Explanation {
    pub(super) fn of_causes(causes: &[Cause], month: Month) -> Self {
        Self(causes.to_vec(), Particulars { value: None, month: Some(month) })
    }

    pub(super) fn of_value(parameter: Parameter, value: Decimal) -> Self {
        Self(Vec::new(), Particulars { value: Some((parameter, value.normalize())), month: None })
    }

    /// Reads what [`fmt::Display`] writes.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let causes: Option<Vec<Cause>> =
            text.split(" + ").map(|id| Cause::from_id(id.trim())).collect();
        if let Some(causes) = causes {
            return Some(Self(causes, Particulars::default()));
        }
        let (name, value) = text.split_once('=')?;
        let (parameter, value): (_, Decimal) =
            (Parameter::from_id(name.trim())?, value.trim().parse().ok()?);
        let range = parameter.range();
        (Decimal::from(*range.start())..=Decimal::from(*range.end()))
            .contains(&value)
            .then(|| Self::of_value(parameter, value))
    }

    pub fn causes(&self) -> &[Cause] {
        &self.0
    }

    pub fn value(&self) -> Option<(Parameter, Decimal)> {
        self.1.value
    }

    /// The month as it is under this explanation.
    pub(super) fn applied(&self, job: &Job) -> Result<Job, Problems> {
        let mut causes = self.causes().iter().filter(|cause| cause.changes_hours());
        let mut job = causes.try_fold(job.clone(), |job, &cause| job.with(cause))?;
        if let Some((parameter, value)) = self.value() {
            job.terms.set(parameter, Some(Sourced::given(value)));
        }
        Ok(job)
    }

    /// Completes "as if".
    pub fn words(&self) -> String {
        let value = self.value().map(|(parameter, value)| (parameter, grouped(value)));
        let value = value.map(|(parameter, value)| match parameter {
            Parameter::Itc => format!("the ITC fee was {value} EUR/MWh"),
            Parameter::Cap => format!("the hourly cap was {value} EUR/MWh"),
            _ => format!("{parameter} was {value}"),
        });
        let causes = self
            .causes()
            .iter()
            .map(|&cause| format!("{}{}", cause.label(), self.previous(cause).unwrap_or_default()));
        causes.chain(value).collect::<Vec<_>>().join(", and ")
    }

    /// The previous values that a cause takes, with their date.
    fn previous(&self, cause: Cause) -> Option<String> {
        let parameters = cause.goes_back_on()?;
        let day = previous_change(parameters, self.1.month?)?;
        let value = |parameter: &Parameter| {
            Some(format!("{parameter} {}", grouped(published::on(parameter.id(), day)?.value)))
        };
        Some(format!(
            " ({}, from {day})",
            parameters.iter().filter_map(value).collect::<Vec<_>>().join(" and ")
        ))
    }

    pub fn finding(&self) -> Message {
        Finding::Explained { causes: self.words() }.into()
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.value().map(|(parameter, value)| format!("{parameter}={value}"));
        let ids = self.causes().iter().map(|cause| cause.id().to_owned()).chain(value);
        f.write_str(&ids.collect::<Vec<_>>().join(" + "))
    }
}

serialize_as_text!(Explanation);
