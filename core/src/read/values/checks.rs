//! Compares what a file says a series is with what an input takes.

use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::meaning::facts::{Facts, Said};
use crate::read::meaning::table::{Caption, CaptionPosition, Part};
use crate::read::role::{Quantity, Role, Signing};
use crate::read::text::phrase::Phrase;
use crate::read::text::unit::{Unit, in_brackets};
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::read::text::way::{Country, TradeRoute, Way};

/// A word in brackets that is no longer than this could be a unit.
const LONGEST_UNIT: usize = 4;

const UNIT_WORDS: TermSet = TermSet::of(&[Term::Unit, Term::Currency]);

pub struct Checks<'a> {
    role: &'a Role,
    unlike: TermSet,
    /// What a series says when it is this input beyond doubt.
    own_name: Option<Phrase>,
}

impl<'a> Checks<'a> {
    pub fn new(role: &'a Role) -> Self {
        let own_name = role.phrases.first().map(|phrase| Phrase::of(phrase));
        let own_name = own_name
            .filter(|name| name.meets(TermSet::of(&[Term::Up, Term::Down, Term::DayAhead])));
        Self { role, unlike: Phrase::of(role.subject.unlike).terms, own_name }
    }

    /// Whether the input takes a price, or a volume, if it is either.
    pub fn wants_price(&self) -> Option<bool> {
        let quantity = self.role.quantity;
        (quantity.is_price() || quantity.is_volume()).then_some(quantity.is_price())
    }

    /// The first thing that speaks against the series.
    pub fn mismatch(&self, facts: Facts<'_>) -> Option<Fault> {
        (self.withdrawn(facts))
            .or_else(|| self.unit(facts))
            .or_else(|| self.area(facts))
            .or_else(|| self.route(facts))
            .or_else(|| self.kind(facts))
            .or_else(|| self.unknown_unit(facts))
    }

    /// Whether the series is plainly for another input, and so no rival for this one. One that is
    /// in kWh or marked as cancelled may still be a part of what the user means.
    pub fn is_for_another_input(&self, facts: Facts<'_>) -> bool {
        let units = facts.units(self.wants_price());
        let is_near_miss = |unit: &Said<'_, Unit>| match unit.value {
            Unit::OtherVolume => self.role.quantity.is_volume(),
            _ => false,
        };
        self.unit(facts).is_some() && !units.iter().any(is_near_miss)
            || self.area(facts).or_else(|| self.route(facts)).or_else(|| self.kind(facts)).is_some()
    }

    fn withdrawn(&self, facts: Facts<'_>) -> Option<Fault> {
        let own = facts.offer.phrase.has(Term::Withdrawn).then_some(&facts.offer.text);
        let text = withdrawal(facts.captions()).map(|caption| &caption.text).or(own)?;
        Some(Fault::Withdrawn { text: quoted(text) })
    }

    fn unit(&self, facts: Facts<'_>) -> Option<Fault> {
        let quantity = self.role.quantity;
        let wrong =
            |text: &str| Fault::WrongUnit { found: quoted(text), wanted: quantity.unit_name() };
        if quantity == Quantity::Rate {
            let other = TermSet::of(&[Term::OtherMoney, Term::Mwh, Term::Mw, Term::OtherEnergy]);
            return facts.offer.phrase.meets(other).then(|| wrong(&facts.offer.text));
        }
        let units = facts.units(self.wants_price());
        // A title that names two currencies does not say which this series is in.
        let is_open = facts.offer.unit.is_none()
            && units.iter().all(|unit| unit.value.is_price() && unit.text == units[0].text)
            && units.iter().any(|unit| quantity.accepts(unit.value));
        let found = units.iter().find(|unit| !quantity.accepts(unit.value))?;
        (!is_open).then(|| wrong(found.text))
    }

    fn area(&self, facts: Facts<'_>) -> Option<Fault> {
        let wanted = self.role.subject.country?;
        let Said { value: found, text } = facts.countries()?;
        // Russian reports name Finland as the place that the energy goes to.
        let names_destination = wanted == Country::Russia
            && found == [Country::Finland]
            && facts.offer.unit == Some(Unit::Roubles);
        if found.contains(&wanted)
            || names_destination
            || wanted == Country::Russia && text != facts.offer.text
        {
            return None;
        }
        Some(Fault::WrongArea {
            text: quoted(text),
            found: found[0].to_string(),
            wanted: wanted.to_string(),
        })
    }

    fn route(&self, facts: Facts<'_>) -> Option<Fault> {
        let subject = &self.role.subject;
        let wanted = subject.route?;
        let Said { value: way, text } = facts.way().or_else(|| {
            facts.offer.strands[0]
                .label
                .is_none()
                .then_some(Said { value: Way::Unclear, text: &facts.offer.text })
        })?;
        let wrong = |found: String| Fault::WrongArea {
            text: quoted(text),
            found,
            wanted: wanted.to_string(),
        };
        let is_russian_border = [TradeRoute::IMPORT, TradeRoute::EXPORT].contains(&wanted);
        let named = Country::all_in(&facts.offer.phrase);
        let is_heading = facts.offer.strands[0].label.is_none() && text == facts.offer.text;
        let found = match way {
            Way::Along(route) | Way::Border(route) => route,
            _ if is_heading
                && named.len() == 1
                && ![wanted.from, wanted.to].contains(&named[0]) =>
            {
                return Some(wrong(named[0].to_string()));
            }
            Way::Import if is_russian_border => TradeRoute::IMPORT,
            Way::Export if is_russian_border => TradeRoute::EXPORT,
            _ => return None,
        };
        let only_names_border =
            matches!(way, Way::Border(_)) && (is_russian_border || text != facts.offer.text);
        let takes_both = subject.signing == Signing::Imports || only_names_border;
        (found != wanted && !(takes_both && found == wanted.reversed()))
            .then(|| wrong(found.to_string()))
    }

    fn kind(&self, facts: Facts<'_>) -> Option<Fault> {
        let (own, quantity) = (&facts.offer.phrase, self.role.quantity);
        let wrong = |text: &str| Fault::WrongKind { text: quoted(text), wanted: self.role.label };
        let is_price = own.has(Term::Price)
            || own.has(Term::Fee)
            || facts.offer.unit.is_some_and(Unit::is_price);
        let is_volume =
            !is_price && own.meets(TermSet::of(&[Term::Volume, Term::Capacity, Term::Schedule]));
        let is_altered = own.has(Term::Cumulative) || own.has(Term::Taxed);
        if quantity.is_volume() && own.has(Term::Price)
            || quantity.is_price() && is_volume
            || is_altered && quantity != Quantity::Any
        {
            return Some(wrong(&facts.offer.text));
        }
        let speaks_against = |phrase: &Phrase| {
            phrase.meets(self.unlike)
                && !self.own_name.as_ref().is_some_and(|name| phrase.covers(name))
        };
        if speaks_against(own) {
            return Some(wrong(&facts.offer.text));
        }
        // A title is about this series only if the series does not name its own kind, and the title
        // no other.
        let telling =
            group::KINDS.with(TermSet::of(&[Term::Schedule])).without(TermSet::of(&[Term::Price]));
        let mut captions =
            facts.captions().filter(|caption| caption.position < CaptionPosition::Note);
        let caption = captions.find(|caption| speaks_against(&caption.phrase))?;
        let is_mixed = caption.phrase.meets(telling.without(self.unlike));
        (!own.meets(telling.with(group::WAYS)) && !is_mixed).then(|| wrong(&caption.text))
    }

    fn unknown_unit(&self, facts: Facts<'_>) -> Option<Fault> {
        let wanted = self.role.quantity.unit_name();
        if self.wants_price().is_none() || !facts.units(self.wants_price()).is_empty() {
            return None;
        }
        let could_be_unit = |part: &str| {
            let words = Phrase::of(part).words;
            words.len() <= 2
                && words
                    .iter()
                    .any(|word| word.is_unknown() && word.text.chars().count() <= LONGEST_UNIT)
        };
        let heads_units = |column: usize| facts.table.phrase(column).meets(UNIT_WORDS);
        let in_caption = facts.table.captions.iter().find(|caption| match caption.position {
            CaptionPosition::Column(column) => heads_units(column),
            _ => caption.phrase.words.first().is_some_and(|word| word.terms.meets(UNIT_WORDS)),
        });
        let in_label = facts.table.playing(Part::Label).into_iter().any(heads_units);
        let text = match in_caption {
            Some(caption) => &caption.text,
            None if in_label || in_brackets(&facts.offer.text).any(could_be_unit) => {
                &facts.offer.text
            }
            None => return None,
        };
        Some(Fault::UnclearUnit { text: quoted(text), wanted })
    }
}

/// The short title or constant column that says that a whole table no longer holds.
pub fn withdrawal<'a>(mut captions: impl Iterator<Item = &'a Caption>) -> Option<&'a Caption> {
    captions.find(|caption| {
        caption.position < CaptionPosition::Note
            && caption.phrase.words.len() <= 6
            && caption.phrase.has(Term::Withdrawn)
    })
}
