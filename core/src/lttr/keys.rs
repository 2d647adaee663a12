//! The inputs and keys of a transmission-rights case.

use crate::read::{Quantity, Role};
use crate::time::Zone;

/// The inputs that forecast NTC.
pub const FORECASTS: [&str; 3] = ["monthly_ntc", "quarterly_ntc", "daily_ntc"];

pub static ROLES: [Role; 8] = [
    Role::new("monthly_ntc", "Monthly NTC forecast", Quantity::Capacity, Zone::Cet).described(
        "MW for each month of the year. It sizes the yearly and quarterly products.",
        &["year ahead", "monthly"],
    ),
    Role::new("daily_ntc", "Daily NTC forecast", Quantity::Capacity, Zone::Cet).described(
        "MW for each day, or finer. It sizes the monthly products.",
        &["month ahead", "daily"],
    ),
    Role::new("quarterly_ntc", "Newer forecast for the quarters", Quantity::Capacity, Zone::Cet)
        .described(
            "Replaces the monthly forecast for the quarterly product, in the months it covers.",
            &["quarterly", "quarter"],
        )
        .secondary(),
    Role::new("reserved", "Reserved balancing capacity", Quantity::Capacity, Zone::Cet)
        .described(
            "MW from Estonia to Latvia for each market time unit, to measure Q.",
            &["reserved", "reservation"],
        )
        .secondary(),
    Role::new("day_ahead_ntc", "Day-ahead NTC", Quantity::Capacity, Zone::Cet)
        .described(
            "MW from Estonia to Latvia for the same units.",
            &["day ahead ntc", "ee lv ntc", "ntc"],
        )
        .secondary(),
    Role::new("fi_price", "Finnish day-ahead price", Quantity::EuroPrice, Zone::Cet)
        .described("EUR/MWh. Elering’s download has all three areas.", &["fi", "finland", "soome"])
        .secondary(),
    Role::new("ee_price", "Estonian day-ahead price", Quantity::EuroPrice, Zone::Cet)
        .described("EUR/MWh.", &["ee", "estonia", "eesti"])
        .secondary(),
    Role::new("lv_price", "Latvian day-ahead price", Quantity::EuroPrice, Zone::Cet)
        .described("EUR/MWh.", &["lv", "latvia", "läti"])
        .secondary(),
];

pub const KEYS: &[(&str, &str)] = &[
    ("border", "Border"),
    ("direction", "Direction"),
    ("year", "Delivery year"),
    ("months", "Months"),
    ("proposal", "Use the caps proposed in January 2026"),
    ("illustrative_reservations", "Measure Q from made-up reservations"),
    ("illustrative_prices", "Use made-up prices"),
    ("holidays", "Holidays"),
    ("parameters.q", "Q"),
    ("parameters.yearly_cap", "Yearly cap, MW"),
    ("parameters.quarterly_cap", "Quarterly cap, MW"),
    ("parameters.monthly_cap", "Monthly cap, MW"),
    ("parameters.ntc_change_percent", "Change in all forecasts, %"),
    ("readings.q", "Reading of Q"),
    ("auctions.*", "Auction date or month"),
    ("auction_q.*", "Q for one auction"),
    ("forecast.*.monthly_mw", "Monthly NTC, MW"),
    ("forecast.*.daily_mw", "Lowest daily NTC, MW"),
    ("reductions.*.from", "First day"),
    ("reductions.*.to", "Last day"),
    ("reductions.*.offered_mw", "Offered, MW"),
    ("outages.*.from", "First day"),
    ("outages.*.to", "Last day"),
    ("outages.*.lost_mw", "Lost, MW"),
    ("outages.*.known_early", "Known before the yearly auction"),
];
