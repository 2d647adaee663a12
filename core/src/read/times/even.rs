//! The times of a long table that a program wrote: one stamp to a row, all spelled alike, in time
//! order. Three of its rows settle the conventions, and the others need only their digits read.

use super::alike::Stamps;
use super::conventions;
use super::slot::TimedCell;
use super::written::widest_row;
use crate::read::grid::Grid;
use crate::read::meaning::table::{Axis, DateNotation, DayFrom, HourFrom, Part};
use crate::read::pass::{Findings, Pass};
use crate::read::text::stamp;
use crate::time::{Clock, DAY, HOUR, Instant, Resolved};

/// A shorter table would gain nothing.
const FEWEST_ROWS: usize = 100;

pub enum EvenRow {
    Between(Instant, Instant),
    /// The clock skipped it in spring.
    Skipped,
}

/// Takes the table's rows in turn.
pub struct EvenTimes<'a> {
    pub column: usize,
    grid: &'a Grid,
    widest: Option<usize>,
    witnesses: [TimedCell; 3],
    stamps: Stamps<'a>,
    clock: Clock,
    /// How long a row lasts, and how far its start is from the row above unless rows are missing.
    step: i64,
    stride: i64,
    previous: Option<Instant>,
}

impl<'a> EvenTimes<'a> {
    /// None if the table's first rows show that it is not even. Nothing is reported.
    pub fn of(pass: &mut Pass<'a>) -> Option<Self> {
        let (column, grid) = (stamp_column(pass)?, pass.grid);
        let witnesses = witnesses(pass, column)?;
        let trial = &mut Pass { findings: &mut Findings::default(), ..*pass };
        let decided = conventions::decide(trial, &witnesses)?;
        let [first, second, _] = witnesses.map(|slot| grid.cell(slot.row as usize, column));
        let (time, mut stamps) = (witnesses[0].when.time, Stamps::like(first, witnesses[0].when)?);
        let stride = stamps.wall(second)? - stamps.wall(first)?;
        let step = if time.is_some() { stamps.length.unwrap_or(stride.abs()) } else { DAY };
        let is_usual_step = [HOUR / 4, HOUR / 2, HOUR].contains(&step) && stride.abs() == step;
        let is_even = if time.is_some() { is_usual_step } else { stride != 0 };
        let clock = Clock::new(time.and_then(|time| time.zone).unwrap_or(decided.zone));
        let widest = widest_row(pass);
        let times =
            Self { column, grid, widest, witnesses, stamps, clock, step, stride, previous: None };
        (is_even && !decided.month_first && !decided.ending).then_some(times)
    }

    pub fn has_ends(&self) -> bool {
        self.stamps.length.is_some()
    }

    /// None for a row that is not even. `stamp` is its cell in [`Self::column`].
    pub fn next(&mut self, row: usize, stamp: &str) -> Option<EvenRow> {
        let wall = self.stamps.wall(stamp)?;
        if self.widest.is_some_and(|widest| self.grid.is_wider(row, widest)) {
            return None;
        }
        let start = match (self.clock.resolve(wall), self.previous) {
            (Resolved::Once(start), _) => start,
            (Resolved::Skipped, _) => return Some(EvenRow::Skipped),
            (Resolved::Twice(one, other), previous) => {
                Some(previous?.plus(self.stride)).filter(|next| [one, other].contains(next))?
            }
        };
        let is_first = self.previous.is_none();
        let distance = self.previous.replace(start).map_or(self.stride, |last| start.0 - last.0);
        // Among quarter-hours, what a missing row means depends on its neighbours.
        let may_leap = self.step >= HOUR && distance.signum() == self.stride.signum();
        if distance != self.stride && !may_leap {
            return None;
        }
        let end = match self.step {
            DAY => self.next_midnight(wall)?,
            _ if distance == self.stride && !is_first => start.plus(self.step),
            step if wall % step == 0 && start.0 % step == 0 => start.plus(step),
            _ => return None,
        };
        Some(EvenRow::Between(start, end))
    }

    fn next_midnight(&mut self, wall: i64) -> Option<Instant> {
        if let Resolved::Once(end) = self.clock.resolve(wall + DAY) { Some(end) } else { None }
    }

    /// Once every row has proved even: adds the table's conventions to the account.
    pub fn confirm(self, pass: &mut Pass<'_>) {
        conventions::decide(pass, &self.witnesses);
    }
}

/// The one column that says all there is about a row's time.
fn stamp_column(pass: &mut Pass<'_>) -> Option<usize> {
    let table = pass.table;
    let Axis {
        day: DayFrom::Column(column, DateNotation::Text),
        hour: HourFrom::Day,
        within: None,
        end: None,
    } = table.axis
    else {
        return None;
    };
    let is_plain = table.doubts.is_empty()
        && table.columns.iter().all(|own| own.when.is_none() && own.part != Part::Zone);
    (is_plain && table.rows().len() >= FEWEST_ROWS && pass.trace().is_none()).then_some(column)
}

/// The first two rows, and one whose day cannot be a month.
fn witnesses(pass: &Pass<'_>, column: usize) -> Option<[TimedCell; 3]> {
    let slot = |row: usize| {
        let when = stamp::dated(pass.grid.cell(row, column))?;
        Some(TimedCell { row: row as u32, column: None, when })
    };
    let rows = pass.table.rows();
    // The stride shares no factor with a day's hours or quarters, or a week's days.
    let mut others = rows.clone().step_by(11).map_while(slot);
    let late = others.find(|slot| slot.when.day.is_some_and(|day| day.first > 12))?;
    Some([slot(rows.start)?, slot(rows.start + 1)?, late])
}
