//! The inputs and keys of an area case.

use crate::read::{Country, Field, Quantity, Role, Signing, Subject};
use crate::time::Zone;

pub const MEMBER: usize = 0;
pub const PRICE: usize = 1;
pub const VOLUME: usize = 2;
pub const TYPE: usize = 3;
pub const PORTFOLIO: usize = 4;

static FIELDS: [Field; 5] = [
    Field::label("Member", &["member", "participant", "portfolio", "trader"]),
    Field::number("Price", &["price", "eur"]).identifying(),
    Field::number("Volume", &["volume", "quantity", "mw", "mwh"]),
    Field::label("Type", &["type", "kind"]).optional(),
    Field::label("Portfolio", &["portfolio"]).optional(),
];

const ORDERS_HELP: &str = "Columns Start, Member, Price and Volume, one row for each point. \
    Purchases are positive, sales negative. Portfolio is optional.";

pub static ROLES: [Role; 3] = [
    Role::new("orders", "Orders", Quantity::Records(&FIELDS), Zone::Cet)
        .described(ORDERS_HELP, &[])
        .about(Subject { signing: Signing::Purchases, ..Subject::ANY }),
    Role::new("capacity", "Trading capacity", Quantity::Capacity, Zone::Cet)
        .described("MW for each hour.", &["capacity"])
        .about(Subject::ANY.usual()),
    Role::new("lv_price", "Latvian day-ahead price", Quantity::EuroPrice, Zone::Cet)
        .described("EUR/MWh. The orders are assumed not to move it.", &["latvia"])
        .about(Subject::day_ahead(Country::Latvia).usual()),
];

pub const KEYS: &[(&str, &str)] = &[
    ("area", "Area"),
    ("parameters.min_price", "Lower price limit, EUR/MWh"),
    ("parameters.max_price", "Upper price limit, EUR/MWh"),
];
