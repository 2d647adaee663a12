//! From a fee case to its report: infers what is to be inferred, calculates each month, and checks
//! the invoices.

use super::bill::{Basis, Bill};
use super::check::Check;
use super::entered::{Entered, Rectifies};
use super::inference::{self, Inferred};
use super::inquiry::Totals;
use super::report::Report;
use super::{lines, worked_out};
use crate::fee::retrospective::Price;
use crate::fee::{Job, Parameter, Statement, settings, unused, with_stakes};
use crate::form::Form;
use crate::message::Problems;
use crate::notes::Notes;
use crate::order::Ordered;
use crate::published::Sourced;
use crate::time::{HOUR, Month, Zone};
use crate::units::{Eur, Taxed};

messages! {
    enum Note {
        NothingToInferFrom =>
            "There is no invoice to work this out from.",
            "Enter one month’s invoiced amount, or add its hourly lines.";
        NotFromCorrection =>
            "A credit note or rectification is the difference between two calculations, so no \
             value can be worked out from it.",
            "Enter the month’s whole invoiced amount instead, or give the value.";
        NotFromSeveralMonths =>
            "The invoice is the total of several months, and a value can be worked out only from \
             one month’s invoice.",
            "Enter one month’s invoiced amount in the table by month, or give the value.";
        RestsOnUnconfirmed { month: String } =>
            "The ITC fee comes from the invoice of {month}, which does not confirm it. The \
             difference may show only that this fee is not the one that was used.",
            "Give the ITC fee from Fingrid’s notice.";
        NoRetrospective =>
            "The invoice settles a retrospective ITC fee, and none is given.",
            "Give that fee.";
        OtherMonth { month: String } =>
            "That amount is the fee of {month}.",
            "If the invoice is for that month, say so under Invoiced month.";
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
    months.iter_mut().for_each(worked_out::note_departures);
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
        let gives_fee =
            |bill: &&Bill| !bill.is_empty() && bill.jobs.len() == 1 && !bill.is_correction();
        let mut bills: Vec<&Bill> = self.main.iter().filter(gives_fee).collect();
        let covered = bills.first().map(|bill| bill.entered.month);
        let by_month = self.by_month.iter().filter(gives_fee);
        bills.extend(by_month.filter(|bill| Some(bill.entered.month) != covered));
        bills
    }

    fn why_no_evidence(&self) -> Note {
        match self.main.iter().chain(&self.by_month).find(|bill| !bill.is_empty()) {
            None => Note::NothingToInferFrom,
            Some(bill) if bill.is_correction() => Note::NotFromCorrection,
            Some(_) => Note::NotFromSeveralMonths,
        }
    }
}

/// Works the unknowns out for each month that has an invoice. One ITC fee is carried across each
/// year, so that the other invoices test it.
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
    let evidence = bills.evidence();
    if evidence.is_empty() {
        form.refuse("infer", bills.why_no_evidence());
        return None;
    }
    let mut failures: Vec<(Month, Problems)> = Vec::new();
    for bill in confirming_first(&evidence, jobs, unknowns) {
        let month = bill.entered.month;
        let Some(position) = jobs.iter().position(|job| job.month == month) else { continue };
        let mut open = open_unknowns(&jobs[position], jobs.len(), unknowns);
        open.retain(|&parameter| parameter != Parameter::Itc || itc_of(&inferred, month).is_none());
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
    failures
        .retain(|(month, _)| unknowns != [Parameter::Itc] || itc_of(&inferred, *month).is_none());
    if failures.is_empty() {
        inferred
            .order_by(|value| evidence.iter().position(|bill| bill.entered.month == value.month));
        return Some(inferred);
    }
    for (_, problems) in failures {
        form.problems.extend(problems);
    }
    offer_inference(&mut form.problems, bills, unknowns);
    None
}

/// Among several months, a parameter is worked out only where it is unknown and can matter.
fn open_unknowns(job: &Job, months: usize, unknowns: &[Parameter]) -> Vec<Parameter> {
    let is_open = |parameter: &Parameter| match parameter {
        _ if months == 1 => true,
        Parameter::Itc => job.terms.sourced(Parameter::Itc).is_none_or(|own| !own.doubt.is_empty()),
        Parameter::Capacity => job.capacity_matters() || unknowns.contains(&Parameter::KCap),
        _ => true,
    };
    unknowns.iter().copied().filter(is_open).collect()
}

/// The ITC fee that was worked out for a month's year.
fn itc_of(inferred: &[Inferred], month: Month) -> Option<&Inferred> {
    inferred
        .iter()
        .find(|value| value.parameter == Parameter::Itc && value.month.year() == month.year())
}

/// Puts each year's first invoice that confirms an ITC fee before the others, so that its fee is
/// the one carried.
fn confirming_first<'a>(
    evidence: &[&'a Bill],
    jobs: &[Job],
    unknowns: &[Parameter],
) -> Vec<&'a Bill> {
    let confirms_itc = |bill: &Bill| {
        let open = open_unknowns(&bill.jobs[0], jobs.len(), unknowns);
        open.contains(&Parameter::Itc)
            && inference::infer(&mut bill.clone(), &open)
                .is_ok_and(|values| values.iter().any(Inferred::can_be_carried))
    };
    let (mut confirming, mut others): (Vec<&Bill>, Vec<&Bill>) = (Vec::new(), Vec::new());
    for &bill in evidence {
        let year = bill.entered.month.year();
        let is_settled = confirming.iter().any(|other| other.entered.month.year() == year);
        if evidence.len() > 1 && !is_settled && confirms_itc(bill) {
            confirming.push(bill);
        } else {
            others.push(bill);
        }
    }
    [confirming, others].concat()
}

fn carry_itc(jobs: &mut [Job], values: &[Inferred]) {
    for job in jobs {
        if let Some(itc) = itc_of(values, job.month) {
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
    if bill.entered.is_negative() && matches!(bill.basis, Basis::Fee) {
        bill.basis = Basis::Credit { right: own.iter().map(|own| totals(own)).collect() };
    }
    let mut check = Check::new(form, bill, &own, is_unconfirmed)?;
    if let Some(itc) = itc_of(inferred, check.entered.month)
        && !itc.confirms
        && !is_unconfirmed
        && check.differs()
    {
        check.remarks.push(Note::RestsOnUnconfirmed { month: itc.month.name() }.into());
    }
    Some(check)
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
    let is_negative = bill.entered.is_negative();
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
