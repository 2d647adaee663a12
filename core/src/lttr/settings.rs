//! Turns a case's text into the typed terms that the rules take.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rust_decimal::Decimal;

use super::auctions::Timing;
use super::border::{Border, Direction};
use super::forecast::{Adjustments, Outage, Reduction, TypedForecast};
use super::lot::{Lot, published_cap};
use super::q::QReading;
use crate::form::Form;
use crate::message::listed;
use crate::notes::Notes;
use crate::published::Sourced;
use crate::read::{Period, typed};
use crate::time::{Date, Month, Zone};
use crate::units::Mw;

const MW_RANGE: RangeInclusive<i64> = 0..=1_000_000;

messages! {
    enum Note {
        WrongDirection { allowed: &'static str } =>
            "Rights are not sold in that direction on this border.",
            "Use {allowed}.";
        NotInYear { year: i32 } => "This is not a month of {year}.", "Correct it, or remove it.";
        NoSuchAuction { known: String } =>
            "There is no such auction in this case.",
            "Use one of {known}.";
        AfterDelivery { first: Month } =>
            "The auction must be held before delivery starts in {first}.",
            "Choose an earlier date.";
        Proposal =>
            "The caps are those of the proposal of January 2026. No approval was found, so this is \
             a what-if.",
            "";
        ProposalElsewhere =>
            "The January 2026 proposal concerns FI-EE only.",
            "Remove it from this case.";
    }
}

/// Which rights a case is about.
pub struct Offering {
    pub border: Border,
    pub direction: Direction,
    pub year: i32,
    pub reading: QReading,
    /// The months to report.
    pub months: Vec<Month>,
}

pub fn offering(form: &mut Form<'_>) -> Option<Offering> {
    let border = form.require("border").chosen("border");
    let year = year(form);
    let reading = form.choice("readings.q");
    let (border, year) = (border?, year?);
    let direction = direction(form, border);
    Some(Offering { border, direction, year, reading, months: months(form, year) })
}

fn year(form: &mut Form<'_>) -> Option<i32> {
    form.require("year").parsed("year", "a year from 2000 to 2090", |text| {
        text.parse().ok().filter(|year| (2000..=2090).contains(year))
    })
}

pub(crate) fn period(form: &mut Form<'_>) -> Option<Period> {
    year(form).map(|year| Period {
        first: Date::literal(year, 1, 1),
        end: Date::literal(year + 1, 1, 1),
        zone: Zone::Cet,
    })
}

fn direction(form: &mut Form<'_>, border: Border) -> Direction {
    let (usual, allowed) = match border {
        Border::FiEe => (Direction::FiToEe, "FI-EE or EE-FI"),
        Border::EeLv => (Direction::EeToLv, "EE-LV"),
    };
    let direction = form.chosen("direction").unwrap_or(usual);
    if direction.border() != border {
        form.refuse("direction", Note::WrongDirection { allowed });
    }
    direction
}

fn months(form: &mut Form<'_>, year: i32) -> Vec<Month> {
    let expected = format!("months of {year}, such as {year}-01");
    let of_year = |text: &str| typed::month(text).filter(|month| month.year() == year);
    match form.list("months", &expected, of_year) {
        Some(chosen) => Month::of_year(year).filter(|month| chosen.contains(month)).collect(),
        None => Month::of_year(year).collect(),
    }
}

pub fn adjustments(form: &mut Form<'_>, year: i32) -> Adjustments {
    let reductions = reductions(form);
    let outages = outages(form);
    for row in form.rows("forecast") {
        if !Month::of_year(year).any(|month| row == format!("forecast.{month}")) {
            form.refuse(&row, Note::NotInYear { year });
        }
    }
    let percent = form.number("parameters.ntc_change_percent", -100..=100).unwrap_or_default();
    let factor = Decimal::ONE + percent / Decimal::ONE_HUNDRED;
    Adjustments { typed: typed_forecasts(form, year), factor, outages, reductions }
}

fn reductions(form: &mut Form<'_>) -> Vec<Reduction> {
    let mut reductions = Vec::new();
    for row in form.rows("reductions") {
        let days = form.days(&row);
        let offered = required_mw(form, &format!("{row}.offered_mw"));
        if let (Some((first, last)), Some(offered)) = (days, offered) {
            reductions.push(Reduction { days: first..=last, offered });
        }
    }
    reductions
}

fn outages(form: &mut Form<'_>) -> Vec<Outage> {
    let mut outages = Vec::new();
    for row in form.rows("outages") {
        let days = form.days(&row);
        let lost = required_mw(form, &format!("{row}.lost_mw"));
        let (Some((first, last)), Some(lost)) = (days, lost) else { continue };
        outages.push(Outage {
            days: first..=last,
            lost,
            known_early: form.flag(&format!("{row}.known_early")),
            known_from: form.date(&format!("{row}.known_from")),
        });
    }
    outages
}

fn required_mw(form: &mut Form<'_>, key: &str) -> Option<Mw> {
    form.require(key).number(key, MW_RANGE).map(Mw)
}

fn typed_forecasts(form: &mut Form<'_>, year: i32) -> BTreeMap<Month, TypedForecast> {
    let mut typed = BTreeMap::new();
    for month in Month::of_year(year) {
        let monthly = form.number(&format!("forecast.{month}.monthly_mw"), MW_RANGE);
        let daily = form.number(&format!("forecast.{month}.daily_mw"), MW_RANGE);
        typed.insert(month, TypedForecast { monthly, daily });
    }
    typed
}

/// Whether the caps are those of the January 2026 proposal.
pub fn proposal(form: &mut Form<'_>, border: Border, notes: &mut Notes) -> bool {
    if !form.flag("proposal") {
        return false;
    }
    match border {
        Border::FiEe => notes.notice(Note::Proposal),
        Border::EeLv => form.refuse("proposal", Note::ProposalElsewhere),
    }
    true
}

pub fn holidays(form: &mut Form<'_>) -> Vec<Date> {
    form.list("holidays", "dates such as 2025-12-24", typed::date).unwrap_or_default()
}

/// A date or a Q can only be given for one of `lots`.
pub fn refuse_unknown_auctions(form: &mut Form<'_>, lots: &[Lot]) {
    for table in ["auctions", "auction_q"] {
        for row in form.rows(table) {
            if !lots.iter().any(|lot| row == format!("{table}.{}", lot.key)) {
                let known = listed(lots.iter().map(|lot| lot.key.clone()), 20);
                form.refuse(&row, Note::NoSuchAuction { known });
            }
        }
    }
}

/// The user's cap, or else the published one.
pub fn cap(form: &mut Form<'_>, lot: &Lot, offering: &Offering, proposal: bool) -> Option<Sourced> {
    match form.number(&format!("parameters.{}_cap", lot.product), MW_RANGE) {
        Some(typed) => Some(Sourced::given(typed)),
        None => published_cap(offering.border, lot.product, proposal, offering.year),
    }
}

/// When the user says that the auction is held, or else its usual month.
pub fn timing(form: &mut Form<'_>, lot: &Lot) -> Timing {
    let key = format!("auctions.{}", lot.key);
    let parse = |text: &str| match typed::date(text) {
        Some(date) => Some(Timing { month: date.month(), date: Some(date) }),
        None => Some(Timing { month: typed::month(text)?, date: None }),
    };
    let Some(given) = form.parsed(&key, "a date such as 2025-11-20, or a month", parse) else {
        return Timing { month: lot.usual_month(), date: None };
    };
    if given.month >= lot.first {
        form.refuse(&key, Note::AfterDelivery { first: lot.first });
    }
    given
}
