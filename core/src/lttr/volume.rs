//! Article 4(3): the volume of one auction.

use serde::Serialize;

use super::q::{Measurement, Q, QReading};
use crate::explain::Step;
use crate::message::Choice;
use crate::published::Sourced;
use crate::time::{Date, Month};
use crate::units::Mw;

options! {
    Product {
        Yearly = "yearly", "Yearly";
        Quarterly = "quarterly", "Quarterly";
        Monthly = "monthly", "Monthly";
    }
}

/// What kept a volume from being larger.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Limit {
    Cap,
    Ntc,
    Reduction,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Volume {
    /// `yearly`, `2026-Q1` or `2026-01`.
    pub key: String,
    pub name: String,
    pub product: Product,
    pub first_month: Month,
    pub last_month: Month,
    pub mw: Mw,
    /// The volume under each reading of Q: as written, then 1 − Q.
    pub by_reading: [Mw; 2],
    pub limited_by: Limit,
    /// The lowest forecast outside reduction periods, and its first day.
    pub lowest_ntc: Option<(Mw, Date)>,
    /// What earlier products already took.
    pub earlier: Vec<Mw>,
    pub cap: Sourced,
    pub q: Option<Q>,
    pub auction_month: Month,
    pub auction_date: Option<Date>,
    pub publication_date: Option<Date>,
    #[serde(skip)]
    pub reading: QReading,
}

/// The part of an NTC that all products together may take.
fn usable(ntc: Mw, q: Option<&Q>, reading: QReading) -> Mw {
    q.map_or(ntc, |q| q.of(ntc, reading))
}

/// `min(share of NTC − earlier products, cap)`, floored at 0 and rounded down.
pub fn split(
    ntc: Option<Mw>,
    q: Option<&Q>,
    reading: QReading,
    earlier: Mw,
    cap: Mw,
) -> (Mw, Limit) {
    let Some(ntc) = ntc else { return (Mw::ZERO, Limit::Reduction) };
    let room = usable(ntc, q, reading) - earlier;
    (room.min(cap).whole(), if room >= cap { Limit::Cap } else { Limit::Ntc })
}

impl Volume {
    pub fn covers(&self, month: Month) -> bool {
        (self.first_month..=self.last_month).contains(&month)
    }

    pub(super) fn under(&self, reading: QReading) -> Mw {
        self.by_reading[reading.index()]
    }

    /// What the lowest forecast allows for all products together: on EE-LV, its share by Q.
    pub fn usable(&self) -> Option<Mw> {
        let (ntc, _) = self.lowest_ntc?;
        Some(usable(ntc, self.q.as_ref(), self.reading))
    }

    fn lowest_when(&self, day: Date) -> String {
        if self.product == Product::Monthly {
            format!("on {day}")
        } else {
            format!("in {}", day.month().name())
        }
    }

    /// What limited it, with the figure.
    pub fn limit(&self) -> String {
        match (self.limited_by, self.lowest_ntc) {
            (Limit::Cap, _) => format!("the cap of {} MW", self.cap.value),
            (Limit::Ntc, Some((ntc, day))) => {
                format!("the NTC of {ntc} MW {}", self.lowest_when(day))
            }
            _ => "a reduction period throughout".into(),
        }
    }

    pub fn explain(&self) -> Vec<Step> {
        let Some((ntc, day)) = self.lowest_ntc else {
            return vec![Step::new(
                "Volume",
                "every day is in a reduction period",
                "0 MW".into(),
                "Article 8(1)",
            )];
        };
        let mut steps = vec![self.ntc_step(ntc, day)];
        steps.extend(self.q_step());
        steps.push(self.volume_step(ntc));
        steps
    }

    fn article(&self) -> &'static str {
        if self.q.is_some() { "Article 4(3)(b)" } else { "Article 4(3)(c)" }
    }

    fn ntc_step(&self, ntc: Mw, day: Date) -> Step {
        let forecast = if self.product == Product::Monthly { "daily" } else { "monthly" };
        Step::new(
            "Lowest NTC",
            &format!("the lowest {forecast} forecast, leaving out reduction periods"),
            format!("{ntc} MW {}", self.lowest_when(day)),
            &format!("{} and 8(1)", self.article()),
        )
    }

    /// Only for a Q that was measured.
    fn q_step(&self) -> Option<Step> {
        let q = self.q.as_ref()?;
        let Measurement { first_month, last_month, dropped, units, .. } = q.measured.as_ref()?;
        let (reserved, ntc, percent) = (q.reserved, q.ntc, q.percent());
        let rule = format!(
            "the highest reserved share from {first_month} to {last_month}, without the top 1%"
        );
        let working =
            format!("{dropped} of {units} units dropped: {reserved} ÷ {ntc} = {percent}%");
        Some(Step::new("Q", &rule, working, self.article()))
    }

    fn volume_step(&self, ntc: Mw) -> Step {
        let (mut in_words, mut in_figures) = (String::from("lowest NTC"), ntc.to_string());
        if let Some(q) = &self.q {
            let symbol = if self.reading == QReading::AsWritten { "Q" } else { "(1 − Q)" };
            in_words = format!("{symbol} × {in_words}");
            in_figures = format!("{} × {in_figures}", q.factor(self.reading));
        }
        for product in Product::ALL.iter().take(self.earlier.len()) {
            in_words += &format!(" − {product}");
        }
        for mw in &self.earlier {
            in_figures += &format!(" − {mw}");
        }
        let (cap, mw, limit) = (self.cap.value, self.mw, self.limit());
        Step::new(
            "Volume",
            &format!("min({in_words}, cap), at least 0, rounded down"),
            format!("min({in_figures}, {cap}) → {mw} MW, limited by {limit}"),
            &format!("{}; cap: {}", self.article(), self.cap.source),
        )
    }
}
