//! The three searches for the cause of a difference: each known cause, round values, and pairs of
//! causes.

use serde::Serialize;

use super::bill::{Basis, Bill};
use super::explanation::Explanation;
use super::inquiry::{Inquiry, Paused};
use super::solve::{Solver, Stop};
use crate::fee::{Cause, Parameter, ROLES};
use crate::message::{Choice, Message};
use crate::row;
use crate::table::Table;
use crate::units::Eur;

/// The parameters that are tried at every multiple of 0.01.
pub(super) const ROUND_PARAMETERS: [Parameter; 4] =
    [Parameter::Itc, Parameter::KNoncap, Parameter::KCap, Parameter::Cap];
/// Causes that undo each other.
const OPPOSITES: [[Cause; 2]; 3] = [
    [Cause::ShiftLater, Cause::ShiftEarlier],
    [Cause::PeakLater, Cause::PeakEarlier],
    [Cause::VatIncluded, Cause::NoVat],
];

messages! {
    enum Finding {
        Alternative { causes: String } => "Or else as if {causes}.", "";
        Undecided { count: usize } =>
            "The amounts cannot tell these {count} apart.",
            "The invoice’s hourly lines may.";
        Rectified { causes: String } =>
            "It is reproduced to the cent as the correction of an invoice calculated as if \
             {causes}.",
            "";
        Nearest { causes: String, off: Eur } =>
            "No known cause, round value or pair reproduces the invoice. The nearest is not a \
             match: as if {causes}, it is still {off} EUR off.",
            "";
        Unexplained =>
            "No known cause, round value or pair reproduces the invoice, or comes close to it.",
            "Compare the schedule and prices with Fingrid’s, or add the hourly invoice lines.";
        NearestWhileHeld { held: String, causes: String, off: Eur } =>
            "With {held} held as worked out, no known cause, round value or pair reproduces the \
             invoice. The nearest is not a match: as if {causes}, all amounts and lines together \
             are still {off} EUR off.",
            "";
        UnexplainedWhileHeld { held: String } =>
            "With {held} held as worked out, no known cause, round value or pair reproduces the \
             invoice.",
            "";
        NotWorkedOutAgain =>
            "Nothing was worked out again under each cause, so a cause together with another value \
             is not ruled out.",
            "To try one, calculate the case as if it applied.";
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Attempt {
    pub cause: Explanation,
    /// What still separates the invoice from the result, over all entered amounts and lines.
    pub off_by: Eur,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct NotTried {
    pub cause: Cause,
    pub needs: String,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Search {
    pub explained_by: Vec<Explanation>,
    /// Without a match, the attempt that comes closest, if it closes nine tenths of the difference.
    pub nearest: Option<Attempt>,
    /// The single causes that were tried.
    pub tried: Vec<Attempt>,
    pub not_tried: Vec<NotTried>,
    /// The explanations are of the invoice that a credit note corrects.
    #[serde(skip)]
    pub is_of_earlier_invoice: bool,
}

impl Search {
    /// The searches run in turn until one finds something.
    pub(super) fn run(bill: &Bill, inquiry: &mut Inquiry) -> Result<Self, Paused> {
        let month = bill.entered.month;
        let mut search = Self {
            is_of_earlier_invoice: matches!(bill.basis, Basis::Credit { .. }),
            ..Self::default()
        };
        let causes: Vec<Cause> =
            Cause::ALL.iter().copied().filter(|&cause| bill.admits(cause)).collect();
        for &cause in &causes {
            let explanation = Explanation::of_causes(&[cause], month);
            let fit = match bill.lacks(cause) {
                Some(needs) => Err(needs.to_owned()),
                None => bill.fit(&explanation, inquiry)?,
            };
            match fit {
                Ok(fit) => search.tried.push(Attempt { cause: explanation, off_by: fit.off_by }),
                Err(needs) => search.not_tried.push(NotTried { cause, needs }),
            }
        }
        search.explained_by = matching(&search.tried);
        if search.explained_by.is_empty() {
            search.explained_by = round_values(bill, inquiry)?;
        }
        if search.explained_by.is_empty() {
            let pairs = pairs(bill, &causes, inquiry)?;
            search.explained_by = matching(&pairs);
            let unexplained = bill.fit(&Explanation::of_causes(&[], month), inquiry)?;
            let nearest = search.tried.iter().chain(&pairs).min_by_key(|attempt| attempt.off_by);
            let is_close = |nearest: &&Attempt| {
                !nearest.off_by.is_zero()
                    && unexplained
                        .as_ref()
                        .is_ok_and(|fit| nearest.off_by * 10.into() <= fit.off_by)
            };
            search.nearest = nearest.filter(is_close).cloned();
        }
        Ok(search)
    }

    /// One for each explanation, in their order, and then what they leave open.
    pub fn findings(&self) -> Vec<Message> {
        let Some((first, others)) = self.explained_by.split_first() else {
            return vec![match &self.nearest {
                Some(nearest) => {
                    Finding::Nearest { causes: nearest.cause.words(), off: nearest.off_by }.into()
                }
                None => Finding::Unexplained.into(),
            }];
        };
        let mut findings = vec![match self.is_of_earlier_invoice {
            true => Finding::Rectified { causes: first.words() }.into(),
            false => first.finding(),
        }];
        findings.extend(
            others.iter().map(|other| Finding::Alternative { causes: other.words() }.into()),
        );
        if !others.is_empty() {
            findings.push(Finding::Undecided { count: self.explained_by.len() }.into());
        }
        findings
    }

    /// The same, where the causes were tried with the values that `held` names fixed as they were
    /// worked out.
    pub(super) fn findings_holding(&self, held: String) -> Vec<Message> {
        if !self.explained_by.is_empty() {
            return self.findings();
        }
        let finding = match &self.nearest {
            Some(nearest) => Finding::NearestWhileHeld {
                held,
                causes: nearest.cause.words(),
                off: nearest.off_by,
            },
            None => Finding::UnexplainedWhileHeld { held },
        };
        vec![finding.into(), Finding::NotWorkedOutAgain.into()]
    }

    pub fn table(&self) -> Table {
        let tried = self.tried.iter().map(|attempt| {
            row![
                attempt.cause.words(),
                attempt.off_by,
                attempt.off_by.is_zero().then_some("matches")
            ]
        });
        let skipped = self.not_tried.iter().map(|skipped| {
            row![
                skipped.cause.label(),
                None::<Eur>,
                format!("not tried: needs {}", with_labels(&skipped.needs))
            ]
        });
        Table::new("Causes tried", &["As if", "Still off by, EUR", "Result"])
            .with(tried)
            .with(skipped)
    }
}

/// Names the inputs as the page does, and not by their keys.
fn with_labels(needs: &str) -> String {
    ROLES.iter().fold(needs.to_owned(), |text, role| {
        text.replace(&format!("{} for ", role.key), &format!("the {} for ", role.label))
    })
}

fn matching(attempts: &[Attempt]) -> Vec<Explanation> {
    attempts
        .iter()
        .filter(|attempt| attempt.off_by.is_zero())
        .map(|attempt| attempt.cause.clone())
        .collect()
}

fn round_values(bill: &Bill, inquiry: &mut Inquiry) -> Result<Vec<Explanation>, Paused> {
    let mut found = Vec::new();
    for parameter in ROUND_PARAMETERS {
        match (Solver { bill, parameter, inquiry }).solve() {
            Ok(solution) if solution.fit.off_by.is_zero() && solution.is_telling() => {
                found.push(Explanation::of_value(parameter, solution.value));
            }
            Err(Stop::Paused) => return Err(Paused),
            Ok(_) | Err(Stop::Needs) => {}
        }
    }
    Ok(found)
}

fn pairs(bill: &Bill, causes: &[Cause], inquiry: &mut Inquiry) -> Result<Vec<Attempt>, Paused> {
    let mut attempts = Vec::new();
    for (index, &first) in causes.iter().enumerate() {
        for &second in &causes[index + 1..] {
            if OPPOSITES.contains(&[first, second])
                || bill.lacks(first).or(bill.lacks(second)).is_some()
            {
                continue;
            }
            let cause = Explanation::of_causes(&[first, second], bill.entered.month);
            if let Ok(fit) = bill.fit(&cause, inquiry)? {
                attempts.push(Attempt { cause, off_by: fit.off_by });
            }
        }
    }
    Ok(attempts)
}
