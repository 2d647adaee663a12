//! Takes what was never published from the invoice, and says what that does and does not show.

use rust_decimal::Decimal;
use serde::Serialize;

use super::bill::Bill;
use super::entered::Entered;
use super::from_lines;
use super::inquiry::Inquiry;
use super::lines::InvoiceLine;
use super::search::ROUND_PARAMETERS;
use super::solve::{Solution, Solver};
use crate::fee::{Job, Parameter, Portfolio};
use crate::form::Form;
use crate::message::{Choice, Message, Place, Problem, Problems, listed};
use crate::published::Sourced;
use crate::time::Month;
use crate::units::{Eur, as_text};

messages! {
    enum Fault {
        TooManyUnknowns { month: String, names: String } =>
            "The totals of {month} can give only one unknown, and {names} are all to be worked out.",
            "Add the invoice’s hourly lines, or give all but one of them.";
        CannotDecide { name: &'static str, month: String, why: &'static str, remedy: &'static str } =>
            "The invoice of {month} cannot decide {name}: {why}.", "{remedy}";
    }
}

messages! {
    enum Proof {
        RoundValueFits { step: Eur } =>
            "A multiple of 0.01 reproduces the invoice to the cent, and the next one is {step} EUR off. That is very unlikely by chance, but it does not show that this was the value in force.", "";
        TwoAmountsFit => "One value reproduces amounts that are independent of each other. That confirms the calculation, but not that this was the value in force.", "";
        OneAmountFits => "One free number can fit almost any total, so this confirms nothing.",
            "Enter both portfolios’ amounts, or add the hourly lines.";
        StepTooSmall { step: Eur } => "The next value is only {step} EUR off, so the fit could be chance.", "Use a month with more such hours.";
        Remainder { off: Eur } => "This value comes nearest, and still leaves {off} EUR. Something else differs too.",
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

/// The value of `infer` that would fill the holes among these problems, on top of the `unknowns` that it has.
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
    names.sort_unstable();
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
    // The capacity is settled first, since the others are judged by whether everything then agrees.
    let (mut inferred, mut problems) = (Vec::new(), Problems::default());
    for &parameter in unknowns.iter().rev() {
        match solution(bill, parameter).filter(|solution| !solution.step.is_zero()) {
            Some(solution) => {
                bill.jobs[0]
                    .terms
                    .set(parameter, Some(Sourced::inferred(solution.value, doubt(parameter))));
                let (confirms, proof) = proof(bill, parameter, &solution);
                inferred.push(Inferred {
                    parameter,
                    month,
                    value: solution.value,
                    confirms,
                    proof: proof.into(),
                });
            }
            None => problems.add(Place::key("infer"), undecided(&bill.jobs[0], parameter)),
        }
    }
    inferred.reverse();
    problems.or(inferred)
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
    // The totals are finer than any line, and place the capacity within the range that the lines allow.
    let by_totals = solver.solve().ok().filter(|solution| solution.fit.off_by.is_zero());
    Some(by_totals.unwrap_or(by_lines))
}

fn proof(bill: &Bill, parameter: Parameter, solution: &Solution) -> (bool, Proof) {
    if !solution.fit.off_by.is_zero() {
        (false, Proof::Remainder { off: solution.fit.off_by })
    } else if !solution.is_telling() {
        (false, Proof::StepTooSmall { step: solution.step })
    } else if parameter != Parameter::Capacity {
        (true, Proof::RoundValueFits { step: solution.step })
    } else if has_two_lines(bill)
        || has_both_portfolios(&bill.entered) && solution.steps.iter().all(|step| !step.is_zero())
    {
        (true, Proof::TwoAmountsFit)
    } else {
        (false, Proof::OneAmountFits)
    }
}

/// Whether the amounts give each portfolio's fee. A net amount and its gross are one amount.
fn has_both_portfolios(entered: &Entered) -> bool {
    let has = |portfolio: Option<Portfolio>| {
        entered.amounts.iter().any(|amount| amount.position.portfolio == portfolio)
    };
    [None, Some(Portfolio::Bilateral), Some(Portfolio::Direct)]
        .into_iter()
        .filter(|&own| has(own))
        .count()
        > 1
}

/// Whether the capacity term shows in more lines than it takes to work it and k_cap out.
fn has_two_lines(bill: &Bill) -> bool {
    let Ok(hours) = bill.jobs[0].hours() else { return false };
    let shows = |line: &&InvoiceLine| {
        let charges = line
            .hour(&hours)
            .into_iter()
            .flat_map(|hour| line.portfolios().map(|own| hour.charge(own)));
        charges
            .into_iter()
            .any(|charge| charge.daily_peak.is_some() && !charge.at_floor && !charge.at_cap)
    };
    let k_cap_is_free =
        bill.jobs[0].terms.sourced(Parameter::KCap).is_some_and(|own| own.address.is_empty());
    bill.lines.iter().filter(shows).count() > 1 + usize::from(k_cap_is_free)
}

fn doubt(parameter: Parameter) -> &'static str {
    match parameter {
        Parameter::Itc => "The ITC fee is worked out from the invoice.",
        Parameter::KNoncap => "k_noncap is worked out from the invoice.",
        Parameter::KCap => "k_cap is worked out from the invoice.",
        Parameter::Cap => "The hourly cap is worked out from the invoice.",
        _ => "The capacity price is worked out from the invoice.",
    }
}

fn undecided(job: &Job, parameter: Parameter) -> Fault {
    let (name, why, remedy) = match parameter {
        Parameter::Itc => (
            "the ITC fee",
            "no hour would be at the floor, so a whole range of values gives the same fee",
            "Use a month with hours at the floor, or give the value from Fingrid’s notice.",
        ),
        Parameter::Cap => (
            "the cap",
            "no hour would be at the cap, so a whole range of values gives the same fee",
            "Use a month with hours at the cap, or give the value.",
        ),
        Parameter::KNoncap => (
            "k_noncap",
            "no off-peak hour would lie between the floor and the cap, so a whole range of values gives the same fee",
            "Use a month with such hours, or give the value.",
        ),
        Parameter::KCap => (
            "k_cap",
            "no peak hour would lie between the floor and the cap, so a whole range of values gives the same fee",
            "Use a month with such hours, or give the value.",
        ),
        _ if !job.capacity_matters() => (
            "the capacity price",
            "the capacity term cannot move this month’s fee",
            "It is not needed: leave it out.",
        ),
        _ => (
            "the capacity price",
            "no import in a peak hour would lie between the floor and the cap, so a whole range of values gives the same fee",
            "Check the amount and the peak hours, or give p_cap, MDCap and h_cap.",
        ),
    };
    Fault::CannotDecide { name, month: job.month.name(), why, remedy }
}
