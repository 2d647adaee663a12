//! Everything that decides one month's fee.

use std::sync::Arc;

use super::formula::Limits;
use super::readings::{CapReading, Cause, Readings};
use super::terms::{Agreement, Parameter, Peak, Terms};
use crate::message::{Choice, Place, Problem, Problems};
use crate::series::Series;
use crate::time::Month;
use crate::units::EurPerMwh;

options! {
    Portfolio {
        Bilateral = "bilateral", "Bilateral Trade";
        Direct = "direct", "Direct Trade";
    }
}

impl Portfolio {
    pub const BOTH: [Self; 2] = [Self::Bilateral, Self::Direct];
}

messages! {
    enum Fault {
        NothingEarlier =>
            "No earlier published value differs from the one in use.",
            "Remove this cause.";
    }
}

/// The series that a fee is calculated from.
#[derive(Debug, Clone, Default)]
pub struct Inputs {
    /// By [`Portfolio`].
    pub schedules: [Option<Arc<Series>>; 2],
    pub fi_price: Option<Arc<Series>>,
    pub ru_price: Option<Arc<Series>>,
    pub ru_fallback: Option<Arc<Series>>,
    pub rates: Option<Arc<Series>>,
    pub unlisted_hours_are_zero: bool,
}

/// Everything that decides one month's fee.
#[derive(Debug, Clone)]
pub struct Job {
    pub month: Month,
    pub inputs: Inputs,
    pub terms: Terms,
    pub peak: Peak,
    pub readings: Readings,
    /// Departures from the agreement, to reproduce an invoice.
    pub as_if: Vec<Cause>,
}

impl Job {
    pub fn agreement(&self) -> Agreement {
        Agreement::on(self.month.first_day())
    }

    pub fn portfolios(&self) -> impl Iterator<Item = Portfolio> {
        Portfolio::ALL
            .iter()
            .copied()
            .filter(|portfolio| self.inputs.schedules[portfolio.index()].is_some())
    }

    pub fn departs(&self, cause: Cause) -> bool {
        self.as_if.contains(&cause) || self.readings.follow(cause)
    }

    /// The same month as if the cause applied.
    pub fn with(mut self, cause: Cause) -> Result<Self, Problems> {
        if self.departs(cause) {
            return Ok(self);
        }
        if let Some(parameters) = cause.goes_back_on()
            && !self.terms.go_back(parameters, self.month)
        {
            return Err(Problem::new(Place::key("as_if"), Fault::NothingEarlier).into());
        }
        if cause == Cause::PreviousCoefficients {
            self.terms.set(Parameter::KNoncapExport, None);
            self.terms.set(Parameter::KCapExport, None);
        }
        match cause.reading() {
            Some(position) => self.readings = self.readings.switched(position),
            None => self.as_if.push(cause),
        }
        Ok(self)
    }

    /// The cap and the floor as they apply.
    pub fn limits(&self) -> Limits {
        let unless = |cause: Cause, parameter: Parameter| {
            self.terms.value(parameter).filter(|_| !self.departs(cause)).map(EurPerMwh)
        };
        Limits {
            cap: unless(Cause::NoCap, Parameter::Cap),
            cap_reading: self.readings.cap,
            itc: unless(Cause::NoFloor, Parameter::Itc).unwrap_or_default(),
            absolute: self.departs(Cause::Absolute),
            itc_on_top: self.departs(Cause::ItcOnTop),
        }
    }

    /// Whether the capacity term can move the fee: through the peak coefficient, or by deciding
    /// whether the cap is paid.
    pub fn capacity_matters(&self) -> bool {
        let is_zero =
            |parameter: Parameter| self.terms.value(parameter).is_some_and(|value| value.is_zero());
        let decides_cap = self.readings.cap == CapReading::Bracket && self.limits().cap.is_some();
        !is_zero(Parameter::K) && (!is_zero(Parameter::KCap) || decides_cap)
    }
}
