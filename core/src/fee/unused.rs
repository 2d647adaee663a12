//! The settings that a case has and does not use.

use super::job::Job;
use super::terms::Parameter;
use crate::form::Form;
use crate::message::{Choice, listed};
use crate::notes::Notes;

messages! {
    enum Note {
        OutsideTheCase { periods: String } =>
            "What is entered for {periods} is not used, since that is outside this case.",
            "";
        WithoutEffect { setting: &'static str, why: &'static str } =>
            "{setting}: this is given but not used, since {why}.",
            "";
    }
}

pub(crate) fn note(form: &Form<'_>, jobs: &[&Job], notes: &mut Notes) {
    let mut outside: Vec<String> = Vec::new();
    for key in form.given_keys() {
        let is_inside =
            |period: &str| jobs.iter().any(|job| job.month.to_string().starts_with(period));
        let mut names = key.split('.');
        if let (Some("months" | "years"), Some(period)) = (names.next(), names.next())
            && !is_inside(period)
        {
            if outside.iter().all(|known| known != period) {
                outside.push(period.to_owned());
            }
        } else if let Some(parameter) = Parameter::under(key)
            && let Some(why) = why_unused(form, jobs, key, parameter)
        {
            notes.notice(Note::WithoutEffect { setting: parameter.label(), why });
        }
    }
    if !outside.is_empty() {
        notes.notice(Note::OutsideTheCase { periods: listed(outside, 12) });
    }
    let has_own_hours =
        |job: &&Job| form.text(&format!("months.{}.peak_hours", job.month)).is_some();
    if form.text("peak.hours").is_some() && jobs.iter().all(has_own_hours) {
        notes.notice(Note::WithoutEffect { setting: "Peak hours", why: "each month has its own" });
    }
}

fn why_unused(
    form: &Form<'_>,
    jobs: &[&Job],
    key: &str,
    parameter: Parameter,
) -> Option<&'static str> {
    let takes_it =
        |job: &&&Job| form.first_given(&parameter.keys(job.month)).as_deref() == Some(key);
    let taking: Vec<&&Job> = jobs.iter().filter(takes_it).collect();
    let is_factor = Parameter::CAPACITY_FACTORS.contains(&parameter);
    let is_inferred = |job: &&&Job| {
        job.terms
            .sourced(parameter)
            .is_some_and(|own| own.source.starts_with("Worked out from the"))
    };
    if taking.is_empty() {
        Some("a value for the month or its year comes first")
    } else if taking.iter().all(is_inferred) {
        Some("it is worked out from the invoice")
    } else if (is_factor || parameter == Parameter::Capacity)
        && taking.iter().all(|job| !job.capacity_matters())
    {
        Some("the capacity term cannot move the fee")
    } else if is_factor && taking.iter().all(|job| job.terms.value(Parameter::Capacity).is_some()) {
        Some("p_cap × MDCap ÷ h_cap is known as one number")
    } else {
        None
    }
}
