//! The steps from a transmission-rights case to its report.

use std::collections::BTreeMap;

use super::auctions::Auction;
use super::border::{Border, Direction};
use super::delivery::{self, Day};
use super::forecast::{Forecast, Forecasts, Outage};
use super::lot::Lot;
use super::payout::{self, Payout};
use super::report::Report;
use super::settings::{self, Offering};
use super::shares::Shares;
use super::stand_ins::StandIns;
use super::volume::{Product, Volume};
use super::{illustrative, what_ifs};
use crate::form::{Form, ReadInputs, Settings};
use crate::message::Problems;
use crate::notes::Notes;
use crate::series::not_given;
use crate::time::{Date, Month};
use crate::units::grouped;

/// The first year that the approved method can apply to.
pub const FIRST_DELIVERY_YEAR: i32 = 2026;

messages! {
    enum Note {
        StartNotFound =>
            "The method applies from the first auction after its approval in October 2025 and \
             after the long-term capacity calculation is in use (Article 9). That date was not \
             found.",
            "";
        BeforeApproval { year: i32 } =>
            "The method was not in force for {year}, so these volumes are a what-if.",
            "";
        Oversold { month: String, mwh: String } =>
            "In {month} the rights exceed the daily NTC by {mwh} MWh. That much would have to be \
             curtailed or paid for.",
            "";
        NoQHere => "Q plays no part on FI-EE, so the one given is not used.", "";
    }
}

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let mut offering = settings::offering(form)?;
    let Offering { border, direction, year, reading, .. } = offering;
    let mut notes = opening_notes(form, border, year);

    let stand_ins = StandIns::read(form, border, year, &mut notes);
    if form.text("months").is_none() {
        offering.months.retain(|&month| stand_ins.covers(month));
    }
    let adjustments = settings::adjustments(form, year);
    let (first, last) = (Date::literal(year, 1, 1), Date::literal(year, 12, 31));
    let in_year = |outage: &&Outage| *outage.days.start() <= last && *outage.days.end() >= first;
    let outages = adjustments.outages.iter().filter(in_year).count();
    let mut forecasts = Forecasts::new(form, year, adjustments, &stand_ins);
    let volumes = hold_auctions(form, &offering, &mut forecasts, &mut notes); // 3, 4
    forecasts.report_gaps(form);
    let days = delivery::days(&offering.months, &volumes, &forecasts); // 8

    what_ifs::note(form, border, year, outages, &mut notes);
    for (month, mwh) in delivery::oversold(&days) {
        notes.notice(Note::Oversold { month: month.name(), mwh: grouped(mwh.0.normalize()) });
    }
    let payouts = payouts(form, direction, year, &days, &mut notes)?;
    let lowest = |month: Month| {
        [forecasts.lowest_in(Forecast::Monthly, month), forecasts.lowest_in(Forecast::Daily, month)]
    };
    let forecasts = Month::of_year(year).map(lowest).collect();
    Some(Report { border, direction, year, reading, volumes, days, forecasts, payouts, notes })
}

fn opening_notes(form: &Form<'_>, border: Border, year: i32) -> Notes {
    let mut notes = Notes::default();
    if year < FIRST_DELIVERY_YEAR {
        notes.notice(Note::BeforeApproval { year });
    } else {
        notes.notice(Note::StartNotFound);
    }
    if border == Border::FiEe && form.text("parameters.q").is_some() {
        notes.notice(Note::NoQHere);
    }
    notes
}

/// The volumes of the yearly product, and of the others that deliver in a reported month.
fn hold_auctions(
    form: &mut Form<'_>,
    offering: &Offering,
    forecasts: &mut Forecasts,
    notes: &mut Notes,
) -> Vec<Volume> {
    let proposal = settings::proposal(form, offering.border, notes);
    let holidays = settings::holidays(form);
    let shares = match offering.border {
        Border::EeLv => Some(Shares::read(form, offering.year, notes)),
        Border::FiEe => None,
    };
    let lots = Lot::all(offering.border, offering.year);
    settings::refuse_unknown_auctions(form, &lots);

    let mut volumes = Vec::new();
    for lot in lots {
        if lot.product != Product::Yearly && !lot.delivers_in(&offering.months) {
            continue;
        }
        let Some(cap) = settings::cap(form, &lot, offering, proposal) else { continue };
        let timing = settings::timing(form, &lot);
        let q = match &shares {
            Some(shares) => shares.for_auction(form, &lot, timing.month, notes),
            None => None,
        };
        let auction = Auction { lot, timing, cap, q };
        volumes.push(auction.hold(&volumes, forecasts, offering.reading, &holidays));
    }
    volumes
}

/// Empty without prices. One price without the other is a problem.
fn payouts(
    form: &mut Form<'_>,
    direction: Direction,
    year: i32,
    days: &[Day],
    notes: &mut Notes,
) -> Option<BTreeMap<Month, Payout>> {
    let made_up_prices = form.flag("illustrative_prices");
    let [sending_role, receiving_role] = direction.price_roles();
    match (form.series(sending_role), form.series(receiving_role)) {
        (Some(sending), Some(receiving)) => {
            Some(payout::by_month(sending, receiving, days, year, notes))
        }
        (None, None) if made_up_prices => {
            let [sending, receiving] = illustrative::prices(year, notes);
            Some(payout::by_month(&sending, &receiving, days, year, notes))
        }
        (None, None) => Some(BTreeMap::new()),
        (None, Some(_)) => {
            form.problems.push(not_given(sending_role));
            None
        }
        (Some(_), None) => {
            form.problems.push(not_given(receiving_role));
            None
        }
    }
}

impl Report {
    /// The report of a case that has no files, such as [`super::at_full_capacity`] gives.
    pub fn of_settings(settings: &Settings) -> Result<Self, Problems> {
        let read_inputs = ReadInputs::new();
        let mut form = Form::new(settings, &read_inputs);
        let report = calculate(&mut form);
        report.filter(|_| form.problems.is_empty()).ok_or(form.problems)
    }
}
