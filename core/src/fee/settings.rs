//! Turns a case's text into the typed terms that the rules take.

use super::job::{Inputs, Job};
use super::readings::{Cause, Readings};
use super::statement::OtherCharge;
use super::terms::{Parameter, Peak, Terms};
use crate::form::Form;
use crate::message::{Choice, listed};
use crate::published::{self, Sourced};
use crate::read::Period;
use crate::time::{Date, Month, Zone};

pub const FIRST_MONTH: Month = Month::literal(2015, 6);
const MAX_MONTHS: usize = 240;

messages! {
    enum Fault {
        TooEarly =>
            "The first agreement with this fee applies from 2015-06-01.",
            "Choose June 2015 or a later month.";
        TooManyMonths => "That is more than 240 months.", "Choose a shorter period.";
        PeakDaysOfOneMonth =>
            "These days belong to one month, and the case has several.",
            "Give them for each month as months.YYYY-MM.peak_days, or leave them to the Russian \
             calendar.";
        NotASwitch => "k is either 0 or 1 (clause 5.1).", "Give 0 or 1.";
        NotAMonth => "This is not a month written as YYYY-MM.", "Write it like months.2019-03.";
        OutsideCase { first: Month, last: Month } =>
            "This month is outside the case, {first} to {last}.",
            "Choose one of those months.";
    }
}

pub(crate) fn months(form: &mut Form<'_>) -> Option<(Month, Month)> {
    let (first, last) = (form.require("month").month("month"), form.month("last_month"));
    let (first, last) = form.in_order(first?, last.or(first)?, "last_month")?;
    if first < FIRST_MONTH {
        form.refuse("month", Fault::TooEarly);
    } else if first.through(last).count() > MAX_MONTHS {
        form.refuse("last_month", Fault::TooManyMonths);
    } else {
        return Some((first, last));
    }
    None
}

/// Reads a month that must be one of the case's.
pub(crate) fn month_within(
    form: &mut Form<'_>,
    key: &str,
    first: Month,
    last: Month,
) -> Option<Month> {
    let month = form.month(key)?;
    if !(first..=last).contains(&month) {
        form.refuse(key, Fault::OutsideCase { first, last });
    }
    Some(month)
}

pub(crate) fn period(form: &mut Form<'_>) -> Option<Period> {
    months(form).map(|(first, last)| Period {
        first: first.first_day(),
        end: last.end(),
        zone: Zone::Helsinki,
    })
}

/// One for each month from `first` to `last`, under the causes that the case applies.
pub(crate) fn jobs(form: &mut Form<'_>, span: Option<(Month, Month)>) -> Vec<Job> {
    let unlisted_hours_are_zero = form.flag("unlisted_hours_are_zero");
    let series = |role: &str| form.series(role).cloned();
    let inputs = Inputs {
        schedules: [series("bilateral"), series("direct")],
        fi_price: series("fi_price"),
        ru_price: series("ru_price"),
        ru_fallback: series("ru_fallback"),
        rates: series("rates"),
        unlisted_hours_are_zero,
    };
    let (readings, as_if) = (Readings::read(form), as_if(form));
    for row in form.rows("months") {
        let month = row.rsplit('.').next().and_then(Month::parse);
        if month.is_none_or(|month| row != format!("months.{month}")) {
            form.refuse(&row, Fault::NotAMonth);
        }
    }
    let Some((first, last)) = span else { return Vec::new() };
    if first != last && form.text("peak.days").is_some() {
        form.refuse("peak.days", Fault::PeakDaysOfOneMonth);
    }
    let mut jobs = Vec::new();
    for month in first.through(last) {
        let (terms, peak) = (Terms::read(form, month), Peak::read(form, month));
        let job = Job { month, inputs: inputs.clone(), terms, peak, readings, as_if: Vec::new() };
        match as_if.iter().try_fold(job, |job, &cause| job.with(cause)) {
            Ok(job) => jobs.push(job),
            Err(problems) => form.problems.extend(problems),
        }
    }
    jobs
}

fn as_if(form: &mut Form<'_>) -> Vec<Cause> {
    let causes = Cause::ALL.iter().filter(|cause| cause.changes_hours());
    let expected = format!("causes from {}", listed(causes.map(Cause::to_string), 20));
    let cause = |id: &str| Cause::from_id(id).filter(|cause| cause.changes_hours());
    form.list("as_if", &expected, cause).unwrap_or_default()
}

pub(crate) fn other_charges(form: &mut Form<'_>) -> Vec<OtherCharge> {
    let rows = form.rows("charges");
    let charge = |row: String| {
        let key = format!("{row}.amount");
        Some(OtherCharge {
            amount: form.require(&key).money(&key)?,
            label: form.text(&format!("{row}.label")).unwrap_or("Other charge").to_owned(),
        })
    };
    rows.into_iter().filter_map(charge).collect()
}

impl Readings {
    pub fn read(form: &mut Form<'_>) -> Self {
        Self {
            cap: form.choice("readings.cap"),
            exchange_rate: form.choice("readings.exchange_rate"),
            daily_peak: form.choice("readings.daily_peak"),
            peak_scope: form.choice("readings.peak_scope"),
            rounding: form.choice("readings.rounding"),
        }
    }
}

impl Peak {
    pub fn read(form: &mut Form<'_>, month: Month) -> Self {
        let mut numbers = |name: &str, last: u32, expected: &str| {
            let key =
                form.first_given(&[format!("months.{month}.peak_{name}"), format!("peak.{name}")])?;
            let listed = form.list(&key, expected, |item| number_range(item, last))?.concat();
            Some((1..=last).filter(|number| listed.contains(number)).collect::<Vec<u32>>())
        };
        let hours = numbers("hours", 24, "hours from 1 to 24, such as 8-13,17-21");
        let days =
            numbers("days", month.days().count() as u32, "days of that month, such as 1,4-8");
        let usual_hours = || {
            published::usual_peak_hours(month)
                .split(',')
                .filter_map(|item| number_range(item, 24))
                .flatten()
                .collect()
        };
        let working_days = || {
            month
                .days()
                .filter(|&day| published::is_russian_working_day(day))
                .map(Date::day)
                .collect()
        };
        Self {
            hours_confirmed: hours.is_some(),
            days_confirmed: days.is_some(),
            hours: hours.unwrap_or_else(usual_hours),
            days: days.unwrap_or_else(working_days),
        }
    }
}

fn number_range(item: &str, most: u32) -> Option<Vec<u32>> {
    if item == "none" {
        return Some(Vec::new());
    }
    let (first, last) = item.split_once(['-', '–']).unwrap_or((item, item));
    let (first, last): (u32, u32) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
    (1 <= first && first <= last && last <= most).then(|| (first..=last).collect())
}

impl Terms {
    pub fn read(form: &mut Form<'_>, month: Month) -> Self {
        let mut terms = Self::default();
        for &parameter in Parameter::ALL {
            let key = form.first_given(&parameter.keys(month)).unwrap_or_default();
            if parameter == Parameter::Cap && form.text(&key) == Some("none") {
                continue;
            }
            let mut sourced =
                form.parameter(&key, parameter.range(), parameter.id(), month.first_day());
            if parameter == Parameter::K && sourced.is_some_and(|k| !k.value.is_integer()) {
                form.refuse(&key, Fault::NotASwitch);
            }
            let is_carried = parameter == Parameter::Itc
                && key.starts_with("years.")
                && form.month(&format!("{key}_inferred_from")).is_some();
            if is_carried {
                sourced = sourced.map(|own| Sourced::carried(own.value));
            }
            terms.set(parameter, sourced);
        }
        terms
    }
}
