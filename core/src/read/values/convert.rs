//! Brings values to the step and unit of their input.

use rust_decimal::Decimal;

use super::sighting::{Run, Sighting};
use crate::read::fault::Fault;
use crate::read::pass::Pass;
use crate::read::role::Quantity;
use crate::read::text::unit::Unit;
use crate::read::times::step_name;
use crate::series::Point;
use crate::time::{DAY, HOUR};

/// Measurements finer than this may overlap when their clock is set.
const FINEST_MARKET_STEP: i64 = 900;
/// The most hours that the blocks of one table may cover.
const MOST_BLOCK_HOURS: i64 = 2_000_000;

/// `has_ends` says that the rows give their own ends, and so may be blocks of several hours.
pub fn to_input(pass: &mut Pass<'_>, run: &mut Run, stated: Option<Unit>, has_ends: bool) {
    let (quantity, place) = (pass.request.role.quantity, pass.sheet());
    let unit = pass.request.options.unit.filter(|_| quantity.is_volume()).or(stated);
    if unit != Some(Unit::Mwh) {
        trim_overlaps(pass, &mut run.sightings);
    }
    let lengths = run.sightings.iter().map(|sighting| sighting.point.seconds());
    let longest = lengths.clone().max().unwrap_or(HOUR);
    let are_blocks =
        has_ends && unit != Some(Unit::Mwh) && lengths.sum::<i64>() <= MOST_BLOCK_HOURS * HOUR;
    let is_too_coarse =
        longest > HOUR && (quantity.is_price() || quantity == Quantity::Energy && !are_blocks);
    let is_hourly = |sighting: &Sighting| {
        sighting.point.seconds() == HOUR && sighting.point.start.0 % HOUR == 0
    };
    if is_too_coarse {
        pass.findings.refuse(Fault::TooCoarse { step: step_name(longest) }, || place);
    } else if longest > DAY + HOUR && quantity == Quantity::Rate {
        pass.findings.refuse(Fault::NotDaily { step: step_name(longest) }, || place);
    } else if quantity == Quantity::Money {
        split_at_hours(run, Unit::Mwh);
    } else if quantity == Quantity::Energy && !run.sightings.iter().all(is_hourly) {
        match unit {
            Some(Unit::Mw) if longest > HOUR => {
                pass.findings.note("A block’s MW hold for each of its hours.")
            }
            Some(Unit::Mw) => pass.findings.note("MW values are averaged over each hour."),
            Some(_) => pass.findings.note("MWh values are summed over each hour."),
            None => {
                let answers = [("MW", "MW: a power"), ("MWh", "MWh: an energy")];
                pass.findings.ask(Fault::WhichUnit, place, "unit", &answers);
            }
        }
        split_at_hours(run, unit.unwrap_or(Unit::Mwh));
    }
}

/// Ends a short measurement where the next one starts.
fn trim_overlaps(pass: &mut Pass<'_>, sightings: &mut [Sighting]) {
    for index in 1..sightings.len() {
        let (before, after) = (sightings[index - 1].point, sightings[index].point);
        let (earlier, first, second) = if before.start < after.start {
            (index - 1, before, after)
        } else {
            (index, after, before)
        };
        let overlaps_partly =
            first.start < second.start && second.start < first.end && first.end < second.end;
        if overlaps_partly && first.seconds() < FINEST_MARKET_STEP {
            sightings[earlier].point.end = second.start;
            pass.findings.note("Where two measurements overlap, the later one counts.");
        }
    }
}

/// Gives each hour its share of each value, as energy.
fn split_at_hours(run: &mut Run, unit: Unit) {
    let mut split = Vec::with_capacity(run.sightings.len());
    for &Sighting { point, origin } in &run.sightings {
        let whole = if unit == Unit::Mw { HOUR } else { point.seconds() };
        let mut start = point.start;
        while start < point.end {
            let end = start.hour_start().plus(HOUR).min(point.end);
            let value = share(point.value, end.0 - start.0, whole);
            split.push(Sighting { point: Point { start, end, value }, origin });
            start = end;
        }
    }
    run.sightings = split;
}

/// What `seconds` of `whole` come to.
pub fn share(value: Decimal, seconds: i64, whole: i64) -> Decimal {
    if seconds == whole { value } else { value * Decimal::from(seconds) / Decimal::from(whole) }
}
