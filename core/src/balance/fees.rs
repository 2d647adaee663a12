//! The fees of Appendix 2, section 1, at their dated levels.

use serde::Serialize;

use crate::form::Form;
use crate::message::Choice;
use crate::published::{self, Sourced};
use crate::time::{Date, Month};
use crate::units::{Eur, EurPerMwh, Mwh};

/// When the two-balance model ended, at 00:00 CET.
pub const MODEL_ENDED: Date = Date::literal(2021, 11, 1);

options! {
    Fee {
        Production = "production_fee", "Production fee";
        Consumption = "consumption_fee", "Consumption fee";
        Volume = "volume_fee", "Imbalance volume fee";
        Weekly = "weekly_fee", "Weekly fee";
        Vat = "vat_percent", "VAT";
    }
}

messages! {
    enum Fault {
        Hole { fee: Fee } =>
            "No published {fee} was found before 2020-02-01.",
            "Give the level that applied.";
    }
}

impl Fee {
    /// The level on a Finnish day: the user's, or the published one.
    pub fn on(self, form: &mut Form<'_>, day: Date) -> Option<Sourced> {
        let key = format!("parameters.{self}");
        let highest = if self == Self::Vat { 100 } else { 10_000 };
        let level = form.parameter(&key, 0..=highest, self.id(), day);
        if level.is_none() {
            form.refuse(&key, Fault::Hole { fee: self });
        }
        level
    }
}

/// Each level that applies on the days from `first` until `end`, and the first day that it does.
pub fn levels_used(form: &mut Form<'_>, first: Date, end: Date) -> Vec<(Fee, Date, Sourced)> {
    let mut levels = Vec::new();
    for &fee in Fee::ALL {
        let mut previous = None;
        for day in first.until(end) {
            let Some(level) = fee.on(form, day) else { continue };
            if previous != Some(level) {
                levels.push((fee, day, level));
                previous = Some(level);
            }
        }
    }
    levels
}

/// Section 2.5.2: Russian imports bear the production fee and exports the consumption fee, inside
/// the service fee.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct ContainedFees {
    pub imports_mwh: Mwh,
    pub production_fee: Eur,
    pub exports_mwh: Mwh,
    pub consumption_fee: Eur,
}

impl ContainedFees {
    /// For a month whose levels are published and that the two-balance model still covered.
    pub fn of(month: Month, flows: impl Iterator<Item = Mwh>) -> Option<Self> {
        let day = month.first_day();
        if day >= MODEL_ENDED {
            return None;
        }
        let production = EurPerMwh(published::on(Fee::Production.id(), day)?.value);
        let consumption = EurPerMwh(published::on(Fee::Consumption.id(), day)?.value);
        let (mut imports, mut exports) = (Mwh::ZERO, Mwh::ZERO);
        for flow in flows {
            imports += flow.max(Mwh::ZERO);
            exports = exports - flow.min(Mwh::ZERO);
        }
        Some(Self {
            imports_mwh: imports,
            production_fee: (imports * production).cents(),
            exports_mwh: exports,
            consumption_fee: (exports * consumption).cents(),
        })
    }
}
