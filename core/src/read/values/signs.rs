//! Gives values their sign: imports or purchases positive, exports or sales negative.

use rust_decimal::Decimal;

use super::sighting::Run;
use crate::message::{Place, quoted};
use crate::read::fault::Fault;
use crate::read::meaning::facts::{Facts, Said};
use crate::read::meaning::table::{CaptionPosition, Publisher};
use crate::read::pass::{Findings, Request};
use crate::read::role::{Quantity, Role, Signing};
use crate::read::text::unit::Unit;
use crate::read::text::vocabulary::{Term, TermSet};
use crate::read::text::way::{TradeRoute, Way};

/// What the values of a series are, for its input.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FlowSide {
    /// They carry their own sign.
    Signed,
    /// They carry the opposite sign.
    Opposite,
    Inward,
    Outward,
}

#[derive(Debug, Clone)]
pub struct Sense {
    pub side: FlowSide,
    /// The file's words leave it open, so the user must say.
    pub is_open: bool,
    /// An outward series that may as well be a signed flow in that direction.
    pub is_flow: bool,
    pub is_net: bool,
    pub words: String,
}

impl Sense {
    /// `paired` is the side that the series takes in a net.
    pub fn of(facts: Facts<'_>, role: &Role, unit: Option<Unit>, paired: Option<FlowSide>) -> Self {
        const UNSIGNED: TermSet =
            TermSet::of(&[Term::Price, Term::Capacity, Term::Rate, Term::Fee]);
        let is_any = role.quantity == Quantity::Any;
        let is_unsigned = unit.is_some_and(Unit::is_price)
            || facts.offer.phrase.meets(UNSIGNED)
            || facts.offer.way.is_none()
                && facts.terms_around().meets(UNSIGNED)
                && unit != Some(Unit::Mwh)
            || facts.terms_around().has(Term::Capacity);
        let way = facts
            .way()
            .filter(|_| role.subject.signing != Signing::Size && !(is_any && is_unsigned));
        let Said { value: way, text } = match (paired, way) {
            (Some(_), _) => {
                Said { value: facts.offer.way.unwrap_or(Way::Import), text: &facts.offer.name }
            }
            (None, Some(way)) => way,
            (None, None) => Said { value: Way::Signed { imports_positive: true }, text: "" },
        };
        let is_border = role.subject.signing == Signing::Imports;
        let is_only_sheet_name =
            facts.table.captions.iter().any(|caption| {
                caption.text == text && caption.position == CaptionPosition::SheetName
            });
        let (side, is_open) = match way {
            Way::Signed { imports_positive: true } => (FlowSide::Signed, false),
            Way::Signed { imports_positive: false } => (FlowSide::Opposite, false),
            Way::Import => (FlowSide::Inward, false),
            Way::Export => (FlowSide::Outward, false),
            Way::Purchase | Way::Sale if is_any => (FlowSide::Signed, false),
            Way::Purchase => (FlowSide::Inward, is_border),
            Way::Sale => (FlowSide::Outward, is_border),
            Way::Along(TradeRoute::IMPORT) | Way::Border(TradeRoute::IMPORT) if is_border => {
                (FlowSide::Inward, false)
            }
            Way::Along(TradeRoute::EXPORT) if is_border => (FlowSide::Outward, false),
            // Nord Pool's exchange tables count imports as positive.
            Way::Border(TradeRoute::EXPORT) if is_border && !is_any && paired.is_none() => {
                (FlowSide::Signed, facts.table.publisher != Some(Publisher::NordPool))
            }
            Way::Along(_) | Way::Border(_) => (FlowSide::Signed, false),
            Way::Unclear => (FlowSide::Signed, !(is_any && is_only_sheet_name)),
        };
        Self {
            side: paired.unwrap_or(side),
            is_open,
            is_flow: matches!(way, Way::Along(_)),
            is_net: facts.offer.phrase.has(Term::Net),
            words: quoted(text),
        }
    }

    /// Signs the run, and says how. `is_paired` means that the input has both an inward and an
    /// outward side.
    /// The `sign` option is left to the caller: with it, a lone series stays as it is written.
    pub fn apply(
        &self,
        run: &mut Run,
        is_paired: bool,
        request: &Request<'_>,
        place: &Place,
        findings: &mut Findings,
    ) -> String {
        let values = || run.sightings.iter().map(|sighting| sighting.point.value);
        let is_all_negative =
            values().all(|value| value <= Decimal::ZERO) && values().any(|value| !value.is_zero());
        let is_chosen = request.options.reversed.is_some();
        let is_lone_outward = self.side == FlowSide::Outward && !is_paired;
        if !is_chosen && (self.is_open || is_lone_outward && self.is_flow && is_all_negative) {
            ask(&self.words, place.clone(), request.role, findings);
        }
        let words = &self.words;
        match self.side {
            FlowSide::Inward if is_paired && is_all_negative => {
                run.negate();
                format!("{words} positive, though written negative")
            }
            FlowSide::Inward if is_paired => format!("{words} positive"),
            FlowSide::Outward if is_paired => {
                for sighting in &mut run.sightings {
                    sighting.point.value = sighting.point.value.abs();
                }
                run.negate();
                format!("{words} negative")
            }
            _ if is_chosen => "as written".to_owned(),
            FlowSide::Outward if is_all_negative && !self.is_net => {
                format!("as written, with {words} already negative")
            }
            FlowSide::Outward | FlowSide::Opposite => {
                run.negate();
                format!("reversed, since the file says {words}")
            }
            FlowSide::Signed | FlowSide::Inward => "as written".to_owned(),
        }
    }
}

pub fn ask(words: &str, place: Place, role: &Role, findings: &mut Findings) {
    let (positive, negative) = match role.subject.signing {
        Signing::Purchases => ("Yes, a purchase", "No, a sale"),
        _ => ("Yes, an import", "No, an export"),
    };
    let answers = [("as-given", positive), ("reversed", negative)];
    findings.ask(Fault::WhichSign { text: words.to_owned() }, place, "sign", &answers);
}
