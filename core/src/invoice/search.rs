//! Tries the known causes of a difference: singly, and only if none matches, in pairs.

use std::fmt;

use serde::Serialize;

use super::Entered;
use crate::fee::{Cause, Job, Parameter};
use crate::message::{Choice, Message, Problem, Problems};
use crate::row;
use crate::table::Table;
use crate::units::Eur;

messages! {
    enum Finding {
        Explained { causes: String } => "The invoice is reproduced to the cent as if {causes}.", "";
        Nearest { causes: String, off: Eur } =>
            "No known cause or pair reproduces the invoice. The nearest is not a match: as if {causes}, it is still {off} EUR off.", "";
        Unexplained => "No known cause or pair reproduces the invoice, or brings the result closer to it.",
            "Compare the schedule and prices with Fingrid’s, or add the hourly invoice lines.";
    }
}

/// One cause, or two together.
#[derive(Debug, Clone, PartialEq)]
pub struct Explanation(pub Vec<Cause>);

impl Explanation {
    /// Completes "as if".
    pub fn words(&self) -> String {
        self.0.iter().map(|cause| cause.label()).collect::<Vec<_>>().join(", and ")
    }

    pub fn finding(&self) -> Message {
        Finding::Explained { causes: self.words() }.into()
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(|cause| cause.id()).collect::<Vec<_>>().join(" + "))
    }
}

serialize_as_text!(Explanation);

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Attempt {
    pub cause: Explanation,
    /// What still separates the invoice from the result, over all entered amounts.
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
    /// Without a match, the attempt that comes closest, if it comes closer than no cause at all.
    pub nearest: Option<Attempt>,
    /// The single causes that were tried.
    pub tried: Vec<Attempt>,
    pub not_tried: Vec<NotTried>,
}

/// What a recalculation lacks, in a few words.
pub fn needs(problems: &Problems) -> String {
    let need = |problem: &Problem| {
        let key = problem.place.key.as_deref().unwrap_or_default();
        match (Parameter::under(key), problem.message.values.get("ranges")) {
            (Some(parameter), _) => parameter.to_string(),
            (_, Some(ranges)) => format!("{} for {ranges}", key.trim_start_matches("inputs.")),
            _ if key == "as_if" => "an earlier published value that differs".to_owned(),
            _ => problem.message.text.clone(),
        }
    };
    problems.0.iter().map(need).collect::<Vec<_>>().join(", ")
}

impl Search {
    pub(super) fn run(job: &Job, entered: &Entered) -> Self {
        let off_by = |causes: &[Cause]| -> Result<Eur, String> {
            let vat_included = causes.contains(&Cause::VatIncluded);
            if vat_included && !entered.has_net() {
                return Err("an amount entered as net".into());
            }
            let changed = causes.iter().try_fold(job.clone(), |job, &cause| job.with(cause));
            let fees = changed.and_then(|job| job.fees()).map_err(|problems| needs(&problems))?;
            Ok(entered
                .compare(fees, job.vat_percent(), vat_included)
                .iter()
                .map(|amount| amount.difference.abs())
                .sum())
        };
        let causes: Vec<Cause> =
            Cause::ALL.iter().copied().filter(|&cause| !job.departs(cause)).collect();

        let mut search = Self::default();
        for &cause in &causes {
            match off_by(&[cause]) {
                Ok(off_by) => {
                    search.tried.push(Attempt { cause: Explanation(vec![cause]), off_by })
                }
                Err(needs) => search.not_tried.push(NotTried { cause, needs }),
            }
        }
        let mut attempts = search.tried.clone();
        if attempts.iter().all(|attempt| !attempt.off_by.is_zero()) {
            let pairs = causes.iter().enumerate().flat_map(|(index, &first)| {
                causes[index + 1..].iter().map(move |&second| vec![first, second])
            });
            let possible =
                pairs.filter(|pair| pair[..] != [Cause::ShiftLater, Cause::ShiftEarlier]);
            attempts.extend(possible.filter_map(|pair| {
                Some(Attempt { off_by: off_by(&pair).ok()?, cause: Explanation(pair) })
            }));
        }
        search.explained_by = attempts
            .iter()
            .filter(|attempt| attempt.off_by.is_zero())
            .map(|attempt| attempt.cause.clone())
            .collect();
        if search.explained_by.is_empty() {
            let nearest = attempts.into_iter().min_by_key(|attempt| attempt.off_by);
            search.nearest = nearest.filter(|nearest| {
                off_by(&[]).is_ok_and(|unexplained| nearest.off_by < unexplained)
            });
        }
        search
    }

    pub fn findings(&self) -> Vec<Message> {
        match &self.nearest {
            _ if !self.explained_by.is_empty() => {
                self.explained_by.iter().map(Explanation::finding).collect()
            }
            Some(nearest) => {
                vec![Finding::Nearest { causes: nearest.cause.words(), off: nearest.off_by }.into()]
            }
            None => vec![Finding::Unexplained.into()],
        }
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
            row![skipped.cause.label(), None::<Eur>, format!("not tried: needs {}", skipped.needs)]
        });
        Table::new("Causes tried", &["As if", "Still off by, EUR", "Result"])
            .with(tried)
            .with(skipped)
    }
}
