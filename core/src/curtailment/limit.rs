//! Clauses 2.4, 2.6 and 2.7 for one hour and one direction.

use serde::Serialize;

use super::flags;
use super::schedules::{Schedule, TradeDirection};
use crate::explain::Step;
use crate::fee::Portfolio;
use crate::message::Message;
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
        self.reserved() + self.direct_capacity.unwrap_or_default()
    }

    fn reserved(&self) -> Mwh {
        self.reservations.iter().map(|held| held.size).sum()
    }

    /// Only Bilateral Trade has reservations.
    fn reservation_for(&self, schedule: &Schedule) -> Option<Mwh> {
        if schedule.trade != Portfolio::Bilateral {
            return None;
        }
        let held = self.reservations.iter().find(|held| held.customer == schedule.customer)?;
        Some(held.size)
    }

    /// Clause 2.6: a planned limitation cuts the reservations, and then Direct Trade's capacity.
    /// Where that capacity is not given, `direct_schedules` stand in for it.
    fn cut_to(&self, capacity: Mwh, direct_schedules: &[Mwh]) -> Self {
        let sizes: Vec<Mwh> = self.reservations.iter().map(|held| held.size).collect();
        let direct = self.direct_capacity.unwrap_or(direct_schedules.iter().copied().sum());
        let [cut_sizes, cut_direct] = curtail(capacity, &sizes, &[direct]);
        let mut rights = self.clone();
        for (held, size) in rights.reservations.iter_mut().zip(cut_sizes) {
            held.size = size;
        }
        rights.direct_capacity = cut_direct.first().copied();
        rights
    }

    /// Each bilateral schedule, as far as the customer's reservation covers it.
    fn within_reservations(&self, schedules: &[Schedule]) -> Vec<Mwh> {
        let mut sizes = Vec::new();
        for schedule in schedules {
            if schedule.trade == Portfolio::Bilateral {
                let reservation = self.reservation_for(schedule).unwrap_or_default();
                sizes.push(schedule.scheduled.min(reservation));
            }
        }
        sizes
    }

    /// Clause 2.4: Direct Trade's own capacity, and the unused reservations if they pass to it.
    fn room_for_direct(&self, reservations_used: &[Mwh]) -> Option<Mwh> {
        let own = self.direct_capacity?;
        let unused = self.reserved() - reservations_used.iter().copied().sum();
        Some(if self.release_unused { own + unused } else { own })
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
    pub direction: TradeDirection,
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

fn scheduled(schedules: &[Schedule], trade: Portfolio) -> Vec<Mwh> {
    let own = schedules.iter().filter(|schedule| schedule.trade == trade);
    own.map(|schedule| schedule.scheduled).collect()
}

/// `bilateral` and `direct` are what is allowed, each in the order of its schedules.
fn rows(
    schedules: Vec<Schedule>,
    rights: &Rights,
    bilateral: Vec<Mwh>,
    direct: Vec<Mwh>,
) -> Vec<Row> {
    let (mut bilateral, mut direct) = (bilateral.into_iter(), direct.into_iter());
    let mut rows = Vec::new();
    for schedule in schedules {
        let allowed = match schedule.trade {
            Portfolio::Bilateral => bilateral.next(),
            Portfolio::Direct => direct.next(),
        };
        rows.push(Row {
            reservation: rights.reservation_for(&schedule),
            allowed: allowed.unwrap_or_default(),
            recorded: None,
            schedule,
        });
    }
    rows
}

impl Side {
    pub fn new(
        start: Instant,
        direction: TradeDirection,
        capacity: Mwh,
        schedules: Vec<Schedule>,
        rights: &Rights,
        limitation: Limitation,
    ) -> Self {
        let bilateral = scheduled(&schedules, Portfolio::Bilateral);
        let direct = scheduled(&schedules, Portfolio::Direct);
        let rights = match limitation {
            Limitation::Planned => &rights.cut_to(capacity, &direct), // 2.6
            Limitation::Unplanned => rights,
        };
        let within = rights.within_reservations(&schedules);
        let direct_capacity = rights.room_for_direct(&within); // 2.4
        let [allowed_bilateral, allowed_direct] = match limitation {
            Limitation::Planned => {
                [within, cut_to_fit(direct_capacity.unwrap_or_default(), &direct)]
            }
            Limitation::Unplanned => curtail(capacity, &bilateral, &direct), // 2.7
        };
        let rows = rows(schedules, rights, allowed_bilateral, allowed_direct);
        let mut flags = Vec::new();
        for row in &rows {
            flags.extend(flags::of_schedule(&row.schedule, row.reservation)); // 3.1, 3.3
        }
        Self {
            start,
            direction,
            limitation,
            capacity,
            direct_capacity,
            delivered: None,
            rows,
            flags,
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
        let mut steps = vec![self.hour_step(), self.allowed_step(row)];
        if let (Some(delivered), Some(recorded)) = (self.delivered, row.recorded) {
            steps.push(Step::new(
                "Recorded",
                "delivered energy, pro rata to the confirmed schedules",
                format!("{recorded} of {delivered} MWh"),
                "Clause 4.1",
            ));
        }
        steps
    }

    fn clause(&self) -> &'static str {
        match self.limitation {
            Limitation::Planned => "Clause 2.6",
            Limitation::Unplanned => "Clause 2.7",
        }
    }

    fn hour_step(&self) -> Step {
        let (bilateral, _) = self.totals(Portfolio::Bilateral);
        let (direct, _) = self.totals(Portfolio::Direct);
        let (total, capacity) = (bilateral + direct, self.capacity);
        Step::new(
            "The hour",
            "schedules against capacity, with no netting",
            format!("{bilateral} bilateral + {direct} direct = {total} MWh against {capacity} MW"),
            self.clause(),
        )
    }

    fn allowed_step(&self, row: &Row) -> Step {
        let (scheduled, allowed) = (row.schedule.scheduled, row.allowed);
        let (asked, room) = self.totals(row.schedule.trade);
        let (rule, working) = match row.reservation {
            Some(reservation) if self.limitation == Limitation::Planned => (
                "min(schedule, reservation cut pro rata)",
                format!("min({scheduled}, {reservation}) = {allowed} MWh"),
            ),
            _ if asked == room => {
                ("this kind of trade fits, so it is not cut", format!("{allowed} MWh"))
            }
            _ => (
                "Bilateral Trade is cut first; a share of the room left, in steps of 0.1 by \
                 largest remainder",
                format!("{room} × {scheduled} ÷ {asked} → {allowed} MWh"),
            ),
        };
        Step::new("Allowed", rule, working, self.clause())
    }
}
