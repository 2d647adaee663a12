//! What each auction sells, and the published cap on it.

use super::border::Border;
use super::forecast::Forecast;
use super::volume::Product;
use crate::published::{self, Sourced};
use crate::time::{Date, Month};

/// A product and the months that it delivers.
#[derive(Debug, Clone)]
pub struct Lot {
    pub key: String,
    pub name: String,
    pub(super) product: Product,
    pub(super) first: Month,
    pub(super) last: Month,
}

impl Lot {
    /// Every auction of a year: the year, the quarters, then the months.
    pub fn all(border: Border, year: i32) -> Vec<Self> {
        let mut lots = vec![Self::yearly(year)];
        if border == Border::EeLv {
            for (quarter, first) in (1..).zip(Month::of_year(year).step_by(3)) {
                lots.push(Self::quarterly(quarter, first));
            }
        }
        lots.extend(Month::of_year(year).map(Self::monthly));
        lots
    }

    fn yearly(year: i32) -> Self {
        Self {
            key: "yearly".into(),
            name: format!("Year {year}"),
            product: Product::Yearly,
            first: Month::literal(year, 1),
            last: Month::literal(year, 12),
        }
    }

    fn quarterly(quarter: u32, first: Month) -> Self {
        let year = first.year();
        Self {
            key: format!("{year}-Q{quarter}"),
            name: format!("Q{quarter} {year}"),
            product: Product::Quarterly,
            first,
            last: first.plus(2),
        }
    }

    fn monthly(month: Month) -> Self {
        Self {
            key: month.to_string(),
            name: month.name(),
            product: Product::Monthly,
            first: month,
            last: month,
        }
    }

    /// November for the yearly product, and the month before delivery for the others.
    pub fn usual_month(&self) -> Month {
        self.first.plus(if self.product == Product::Yearly { -2 } else { -1 })
    }

    pub(super) fn delivers_in(&self, months: &[Month]) -> bool {
        months.iter().any(|month| (self.first..=self.last).contains(month))
    }

    /// The forecast that sizes it.
    pub(super) fn forecast(&self) -> Forecast {
        match self.product {
            Product::Yearly => Forecast::Monthly,
            Product::Quarterly => Forecast::Quarterly,
            Product::Monthly => Forecast::Daily,
        }
    }
}

/// The cap in force for a delivery year; earlier years get the first published one, as a what-if.
pub fn published_cap(
    border: Border,
    product: Product,
    proposal: bool,
    year: i32,
) -> Option<Sourced> {
    let name = format!("{border}.{}{product}_cap", if proposal { "proposal." } else { "" });
    let first = published::changes(&name).next()?;
    published::on(&name, Date::literal(year, 1, 1).max(first))
}
