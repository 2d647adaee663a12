//! What a month's result rests on that its reader should know.

use super::hours::ChargedHour;
use super::job::Job;
use super::market::PriceOrigin;
use super::terms::Parameter;
use crate::message::{Choice, Message, counted};
use crate::notes::Notes;
use crate::published::{self, LAST_CALENDAR_YEAR, Sourced};
use crate::time::{Date, HOUR, Instant, Month, Zone, hour_ranges};
use crate::units::{Eur, Rub, grouped};

const TRADE_STOPPED: Date = Date::literal(2022, 5, 14);
const LAST_MONTH_OF_2015_TEXT: Month = Month::literal(2016, 2);
const STALE_AFTER_DAYS: i32 = 7;

messages! {
    enum Note {
        UnconfirmedPeakHours =>
            "The peak hours are a later year’s pattern; the System Operator’s own tables were not \
             found.",
            "Confirm or replace them.";
        NoCalendar =>
            "Russian holidays after 2022 are not built in, so every weekday has peak hours.",
            "Give the peak days.";
        UnverifiedParameter { doubt: &'static str } =>
            "{doubt}",
            "Give the value in force to confirm it.";
        TermsAssumed =>
            "The 2015 agreement ran to 2016-02-29. Its terms are assumed up to the end of 2018.",
            "";
        AfterTrade =>
            "Trade on this border stopped on 2022-05-14. A fee for later hours is a what-if.",
            "";
        StaleQuote { date: Date } =>
            "The rouble rate of {date} is carried forward for more than 7 days, since there is no \
             later one.",
            "";
        Substituted { count: String, how: &'static str, ranges: String } =>
            "The Russian price of {count} is {how}: {ranges}.",
            "";
        Zeroed { portfolio: &'static str, month: String, count: String } =>
            "{portfolio}, {month}: zero is used for {count} without a value, as declared.",
            "";
        AgainstPrices { against: usize, count: String } =>
            "The flow runs from the dearer to the cheaper market in {against} of {count}.",
            "If your file has imports as negative, as Fingrid’s measured flow does, reverse its \
             sign.";
        RestsOnStaleQuote =>
            "A rouble rate is carried forward for more than 7 days.",
            "Add the later rates, if there are any.";
        StalePrice =>
            "A Russian price is carried forward for more than 7 days.",
            "Add the missing prices.";
        Replaced { parameter: &'static str, given: String, published: String } =>
            "{parameter}: the given {given} replaces the published {published}.", "";
        PeakHoursDiffer {
            month: String, h_cap: String, hours: usize, days: usize, product: usize
        } =>
            "h_cap is {h_cap} for {month}, but its calendar has {hours} peak hours on {days} days, \
             which is {product}.",
            "Check h_cap and the peak hours.";
        AsIf { cause: &'static str } =>
            "This is not the agreement’s fee: it is calculated as if {cause}.",
            "";
    }
}

/// How many euros of a month's fee rest on one doubt.
#[derive(Debug, Clone)]
pub struct Stake {
    doubt: Message,
    amount: Eur,
}

/// Adds to each doubt how many euros rest on it, over all these stakes.
pub fn with_stakes<'a>(doubts: &mut [Message], stakes: impl Iterator<Item = &'a Stake> + Clone) {
    for doubt in doubts {
        let amount: Eur =
            stakes.clone().filter(|stake| stake.doubt == *doubt).map(|stake| stake.amount).sum();
        if !amount.is_zero() {
            doubt.text += &format!(" It bears on hours that pay {} EUR.", amount.cents());
            doubt.values.insert("amount".into(), amount.cents().to_string());
        }
    }
}

struct Notetaker<'a> {
    job: &'a Job,
    /// The hours with any flow.
    traded: Vec<&'a ChargedHour>,
    notes: Notes,
    stakes: Vec<Stake>,
}

pub fn about(job: &Job, hours: &[ChargedHour]) -> (Notes, Vec<Stake>) {
    let traded = hours.iter().filter(|hour| hour.has_flow()).collect();
    let mut taker = Notetaker { job, traded, notes: Notes::default(), stakes: Vec::new() };
    if !taker.traded.is_empty() {
        taker.unverified_terms();
    }
    taker.what_ifs();
    taker.given_terms();
    taker.substitutes();
    taker.schedules(hours);
    (taker.notes, taker.stakes)
}

impl Notetaker<'_> {
    /// `stake` gives the part of an hour's fee that the doubt bears on.
    fn doubt(&mut self, note: Note, stake: impl Fn(&ChargedHour) -> Eur) {
        let doubt = Message::from(note);
        self.notes.doubt(doubt.clone());
        self.stakes.push(Stake { doubt, amount: self.traded.iter().map(|hour| stake(hour)).sum() });
    }

    fn unverified_terms(&mut self) {
        let job = self.job;
        let coefficient =
            |peak: bool, export: bool| job.terms.value(job.terms.coefficient(peak, export));
        let differ = |export: bool| coefficient(true, export) != coefficient(false, export);
        let peak_matters = job.capacity_matters() || differ(false) || differ(true);
        let in_peak = |hour: &ChargedHour| if hour.peak { hour.fee() } else { Eur::ZERO };
        if peak_matters && !job.peak.hours_confirmed {
            self.doubt(Note::UnconfirmedPeakHours, in_peak);
        }
        if peak_matters && !job.peak.days_confirmed && job.month.year() > LAST_CALENDAR_YEAR {
            self.doubt(Note::NoCalendar, in_peak);
        }
        for (parameter, sourced) in
            job.terms.in_force().filter(|(_, sourced)| !sourced.doubt.is_empty())
        {
            self.doubt(Note::UnverifiedParameter { doubt: sourced.doubt }, |hour| {
                decided_by(parameter, hour)
            });
        }
    }

    fn what_ifs(&mut self) {
        let month = self.job.month;
        for cause in &self.job.as_if {
            self.notes.notice(Note::AsIf { cause: cause.label() });
        }
        if month > LAST_MONTH_OF_2015_TEXT && month.year() < 2019 {
            self.notes.notice(Note::TermsAssumed);
        }
        let trades_late =
            self.traded.last().is_some_and(|hour| Zone::Helsinki.date(hour.start) >= TRADE_STOPPED);
        if month > TRADE_STOPPED.month() || trades_late {
            self.notes.notice(Note::AfterTrade);
        }
    }

    fn given_terms(&mut self) {
        let Job { terms, peak, month, .. } = self.job;
        for &parameter in Parameter::ALL {
            let Some(published) = published::on(parameter.id(), month.first_day()) else {
                continue;
            };
            let given = match terms.sourced(parameter) {
                None => "“none”".to_owned(),
                Some(own) if own == Sourced::given(own.value) && own.value != published.value => {
                    grouped(own.value)
                }
                Some(_) => continue,
            };
            self.notes.notice(Note::Replaced {
                parameter: parameter.label(),
                given,
                published: grouped(published.value),
            });
        }
        let (hours, days) = (peak.hours.len(), peak.days.len());
        let is_used = self.job.capacity_matters() && terms.value(Parameter::Capacity).is_none();
        if let Some(h_cap) =
            terms.value(Parameter::HCap).filter(|&h_cap| is_used && h_cap != (hours * days).into())
        {
            let (month, h_cap) = (month.name(), grouped(h_cap));
            self.notes.notice(Note::PeakHoursDiffer {
                month,
                h_cap,
                hours,
                days,
                product: hours * days,
            });
        }
    }

    /// Rates and prices that stand in for missing ones.
    fn substitutes(&mut self) {
        let stale_quote = |hour: &ChargedHour| {
            let market = hour.market?;
            (market.commercial_day.days_since(market.quote_date) > STALE_AFTER_DAYS)
                .then_some(market.quote_date)
        };
        let has_stale_price =
            |hour: &ChargedHour| match hour.market.map(|market| market.ru_price_origin) {
                Some(PriceOrigin::EarlierDay(day)) => {
                    Zone::Moscow.date(hour.start).days_since(day) > STALE_AFTER_DAYS
                }
                _ => false,
            };
        let fee_if =
            |applies: bool, hour: &ChargedHour| if applies { hour.fee() } else { Eur::ZERO };
        if let Some(date) = self.traded.iter().find_map(|hour| stale_quote(hour)) {
            self.notes.notice(Note::StaleQuote { date });
            self.doubt(Note::RestsOnStaleQuote, |hour| fee_if(stale_quote(hour).is_some(), hour));
        }
        if self.traded.iter().any(|hour| has_stale_price(hour)) {
            self.doubt(Note::StalePrice, |hour| fee_if(has_stale_price(hour), hour));
        }
        self.substituted("from the fallback series", |origin| origin == PriceOrigin::Fallback);
        self.substituted("that of the same hour on an earlier day", |origin| {
            matches!(origin, PriceOrigin::EarlierDay(_))
        });
    }

    fn substituted(&mut self, how: &'static str, is_so: fn(PriceOrigin) -> bool) {
        let hours = self
            .traded
            .iter()
            .filter(|hour| hour.market.is_some_and(|market| is_so(market.ru_price_origin)));
        let starts: Vec<Instant> = hours.map(|hour| hour.start).collect();
        if !starts.is_empty() {
            let (count, ranges) =
                (counted(starts.len(), "hour"), hour_ranges(&starts, Zone::Helsinki));
            self.notes.notice(Note::Substituted { count, how, ranges });
        }
    }

    fn schedules(&mut self, hours: &[ChargedHour]) {
        let inputs = &self.job.inputs;
        for portfolio in self.job.portfolios() {
            let flowing = hours
                .iter()
                .map(|hour| hour.charge(portfolio))
                .filter(|charge| !charge.flow.is_zero());
            // The bracket before the capacity term is the flow times the price difference.
            let against = flowing
                .clone()
                .filter(|charge| charge.bracket + charge.capacity < Rub::ZERO)
                .count();
            if against * 2 > flowing.clone().count() {
                let count = counted(flowing.count(), &format!("{} hour", portfolio.label()));
                self.notes.notice(Note::AgainstPrices { against, count });
            }
            let Some(series) = inputs.schedules[portfolio.index()]
                .as_ref()
                .filter(|_| inputs.unlisted_hours_are_zero)
            else {
                continue;
            };
            let zeroed = hours
                .iter()
                .filter(|hour| series.covered(hour.start, hour.start.plus(HOUR)) == 0)
                .count();
            if zeroed > 0 {
                self.notes.notice(Note::Zeroed {
                    portfolio: portfolio.label(),
                    month: self.job.month.name(),
                    count: counted(zeroed, "hour"),
                });
            }
        }
    }
}

/// The part of an hour's fee that a parameter sets.
fn decided_by(parameter: Parameter, hour: &ChargedHour) -> Eur {
    let decided = hour.charges.iter().filter(|charge| match parameter {
        Parameter::Itc => charge.at_floor,
        _ if charge.at_floor => false,
        Parameter::Cap => charge.at_cap,
        _ if charge.at_cap => false,
        Parameter::KNoncap => !hour.peak,
        Parameter::KCap => hour.peak,
        _ => charge.daily_peak.is_some(),
    });
    decided.map(|charge| charge.fee).sum()
}
