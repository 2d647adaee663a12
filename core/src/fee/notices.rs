//! What a month's result rests on that its reader should know.

use super::job::{Hour, Job};
use super::market::PriceOrigin;
use crate::message::{Choice, counted};
use crate::notes::Notes;
use crate::published::LAST_CALENDAR_YEAR;
use crate::time::{Date, HOUR, Instant, Month, Zone, hour_ranges};
use crate::units::Rub;

const TRADE_STOPPED: Date = Date::literal(2022, 5, 14);
const LAST_MONTH_OF_2015_TEXT: Month = Month::literal(2016, 2);
const STALE_AFTER_DAYS: i32 = 7;

messages! {
    enum Note {
        UnconfirmedPeakHours => "The peak hours are a later year’s pattern; the System Operator’s own tables were not found.",
            "Confirm or replace them.";
        NoCalendar => "Russian holidays after 2022 are not built in, so every weekday has peak hours.", "Give the peak days.";
        UnverifiedParameter { doubt: &'static str } => "{doubt}", "Give the value in force to confirm it.";
        TermsAssumed => "The 2015 agreement ran to 2016-02-29. Its terms are assumed up to the end of 2018.", "";
        AfterTrade => "Trade on this border stopped on 2022-05-14. A fee for later hours is a what-if.", "";
        StaleQuote { date: Date } =>
            "The rouble rate of {date} is carried forward for more than 7 days, since there is no later one.", "";
        Substituted { count: String, how: &'static str, ranges: String } => "The Russian price of {count} is {how}: {ranges}.", "";
        Zeroed { portfolio: &'static str, count: String } => "{portfolio}: zero is used for {count} without a value, as declared.", "";
        AgainstPrices { against: usize, count: String } =>
            "The flow runs from the dearer to the cheaper market in {against} of {count}.",
            "If your file has imports as negative, as Fingrid’s measured flow does, reverse its sign.";
        AsIf { cause: &'static str } => "This is not the agreement’s fee: it is calculated as if {cause}.", "";
    }
}

pub fn about(job: &Job, hours: &[Hour]) -> Notes {
    let mut notes = Notes::default();
    let traded = || hours.iter().filter(|hour| hour.has_flow());
    if traded().next().is_some() {
        doubts(job, &mut notes);
    }
    job.as_if.iter().for_each(|cause| notes.notice(Note::AsIf { cause: cause.label() }));
    if job.month > LAST_MONTH_OF_2015_TEXT && job.month.year() < 2019 {
        notes.notice(Note::TermsAssumed);
    }
    if job.month > TRADE_STOPPED.month()
        || traded().next_back().is_some_and(|hour| Zone::Helsinki.date(hour.start) >= TRADE_STOPPED)
    {
        notes.notice(Note::AfterTrade);
    }
    let markets = || traded().filter_map(|hour| Some((hour.start, hour.market.as_ref()?)));
    if let Some((_, market)) = markets()
        .find(|(_, market)| market.commercial_day.days_since(market.quote_date) > STALE_AFTER_DAYS)
    {
        notes.notice(Note::StaleQuote { date: market.quote_date });
    }
    for (fallback, how) in
        [(true, "from the fallback series"), (false, "that of the same hour on an earlier day")]
    {
        let substituted = |origin: PriceOrigin| {
            origin != PriceOrigin::Given && (origin == PriceOrigin::Fallback) == fallback
        };
        let starts: Vec<Instant> = markets()
            .filter(|(_, market)| substituted(market.ru_price_origin))
            .map(|(start, _)| start)
            .collect();
        if !starts.is_empty() {
            notes.notice(Note::Substituted {
                count: counted(starts.len(), "hour"),
                how,
                ranges: hour_ranges(&starts, Zone::Helsinki),
            });
        }
    }
    for portfolio in job.portfolios() {
        let flowing = hours
            .iter()
            .map(|hour| &hour.charges[portfolio.index()])
            .filter(|charge| !charge.flow.is_zero());
        // The bracket before the capacity term is the flow times the price difference.
        let against =
            flowing.clone().filter(|charge| charge.bracket + charge.capacity < Rub::ZERO).count();
        if against * 2 > flowing.clone().count() {
            notes.notice(Note::AgainstPrices {
                against,
                count: counted(flowing.count(), &format!("{} hour", portfolio.label())),
            });
        }
        let schedule = job.inputs.schedules[portfolio.index()]
            .as_ref()
            .filter(|_| job.inputs.unlisted_hours_are_zero);
        let zeroed = schedule.map_or(0, |series| {
            hours
                .iter()
                .filter(|hour| series.covered(hour.start, hour.start.plus(HOUR)) == 0)
                .count()
        });
        if zeroed > 0 {
            notes.notice(Note::Zeroed {
                portfolio: portfolio.label(),
                count: counted(zeroed, "hour"),
            });
        }
    }
    notes
}

fn doubts(job: &Job, notes: &mut Notes) {
    let coefficient =
        |peak: bool, export: bool| job.terms.value(job.terms.coefficient(peak, export));
    let peak_matters = job.capacity_matters()
        || [false, true]
            .into_iter()
            .any(|export| coefficient(true, export) != coefficient(false, export));
    if peak_matters && !job.peak.hours_confirmed {
        notes.doubt(Note::UnconfirmedPeakHours);
    }
    if peak_matters && !job.peak.days_confirmed && job.month.year() > LAST_CALENDAR_YEAR {
        notes.doubt(Note::NoCalendar);
    }
    for (_, sourced) in job.terms.in_force().filter(|(_, sourced)| !sourced.doubt.is_empty()) {
        notes.doubt(Note::UnverifiedParameter { doubt: sourced.doubt });
    }
}
