//! The buttons that settle a problem, or lead to where it can be settled.

use tieline_core::case::Kind;
use tieline_core::invoice;
use tieline_core::message::{Problem, quoted};
use tieline_core::read::{Quantity, Role};
use yew::prelude::*;

use super::causes::Mistake;
use crate::components::field_id;
use crate::desk::Desk;
use crate::host;
use crate::intake::{DataPeriod, detach};

const MOST_ANSWERS: usize = 60;

pub struct Mend {
    pub label: String,
    pub onclick: Callback<MouseEvent>,
    /// It can be recommended: it removes nothing, and decides nothing that only the user knows.
    pub is_safe: bool,
}

impl Mend {
    fn safe(label: &str, onclick: Callback<MouseEvent>) -> Self {
        Self { label: label.to_owned(), onclick, is_safe: true }
    }

    fn choice(label: &str, onclick: Callback<MouseEvent>) -> Self {
        Self { is_safe: false, ..Self::safe(label, onclick) }
    }
}

/// The input that a problem is about, if the case has it.
pub fn input_of(desk: &Desk, problem: &Problem) -> Option<&'static Role> {
    let key = problem.place.key.as_deref()?.strip_prefix("inputs.")?;
    desk.slot.kind().role(key).filter(|_| desk.case().inputs.contains_key(key))
}

pub fn mends(desk: &Desk, cause: &Mistake<'_>) -> Vec<Mend> {
    let mut mends = answers(desk, cause);
    let problem = cause.first();
    match cause.code() {
        "Hole" => mends.extend(offer_to_infer(desk, cause)),
        "MissingHours" | "MissingDays" => mends.extend(for_gaps(desk, problem)),
        "LimitsMissing" => mends.extend(limits_of_orders(desk, cause)),
        "SaleInExportArea" => {
            mends.push(setting(desk, "Switch to the import area", "area", "import"))
        }
        "PurchaseInImportArea" => {
            mends.push(setting(desk, "Switch to the export area", "area", "export"))
        }
        _ => {}
    }
    match input_of(desk, problem) {
        Some(role) if problem.place.row.is_some() => {
            mends.push(show(desk, "Show the cell", role, problem))
        }
        Some(role) if mends.is_empty() => mends.extend(remove_file(desk, role, problem)),
        None if mends.is_empty() => mends.extend(remove_value(desk, problem)),
        _ => {}
    }
    mends
}

fn setting(desk: &Desk, label: &str, key: &str, value: &str) -> Mend {
    let value = value.to_owned();
    Mend::choice(label, desk.setter(key).reform(move |_| value.clone()))
}

fn show(desk: &Desk, label: &str, role: &'static Role, problem: &Problem) -> Mend {
    let (desk, place) = (desk.clone(), problem.place.clone());
    let onclick = Callback::from(move |_| desk.show(role, Some(place.clone())));
    Mend { is_safe: problem.question.is_none(), ..Mend::safe(label, onclick) }
}

fn answers(desk: &Desk, cause: &Mistake<'_>) -> Vec<Mend> {
    let asking = cause.problems.iter().find_map(|own| Some((own, own.question.as_ref()?)));
    let Some((problem, question)) = asking else { return Vec::new() };
    let key = match input_of(desk, problem) {
        Some(role) => format!("inputs.{}.{}", role.key, question.option),
        None => question.option.clone(),
    };
    let answer = |(value, label): &(String, String)| Mend {
        is_safe: key == "infer",
        ..setting(desk, label, &key, value)
    };
    question.answers.iter().take(MOST_ANSWERS).map(answer).collect()
}

/// The core asks this itself once an invoice is entered. Before that, it leads to the invoice's
/// field.
fn offer_to_infer(desk: &Desk, cause: &Mistake<'_>) -> Option<Mend> {
    let is_asked = cause.problems.iter().any(|problem| problem.question.is_some());
    if is_asked || desk.slot.kind() != Kind::Fee || !desk.case().get("infer").is_empty() {
        return None;
    }
    let holes: Vec<Problem> = cause.problems.iter().copied().cloned().collect();
    let names = invoice::unknowns_in(&holes, &[])?;
    let infer = desk.setter("infer").reform(move |_| {
        host::go_to(&field_id("invoice.net"));
        names.clone()
    });
    Some(Mend::safe("Work it out from my invoice", infer))
}

fn for_gaps(desk: &Desk, problem: &Problem) -> Vec<Mend> {
    let Some(role) = input_of(desk, problem) else { return Vec::new() };
    let mut mends = Vec::new();
    if let Some(DataPeriod { key, text }) = other_period(desk, role) {
        let label = format!("Use the data’s {key}, {text}");
        mends.push(Mend { is_safe: true, ..setting(desk, &label, key, &text) });
    }
    mends.push(show(desk, "Show the gaps", role, problem));
    if desk.slot.kind() == Kind::Fee && role.quantity == Quantity::Energy {
        mends.push(setting(
            desk,
            "Count the missing hours as zero",
            "unlisted_hours_are_zero",
            "true",
        ));
    }
    mends
}

/// The data's own period, if the input has next to nothing of the chosen one.
fn other_period(desk: &Desk, role: &Role) -> Option<DataPeriod> {
    let (case, series) = (desk.case(), &desk.read_inputs.get(role.key)?.series);
    let (chosen, theirs) = (case.period()?, DataPeriod::of(case.kind, &desk.read_inputs)?);
    let (start, end) = (chosen.zone.midnight(chosen.first), chosen.zone.midnight(chosen.end));
    let mut changed = case.clone();
    changed.set(theirs.key, &theirs.text);
    let is_elsewhere = series.covered(start, end) * 10 < end.0 - start.0;
    (is_elsewhere && changed.period().is_some_and(|period| period != chosen)).then_some(theirs)
}

/// Offered when all the refused orders agree on other limits.
fn limits_of_orders(desk: &Desk, cause: &Mistake<'_>) -> Option<Mend> {
    let limits = |problem: &Problem| {
        let values = &problem.message.values;
        Some((values.get("first")?.clone(), values.get("last")?.clone()))
    };
    let (low, high) = limits(cause.first())?;
    let agree = cause.problems.iter().all(|own| limits(own) == limits(cause.first()));
    let label = format!("Set the limits to {low} and {high}");
    let set = desk.on_click(move |work| {
        work.case.set("parameters.min_price", &low);
        work.case.set("parameters.max_price", &high);
    });
    (agree && cause.problems.len() > 1).then(|| Mend::safe(&label, set))
}

fn remove_file(desk: &Desk, role: &'static Role, problem: &Problem) -> Option<Mend> {
    let (slot, name) = (desk.slot, problem.place.file.clone()?);
    let label = format!("Take {} from this input", quoted(&name));
    Some(Mend::choice(&label, desk.on_click(move |work| detach(slot, work, Some(role.key), &name))))
}

/// A slip of the finger is mended in its field. Other values may have no field, or no place in this
/// case.
fn remove_value(desk: &Desk, problem: &Problem) -> Option<Mend> {
    let key = problem.place.key.clone().filter(|key| desk.case().settings.contains_key(key))?;
    if ["Required", "Unreadable", "OutOfRange", "Ambiguous", "NotCents"]
        .contains(&problem.message.code.as_str())
    {
        return None;
    }
    let remove = desk.on_click(move |work| drop(work.case.settings.remove(&key)));
    Some(Mend::choice("Remove this value", remove))
}
