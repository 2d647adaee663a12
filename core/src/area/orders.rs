//! Members' orders, and the restrictions of section 2.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use super::Area;
use super::keys::{MEMBER, PORTFOLIO, PRICE, TYPE, VOLUME};
use crate::form::Form;
use crate::message::{Place, quoted};
use crate::read::Record;
use crate::time::{Instant, Zone};
use crate::units::{EurPerMwh, Mwh};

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
        name(&self.member, &self.portfolio)
    }

    /// The size of the volume at a price, linear between points.
    pub fn size_at(&self, price: EurPerMwh) -> Mwh {
        let next =
            self.points.partition_point(|point| point.0 < price).clamp(1, self.points.len() - 1);
        let ((low, from), (high, to)) = (self.points[next - 1], self.points[next]);
        (from + Mwh((to - from).0 * (price - low).0 / (high - low).0)).abs()
    }
}

fn name(member: &str, portfolio: &str) -> String {
    if portfolio.is_empty() { member.to_owned() } else { format!("{member}, {portfolio}") }
}

fn hour(start: Instant) -> String {
    format!("{} CET ({start})", Zone::Cet.label(start))
}

fn place(row: &Record) -> Place {
    Place { key: Place::input("orders").key, ..row.place.clone() }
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

/// The order, if it keeps every rule. Each broken rule is reported with the member and the hour.
pub fn check(
    form: &mut Form<'_>,
    rows: &OrderRows<'_>,
    area: Area,
    (low, high): (EurPerMwh, EurPerMwh),
    capacity: Option<Mwh>,
) -> Option<Order> {
    let mut points: Vec<CurvePoint> = rows
        .iter()
        .map(|row| Some((EurPerMwh(row.number(PRICE)?), Mwh(row.number(VOLUME)?))))
        .collect::<Option<_>>()?;
    // The same order twice, as from two files that overlap, is one order.
    if points.len() > 2 && points[..points.len() / 2] == points[points.len() / 2..] {
        points.truncate(points.len() / 2);
    }
    let (member, portfolio) = (rows[0].text(MEMBER), rows[0].text(PORTFOLIO));
    let order =
        || format!("The order of {} for {}", quoted(&name(member, portfolio)), hour(rows[0].start));
    let not_hourly = |row: &&Record| {
        !row.is_hourly()
            || !["", "hourly", "hourly order", "single hourly"]
                .contains(&row.text(TYPE).to_lowercase().as_str())
    };
    let point = |test: &dyn Fn(Mwh) -> bool| points.iter().position(|point| test(point.1));
    let step =
        |test: fn(&[CurvePoint]) -> bool| points.windows(2).position(test).map(|index| index + 1);
    let over =
        capacity.and_then(|capacity| Some((point(&|volume| volume.abs() > capacity)?, capacity)));
    let prices = || points.iter().map(|point| point.0);
    let (first, last) = (prices().min()?, prices().max()?);
    let spans_limits = (first, last) == (low, high);
    let faults = [
        rows.iter().position(not_hourly).map(|row| (row, Fault::NotHourly { order: order() })),
        point(&|volume| area == Area::Export && volume < Mwh::ZERO)
            .map(|row| (row, Fault::SaleInExportArea { order: order() })),
        point(&|volume| area == Area::Import && volume > Mwh::ZERO)
            .map(|row| (row, Fault::PurchaseInImportArea { order: order() })),
        over.map(|(row, capacity)| {
            (row, Fault::AboveCapacity { order: order(), volume: points[row].1.abs(), capacity })
        }),
        (!spans_limits).then(|| {
            (0, Fault::LimitsMissing { order: order(), first: first.0, last: last.0, low, high })
        }),
        step(|pair| pair[1].0 <= pair[0].0)
            .map(|row| (row, Fault::PricesNotRising { order: order() })),
        step(|pair| pair[1].0 > pair[0].0 && pair[1].1 > pair[0].1)
            .map(|row| (row, Fault::VolumeRising { order: order() })),
    ];
    let valid = faults.iter().all(Option::is_none);
    for (row, fault) in faults.into_iter().flatten() {
        form.problems.add(place(rows[row]), fault);
    }
    valid.then(|| Order { member: member.to_owned(), portfolio: portfolio.to_owned(), points })
}

/// Rule 2.4 limits the sum of a member's portfolios too. Their volumes are all largest at the same
/// price limit.
pub fn check_members(form: &mut Form<'_>, orders: &[OrderRows<'_>], capacity: Mwh) {
    let mut members: BTreeMap<&str, Vec<&OrderRows<'_>>> = BTreeMap::new();
    for rows in orders {
        members.entry(rows[0].text(MEMBER)).or_default().push(rows);
    }
    for (member, own) in members.into_iter().filter(|(_, own)| own.len() > 1) {
        let largest = |rows: &&OrderRows<'_>| {
            rows.iter().filter_map(|row| Some(Mwh(row.number(VOLUME)?.abs()))).max()
        };
        let (volume, first): (Mwh, _) = (own.iter().filter_map(largest).sum(), own[0][0]);
        if volume > capacity {
            let (member, hour) = (quoted(member), hour(first.start));
            form.problems
                .add(place(first), Fault::MemberAboveCapacity { member, hour, volume, capacity });
        }
    }
}
