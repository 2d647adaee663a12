//! Article 4(3): the volume of one auction.

use serde::Serialize;

use super::q::{Q, QReading};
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

/// `min(share of NTC − earlier products, cap)`, floored at 0 and rounded down.
pub fn split(
    ntc: Option<Mw>,
    q: Option<&Q>,
    reading: QReading,
    earlier: Mw,
    cap: Mw,
) -> (Mw, Limit) {
    let Some(ntc) = ntc else { return (Mw::ZERO, Limit::Reduction) };
    let room = q.map_or(ntc, |q| q.of(ntc, reading)) - earlier;
    (room.min(cap).whole(), if room >= cap { Limit::Cap } else { Limit::Ntc })
}

impl Volume {
    pub fn covers(&self, month: Month) -> bool {
        (self.first_month..=self.last_month).contains(&month)
    }

    /// What the lowest forecast allows for all products together: on EE-LV, its share by Q.
    pub fn usable(&self) -> Option<Mw> {
        let (ntc, _) = self.lowest_ntc?;
        Some(self.q.as_ref().map_or(ntc, |q| q.of(ntc, self.reading)))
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
        let article = if self.q.is_some() { "Article 4(3)(b)" } else { "Article 4(3)(c)" };
        let step = if self.product == Product::Monthly { "daily" } else { "monthly" };
        let rule = format!("the lowest {step} forecast, leaving out reduction periods");
        let mut steps = vec![Step::new(
            "Lowest NTC",
            &rule,
            format!("{ntc} MW {}", self.lowest_when(day)),
            &format!("{article} and 8(1)"),
        )];
        if let Some((q, measured)) = self.q.as_ref().and_then(|q| Some((q, q.measured.as_ref()?))) {
            let rule = format!(
                "the highest reserved share from {} to {}, without the top 1%",
                measured.first_month, measured.last_month
            );
            let working = format!(
                "{} of {} units dropped: {} ÷ {} = {}%",
                measured.dropped,
                measured.units,
                q.reserved,
                q.ntc,
                q.percent()
            );
            steps.push(Step::new("Q", &rule, working, article));
        }
        let factor =
            self.q.as_ref().map(|q| format!("{} × ", q.factor(self.reading))).unwrap_or_default();
        let symbol = self.q.as_ref().map_or("", |_| {
            if self.reading == QReading::AsWritten { "Q × " } else { "(1 − Q) × " }
        });
        let names: String = Product::ALL
            .iter()
            .take(self.earlier.len())
            .map(|product| format!(" − {product}"))
            .collect();
        let taken: String = self.earlier.iter().map(|mw| format!(" − {mw}")).collect();
        steps.push(Step::new(
            "Volume",
            &format!("min({symbol}lowest NTC{names}, cap), at least 0, rounded down"),
            format!(
                "min({factor}{ntc}{taken}, {}) → {} MW, limited by {}",
                self.cap.value,
                self.mw,
                self.limit()
            ),
            &format!("{article}; cap: {}", self.cap.source),
        ));
        steps
    }
}
