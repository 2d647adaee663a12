//! A fee report's JSON: one month's statement at the top level, or several under `months`.

use std::collections::BTreeMap;

use serde::Serialize;

use super::check::Check;
use super::explanation::Explanation;
use super::inference::Inferred;
use super::report::Report;
use crate::fee::{ChargedHour, OtherCharge, Retrospective, Statement, Worth};
use crate::message::Choice;
use crate::notes::Notes;
use crate::time::Month;
use crate::units::Taxed;

#[derive(Serialize)]
#[serde(untagged)]
enum Body<'a> {
    One(&'a Statement),
    Several {
        months: BTreeMap<Month, &'a Statement>,
        #[serde(flatten)]
        amounts: Taxed,
    },
}

#[derive(Serialize)]
struct FeeJson<'a> {
    #[serde(flatten)]
    body: Body<'a>,
    charges: &'a [OtherCharge],
    #[serde(skip_serializing_if = "Option::is_none")]
    invoice: &'a Option<Check>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    invoices: BTreeMap<Month, &'a Check>,
    #[serde(skip_serializing_if = "Option::is_none")]
    common_cause: &'a Option<Explanation>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    inferred: BTreeMap<&'static str, &'a Inferred>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    inferred_by_month: BTreeMap<Month, BTreeMap<&'static str, &'a Inferred>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    retrospective: &'a Option<Retrospective>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    worth: &'a Vec<Worth>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    hourly: Vec<&'a ChargedHour>,
    #[serde(flatten)]
    notes: &'a Notes,
}

impl Serialize for Report {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let only = Statement { amounts: self.amounts, ..self.months[0].clone() };
        let body = match self.months.len() {
            1 => Body::One(&only),
            _ => Body::Several {
                months: self.months.iter().map(|statement| (statement.month, statement)).collect(),
                amounts: self.amounts,
            },
        };
        let hourly = self
            .months
            .iter()
            .filter(|_| self.wants_hourly)
            .flat_map(|statement| statement.hourly.iter())
            .collect();
        let (mut inferred, mut inferred_by_month) =
            (BTreeMap::new(), BTreeMap::<_, BTreeMap<_, _>>::new());
        for value in &self.inferred {
            inferred.entry(value.parameter.id()).or_insert(value);
            if self.months.len() > 1 {
                inferred_by_month
                    .entry(value.month)
                    .or_default()
                    .insert(value.parameter.id(), value);
            }
        }
        let invoices = self.invoices.iter().map(|check| (check.entered.month, check)).collect();
        let Self { charges, invoice, common_cause, retrospective, worth, notes, .. } = self;
        let fields = FeeJson {
            body,
            charges,
            invoice,
            invoices,
            common_cause,
            inferred,
            inferred_by_month,
            retrospective,
            worth,
            hourly,
            notes,
        };
        fields.serialize(serializer)
    }
}
