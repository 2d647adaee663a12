//! Gathers each hour's volumes, prices and fee levels from the inputs.

use std::collections::BTreeMap;

use super::fees::Fee;
use super::hour::{Regulation, SettledHour, Volumes};
use crate::form::Form;
use crate::message::{Choice, Place, Problem, counted};
use crate::notes::Notes;
use crate::series::{Lookup, not_given};
use crate::time::{Date, Instant, Zone, hour_ranges};
use crate::units::{EurPerMwh, Mwh};

/// How many hours are asked about at a time.
const MAX_QUESTIONS: usize = 24;

messages! {
    enum Note {
        NoVolumes =>
            "No volumes are given yet.",
            "Add production with its plan, consumption with its trades, or both.";
        Negative { count: String, ranges: String } =>
            "The volume is negative in {count}: {ranges}.",
            "Give it as positive MWh, or reverse the input’s sign.";
        WhichDirection { hour: String } =>
            "Was {hour} (CET) an up or a down hour? Both regulation prices differ from the \
             day-ahead price.",
            "";
        MoreUnclear { count: String } =>
            "The direction is unclear in {count} more.",
            "Add the regulated volumes.";
        Inferred =>
            "Without regulated volumes, each hour’s direction is inferred from its prices.",
            "";
        NoTrades => "No trades are given, so they count as zero.", "";
    }
}

/// The party's own volumes. One that is not given counts as zero.
struct PartyInputs<'a> {
    plan: Lookup<'a>,
    production: Lookup<'a>,
    consumption: Lookup<'a>,
    production_adjustment: Lookup<'a>,
    trades: Lookup<'a>,
    consumption_adjustment: Lookup<'a>,
    other_energy: Lookup<'a>,
}

impl<'a> PartyInputs<'a> {
    fn of(form: &Form<'a>) -> Self {
        Self {
            plan: form.lookup("plan"),
            production: form.lookup("production"),
            consumption: form.lookup("consumption"),
            production_adjustment: form.lookup("production_adjustment"),
            trades: form.lookup("trades"),
            consumption_adjustment: form.lookup("consumption_adjustment"),
            other_energy: form.lookup("other_energy"),
        }
    }

    fn all(&self) -> [&Lookup<'a>; 7] {
        [
            &self.plan,
            &self.production,
            &self.consumption,
            &self.production_adjustment,
            &self.trades,
            &self.consumption_adjustment,
            &self.other_energy,
        ]
    }

    fn volumes(&mut self, hour: Instant) -> Volumes {
        Volumes {
            plan: Mwh(self.plan.need_if_given(hour)),
            production: Mwh(self.production.need_if_given(hour)),
            production_adjustment: Mwh(self.production_adjustment.need_if_given(hour)),
            consumption: Mwh(self.consumption.need_if_given(hour)),
            trades: Mwh(self.trades.need_if_given(hour)),
            consumption_adjustment: Mwh(self.consumption_adjustment.need_if_given(hour)),
            other_energy: Mwh(self.other_energy.need_if_given(hour)),
        }
    }
}

/// The prices, and the volumes that were regulated in the whole system.
struct MarketInputs<'a> {
    day_ahead_price: Lookup<'a>,
    up_price: Lookup<'a>,
    down_price: Lookup<'a>,
    other_price: Lookup<'a>,
    up_volume: Lookup<'a>,
    down_volume: Lookup<'a>,
    /// The hours whose prices did not tell their direction.
    unclear: Vec<Instant>,
}

impl<'a> MarketInputs<'a> {
    fn of(form: &Form<'a>) -> Self {
        Self {
            day_ahead_price: form.lookup("fi_price"),
            up_price: form.lookup("up_price"),
            down_price: form.lookup("down_price"),
            other_price: form.lookup("other_price"),
            up_volume: form.lookup("up_volume"),
            down_volume: form.lookup("down_volume"),
            unclear: Vec::new(),
        }
    }

    fn all(&self) -> [&Lookup<'a>; 6] {
        [
            &self.day_ahead_price,
            &self.up_price,
            &self.down_price,
            &self.other_price,
            &self.up_volume,
            &self.down_volume,
        ]
    }

    /// Section 2.2: by the regulated volumes, or else by the prices. Absent if a price is missing.
    fn direction(&mut self, hour: Instant) -> Option<Regulation> {
        if self.up_volume.is_given() {
            let up = Mwh(self.up_volume.need_if_given(hour));
            let down = Mwh(self.down_volume.need_if_given(hour));
            return Some(Regulation::by_volumes(up, down));
        }
        // All three are looked up first, so that each gap is reported.
        let day_ahead = price(&mut self.day_ahead_price, hour);
        let up = price(&mut self.up_price, hour);
        let down = price(&mut self.down_price, hour);
        let direction = Regulation::by_prices(day_ahead?, up?, down?);
        if direction.is_none() {
            self.unclear.push(hour);
        }
        Some(direction.unwrap_or(Regulation::Neither))
    }

    /// The regulation price of the hour's direction, or the day-ahead price if it has none.
    fn imbalance_price(&mut self, hour: Instant, direction: Regulation) -> Option<EurPerMwh> {
        match direction {
            Regulation::Up => price(&mut self.up_price, hour),
            Regulation::Down => price(&mut self.down_price, hour),
            Regulation::Neither => price(&mut self.day_ahead_price, hour),
        }
    }

    /// Section 2.3: only an hour with other energy needs a price for it.
    fn other_price(&mut self, hour: Instant, energy: Mwh) -> Option<EurPerMwh> {
        if energy.is_zero() { Some(EurPerMwh::ZERO) } else { price(&mut self.other_price, hour) }
    }
}

fn price(prices: &mut Lookup<'_>, hour: Instant) -> Option<EurPerMwh> {
    prices.need(hour).map(EurPerMwh)
}

/// Inputs that only make sense together must be given together.
pub fn check_given(form: &mut Form<'_>, notes: &mut Notes) {
    check_pair(form, "plan", "production");
    check_pair(form, "up_volume", "down_volume");
    check_pair(form, "other_energy", "other_price");
    if !PartyInputs::of(form).all().iter().any(|input| input.is_given()) {
        form.problems.add(Place::input("plan"), Note::NoVolumes);
    }
    if form.series("up_volume").is_none() {
        notes.notice(Note::Inferred);
    }
    if form.series("trades").is_none() {
        notes.notice(Note::NoTrades);
    }
}

fn check_pair(form: &mut Form<'_>, one: &'static str, other: &'static str) {
    match (form.series(one), form.series(other)) {
        (None, Some(_)) => form.problems.push(not_given(one)),
        (Some(_), None) => form.problems.push(not_given(other)),
        _ => {}
    }
}

/// The hours from `start` to `end`. They are only complete if the form has no problems afterwards.
pub fn hours(
    form: &mut Form<'_>,
    start: Instant,
    end: Instant,
    stated: &BTreeMap<Instant, Regulation>,
) -> Vec<SettledHour> {
    let mut party = PartyInputs::of(form);
    let mut market = MarketInputs::of(form);
    let mut levels_by_day = BTreeMap::new();
    let mut hours = Vec::new();
    for hour in start.hours_until(end) {
        let volumes = party.volumes(hour);
        let day_ahead_price = price(&mut market.day_ahead_price, hour);
        let direction = match stated.get(&hour) {
            Some(&direction) => Some(direction),
            None => market.direction(hour),
        };
        let Some(direction) = direction else { continue };
        // Fees change at Finnish midnight.
        let day = Zone::Helsinki.date(hour);
        let fee_levels = *levels_by_day.entry(day).or_insert_with(|| fee_levels(form, day));
        hours.push(SettledHour {
            start: hour,
            direction,
            volumes,
            day_ahead_price: day_ahead_price.unwrap_or_default(),
            imbalance_price: market.imbalance_price(hour, direction).unwrap_or_default(),
            other_price: market.other_price(hour, volumes.other_energy).unwrap_or_default(),
            fee_levels,
        });
    }
    form.report_gaps(party.all().into_iter().chain(market.all()), Zone::Cet);
    for role in ["plan", "production", "consumption"] {
        refuse_negative(form, role, start, end);
    }
    ask_directions(form, &market.unclear);
    hours
}

/// As [`Hour::fee_levels`] holds them.
fn fee_levels(form: &mut Form<'_>, day: Date) -> [EurPerMwh; 3] {
    [Fee::Production, Fee::Consumption, Fee::Volume].map(|fee| match fee.on(form, day) {
        Some(level) => EurPerMwh(level.value),
        None => EurPerMwh::ZERO,
    })
}

fn refuse_negative(form: &mut Form<'_>, role: &'static str, start: Instant, end: Instant) {
    let volumes = form.lookup(role);
    let is_negative = |hour: &Instant| Mwh(volumes.peek(*hour).unwrap_or_default()) < Mwh::ZERO;
    let negative: Vec<Instant> = start.hours_until(end).filter(is_negative).collect();
    if !negative.is_empty() {
        let count = counted(negative.len(), "hour");
        let ranges = hour_ranges(&negative, Zone::Cet);
        form.problems.add(Place::input(role), Note::Negative { count, ranges });
    }
}

fn ask_directions(form: &mut Form<'_>, unclear: &[Instant]) {
    for &hour in unclear.iter().take(MAX_QUESTIONS) {
        let key = format!("directions.{hour}");
        let question = Note::WhichDirection { hour: Zone::Cet.label(hour) };
        form.problems
            .push(Problem::new(Place::key(&key), question).asking(&key, Regulation::OPTIONS));
    }
    if unclear.len() > MAX_QUESTIONS {
        let count = counted(unclear.len() - MAX_QUESTIONS, "hour");
        form.problems.add(Place::input("up_volume"), Note::MoreUnclear { count });
    }
}
