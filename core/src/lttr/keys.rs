//! The inputs and keys of a transmission-rights case.

use crate::read::{Country, Grain, Quantity, Role, Subject, TradeRoute};
use crate::time::Zone;

const fn forecast(grain: Grain) -> Subject {
    Subject { grain: Some(grain), unlike: "reserved schedule", ..Subject::ANY }
}

const TO_LATVIA: Subject = Subject {
    route: Some(TradeRoute { from: Country::Estonia, to: Country::Latvia }),
    ..Subject::ANY
};

/// The inputs that forecast NTC.
pub const FORECASTS: [&str; 3] = ["monthly_ntc", "quarterly_ntc", "daily_ntc"];

pub static ROLES: [Role; 8] = [
    Role::new("monthly_ntc", "Monthly NTC forecast", Quantity::Capacity, Zone::Cet)
        .described(
            "MW for each month of the year. It sizes the yearly and quarterly products.",
            &["monthly"],
        )
        .about(forecast(Grain::Monthly).usual()),
    Role::new("daily_ntc", "Daily NTC forecast", Quantity::Capacity, Zone::Cet)
        .described("MW for each day, or finer. It sizes the monthly products.", &["daily"])
        .about(forecast(Grain::Daily).usual()),
    Role::new("quarterly_ntc", "Newer forecast for the quarters", Quantity::Capacity, Zone::Cet)
        .described(
            "Replaces the monthly forecast for the quarterly product, in the months it covers.",
            &["quarterly", "quarter"],
        )
        .about(forecast(Grain::Monthly))
        .secondary(),
    Role::new("reserved", "Reserved balancing capacity", Quantity::Capacity, Zone::Cet)
        .described(
            "MW from Estonia to Latvia for each market time unit, to measure Q.",
            &["reserved"],
        )
        .about(TO_LATVIA)
        .secondary(),
    Role::new("day_ahead_ntc", "Day-ahead NTC", Quantity::Capacity, Zone::Cet)
        .described("MW from Estonia to Latvia for the same units.", &["day ahead"])
        .about(Subject { grain: Some(Grain::Hourly), unlike: "reserved", ..TO_LATVIA }.usual())
        .secondary(),
    Role::new("fi_price", "Finnish day-ahead price", Quantity::EuroPrice, Zone::Cet)
        .described("EUR/MWh. Elering’s download has all three areas.", &["finland"])
        .about(Subject::day_ahead(Country::Finland))
        .secondary(),
    Role::new("ee_price", "Estonian day-ahead price", Quantity::EuroPrice, Zone::Cet)
        .described("EUR/MWh.", &["estonia"])
        .about(Subject::day_ahead(Country::Estonia))
        .secondary(),
    Role::new("lv_price", "Latvian day-ahead price", Quantity::EuroPrice, Zone::Cet)
        .described("EUR/MWh.", &["latvia"])
        .about(Subject::day_ahead(Country::Latvia))
        .secondary(),
];

pub const KEYS: &[(&str, &str)] = &[
    ("border", "Border"),
    ("direction", "Direction"),
    ("year", "Delivery year"),
    ("months", "Months"),
    ("proposal", "Use the caps proposed in January 2026"),
    ("full_capacity", "Without a forecast, assume the border’s full capacity"),
    ("recorded_ntc", "Use the recorded daily NTC of 2025"),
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
    ("outages.*.known_from", "Known from"),
    ("outages.*.known_early", "Known before the yearly auction"),
];
