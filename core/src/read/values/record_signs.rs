//! Gives the volumes of a table of records their sign, from each row's label or from the table's
//! words.

use std::collections::HashMap;

use rust_decimal::Decimal;

use super::fields::{self, Found};
use super::signs;
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::meaning::facts::way_of_caption;
use crate::read::meaning::table::{CaptionPosition, FoundTable, Part};
use crate::read::pass::Pass;
use crate::read::role::{Field, Signing};
use crate::read::text::phrase::Phrase;
use crate::read::text::vocabulary::{Term, TermSet};
use crate::read::text::way::{TradeRoute, Way};
use crate::read::times::TimedCell;
use crate::table::Cell;

pub fn apply(
    pass: &mut Pass<'_>,
    fields: &[Field],
    found: &[Found],
    slots: &[TimedCell],
    rows: &mut [Vec<Cell>],
) {
    let (grid, table) = (pass.grid, pass.table);
    let is_reversed = pass.request.options.reversed == Some(true);
    let mut main =
        fields.iter().zip(found).filter(|(field, _)| field.required && fields::is_volume(field));
    let lone_column = main.find_map(|(_, found)| found.column.filter(|_| found.outward.is_none()));
    let labels = further_labels(table, found);
    let is_all_outward = labels.is_empty()
        && lone_column.is_some_and(|column| is_table_outward(pass, found, column));
    let mut by_label: HashMap<String, Option<bool>> = HashMap::new();
    let (mut has_positive, mut has_negative) = (false, false);
    let mut how = if lone_column.is_some() { "as written" } else { "one column less the other" };
    for (slot, cells) in slots.iter().zip(rows) {
        let mut is_outward = is_all_outward;
        if !labels.is_empty() {
            let label = by_label.entry(table.label(grid, &labels, slot.row as usize));
            match *label.or_insert_with_key(|label| is_label_outward(pass, label)) {
                Some(said) => is_outward = said,
                None => return ask_about(pass, &labels),
            }
        }
        if is_outward {
            how = "exports or sales negative";
        }
        for (_, cell) in fields.iter().zip(cells).filter(|(field, _)| fields::is_volume(field)) {
            let Some(value) = cell.number() else { continue };
            has_positive |= is_outward && value > Decimal::ZERO;
            has_negative |= is_outward && value < Decimal::ZERO;
            let value = if is_outward { Decimal::ZERO - value.abs() } else { value };
            *cell = Cell::Number(if is_reversed { Decimal::ZERO - value } else { value });
        }
    }
    // Outward rows of both signs contradict their own label.
    if has_positive && has_negative && labels.is_empty() {
        let words = "An outward direction with values of both signs";
        signs::ask(words, pass.sheet(), pass.request.role, pass.findings);
    } else if has_positive && has_negative {
        return ask_about(pass, &labels);
    }
    let reversal = if is_reversed { "; then reversed, as chosen" } else { "" };
    pass.findings.file.signs = vec![format!("{how}{reversal}")];
}

/// The columns that describe each row, and are neither a field nor a unit.
fn further_labels(table: &FoundTable, found: &[Found]) -> Vec<usize> {
    let mut labels = table.playing(Part::Label);
    labels.retain(|&column| {
        !fields::is_field(found, column)
            && !table.phrase(column).meets(TermSet::of(&[Term::Unit, Term::Currency]))
    });
    labels
}

fn ask_about(pass: &mut Pass<'_>, labels: &[usize]) {
    let fault = Fault::UnclearColumn { text: pass.table.column_name(labels[0]) };
    let place = pass.place(pass.table.first_row, Some(labels[0]));
    let columns: Vec<String> = labels.iter().map(|&column| FoundTable::column_id(column)).collect();
    pass.offer_to_ignore(fault, place, &columns);
}

fn is_label_outward(pass: &mut Pass<'_>, label: &str) -> Option<bool> {
    let phrase = Phrase::of(label);
    let way = Way::of(&phrase, label).filter(|_| !phrase.has(Term::Withdrawn))?;
    is_outward(pass, way, label)
}

/// By the heading of its volumes, or else by a caption. A chosen sign leaves the volumes as they
/// are written.
fn is_table_outward(pass: &mut Pass<'_>, found: &[Found], column: usize) -> bool {
    let table = pass.table;
    let by_heading = Way::of(table.phrase(column), table.heading(column))
        .map(|way| (way, table.heading(column)));
    let by_caption = table.captions.iter().find_map(|caption| {
        let is_field = match caption.position {
            CaptionPosition::Column(own) => fields::is_field(found, own),
            _ => false,
        };
        let way = Way::of(&caption.phrase, &caption.text)
            .filter(|_| !is_field && caption.position != CaptionPosition::Elsewhere)?;
        Some((way_of_caption(caption, way)?, caption.text.as_str()))
    });
    let said = by_heading.or(by_caption).filter(|_| pass.request.options.reversed.is_none());
    said.is_some_and(|(way, text)| is_outward(pass, way, text) == Some(true))
}

/// Whether a direction is the negative one or the positive one, if it is either for this input.
fn is_outward(pass: &mut Pass<'_>, way: Way, text: &str) -> Option<bool> {
    let request = pass.request;
    let is_border = request.role.subject.signing == Signing::Imports;
    let is_open = match way {
        Way::Purchase | Way::Sale | Way::Unclear | Way::Border(TradeRoute::EXPORT) => is_border,
        Way::Signed { imports_positive } => !imports_positive,
        _ => false,
    };
    if is_open && request.options.reversed.is_none() {
        signs::ask(&quoted(text), pass.sheet(), request.role, pass.findings);
    }
    match way {
        Way::Purchase => Some(false),
        Way::Sale => Some(true),
        Way::Import | Way::Along(TradeRoute::IMPORT) | Way::Border(TradeRoute::IMPORT)
            if is_border =>
        {
            Some(false)
        }
        Way::Export | Way::Along(TradeRoute::EXPORT) if is_border => Some(true),
        _ => None,
    }
}
