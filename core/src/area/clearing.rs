//! Section 3: one hour's volumes, and their settlement at the Latvian price.

use std::collections::BTreeSet;

use rust_decimal::Decimal;
use serde::Serialize;

use super::Area;
use super::orders::Order;
use crate::explain::Step;
use crate::share::{floor_to_step, pro_rata};
use crate::time::Instant;
use crate::units::{Eur, EurPerMwh, Mwh, round, settled};

options! {
    Outcome {
        Fits = "fits", "Fits";
        PriceMoved = "price-moved", "The area’s price moved";
        ProRata = "pro-rata", "Cut pro rata at the price limit";
    }
}

/// Positive for a purchase, which the member pays for.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Accepted {
    pub mwh: Mwh,
    pub eur: Eur,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Hour {
    pub start: Instant,
    pub capacity: Mwh,
    pub lv_price: EurPerMwh,
    pub area_price: EurPerMwh,
    pub outcome: Outcome,
    /// The size of all orders at the Latvian price.
    pub wanted: Mwh,
    pub total: Mwh,
    pub orders: Vec<Order>,
    /// In the order of `orders`.
    pub accepted: Vec<Accepted>,
}

fn total(sizes: &[Mwh]) -> Mwh {
    Mwh(settled(sizes.iter().copied().sum::<Mwh>().0))
}

impl Hour {
    /// The orders must be valid, and the Latvian price within their limits.
    pub fn clear(
        start: Instant,
        area: Area,
        capacity: Mwh,
        lv_price: EurPerMwh,
        orders: Vec<Order>,
    ) -> Self {
        let sizes_at =
            |price: EurPerMwh| orders.iter().map(|order| order.size_at(price)).collect::<Vec<_>>();
        let (mut area_price, mut sizes) = (lv_price, sizes_at(lv_price));
        let wanted = total(&sizes);
        let mut outcome = if wanted <= capacity { Outcome::Fits } else { Outcome::ProRata };

        // The price moves down for imports and up for exports. Between two bends every curve is a
        // straight line.
        let mut bends = BTreeSet::new();
        bends.extend(orders.iter().flat_map(|order| &order.points).map(|point| point.0));
        let path: Vec<&EurPerMwh> = if area == Area::Import {
            bends.range(..lv_price).rev().collect()
        } else {
            bends.range(lv_price..).collect()
        };
        for &bend in path {
            if outcome != Outcome::ProRata {
                break;
            }
            let next = sizes_at(bend);
            let (excess, fall) = ((total(&sizes) - capacity).0, (total(&sizes) - total(&next)).0);
            if total(&next) > capacity {
                (area_price, sizes) = (bend, next);
                continue;
            }
            area_price += EurPerMwh((bend - area_price).0 * excess / fall);
            sizes
                .iter_mut()
                .zip(next)
                .for_each(|(size, next)| *size += Mwh((next - *size).0 * excess / fall));
            outcome = Outcome::PriceMoved;
        }

        let total = Mwh(round(total(&sizes).0, 1)).min(floor_to_step(capacity));
        let settle = |size: Mwh| {
            let mwh = if area == Area::Import { -size } else { size };
            Accepted { mwh, eur: (mwh * lv_price).cents() }
        };
        let accepted = pro_rata(total, &sizes).into_iter().map(settle).collect();
        Self { start, capacity, lv_price, area_price, outcome, wanted, total, orders, accepted }
    }

    /// For drawing: even prices around the Latvian one and the orders' bends, and each order's size
    /// at them.
    pub fn curves(&self, samples: usize) -> (Vec<EurPerMwh>, Vec<Vec<Decimal>>) {
        let bends = self
            .orders
            .iter()
            .flat_map(|order| &order.points[1..order.points.len() - 1])
            .map(|point| point.0);
        let moved = (self.outcome == Outcome::PriceMoved).then_some(self.area_price);
        let (low, high) =
            bends.chain(moved).fold((self.lv_price, self.lv_price), |(low, high), price| {
                (low.min(price), high.max(price))
            });
        let (from, width) =
            ((low.0 / Decimal::TEN).floor() * Decimal::TEN - Decimal::TEN, Decimal::from(40));
        let width = ((high.0 + Decimal::TEN - from) / width).ceil() * width;
        let prices: Vec<EurPerMwh> = (0..samples)
            .map(|index| {
                EurPerMwh(round(from + width * Decimal::from(index) / Decimal::from(samples), 2))
            })
            .collect();
        let sizes = |order: &Order| {
            prices
                .iter()
                .map(|&price| {
                    order
                        .size_at(
                            price.clamp(order.points[0].0, order.points[order.points.len() - 1].0),
                        )
                        .0
                })
                .collect()
        };
        let sizes = self.orders.iter().map(sizes).collect();
        (prices, sizes)
    }

    pub fn explain(&self, area: Area) -> Vec<Step> {
        let [moves, cuts] =
            if area == Area::Import { ["Rule 3.1", "Rule 3.2"] } else { ["Rule 3.3", "Rule 3.4"] };
        let sizes = |price: EurPerMwh| {
            self.orders
                .iter()
                .map(|order| order.size_at(price).to_string())
                .collect::<Vec<_>>()
                .join(" + ")
        };
        let working = format!(
            "{} = {} MWh at {} EUR/MWh, against {} MW",
            sizes(self.lv_price),
            self.wanted,
            self.lv_price,
            self.capacity
        );
        let mut steps = vec![Step::new(
            "At the Latvian price",
            "each order’s volume, linear between its points",
            working,
            moves,
        )];
        let working = format!("{} MWh at {} EUR/MWh", sizes(self.area_price), self.area_price);
        match self.outcome {
            Outcome::Fits => {}
            Outcome::PriceMoved => steps.push(Step::new(
                "The area’s price",
                "moves until the volumes just fit",
                working,
                moves,
            )),
            Outcome::ProRata => steps.push(Step::new(
                "At the price limit",
                "the volumes still do not fit, so they are cut pro rata",
                working,
                cuts,
            )),
        }
        steps.extend(self.orders.iter().zip(&self.accepted).map(|(order, accepted)| {
            let working = format!(
                "{}: {} × {} = {} EUR",
                order.name(),
                accepted.mwh,
                self.lv_price,
                accepted.eur
            );
            Step::new(
                "Settlement",
                "volume, in steps of 0.1, × the Latvian price",
                working,
                "Rule 3.5",
            )
        }));
        steps
    }
}
