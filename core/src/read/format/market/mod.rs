//! ENTSO-E's market documents in both their spellings: CIM, and the older ESS and ECAN.

mod document;
mod names;
mod steps;

use super::failure::Failure;
use crate::message::{listed, quoted};
use crate::order::Ordered;
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::time::Instant;
use document::MarketPeriod;

/// `head` is the start of an XML document, in lower case.
pub fn is_document(head: &str) -> bool {
    const MARKS: [&str; 7] = [
        "_marketdocument",
        "schedulemessage",
        "scheduledocument",
        "confirmationreport",
        "capacitydocument",
        "publicationdocument",
        "dtdversion=",
    ];
    MARKS.iter().any(|mark| head.contains(mark))
}

pub fn read(text: &str) -> Result<Grid, Failure> {
    let document = document::parse(text)?;
    let edges = steps::edges(&document.periods)?;
    let (names, unused) = names::of(&document, &edges);
    let mut grid = Grid::derived("ENTSO-E XML", &["Start", "End", "Series", "Value"]);
    grid.context = names::kind(&document).to_owned();
    if !unused.is_empty() {
        grid.left_out.push(format!("the fields {}", listed(unused, 8)));
    }
    for ((period, edges), name) in document.periods.iter().zip(&edges).zip(&names) {
        let repeats = document.series[period.series].get("curve") == Some("A03");
        write_rows(&mut grid, period, edges, name, repeats)?;
    }
    if grid.len() < 2 {
        return Err(Fault::NoSeries { format: "market document" }.into());
    }
    Ok(grid)
}

/// With `repeats`, as in curve type A03, an omitted point has the value before it, to the end of
/// its own period.
fn write_rows(
    grid: &mut Grid,
    period: &MarketPeriod,
    edges: &[Instant],
    name: &names::Name,
    repeats: bool,
) -> Result<(), Failure> {
    let mut points = Vec::new();
    for point in &period.points {
        let position = point.position.parse::<usize>().ok();
        let Some(position) = position.filter(|position| (1..edges.len()).contains(position)) else {
            let fault = Fault::BadElement { element: "position", text: quoted(&point.position) };
            return Err(Failure(fault, Some(point.line)));
        };
        points.push((position - 1, point));
    }
    points.order_by(|&(step, point)| (&point.category, step));
    for (index, &(first, point)) in points.iter().enumerate() {
        let next = points.get(index + 1).filter(|next| next.1.category == point.category);
        let next = next.map_or(edges.len() - 1, |next| next.0);
        let end = if repeats { next.max(first + 1) } else { first + 1 };
        let name = name.with_category(&point.category);
        for step in first..end {
            let (start, end) = (edges[step].to_string(), edges[step + 1].to_string());
            grid.push_row(point.line, &[&start, &end, &name, &point.value])?;
        }
    }
    Ok(())
}
