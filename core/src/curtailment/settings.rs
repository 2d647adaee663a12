//! Turns a case's text into the typed terms that the rules take.

use super::limit::{Limitation, Reservation, Rights};
use super::schedules::{ByDirection, TradeDirection};
use crate::fee::Agreement;
use crate::form::Form;
use crate::message::quoted;
use crate::time::{Date, Instant};
use crate::units::Mwh;

messages! {
    enum Fault {
        ReservedTwice { customer: String } =>
            "{customer} already has a reservation above.",
            "Keep one row for each customer.";
    }
}

pub struct BorderTerms {
    pub limitation: Limitation,
    pub rights: ByDirection<Rights>,
    pub no_frequency_control: Vec<Instant>,
    pub delivery_day: Option<Date>,
    pub agreement: Option<Agreement>,
}

pub fn terms(form: &mut Form<'_>) -> BorderTerms {
    BorderTerms {
        limitation: form.choice("limitation"),
        rights: ByDirection {
            import: rights(form, TradeDirection::Import),
            export: rights(form, TradeDirection::Export),
        },
        no_frequency_control: form.hours("no_frequency_control"),
        delivery_day: form.date("delivery_day"),
        agreement: form.chosen("agreement"),
    }
}

fn rights(form: &mut Form<'_>, direction: TradeDirection) -> Rights {
    Rights {
        release_unused: form.flag("release_unused"),
        reservations: reservations(form, direction),
        direct_capacity: size(form, &format!("parameters.direct_{direction}_mw")),
    }
}

fn reservations(form: &mut Form<'_>, direction: TradeDirection) -> Vec<Reservation> {
    let mut reservations: Vec<Reservation> = Vec::new();
    for row in form.rows("reservations") {
        let key = format!("{row}.customer");
        let Some(customer) = form.require(&key).text(&key) else { continue };
        if reservations.iter().any(|held| held.customer == customer) {
            form.refuse(&key, Fault::ReservedTwice { customer: quoted(customer) });
        }
        let size = size(form, &format!("{row}.{direction}_mw")).unwrap_or_default();
        reservations.push(Reservation { customer: customer.to_owned(), size });
    }
    reservations
}

/// A capacity in MW, as the MWh of an hour.
fn size(form: &mut Form<'_>, key: &str) -> Option<Mwh> {
    form.number(key, 0..=1_000_000).map(Mwh)
}
