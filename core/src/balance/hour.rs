//! One hour of the two-balance model: its direction, its prices and what the party pays.

use std::cmp::Ordering;

use serde::Serialize;

use crate::explain::Step;
use crate::message::Choice;
use crate::time::Instant;
use crate::units::{Eur, EurPerMwh, Mwh};

options! {
    /// The direction in which an hour was regulated.
    Direction {
        Neither = "neither", "neither";
        Up = "up", "up";
        Down = "down", "down";
    }
}

impl Direction {
    /// Section 2.2: the direction in which more energy was regulated.
    pub fn by_volumes(up: Mwh, down: Mwh) -> Self {
        match up.abs().cmp(&down.abs()) {
            Ordering::Greater => Self::Up,
            Ordering::Less => Self::Down,
            Ordering::Equal => Self::Neither,
        }
    }

    /// By which regulation price left the day-ahead price. If both did, the prices cannot tell.
    pub fn by_prices(day_ahead: EurPerMwh, up: EurPerMwh, down: EurPerMwh) -> Option<Self> {
        match (up != day_ahead, down != day_ahead) {
            (true, true) => None,
            (true, false) => Some(Self::Up),
            (false, true) => Some(Self::Down),
            (false, false) => Some(Self::Neither),
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct Volumes {
    pub plan: Mwh,
    pub production: Mwh,
    pub production_adjustment: Mwh,
    pub consumption: Mwh,
    pub trades: Mwh,
    pub consumption_adjustment: Mwh,
    pub other_energy: Mwh,
}

impl Volumes {
    pub fn production_imbalance(&self) -> Mwh {
        self.production - self.plan - self.production_adjustment
    }

    /// Negative when the party buys.
    pub fn consumption_imbalance(&self) -> Mwh {
        self.plan + self.trades - self.consumption - self.consumption_adjustment
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Hour {
    pub start: Instant,
    pub direction: Direction,
    #[serde(flatten)]
    pub volumes: Volumes,
    pub day_ahead_price: EurPerMwh,
    /// The price of the hour's direction. The consumption balance pays it either way (section
    /// 2.5.1).
    pub imbalance_price: EurPerMwh,
    pub other_price: EurPerMwh,
    /// The levels of the production, consumption and volume fee.
    pub fee_levels: [EurPerMwh; 3],
}

impl Hour {
    /// Section 2.4: only an imbalance that adds to the system's gets the regulation price.
    pub fn production_price(&self) -> EurPerMwh {
        let deficit = self.volumes.production_imbalance() < Mwh::ZERO;
        if self.direction == if deficit { Direction::Up } else { Direction::Down } {
            self.imbalance_price
        } else {
            self.day_ahead_price
        }
    }

    /// What the party pays, in the order of [`super::Item`], without the weekly fee.
    pub fn amounts(&self) -> [Eur; 6] {
        let (volumes, [production_fee, consumption_fee, volume_fee]) =
            (&self.volumes, self.fee_levels);
        [
            -volumes.production_imbalance() * self.production_price(),
            -volumes.consumption_imbalance() * self.imbalance_price,
            volumes.production * production_fee,
            volumes.consumption * consumption_fee,
            volumes.consumption_imbalance().abs() * volume_fee,
            volumes.other_energy * self.other_price,
        ]
    }

    /// What both imbalances cost over trading the same energy at the day-ahead price.
    pub fn imbalance_cost(&self) -> Eur {
        self.volumes.production_imbalance() * (self.day_ahead_price - self.production_price())
            + self.volumes.consumption_imbalance() * (self.day_ahead_price - self.imbalance_price)
    }

    pub fn explain(&self) -> Vec<Step> {
        let Volumes {
            plan,
            production,
            production_adjustment,
            consumption,
            trades,
            consumption_adjustment,
            other_energy,
        } = self.volumes;
        let (produced, consumed) =
            (self.volumes.production_imbalance(), self.volumes.consumption_imbalance());
        let ([production_amount, consumption_amount, a, b, c, other], [level_a, level_b, level_c]) =
            (self.amounts(), self.fee_levels);
        let mut steps = vec![
            Step::new(
                "Direction",
                "where more energy was regulated",
                format!(
                    "{}: {} EUR/MWh against {} day-ahead",
                    self.direction.label(),
                    self.imbalance_price,
                    self.day_ahead_price
                ),
                "Appendix 2, 2.2",
            ),
            Step::new(
                "Production balance",
                "production − plan − adjustment; a deficit in an up hour or a surplus in a down \
                 hour gets the regulation price",
                format!(
                    "{production} − {plan} − {production_adjustment} = {produced} MWh at {}: pays \
                     {production_amount} EUR",
                    self.production_price()
                ),
                "Appendix 2, 2.4.1 and 2.4.2",
            ),
            Step::new(
                "Consumption balance",
                "plan + trades − consumption − adjustment, at one price either way",
                format!(
                    "{plan} + {trades} − {consumption} − {consumption_adjustment} = {consumed} MWh \
                     at {}: pays {consumption_amount} EUR",
                    self.imbalance_price
                ),
                "Appendix 2, 2.5.1",
            ),
            Step::new(
                "Fees",
                "production, consumption and |consumption imbalance|, each × its fee",
                format!(
                    "{production} × {level_a} + {consumption} × {level_b} + {} × {level_c} = {} \
                     EUR",
                    consumed.abs(),
                    a + b + c
                ),
                "Appendix 2, 2.4.3, 2.5.2 and 2.5.3",
            ),
        ];
        if !other_energy.is_zero() {
            steps.push(Step::new(
                "Other transactions",
                "energy × its own price",
                format!("{other_energy} × {} = {other} EUR", self.other_price),
                "Appendix 2, 2.3",
            ));
        }
        steps
    }
}
