//! Works several parameters out from hourly lines: the ITC fee from the hours at the floor,
//! k_noncap from the off-peak hours, and the rest from the peak hours. Each line proposes a value,
//! and the proposals that reproduce the most lines are kept.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::lines::InvoiceLine;
use super::settle::settle;
use crate::fee::{Job, Parameter, Trade, Traded, price_difference};
use crate::order::Ordered;
use crate::published::Sourced;
use crate::units::{Eur, round};

/// How many of a parameter's most proposed values are tried.
const PROPOSALS: usize = 3;

/// One line, with what its trades come to in euros before any parameter.
#[derive(Clone, Copy)]
struct LineSample {
    invoiced: Decimal,
    is_peak: bool,
    volume: Decimal,
    price_difference: Decimal,
    /// The capacity term at a `capacity` of 1.
    capacity_share: Decimal,
}

impl LineSample {
    fn is_charged_at(&self, rate: Decimal) -> bool {
        (self.volume * rate - self.invoiced).abs() <= Decimal::new(1, 2)
    }

    /// The multiple of 0.01 that is nearest to what it charges for each MWh.
    fn nearest_rate(&self) -> Option<Decimal> {
        let rate = round(self.invoiced.checked_div(self.volume)?, 2);
        (Decimal::ZERO..=10_000.into()).contains(&rate).then_some(rate)
    }
}

/// Sets the unknowns of `job` to the values that suit the lines best.
pub(super) fn fit(job: &mut Job, traded: &Traded, lines: &[InvoiceLine], unknowns: &[Parameter]) {
    let samples = samples(job, traded, lines);
    let mut fitter = Fitter { job, traded, lines, unknowns, samples };
    let rates = || fitter.samples.iter().filter_map(LineSample::nearest_rate);
    let exact_rates = || {
        let exact =
            |sample: &LineSample| sample.nearest_rate().filter(|&rate| sample.is_charged_at(rate));
        fitter.samples.iter().filter_map(exact)
    };
    let (lowest, highest) = (rates().min(), exact_rates().max());
    let flat_rates = [most_proposed(exact_rates()), most_proposed(rates())].concat();
    for &parameter in unknowns {
        fitter.set(parameter, if parameter == Parameter::Cap { None } else { Some(Decimal::ZERO) });
    }
    // A floor or cap can only be judged beside the coefficients, so those come first, over the
    // lowest rate as a floor.
    if unknowns.contains(&Parameter::Itc) {
        fitter.set(Parameter::Itc, lowest.or(Some(Decimal::ZERO)));
    }
    for _ in 0..2 {
        fitter.keep_best(Parameter::KNoncap, fitter.off_peak_coefficients());
        fitter.fit_peak_hours();
        fitter.keep_best(Parameter::Cap, highest.into_iter().chain(flat_rates.clone()).collect());
        fitter.keep_best(
            Parameter::Itc,
            [Decimal::ZERO].into_iter().chain(flat_rates.clone()).collect(),
        );
    }
    settle(job, traded, lines, unknowns);
}

fn samples(job: &Job, traded: &Traded, lines: &[InvoiceLine]) -> Vec<LineSample> {
    let k = job.terms.value(Parameter::K).unwrap_or_default();
    let sample = |line: &InvoiceLine| {
        let hour = traded.hours.get(line.position(traded.hours.first()?.start)?)?;
        let trades: Vec<Trade> =
            line.portfolios().filter_map(|portfolio| hour.trade(portfolio)).collect();
        let sum = |part: &dyn Fn(&Trade) -> Decimal| trades.iter().map(part).sum();
        (!trades.is_empty()).then(|| LineSample {
            invoiced: line.invoiced.0,
            is_peak: hour.peak,
            volume: sum(&|trade| trade.flow.abs().0),
            price_difference: sum(&|trade| (price_difference(trade) / trade.prices.quote).0),
            capacity_share: sum(&|trade| {
                k * trade.daily_peak.unwrap_or_default().0 / trade.prices.quote.0
            }),
        })
    };
    lines.iter().filter_map(sample).collect()
}

fn most_proposed(values: impl IntoIterator<Item = Decimal>) -> Vec<Decimal> {
    let mut counts: BTreeMap<Decimal, usize> = BTreeMap::new();
    for value in values {
        *counts.entry(value).or_default() += 1;
    }
    let mut ranked: Vec<(Decimal, usize)> = counts.into_iter().collect();
    ranked.order_by(|&(_, count)| Reverse(count));
    ranked.into_iter().take(PROPOSALS).map(|(value, _)| value).collect()
}

fn coefficient(invoiced: Decimal, bracket: Decimal) -> Option<Decimal> {
    let value = invoiced.checked_div(bracket)?;
    (Decimal::ZERO..=Decimal::new(1005, 3))
        .contains(&value)
        .then(|| round(value, 2).min(Decimal::ONE))
}

struct Fitter<'a> {
    job: &'a mut Job,
    traded: &'a Traded,
    lines: &'a [InvoiceLine],
    unknowns: &'a [Parameter],
    samples: Vec<LineSample>,
}

impl Fitter<'_> {
    fn set(&mut self, parameter: Parameter, value: Option<Decimal>) {
        self.job.terms.set(parameter, value.map(Sourced::given));
    }

    /// Better fits compare as greater: more lines agree, and then the others are less far off.
    fn score(&self) -> (usize, Reverse<Eur>) {
        let Ok(hours) = self.job.charged(self.traded) else {
            return (0, Reverse(Eur(Decimal::MAX)));
        };
        let differences: Vec<Eur> =
            self.lines.iter().map(|line| line.difference(&hours).abs()).collect();
        (
            differences.iter().filter(|size| size.is_zero()).count(),
            Reverse(differences.into_iter().sum()),
        )
    }

    fn keep_best(&mut self, parameter: Parameter, values: Vec<Decimal>) {
        if self.unknowns.contains(&parameter) {
            self.keep_best_of(values.into_iter().map(|value| vec![(parameter, value)]).collect());
        }
    }

    fn keep_best_of(&mut self, mut proposals: Vec<Vec<(Parameter, Decimal)>>) {
        proposals.dedup();
        let (mut best_score, mut best_terms) = (self.score(), self.job.terms.clone());
        for proposal in proposals {
            for (parameter, value) in proposal {
                self.set(parameter, Some(value));
            }
            let score = self.score();
            if score > best_score {
                (best_score, best_terms) = (score, self.job.terms.clone());
            }
        }
        self.job.terms = best_terms;
    }

    /// The lines that are at neither the floor nor the cap.
    fn by_formula(&self, is_peak: bool) -> Vec<LineSample> {
        let limits = [Parameter::Itc, Parameter::Cap].map(|limit| self.job.terms.value(limit));
        let is_at_limit = |sample: &LineSample| {
            let is_at = |rate| sample.is_charged_at(rate) || sample.nearest_rate() == Some(rate);
            limits.into_iter().flatten().any(is_at)
        };
        self.samples
            .iter()
            .copied()
            .filter(|sample| sample.is_peak == is_peak && !is_at_limit(sample))
            .collect()
    }

    fn off_peak_coefficients(&self) -> Vec<Decimal> {
        let samples = self.by_formula(false);
        most_proposed(
            samples
                .iter()
                .filter_map(|sample| coefficient(sample.invoiced, sample.price_difference)),
        )
    }

    /// A peak line is k_cap × (price difference − capacity × its share), so two lines give both.
    fn fit_peak_hours(&mut self) {
        let samples = self.by_formula(true);
        let (seeks_k_cap, seeks_capacity) = (
            self.unknowns.contains(&Parameter::KCap),
            self.unknowns.contains(&Parameter::Capacity),
        );
        if !seeks_capacity {
            let capacity = self
                .job
                .capacity_price()
                .map(|price| price.monthly / price.peak_hours)
                .unwrap_or_default();
            let bracket =
                |sample: &LineSample| sample.price_difference - capacity * sample.capacity_share;
            let values =
                samples.iter().filter_map(|sample| coefficient(sample.invoiced, bracket(sample)));
            return self.keep_best(Parameter::KCap, most_proposed(values));
        }
        let of_pair = |(a, b): (&LineSample, &LineSample)| {
            let invoiced = a.invoiced * b.capacity_share - b.invoiced * a.capacity_share;
            coefficient(
                invoiced,
                a.price_difference * b.capacity_share - b.price_difference * a.capacity_share,
            )
        };
        let coefficients = match self.job.terms.value(Parameter::KCap) {
            Some(known) if !seeks_k_cap => vec![known],
            _ => most_proposed(samples.iter().zip(samples.iter().skip(1)).filter_map(of_pair)),
        };
        let proposal = |k_cap: Decimal| {
            let mut values = vec![(Parameter::Capacity, capacity(&samples, k_cap)?)];
            values.extend(seeks_k_cap.then_some((Parameter::KCap, k_cap)));
            Some(values)
        };
        self.keep_best_of(coefficients.into_iter().filter_map(proposal).collect());
    }
}

/// Each line, rounded to cents, allows a narrow range of capacities. This is the middle of the
/// range that most allow.
fn capacity(samples: &[LineSample], k_cap: Decimal) -> Option<Decimal> {
    let half_cent = Decimal::new(5, 3);
    let mut edges: Vec<(Decimal, i32)> = Vec::new();
    for sample in samples {
        let giving = |invoiced: Decimal| {
            (k_cap * sample.price_difference - invoiced).checked_div(k_cap * sample.capacity_share)
        };
        if let (Some(low), Some(high)) =
            (giving(sample.invoiced + half_cent), giving(sample.invoiced - half_cent))
        {
            edges.extend([(low, 1), (high, -1)]);
        }
    }
    edges.order();
    let (mut allowing, mut best) = (0, (0, None));
    for pair in edges.windows(2) {
        let [(low, change), (high, _)] = [pair[0], pair[1]];
        allowing += change;
        if allowing > best.0 && high >= Decimal::ZERO && low < 20_000.into() {
            best = (allowing, Some(round((low + high) / Decimal::TWO, 6).max(Decimal::ZERO)));
        }
    }
    best.1
}
