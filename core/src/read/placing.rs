//! Finds which input each series of a dropped file belongs to, by its content. A name only breaks a
//! tie.

use std::cmp::Reverse;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::document::{Document, Understood};
use super::meaning::facts::Facts;
use super::meaning::notation;
use super::meaning::offer::Offer;
use super::meaning::table::{CaptionPosition, DayFrom, HourFrom, Part, Publisher};
use super::request::Hints;
use super::role::{Grain, Quantity, Role, Signing};
use super::text::amount;
use super::text::number::Parsed;
use super::text::phrase::{Phrase, Word};
use super::text::stamp::{DateOrder, When};
use super::text::vocabulary::{Term, TermSet, group};
use super::text::way::{TradeRoute, Way};
use super::values::checks::Checks;
use super::values::{choose, fields};
use crate::order::Ordered;

/// How many of a series' first values show its step and size.
const GLIMPSE: usize = 48;
/// In a file with more series, only those that an input names are looked at.
const MOST_UNNAMED: usize = 60;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Guess {
    pub role: String,
    pub column: Option<String>,
}

/// How well a series fits an input. The fields are in the order in which they decide.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct RoleFit {
    /// How many words of one of the input's phrases the series' own name has.
    by_name: usize,
    /// The same, with the titles.
    by_titles: usize,
    by_step: bool,
    by_file_name: usize,
    /// It has the input's unit, and the input is the usual one for that.
    is_usual: bool,
    /// An earlier phrase is a stronger one.
    rank: Reverse<usize>,
}

/// The inputs that the file fits, best first. Each series goes to one input, and each input gets
/// one series.
/// `target` is an input that the user gave the file to, and it chooses first.
pub fn guess(document: &Document, roles: &[Role], target: Option<&str>) -> Vec<Guess> {
    let file = document.understood(&Hints::default());
    let mut guesses = match roles.iter().find(|role| has_records(&file, role)) {
        Some(role) => vec![Guess { role: role.key.to_owned(), column: None }],
        None => by_series(&file, roles, target),
    };
    let Some(target) = target else { return guesses };
    // The user's word beats the headings: what may be the target's series must not count for
    // another input as well.
    let is_one_flow = matches!(&file.meaning.offers[..], [_, _, net] if net.sides.is_some());
    match guesses.iter().position(|guess| guess.role == target) {
        Some(own) if is_one_flow => return vec![guesses.swap_remove(own)],
        Some(own) => guesses[..=own].rotate_right(1),
        None => return vec![Guess { role: target.to_owned(), column: None }],
    }
    guesses
}

fn has_records(file: &Understood<'_>, role: &Role) -> bool {
    let Quantity::Records(fields) = role.quantity else { return false };
    file.meaning.tables.iter().filter(|table| table.has_headings()).any(|table| {
        let found = fields::find(table, fields);
        fields.iter().zip(found).all(|(field, found)| !field.required || found.column.is_some())
    })
}

fn by_series(file: &Understood<'_>, roles: &[Role], target: Option<&str>) -> Vec<Guess> {
    let offers = &file.meaning.offers;
    let file_name = Phrase::of(file.name.rsplit('/').next().unwrap_or_default());
    let mut fits: Vec<(RoleFit, usize, usize)> = Vec::new();
    for (position, role) in roles.iter().enumerate() {
        let phrases = role.phrases.iter().map(|phrase| Phrase::of(phrase)).collect();
        let is_target = Some(role.key) == target;
        let judge = Judge {
            file,
            role,
            checks: Checks::new(role),
            phrases,
            file_name: &file_name,
            is_target,
        };
        let nets: Vec<(usize, usize)> = offers
            .iter()
            .filter(|offer| choose::takes_net(role, offer))
            .filter_map(|offer| offer.sides)
            .collect();
        for (index, offer) in offers.iter().enumerate() {
            let is_side = nets.iter().any(|&(plus, minus)| index == plus || index == minus);
            if !is_side && (offer.sides.is_none() || choose::takes_net(role, offer)) {
                fits.extend(judge.fit(offer).map(|fit| (fit, position, index)));
            }
        }
    }
    fits.order_by(|&(fit, role, offer)| {
        (Reverse(fit), Some(roles[role].key) != target, role, offer)
    });
    // A series goes only to the input that it fits best.
    let mut claimed = std::collections::HashSet::new();
    fits.retain(|&(_, _, offer)| claimed.insert(offer));
    let mut guesses: Vec<Guess> = Vec::new();
    for &(fit, role, offer) in &fits {
        if guesses.iter().all(|guess| guess.role != roles[role].key) {
            // Two series that fit an input equally well are a question for the user.
            let is_tied =
                fits.iter().any(|other| (other.0, other.1) == (fit, role) && other.2 != offer);
            let column = (!is_tied && offers.len() > 1).then(|| offers[offer].name.clone());
            guesses.push(Guess { role: roles[role].key.to_owned(), column });
        }
    }
    guesses
}

/// Weighs each series of a file for one input.
struct Judge<'a> {
    file: &'a Understood<'a>,
    role: &'a Role,
    checks: Checks<'a>,
    phrases: Vec<Phrase>,
    file_name: &'a Phrase,
    is_target: bool,
}

impl Judge<'_> {
    fn fit(&self, offer: &Offer) -> Option<RoleFit> {
        let (quantity, subject) = (self.role.quantity, &self.role.subject);
        let has_many = self.file.meaning.offers.len() > MOST_UNNAMED;
        let is_named = |phrase: &Phrase| {
            phrase.words.iter().any(|word| {
                offer.phrase.has_word(&word.text) || word.terms.meets(offer.phrase.terms)
            })
        };
        if matches!(quantity, Quantity::Records(_))
            || has_many && !self.phrases.iter().any(is_named)
        {
            return None;
        }
        let facts = self.file.meaning.facts(offer, &offer.strands[0]);
        let is_rate_table = facts.table.publisher == Some(Publisher::Ecb);
        if self.checks.is_for_another_input(facts) || is_rate_table && quantity != Quantity::Rate {
            return None;
        }
        let rows = self.first_rows(facts);
        let grain = self.grain(facts, &rows);
        let unit = facts.units(self.checks.wants_price()).first().map(|unit| unit.value);
        let has_kind = unit.is_some() || self.names_kind(facts);
        let is_by_day = matches!(grain, Some(Grain::Daily | Grain::Monthly));
        let fits_step = match quantity {
            Quantity::Rate => is_by_day,
            Quantity::Capacity => !is_by_day || subject.grain != Some(Grain::Hourly),
            _ => !is_by_day || unit.is_some(),
        };
        if !fits_step || unit.is_none() && !self.is_likely_size(facts, &rows) {
            return None;
        }
        let own = self.own_words(offer, has_kind);
        let (by_name, rank) = self.longest(&own);
        let names_own_kind =
            offer.phrase.meets(group::KINDS.without(TermSet::of(&[Term::Price, Term::Capacity])));
        let titles_apply =
            !names_own_kind && (self.file.meaning.offers.len() <= 3 || !quantity.is_price());
        let titled = if titles_apply { with_titles(&own, facts) } else { own.clone() };
        let is_plain = !offer.phrase.has(Term::Total) || self.file.meaning.offers.len() == 1;
        let is_nameless_price = !quantity.is_price() || self.file.meaning.offers.len() <= 6;
        let by_step = grain.is_some() && subject.grain == grain && (has_kind || is_by_day);
        let named_file =
            Phrase { terms: self.file_name.terms.with(own.terms), ..self.file_name.clone() };
        let fit = RoleFit {
            by_name,
            by_titles: if has_kind || by_name > 0 { self.longest(&titled).0 } else { 0 },
            by_step: by_step && subject.is_usual
                || subject.grain.is_some()
                    && subject.grain == grain
                    && self.longest(&named_file).0 > 0,
            by_file_name: if has_kind || by_step { self.longest(&named_file).0 } else { 0 },
            is_usual: has_kind
                && is_plain
                && is_nameless_price
                && !names_own_kind
                && subject.grain.is_none_or(|own| Some(own) == grain)
                && (subject.is_usual || self.is_target),
            rank: Reverse(rank),
        };
        let only_breaks_ties = self.file.meaning.offers.len() > 3 || names_own_kind;
        let has_evidence = fit.by_name + fit.by_titles > 0
            || fit.by_step
            || fit.is_usual
            || fit.by_file_name > 0 && !only_breaks_ties;
        has_evidence.then_some(RoleFit {
            by_file_name: fit.by_file_name + usize::from(self.is_target),
            ..fit
        })
    }

    /// A series' name, which also says `price` or `volume` if something else shows that it is one.
    fn own_words(&self, offer: &Offer, has_kind: bool) -> Phrase {
        let is_price = self.role.quantity.is_price();
        let mut own = offer.phrase.clone();
        if has_kind || is_price && offer.phrase.meets(group::AREAS) {
            let kind = if is_price { Term::Price } else { Term::Volume };
            own.terms = own.terms.with(TermSet::of(&[kind]));
        }
        own
    }

    /// The words in the longest of the input's phrases that `text` covers, and that phrase's
    /// position.
    fn longest(&self, text: &Phrase) -> (usize, usize) {
        let covered = self.phrases.iter().enumerate().filter(|(_, phrase)| text.covers(phrase));
        let lengths = covered.map(|(rank, phrase)| {
            let is_new =
                |pair: &&[Word]| pair[0].terms != pair[1].terms || pair[0].terms.is_empty();
            (1 + phrase.words.windows(2).filter(is_new).count(), rank)
        });
        lengths.max_by_key(|&(length, rank)| (length, Reverse(rank))).unwrap_or((0, 0))
    }

    /// Whether words say that the series is a price, or a volume, as the input is.
    fn names_kind(&self, facts: Facts<'_>) -> bool {
        let terms = facts.offer.phrase.terms.with(facts.terms_around());
        let crosses_border = facts.way().is_some_and(|way| match way.value {
            Way::Import | Way::Export => true,
            other => other
                .route()
                .is_some_and(|route| [TradeRoute::IMPORT, TradeRoute::EXPORT].contains(&route)),
        });
        match self.role.quantity {
            Quantity::Rate => terms.has(Term::Rate),
            Quantity::Money => terms.has(Term::Fee),
            Quantity::Capacity => terms.has(Term::Capacity),
            Quantity::Energy => {
                terms.meets(TermSet::of(&[Term::Volume, Term::Schedule]))
                    || crosses_border && self.role.subject.signing == Signing::Imports
            }
            _ => terms.has(Term::Price),
        }
    }

    /// Without a unit, the size of the values tells euros from roubles.
    fn is_likely_size(&self, facts: Facts<'_>, rows: &[usize]) -> bool {
        let (low, high) = match self.role.quantity {
            Quantity::EuroPrice => (0, 500),
            Quantity::RoublePrice => (200, 20_000),
            Quantity::Rate => (20, 200),
            _ => return true,
        };
        let grid = &self.file.grids[facts.table.sheet];
        let size = |&row: &usize| match amount::parse(grid.cell(row, facts.column)).number {
            Parsed::Value(value, _) if !value.is_zero() => Some(value.abs()),
            _ => None,
        };
        let mut sizes: Vec<Decimal> = rows.iter().filter_map(size).collect();
        sizes.order();
        let middle = sizes.get(sizes.len() / 2);
        middle.is_none_or(|size| (Decimal::from(low)..=Decimal::from(high)).contains(size))
    }

    /// The rows of a series' first values.
    fn first_rows(&self, facts: Facts<'_>) -> Vec<usize> {
        let (table, grid) = (facts.table, &self.file.grids[facts.table.sheet]);
        let (labels, label) = (table.playing(Part::Label), &facts.offer.strands[0].label);
        let is_own = |row: &usize| {
            label.as_ref().is_none_or(|label| *label == table.label(grid, &labels, *row))
        };
        table.rows().filter(is_own).take(GLIMPSE).collect()
    }

    /// The step between these rows.
    fn grain(&self, facts: Facts<'_>, rows: &[usize]) -> Option<Grain> {
        let (table, grid) = (facts.table, &self.file.grids[facts.table.sheet]);
        match (table.axis.day, table.axis.hour) {
            (DayFrom::Nowhere, _) => None,
            (DayFrom::Parts { day: None, .. }, _) => Some(Grain::Monthly),
            (DayFrom::Column(column, written), HourFrom::Day) => {
                let read =
                    |row: usize, column: usize| notation::read(grid.cell(row, column), written);
                let mut times: Vec<When> =
                    rows.iter().filter_map(|&row| read(row, column)).collect();
                times.extend(
                    table.axis.end.zip(rows.last()).and_then(|(end, &last)| read(last, end)),
                );
                grain_of(&times)
            }
            (DayFrom::Parts { .. }, HourFrom::Day) => Some(Grain::Daily),
            _ => Some(Grain::Hourly),
        }
    }
}

fn with_titles(own: &Phrase, facts: Facts<'_>) -> Phrase {
    let mut titled = Phrase { terms: own.terms.with(facts.terms_around()), ..own.clone() };
    for caption in facts.captions().filter(|caption| caption.position < CaptionPosition::Note) {
        titled.words.extend(caption.phrase.words.iter().cloned());
    }
    titled
}

/// By the shortest step between the times.
fn grain_of(times: &[When]) -> Option<Grain> {
    let hours = |when: &When| {
        let day = when.day?.date(false).or(when.day?.date(true))?;
        Some((day.seconds() + when.time.map_or(0, |time| time.seconds.into())) / 3600)
    };
    let starts: Vec<i64> = times.iter().filter_map(hours).collect();
    let first = times.first()?;
    let is_month = first.day.is_some_and(|day| day.order == DateOrder::Month);
    // Days and months start at some zone's midnight. Other times that lie far apart are single
    // trades.
    let is_in_daytime = starts.iter().any(|hour| (2..=20).contains(&(hour % 24)));
    match starts.windows(2).map(|pair| (pair[1] - pair[0]).abs()).min() {
        _ if is_month => Some(Grain::Monthly),
        Some(26..) if is_in_daytime => Some(Grain::Hourly),
        Some(648..) => Some(Grain::Monthly),
        Some(23..) => Some(Grain::Daily),
        _ if first.time.is_none() && times.iter().all(|when| when.time.is_none()) => {
            Some(Grain::Daily)
        }
        _ => Some(Grain::Hourly),
    }
}
