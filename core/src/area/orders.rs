//! A member's order: the volume that it wants at each price.

use serde::Serialize;

use crate::units::{EurPerMwh, Mwh};

type CurvePoint = (EurPerMwh, Mwh);

/// One member's or portfolio's price-volume points for one hour: purchases positive, sales
/// negative.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Order {
    pub member: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub portfolio: String,
    pub points: Vec<CurvePoint>,
}

impl Order {
    /// The member, with the portfolio if there is one.
    pub fn name(&self) -> String {
        let Self { member, portfolio, .. } = self;
        if portfolio.is_empty() { member.clone() } else { format!("{member}, {portfolio}") }
    }

    /// The size of the volume at a price, linear between points.
    pub fn size_at(&self, price: EurPerMwh) -> Mwh {
        let points_below = self.points.partition_point(|&(own, _)| own < price);
        let next = points_below.clamp(1, self.points.len() - 1);
        let (low_price, low_volume) = self.points[next - 1];
        let (high_price, high_volume) = self.points[next];
        let change =
            (high_volume - low_volume).0 * (price - low_price).0 / (high_price - low_price).0;
        (low_volume + Mwh(change)).abs()
    }

    /// The price of each point, lowest first.
    pub(super) fn prices(&self) -> Vec<EurPerMwh> {
        self.points.iter().map(|&(price, _)| price).collect()
    }
}
