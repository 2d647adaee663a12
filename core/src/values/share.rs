//! Pro rata shares in steps of 0.1 that add up exactly.

use rust_decimal::Decimal;

use crate::order::Ordered;
use crate::units::{Mwh, settled};

const STEP: Decimal = Decimal::from_parts(1, 0, 0, false, 1);

/// Rounded down to a step.
pub fn floor_to_step(volume: Mwh) -> Mwh {
    Mwh(settled(volume.0 / STEP).floor() * STEP)
}

/// Shares `total` pro rata to `weights`, by largest remainder, with ties to the earlier row.
pub fn pro_rata(total: Mwh, weights: &[Mwh]) -> Vec<Mwh> {
    apportion(total, weights, false)
}

/// What each may have of `room`: all that was asked when it fits, else a pro rata share, never more
/// than was asked.
pub fn cut_to_fit(room: Mwh, asked: &[Mwh]) -> Vec<Mwh> {
    if asked.iter().copied().sum::<Mwh>() <= room {
        asked.to_vec()
    } else {
        apportion(room, asked, true)
    }
}

fn apportion(total: Mwh, weights: &[Mwh], at_most_weight: bool) -> Vec<Mwh> {
    let whole: Mwh = weights.iter().copied().sum();
    if whole.is_zero() {
        return vec![Mwh::ZERO; weights.len()];
    }
    let total = floor_to_step(total.max(Mwh::ZERO));
    let exact: Vec<Mwh> =
        weights.iter().map(|weight| Mwh(settled(total.0 * weight.0 / whole.0))).collect();
    let mut shares: Vec<Mwh> = exact.iter().map(|&share| floor_to_step(share)).collect();
    let mut order: Vec<(Mwh, usize)> =
        (0..shares.len()).map(|row| (shares[row] - exact[row], row)).collect();
    order.order();
    let mut left = total - shares.iter().copied().sum();
    for (_, row) in order {
        let raised = shares[row] + Mwh(STEP);
        if left > Mwh::ZERO && !(at_most_weight && raised > weights[row]) {
            shares[row] = raised;
            left = left - Mwh(STEP);
        }
    }
    shares
}
