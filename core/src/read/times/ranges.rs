//! Ranges whose ends are not simply clock times: `1-8, 9-20, 21-24` and `00:01-01:00`.

use super::slot::TimedCell;
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::pass::Pass;
use crate::time::HOUR;

const HOUR_SECONDS: i32 = HOUR as i32;

/// Makes each range run from its first moment to the first that is not in it. Says whether that is
/// settled.
pub fn widen(pass: &mut Pass<'_>, slots: &mut [TimedCell]) -> bool {
    slots.iter_mut().for_each(drop_first_minute);
    if !could_number_hours(slots) {
        return true;
    }
    match pass.request.options.hours_ending {
        Some(false) => {}
        Some(true) => {
            include_both_ends(slots);
            pass.findings.note("A range includes both of its numbered hours.");
        }
        None => {
            let row = slots[0].row as usize;
            let fault = Fault::WhichRanges { text: quoted(&pass.time_text(row)) };
            let answers = [("ending", "Numbered hours"), ("starting", "Clock times")];
            pass.findings.ask(fault, pass.time_place(row), "hours", &answers);
            return false;
        }
    }
    true
}

fn drop_first_minute(slot: &mut TimedCell) {
    if let (Some(start), Some(end)) = (&mut slot.when.time, slot.when.end_time)
        && start.seconds % 900 == 60
        && end.seconds % 900 == 0
    {
        start.seconds -= 60;
    }
}

/// Whether all ranges are bare numbers, and each that follows another on its day leaves an hour
/// out.
fn could_number_hours(slots: &[TimedCell]) -> bool {
    if !slots.iter().all(|slot| slot.when.end_time.is_some_and(|end| end.numbered)) {
        return false;
    }
    let neighbours = slots.windows(2).filter(|pair| pair[0].when.day == pair[1].when.day);
    let gaps = neighbours
        .filter_map(|pair| Some(pair[1].when.time?.seconds - pair[0].when.end_time?.seconds));
    let mut gaps = gaps.filter(|&gap| gap >= 0).peekable();
    gaps.peek().is_some() && gaps.all(|gap| gap == HOUR_SECONDS)
}

fn include_both_ends(slots: &mut [TimedCell]) {
    let counts_from_zero =
        slots.iter().any(|slot| slot.when.time.is_some_and(|time| time.seconds == 0));
    for slot in slots {
        let (Some(start), Some(end)) = (&mut slot.when.time, &mut slot.when.end_time) else {
            continue;
        };
        if counts_from_zero {
            end.seconds += HOUR_SECONDS;
        } else {
            start.seconds -= HOUR_SECONDS;
        }
    }
}
