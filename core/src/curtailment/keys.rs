//! The inputs and keys of a curtailment case.

use crate::read::{Field, Quantity, Role, Signing, Subject, TradeRoute};
use crate::time::Zone;

const IMPORTS: Subject = Subject { route: Some(TradeRoute::IMPORT), ..Subject::ANY };
const EXPORTS: Subject = Subject { route: Some(TradeRoute::EXPORT), ..Subject::ANY };

pub const CUSTOMER: usize = 0;
pub const TRADE: usize = 1;
pub const MWH: usize = 2;
pub const BID: usize = 3;
pub const INTRADAY: usize = 4;
pub const EXCHANGE: usize = 5;

static FIELDS: [Field; 6] = [
    Field::label("Customer", &["customer", "trader", "party", "company"]),
    Field::label("Trade", &["trade", "portfolio", "type"]),
    Field::number("MWh", &["schedule", "mwh", "volume", "mw"]),
    Field::number("Bid", &["bid"]).optional(),
    Field::number("Intraday", &["intraday"]).optional(),
    Field::number("Exchange", &["exchange", "nemo"]).optional(),
];

pub static ROLES: [Role; 5] = [
    Role::new("schedules", "Confirmed schedules", Quantity::Records(&FIELDS), Zone::Cet)
        .described(
            "Columns Start, Customer, Trade (bilateral or direct) and MWh, imports positive. Bid, \
         Intraday and Exchange are optional.",
            &[],
        )
        .about(Subject { signing: Signing::Imports, ..IMPORTS }),
    Role::new("import_capacity", "Import capacity", Quantity::Capacity, Zone::Cet)
        .described(
            "MW from Russia to Finland for each hour.",
            &["import capacity", "capacity", "import"],
        )
        .about(IMPORTS),
    Role::new("export_capacity", "Export capacity", Quantity::Capacity, Zone::Cet)
        .described(
            "MW from Finland to Russia. Needed only for hours with exports.",
            &["export capacity", "capacity", "export"],
        )
        .about(EXPORTS),
    Role::new("delivered_import", "Delivered imports", Quantity::Energy, Zone::Cet)
        .described(
            "MWh actually delivered, to share under a limitation.",
            &["delivered import", "delivered"],
        )
        .about(IMPORTS)
        .secondary(),
    Role::new("delivered_export", "Delivered exports", Quantity::Energy, Zone::Cet)
        .described("The same towards Russia.", &["delivered export"])
        .about(EXPORTS)
        .secondary(),
];

pub const KEYS: &[(&str, &str)] = &[
    ("limitation", "Limitation"),
    ("release_unused", "Unused bilateral capacity passes to Direct Trade"),
    ("no_frequency_control", "Hours without frequency control"),
    ("delivery_day", "Delivery day"),
    ("agreement", "Agreement"),
    ("parameters.direct_import_mw", "Direct Trade’s import capacity, MW"),
    ("parameters.direct_export_mw", "Direct Trade’s export capacity, MW"),
    ("reservations.*.customer", "Customer"),
    ("reservations.*.import_mw", "Import, MW"),
    ("reservations.*.export_mw", "Export, MW"),
];
