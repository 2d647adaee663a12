//! The hours that the user typed in because no row has them.

use crate::message::{Place, quoted};
use crate::read::edits::Spot;
use crate::read::fault::Fault;
use crate::read::pass::{Findings, Request};
use crate::read::text::number::{self, Parsed};
use crate::series::Point;
use crate::time::{HOUR, Zone};

/// Adds them to the points, as they are typed: with no change of sign or unit. Describes each.
pub fn add(
    points: &mut Vec<Point>,
    request: &Request<'_>,
    zone: Zone,
    findings: &mut Findings,
) -> Vec<String> {
    let allowed = request.role.quantity.range();
    let range = allowed.text;
    let (read, mut described) = (points.len(), Vec::new());
    for (spot, text) in &request.options.hints.edits.0 {
        let &Spot::Hour(start) = spot else { continue };
        let (end, time) = (start.plus(HOUR), zone.label(start));
        let typed = format!("{}, typed for {time},", quoted(text));
        let next = points[..read].partition_point(|point| point.end <= start);
        let fault = match number::parse(text.trim()) {
            _ if points[..read].get(next).is_some_and(|point| point.start < end) => {
                Fault::AddedTwice { time }
            }
            Parsed::Value(value, _) if allowed.contains(value) => {
                points.push(Point { start, end, value });
                described.push(format!("{time} is added as {value}"));
                continue;
            }
            Parsed::Value(..) | Parsed::TooLarge => Fault::OutOfRange { text: typed, range },
            Parsed::Either(..) => Fault::UnclearAddition { text: typed },
            Parsed::Gap | Parsed::Invalid => Fault::NotANumber { text: typed },
        };
        findings.refuse(fault, Place::default);
    }
    described
}
