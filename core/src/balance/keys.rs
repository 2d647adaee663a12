//! The inputs and keys of a balance case.

use crate::read::{Country, Quantity, Role, Signing, Subject};
use crate::time::Zone;

const PURCHASES: Subject = Subject { signing: Signing::Purchases, ..Subject::ANY };

const fn finnish(unlike: &'static str) -> Subject {
    Subject { country: Some(Country::Finland), unlike, ..Subject::ANY }
}

const fn volume(
    key: &'static str,
    label: &'static str,
    help: &'static str,
    phrases: &'static [&'static str],
) -> Role {
    Role::new(key, label, Quantity::Energy, Zone::Cet).described(help, phrases)
}

const fn price(key: &'static str, label: &'static str, phrases: &'static [&'static str]) -> Role {
    Role::new(key, label, Quantity::EuroPrice, Zone::Cet).described("EUR/MWh.", phrases)
}

pub static ROLES: [Role; 13] = [
    volume("plan", "Production plan", "MWh planned for each hour.", &["production plan", "plan"]),
    volume("production", "Realised production", "MWh, positive.", &["production"]),
    volume("consumption", "Realised consumption", "MWh, positive.", &["consumption"]),
    volume(
        "trades",
        "Trades",
        "MWh: purchases positive, sales negative.",
        &["trades", "purchases", "sales"],
    )
    .about(PURCHASES),
    price("fi_price", "Finnish day-ahead price", &["day ahead", "finland"])
        .about(Subject::day_ahead(Country::Finland).usual()),
    price("up_price", "Up-regulation price", &["up price", "finland up price"])
        .about(finnish("down")),
    price("down_price", "Down-regulation price", &["down price", "finland down price"])
        .about(finnish("up")),
    volume(
        "production_adjustment",
        "Production adjustment",
        "MWh: up-regulation positive.",
        &["production adjustment"],
    )
    .secondary(),
    volume(
        "consumption_adjustment",
        "Consumption adjustment",
        "MWh: up-regulation positive.",
        &["consumption adjustment"],
    )
    .secondary(),
    volume(
        "up_volume",
        "Up-regulated volume",
        "MWh in the whole system. The larger volume decides the hour’s direction.",
        &["up volume"],
    )
    .secondary(),
    volume(
        "down_volume",
        "Down-regulated volume",
        "MWh in the whole system, with either sign.",
        &["down volume"],
    )
    .secondary(),
    volume(
        "other_energy",
        "Other energy transactions",
        "MWh agreed with Fingrid: purchases positive.",
        &["other energy"],
    )
    .about(PURCHASES)
    .secondary(),
    price("other_price", "Price of other energy transactions", &["other price"]).secondary(),
];

pub const KEYS: &[(&str, &str)] = &[
    ("week", "Week"),
    ("last_week", "Last week"),
    ("directions.*", "Direction of the hour"),
    ("parameters.production_fee", "Production fee, EUR/MWh"),
    ("parameters.consumption_fee", "Consumption fee, EUR/MWh"),
    ("parameters.volume_fee", "Imbalance volume fee, EUR/MWh"),
    ("parameters.weekly_fee", "Weekly fee, EUR"),
    ("parameters.vat_percent", "VAT, %"),
    ("invoice.net", "Invoiced net, EUR"),
    ("invoice.gross", "Invoiced gross, EUR"),
];
