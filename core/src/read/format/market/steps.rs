//! Divides each period into its steps.

use super::super::failure::Failure;
use super::document::MarketPeriod;
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::limits::MAX_ROWS;
use crate::read::text::stamp;
use crate::time::{DAY, HOUR, Instant, Zone};

/// For each period, the edges of its steps.
pub fn edges(periods: &[MarketPeriod]) -> Result<Vec<Vec<Instant>>, Failure> {
    let mut room = MAX_ROWS;
    let edges = |period: &MarketPeriod| {
        let bad = |element: &'static str, text: &str| {
            Failure(Fault::BadElement { element, text: quoted(text) }, Some(period.line))
        };
        let start = stamp::utc(&period.start).ok_or_else(|| bad("start", &period.start))?;
        let end = stamp::utc(&period.end)
            .filter(|&end| end > start)
            .ok_or_else(|| bad("end", &period.end))?;
        let mut edges = vec![start];
        while let Some(&last) = edges.last().filter(|&&last| last < end) {
            edges.push(
                next_edge(last, &period.resolution)
                    .ok_or_else(|| bad("resolution", &period.resolution))?
                    .min(end),
            );
            room = room.checked_sub(1).ok_or(Fault::TooManyRows)?;
        }
        Ok(edges)
    };
    periods.iter().map(edges).collect()
}

/// One step on. Days and months are local: they follow the clock on which `at` is midnight.
fn next_edge(at: Instant, resolution: &str) -> Option<Instant> {
    let (count, unit) = resolution.split_at_checked(resolution.len().checked_sub(1)?)?;
    let number = |text: &str| text.parse::<u16>().ok().filter(|&count| count > 0).map(i32::from);
    if let Some(count) = count.strip_prefix("PT") {
        let seconds = [("M", 60), ("H", HOUR)].into_iter().find(|step| step.0 == unit)?.1;
        return Some(at.plus(i64::from(number(count)?) * seconds));
    }
    let count = number(count.strip_prefix('P')?).filter(|&count| count <= 366)?;
    // Central European winter and western European summer share a midnight; the first is the usual
    // one here.
    let zones = [Zone::Cet, Zone::Helsinki, Zone::Moscow, Zone::UTC];
    let zone = zones.into_iter().find(|zone| zone.wall(at) % DAY == 0).unwrap_or(Zone::Cet);
    let day = zone.date(at);
    let next = match unit {
        "D" => day.plus(count),
        "W" => day.plus(7 * count),
        "M" => day.month().plus(count).first_day(),
        "Y" => day.month().plus(12 * count).first_day(),
        _ => return None,
    };
    Some(zone.at(next, zone.wall(at).rem_euclid(DAY)))
}
