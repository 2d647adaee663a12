//! The restrictions of section 2, and the format of an order. Each broken rule is reported with the
//! member and the hour.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::keys::{MEMBER, PORTFOLIO, PRICE, TYPE, VOLUME};
use super::orders::Order;
use super::settings::PriceLimits;
use super::side::Area;
use crate::form::Form;
use crate::message::{Place, quoted};
use crate::read::Record;
use crate::time::{Instant, Zone};
use crate::units::{EurPerMwh, Mwh};

/// What the Type column may say of an hourly order.
const HOURLY_TYPES: [&str; 4] = ["", "hourly", "hourly order", "single hourly"];

messages! {
    enum Fault {
        NotHourly { order: String } =>
            "{order} is not an hourly order (rule 2.1).",
            "Give one hourly order for each hour.";
        SaleInExportArea { order: String } =>
            "{order} sells, and the export area takes only purchases (rule 2.2).",
            "Give volumes of zero or above.";
        PurchaseInImportArea { order: String } =>
            "{order} buys, and the import area takes only sales (rule 2.3).",
            "Give sales as negative volumes.";
        AboveCapacity { order: String, volume: Mwh, capacity: Mwh } =>
            "{order} is for {volume} MWh, above the capacity of {capacity} MW (rule 2.4).",
            "Lower the volume.";
        MemberAboveCapacity { member: String, hour: String, volume: Mwh, capacity: Mwh } =>
            "The orders of {member} for {hour} add up to {volume} MWh, above the capacity of \
             {capacity} MW (rule 2.4).",
            "Lower the volumes.";
        LimitsMissing {
            order: String, first: Decimal, last: Decimal, low: EurPerMwh, high: EurPerMwh
        } =>
            "{order} runs from {first} to {last}, and not from one price limit to the other (order \
             format).",
            "Start it at {low} and end it at {high}, or correct the limits.";
        PricesNotRising { order: String } =>
            "{order} has prices that do not rise from point to point (order format).",
            "List each price once, lowest first.";
        VolumeRising { order: String } =>
            "{order} has a volume that rises with the price (order format).",
            "At a higher price, buy less or sell more.";
    }
}

/// One order's rows.
pub type OrderRows<'a> = Vec<&'a Record>;

/// Each hour's orders, with members in the order of their first row.
pub fn group(records: &[Record]) -> BTreeMap<Instant, Vec<OrderRows<'_>>> {
    let mut hours: BTreeMap<Instant, Vec<OrderRows<'_>>> = BTreeMap::new();
    for record in records {
        let orders = hours.entry(record.start.hour_start()).or_default();
        let is_same = |first: &Record| {
            [MEMBER, PORTFOLIO].iter().all(|&field| first.text(field) == record.text(field))
        };
        match orders.iter_mut().rfind(|rows| is_same(rows[0])) {
            Some(rows) => rows.push(record),
            None => orders.push(vec![record]),
        }
    }
    hours
}

/// A point of an order, and the row that gave it.
struct GivenPoint<'a> {
    price: EurPerMwh,
    volume: Mwh,
    row: &'a Record,
}

/// A broken rule, and the first row that breaks it.
struct Breach<'a> {
    row: &'a Record,
    fault: Fault,
}

/// What one hour's orders must keep to.
pub struct Restrictions {
    pub area: Area,
    pub limits: PriceLimits,
    pub capacity: Option<Mwh>,
}

impl Restrictions {
    /// The orders that keep every rule. The others are reported.
    pub fn valid_orders(&self, form: &mut Form<'_>, orders: &[OrderRows<'_>]) -> Vec<Order> {
        let valid = orders.iter().filter_map(|rows| self.check(form, rows)).collect();
        if let Some(capacity) = self.capacity {
            check_members(form, orders, capacity);
        }
        valid
    }

    fn check(&self, form: &mut Form<'_>, rows: &OrderRows<'_>) -> Option<Order> {
        let points = points(rows)?;
        let first = rows.first()?;
        let order = Order {
            member: first.text(MEMBER).to_owned(),
            portfolio: first.text(PORTFOLIO).to_owned(),
            points: points.iter().map(|point| (point.price, point.volume)).collect(),
        };
        let name = format!("The order of {} for {}", quoted(&order.name()), hour_name(first.start));
        let breaches = [
            not_hourly(&name, rows),                       // 2.1
            wrong_side(&name, &points, self.area),         // 2.2, 2.3
            above_capacity(&name, &points, self.capacity), // 2.4
            short_of_limits(&name, &points, self.limits),
            prices_not_rising(&name, &points),
            volume_rising(&name, &points),
        ];
        let is_valid = breaches.iter().all(Option::is_none);
        for Breach { row, fault } in breaches.into_iter().flatten() {
            form.problems.add(place(row), fault);
        }
        is_valid.then_some(order)
    }
}

/// Absent if a price or a volume could not be read.
fn points<'a>(rows: &OrderRows<'a>) -> Option<Vec<GivenPoint<'a>>> {
    let mut points = Vec::new();
    for &row in rows {
        let (price, volume) = (EurPerMwh(row.number(PRICE)?), Mwh(row.number(VOLUME)?));
        points.push(GivenPoint { price, volume, row });
    }
    // The same order twice, as from two files that overlap, is one order.
    let (first_half, second_half) = points.split_at(points.len() / 2);
    let figures = |point: &GivenPoint<'_>| (point.price, point.volume);
    if points.len() > 2 && first_half.iter().map(figures).eq(second_half.iter().map(figures)) {
        points.truncate(points.len() / 2);
    }
    Some(points)
}

/// Rule 2.1: only hourly orders are taken.
fn not_hourly<'a>(order: &str, rows: &OrderRows<'a>) -> Option<Breach<'a>> {
    for &row in rows {
        let order_type = row.text(TYPE).to_lowercase();
        if !row.is_hourly() || !HOURLY_TYPES.contains(&order_type.as_str()) {
            return Some(Breach { row, fault: Fault::NotHourly { order: order.into() } });
        }
    }
    None
}

/// Rules 2.2 and 2.3: the export area takes only purchases, and the import area only sales.
fn wrong_side<'a>(order: &str, points: &[GivenPoint<'a>], area: Area) -> Option<Breach<'a>> {
    for &GivenPoint { volume, row, .. } in points {
        if area == Area::Export && volume < Mwh::ZERO {
            return Some(Breach { row, fault: Fault::SaleInExportArea { order: order.into() } });
        }
        if area == Area::Import && volume > Mwh::ZERO {
            return Some(Breach {
                row,
                fault: Fault::PurchaseInImportArea { order: order.into() },
            });
        }
    }
    None
}

/// Rule 2.4: no order is for more than the trading capacity.
fn above_capacity<'a>(
    order: &str,
    points: &[GivenPoint<'a>],
    capacity: Option<Mwh>,
) -> Option<Breach<'a>> {
    let capacity = capacity?;
    let point = points.iter().find(|point| point.volume.abs() > capacity)?;
    let fault = Fault::AboveCapacity { order: order.into(), volume: point.volume.abs(), capacity };
    Some(Breach { row: point.row, fault })
}

/// An order runs from one price limit to the other.
fn short_of_limits<'a>(
    order: &str,
    points: &[GivenPoint<'a>],
    limits: PriceLimits,
) -> Option<Breach<'a>> {
    let PriceLimits { low, high } = limits;
    let first = points.iter().map(|point| point.price).min()?;
    let last = points.iter().map(|point| point.price).max()?;
    if first == low && last == high {
        return None;
    }
    let fault =
        Fault::LimitsMissing { order: order.into(), first: first.0, last: last.0, low, high };
    Some(Breach { row: points.first()?.row, fault })
}

/// Each point has a higher price than the one before.
fn prices_not_rising<'a>(order: &str, points: &[GivenPoint<'a>]) -> Option<Breach<'a>> {
    for (before, point) in points.iter().zip(points.iter().skip(1)) {
        if point.price <= before.price {
            let fault = Fault::PricesNotRising { order: order.into() };
            return Some(Breach { row: point.row, fault });
        }
    }
    None
}

/// At a higher price, a member buys no more and sells no less.
fn volume_rising<'a>(order: &str, points: &[GivenPoint<'a>]) -> Option<Breach<'a>> {
    for (before, point) in points.iter().zip(points.iter().skip(1)) {
        if point.price > before.price && point.volume > before.volume {
            let fault = Fault::VolumeRising { order: order.into() };
            return Some(Breach { row: point.row, fault });
        }
    }
    None
}

/// Rule 2.4 limits the sum of a member's portfolios too. Their volumes are all largest at the same
/// price limit.
fn check_members(form: &mut Form<'_>, orders: &[OrderRows<'_>], capacity: Mwh) {
    let mut members: BTreeMap<&str, Vec<&OrderRows<'_>>> = BTreeMap::new();
    for rows in orders {
        members.entry(rows[0].text(MEMBER)).or_default().push(rows);
    }
    for (member, portfolios) in members {
        let [first_order, _, ..] = portfolios[..] else { continue };
        let volume: Mwh = portfolios.iter().filter_map(|rows| largest_volume(rows)).sum();
        if volume > capacity {
            let first_row = first_order[0];
            let (member, hour) = (quoted(member), hour_name(first_row.start));
            let fault = Fault::MemberAboveCapacity { member, hour, volume, capacity };
            form.problems.add(place(first_row), fault);
        }
    }
}

fn largest_volume(rows: &OrderRows<'_>) -> Option<Mwh> {
    rows.iter().filter_map(|row| row.number(VOLUME)).map(|volume| Mwh(volume.abs())).max()
}

pub fn hour_name(start: Instant) -> String {
    format!("{} CET ({start})", Zone::Cet.label(start))
}

fn place(row: &Record) -> Place {
    Place { key: Place::input("orders").key, ..row.place.clone() }
}
