//! A fee report's JSON: one month's statement at the top level, or several under `months`.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Hour, OtherCharge, Report, Settlement, Statement, Worth};
use crate::invoice::Check;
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
struct Fields<'a> {
    #[serde(flatten)]
    body: Body<'a>,
    charges: &'a [OtherCharge],
    #[serde(skip_serializing_if = "Option::is_none")]
    invoice: &'a Option<Check>,
    #[serde(skip_serializing_if = "Option::is_none")]
    retrospective: &'a Option<Settlement>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    worth: &'a Vec<Worth>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    hourly: Vec<&'a Hour>,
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
        let Self { charges, invoice, retrospective, worth, notes, .. } = self;
        Fields { body, charges, invoice, retrospective, worth, hourly, notes }.serialize(serializer)
    }
}
