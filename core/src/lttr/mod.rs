//! Long-term transmission rights on FI-EE and EE-LV: Articles 3, 4 and 8 of the Baltic splitting
//! methodology.

mod auctions;
mod border;
mod delivery;
mod forecast;
pub mod history;
mod illustrative;
mod json;
mod keys;
mod payout;
mod q;
mod stand_ins;
mod stories;
mod tables;
mod volume;
mod what_ifs;

use std::collections::BTreeMap;

pub use auctions::{Lot, published_cap};
pub use border::{Border, Direction};
pub use delivery::Day;
pub use keys::{FORECASTS, KEYS, ROLES};
pub use payout::Payout;
pub use q::{Measurement, Q, QReading};
pub use stories::{Story, at_full_capacity};
pub use volume::{Limit, Product, Volume};

use crate::form::{Form, ReadInputs, Settings};
use crate::message::{Choice, Problems};
use crate::notes::Notes;
use crate::read::Period;
use crate::series::not_given;
use crate::time::{Date, Month, Zone};
use crate::units::{Mw, Mwh, grouped};
use forecast::{Forecast, Forecasts};
use stand_ins::StandIns;

/// The first year that the approved method can apply to.
pub const FIRST_DELIVERY_YEAR: i32 = 2026;

messages! {
    enum Note {
        WrongDirection { allowed: &'static str } =>
            "Rights are not sold in that direction on this border.",
            "Use {allowed}.";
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

#[derive(Debug, Clone)]
pub struct Report {
    pub border: Border,
    pub direction: Direction,
    pub year: i32,
    pub reading: QReading,
    /// The yearly product, then the quarters, then the months.
    pub volumes: Vec<Volume>,
    /// The days of the reported months.
    pub days: Vec<Day>,
    /// From January on: the lowest monthly and daily forecast.
    pub forecasts: Vec<[Option<Mw>; 2]>,
    pub payouts: BTreeMap<Month, Payout>,
    pub notes: Notes,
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

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let (border, year, reading) =
        (form.require("border").chosen::<Border>("border"), year(form), form.choice("readings.q"));
    let (border, year) = (border?, year?);
    let direction = form.chosen("direction").unwrap_or(if border == Border::EeLv {
        Direction::EeToLv
    } else {
        Direction::FiToEe
    });
    if (direction == Direction::EeToLv) != (border == Border::EeLv) {
        form.refuse(
            "direction",
            Note::WrongDirection {
                allowed: if border == Border::EeLv { "EE-LV" } else { "FI-EE or EE-FI" },
            },
        );
    }
    let chosen = form.list("months", &format!("months of {year}, such as {year}-01"), |text| {
        crate::read::typed::month(text).filter(|month| month.year() == year)
    });
    let months: Vec<Month> = Month::of_year(year)
        .filter(|month| chosen.as_ref().is_none_or(|chosen| chosen.contains(month)))
        .collect();

    let mut notes = Notes::default();
    notes.notice(if year < FIRST_DELIVERY_YEAR {
        Note::BeforeApproval { year }
    } else {
        Note::StartNotFound
    });
    if border == Border::FiEe && form.text("parameters.q").is_some() {
        notes.notice(Note::NoQHere);
    }
    let stand_ins = StandIns::read(form, border, year, &mut notes);
    let mut forecasts = Forecasts::read(form, year, &stand_ins);
    let volumes =
        auctions::Auctions { border, year, reading, forecasts: &mut forecasts, notes: &mut notes }
            .hold(form, &months);
    forecasts.report_gaps(form);
    let days = delivery::days(&months, &volumes, &forecasts);
    what_ifs::note(form, border, year, &mut notes);
    for (month, mwh) in delivery::oversold(&days) {
        notes.notice(Note::Oversold { month: month.name(), mwh: grouped(mwh.0.normalize()) });
    }
    let made_up_prices = form.flag("illustrative_prices");
    let payouts = match direction.price_roles().map(|role| form.series(role).ok_or(role)) {
        [Ok(sending), Ok(receiving)] => {
            payout::by_month([sending, receiving], &days, year, &mut notes)
        }
        [Err(_), Err(_)] if made_up_prices => payout::by_month(
            illustrative::prices(year, &mut notes).each_ref(),
            &days,
            year,
            &mut notes,
        ),
        [Err(_), Err(_)] => BTreeMap::new(),
        [Err(role), _] | [_, Err(role)] => {
            form.problems.push(not_given(role));
            return None;
        }
    };
    let lowest = |month: Month| {
        [Forecast::Monthly, Forecast::Daily]
            .map(|kind| month.days().filter_map(|day| forecasts.on(kind, day)).min())
    };
    Some(Report {
        border,
        direction,
        year,
        reading,
        volumes,
        days,
        forecasts: Month::of_year(year).map(lowest).collect(),
        payouts,
        notes,
    })
}

impl Report {
    /// The report of a case that has no files, such as [`at_full_capacity`] gives.
    pub fn of_settings(settings: &Settings) -> Result<Self, Problems> {
        let readings = ReadInputs::new();
        let mut form = Form::new(settings, &readings);
        let report = calculate(&mut form);
        report.filter(|_| form.problems.is_empty()).ok_or(form.problems)
    }

    pub fn title(&self) -> String {
        format!("Transmission rights, {}, {}", self.direction.label(), self.year)
    }

    pub fn of(&self, product: Product) -> impl Iterator<Item = &Volume> + Clone {
        self.volumes.iter().filter(move |volume| volume.product == product)
    }

    /// By month, the MWh by which the rights exceed the daily NTC once every outage is counted.
    pub fn oversold(&self) -> BTreeMap<Month, Mwh> {
        delivery::oversold(&self.days)
    }

    /// The MWh of the yearly, quarterly and monthly products over the reported months, after
    /// reductions.
    pub fn energy(&self) -> [Mwh; 3] {
        delivery::energy(&self.days)
    }
}
