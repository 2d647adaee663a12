//! A strip that shows which parts of the period an input covers.

use std::fmt::Write;

use tieline_core::read::{Period, Quantity, Reading, Role};
use tieline_core::time::Zone;
use yew::prelude::*;

const SLICES: i64 = 124;

pub fn strip(role: &Role, reading: &Reading, period: Option<Period>) -> Html {
    let series = &reading.series;
    // These inputs are not about the case's own period.
    let elsewhere =
        role.quantity == Quantity::Rate || ["reserved", "day_ahead_ntc"].contains(&role.key);
    let period = period.filter(|_| !elsewhere);
    let zone = period.map_or(Zone::Cet, |period| period.zone);
    let Some((start, end)) = period
        .map(|period| (zone.midnight(period.first), zone.midnight(period.end)))
        .or(series.span())
    else {
        return Html::default();
    };
    let (edge, mut gaps) =
        (|slice: i64| start.plus((end.0 - start.0) * slice / SLICES), String::new());
    for slice in 0..SLICES {
        let (from, to) = (edge(slice), edge(slice + 1));
        let covered = series.covered(from, to);
        // Rates have no weekends, so only a slice without any is a gap.
        if covered < to.0 - from.0
            && (role.quantity != Quantity::Rate
                || series.covered(from.plus(-4 * tieline_core::time::DAY), to) == 0)
        {
            let _ = write!(gaps, "M{slice} 0h1v4h-1z");
        }
    }
    let (first, last) = (zone.date(start), zone.date(end.plus(-1)));
    let days = if first == last {
        first.to_string()
    } else if first.day() == 1 && last.plus(1) == first.month().end() {
        first.month().name()
    } else {
        format!("{first} to {last}")
    };
    let share = series.covered(start, end) * 100 / (end.0 - start.0);
    let text = if gaps.is_empty() {
        format!("Covers all of {days}")
    } else {
        format!("Covers {share}% of {days}")
    };
    html! {
        <span class="coverage">
            <svg viewBox={format!("0 0 {SLICES} 4")} preserveAspectRatio="none" aria-hidden="true">
                <path d={gaps} />
            </svg>
            <span class="hint">{ text }</span>
        </span>
    }
}
