//! Why a volume is what it is, and why it has changed, in words.

use tieline_core::lttr::{Limit, Product, Report, Volume};
use tieline_core::message::Choice;
use tieline_core::order::Ordered;
use tieline_core::units::Mw;

use crate::texts::Texts;

/// One sentence: how much room there is, and what follows from that.
pub fn why(texts: &Texts, volume: &Volume) -> String {
    let usable = volume.usable().unwrap_or_default();
    let taken: Mw = volume.earlier.iter().copied().sum();
    let is_capped = volume.limited_by == Limit::Cap;
    let room = match volume.product {
        Product::Yearly if volume.q.is_some() => "room.share",
        Product::Yearly => "room.whole",
        Product::Monthly if !is_capped && volume.q.is_some() => "room.weakest_share",
        Product::Monthly if !is_capped => "room.weakest_day",
        _ => "room.left",
    };
    let q = volume.q.as_ref().map(|q| q.percent().normalize()).unwrap_or_default();
    let values = [
        ("ntc", texts.mw(volume.lowest_ntc.map(|(ntc, _)| ntc).unwrap_or_default())),
        ("q", texts.number(q)),
        ("usable", texts.mw(usable)),
        ("taken", texts.mw(taken)),
        ("left", texts.mw(usable - taken)),
    ];
    let outcome = match (is_capped, volume.mw.is_zero()) {
        (true, _) => "why.cap",
        (false, true) => "why.nothing",
        (false, false) => "why.room",
    };
    texts.fill(outcome, &[("room", texts.fill(room, &values)), ("mw", texts.mw(volume.mw))])
}

/// Auctions of one product that have changed alike.
struct Change<'a> {
    before: Mw,
    volume: &'a Volume,
    auctions: usize,
}

fn changes<'a>(now: &'a Report, baseline: &Report, product: Product) -> Vec<Change<'a>> {
    let mut changes: Vec<Change<'_>> = Vec::new();
    for (volume, before) in now.of(product).zip(baseline.of(product)) {
        let is_alike = |change: &&mut Change<'_>| change.volume.usable() == volume.usable();
        if let Some(alike) = changes.iter_mut().find(is_alike) {
            alike.auctions += 1;
        } else if volume.mw != before.mw {
            changes.push(Change { before: before.mw, volume, auctions: 1 });
        }
    }
    changes.order_by(|change| change.auctions);
    changes
}

/// What has changed, in a sentence, and its reason in another.
pub struct Effect {
    pub change: String,
    pub reason: String,
}

pub fn effects(texts: &Texts, now: &Report, baseline: &Report) -> Vec<Effect> {
    let mut effects = Vec::new();
    for &product in Product::ALL {
        for Change { before, volume, auctions } in changes(now, baseline, product) {
            let what = match (product, auctions) {
                // The one month that can differ from the rest is that of the weak day.
                (Product::Monthly, 1) => texts.get("effect.february"),
                (Product::Monthly, ..12) => texts.get("effect.other_months"),
                _ => texts.get(&format!("effect.{}", product.id())),
            };
            let values =
                [("what", what), ("before", texts.mw(before)), ("now", texts.mw(volume.mw))];
            let change = texts.fill("effect.falls", &values);
            effects.push(Effect { change, reason: why(texts, volume) });
        }
    }
    effects
}
