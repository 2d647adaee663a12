//! ENTSO-E and other CIM market documents: prices, capacities, schedules and flows.

use std::collections::BTreeMap;

use super::Failure;
use super::markup::{Node, walk};
use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::{Grid, MAX_ROWS, stamp};
use crate::time::{DAY, HOUR, Instant, Zone};

const AREAS: [(&str, &str); 8] = [
    ("10YFI-1--------U", "FI"),
    ("10Y1001A1001A39I", "EE"),
    ("10YLV-1001A00074", "LV"),
    ("10YLT-1001A0008Q", "LT"),
    ("10Y1001A1001A49F", "RU"),
    ("10Y1001A1001A82H", "DE-LU"),
    ("10YES-REE------0", "ES"),
    ("10YFR-RTE------C", "FR"),
];
const BUSINESS_TYPES: [(&str, &str); 4] =
    [("A62", "price"), ("A26", "ATC"), ("A27", "NTC"), ("A29", "already allocated")];

#[derive(Default)]
struct Period {
    /// The fields of the enclosing `TimeSeries` that tell one series from another.
    series: BTreeMap<&'static str, String>,
    start: String,
    end: String,
    resolution: String,
    line: u32,
    /// Position, value and line.
    points: Vec<(String, String, u32)>,
}

pub fn read(text: &str) -> Result<Grid, Failure> {
    let periods = periods(text)?;
    let bounds: Vec<Vec<Instant>> = all_bounds(&periods)?;
    let names: Vec<String> = periods.iter().map(|period| name(&period.series)).collect();
    let by_resolution = resolutions_overlap(&periods, &names, &bounds);
    let mut grid = Grid::derived("ENTSO-E XML");
    for ((period, bounds), name) in periods.iter().zip(&bounds).zip(&names) {
        let name =
            if by_resolution { format!("{name} · {}", period.resolution) } else { name.clone() };
        write_rows(&mut grid, period, bounds, &format!("{name}{}", unit(&period.series)))?;
    }
    if grid.len() > 1 {
        Ok(grid)
    } else {
        Err(Fault::NoSeries { format: "market document" }.into())
    }
}

/// The key under which an element of a `TimeSeries` is kept.
fn series_field(element: &str) -> Option<&'static str> {
    Some(match element {
        "in_Domain.mRID" | "inBiddingZone_Domain.mRID" | "acquiring_Domain.mRID" => "to",
        "out_Domain.mRID" | "outBiddingZone_Domain.mRID" | "connecting_Domain.mRID" => "from",
        "businessType" => "business",
        "contract_MarketAgreement.type" | "type_MarketAgreement.type" | "marketAgreement.type" => {
            "contract"
        }
        "classificationSequence_AttributeInstanceComponent.position" => "sequence",
        "flowDirection.direction" => "direction",
        "auction.type" | "auction.category" | "psrType" => "other",
        "currency_Unit.name" => "currency",
        "quantity_Measure_Unit.name"
        | "quantity_Measurement_Unit.name"
        | "measurement_Unit.name"
        | "measure_Unit.name" => "unit",
        "curveType" => "curve",
        _ => return None,
    })
}

fn periods(text: &str) -> Result<Vec<Period>, Failure> {
    let (mut periods, mut series, mut open) = (Vec::new(), BTreeMap::new(), None::<Period>);
    let (mut content, mut reason, mut acknowledgement) = (String::new(), String::new(), false);
    walk(text, false, &mut |node, line| {
        match node {
            Node::Open(name, _) => {
                content.clear();
                match (name, &mut open) {
                    ("Acknowledgement_MarketDocument", _) => acknowledgement = true,
                    ("TimeSeries", _) => series.clear(),
                    ("Period", _) => {
                        open = Some(Period { series: series.clone(), line, ..Period::default() })
                    }
                    ("Point", Some(period)) => {
                        period.points.push((String::new(), String::new(), line))
                    }
                    _ => {}
                }
            }
            Node::Text(text) => content.push_str(text),
            Node::Close("Period") => periods.extend(open.take()),
            Node::Close(name) => {
                let value = content.trim().to_owned();
                match (name, &mut open) {
                    ("text", _) => reason = value,
                    ("start", Some(period)) => period.start = value,
                    ("end", Some(period)) => period.end = value,
                    ("resolution", Some(period)) => period.resolution = value,
                    (_, Some(period)) => match (name, period.points.last_mut()) {
                        ("position", Some(point)) => point.0 = value,
                        ("price.amount", Some(point))
                            if period.series.contains_key("unit") && !point.1.is_empty() => {}
                        ("quantity" | "price.amount", Some(point)) => point.1 = value,
                        _ => {}
                    },
                    (_, None) => series.extend(series_field(name).map(|field| (field, value))),
                }
            }
        }
        Ok(())
    })?;
    if acknowledgement {
        Err(Fault::Acknowledgement { reason: quoted(&reason) }.into())
    } else {
        Ok(periods)
    }
}

fn name(series: &BTreeMap<&str, String>) -> String {
    let area = |field: &str| {
        series.get(field).map(|code| {
            AREAS.iter().find(|area| area.0 == code).map_or(code.as_str(), |area| area.1)
        })
    };
    let place = match (area("from"), area("to")) {
        (Some(from), Some(to)) if from != to => Some(format!("{from} > {to}")),
        (from, to) => from.or(to).map(str::to_owned),
    };
    let business = series.get("business").map(|code| {
        match BUSINESS_TYPES.iter().find(|entry| entry.0 == code) {
            Some((_, name)) => format!("{name} {code}"),
            None => code.clone(),
        }
    });
    let labelled = |field: &str| series.get(field).map(|value| format!("{field} {value}"));
    let other = series.get("other").filter(|&code| code != "A01").cloned();
    let parts =
        [place, business, labelled("contract"), labelled("sequence"), labelled("direction"), other];
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join(" · "))
        .filter(|name| !name.is_empty())
        .unwrap_or("Value".into())
}

fn unit(series: &BTreeMap<&str, String>) -> String {
    match (series.get("unit").map(String::as_str), series.get("currency")) {
        (Some("MAW"), _) => " [MW]".into(),
        (Some("MWH"), _) => " [MWh]".into(),
        (Some("KWT"), _) => " [kW]".into(),
        (Some("KWH"), _) => " [kWh]".into(),
        (_, Some(currency)) => format!(" [{currency}/MWh]"),
        _ => String::new(),
    }
}

/// For each period, the edges of its steps.
fn all_bounds(periods: &[Period]) -> Result<Vec<Vec<Instant>>, Failure> {
    let mut room = MAX_ROWS;
    let edges = |period: &Period| {
        let bad = |element: &'static str, text: &str| {
            Failure(Fault::BadElement { element, text: quoted(text) }, Some(period.line))
        };
        let start = stamp::utc(&period.start).ok_or_else(|| bad("start", &period.start))?;
        let end = stamp::utc(&period.end)
            .filter(|&end| end > start)
            .ok_or_else(|| bad("end", &period.end))?;
        let mut edges = vec![start];
        while let Some(&last) = edges.last().filter(|&&last| last < end) {
            edges.push(
                next_edge(last, &period.resolution)
                    .ok_or_else(|| bad("resolution", &period.resolution))?
                    .min(end),
            );
            room = room.checked_sub(1).ok_or(Fault::TooManyRows)?;
        }
        Ok(edges)
    };
    periods.iter().map(edges).collect()
}

/// One step on. Days and months are local: they follow the clock on which `at` is midnight.
fn next_edge(at: Instant, resolution: &str) -> Option<Instant> {
    let (count, unit) = resolution.split_at_checked(resolution.len().checked_sub(1)?)?;
    let number = |text: &str| text.parse::<u16>().ok().filter(|&count| count > 0).map(i32::from);
    if let Some(count) = count.strip_prefix("PT") {
        let seconds = [("M", 60), ("H", HOUR)].into_iter().find(|step| step.0 == unit)?.1;
        return Some(at.plus(i64::from(number(count)?) * seconds));
    }
    let count = number(count.strip_prefix('P')?).filter(|&count| count <= 366)?;
    // Central European winter and western European summer share a midnight; the first is the usual one here.
    let zones = [Zone::Cet, Zone::Helsinki, Zone::Moscow, Zone::UTC];
    let zone = zones.into_iter().find(|zone| zone.wall(at) % DAY == 0).unwrap_or(Zone::Cet);
    let day = zone.date(at);
    let next = match unit {
        "D" => day.plus(count),
        "W" => day.plus(7 * count),
        "M" => day.month().plus(count).first_day(),
        "Y" => day.month().plus(12 * count).first_day(),
        _ => return None,
    };
    Some(zone.at(next, zone.wall(at).rem_euclid(DAY)))
}

/// Whether one series gives the same time at two resolutions. If not, its resolutions follow each other.
fn resolutions_overlap(periods: &[Period], names: &[String], bounds: &[Vec<Instant>]) -> bool {
    let mut order: Vec<usize> = (0..periods.len()).collect();
    order.sort_unstable_by_key(|&index| (&names[index], bounds[index][0]));
    order.windows(2).any(|pair| {
        let (first, second) = (pair[0], pair[1]);
        names[first] == names[second]
            && bounds[first].last() > bounds[second].first()
            && bounds[first].len() + bounds[second].len() > 2
            && bounds[first][1].0 - bounds[first][0].0 != bounds[second][1].0 - bounds[second][0].0
            && periods[first].resolution != periods[second].resolution
    })
}

fn write_rows(
    grid: &mut Grid,
    period: &Period,
    bounds: &[Instant],
    name: &str,
) -> Result<(), Failure> {
    let mut points = Vec::new();
    for (position, value, line) in &period.points {
        let step =
            position.parse::<usize>().ok().filter(|position| (1..bounds.len()).contains(position));
        let step = step.ok_or_else(|| {
            Failure(Fault::BadElement { element: "position", text: quoted(position) }, Some(*line))
        })?;
        points.push((step - 1, value, *line));
    }
    points.sort_unstable();
    // Curve type A03 omits a point that repeats the one before it, up to the end of its own period.
    let repeats = period.series.get("curve").is_some_and(|curve| curve == "A03");
    for (index, &(first, value, line)) in points.iter().enumerate() {
        let next = points.get(index + 1).map_or(bounds.len() - 1, |next| next.0);
        for step in first..if repeats { next.max(first + 1) } else { first + 1 } {
            grid.push_row(
                line,
                &[&bounds[step].to_string(), &bounds[step + 1].to_string(), name, value],
            )?;
        }
    }
    Ok(())
}
