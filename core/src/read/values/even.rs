//! The short way through a long table that a program wrote: one pass, which keeps only the values.
//!
//! It has no messages of its own. At the first row that is not plainly right it gives up, and the
//! general stages read the table instead. Both give the same values, which a property test checks.

use super::sighting::{Hole, Origin, Run, Sighting};
use crate::read::pass::Pass;
use crate::read::text::amount;
use crate::read::text::number::Parsed;
use crate::read::times::{EvenRow, EvenTimes};
use crate::series::Point;

pub struct EvenValues {
    pub run: Run,
    pub has_ends: bool,
}

/// `origin` gives the file, the table and the column of values.
pub fn read(pass: &mut Pass<'_>, origin: Origin) -> Option<EvenValues> {
    let mut times = EvenTimes::of(pass)?;
    let (grid, rows, column) = (pass.grid, pass.table.rows(), origin.column as usize);
    let range = pass.request.role.quantity.range();
    let mut run = Run { sightings: Vec::with_capacity(rows.len()), holes: Vec::new() };
    // By decimal mark: whether a cell proves it, and whether one such as `1.234` relies on it.
    let (mut proved, mut relied_on) = ([false; 2], [false; 2]);
    for row in rows {
        let [stamp, cell] = grid.pair(row, [times.column, column]);
        let (period, amount) = (times.next(row, stamp)?, amount::parse(cell));
        let (value, start, end) = match (amount.number, period) {
            _ if amount.unit.is_some() => return None,
            (Parsed::Gap, EvenRow::Skipped) => continue,
            (Parsed::Gap, EvenRow::Between(start, end)) => {
                run.holes.push(Hole { start, end, is_blank: cell.is_empty() });
                continue;
            }
            (Parsed::Value(value, mark), EvenRow::Between(start, end)) => {
                if let Some(mark) = mark {
                    proved[mark as usize] = true;
                }
                (value, start, end)
            }
            (Parsed::Either(value, mark), EvenRow::Between(start, end)) => {
                relied_on[mark as usize] = true;
                (value, start, end)
            }
            _ => return None,
        };
        if !range.contains(value) {
            return None;
        }
        let origin = Origin { row: row as u32, ..origin };
        run.sightings.push(Sighting { point: Point { start, end, value }, origin });
    }
    let is_mark_clear = relied_on == proved && proved != [true; 2] && !grid.has_edits();
    if relied_on != [false; 2] && !is_mark_clear {
        return None;
    }
    let has_ends = times.has_ends();
    times.confirm(pass);
    Some(EvenValues { run, has_ends })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::pass::{Findings, Request};
    use crate::read::{Document, Role, Source};
    use crate::time::{Date, Instant};

    fn is_even(row: impl Fn(&str) -> String, step: i64) -> bool {
        let start = Instant(Date::literal(2019, 1, 10).seconds());
        let rows = (0..400).map(|position| row(&start.plus(position * step).to_string()) + "\n");
        let text = format!("Time (UTC),MW\n{}", rows.collect::<String>());
        let (document, source) = (Document::open("", text.as_bytes()).unwrap(), Source::default());
        let request =
            Request { options: source.options().unwrap(), role: &Role::ANY, period: None };
        let (file, mut findings) =
            (document.understood(&request.options.hints), Findings::default());
        let mut pass = Pass::new(&file, &file.meaning.tables[0], &request, &mut findings);
        read(&mut pass, Origin { file: 0, table: 0, row: 0, column: 1 }).is_some()
    }

    #[test]
    fn the_usual_layouts_take_the_short_way() {
        assert!(is_even(|time| format!("{time},1.5"), 900));
        assert!(is_even(|time| format!("\"{}\",\"-1\"", time[..16].replace('T', " ")), 3600));
        assert!(is_even(|time| format!("{},74.5,", &time[..10]), -86_400));
        assert!(!is_even(|time| format!("{time},1.234"), 3600));
    }
}
