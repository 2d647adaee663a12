//! Clauses 3.1 and 3.3: the schedules and bids that break a limit.

use super::schedules::{Schedule, TradeDirection};
use crate::fee::Portfolio;
use crate::message::Message;
use crate::units::Mwh;

messages! {
    enum Flag {
        ScheduleAboveReservation { customer: String, volume: Mwh, reservation: Mwh } =>
            "{customer}’s schedule of {volume} MWh is above its reservation of {reservation} MW \
             (clause 3.1).",
            "";
        BidAboveReservation { customer: String, volume: Mwh, reservation: Mwh } =>
            "{customer}’s bid of {volume} MWh is above its reservation of {reservation} MW \
             (appendix 1.3).",
            "";
        BidShort { customer: String, volume: Mwh, scheduled: Mwh } =>
            "{customer}’s bid of {volume} MWh is short of its confirmed schedule of {scheduled} \
             MWh (clause 3.3).",
            "";
        BidAgainstSchedule { customer: String, volume: Mwh } =>
            "{customer}’s bid of {volume} MWh runs against the direction of its confirmed schedule \
             (clause 3.3).",
            "";
        DirectAboveCapacity { direction: TradeDirection, volume: Mwh, capacity: Mwh } =>
            "Day-ahead plus intraday Direct Trade of {volume} MWh is above its {direction} \
             capacity of {capacity} MW (clause 3.1).",
            "";
    }
}

/// What is wrong with one schedule and its bid.
pub fn of_schedule(schedule: &Schedule, reservation: Option<Mwh>) -> Vec<Message> {
    let (customer, scheduled) = (|| schedule.customer.clone(), schedule.scheduled);
    let mut flags = Vec::new();
    if let Some(reservation) = reservation {
        if scheduled > reservation {
            flags.push(Flag::ScheduleAboveReservation {
                customer: customer(),
                volume: scheduled,
                reservation,
            });
        }
        if let Some(volume) = schedule.bid.filter(|&bid| bid > reservation) {
            flags.push(Flag::BidAboveReservation { customer: customer(), volume, reservation });
        }
    }
    match schedule.bid {
        Some(bid) if bid < Mwh::ZERO => {
            flags.push(Flag::BidAgainstSchedule { customer: customer(), volume: -bid })
        }
        Some(volume) if volume < scheduled && schedule.trade == Portfolio::Bilateral => {
            flags.push(Flag::BidShort { customer: customer(), volume, scheduled });
        }
        _ => {}
    }
    flags.into_iter().map(Message::from).collect()
}

/// One hour's day-ahead plus intraday Direct Trade in one direction. Each schedule counts in the
/// direction of its sum.
pub fn direct_volume<'a>(
    schedules: impl Iterator<Item = (TradeDirection, &'a Schedule)>,
    direction: TradeDirection,
) -> Mwh {
    let direct = schedules.filter(|(_, schedule)| schedule.trade == Portfolio::Direct);
    let flows = direct.map(|(own, schedule)| {
        own.signed(schedule.scheduled + schedule.intraday.unwrap_or_default())
    });
    flows.map(|flow| direction.signed(flow).max(Mwh::ZERO)).sum()
}

pub fn of_direct_trade(direction: TradeDirection, volume: Mwh, capacity: Mwh) -> Option<Message> {
    (volume > capacity).then(|| Flag::DirectAboveCapacity { direction, volume, capacity }.into())
}
