//! What a balance case gives.

use std::collections::BTreeMap;

use serde::Serialize;

use super::fees::Fee;
use super::hour::SettledHour;
use super::settlement::Settlement;
use crate::comparison::Comparison;
use crate::notes::Notes;
use crate::published::Sourced;
use crate::time::{Date, Week};

#[derive(Debug, Clone, Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub total: Settlement,
    pub weeks: BTreeMap<Week, Settlement>,
    /// The first of the comparisons that differs, or else the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invoice: Option<Comparison>,
    #[serde(skip)]
    pub comparisons: Vec<Comparison>,
    /// Each level that was used, and the first day on which it was.
    pub fees: Vec<(Fee, Date, Sourced)>,
    pub hourly: Vec<SettledHour>,
    #[serde(flatten)]
    pub notes: Notes,
}
