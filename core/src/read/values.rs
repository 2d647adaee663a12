//! Reads the chosen series of each file into points.

use rust_decimal::Decimal;

use super::account::Account;
use super::choice::{self, Choice, Part};
use super::fault::Fault;
use super::layout::slots::Slot;
use super::merge::{self, Sighting};
use super::number::{self, Mark, Parsed};
use super::pass::{Findings, Job, Pass};
use super::timeline::Contents;
use super::words::{self, Unit};
use super::{Document, Quantity, Reading, steps};
use crate::message::{Place, Problem, quoted};
use crate::series::{Point, Series};
use crate::time::{HOUR, Instant, Zone};

/// What a cell holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Content {
    Value(Decimal),
    Gap,
    /// Reported as a problem.
    Unread,
}

pub(super) fn read(documents: &[&Document], job: &Job<'_>) -> Reading {
    let mut findings = Findings::default();
    let (mut sightings, mut unread, mut accounts) = (Vec::new(), Vec::new(), Vec::new());
    // Price files of different publishers name one series differently: a name need only fit one of them.
    let name_fits_one = |name: &str| {
        documents.iter().any(|document| !choice::named(&document.choices, name).is_empty())
    };
    let lenient = documents.len() > 1
        && job.role.quantity.is_price()
        && job.options.column.is_some_and(name_fits_one);
    for (index, document) in documents.iter().enumerate() {
        let first = sightings.len();
        let choice = chosen(document, job, lenient).map_err(|problem| findings.stop(*problem)).ok();
        if let Some(choice) = choice {
            for part in &choice.parts {
                let sheet = &document.sheets[part.sheet];
                let Some(layout) = &sheet.layout else { continue };
                let mut pass = Pass {
                    file: &document.name,
                    grid: &sheet.grid,
                    layout,
                    job,
                    findings: &mut findings,
                };
                pass.read_part(part, index, &mut sightings, &mut unread);
            }
            convert(document, choice, job, &mut sightings[first..], &mut findings);
        }
        let resolution = steps::describe(sightings[first..].iter().map(|sighting| &sighting.point));
        let points =
            sightings[first..].iter().map(|sighting| (sighting.point.start, sighting.point.end));
        accounts.push(Account::new(document, choice, resolution, points, &mut findings));
    }
    let zone = accounts.first().and_then(|account| account.zone).map_or(Zone::UTC, |found| found.0);
    let points = merge::merged(sightings, documents, zone, &mut findings);
    if points.is_empty() && findings.problems().is_empty() {
        findings.stop(Problem::new(
            documents.first().map(|document| Place::file(&document.name)).unwrap_or_default(),
            Fault::OnlyGaps,
        ));
    }
    accounts
        .iter_mut()
        .zip(documents)
        .for_each(|(account, document)| account.add_preview(document, findings.problems()));
    let series =
        Series::new(points, matches!(job.role.quantity, Quantity::Energy | Quantity::Money));
    Reading {
        series: series.with_unread(unread).into(),
        accounts,
        problems: findings.into_problems(),
        ..Reading::default()
    }
}

fn chosen<'a>(
    document: &'a Document,
    job: &Job<'_>,
    lenient: bool,
) -> Result<&'a Choice, Box<Problem>> {
    let all: Vec<&Choice> = document.choices.iter().collect();
    let ask = |fault: Fault, among: &[&Choice]| {
        let answers: Vec<(&str, &str)> = among
            .iter()
            .take(500)
            .map(|choice| (choice.name.as_str(), choice.name.as_str()))
            .collect();
        Box::new(Problem::new(Place::file(&document.name), fault).asking("column", &answers))
    };
    if all.is_empty() {
        return Err(Box::new(Problem::new(Place::file(&document.name), Fault::NoValues)));
    }
    let fitting = match job.options.column {
        Some(name) => choice::named(&document.choices, name),
        None if choice::is_one_flow(&document.choices) && job.role.quantity == Quantity::Energy => {
            vec![all[2]]
        }
        None => job
            .role
            .implied_column
            .map(|name| choice::named(&document.choices, name))
            .filter(|found| !found.is_empty())
            .unwrap_or(all.clone()),
    };
    match (&fitting[..], job.options.column) {
        ([only], _) => Ok(only),
        ([], Some(name)) if all.len() == 1 && (lenient || mentions(document, name)) => Ok(all[0]),
        ([], name) => {
            Err(ask(Fault::NoSuchColumn { name: quoted(name.unwrap_or_default()) }, &all))
        }
        (several, _) => Err(ask(Fault::WhichColumn { count: several.len() }, several)),
    }
}

/// Whether the file names this area outside its series' heading, as ENTSO-E's `BZN|FI` does.
fn mentions(document: &Document, area: &str) -> bool {
    let area = format!("BZN|{}", area.trim_start_matches("BZN|"));
    let mut layouts = document.sheets.iter().filter_map(|sheet| sheet.layout.as_ref());
    layouts.any(|layout| {
        layout.headings.contains(&area) || layout.constants.split(' ').any(|word| word == area)
    })
}

/// Checks the unit and resolution against the input's role, and turns MW into MWh where energy is wanted.
fn convert(
    document: &Document,
    choice: &Choice,
    job: &Job<'_>,
    sightings: &mut [Sighting],
    findings: &mut Findings,
) {
    let quantity = job.role.quantity;
    let problem = |fault: Fault| Problem::new(Place::file(&document.name), fault);
    let titles = document.sheets[choice.parts[0].sheet]
        .layout
        .as_ref()
        .map_or("", |layout| layout.titles.as_str());
    let by_title = words::unit(titles).filter(|unit| unit.is_price() == quantity.is_price());
    let (unit, heading) =
        choice.unit(&document.sheets).map_or((by_title, titles), |unit| (Some(unit), &choice.name));
    if unit.is_some_and(|unit| !quantity.accepts(unit)) {
        return findings.stop(problem(Fault::WrongUnit {
            found: quoted(heading),
            wanted: quantity.unit_name(),
        }));
    }
    let longest = sightings.iter().map(|sighting| sighting.point.seconds()).max().unwrap_or(HOUR);
    if longest > HOUR && (quantity.is_price() || quantity == Quantity::Energy) {
        return findings.stop(problem(Fault::TooCoarse { step: steps::step_name(longest) }));
    }
    if longest > 25 * HOUR && quantity == Quantity::Rate {
        return findings.stop(problem(Fault::NotDaily { step: steps::step_name(longest) }));
    }
    if quantity == Quantity::Energy
        && sightings.iter().any(|sighting| sighting.point.seconds() < HOUR)
    {
        match job.options.unit.or(unit) {
            Some(Unit::Mw) => {
                findings.note("MW values are averaged over each hour.");
                for Sighting { point, .. } in sightings {
                    point.value =
                        point.value * Decimal::from(point.seconds()) / Decimal::from(HOUR);
                }
            }
            Some(_) => findings.note("MWh values are summed over each hour."),
            None => findings.stop(
                problem(Fault::WhichUnit)
                    .asking("unit", &[("MW", "MW: average them"), ("MWh", "MWh: add them up")]),
            ),
        }
    }
}

impl Pass<'_> {
    fn read_part(
        &mut self,
        part: &Part,
        document: usize,
        sightings: &mut Vec<Sighting>,
        unread: &mut Vec<Instant>,
    ) {
        let (grid, layout) = (self.grid, self.layout);
        let columns = if layout.axis.runs_across() {
            layout.values.clone()
        } else {
            [part.column].into_iter().chain(part.minus).collect()
        };
        let wanted = |row: usize| {
            part.label.as_ref().is_none_or(|label| *label == choice::label_of(grid, layout, row))
        };
        let slots = self.slots(&columns, &wanted);
        let place = |slot: &Slot, column: usize| {
            (slot.row as usize, slot.column.map_or(column, usize::from))
        };
        let mut contents = self.numbers(slots.iter().map(|slot| place(slot, part.column)));
        if let Some(minus) = part.minus {
            let exports = self.numbers(slots.iter().map(|slot| place(slot, minus)));
            for ((import, export), slot) in contents.iter_mut().zip(exports).zip(&slots) {
                *import = self.net(
                    *import,
                    export,
                    [part.column, minus]
                        .map(|column| grid.cell(slot.row as usize, column).is_empty()),
                );
            }
        }
        let mut spans = self.spans(
            &slots,
            &Contents {
                is_filled: &|slot| contents[slot] != Content::Gap,
                group: &|_| String::new(),
            },
        );
        self.close(&mut spans, &slots);
        sightings.reserve(spans.len());
        for span in spans {
            let (row, column) = place(&slots[span.slot], part.column);
            match (contents[span.slot], span.end) {
                (Content::Value(value), Some(end)) => {
                    let value =
                        if self.job.options.reversed && !value.is_zero() { -value } else { value };
                    let origin = [document, part.sheet, row, column].map(|index| index as u32);
                    sightings
                        .push(Sighting { point: Point { start: span.start, end, value }, origin });
                }
                (Content::Unread, _) => unread.push(span.start),
                _ => {}
            }
        }
    }

    /// Imports less exports. Trade goes one way, so an empty cell beside a trade is no trade; beside zero it is a gap.
    fn net(&mut self, import: Content, export: Content, empty: [bool; 2]) -> Content {
        let alone = match (import, export) {
            (Content::Value(import), Content::Value(export)) => {
                return Content::Value(import - export.abs());
            }
            (Content::Unread, _) | (_, Content::Unread) => return Content::Unread,
            (Content::Value(import), _) if empty[1] && !import.is_zero() => import,
            (_, Content::Value(export)) if empty[0] && !export.is_zero() => -export.abs(),
            _ => return Content::Gap,
        };
        self.findings
            .note("An empty cell beside a trade in the other direction counts as no trade.");
        Content::Value(alone)
    }

    /// Reads the cells at `(row, column)`. They share one decimal mark.
    pub fn numbers(&mut self, cells: impl Iterator<Item = (usize, usize)> + Clone) -> Vec<Content> {
        let grid = self.grid;
        let mut all = cells.clone().map(|(row, column)| number::parse(grid.cell(row, column)));
        let mut marks = None;
        let (low, high, range) = self.job.role.quantity.range();
        let mut decimal: [Option<Option<Mark>>; 2] = [None, None];
        let content = |(row, column): (usize, usize)| {
            let text = || quoted(grid.cell(row, column));
            let value = match number::parse(grid.cell(row, column)) {
                Parsed::Gap => return Content::Gap,
                Parsed::Invalid => {
                    self.refuse(row, Some(column), Fault::NotANumber { text: text() });
                    return Content::Unread;
                }
                Parsed::TooLarge => None,
                Parsed::Value(value, _) => Some(value),
                Parsed::Either(value, mark) => {
                    match *decimal[mark as usize].get_or_insert_with(|| {
                        self.decimal_mark(
                            *marks.get_or_insert_with(|| proven_marks(&mut all)),
                            mark,
                            (row, column),
                        )
                    }) {
                        Some(decimal) if decimal == mark => Some(value),
                        Some(_) => Some((value * Decimal::ONE_THOUSAND).normalize()),
                        None => return Content::Unread,
                    }
                }
            };
            value.filter(|value| (low..=high).contains(value)).map_or_else(
                || {
                    self.refuse(row, Some(column), Fault::OutOfRange { text: text(), range });
                    Content::Unread
                },
                Content::Value,
            )
        };
        cells.map(content).collect()
    }

    /// The decimal mark for a number like `1,234`: by its column, then by the rest of the table, else by asking.
    fn decimal_mark(
        &mut self,
        mut found: [bool; 2],
        seen: Mark,
        cell: (usize, usize),
    ) -> Option<Mark> {
        let (grid, layout) = (self.grid, self.layout);
        if found == [false, false] {
            let rows = layout.first_row..grid.len().min(5000);
            found = proven_marks(&mut rows.flat_map(|row| {
                layout.values.iter().map(move |&column| number::parse(grid.cell(row, column)))
            }));
        }
        // A workbook's own numbers always have a point, and prove nothing about a cell that was typed as text.
        let typed = grid.decimal_point && !grid.is_comma_separated();
        let mark = match found {
            _ if typed && seen == Mark::Point => Some(Mark::Point),
            [true, false] if !typed => Some(Mark::Point),
            [false, true] => Some(Mark::Comma),
            [_, true] if typed => Some(Mark::Comma),
            [false, false] if grid.decimal_point && seen == Mark::Point => {
                self.job.options.decimal.or(Some(Mark::Point))
            }
            _ => self.job.options.decimal,
        };
        if mark.is_none() {
            let text = grid.cell(cell.0, cell.1);
            let (as_decimal, as_thousands) = (
                format!("Decimal mark: {}", text.replace(',', ".")),
                format!("Thousands: {}", text.replace([',', '.'], "")),
            );
            let ids = if seen == Mark::Comma { ["comma", "point"] } else { ["point", "comma"] };
            self.ask(
                Some(cell),
                Fault::WhichDecimal { text: quoted(text) },
                "decimal",
                &[(ids[0], &as_decimal), (ids[1], &as_thousands)],
            );
        }
        mark
    }
}

/// By [`Mark`]: whether any of the cells proves it to be the decimal mark.
fn proven_marks(cells: &mut dyn Iterator<Item = Parsed>) -> [bool; 2] {
    let mut found = [false; 2];
    for parsed in cells {
        if let Parsed::Value(_, Some(mark)) = parsed {
            found[mark as usize] = true;
        }
    }
    found
}
