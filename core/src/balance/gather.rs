//! Gathers each hour's volumes, prices and fee levels from the inputs.

use super::fees::Fee;
use super::hour::{Direction, Hour, Volumes};
use crate::form::Form;
use crate::message::{Choice, Place, Problem, counted};
use crate::notes::Notes;
use crate::series::{Lookup, not_given};
use crate::time::{Date, Instant, Zone, hour_ranges};
use crate::units::{EurPerMwh, Mwh};

const VOLUMES: [&str; 7] = [
    "plan",
    "production",
    "consumption",
    "production_adjustment",
    "trades",
    "consumption_adjustment",
    "other_energy",
];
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
        NotAnHour => "This is not the start of an hour.", "Write it like 2021-03-22T10:00:00Z.";
    }
}

/// Inputs that only make sense together must be given together.
fn check_given(form: &mut Form<'_>, notes: &mut Notes) {
    for pair in
        [["plan", "production"], ["up_volume", "down_volume"], ["other_energy", "other_price"]]
    {
        if let [Err(role), Ok(_)] | [Ok(_), Err(role)] =
            pair.map(|role| form.series(role).ok_or(role))
        {
            form.problems.push(not_given(role));
        }
    }
    if VOLUMES.iter().all(|role| form.series(role).is_none()) {
        form.problems.add(Place::input("plan"), Note::NoVolumes);
    }
    if form.series("up_volume").is_none() {
        notes.notice(Note::Inferred);
    }
    if form.series("trades").is_none() {
        notes.notice(Note::NoTrades);
    }
}

fn answers(form: &mut Form<'_>) -> Vec<(Instant, Direction)> {
    let rows = form.rows("directions");
    let answer = |row: &String| {
        let hour = row.split_once('.').and_then(|(_, hour)| crate::read::instant(hour));
        if hour.is_none() {
            form.refuse(row, Note::NotAnHour);
        }
        hour.zip(form.chosen(row))
    };
    rows.iter().filter_map(answer).collect()
}

/// The hours from `start` to `end`. They are only complete if the form has no problems afterwards.
pub fn hours(form: &mut Form<'_>, start: Instant, end: Instant, notes: &mut Notes) -> Vec<Hour> {
    check_given(form, notes);
    let answers = answers(form);
    let mut volumes = VOLUMES.map(|role| form.lookup(role));
    let mut market =
        ["fi_price", "up_price", "down_price", "other_price", "up_volume", "down_volume"]
            .map(|role| form.lookup(role));
    let [day_ahead, up, down, other, up_volume, down_volume] = &mut market;
    let price = |lookup: &mut Lookup<'_>, hour: Instant| lookup.need(hour).map(EurPerMwh);
    let (mut hours, mut unclear, mut levels) =
        (Vec::new(), Vec::new(), None::<(Date, [EurPerMwh; 3])>);
    for start in start.hours_until(end) {
        let [
            plan,
            production,
            consumption,
            production_adjustment,
            trades,
            consumption_adjustment,
            other_energy,
        ] = volumes.each_mut().map(|lookup| Mwh(lookup.need_if_given(start)));
        let day_ahead_price = price(day_ahead, start);
        let direction = if let Some(answer) = answers.iter().find(|answer| answer.0 == start) {
            answer.1
        } else if up_volume.is_given() {
            Direction::by_volumes(
                Mwh(up_volume.need_if_given(start)),
                Mwh(down_volume.need_if_given(start)),
            )
        } else {
            let (Some(day_ahead), Some(up), Some(down)) =
                (day_ahead_price, price(up, start), price(down, start))
            else {
                continue;
            };
            Direction::by_prices(day_ahead, up, down).unwrap_or_else(|| {
                unclear.push(start);
                Direction::Neither
            })
        };
        let imbalance_price = match direction {
            Direction::Up => price(up, start),
            Direction::Down => price(down, start),
            Direction::Neither => day_ahead_price,
        };
        // Fees change at Finnish midnight.
        let day = Zone::Helsinki.date(start);
        let fee_levels = levels.filter(|known| known.0 == day).map_or_else(
            || {
                [Fee::Production, Fee::Consumption, Fee::Volume].map(|fee| {
                    EurPerMwh(fee.on(form, day).map(|level| level.value).unwrap_or_default())
                })
            },
            |known| known.1,
        );
        levels = Some((day, fee_levels));
        hours.push(Hour {
            start,
            direction,
            volumes: Volumes {
                plan,
                production,
                production_adjustment,
                consumption,
                trades,
                consumption_adjustment,
                other_energy,
            },
            day_ahead_price: day_ahead_price.unwrap_or_default(),
            imbalance_price: imbalance_price.unwrap_or_default(),
            other_price: if other_energy.is_zero() {
                EurPerMwh::ZERO
            } else {
                price(other, start).unwrap_or_default()
            },
            fee_levels,
        });
    }
    form.report_gaps(volumes.iter().chain(&market), Zone::Cet);
    for (role, lookup) in VOLUMES.iter().zip(&volumes).take(3) {
        let negative: Vec<Instant> = start
            .hours_until(end)
            .filter(|&hour| lookup.peek(hour).is_some_and(|volume| Mwh(volume) < Mwh::ZERO))
            .collect();
        if !negative.is_empty() {
            form.problems.add(
                Place::input(role),
                Note::Negative {
                    count: counted(negative.len(), "hour"),
                    ranges: hour_ranges(&negative, Zone::Cet),
                },
            );
        }
    }
    for &hour in unclear.iter().take(MAX_QUESTIONS) {
        let key = format!("directions.{hour}");
        form.problems.push(
            Problem::new(Place::key(&key), Note::WhichDirection { hour: Zone::Cet.label(hour) })
                .asking(&key, Direction::OPTIONS),
        );
    }
    if unclear.len() > MAX_QUESTIONS {
        form.problems.add(
            Place::input("up_volume"),
            Note::MoreUnclear { count: counted(unclear.len() - MAX_QUESTIONS, "hour") },
        );
    }
    hours
}
