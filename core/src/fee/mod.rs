//! The monthly service fee of the Russia-Finland border: clause 5 of the 2015 and 2019 transmission
//! agreements.
//!
//! `settings` turns a case's text into a [`Job`], `traded` looks its hours up, `formula` charges
//! each of them, and `statement` adds them up.

mod built_in;
mod explain;
mod formula;
mod hours;
mod job;
mod keys;
mod market;
mod notices;
mod readings;
pub(crate) mod retrospective;
pub(crate) mod settings;
mod statement;
pub mod tables;
mod terms;
mod traded;
pub(crate) mod unused;
mod worth;

pub use built_in::BuiltIn;
pub use formula::{Charge, Prices};
pub use hours::{ChargedHour, needs};
pub use job::{Inputs, Job, Portfolio};
pub use keys::{KEYS, ROLES};
pub use market::{Market, PriceOrigin};
pub use readings::{CapReading, Cause, Readings, RoundingReading};
pub use retrospective::Retrospective;
pub use settings::FIRST_MONTH;
pub use statement::{Line, OtherCharge, Statement};
pub use terms::{Agreement, Parameter, Peak, Terms};
pub use worth::Worth;

pub(crate) use formula::{Trade, price_difference};
pub(crate) use notices::with_stakes;
pub(crate) use terms::previous_change;
pub(crate) use traded::{Traded, TradedHour};

/// The released path of [`crate::invoice::Report`].
#[doc(hidden)]
pub use crate::invoice::Report;

// The released names of these types.
#[doc(hidden)]
pub use ChargedHour as Hour;
#[doc(hidden)]
pub use Retrospective as Settlement;
