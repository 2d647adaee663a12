//! Finishes what the hourly lines proposed. A line proposes nothing where the invoice's value lies
//! between two steps, or where only one of its portfolios is at the floor or the cap. The solver
//! finds those values.

use rust_decimal::Decimal;

use super::bill::Bill;
use super::entered::Entered;
use super::inquiry::Inquiry;
use super::lines::InvoiceLine;
use super::search::ROUND_PARAMETERS;
use super::solve::{STEP, Solver};
use crate::fee::{ChargedHour, Job, Parameter, Traded};
use crate::published::Sourced;
use crate::units::Eur;

/// Moves each unknown that the lines do not bear out to the value that leaves them least far off.
pub(super) fn settle(
    job: &mut Job,
    traded: &Traded,
    lines: &[InvoiceLine],
    unknowns: &[Parameter],
) {
    let seeks_capacity = unknowns.contains(&Parameter::Capacity);
    let seeks_both = seeks_capacity && unknowns.contains(&Parameter::KCap);
    let settler = Settler { traded, lines };
    // The second round judges each value beside the others as they were settled.
    for is_first_round in [true, false] {
        if settler.off_by(job).is_zero() {
            return;
        }
        if seeks_capacity && !settler.most_peak_lines_agree(job) {
            *job = if seeks_both && is_first_round {
                settler.with_nearest_pair(job)
            } else {
                settler.nearest_of(job, settler.solved(job, Parameter::Capacity))
            };
        }
        for parameter in ROUND_PARAMETERS {
            if unknowns.contains(&parameter) && !settler.bears_out(job, parameter) {
                *job = settler.with_nearest_step(job, parameter);
            }
        }
    }
}

fn with(job: &Job, parameter: Parameter, value: Decimal) -> Job {
    let mut job = job.clone();
    job.terms.set(parameter, Some(Sourced::given(value)));
    job
}

/// The month with a parameter a step lower and a step higher.
fn neighbours(job: &Job, parameter: Parameter) -> Vec<Job> {
    let Some(value) = job.terms.value(parameter) else { return Vec::new() };
    let range = Decimal::ZERO..=Decimal::from(*parameter.range().end());
    let values = [value - STEP, value + STEP].into_iter().filter(|value| range.contains(value));
    values.map(|value| with(job, parameter, value)).collect()
}

struct Settler<'a> {
    traded: &'a Traded,
    lines: &'a [InvoiceLine],
}

impl Settler<'_> {
    fn hours(&self, job: &Job) -> Vec<ChargedHour> {
        job.charged(self.traded).unwrap_or_default()
    }

    fn off_by(&self, job: &Job) -> Eur {
        let hours = self.hours(job);
        self.lines.iter().map(|line| line.difference(&hours).abs()).sum()
    }

    fn agreeing(&self, job: &Job) -> usize {
        let hours = self.hours(job);
        self.lines.iter().filter(|line| line.difference(&hours).is_zero()).count()
    }

    /// Whether some lines agree at this very step. Such a value stands, however far off the other
    /// lines are.
    fn bears_out(&self, job: &Job, parameter: Parameter) -> bool {
        let (agreeing, neighbours) = (self.agreeing(job), neighbours(job, parameter));
        !neighbours.is_empty() && neighbours.iter().all(|other| self.agreeing(other) < agreeing)
    }

    /// Of the peak lines that tell anything: those that agree at the floor or the cap would at many
    /// values.
    fn most_peak_lines_agree(&self, job: &Job) -> bool {
        let hours = self.hours(job);
        let (mut agreeing, mut differing) = (0, 0);
        for line in self.lines {
            let Some(hour) = line.hour(&hours).filter(|hour| hour.peak) else { continue };
            let mut charges = line.portfolios().map(|portfolio| hour.charge(portfolio));
            if !line.difference(&hours).is_zero() {
                differing += 1;
            } else if charges.any(|own| own.daily_peak.is_some() && !own.at_floor && !own.at_cap) {
                agreeing += 1;
            }
        }
        differing == 0 || agreeing > differing
    }

    /// The month at the value whose fee is nearest to the sum of the lines.
    fn solved(&self, job: &Job, parameter: Parameter) -> Option<Job> {
        let entered = Entered::of_net(job.month, None);
        let bill = Bill::new(entered, self.lines.to_vec(), vec![job.clone()]);
        let inquiry = &mut Inquiry::of_month(job.month, self.traded.clone());
        let value = Solver { bill: &bill, parameter, inquiry }.nearest_value().ok()?;
        Some(with(job, parameter, value))
    }

    /// The first of the candidates that is least far off, unless the month as it is comes nearer.
    fn nearest_of(&self, job: &Job, candidates: impl IntoIterator<Item = Job>) -> Job {
        let all = candidates.into_iter().chain([job.clone()]);
        all.min_by_key(|candidate| self.off_by(candidate)).unwrap_or_else(|| job.clone())
    }

    fn with_nearest_step(&self, job: &Job, parameter: Parameter) -> Job {
        let solved = self.solved(job, parameter);
        self.nearest_of(job, solved.into_iter().chain(neighbours(job, parameter)))
    }

    /// Tries each step of k_cap, with the capacity price that suits it.
    fn with_nearest_pair(&self, job: &Job) -> Job {
        let (mut best, mut least) = (job.clone(), self.off_by(job));
        for steps in 1..=100 {
            let trial = with(job, Parameter::KCap, STEP * Decimal::from(steps));
            let Some(trial) = self.solved(&trial, Parameter::Capacity) else { continue };
            let off_by = self.off_by(&trial);
            if off_by < least {
                (best, least) = (trial, off_by);
            }
            if least.is_zero() {
                break;
            }
        }
        best
    }
}
