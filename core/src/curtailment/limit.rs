//! Clauses 2.4, 2.6 and 2.7 for one hour and one direction.

use serde::Serialize;

use super::flags;
use super::schedules::{Direction, Schedule};
use crate::explain::Step;
use crate::fee::Portfolio;
use crate::message::{Choice, Message};
use crate::share::cut_to_fit;
use crate::time::Instant;
use crate::units::Mwh;

options! {
    Limitation {
        Unplanned = "unplanned", "Unplanned: cuts schedules (2.7)";
        Planned = "planned", "Planned: cuts reservations (2.6)";
    }
}

/// What the customers hold in one direction, in MWh for an hour.
#[derive(Debug, Clone, Default)]
pub struct Rights {
    pub reservations: Vec<Reservation>,
    pub direct_capacity: Option<Mwh>,
    pub release_unused: bool,
}

#[derive(Debug, Clone)]
pub struct Reservation {
    pub customer: String,
    pub size: Mwh,
}

impl Rights {
    /// A capacity below this is a limitation.
    pub fn total(&self) -> Mwh {
        let reserved: Mwh = self.reservations.iter().map(|held| held.size).sum();
        reserved + self.direct_capacity.unwrap_or_default()
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Row {
    #[serde(flatten)]
    pub schedule: Schedule,
    /// After a planned limitation, if there is one.
    pub reservation: Option<Mwh>,
    pub allowed: Mwh,
    /// What goes into the customer's balance (clause 4.1), where that is known.
    pub recorded: Option<Mwh>,
}

impl Row {
    /// As recorded, or else as allowed.
    pub fn settled(&self) -> Mwh {
        self.recorded.unwrap_or(self.allowed)
    }
}

/// One hour in one direction. Directions are never netted.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Side {
    pub start: Instant,
    pub direction: Direction,
    pub limitation: Limitation,
    pub capacity: Mwh,
    /// What Direct Trade may use, where its capacity is known.
    pub direct_capacity: Option<Mwh>,
    /// The energy that was shared, if any.
    pub delivered: Option<Mwh>,
    pub rows: Vec<Row>,
    pub flags: Vec<Message>,
}

/// Bilateral Trade is cut pro rata first, and Direct Trade only once Bilateral is at zero.
pub fn curtail(capacity: Mwh, bilateral: &[Mwh], direct: &[Mwh]) -> [Vec<Mwh>; 2] {
    let left_for_bilateral = (capacity - direct.iter().copied().sum()).max(Mwh::ZERO);
    [cut_to_fit(left_for_bilateral, bilateral), cut_to_fit(capacity, direct)]
}

impl Side {
    pub fn new(
        start: Instant,
        direction: Direction,
        capacity: Mwh,
        schedules: Vec<Schedule>,
        rights: &Rights,
        limitation: Limitation,
    ) -> Self {
        let of =
            |trade: Portfolio| schedules.iter().filter(move |schedule| schedule.trade == trade);
        let [bilateral, direct] = [Portfolio::Bilateral, Portfolio::Direct]
            .map(|trade| of(trade).map(|schedule| schedule.scheduled).collect::<Vec<_>>());
        let (mut reserved, mut direct_capacity) = (
            rights.reservations.iter().map(|held| held.size).collect::<Vec<_>>(),
            rights.direct_capacity,
        );
        if limitation == Limitation::Planned {
            let [cut, direct_cut] = curtail(
                capacity,
                &reserved,
                &[direct_capacity.unwrap_or(direct.iter().copied().sum())],
            );
            (reserved, direct_capacity) = (cut, Some(direct_cut[0]));
        }
        let reservation = |schedule: &Schedule| {
            let held =
                rights.reservations.iter().position(|held| held.customer == schedule.customer);
            held.filter(|_| schedule.trade == Portfolio::Bilateral).map(|held| reserved[held])
        };
        let within: Vec<Mwh> = of(Portfolio::Bilateral)
            .map(|schedule| schedule.scheduled.min(reservation(schedule).unwrap_or_default()))
            .collect();
        if rights.release_unused {
            let unused = reserved.iter().copied().sum::<Mwh>() - within.iter().copied().sum();
            direct_capacity = direct_capacity.map(|own| own + unused);
        }
        let allowed = match limitation {
            Limitation::Unplanned => curtail(capacity, &bilateral, &direct),
            Limitation::Planned => {
                [within, cut_to_fit(direct_capacity.unwrap_or_default(), &direct)]
            }
        };
        let mut allowed = allowed.map(Vec::into_iter);
        let row = |schedule: &Schedule| Row {
            reservation: reservation(schedule),
            allowed: allowed[schedule.trade.index()].next().unwrap_or_default(),
            recorded: None,
            schedule: schedule.clone(),
        };
        let rows: Vec<Row> = schedules.iter().map(row).collect();
        Self {
            start,
            direction,
            limitation,
            capacity,
            direct_capacity,
            delivered: None,
            flags: rows
                .iter()
                .flat_map(|row| flags::of_schedule(&row.schedule, row.reservation))
                .collect(),
            rows,
        }
    }

    /// The scheduled and the allowed total of one kind of trade.
    pub fn totals(&self, trade: Portfolio) -> (Mwh, Mwh) {
        let rows = self.rows.iter().filter(|row| row.schedule.trade == trade);
        (rows.clone().map(|row| row.schedule.scheduled).sum(), rows.map(|row| row.allowed).sum())
    }

    pub fn cut(&self) -> Mwh {
        self.rows.iter().map(|row| row.schedule.scheduled - row.allowed).sum()
    }

    pub fn explain(&self, row: &Row) -> Vec<Step> {
        let (scheduled, allowed, capacity) = (row.schedule.scheduled, row.allowed, self.capacity);
        let ((bilateral, _), (direct, _), (asked, room)) = (
            self.totals(Portfolio::Bilateral),
            self.totals(Portfolio::Direct),
            self.totals(row.schedule.trade),
        );
        let clause =
            if self.limitation == Limitation::Planned { "Clause 2.6" } else { "Clause 2.7" };
        let working = format!(
            "{bilateral} bilateral + {direct} direct = {} MWh against {capacity} MW",
            bilateral + direct
        );
        let mut steps = vec![Step::new(
            "The hour",
            "schedules against capacity, with no netting",
            working,
            clause,
        )];
        steps.push(match row.reservation.filter(|_| self.limitation == Limitation::Planned) {
            Some(reservation) => Step::new(
                "Allowed",
                "min(schedule, reservation cut pro rata)",
                format!("min({scheduled}, {reservation}) = {allowed} MWh"),
                clause,
            ),
            None if asked == room => Step::new(
                "Allowed",
                "this kind of trade fits, so it is not cut",
                format!("{allowed} MWh"),
                clause,
            ),
            None => Step::new(
                "Allowed",
                "Bilateral Trade is cut first; a share of the room left, in steps of 0.1 by \
                 largest remainder",
                format!("{room} × {scheduled} ÷ {asked} → {allowed} MWh"),
                clause,
            ),
        });
        if let Some((delivered, recorded)) = self.delivered.zip(row.recorded) {
            steps.push(Step::new(
                "Recorded",
                "delivered energy, pro rata to the confirmed schedules",
                format!("{recorded} of {delivered} MWh"),
                "Clause 4.1",
            ));
        }
        steps
    }
}
