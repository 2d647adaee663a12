//! Turns a case's text into the typed terms that the rules take.

use super::side::Area;
use crate::form::Form;
use crate::units::EurPerMwh;

/// The limits of 2016, in EUR/MWh.
pub const DEFAULT_LIMITS: [i64; 2] = [-500, 3000];

messages! {
    enum Fault {
        LimitsReversed => "The upper limit is not above the lower one.", "Correct either.";
    }
}

/// The lowest and the highest price of the market. Every order runs from one to the other.
#[derive(Debug, Clone, Copy)]
pub struct PriceLimits {
    pub low: EurPerMwh,
    pub high: EurPerMwh,
}

pub fn area(form: &mut Form<'_>) -> Option<Area> {
    form.require("area").chosen("area")
}

pub fn price_limits(form: &mut Form<'_>) -> Option<PriceLimits> {
    let [default_low, default_high] = DEFAULT_LIMITS;
    let low = price(form, "parameters.min_price", default_low);
    let high = price(form, "parameters.max_price", default_high);
    if high <= low {
        form.refuse("parameters.max_price", Fault::LimitsReversed);
        return None;
    }
    Some(PriceLimits { low, high })
}

fn price(form: &mut Form<'_>, key: &str, default: i64) -> EurPerMwh {
    EurPerMwh(form.number(key, -1_000_000..=1_000_000).unwrap_or(default.into()))
}
