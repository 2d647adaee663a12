//! Nord Pool's Latvian import and export areas towards Russia: the special regulations of 2017.

mod clearing;
mod keys;
mod orders;
mod side;
mod tables;

use std::collections::BTreeMap;

use serde::Serialize;

pub use clearing::{Accepted, Hour, Outcome};
pub use keys::{KEYS, ROLES};
pub use orders::Order;
pub use side::Area;

use crate::form::Form;
use crate::message::Place;
use crate::notes::Notes;
use crate::time::{Date, Instant, Zone};
use crate::units::{Eur, EurPerMwh, Mwh};

const IN_FORCE: Date = Date::literal(2017, 7, 3);
/// The limits of 2016, in EUR/MWh.
pub const DEFAULT_LIMITS: [i64; 2] = [-500, 3000];

messages! {
    enum Note {
        PriceOutsideLimits { price: EurPerMwh, hour: String, low: EurPerMwh, high: EurPerMwh } =>
            "The Latvian price of {price} for {hour} is outside the price limits, {low} to {high}.",
            "Correct the price or the limits.";
        LimitsReversed => "The upper limit is not above the lower one.", "Correct either.";
        BeforeRules => "The regulations date from 2017-07-03, so earlier hours are a what-if.", "";
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Report {
    pub area: Area,
    pub accepted: BTreeMap<Instant, BTreeMap<String, Accepted>>,
    pub members: BTreeMap<String, Accepted>,
    pub total: Accepted,
    pub hourly: Vec<Hour>,
    #[serde(flatten)]
    pub notes: Notes,
}

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let area = form.require("area").chosen::<Area>("area");
    let keys = ["parameters.min_price", "parameters.max_price"];
    let [low, high] = [0, 1].map(|end| {
        EurPerMwh(
            form.number(keys[end], -1_000_000..=1_000_000).unwrap_or(DEFAULT_LIMITS[end].into()),
        )
    });
    if high <= low {
        form.refuse(keys[1], Note::LimitsReversed);
        return None;
    }
    let (mut capacities, mut prices, groups) =
        (form.lookup("capacity"), form.lookup("lv_price"), orders::group(form.records("orders")));
    let (area, mut hourly, mut notes) = (area?, Vec::new(), Notes::default());
    for (start, group) in groups {
        let (capacity, price) =
            (capacities.need(start).map(Mwh), prices.need(start).map(EurPerMwh));
        let orders: Vec<Order> = group
            .iter()
            .filter_map(|rows| orders::check(form, rows, area, (low, high), capacity))
            .collect();
        if let Some(capacity) = capacity {
            orders::check_members(form, &group, capacity);
        }
        match (capacity, price) {
            (_, Some(price)) if !(low..=high).contains(&price) => {
                let hour = format!("{} CET ({start})", Zone::Cet.label(start));
                form.problems.add(
                    Place::input("lv_price"),
                    Note::PriceOutsideLimits { price, hour, low, high },
                );
            }
            (Some(capacity), Some(price)) => {
                hourly.push(Hour::clear(start, area, capacity, price, orders))
            }
            _ => {}
        }
        if Zone::Cet.date(start) < IN_FORCE {
            notes.notice(Note::BeforeRules);
        }
    }
    form.report_gaps([&capacities, &prices], Zone::Cet);

    let nothing = Accepted { mwh: Mwh::ZERO, eur: Eur::ZERO };
    let mut report = Report {
        area,
        accepted: BTreeMap::new(),
        members: BTreeMap::new(),
        total: nothing,
        hourly: Vec::new(),
        notes,
    };
    for hour in &hourly {
        for (order, &accepted) in hour.orders.iter().zip(&hour.accepted) {
            let in_hour = report.accepted.entry(hour.start).or_default();
            let own = [in_hour, &mut report.members]
                .map(|sums| sums.entry(order.member.clone()).or_insert(nothing));
            for sum in own.into_iter().chain([&mut report.total]) {
                *sum = Accepted { mwh: sum.mwh + accepted.mwh, eur: sum.eur + accepted.eur };
            }
        }
    }
    Some(Report { hourly, ..report })
}
