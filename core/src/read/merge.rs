//! Joins the points of several rows, sheets and files: the same value twice is one, and two values are an error.

use super::Document;
use super::fault::Fault;
use super::pass::Findings;
use super::steps::step_name;
use crate::message::{Place, Problem};
use crate::series::Point;
use crate::time::Zone;

/// A point and the cell that it came from.
pub(super) struct Sighting {
    pub point: Point,
    /// Document, sheet, row and column.
    pub origin: [u32; 4],
}

impl Sighting {
    fn place(&self, documents: &[&Document]) -> Place {
        let [document, sheet, row, column] = self.origin.map(|index| index as usize);
        documents[document].sheets[sheet].grid.place(&documents[document].name, row, Some(column))
    }
}

pub(super) fn merged(
    mut sightings: Vec<Sighting>,
    documents: &[&Document],
    zone: Zone,
    findings: &mut Findings,
) -> Vec<Point> {
    sightings.sort_unstable_by_key(|sighting| (sighting.point.start, sighting.origin));
    sightings.dedup_by(|next, kept| {
        let overlaps = next.point.start < kept.point.end;
        if overlaps && next.point != kept.point {
            findings.add(|| {
                let value = |point: &Point| {
                    let differs = next.point.seconds() != kept.point.seconds();
                    if differs {
                        format!("{} ({})", point.value, step_name(point.seconds()))
                    } else {
                        point.value.to_string()
                    }
                };
                let fault = Fault::Conflict {
                    time: format!("{} ({})", zone.label(next.point.start), zone.name()),
                    value: value(&next.point),
                    other_value: value(&kept.point),
                    other: kept.place(documents).to_string(),
                };
                Problem::new(next.place(documents), fault)
            });
        }
        overlaps
    });
    sightings.into_iter().map(|sighting| sighting.point).collect()
}
