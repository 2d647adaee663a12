//! Finds the column of each field in a table of records.

use crate::order::Ordered;
use crate::read::meaning::table::{FoundTable, Part};
use crate::read::role::Field;
use crate::read::text::phrase::Phrase;
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::read::text::way::Way;

/// Where one field is.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Found {
    pub column: Option<usize>,
    /// The exports or sales, if `column` has the imports or purchases.
    pub outward: Option<usize>,
    /// Another column that fits just as well.
    pub rival: Option<usize>,
}

pub fn is_price(field: &Field) -> bool {
    field.words.contains(&"price")
}

pub fn is_volume(field: &Field) -> bool {
    field.numeric && !is_price(field)
}

pub fn is_field(found: &[Found], column: usize) -> bool {
    found.iter().any(|found| [found.column, found.outward].contains(&Some(column)))
}

/// Optional fields choose first, since `Bid MWh` must not be taken for the volume.
pub fn find(table: &FoundTable, fields: &[Field]) -> Vec<Found> {
    let mut found = vec![Found::default(); fields.len()];
    if !table.has_headings() {
        // The required columns then follow the time in their usual order.
        let first = table.playing(Part::Time).last().map_or(0, |last| last + 1);
        let required = fields.iter().zip(&mut found).filter(|(field, _)| field.required);
        for ((_, found), column) in required.zip(first..) {
            found.column = Some(column);
        }
        return found;
    }
    let mut order: Vec<usize> = (0..fields.len()).collect();
    order.order_by(|&index| fields[index].required);
    for index in order {
        let is_free = |column: &usize| {
            let part = table.column(*column).part;
            !is_field(&found, *column)
                && !matches!(part, Part::Time | Part::OtherTime | Part::Ignored)
        };
        let free: Vec<usize> = (0..table.columns.len()).filter(is_free).collect();
        found[index] = among(table, &fields[index], &free);
        if found[index].column.is_none() && fields[index].required && !fields[index].numeric {
            take_over(table, fields, index, &mut found);
        }
    }
    found
}

/// Gives a required label the column of an optional one that it also answers to, as Member does to
/// Portfolio.
fn take_over(table: &FoundTable, fields: &[Field], index: usize, found: &mut [Found]) {
    for other in (0..fields.len()).filter(|&other| !fields[other].required) {
        let own = among(table, &fields[index], found[other].column.as_slice());
        if own.column.is_some() && !fields[other].numeric {
            (found[index], found[other]) = (own, Found::default());
            return;
        }
    }
}

fn among(table: &FoundTable, field: &Field, free: &[usize]) -> Found {
    let free: Vec<usize> = free.iter().copied().filter(|&c| could_hold(table, field, c)).collect();
    let is_main_volume = is_volume(field) && field.required;
    let side = |ways: [Way; 2]| {
        let way = |column: usize| Way::of(table.phrase(column), table.heading(column));
        free.iter().copied().find(|&column| way(column).is_some_and(|own| ways.contains(&own)))
    };
    let (inward, outward) = (side([Way::Import, Way::Purchase]), side([Way::Export, Way::Sale]));
    if is_main_volume && inward.is_some() && outward.is_some() {
        return Found { column: inward, outward, rival: None };
    }
    // The field's own words first, and then their translations.
    let tests: [fn(&Phrase, &str) -> bool; 2] =
        [|heading, word| heading.has_word(word), |heading, word| heading.covers(&Phrase::of(word))];
    let length = |column: usize| table.phrase(column).words.len();
    for test in tests {
        for word in field.words {
            let mut fitting = free.clone();
            fitting.retain(|&column| test(table.phrase(column), word));
            fitting.order_by(|&column| length(column));
            let Some(&column) = fitting.first() else { continue };
            let rival =
                fitting.get(1).filter(|&&rival| field.numeric || length(rival) == length(column));
            return Found { column: Some(column), outward: None, rival: rival.copied() };
        }
    }
    let by_unit = free.iter().find(|&&c| table.phrase(c).meets(group::UNITS.with(group::WAYS)));
    Found { column: by_unit.copied().filter(|_| is_main_volume), ..Found::default() }
}

fn could_hold(table: &FoundTable, field: &Field, column: usize) -> bool {
    const MONEY: TermSet = TermSet::of(&[Term::Price, Term::Euro, Term::Rouble, Term::OtherMoney]);
    let (phrase, part) = (table.phrase(column), table.column(column).part);
    if field.numeric {
        let is_text = matches!(part, Part::Label | Part::Constant) && !phrase.meets(group::UNITS);
        return !(is_text || is_volume(field) && phrase.meets(MONEY));
    }
    let is_identifier = phrase.has(Term::Counter) && !phrase.has(Term::Party);
    !is_identifier && !phrase.meets(group::UNITS.with(TermSet::of(&[Term::Unit, Term::Direction])))
}
