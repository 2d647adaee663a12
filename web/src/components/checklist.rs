//! The inputs that a calculator takes: which have come, and where to get the others.

use tieline_core::case::Kind;
use tieline_core::message::listed;
use tieline_core::read::Role;
use yew::prelude::*;

use super::entry::{add_file_button, paste_box};
use super::{Fold, field_id, hint};
use crate::desk::Desk;
use crate::slot::Slot;

struct PublisherLink {
    name: &'static str,
    address: &'static str,
}

const ENTSO_E: PublisherLink =
    PublisherLink { name: "ENTSO-E", address: "https://transparency.entsoe.eu" };
const ELERING: PublisherLink =
    PublisherLink { name: "Elering", address: "https://dashboard.elering.ee" };
const NORD_POOL: PublisherLink =
    PublisherLink { name: "Nord Pool", address: "https://www.nordpoolgroup.com" };
const ATS: PublisherLink = PublisherLink { name: "ATS", address: "https://www.atsenergo.ru" };
const FINGRID: PublisherLink =
    PublisherLink { name: "Fingrid", address: "https://data.fingrid.fi" };
const ESETT: PublisherLink = PublisherLink { name: "eSett", address: "https://opendata.esett.com" };

/// Where an input's file comes from, in words, and then its publishers.
fn origin(kind: Kind, role: &Role) -> (&'static str, &'static [PublisherLink]) {
    match (kind, role.key) {
        (Kind::Fee, "bilateral") => {
            ("From your scheduling system, or the ESS schedule that Fingrid confirmed.", &[])
        }
        (Kind::Fee, "direct") => ("From your scheduling system, or your exchange trades.", &[]),
        (Kind::Fee, "ru_price" | "ru_fallback") => ("Get it from ", &[ATS]),
        (Kind::Balance, "plan" | "production" | "consumption" | "trades") => {
            ("From your settlement data at eSett.", &[])
        }
        (Kind::Balance, "up_price" | "down_price") => ("Get it from ", &[FINGRID, ESETT]),
        (Kind::Curtailment, "schedules") => ("From the customers’ confirmed schedules.", &[]),
        (Kind::Area, "orders") => ("From the members’ own order records.", &[]),
        (_, key) if key.ends_with("_price") => ("Get it from ", &[ENTSO_E, NORD_POOL, ELERING]),
        (_, key) if key.ends_with("_ntc") || key.ends_with("capacity") => {
            ("Get it from ", &[ENTSO_E])
        }
        _ => ("", &[]),
    }
}

fn where_to_get(kind: Kind, role: &Role) -> Html {
    let (words, publishers) = origin(kind, role);
    let link = |(index, publisher): (usize, &PublisherLink)| {
        let after = match publishers.len() - index {
            1 => ".",
            2 => " or ",
            _ => ", ",
        };
        html! {
            <>
                <a href={publisher.address} target="_blank" rel="noreferrer">{ publisher.name }</a>
                { after }
            </>
        }
    };
    html! {
        <p class="hint">
            { role.help }
            { " " }
            { words }
            { for publishers.iter().enumerate().map(link) }
        </p>
    }
}

/// Whether the slot's border has any use for an input.
fn applies(slot: Slot, role: &Role) -> bool {
    match slot {
        Slot::FiEe => {
            !["reserved", "day_ahead_ntc", "quarterly_ntc", "lv_price"].contains(&role.key)
        }
        Slot::EeLv => role.key != "fi_price",
        _ => true,
    }
}

fn item(desk: &Desk, role: &'static Role) -> Html {
    let source = desk.case().inputs.get(role.key);
    html! {
        <li
            key={role.key}
            class={source.is_some().then_some("given")}
            id={source.is_none().then(|| field_id(&format!("inputs.{}", role.key)))}
            tabindex="-1"
            data-input={role.key}
            data-testid={format!("need-{}", role.key)}
        >
            <div>
                <h3>{ role.label }</h3>
                if let Some(source) = source {
                    { hint(&format!("Given: {}", listed(source.files.iter().cloned(), 2))) }
                } else {
                    { where_to_get(desk.slot.kind(), role) }
                }
            </div>
            if source.is_none() {
                <div class="actions">
                    { add_file_button(desk, role) }
                    { paste_box(desk, Some(role), "or paste") }
                </div>
            }
        </li>
    }
}

fn list(desk: &Desk, is_listed: impl Fn(&Role) -> bool) -> Option<Html> {
    let roles = desk.slot.kind().roles().iter();
    let items: Vec<Html> = roles
        .filter(|role| applies(desk.slot, role) && is_listed(role))
        .map(|role| item(desk, role))
        .collect();
    (!items.is_empty()).then(|| html! { <ul class="checklist">{ for items }</ul> })
}

/// The main inputs, ticked as they come.
pub fn needs(desk: &Desk) -> Html {
    list(desk, |role| role.main).unwrap_or_default()
}

/// The inputs that have not come, apart from the main ones if those are listed already.
pub fn more_inputs(desk: &Desk, with_main: bool) -> Html {
    let is_absent = |role: &Role| !desk.case().inputs.contains_key(role.key);
    let Some(list) = list(desk, |role| is_absent(role) && (with_main || !role.main)) else {
        return Html::default();
    };
    let roles = desk.slot.kind().roles().iter();
    let wanted =
        roles.filter(|role| is_absent(role)).any(|role| desk.is_asked_for(role) && !role.main);
    html! { <Fold title="More inputs" {wanted}>{ list }</Fold> }
}
