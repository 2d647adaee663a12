//! Guesses which input each series of a dropped file belongs to. The page shows the guess and lets it be changed.

use serde::{Deserialize, Serialize};

use super::choice::{self, Choice};
use super::records::field_columns;
use super::{Document, Quantity, Role, words};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Guess {
    pub role: String,
    pub column: Option<String>,
}

/// The inputs that the file fits, best first. Each series goes to one input, and each input gets one series.
/// `target` is an input that the user gave the file to, and it chooses first.
pub fn guess(document: &Document, roles: &[Role], target: Option<&str>) -> Vec<Guess> {
    let guesses = by_fit(document, roles, target);
    let Some(target) = target else { return guesses };
    // The user's word beats the headings: what may be the target's series must not count for another input as well.
    let own = guesses.iter().find(|guess| guess.role == target).cloned();
    if own.is_none() || choice::is_one_flow(&document.choices) {
        return vec![own.unwrap_or_else(|| Guess { role: target.to_owned(), column: None })];
    }
    guesses
}

fn by_fit(document: &Document, roles: &[Role], target: Option<&str>) -> Vec<Guess> {
    let mut fits: Vec<(u32, usize, Option<usize>)> = Vec::new();
    for (index, role) in roles.iter().enumerate() {
        if let Quantity::Records(fields) = role.quantity {
            let mut layouts = document
                .sheets
                .iter()
                .filter_map(|sheet| sheet.layout.as_ref())
                .filter(|layout| layout.heading_row.is_some());
            let has_all = |columns: Vec<Option<usize>>| {
                fields
                    .iter()
                    .zip(columns)
                    .all(|(field, column)| !field.required || column.is_some())
            };
            if layouts.any(|layout| has_all(field_columns(layout, fields))) {
                return vec![Guess { role: role.key.to_owned(), column: None }];
            }
            continue;
        }
        let scores = document
            .choices
            .iter()
            .enumerate()
            .map(|(position, choice)| (score(document, choice, role), index, Some(position)));
        fits.extend(scores.filter(|fit| fit.0 > 0));
    }
    let is_target = |role: usize| Some(roles[role].key) == target;
    fits.sort_unstable_by_key(|&(score, role, choice)| {
        (!is_target(role), std::cmp::Reverse(score), role, choice)
    });
    let mut taken: Vec<(usize, Option<usize>)> = Vec::new();
    for &(score, role, choice) in &fits {
        // Two series that fit an input equally well are a question for the user, not a guess.
        let tied = fits.iter().any(|other| {
            (other.0, other.1) == (score, role)
                && other.2 != choice
                && taken.iter().all(|known| known.1 != other.2)
        });
        if taken.iter().all(|known| known.0 != role && (known.1 != choice || choice.is_none())) {
            taken.push((role, choice.filter(|_| !tied)));
        }
        if taken.len() == roles.len() {
            break;
        }
    }
    let name = |choice: Option<usize>| {
        choice
            .filter(|_| document.choices.len() > 1)
            .map(|choice| document.choices[choice].name.clone())
    };
    // An input left with a question is kept only if the file found no other use.
    let decided = taken.iter().any(|known| known.1.is_some());
    let kept = taken.iter().enumerate().filter(|(rank, known)| {
        known.1.is_some() || (*rank == 0 && (!decided || is_target(known.0)))
    });
    kept.map(|(_, &(role, choice))| Guess {
        role: roles[role].key.to_owned(),
        column: name(choice),
    })
    .collect()
}

/// How well a series fits an input: by its own heading first, then by the file's name and titles, then by its unit.
fn score(document: &Document, choice: &Choice, role: &Role) -> u32 {
    let Some(layout) = &document.sheets[choice.parts[0].sheet].layout else { return 0 };
    let unit = choice.unit(&document.sheets);
    let titled = unit.or_else(|| words::unit(&layout.titles));
    let currency_table = layout.publisher == Some(super::layout::Publisher::Ecb)
        || document.sheets[0].grid.zone.is_some();
    let named_price = words::has(&choice.name, &["price", "nps", "hinta", "цена"]);
    if unit.is_some_and(|unit| !role.quantity.accepts(unit))
        || (currency_table && role.quantity != Quantity::Rate)
        || (role.quantity == Quantity::Rate && words::has(&choice.name, &["mwh", "price"]))
        || (named_price && !role.quantity.is_price())
        || (role.quantity.is_price()
            && titled.is_some_and(|unit| !role.quantity.accepts(unit))
            && layout.publisher.is_some())
    {
        return 0;
    }
    let padded = |text: &str| format!(" {} ", words::of(words::without_unit(text)).join(" "));
    let rank = |text: &str| {
        role.phrases
            .iter()
            .position(|phrase| padded(text).contains(&padded(phrase)))
            .map(|rank| 20 - rank.min(19) as u32)
    };
    let file = document.name.rsplit('/').next().unwrap_or_default();
    let around = format!(
        "{file} {} {} {}",
        layout.titles,
        layout.constants,
        layout.headings.last().filter(|last| last.contains('|')).map_or("", String::as_str)
    );
    let exact =
        role.phrases.iter().chain([&role.key]).any(|phrase| padded(phrase) == padded(&choice.name));
    let alone = document.choices.len() == 1 || (document.choices.len() == 3 && choice.is_net());
    let by_heading = rank(&choice.name)
        .map_or(0, |rank| 100 + rank * 4 + u32::from(choice.is_net()) * 300)
        + u32::from(exact) * 200;
    let by_file = rank(&around)
        .filter(|_| alone || by_heading > 0 || role.quantity == Quantity::RoublePrice)
        .map_or(0, |rank| 10 + rank);
    // Forecasts share one heading, so their file's name tells them apart, or else whether they list months or days.
    let grain = layout
        .grain(&document.sheets[choice.parts[0].sheet].grid)
        .filter(|_| alone && role.quantity == Quantity::Capacity);
    if let Some(grain) = grain {
        return by_heading
            + if by_file > 0 {
                500 + by_file
            } else {
                400 * u32::from(role.phrases.contains(&grain))
            };
    }
    let by_unit = u32::from(
        unit.is_some()
            && document.choices.len() <= 6
            && role.main
            && role.quantity != Quantity::Rate,
    );
    by_heading
        + by_file
        + by_unit
        + u32::from(alone && choice.is_net() && role.main && role.quantity == Quantity::Energy)
}
