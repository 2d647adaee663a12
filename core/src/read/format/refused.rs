//! Files that look like inputs and are not, refused by their own name.

use super::failure::Failure;
use crate::read::fault::Fault;
use crate::read::grid::Grid;
use crate::read::text::phrase::Phrase;
use crate::read::text::vocabulary::Term;

/// The rows in which a file says what it is.
const TOP_ROWS: usize = 60;

pub fn is_edifact(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    text.starts_with("UNB+") || text.starts_with("UNH+") || text.starts_with("UNA:")
}

pub fn check(grids: Vec<Grid>) -> Result<Vec<Grid>, Failure> {
    for grid in &grids {
        let rows = 0..grid.len().min(TOP_ROWS);
        if rows.clone().any(|row| grid.cell(row, 0).starts_with("Made with Tieline ")) {
            return Err(Fault::OwnExport.into());
        }
        if rows.take(5).any(|row| heads_bank_rates(grid, row)) {
            return Err(Fault::BankOfRussia.into());
        }
    }
    Ok(grids)
}

/// The Bank of Russia quotes each rate for a nominal amount, which the ECB never does.
fn heads_bank_rates(grid: &Grid, row: usize) -> bool {
    let row: Vec<&str> = grid.cells(row).take(8).collect();
    let phrase = Phrase::of(&row.join(" "));
    let names_bank = phrase.has_word("цб") || phrase.has_word("банка") && phrase.has(Term::Russia);
    phrase.has(Term::Rate) && (phrase.has(Term::Nominal) || names_bank)
}
