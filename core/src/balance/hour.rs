//! One hour of the two-balance model: its direction, its prices and what the party pays.

use std::cmp::Ordering;

use serde::Serialize;

use crate::explain::Step;
use crate::message::Choice;
use crate::time::Instant;
use crate::units::{Eur, EurPerMwh, Mwh};

options! {
    /// The direction in which an hour was regulated.
    Regulation {
        Neither = "neither", "neither";
        Up = "up", "up";
        Down = "down", "down";
    }
}

impl Regulation {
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
pub struct SettledHour {
    pub start: Instant,
    pub direction: Regulation,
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

/// What the party pays for one hour: for its two imbalances, the three fees, and other energy.
struct HourAmounts {
    production: Eur,
    consumption: Eur,
    production_fee: Eur,
    consumption_fee: Eur,
    volume_fee: Eur,
    other: Eur,
}

impl SettledHour {
    /// Section 2.4: only an imbalance that adds to the system's gets the regulation price.
    pub fn production_price(&self) -> EurPerMwh {
        let is_deficit = self.volumes.production_imbalance() < Mwh::ZERO;
        let adds_to = if is_deficit { Regulation::Up } else { Regulation::Down };
        if self.direction == adds_to { self.imbalance_price } else { self.day_ahead_price }
    }

    /// What the party pays, in the order of [`super::Item`], without the weekly fee.
    pub fn amounts(&self) -> [Eur; 6] {
        let HourAmounts {
            production,
            consumption,
            production_fee,
            consumption_fee,
            volume_fee,
            other,
        } = self.to_pay();
        [production, consumption, production_fee, consumption_fee, volume_fee, other]
    }

    fn to_pay(&self) -> HourAmounts {
        let volumes = &self.volumes;
        let [production_level, consumption_level, volume_level] = self.fee_levels;
        HourAmounts {
            production: -volumes.production_imbalance() * self.production_price(), // 2.4
            consumption: -volumes.consumption_imbalance() * self.imbalance_price,  // 2.5.1
            production_fee: volumes.production * production_level,                 // 2.4.3
            consumption_fee: volumes.consumption * consumption_level,              // 2.5.2
            volume_fee: volumes.consumption_imbalance().abs() * volume_level,      // 2.5.3
            other: volumes.other_energy * self.other_price,                        // 2.3
        }
    }

    /// What both imbalances cost over trading the same energy at the day-ahead price.
    pub fn imbalance_cost(&self) -> Eur {
        self.volumes.production_imbalance() * (self.day_ahead_price - self.production_price())
            + self.volumes.consumption_imbalance() * (self.day_ahead_price - self.imbalance_price)
    }

    pub fn explain(&self) -> Vec<Step> {
        let mut steps = vec![
            self.direction_step(),
            self.production_step(),
            self.consumption_step(),
            self.fees_step(),
        ];
        if !self.volumes.other_energy.is_zero() {
            steps.push(self.other_energy_step());
        }
        steps
    }

    fn direction_step(&self) -> Step {
        let Self { imbalance_price, day_ahead_price, .. } = self;
        let direction = self.direction.label();
        Step::new(
            "Direction",
            "where more energy was regulated",
            format!("{direction}: {imbalance_price} EUR/MWh against {day_ahead_price} day-ahead"),
            "Appendix 2, 2.2",
        )
    }

    fn production_step(&self) -> Step {
        let Volumes { production, plan, production_adjustment, .. } = self.volumes;
        let imbalance = self.volumes.production_imbalance();
        let (price, amount) = (self.production_price(), self.to_pay().production);
        Step::new(
            "Production balance",
            "production − plan − adjustment; a deficit in an up hour or a surplus in a down hour \
             gets the regulation price",
            format!(
                "{production} − {plan} − {production_adjustment} = {imbalance} MWh at {price}: \
                 pays {amount} EUR"
            ),
            "Appendix 2, 2.4.1 and 2.4.2",
        )
    }

    fn consumption_step(&self) -> Step {
        let Volumes { plan, trades, consumption, consumption_adjustment, .. } = self.volumes;
        let imbalance = self.volumes.consumption_imbalance();
        let (price, amount) = (self.imbalance_price, self.to_pay().consumption);
        Step::new(
            "Consumption balance",
            "plan + trades − consumption − adjustment, at one price either way",
            format!(
                "{plan} + {trades} − {consumption} − {consumption_adjustment} = {imbalance} MWh at \
                 {price}: pays {amount} EUR"
            ),
            "Appendix 2, 2.5.1",
        )
    }

    fn fees_step(&self) -> Step {
        let Volumes { production, consumption, .. } = self.volumes;
        let imbalance = self.volumes.consumption_imbalance().abs();
        let [production_level, consumption_level, volume_level] = self.fee_levels;
        let paid = self.to_pay();
        let fees = paid.production_fee + paid.consumption_fee + paid.volume_fee;
        Step::new(
            "Fees",
            "production, consumption and |consumption imbalance|, each × its fee",
            format!(
                "{production} × {production_level} + {consumption} × {consumption_level} + \
                 {imbalance} × {volume_level} = {fees} EUR"
            ),
            "Appendix 2, 2.4.3, 2.5.2 and 2.5.3",
        )
    }

    fn other_energy_step(&self) -> Step {
        let (energy, amount) = (self.volumes.other_energy, self.to_pay().other);
        Step::new(
            "Other transactions",
            "energy × its own price",
            format!("{energy} × {} = {amount} EUR", self.other_price),
            "Appendix 2, 2.3",
        )
    }
}
