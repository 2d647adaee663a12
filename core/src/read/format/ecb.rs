//! The ECB's XML of reference rates.

use super::failure::Failure;
use super::markup::{Node, attribute, walk};
use crate::read::grid::Grid;
use crate::time::Zone;

pub fn read(text: &str) -> Result<Grid, Failure> {
    let mut grid = Grid::derived("ECB XML", &["Date", "Series", "Rate"]);
    grid.zone = Some(Zone::Cet);
    let mut day = String::new();
    walk(text, false, &mut |node, line| {
        let Node::Open("Cube", cube) = node else { return Ok(()) };
        if let Some(time) = attribute(cube, "time") {
            day = time;
        }
        match attribute(cube, "currency") {
            Some(currency) => grid
                .push_row(line, &[&day, &currency, &attribute(cube, "rate").unwrap_or_default()]),
            None => Ok(()),
        }
    })?;
    Ok(grid)
}
