//! From a fee case to its report: infers what is to be inferred, calculates each month, and checks the invoices.

use super::bill::{Basis, Bill};
use super::check::Check;
use super::entered::{Entered, Rectifies};
use super::inference::{self, Inferred};
use super::inquiry::Totals;
use super::lines;
use super::report::Report;
use crate::fee::retrospective::Price;
use crate::fee::{Job, Parameter, Statement, settings, unused, with_stakes};
use crate::form::Form;
use crate::message::Problems;
use crate::notes::Notes;
use crate::published::Sourced;
use crate::time::{HOUR, Month, Zone};
use crate::units::{Eur, Taxed};

messages! {
    enum Note {
        NothingToInferFrom => "There is no invoice to work this out from.", "Enter one month’s invoiced amount, or add its hourly lines.";
        NoRetrospective => "The invoice settles a retrospective ITC fee, and none is given.", "Give that fee.";
        OtherMonth { month: String } => "That amount is the fee of {month}.", "If the invoice is for that month, say so under Invoiced month.";
    }
}

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let span = settings::months(form);
    let (mut jobs, charges) = (settings::jobs(form, span), settings::other_charges(form));
    let (wants_worth, wants_hourly, unknowns) =
        (form.flag("worth"), form.flag("hourly"), inference::unknowns(form));
    let (first, last) = span?;
    let other: Eur = charges.iter().map(|charge| charge.amount).sum();
    let mut bills = Bills::read(form, &jobs, (first, last), other);
    let new_price = Price::read(form, first, last);
    let inferred = infer(form, &mut jobs, &bills, &unknowns)?;

    let mut months = Vec::new();
    for job in jobs {
        let invoiced = bills.of_month(job.month).and_then(|bill| bill.entered.amount(None, false));
        match job.statement() {
            Ok(statement) => months.push(Statement { invoiced, ..statement }),
            Err(problems) => form.problems.extend(problems),
        }
    }
    if !form.problems.is_empty() {
        offer_inference(&mut form.problems, &bills, &unknowns);
        return None;
    }
    let retrospective = new_price.as_ref().map(|price| price.settle(&months)).transpose();
    let retrospective = retrospective.map_err(|problems| form.problems.extend(problems)).ok()?;
    let invoice = bills
        .main
        .take()
        .and_then(|bill| check_main(form, bill, &months, new_price.as_ref(), &inferred));
    let check = |bill: Bill| check(form, bill, &months, &inferred);
    let invoices = bills.by_month.into_iter().filter_map(check).collect();
    let notes = notes(form, &mut months);
    let amounts: Taxed = months.iter().map(|statement| statement.amounts).sum();
    Some(Report {
        months,
        amounts: Taxed { gross: amounts.gross + other, ..amounts },
        charges,
        retrospective,
        invoice,
        invoices,
        common_cause: None,
        inferred,
        worth: Vec::new(),
        notes,
        wants_worth,
        wants_hourly,
    })
}

/// All that is entered of any invoice.
struct Bills {
    /// From the keys under `invoice`, and the hourly lines.
    main: Option<Bill>,
    by_month: Vec<Bill>,
}

impl Bills {
    fn read(
        form: &mut Form<'_>,
        jobs: &[Job],
        (first, last): (Month, Month),
        other_charges: Eur,
    ) -> Self {
        // Lines are for the month that they are in.
        let has_lines = |month: &Month| {
            let [start, end] =
                [month.first_day(), month.end()].map(|day| Zone::Helsinki.midnight(day));
            let mut series = lines::ROLES.iter().filter_map(|(role, _)| form.series(role));
            series.any(|series| series.covered(start, end) > 3 * HOUR)
        };
        let usual = first.through(last).find(has_lines).unwrap_or(first);
        let mut entered = Entered::read(form, (first, last), usual);
        if first == last || entered.is_for_all_months {
            entered.other_charges = other_charges;
        }
        let is_own = |job: &&Job| entered.is_for_all_months || job.month == entered.month;
        let own: Vec<Job> = jobs.iter().filter(is_own).cloned().collect();
        let mut lines = Vec::new();
        for job in own.iter().filter(|_| lines::are_given(form)).collect::<Vec<_>>() {
            lines.extend(lines::read(form, &job.traded().hours));
        }
        let by_month = jobs.iter().filter_map(|job| {
            let net = form.money(&format!("months.{}.invoiced", job.month))?;
            Some(Bill::new(Entered::of_net(job.month, Some(net)), Vec::new(), vec![job.clone()]))
        });
        Self {
            by_month: by_month.collect(),
            main: (!own.is_empty()).then(|| Bill::new(entered, lines, own)),
        }
    }

    fn of_month(&self, month: Month) -> Option<&Bill> {
        self.by_month.iter().find(|bill| bill.entered.month == month)
    }

    /// The bills that give one month's whole fee, one for each such month and the main one first.
    fn evidence(&self) -> Vec<&Bill> {
        let main = self.main.iter().filter(|bill| {
            !bill.is_empty() && bill.jobs.len() == 1 && bill.entered.rectifies.is_none()
        });
        let mut bills: Vec<&Bill> = main.collect();
        let covered = bills.first().map(|bill| bill.entered.month);
        bills.extend(self.by_month.iter().filter(|bill| Some(bill.entered.month) != covered));
        bills
    }
}

/// Works the unknowns out for each month that has an invoice. The first ITC fee that an invoice decides is
/// carried across its year, so that the other invoices test it.
fn infer(
    form: &mut Form<'_>,
    jobs: &mut [Job],
    bills: &Bills,
    unknowns: &[Parameter],
) -> Option<Vec<Inferred>> {
    let mut inferred: Vec<Inferred> = Vec::new();
    if unknowns.is_empty() {
        return Some(inferred);
    }
    if bills.evidence().is_empty() {
        form.refuse("infer", Note::NothingToInferFrom);
        return None;
    }
    let has_itc = |inferred: &[Inferred], month: Month| {
        inferred
            .iter()
            .any(|value| value.parameter == Parameter::Itc && value.month.year() == month.year())
    };
    let mut failures: Vec<(Month, Problems)> = Vec::new();
    for bill in bills.evidence() {
        let month = bill.entered.month;
        let Some(position) = jobs.iter().position(|job| job.month == month) else { continue };
        let mut open = unknowns.to_vec();
        // Among several months, a parameter is worked out only where it is unknown and can matter.
        open.retain(|&parameter| {
            let job = &jobs[position];
            let is_moot = parameter == Parameter::Capacity
                && !job.capacity_matters()
                && !unknowns.contains(&Parameter::KCap);
            let is_published = job.terms.sourced(parameter).is_some_and(|own| own.doubt.is_empty());
            jobs.len() == 1
                || !(is_moot
                    || parameter == Parameter::Itc && (is_published || has_itc(&inferred, month)))
        });
        if open.is_empty() {
            continue;
        }
        let mut bill = Bill { jobs: vec![jobs[position].clone()], ..bill.clone() };
        match inference::infer(&mut bill, &open) {
            Ok(values) => {
                carry_itc(jobs, &values);
                jobs[position] = bill.jobs.remove(0);
                inferred.extend(values);
            }
            Err(problems) => failures.push((month, problems)),
        }
    }
    // A month that could not decide the ITC fee has it from another.
    failures.retain(|(month, _)| unknowns != [Parameter::Itc] || !has_itc(&inferred, *month));
    if failures.is_empty() {
        return Some(inferred);
    }
    for (_, problems) in failures {
        form.problems.extend(problems);
    }
    offer_inference(&mut form.problems, bills, unknowns);
    None
}

fn carry_itc(jobs: &mut [Job], values: &[Inferred]) {
    for itc in values.iter().filter(|value| value.parameter == Parameter::Itc) {
        for job in jobs.iter_mut().filter(|job| job.month.year() == itc.month.year()) {
            job.terms.set(Parameter::Itc, Some(Sourced::carried(itc.value)));
        }
    }
}

/// Where an invoice is entered, the first missing parameter offers to work all of them out from it.
fn offer_inference(problems: &mut Problems, bills: &Bills, unknowns: &[Parameter]) {
    let names = inference::unknowns_in(&problems.0, unknowns);
    let first_hole = problems.0.iter_mut().find(|problem| problem.message.code == "Hole");
    if let Some((hole, names)) = first_hole.zip(names).filter(|_| !bills.evidence().is_empty()) {
        *hole = hole.clone().asking("infer", &[(&names, "Work it out from my invoice")]);
    }
}

/// Checks a bill against its months as they were calculated, inferred values included.
fn check(
    form: &mut Form<'_>,
    mut bill: Bill,
    months: &[Statement],
    inferred: &[Inferred],
) -> Option<Check> {
    let is_own = |month: Month| bill.jobs.iter().any(|job| job.month == month);
    let own: Vec<&Statement> = months.iter().filter(|statement| is_own(statement.month)).collect();
    let is_unconfirmed = inferred.iter().any(|value| is_own(value.month) && !value.confirms);
    bill.jobs = own.iter().map(|statement| statement.job.clone()).collect();
    let is_negative = bill.entered.amounts.iter().any(|amount| amount.invoiced < Eur::ZERO);
    if is_negative && matches!(bill.basis, Basis::Fee) {
        bill.basis = Basis::Credit { right: own.iter().map(|own| totals(own)).collect() };
    }
    Check::new(form, bill, &own, is_unconfirmed)
}

fn totals(statement: &Statement) -> Totals {
    Totals::new(&statement.job, &statement.hourly, &[])
}

fn check_main(
    form: &mut Form<'_>,
    mut bill: Bill,
    months: &[Statement],
    new_price: Option<&Price>,
    inferred: &[Inferred],
) -> Option<Check> {
    let is_own = |statement: &&Statement| bill.jobs.iter().any(|job| job.month == statement.month);
    let is_negative = bill.entered.amounts.iter().any(|amount| amount.invoiced < Eur::ZERO);
    match (bill.entered.rectifies.clone(), new_price) {
        (Some(Rectifies::Invoice(explanation)), _) => {
            let earlier = months
                .iter()
                .filter(is_own)
                .map(|own| Ok(totals(&explanation.applied(&own.job)?.statement()?)));
            let earlier = earlier
                .collect::<Result<_, Problems>>()
                .map_err(|problems| form.problems.extend(problems));
            bill.basis = Basis::Rectification { earlier: earlier.ok()? };
            check(form, bill, months, inferred)
        }
        (Some(Rectifies::Retrospective), Some(price)) => {
            check_settlement(form, bill, months, price)
        }
        (None, Some(price)) if is_negative => check_settlement(form, bill, months, price),
        (Some(Rectifies::Retrospective), None) => {
            form.refuse("retrospective.itc", Note::NoRetrospective);
            None
        }
        (None, _) => {
            if bill.jobs.len() < months.len() && bill.lines.is_empty() {
                bill.whole_period = months.iter().map(|statement| statement.job.clone()).collect();
            }
            let net = bill.entered.amount(None, false).filter(|net| !net.is_zero());
            let other_month = months.iter().find(|statement| Some(statement.amounts.net) == net);
            let mut check = check(form, bill, months, inferred)?;
            if let Some(statement) = other_month.filter(|_| check.differs()) {
                check.remarks.push(Note::OtherMonth { month: statement.month.name() }.into());
            }
            Some(check)
        }
    }
}

/// Clause 5.2: the months that a retrospective ITC fee covers, at the new price less at the old.
fn check_settlement(
    form: &mut Form<'_>,
    mut bill: Bill,
    months: &[Statement],
    price: &Price,
) -> Option<Check> {
    let (mut earlier, mut settled) = (Vec::new(), Vec::new());
    for statement in months {
        if let Some(job) = price.applied(&statement.job) {
            earlier.push(totals(statement));
            settled.push(job.statement().map_err(|problems| form.problems.extend(problems)).ok()?);
        }
    }
    bill.jobs = settled.iter().map(|statement| statement.job.clone()).collect();
    bill.basis = Basis::Rectification { earlier };
    check(form, bill, &settled, &[])
}

/// The months' notes together. Each doubt says what rests on it, there and in each month.
fn notes(form: &Form<'_>, months: &mut [Statement]) -> Notes {
    let mut notes = Notes::default();
    months.iter().for_each(|statement| notes.include(&statement.notes));
    with_stakes(&mut notes.doubts, months.iter().flat_map(|statement| &statement.stakes));
    for statement in months.iter_mut() {
        with_stakes(&mut statement.notes.doubts, statement.stakes.iter());
    }
    let jobs: Vec<&Job> = months.iter().map(|statement| &statement.job).collect();
    unused::note(form, &jobs, &mut notes);
    notes
}
