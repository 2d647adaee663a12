//! Long-term transmission rights on FI-EE and EE-LV: Articles 3, 4 and 8 of the Baltic splitting
//! methodology.
//!
//! `settings` reads a case's text, `forecast` and `shares` find the NTC and Q, `auctions` gives
//! each product its volume, and `delivery` applies the reduction periods. `calculate` takes these
//! steps in order.

mod auctions;
mod border;
mod calculate;
mod delivery;
mod forecast;
pub mod history;
mod illustrative;
mod json;
mod keys;
mod lot;
mod payout;
mod q;
mod report;
mod settings;
mod shares;
mod stand_ins;
mod stories;
mod tables;
mod volume;
mod what_ifs;

pub use border::{Border, Direction};
pub use calculate::FIRST_DELIVERY_YEAR;
pub use delivery::Day;
pub use keys::{FORECASTS, KEYS, ROLES};
pub use lot::{Lot, published_cap};
pub use payout::Payout;
pub use q::{Measurement, Q, QReading};
pub use report::Report;
pub use stories::{Story, at_full_capacity};
pub use volume::{Limit, Product, Volume};

pub(crate) use calculate::calculate;
pub(crate) use settings::period;
