//! Takes what was never published from the invoice, and says what that does and does not show.

use rust_decimal::Decimal;
use serde::Serialize;

use super::bill::Bill;
use super::inquiry::Inquiry;
use super::search::ROUND_PARAMETERS;
use super::solve::{Solution, Solver};
use super::{from_lines, independence, worked_out};
use crate::fee::{Job, Parameter};
use crate::form::Form;
use crate::message::{Choice, Message, Place, Problem, Problems, listed};
use crate::order::Ordered;
use crate::published::Sourced;
use crate::time::Month;
use crate::units::{Eur, as_text};

messages! {
    enum Fault {
        TooManyUnknowns { month: String, names: String } =>
            "The totals of {month} can give only one unknown, and {names} are all to be worked \
             out.",
            "Add the invoice’s hourly lines, or give all but one of them.";
        CannotDecide {
            name: &'static str, month: String, beside: &'static str, why: &'static str,
            remedy: &'static str
        } =>
            "The invoice of {month} cannot decide {name}: {beside}{why}.",
            "{remedy}";
    }
}

messages! {
    enum Proof {
        RoundValueFits { step: Eur } =>
            "A multiple of 0.01 reproduces the invoice to the cent, and the next one is {step} EUR \
             off. That is very unlikely by chance, but it does not show that this was the value in \
             force.",
            "";
        TwoAmountsFit =>
            "One value reproduces amounts that are independent of each other. That confirms the \
             calculation, but not that this was the value in force.",
            "";
        OneAmountFits => "One free number can fit almost any total, so this confirms nothing.",
            "Enter both portfolios’ amounts, or add the hourly lines.";
        StepTooSmall { step: Eur } =>
            "The next value is only {step} EUR off, so the fit could be chance.",
            "Use a month with more such hours.";
        NotToldApart =>
            "Another value that is worked out can make up for a step in this one, so other pairs \
             may fit too.",
            "Give one of them, or add each portfolio’s own hourly lines.";
        NotIndependent =>
            "The amounts that the capacity price shows in are too few, or in proportion to each \
             other. The fit could not have failed, so it confirms nothing.",
            "Add hourly lines for peak hours with different flows or prices, or give p_cap, MDCap \
             and h_cap.";
        Remainder { off: Eur, counted_as: &'static str } =>
            "This value comes nearest, and still leaves {off} EUR{counted_as}. Either the value in \
             force was not this one, or something else differs too.",
            "Check the schedule, the prices and the peak hours.";
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Inferred {
    #[serde(skip)]
    pub parameter: Parameter,
    /// The month whose invoice gave it.
    pub month: Month,
    #[serde(serialize_with = "as_text")]
    pub value: Decimal,
    /// The fit could have failed, and did not.
    pub confirms: bool,
    pub proof: Message,
}

fn can_infer(parameter: Parameter) -> bool {
    parameter == Parameter::Capacity || ROUND_PARAMETERS.contains(&parameter)
}

/// The value of `infer` that would fill the holes among these problems, on top of the `unknowns`
/// that it has.
pub fn unknowns_in(problems: &[Problem], unknowns: &[Parameter]) -> Option<String> {
    let mut wanted = unknowns.to_vec();
    for problem in problems.iter().filter(|problem| problem.message.code == "Hole") {
        let Some(missing) = problem.place.key.as_deref().and_then(Parameter::under) else {
            continue;
        };
        let is_factor = Parameter::CAPACITY_FACTORS.contains(&missing);
        let parameter = if is_factor { Parameter::Capacity } else { missing };
        if can_infer(parameter) && !wanted.contains(&parameter) {
            wanted.push(parameter);
        }
    }
    let names: Vec<&str> = wanted.iter().map(|parameter| parameter.id()).collect();
    (wanted.len() > unknowns.len()).then(|| names.join(", "))
}

/// The parameters that the case wants worked out.
pub(super) fn unknowns(form: &mut Form<'_>) -> Vec<Parameter> {
    let name = |id: &str| Parameter::from_id(id).filter(|&parameter| can_infer(parameter));
    let mut names = form
        .list("infer", "names from itc, k_noncap, k_cap, cap and capacity", name)
        .unwrap_or_default();
    names.order();
    names.dedup();
    names
}

/// Sets the unknowns in the bill's one month.
pub(super) fn infer(bill: &mut Bill, unknowns: &[Parameter]) -> Result<Vec<Inferred>, Problems> {
    let job = &mut bill.jobs[0];
    let month = job.month;
    for &parameter in unknowns {
        // Any value will do to find what else is missing, if it lets the capacity term count.
        job.terms.set(parameter, Some(Sourced::given(Decimal::ONE)));
    }
    let traded = job.traded();
    job.charged(&traded)?;
    if bill.lines.is_empty() && unknowns.len() > 1 {
        let names = listed(unknowns.iter().map(Parameter::to_string), 5);
        return Err(Problem::new(
            Place::key("infer"),
            Fault::TooManyUnknowns { month: month.name(), names },
        )
        .into());
    }
    if !bill.lines.is_empty() {
        from_lines::fit(job, &traded, &bill.lines, unknowns);
    }
    if unknowns.contains(&Parameter::KCap) && unknowns.contains(&Parameter::Capacity) {
        tell_apart(bill)?;
    }
    // The capacity is settled first, since the others are judged by whether everything then agrees.
    let (mut inferred, mut problems) = (Vec::new(), Problems::default());
    for &parameter in unknowns.iter().rev() {
        match solution(bill, parameter).filter(|solution| !solution.step.is_zero()) {
            Some(solution) => {
                let value = solution.value;
                bill.jobs[0].terms.set(parameter, Some(worked_out::sourced(parameter, value)));
                let (confirms, proof) = proof(bill, parameter, &solution, unknowns);
                inferred.push(Inferred { parameter, month, value, confirms, proof: proof.into() });
            }
            None => {
                problems.add(Place::key("infer"), undecided(&bill.jobs[0], parameter, unknowns))
            }
        }
    }
    inferred.reverse();
    problems.or(inferred)
}

/// A higher k_cap makes up for a higher capacity price, unless two independent lines hold both in
/// place.
fn tell_apart(bill: &Bill) -> Result<(), Problems> {
    let (why, remedy) = match independence::among_lines(bill) {
        0 => (
            "no import in a peak hour would lie between the floor and the cap, so a whole range of \
             pairs gives the same fee",
            "Give k_cap. If it is 0, the capacity price is not needed.",
        ),
        1 => (
            "the peak lines that they show in are too few, too small or in proportion to each \
             other, so the one can make up for the other",
            "Give one of the two.",
        ),
        _ => return Ok(()),
    };
    let (name, month) = ("both k_cap and the capacity price", bill.jobs[0].month.name());
    Err(Problem::new(
        Place::key("infer"),
        Fault::CannotDecide { name, month, beside: "", why, remedy },
    )
    .into())
}

fn solution(bill: &Bill, parameter: Parameter) -> Option<Solution> {
    let mut solver = Solver { bill, parameter, inquiry: &mut Inquiry::default() };
    if bill.lines.is_empty() {
        return solver.solve().ok();
    }
    let by_lines = solver.at(bill.jobs[0].terms.value(parameter)?).ok()?;
    if parameter != Parameter::Capacity || by_lines.fit.off_by.is_zero() {
        return Some(by_lines);
    }
    // The totals are finer than any line, and place the capacity within the range that the lines
    // allow.
    let by_totals = solver.solve().ok().filter(|solution| solution.fit.off_by.is_zero());
    Some(by_totals.unwrap_or(by_lines))
}

fn proof(
    bill: &Bill,
    parameter: Parameter,
    solution: &Solution,
    unknowns: &[Parameter],
) -> (bool, Proof) {
    if !solution.fit.off_by.is_zero() {
        (false, Proof::Remainder { off: solution.fit.off_by, counted_as: counted_as(bill) })
    } else if !solution.is_telling() {
        (false, Proof::StepTooSmall { step: solution.step })
    } else if parameter != Parameter::Capacity {
        match independence::shows_by_itself(bill, parameter, unknowns) {
            true => (true, Proof::RoundValueFits { step: solution.step }),
            false => (false, Proof::NotToldApart),
        }
    } else if has_amount_to_spare(bill, unknowns) {
        (true, Proof::TwoAmountsFit)
    } else if bill.lines.is_empty() && !bill.entered.has_both_portfolios() {
        (false, Proof::OneAmountFits)
    } else {
        (false, Proof::NotIndependent)
    }
}

/// Why the remainder is not the verdict's difference, where it need not be.
fn counted_as(bill: &Bill) -> &'static str {
    if bill.entered.amounts.len() + bill.lines.len() > 1 {
        " when the differences of all entered amounts and hourly lines are added up without their \
         signs (the verdict gives one amount’s difference)"
    } else {
        ""
    }
}

/// Whether the capacity term shows in more independent amounts than it takes to work it and k_cap
/// out.
fn has_amount_to_spare(bill: &Bill, unknowns: &[Parameter]) -> bool {
    let used_up = 1 + usize::from(unknowns.contains(&Parameter::KCap));
    independence::among_lines(bill).max(independence::among_portfolios(bill)) > used_up
}

fn undecided(job: &Job, parameter: Parameter, unknowns: &[Parameter]) -> Fault {
    let beside =
        if unknowns.len() > 1 { "with the other values that were worked out, " } else { "" };
    let (why, remedy) = match parameter {
        Parameter::Itc => (
            "no hour would be at the floor, so a whole range of values gives the same fee",
            "Use a month with hours at the floor, or give the value from Fingrid’s notice.",
        ),
        Parameter::Cap => (
            "no hour would be at the cap, so a whole range of values gives the same fee",
            "Use a month with hours at the cap, or give the value.",
        ),
        Parameter::KNoncap => (
            "no off-peak hour would lie between the floor and the cap, so a whole range of values \
             gives the same fee",
            "Use a month with such hours, or give the value.",
        ),
        Parameter::KCap => (
            "no peak hour would lie between the floor and the cap, so a whole range of values \
             gives the same fee",
            "Use a month with such hours, or give the value.",
        ),
        _ if !job.capacity_matters() => {
            ("the capacity term cannot move this month’s fee", "It is not needed: leave it out.")
        }
        _ => (
            "no import in a peak hour would lie between the floor and the cap, so a whole range of \
             values gives the same fee",
            "Check the amount and the peak hours, or give p_cap, MDCap and h_cap.",
        ),
    };
    Fault::CannotDecide {
        name: worked_out::name(parameter),
        month: job.month.name(),
        beside,
        why,
        remedy,
    }
}
