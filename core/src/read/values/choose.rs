//! Finds which of a file's series an input means.

use super::checks::Checks;
use crate::message::{Place, quoted};
use crate::read::document::Understood;
use crate::read::fault::Fault;
use crate::read::meaning::Meaning;
use crate::read::meaning::offer::Offer;
use crate::read::meaning::table::CaptionPosition;
use crate::read::pass::{Findings, Request, borrowed};
use crate::read::role::{Quantity, Role, Signing};
use crate::read::text::phrase::{Phrase, words};
use crate::read::text::unit::{Unit, without_unit};
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::read::text::way::Way;

const MOST_ANSWERS: usize = 500;
/// Up to this many series of one kind, adding them all up is among the answers.
const MOST_ADDED: usize = 12;

/// One series of a sum.
#[derive(Clone, Copy)]
pub struct Addend {
    pub offer: usize,
    pub is_subtracted: bool,
}

/// The series to add up: usually one. With `is_lenient`, a file's only series will do under any
/// name.
pub fn addends(
    file: &Understood<'_>,
    request: &Request<'_>,
    is_lenient: bool,
    findings: &mut Findings,
) -> Vec<Addend> {
    let (meaning, role) = (file.meaning.as_ref(), request.role);
    let all: Vec<usize> = (0..meaning.offers.len()).collect();
    if all.is_empty() {
        findings.refuse(Fault::NoValues, || Place::file(file.name));
        return Vec::new();
    }
    let fitting = match request.options.column {
        Some(name) => {
            if let Some(sum) = sum(meaning, role, name) {
                return sum;
            }
            named(meaning, name)
        }
        None => {
            let implied = role.implied_column.map(|name| named(meaning, name));
            implied.filter(|found| !found.is_empty()).unwrap_or(all.clone())
        }
    };
    let one = |offer: usize| vec![Addend { offer, is_subtracted: false }];
    match (&narrowed(meaning, role, fitting.clone())[..], request.options.column) {
        ([only], _) => return one(*only),
        ([], _) if is_lenient && all.len() == 1 => return one(0),
        ([], name) => {
            let fault = Fault::NoSuchColumn { name: quoted(name.unwrap_or_default()) };
            ask(file, fault, &all, &[], findings);
        }
        (rivals, _) => {
            let added = if role.quantity == Quantity::Energy || role.quantity == Quantity::Any {
                rivals
            } else {
                &[]
            };
            ask(file, Fault::WhichColumn { count: fitting.len() }, &fitting, added, findings);
        }
    }
    Vec::new()
}

fn ask(
    file: &Understood<'_>,
    fault: Fault,
    among: &[usize],
    rivals: &[usize],
    findings: &mut Findings,
) {
    let offers = &file.meaning.offers;
    let name = |&offer: &usize| offers[offer].name.clone();
    let mut answers: Vec<(String, String)> =
        among.iter().take(MOST_ANSWERS).map(|offer| (name(offer), name(offer))).collect();
    // One contract's schedule may include another's, and capacities are alternatives.
    let is_volume_by_rows = |&offer: &usize| {
        let Offer { strands, unit, phrase, .. } = &offers[offer];
        let is_apart = phrase.meets(TermSet::of(&[Term::Price, Term::Capacity, Term::Withdrawn]))
            || phrase.has_word("contract");
        strands[0].label.is_some() && !is_apart && unit.is_none_or(|unit| !unit.is_price())
    };
    if (2..=MOST_ADDED).contains(&rivals.len()) && rivals.iter().all(is_volume_by_rows) {
        let names: Vec<String> = rivals.iter().map(name).collect();
        answers.push((names.join(" + "), "All of them, added up".to_owned()));
        if let [first, second] = &names[..]
            && rivals.iter().all(|&offer| offers[offer].way.is_none())
        {
            let differences =
                [format!("{first} minus {second}"), format!("{second} minus {first}")];
            answers.extend(differences.map(|name| (name.clone(), name)));
        }
    }
    findings.ask(fault, Place::file(file.name), "column", &borrowed(&answers));
}

/// Reads `A + B` or `A minus B`, unless a series has that very name.
fn sum(meaning: &Meaning, role: &Role, text: &str) -> Option<Vec<Addend>> {
    let one = |name: &str| match narrowed(meaning, role, named(meaning, name))[..] {
        [offer] => Some(offer),
        _ => None,
    };
    let is_name = |name: &str| meaning.offers.iter().any(|offer| offer.name == name);
    if is_name(text) || !text.contains(" + ") && !text.contains(" minus ") {
        return None;
    }
    let mut addends: Vec<Addend> = Vec::new();
    for part in text.split(" + ") {
        let names: Vec<&str> =
            if is_name(part) { vec![part] } else { part.split(" minus ").collect() };
        for (position, name) in names.into_iter().enumerate() {
            let offer =
                one(name).filter(|&offer| addends.iter().all(|known| known.offer != offer))?;
            addends.push(Addend { offer, is_subtracted: position > 0 });
        }
    }
    Some(addends)
}

/// Whether the input takes imports less exports in place of either.
pub fn takes_net(role: &Role, net: &Offer) -> bool {
    let is_by_trade = net.way == Some(Way::Purchase);
    role.subject.signing != Signing::Size && !(is_by_trade && role.quantity == Quantity::Any)
}

/// Leaves out the two sides of a net that the input takes, and the series that are plainly for
/// other inputs.
fn narrowed(meaning: &Meaning, role: &Role, mut fitting: Vec<usize>) -> Vec<usize> {
    let offers = &meaning.offers;
    if fitting.len() < 2 {
        return fitting;
    }
    for net in fitting.clone() {
        let Some((plus, minus)) = offers[net].sides else { continue };
        if takes_net(role, &offers[net]) {
            fitting.retain(|&offer| offer != plus && offer != minus);
        } else {
            fitting.retain(|&offer| offer != net);
        }
    }
    let checks = Checks::new(role);
    let is_rival = |&offer: &usize| {
        let offer = &offers[offer];
        !checks.is_for_another_input(meaning.facts(offer, &offer.strands[0]))
    };
    let rivals: Vec<usize> = fitting.iter().copied().filter(is_rival).take(MOST_ANSWERS).collect();
    if rivals.is_empty() { fitting } else { rivals }
}

/// The series that a name fits best: exactly, then ignoring case, punctuation and the unit, then as
/// a part of a label or heading, and last by what the table says of all its rows.
pub fn named(meaning: &Meaning, wanted: &str) -> Vec<usize> {
    let found = named_as_written(meaning, wanted);
    if found.is_empty() && without_unit(wanted) != wanted {
        return named_as_written(meaning, without_unit(wanted));
    }
    found
}

fn named_as_written(meaning: &Meaning, wanted: &str) -> Vec<usize> {
    let squeezed = |text: &str| words(text).concat();
    let key = squeezed(wanted);
    let is_bare_name = |name: &str| {
        let phrase = Phrase::of(name);
        let named = phrase.words.iter().filter(|word| !word.terms.meets(group::UNITS));
        named.map(|word| word.text.as_str()).collect::<String>() == key
            || squeezed(without_unit(name)) == key
            || squeezed(name) == format!("column{key}")
    };
    let has_piece = |text: &str| {
        text.split(" · ")
            .any(|piece| squeezed(piece) == key || squeezed(without_unit(piece)) == key)
    };
    let holds_words = |text: &str| {
        let own = format!(" {} ", words(text).join(" "));
        wanted.split([',', '·']).all(|piece| own.contains(&format!(" {} ", words(piece).join(" "))))
    };
    let is_described = |offer: &Offer| {
        let captions = meaning.facts(offer, &offer.strands[0]).captions();
        let mut columns = captions.filter(|caption| {
            matches!(caption.position, CaptionPosition::Column(_))
                && Unit::of(&caption.text).is_none()
        });
        offer.text.split(" · ").any(|piece| squeezed(piece) == format!("bzn{key}"))
            || columns.any(|caption| {
                holds_words(&caption.text)
                    || holds_words(&format!("{} {}", caption.text, offer.text))
                        && wanted.contains('·')
            })
    };
    let tests: [&dyn Fn(&Offer) -> bool; 6] = [
        &|offer| offer.name == wanted,
        &|offer| squeezed(&offer.name) == key,
        &|offer| is_bare_name(&offer.name),
        &|offer| has_piece(&offer.name) || has_piece(&offer.text),
        &|offer| offer.strands[0].label.is_some() && holds_words(&offer.text),
        &is_described,
    ];
    for test in tests.iter().take(if key.is_empty() { 1 } else { tests.len() }) {
        let offers = meaning.offers.iter().enumerate();
        let found: Vec<usize> =
            offers.filter(|(_, offer)| test(offer)).map(|(index, _)| index).collect();
        if !found.is_empty() {
            return found;
        }
    }
    Vec::new()
}
