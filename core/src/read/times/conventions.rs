//! What holds for a whole column of times: the order of day and month, the end that a label marks,
//! and the zone.

use super::slot::TimedCell;
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::meaning::facts::{self, ZoneFact};
use crate::read::meaning::table::{HourFrom, Publisher};
use crate::read::pass::{Pass, ZoneBasis};
use crate::read::role::Quantity;
use crate::read::text::phrase::Phrase;
use crate::read::text::stamp::{DateOrder, Time, WrittenDay};
use crate::read::text::vocabulary::Term;
use crate::read::text::zone::names_only_standard_time;
use crate::time::{DAY, HOUR, Instant, Zone};

/// The start of 2019, when every zone is in its standard time.
const MIDWINTER: Instant = Instant(1_546_300_800);

const ZONES: [(&str, &str); 4] = [
    ("Europe/Helsinki", "Finnish time"),
    ("CET", "CET/CEST"),
    ("Europe/Moscow", "Moscow time"),
    ("UTC", "UTC"),
];
const FIXED_ZONES: [(&str, &str); 2] =
    [("UTC+01:00", "UTC+1 all year"), ("UTC+02:00", "UTC+2 all year")];

#[derive(Clone, Copy)]
pub struct Conventions {
    pub month_first: bool,
    /// Labels mark the end of their period.
    pub ending: bool,
    pub zone: Zone,
}

/// Asks all that is open at once.
pub fn decide(pass: &mut Pass<'_>, slots: &[TimedCell]) -> Option<Conventions> {
    if slots.is_empty() {
        return None;
    }
    let (month_first, ending, zone) =
        (month_first(pass, slots), labels_end(pass, slots), zone(pass, slots));
    Some(Conventions { month_first: month_first?, ending: ending?, zone: zone? })
}

/// The order of day and month, decided from the whole column.
fn month_first(pass: &mut Pass<'_>, slots: &[TimedCell]) -> Option<bool> {
    let open = slots.iter().filter_map(|slot| {
        let day =
            slot.when.day.filter(|day| matches!(day.order, DateOrder::Open | DateOrder::Dotted))?;
        Some((slot.row as usize, day))
    });
    let time_column = pass.table.axis.columns().first().copied();
    let year_moves_alone = |((_, a), (_, b)): &((usize, WrittenDay), (usize, WrittenDay))| {
        a.short_year && a.year != b.year && (a.first, a.second) == (b.first, b.second)
    };
    if let Some((_, (row, _))) = open.clone().zip(open.clone().skip(1)).find(year_moves_alone) {
        pass.refuse(row, time_column, Fault::ShortYear { text: quoted(&pass.time_text(row)) });
        return None;
    }
    let proving = |month_first: bool| {
        open.clone().filter(move |(_, day)| {
            (day.first > 12) != month_first && (day.second > 12) == month_first
        })
    };
    let (for_day, for_month) = (proving(false).count(), proving(true).count());
    if for_day + for_month > 0 {
        let month_first = for_month > for_day;
        if let Some((row, _)) = proving(!month_first).next() {
            pass.refuse(
                row,
                time_column,
                Fault::MixedDateOrder { text: quoted(&pass.time_text(row)) },
            );
            return None;
        }
        return Some(month_first);
    }
    let by_publisher =
        matches!(pass.table.publisher, Some(Publisher::Entsoe | Publisher::NordPool));
    if let Some(decided) = pass.request.options.month_first.or(by_publisher.then_some(false)) {
        return Some(decided);
    }
    let is_unclear = |day: &WrittenDay| {
        day.order == DateOrder::Open && day.first != day.second && day.first <= 12
    };
    let Some((row, day)) = open.clone().find(|(_, day)| is_unclear(day)) else {
        return Some(false);
    };
    let fault = Fault::WhichDateOrder {
        text: quoted(&format!("{}/{}/{}", day.first, day.second, day.year)),
    };
    let answers = [("day-first", "The day"), ("month-first", "The month")];
    pass.findings.ask(fault, pass.time_place(row), "date_order", &answers);
    None
}

/// Whether a slot is at 0:00 of a date whose other hours it follows in order, and so ends that
/// date.
pub fn wraps(slots: &[TimedCell], index: usize) -> bool {
    let slot = &slots[index];
    let is_midnight = slot.when.time.is_some_and(|time| time.seconds == 0 && time.zone.is_none());
    if !is_midnight || slot.when.end_time.is_some() {
        return false;
    }
    let same_day = slots[..index].iter().rev().take_while(|other| other.when.day == slot.when.day);
    let earlier: Vec<i64> =
        same_day.take(400).filter_map(|other| Some(other.when.time?.seconds.into())).collect();
    // The autumn's repeated hour steps back once.
    let steps_back = earlier.windows(2).filter(|pair| pair[0] < pair[1]).count();
    earlier.len() > 2
        && earlier[0] >= DAY - HOUR
        && !earlier.contains(&0)
        && steps_back * 20 < earlier.len()
}

/// Whether labels mark the end of their period, as hours 1 to 24 do.
fn labels_end(pass: &mut Pass<'_>, slots: &[TimedCell]) -> Option<bool> {
    let open =
        slots.iter().filter(|slot| slot.when.end_time.is_none() && slot.when.end_day.is_none());
    let times = open.filter_map(|slot| slot.when.time);
    let Some(first) = times.clone().next().filter(|_| pass.table.has_times()) else {
        return Some(false);
    };
    let wrapped = (0..slots.len()).find(|&index| wraps(slots, index));
    let has_zero = wrapped.is_none() && times.clone().any(|time| time.seconds == 0);
    let has_24 = times.clone().any(|time| i64::from(time.seconds) >= DAY);
    let headings = Phrase::of(&pass.table.time_headings());
    let by_labels = match (first.numbered, has_zero, has_24) {
        (true, true, _) => Some(false),
        (true, false, true) => Some(true),
        (true, false, false) if matches!(pass.table.axis.hour, HourFrom::Quarters(_)) => Some(true),
        _ => None,
    };
    let by_heading = said_by(&headings).or_else(|| said_by_captions(pass));
    let by_default = match (has_zero, has_24) {
        _ if wrapped.is_some() || first.numbered => None,
        (false, true) => (i64::from(first.seconds) < DAY).then_some(true),
        _ if could_be_ends(&headings, first, times) => None,
        _ => Some(false),
    };
    let ending = by_labels.or(pass.request.options.hours_ending).or(by_heading).or(by_default);
    match ending {
        Some(true) => pass.findings.note("Each label marks the end of its period."),
        Some(false) => {}
        None => {
            let row = slots[wrapped.unwrap_or(0)].row as usize;
            let fault = match wrapped {
                Some(_) => Fault::HoursWrap { text: quoted(&pass.time_text(row)) },
                None => Fault::WhichHours,
            };
            let answers = [("starting", "Its start"), ("ending", "Its end")];
            pass.findings.ask(fault, pass.time_place(row), "hours", &answers);
        }
    }
    ending
}

fn said_by(phrase: &Phrase) -> Option<bool> {
    if phrase.has(Term::Start) { Some(false) } else { phrase.has(Term::End).then_some(true) }
}

/// A note such as `Times are hour ending`.
fn said_by_captions(pass: &Pass<'_>) -> Option<bool> {
    pass.table.captions.iter().find_map(|caption| {
        let names_end = caption
            .phrase
            .words
            .iter()
            .any(|word| word.terms.has(Term::End) && word.text.chars().count() > 2);
        let is_about_hours =
            caption.phrase.has(Term::Hour) && !caption.text.contains(|c: char| c.is_ascii_digit());
        (names_end && is_about_hours && !caption.phrase.has(Term::Start)).then_some(true)
    })
}

/// Times that all stand at 59:59 could be ends, and so could those that start at 1:00 under an
/// unknown heading.
fn could_be_ends(headings: &Phrase, first: Time, mut times: impl Iterator<Item = Time>) -> bool {
    let is_strange = headings.words.iter().any(|word| word.is_unknown());
    let starts_one_step_in = [900, 3600].contains(&first.seconds) && first.zone.is_none();
    is_strange && starts_one_step_in || times.all(|time| time.seconds % 900 == 899)
}

fn zone(pass: &mut Pass<'_>, slots: &[TimedCell]) -> Option<Zone> {
    if !pass.table.has_times() {
        return pass.findings.file.zone.map(|(zone, _)| zone);
    }
    let own = |slot: &TimedCell| slot.when.time.and_then(|time| time.zone);
    if slots.iter().all(|slot| own(slot).is_some()) {
        let first = slots.first().and_then(own);
        let shared = first.filter(|_| slots.iter().all(|slot| own(slot) == first));
        let shown = shared.unwrap_or(Zone::UTC);
        pass.findings.file.zone = Some((shown, ZoneBasis::Stated));
        return Some(shown);
    }
    // Rates and capacity forecasts are by CET day, so their dates need no zone.
    let is_by_day = matches!(pass.request.role.quantity, Quantity::Rate | Quantity::Capacity)
        && slots.iter().all(|slot| slot.when.time.is_none_or(|time| time.seconds == 0));
    if is_by_day
        && pass.request.options.zone.is_none()
        && !matches!(facts::zone(pass.table), ZoneFact::Stated(_))
    {
        pass.findings.file.zone = Some((Zone::Cet, ZoneBasis::Implied));
        return Some(Zone::Cet);
    }
    table_zone(pass, None)
}

/// The zone of times that carry none. What the file states wins over `zone`, and only
/// `zone_override` over that.
/// `of_period` is the clock of the period that a table without times fills.
pub fn table_zone(pass: &mut Pass<'_>, of_period: Option<Zone>) -> Option<Zone> {
    let options = &pass.request.options;
    let has_summer_time = matches!(options.zone, Some(Zone::Helsinki | Zone::Cet));
    let stated = match facts::zone(pass.table) {
        _ if options.zone_override.is_some() => None,
        ZoneFact::Stated(zone) => Some(zone),
        ZoneFact::Unsaid => None,
        ZoneFact::Unclear(text) if has_summer_time && names_only_standard_time(text) => {
            options.zone.map(|zone| Zone::Fixed(zone.offset(MIDWINTER) as i32))
        }
        ZoneFact::Unclear(text) => {
            ask_zone(pass, Fault::UnclearZone { text: quoted(text) }, "zone_override");
            return None;
        }
        ZoneFact::Two(first, second) => {
            ask_zone(
                pass,
                Fault::TwoZones { first: quoted(first), second: quoted(second) },
                "zone_override",
            );
            return None;
        }
    };
    let implied = pass.grid.zone.or_else(|| pass.table.publisher?.zone());
    let candidates = [
        (options.zone_override, ZoneBasis::Chosen),
        (stated, ZoneBasis::Stated),
        (options.zone, ZoneBasis::Chosen),
        (implied.or(of_period), ZoneBasis::Implied),
        (options.assumed_zone, ZoneBasis::Assumed),
    ];
    let found = candidates.into_iter().find_map(|(zone, basis)| Some((zone?, basis)));
    if found.is_none() {
        ask_zone(pass, Fault::WhichZone, "zone");
    }
    // Of a file's several tables, the account shows the zone that is least certain.
    let is_known_assumed = matches!(pass.findings.file.zone, Some((_, ZoneBasis::Assumed)));
    if !is_known_assumed {
        pass.findings.file.zone = found;
    }
    found.map(|(zone, _)| zone)
}

pub fn ask_zone(pass: &mut Pass<'_>, fault: Fault, option: &str) {
    let fixed = if option == "zone" { &[][..] } else { &FIXED_ZONES };
    let place = crate::message::Place::file(pass.file);
    pass.findings.ask(fault, place, option, &[&ZONES, fixed].concat());
}
