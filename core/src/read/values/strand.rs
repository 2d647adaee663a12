//! The cells of one strand of a series, as values for periods.

use super::cells::{self, At, Content};
use super::even::{self, EvenValues};
use super::sighting::{Hole, Origin, Run, Sighting};
use crate::read::meaning::offer::Strand;
use crate::read::meaning::table::Part;
use crate::read::pass::Pass;
use crate::read::text::unit::Unit;
use crate::read::times::{self, Contents, TimedCell};
use crate::series::Point;
use crate::time::Instant;

pub struct StrandValues {
    pub run: Run,
    /// The starts of values that could not be read.
    pub unread: Vec<Instant>,
    /// The unit that the cells themselves give, and the first that does.
    pub unit: Option<(Unit, At)>,
    /// Whether the rows give their own ends.
    pub has_ends: bool,
}

/// `file` is the position of the strand's file among the input's.
pub fn read(pass: &mut Pass<'_>, file: usize, strand: &Strand) -> StrandValues {
    let (file, table, column) = (file as u32, strand.table as u32, strand.column as u32);
    let origin = Origin { file, table, row: 0, column };
    if strand.label.is_none()
        && let Some(EvenValues { run, has_ends }) = even::read(pass, origin)
    {
        return StrandValues { run, unread: Vec::new(), unit: None, has_ends };
    }
    read_any(pass, strand, origin)
}

fn read_any(pass: &mut Pass<'_>, strand: &Strand, origin: Origin) -> StrandValues {
    let (grid, table) = (pass.grid, pass.table);
    let labels = table.playing(Part::Label);
    let columns =
        if table.axis.runs_across() { table.playing(Part::Value) } else { vec![strand.column] };
    let is_wanted = |row: usize| {
        strand.label.as_ref().is_none_or(|label| *label == table.label(grid, &labels, row))
    };
    let slots = times::slots(pass, &columns, &is_wanted);
    let at = |slot: &TimedCell| (slot.row as usize, slot.column.map_or(strand.column, usize::from));
    let numbers = cells::read(pass, slots.iter().map(at));
    let contents = Contents {
        is_filled: &|slot| numbers.contents[slot] != Content::Gap,
        counts: &|slot| numbers.contents[slot].counts(),
        group: &|_| String::new(),
    };
    let spans = times::spans(pass, &slots, &contents);
    let mut run = Run { sightings: Vec::with_capacity(spans.len()), holes: Vec::new() };
    let mut unread = Vec::new();
    for span in spans {
        let ((row, column), start) = (at(&slots[span.slot]), span.start);
        match (numbers.contents[span.slot], span.end) {
            (Content::Value(value), Some(end)) => {
                let origin = Origin { row: row as u32, column: column as u32, ..origin };
                run.sightings.push(Sighting { point: Point { start, end, value }, origin });
            }
            (Content::Gap, Some(end)) => {
                run.holes.push(Hole { start, end, is_blank: grid.cell(row, column).is_empty() })
            }
            (Content::Unread, _) => unread.push(start),
            _ => {}
        }
    }
    let has_ends = slots.iter().any(|slot| slot.when.end_time.is_some());
    StrandValues { run, unread, unit: numbers.unit, has_ends }
}
