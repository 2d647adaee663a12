//! Real figures that stand in for a forecast that is not given. They never fill a gap in one that
//! is.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::{Border, history};
use crate::form::Form;
use crate::notes::Notes;
use crate::order::Gather;
use crate::time::{Date, Month};
use crate::units::{Mw, grouped};

const RECORDED_YEAR: i32 = 2025;

messages! {
    enum Note {
        FullCapacity { forecast: &'static str, mw: String, source: String } =>
            "With no {forecast} forecast, the border is taken to carry its full {mw} MW \
             ({source}). The volumes are what the method gives, not what was offered.",
            "";
        NoKnownCapacity { year: i32 } =>
            "The border’s capacity in {year} is not built in.",
            "Choose a later year, or add the forecasts.";
        RecordedNtc =>
            "The daily NTC is what the border really had, model-read from a chart to about 2 MW. \
             No auction knew it in advance.",
            "";
        NotRecorded =>
            "The recorded NTC is that of Estonia to Latvia in 2025, so it is not used.",
            "";
    }
}

#[derive(Default)]
pub struct StandIns {
    monthly: Option<Decimal>,
    every_day: Option<Decimal>,
    by_day: BTreeMap<Date, Mw>,
}

impl StandIns {
    pub fn read(form: &mut Form<'_>, border: Border, year: i32, notes: &mut Notes) -> Self {
        let mut stand_ins = Self::default();
        let lacks_monthly = form.series("monthly_ntc").is_none();
        let mut lacks_daily = form.series("daily_ntc").is_none();
        if form.flag("recorded_ntc") && lacks_daily {
            if (border, year) == (Border::EeLv, RECORDED_YEAR) {
                notes.notice(Note::RecordedNtc);
                stand_ins.by_day = history::recorded_ntc().gather();
                lacks_daily = false;
            } else {
                notes.notice(Note::NotRecorded);
            }
        }
        let forecast = match (form.flag("full_capacity"), lacks_monthly, lacks_daily) {
            (true, true, true) => "NTC",
            (true, true, false) => "monthly",
            (true, false, true) => "daily",
            _ => return stand_ins,
        };
        let Some(capacity) = history::capacity(border, year) else {
            form.refuse("year", Note::NoKnownCapacity { year });
            return stand_ins;
        };
        let (mw, source) = (grouped(capacity.value), capacity.source.to_owned());
        notes.notice(Note::FullCapacity { forecast, mw, source });
        stand_ins.monthly = lacks_monthly.then_some(capacity.value);
        stand_ins.every_day = lacks_daily.then_some(capacity.value);
        stand_ins
    }

    /// False for a month that the recorded NTC, where that is used, has only in part.
    pub fn covers(&self, month: Month) -> bool {
        self.by_day.is_empty() || month.days().all(|day| self.by_day.contains_key(&day))
    }

    pub fn monthly(&self) -> Option<Decimal> {
        self.monthly
    }

    pub fn daily(&self, day: Date) -> Option<Decimal> {
        self.by_day.get(&day).map(|mw| mw.0).or(self.every_day)
    }
}
