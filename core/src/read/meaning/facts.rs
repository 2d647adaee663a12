//! What a file says of a series' zone, unit, direction and area, gathered from wherever it says it.

use super::offer::Offer;
use super::table::{Caption, CaptionPosition, FoundTable, Part};
use crate::read::text::calendar::Purpose;
use crate::read::text::unit::Unit;
use crate::read::text::vocabulary::{Term, TermSet, group};
use crate::read::text::way::{Country, Way};
use crate::read::text::zone::{self, Stated};
use crate::time::Zone;

/// A fact, and the words that give it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Said<'a, T> {
    pub value: T,
    pub text: &'a str,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ZoneFact<'a> {
    Unsaid,
    Stated(Zone),
    Unclear(&'a str),
    Two(&'a str, &'a str),
}

/// The zone of a table's times. Their own heading has the first word, and another table's captions
/// the last.
pub fn zone(table: &FoundTable) -> ZoneFact<'_> {
    let times = table.axis.columns();
    let own = times.iter().map(|&column| table.heading(column));
    let by_time_heading = agreed(own.filter_map(|text| said(zone::of_time_heading(text), text)));
    let values = table.columns.iter().filter(|column| column.part == Part::Value);
    let values =
        values.filter(|column| column.phrase.meets(group::ZONES.with(TermSet::of(&[Term::Time]))));
    let captions = |is_elsewhere: bool| {
        let captions = table.captions.iter().filter(move |caption| {
            (caption.position == CaptionPosition::Elsewhere) == is_elsewhere
        });
        captions.filter_map(|caption| said(zone_of_caption(caption), &caption.text))
    };
    let by_values =
        values.filter_map(|column| said(zone::of_remark(&column.heading), &column.heading));
    let beside = agreed(by_values.chain(captions(false)));
    match (by_time_heading, beside) {
        (ZoneFact::Unsaid, ZoneFact::Unsaid) => agreed(captions(true)),
        (ZoneFact::Unsaid, fact) => fact,
        // `CET` in the heading, and `no summer time` in a note.
        (ZoneFact::Stated(own), ZoneFact::Unclear(text))
            if denies_summer_time(table, text) && !matches!(own, Zone::Fixed(_)) =>
        {
            ZoneFact::Two(times.last().map_or("", |&column| table.heading(column)), text)
        }
        (fact, _) => fact,
    }
}

fn denies_summer_time(table: &FoundTable, text: &str) -> bool {
    table.captions.iter().any(|caption| caption.text == text && caption.phrase.has(Term::Standard))
}

/// A zone beside the time of printing says nothing about the table's own times.
fn zone_of_caption(caption: &Caption) -> Option<Stated> {
    let clauses = caption
        .text
        .split([';', '|'])
        .flat_map(|part| part.split(". "))
        .flat_map(|part| part.split(", "));
    if Purpose::of(&caption.phrase) != Purpose::Aside {
        return zone::of_remark(&caption.text);
    }
    let is_about_rows = |clause: &&str| {
        !clause.contains(':')
            && Purpose::of(&Caption::new(clause, caption.position).phrase) != Purpose::Aside
    };
    clauses.filter(is_about_rows).find_map(zone::of_remark)
}

fn said<T>(value: Option<T>, text: &str) -> Option<Said<'_, T>> {
    Some(Said { value: value?, text })
}

fn agreed<'a>(statements: impl Iterator<Item = Said<'a, Stated>>) -> ZoneFact<'a> {
    let mut first: Option<Said<'a, Zone>> = None;
    for Said { value, text } in statements {
        match (value, first) {
            (Stated::Unclear, _) => return ZoneFact::Unclear(text),
            (Stated::Zone(zone), Some(known)) if zone != known.value => {
                return ZoneFact::Two(known.text, text);
            }
            (Stated::Zone(zone), _) => first = Some(Said { value: zone, text }),
        }
    }
    first.map_or(ZoneFact::Unsaid, |known| ZoneFact::Stated(known.value))
}

/// One series as it stands in one table.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub offer: &'a Offer,
    pub table: &'a FoundTable,
    pub column: usize,
}

impl<'a> Facts<'a> {
    /// The table's own captions that are about this column. Of several unit columns, each follows
    /// its values.
    pub fn captions(self) -> impl Iterator<Item = &'a Caption> + Clone {
        let is_unit_column = |caption: &&Caption| {
            matches!(caption.position, CaptionPosition::Column(_))
                && caption.phrase.meets(group::UNITS)
        };
        let has_several = self.table.captions.iter().filter(is_unit_column).count() > 1;
        let next = CaptionPosition::Column(self.column + 1);
        let is_followed = self.table.captions.iter().any(|caption| caption.position == next);
        self.table.captions.iter().filter(move |caption| {
            let is_anothers =
                has_several && is_followed && is_unit_column(caption) && caption.position != next;
            caption.position != CaptionPosition::Elsewhere && !is_anothers
        })
    }

    fn is_alone(self) -> bool {
        self.table.axis.runs_across() || self.table.playing(Part::Value).len() == 1
    }

    /// Every unit that is given for the series, the nearest first. `is_price` says what is looked
    /// for, since a title may give one unit for the prices and another for the volumes.
    pub fn units(self, is_price: Option<bool>) -> Vec<Said<'a, Unit>> {
        let own = said(self.offer.unit, &self.offer.text);
        let by_words = [(Term::Price, true), (Term::Volume, false)]
            .into_iter()
            .find(|(term, _)| self.offer.phrase.has(*term));
        let is_price =
            own.map(|own| own.value.is_price()).or(by_words.map(|found| found.1)).or(is_price);
        let in_caption = |caption: &'a Caption| {
            let clauses = caption.text.split([';', '|']).flat_map(|part| part.split(", "));
            let clauses =
                clauses.flat_map(|part| part.split(" and ")).flat_map(|part| part.split(" ja "));
            let has_unit = caption.phrase.meets(group::UNITS);
            clauses
                .filter(move |_| has_unit)
                .filter_map(|clause| said(Unit::of(clause), &caption.text))
        };
        let fits =
            |unit: &Said<'a, Unit>| is_price.is_none_or(|wanted| unit.value.is_price() == wanted);
        let (columns, lines): (Vec<&Caption>, Vec<&Caption>) = self
            .captions()
            .partition(|caption| matches!(caption.position, CaptionPosition::Column(_)));
        let mut units: Vec<Said<'a, Unit>> = own.into_iter().collect();
        if own.is_none() || self.is_alone() {
            units.extend(columns.iter().copied().flat_map(in_caption).filter(fits));
        }
        if units.is_empty() {
            let elsewhere = self
                .table
                .captions
                .iter()
                .filter(|caption| caption.position == CaptionPosition::Elsewhere);
            units.extend(lines.iter().copied().flat_map(in_caption).filter(fits));
            if units.is_empty() {
                units.extend(elsewhere.flat_map(in_caption).find(fits));
            }
        }
        if units.is_empty() && (self.is_alone() || self.table.publisher.is_some()) {
            units.extend(self.captions().flat_map(in_caption).next());
        }
        if units.is_empty() && self.is_alone() {
            let corner = self.table.axis.columns().into_iter().map(|c| self.table.heading(c));
            units.extend(corner.filter_map(|text| said(Unit::of(text), text)));
        }
        units
    }

    /// What a positive value means, if the file says.
    pub fn way(self) -> Option<Said<'a, Way>> {
        let mut captions = self.captions().filter_map(|caption| {
            let way = Way::of(&caption.phrase, &caption.text)?;
            said(Some(way_of_caption(caption, way)?), &caption.text)
        });
        let own = said(self.offer.way, &self.offer.text);
        if own.is_some_and(|own| matches!(own.value, Way::Signed { .. })) {
            return own;
        }
        let signs = captions.clone().find(|way| matches!(way.value, Way::Signed { .. }));
        signs.or(own).or_else(|| captions.next()).or_else(|| self.unread_direction())
    }

    /// A column of directions that says the same of every row, in a word that is not known.
    fn unread_direction(self) -> Option<Said<'a, Way>> {
        const HEADINGS: TermSet = group::WAYS.with(TermSet::of(&[Term::Direction]));
        const KNOWN: TermSet = group::AREAS.with(TermSet::of(&[Term::Up, Term::Down, Term::Net]));
        self.captions().find_map(|caption| {
            let CaptionPosition::Column(column) = caption.position else { return None };
            let is_unread = self.table.column(column).part == Part::Constant
                && self.table.phrase(column).meets(HEADINGS)
                && !caption.phrase.meets(KNOWN.with(group::UNITS));
            is_unread.then_some(Said { value: Way::Unclear, text: &caption.text })
        })
    }

    /// The areas that the series is about: by its own name, or else by the nearest caption that
    /// names any.
    pub fn countries(self) -> Option<Said<'a, Vec<Country>>> {
        let own = (&self.offer.phrase, &self.offer.text);
        let captions = self.captions().filter(|caption| caption.position < CaptionPosition::Note);
        let mut texts =
            [own].into_iter().chain(captions.map(|caption| (&caption.phrase, &caption.text)));
        texts.find_map(|(phrase, text)| {
            said(Some(Country::all_in(phrase)).filter(|all| !all.is_empty()), text)
        })
    }

    /// The terms of the table's own captions, without the notes.
    pub fn terms_around(self) -> TermSet {
        let captions = self.captions().filter(|caption| caption.position < CaptionPosition::Note);
        captions.fold(TermSet::NONE, |terms, caption| terms.with(caption.phrase.terms))
    }
}

/// A title is looser than a heading: its `Export` may be an export of data, and its `FI-RU` only a
/// border.
pub fn way_of_caption(caption: &Caption, way: Way) -> Option<Way> {
    let phrase = &caption.phrase;
    let is_about_energy = phrase.has(Term::Outward)
        || phrase.meets(group::UNITS) && phrase.words.len() <= 4
        || phrase.has_word("exports");
    match (caption.position, way) {
        (CaptionPosition::Column(_), _) | (_, Way::Signed { .. }) => Some(way),
        (CaptionPosition::Note, Way::Export | Way::Unclear) if is_about_energy => {
            Some(Way::Unclear)
        }
        (CaptionPosition::Note, _) => None,
        (_, Way::Export) if !is_about_energy => Some(Way::Unclear),
        (_, Way::Border(route))
            if route.from == Country::Finland && route.to == Country::Russia =>
        {
            Some(Way::Border(route.reversed()))
        }
        _ => Some(way),
    }
}
