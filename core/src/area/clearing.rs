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
    Rationing {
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
pub struct ClearedHour {
    pub start: Instant,
    pub capacity: Mwh,
    pub lv_price: EurPerMwh,
    pub area_price: EurPerMwh,
    pub outcome: Rationing,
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

fn sizes_at(orders: &[Order], price: EurPerMwh) -> Vec<Mwh> {
    orders.iter().map(|order| order.size_at(price)).collect()
}

/// The area's price, and each order's size at it.
struct Clearing {
    price: EurPerMwh,
    sizes: Vec<Mwh>,
    outcome: Rationing,
}

/// Rules 3.1 and 3.3: the area has the Latvian price if the orders fit at it. If not, its price
/// moves until they just fit, or as far as the price limit.
fn find_price(orders: &[Order], area: Area, capacity: Mwh, lv_price: EurPerMwh) -> Clearing {
    let mut price = lv_price;
    let mut sizes = sizes_at(orders, price);
    if total(&sizes) <= capacity {
        return Clearing { price, sizes, outcome: Rationing::Fits };
    }
    for bend in bends_from(lv_price, orders, area) {
        let at_bend = sizes_at(orders, bend);
        if total(&at_bend) > capacity {
            (price, sizes) = (bend, at_bend);
            continue;
        }
        // Between two bends every curve is a straight line, so the orders just fit at
        // excess ÷ fall of the way.
        let excess = (total(&sizes) - capacity).0;
        let fall = (total(&sizes) - total(&at_bend)).0;
        price += EurPerMwh((bend - price).0 * excess / fall);
        for (size, at_bend) in sizes.iter_mut().zip(at_bend) {
            *size += Mwh((at_bend - *size).0 * excess / fall);
        }
        return Clearing { price, sizes, outcome: Rationing::PriceMoved };
    }
    Clearing { price, sizes, outcome: Rationing::ProRata }
}

/// The orders' prices in the order that the area's price meets them: it moves down for imports,
/// and up for exports.
fn bends_from(lv_price: EurPerMwh, orders: &[Order], area: Area) -> Vec<EurPerMwh> {
    let mut bends = BTreeSet::new();
    bends.extend(orders.iter().flat_map(Order::prices));
    match area {
        Area::Import => bends.range(..lv_price).rev().copied().collect(),
        Area::Export => bends.range(lv_price..).copied().collect(),
    }
}

/// Rule 3.5: every volume is settled at the Latvian price.
fn settle(size: Mwh, area: Area, lv_price: EurPerMwh) -> Accepted {
    let mwh = if area == Area::Import { -size } else { size };
    Accepted { mwh, eur: (mwh * lv_price).cents() }
}

impl ClearedHour {
    /// The orders must be valid, and the Latvian price within their limits.
    pub fn clear(
        start: Instant,
        area: Area,
        capacity: Mwh,
        lv_price: EurPerMwh,
        orders: Vec<Order>,
    ) -> Self {
        let wanted = total(&sizes_at(&orders, lv_price));
        let Clearing { price: area_price, sizes, outcome } =
            find_price(&orders, area, capacity, lv_price);
        // Rules 3.2 and 3.4: what still does not fit is cut pro rata.
        let total = Mwh(round(total(&sizes).0, 1)).min(floor_to_step(capacity));
        let shares = pro_rata(total, &sizes);
        let accepted = shares.into_iter().map(|size| settle(size, area, lv_price)).collect();
        Self { start, capacity, lv_price, area_price, outcome, wanted, total, orders, accepted }
    }

    /// For drawing: even prices around the Latvian one and the orders' bends, and each order's size
    /// at them.
    pub fn curves(&self, samples: usize) -> (Vec<EurPerMwh>, Vec<Vec<Decimal>>) {
        let prices = self.prices_to_draw(samples);
        let mut curves = Vec::new();
        for order in &self.orders {
            let own = order.prices();
            let (lowest, highest) = (own[0], own[own.len() - 1]);
            let size = |price: &EurPerMwh| order.size_at((*price).clamp(lowest, highest)).0;
            curves.push(prices.iter().map(size).collect());
        }
        (prices, curves)
    }

    /// They start at a multiple of 10 and span a multiple of 40, with a margin at either end.
    fn prices_to_draw(&self, samples: usize) -> Vec<EurPerMwh> {
        let mut shown = Vec::new();
        for order in &self.orders {
            // The first and the last point are at the price limits.
            let prices = order.prices();
            shown.extend_from_slice(&prices[1..prices.len() - 1]);
        }
        if self.outcome == Rationing::PriceMoved {
            shown.push(self.area_price);
        }
        let low = shown.iter().copied().fold(self.lv_price, Ord::min);
        let high = shown.iter().copied().fold(self.lv_price, Ord::max);
        let (ten, forty) = (Decimal::TEN, Decimal::from(40));
        let from = (low.0 / ten).floor() * ten - ten;
        let width = ((high.0 + ten - from) / forty).ceil() * forty;
        let price = |index: usize| from + width * Decimal::from(index) / Decimal::from(samples);
        (0..samples).map(|index| EurPerMwh(round(price(index), 2))).collect()
    }

    pub fn explain(&self, area: Area) -> Vec<Step> {
        let Self { wanted, lv_price, area_price, capacity, .. } = *self;
        let (price_rule, cut_rule) = match area {
            Area::Import => ("Rule 3.1", "Rule 3.2"),
            Area::Export => ("Rule 3.3", "Rule 3.4"),
        };
        let sizes = self.sizes_as_sum(lv_price);
        let mut steps = vec![Step::new(
            "At the Latvian price",
            "each order’s volume, linear between its points",
            format!("{sizes} = {wanted} MWh at {lv_price} EUR/MWh, against {capacity} MW"),
            price_rule,
        )];
        let working = format!("{} MWh at {area_price} EUR/MWh", self.sizes_as_sum(area_price));
        match self.outcome {
            Rationing::Fits => {}
            Rationing::PriceMoved => steps.push(Step::new(
                "The area’s price",
                "moves until the volumes just fit",
                working,
                price_rule,
            )),
            Rationing::ProRata => steps.push(Step::new(
                "At the price limit",
                "the volumes still do not fit, so they are cut pro rata",
                working,
                cut_rule,
            )),
        }
        for (order, Accepted { mwh, eur }) in self.orders.iter().zip(&self.accepted) {
            steps.push(Step::new(
                "Settlement",
                "volume, in steps of 0.1, × the Latvian price",
                format!("{}: {mwh} × {lv_price} = {eur} EUR", order.name()),
                "Rule 3.5",
            ));
        }
        steps
    }

    fn sizes_as_sum(&self, price: EurPerMwh) -> String {
        let sizes: Vec<String> = sizes_at(&self.orders, price).iter().map(Mwh::to_string).collect();
        sizes.join(" + ")
    }
}
