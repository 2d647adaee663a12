//! A small chart of an input, in which a gap or a slipped decimal point shows at a glance.

use tieline_core::Decimal;
use tieline_core::read::{Reading, Role};
use tieline_core::time::{DAY, HOUR, Instant, Zone};
use yew::prelude::*;

use crate::charts::{ChartAxis, Plot, PlotLayer};
use crate::desk::use_desk;

/// A longer series is shown by the lowest and highest value of each run of days.
const MOST_STEPS: i64 = 800;
const HEIGHT: f64 = 140.0;

fn plot(role: &Role, reading: &Reading) -> Option<Plot> {
    let (series, (start, end)) = (&reading.series, reading.series.span()?);
    let zone =
        reading.accounts.first().and_then(|own| own.zone).map_or(Zone::UTC, |(zone, _)| zone);
    let seconds = end.0 - start.0;
    let step =
        if seconds <= MOST_STEPS * HOUR { HOUR } else { (seconds / DAY / MOST_STEPS + 1) * DAY };
    let starts: Vec<Instant> = (start.0..end.0).step_by(step as usize).map(Instant).collect();
    let values = |from: &Instant| series.during(*from, from.plus(step)).iter().map(|own| own.value);
    let lowest: Vec<Option<Decimal>> = starts.iter().map(|from| values(from).min()).collect();
    let highest: Vec<Option<Decimal>> = starts.iter().map(|from| values(from).max()).collect();
    let layers = if lowest == highest {
        vec![PlotLayer::line(role.label, "line one", lowest)]
    } else {
        vec![
            PlotLayer::line("Highest", "line two", highest),
            PlotLayer::line("Lowest", "line one", lowest),
        ]
    };
    let name = |from: &Instant| (zone.label(*from), zone.date(*from).to_string());
    let axis = if step == HOUR {
        ChartAxis::Hours(start, zone)
    } else {
        ChartAxis::Named("From", starts.iter().map(name).collect())
    };
    let title = format!("As read, in {}", zone.name());
    Some(Plot { height: HEIGHT, ..Plot::new(&title, role.quantity.unit_name(), axis, layers) })
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub role: &'static Role,
}

#[component]
pub fn SeriesChart(props: &Props) -> Html {
    let (desk, role) = (use_desk(), props.role);
    let chart = use_memo((desk.read_inputs.clone(), role), |(read_inputs, role)| {
        Some(plot(role, read_inputs.get(role.key)?)?.view(None))
    });
    Option::clone(&chart).unwrap_or_default()
}
