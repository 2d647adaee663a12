//! The steps from an area case to its report.

use super::clearing::ClearedHour;
use super::report::Report;
use super::restrictions::{self, Restrictions};
use super::settings::{self, PriceLimits};
use crate::form::Form;
use crate::message::Place;
use crate::notes::Notes;
use crate::time::{Date, Instant, Zone};
use crate::units::{EurPerMwh, Mwh};

const IN_FORCE: Date = Date::literal(2017, 7, 3);

messages! {
    enum Note {
        PriceOutsideLimits { price: EurPerMwh, hour: String, low: EurPerMwh, high: EurPerMwh } =>
            "The Latvian price of {price} for {hour} is outside the price limits, {low} to {high}.",
            "Correct the price or the limits.";
        BeforeRules => "The regulations date from 2017-07-03, so earlier hours are a what-if.", "";
    }
}

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let area = settings::area(form);
    let limits = settings::price_limits(form)?;
    let rows_by_hour = restrictions::group(form.records("orders"));
    let area = area?;

    let mut capacities = form.lookup("capacity");
    let mut prices = form.lookup("lv_price");
    let mut notes = Notes::default();
    let mut hourly = Vec::new();
    for (start, rows) in rows_by_hour {
        if Zone::Cet.date(start) < IN_FORCE {
            notes.notice(Note::BeforeRules);
        }
        let capacity = capacities.need(start).map(Mwh);
        let orders = Restrictions { area, limits, capacity }.valid_orders(form, &rows); // 2
        let Some(price) = prices.need(start).map(EurPerMwh) else { continue };
        if price < limits.low || price > limits.high {
            refuse_price(form, start, price, limits);
        } else if let Some(capacity) = capacity {
            hourly.push(ClearedHour::clear(start, area, capacity, price, orders)); // 3
        }
    }
    form.report_gaps([&capacities, &prices], Zone::Cet);
    Some(Report::new(area, hourly, notes))
}

fn refuse_price(form: &mut Form<'_>, start: Instant, price: EurPerMwh, limits: PriceLimits) {
    let PriceLimits { low, high } = limits;
    let hour = restrictions::hour_name(start);
    form.problems
        .add(Place::input("lv_price"), Note::PriceOutsideLimits { price, hour, low, high });
}
