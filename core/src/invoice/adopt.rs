//! Writes a finding into a case's settings, so that it is calculated as the invoice was.

use super::bill::Basis;
use super::check::Check;
use super::entered::Entered;
use super::explanation::Explanation;
use super::inference::Inferred;
use crate::fee::{Cause, Parameter};
use crate::form::Settings;
use crate::message::Choice;

impl Check {
    /// Whether any setting stands for the explanation. None does for the ways to round two
    /// portfolios.
    pub fn can_adopt(&self, explanation: &Explanation) -> bool {
        let is_rounding =
            |cause: &Cause| matches!(cause, Cause::RoundedTogether | Cause::VatByPortfolio);
        !explanation.causes().iter().any(is_rounding)
    }

    pub fn adopt(&self, explanation: &Explanation, settings: &mut Settings) {
        if matches!(self.bill.basis, Basis::Credit { .. }) {
            settings.insert("invoice.rectifies".into(), explanation.to_string());
            return;
        }
        if let Some((parameter, value)) = explanation.value() {
            for job in &self.bill.jobs {
                let [by_month, ..] = parameter.keys(job.month);
                settings.insert(by_month, value.to_string());
            }
        }
        for &cause in explanation.causes() {
            adopt_cause(cause, settings);
        }
    }
}

fn adopt_cause(cause: Cause, settings: &mut Settings) {
    let mut relabel = |from: &str, to: &str| {
        if let Some(amount) = settings.remove(from).filter(|amount| !amount.is_empty()) {
            settings.insert(to.to_owned(), amount);
        }
    };
    match (cause, cause.id().split_once('=')) {
        (Cause::VatIncluded, _) => {
            Entered::NET_AND_GROSS.iter().for_each(|(net, gross)| relabel(net, gross))
        }
        (Cause::NoVat, _) => {
            Entered::NET_AND_GROSS.iter().for_each(|(net, gross)| relabel(gross, net))
        }
        (Cause::WholePeriod, _) => {
            settings.insert("invoice.month".into(), "all".into());
        }
        (_, Some((reading, option))) if cause.reading().is_some() => {
            settings.insert(format!("readings.{reading}"), option.to_owned());
        }
        _ => {
            let causes = settings.entry("as_if".into()).or_default();
            causes.push_str(if causes.is_empty() { "" } else { ", " });
            causes.push_str(cause.id());
        }
    }
}

impl Inferred {
    /// Only an ITC fee holds for a whole year, and only a confirmed one is worth carrying.
    pub fn can_be_carried(&self) -> bool {
        self.parameter == Parameter::Itc && self.confirms
    }

    /// Makes the value its year's, so that the other months' invoices test it.
    pub fn carry(&self, settings: &mut Settings) {
        let key = self.parameter.key_to_ask(self.month);
        settings.insert(format!("{key}_inferred_from"), self.month.to_string());
        settings.insert(key, self.value.to_string());
        if let Some(names) = settings.get_mut("infer") {
            let others =
                names.split(',').map(str::trim).filter(|name| *name != self.parameter.id());
            *names = others.collect::<Vec<_>>().join(", ");
        }
    }
}
