//! The inputs and keys of a fee case.

use crate::read::{Country, Quantity, Role, Signing, Subject, TradeRoute};
use crate::time::Zone;

const SCHEDULE: Subject = Subject {
    route: Some(TradeRoute::IMPORT),
    signing: Signing::Imports,
    unlike: "capacity production consumption regulation",
    ..Subject::ANY
};
const RUSSIAN: Subject = Subject { country: Some(Country::Russia), ..Subject::ANY };
const FEES: Subject = Subject { unlike: "price", ..Subject::ANY };

pub static ROLES: [Role; 9] = [
    Role::new("bilateral", "Bilateral Trade schedule", Quantity::Energy, Zone::Helsinki)
        .described(
            "Confirmed MWh for each hour. Imports to Finland are positive, exports negative.",
            &["bilateral"],
        )
        .about(SCHEDULE.usual()),
    Role::new("direct", "Direct Trade schedule", Quantity::Energy, Zone::Helsinki)
        .described("The same for Direct Trade. Leave it out if you had none.", &["direct"])
        .about(SCHEDULE),
    Role::new("fi_price", "Finnish day-ahead price", Quantity::EuroPrice, Zone::Cet)
        .described(
            "EUR/MWh, as downloaded from ENTSO-E, Nord Pool or Elering.",
            &["finland", "day ahead"],
        )
        .about(Subject::day_ahead(Country::Finland).usual()),
    Role::new("ru_price", "Russian day-ahead price", Quantity::RoublePrice, Zone::Moscow)
        .described(
            "RUB/MWh from ATS: node 403441 from 2019, zone 27’s buy price before.",
            &["403441", "27 purchase price", "northwest", "russia"],
        )
        .about(RUSSIAN.usual())
        .implying("403441"),
    Role::new("ru_fallback", "Fallback Russian price", Quantity::RoublePrice, Zone::Moscow)
        .described(
            "For the hours that the Russian price lacks: node 403905, or zone 27’s buy price.",
            &["403905", "fallback"],
        )
        .about(RUSSIAN)
        .secondary(),
    Role::new("rates", "Rouble rates", Quantity::Rate, Zone::Cet)
        .described(
            "Roubles per euro by day. The ECB’s are built in; a file replaces them.",
            &["rub", "rate"],
        )
        .implying("RUB")
        .secondary(),
    Role::new("invoice_lines", "Hourly invoice lines", Quantity::Money, Zone::Helsinki)
        .described("The invoiced fee of each hour in euros, both portfolios together.", &["fee"])
        .about(FEES)
        .secondary(),
    Role::new(
        "invoice_bilateral",
        "Hourly invoice lines, Bilateral Trade",
        Quantity::Money,
        Zone::Helsinki,
    )
    .described("The same, if the invoice has lines by portfolio.", &["bilateral fee"])
    .about(FEES)
    .secondary(),
    Role::new(
        "invoice_direct",
        "Hourly invoice lines, Direct Trade",
        Quantity::Money,
        Zone::Helsinki,
    )
    .described("The same for Direct Trade.", &["direct fee"])
    .about(FEES)
    .secondary(),
];

/// The parameters come on top of these: see [`super::Parameter::under`].
pub const KEYS: &[(&str, &str)] = &[
    ("month", "Month"),
    ("last_month", "Last month"),
    ("unlisted_hours_are_zero", "Schedule hours without a value are zero"),
    ("as_if", "Calculated as if"),
    ("infer", "Worked out from the invoice"),
    ("years.*.itc_inferred_from", "Month that the ITC fee was worked out from"),
    ("worth", "Include what each reading is worth"),
    ("hourly", "Include every hour"),
    ("peak.hours", "Peak hours"),
    ("peak.days", "Peak days"),
    ("months.*.peak_hours", "Peak hours"),
    ("months.*.peak_days", "Peak days"),
    ("months.*.invoiced", "Invoiced net, EUR"),
    ("readings.cap", "Hourly cap"),
    ("readings.exchange_rate", "Exchange rate"),
    ("readings.daily_peak", "Daily peak"),
    ("readings.peak_scope", "Whose peak"),
    ("readings.rounding", "Rounding"),
    ("charges.*.label", "Charge"),
    ("charges.*.amount", "Amount, EUR"),
    ("retrospective.itc", "Retrospective ITC fee, EUR/MWh"),
    ("retrospective.from", "First month it covers"),
    ("retrospective.to", "Last month it covers"),
    ("invoice.month", "Invoiced month"),
    ("invoice.net", "Invoiced net, EUR"),
    ("invoice.gross", "Invoiced gross, EUR"),
    ("invoice.bilateral", "Bilateral Trade, net"),
    ("invoice.direct", "Direct Trade, net"),
    ("invoice.bilateral_gross", "Bilateral Trade, gross"),
    ("invoice.direct_gross", "Direct Trade, gross"),
    ("invoice.rectifies", "What the rectified invoice had"),
    ("invoice.number", "Invoice number"),
    ("invoice.customer", "Your company"),
    ("invoice.date", "Invoice date"),
    ("invoice.paid", "Payment received on"),
    ("invoice.interest_percent", "Interest rate on the invoice, %"),
    ("invoice.day_count", "Days in a year"),
    ("invoice.essentially_erroneous", "The invoice is essentially erroneous"),
];

/// The label of a key that has no pattern in it.
pub(crate) fn label(key: &'static str) -> &'static str {
    KEYS.iter().find(|(known, _)| *known == key).map_or(key, |(_, label)| label)
}
