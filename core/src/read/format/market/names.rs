//! Names each series in words, so that any two for the same hours can be told apart.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{MarketDocument, MarketSeries};
use crate::order::{Gather, Ordered};
use crate::time::Instant;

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

pub struct Name {
    words: String,
    unit: String,
}

impl Name {
    pub fn with_category(&self, category: &str) -> String {
        match category {
            "" => format!("{}{}", self.words, self.unit),
            _ => format!("{} · category {category}{}", self.words, self.unit),
        }
    }
}

/// What kind of document it is, in words that the vocabulary knows.
pub fn kind(document: &MarketDocument) -> &'static str {
    let horizon = document.series.first().and_then(|series| series.get("contract"));
    let is_capacity =
        document.root.starts_with("Capacity") || ["A61", "A31", "A26"].contains(&&*document.kind);
    match (document.kind.as_str(), horizon) {
        _ if document.root.starts_with("Balancing") => "Balancing document",
        (_, Some("A04")) if is_capacity => "Year-ahead capacity",
        (_, Some("A03")) if is_capacity => "Month-ahead capacity",
        _ if is_capacity => "Capacity document",
        _ if is_sent_by_trader(document) => "Schedule",
        ("A44", Some("A07")) => "Intraday prices",
        ("A44", _) => "Day-ahead prices",
        ("A09", _) => "Schedule",
        ("A11", _) => "Physical flow",
        ("A65", _) => "Consumption document",
        ("A71" | "A73" | "A75", _) => "Production document",
        _ => "",
    }
}

fn is_sent_by_trader(document: &MarketDocument) -> bool {
    document.root.starts_with("Schedule") || document.root.starts_with("Confirmation")
}

/// A name for each period, and the fields that went into none. `edges` are those of each period's
/// steps.
pub fn of(document: &MarketDocument, edges: &[Vec<Instant>]) -> (Vec<Name>, BTreeSet<String>) {
    let series = |period: usize| &document.series[document.periods[period].series];
    let mut names: Vec<String> = (0..edges.len()).map(|period| words(series(period))).collect();
    let mut unused = document.unused.clone();
    // Each further field joins the names only where it tells overlapping periods apart.
    let resolution = |period: usize| document.periods[period].resolution.replace("PT1H", "PT60M");
    distinguish(&mut names, edges, &resolution);
    let others: BTreeSet<&String> = document.series.iter().flat_map(|s| s.others.keys()).gather();
    for field in others.into_iter().take(50) {
        let value = |period: usize| match series(period).others.get(field) {
            Some(value) => format!("{field} {value}"),
            None => format!("no {field}"),
        };
        if !distinguish(&mut names, edges, &value) {
            unused.insert(field.clone());
        }
    }
    // A publisher only numbers its series, but a trader's identifier names a trade.
    if is_sent_by_trader(document) {
        let id = |period: usize| format!("series {}", series(period).get("id").unwrap_or_default());
        distinguish(&mut names, edges, &id);
    }
    let named = |(period, words): (usize, String)| Name { words, unit: unit(series(period)) };
    (names.into_iter().enumerate().map(named).collect(), unused)
}

/// Adds `detail` to each name under which two periods overlap and differ in it. Says whether there
/// was any.
fn distinguish(
    names: &mut [String],
    edges: &[Vec<Instant>],
    detail: &dyn Fn(usize) -> String,
) -> bool {
    let mut by_name: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (period, name) in names.iter().enumerate() {
        by_name.entry(name.clone()).or_default().push(period);
    }
    let mut is_used = false;
    for mut periods in by_name.into_values() {
        periods.order_by(|&period| edges[period][0]);
        let clashes = periods.windows(2).any(|pair| {
            edges[pair[0]].last() > edges[pair[1]].first() && detail(pair[0]) != detail(pair[1])
        });
        if clashes {
            is_used = true;
            for period in periods {
                names[period] = format!("{} · {}", names[period], detail(period));
            }
        }
    }
    is_used
}

fn area(code: &str) -> String {
    match AREAS.iter().find(|(known, _)| *known == code) {
        Some((_, name)) => (*name).to_owned(),
        None => code.to_owned(),
    }
}

fn words(series: &MarketSeries) -> String {
    let (from, to) = (series.get("from").map(area), series.get("to").map(area));
    let crosses_border = from.is_some() && to.is_some() && from != to;
    let place = match (from, to) {
        (Some(from), Some(to)) if crosses_border => Some(format!("{from} > {to}")),
        (from, to) => from.or(to),
    };
    let business = series.get("business").map(|code| {
        match BUSINESS_TYPES.iter().find(|(known, _)| *known == code) {
            Some((_, name)) => format!("{name} {code}"),
            None => code.to_owned(),
        }
    });
    let direction = series.get("direction").map(|code| match code {
        "A01" => "direction A01 up".to_owned(),
        "A02" => "direction A02 down".to_owned(),
        _ => format!("direction {code}"),
    });
    let labelled = |field: &str| series.get(field).map(|value| format!("{field} {value}"));
    let parts = [
        place,
        business,
        labelled("contract"),
        labelled("sequence"),
        direction,
        series.get("other").filter(|&code| code != "A01").map(str::to_owned),
        parties(series, crosses_border),
        labelled("agreement"),
        (series.get("cancelled") == Some("A01")).then(|| "cancelled".to_owned()),
    ];
    let name = parts.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    if name.is_empty() { "Value".into() } else { name }
}

/// Across a border the areas give the direction, so the same two parties have one name both ways.
fn parties(series: &MarketSeries, crosses_border: bool) -> Option<String> {
    match (series.get("seller"), series.get("buyer")) {
        (Some(seller), Some(buyer)) if seller == buyer => Some(seller.to_owned()),
        (Some(seller), Some(buyer)) if crosses_border => {
            Some(format!("{} and {}", seller.min(buyer), seller.max(buyer)))
        }
        (Some(seller), Some(buyer)) => Some(format!("{seller} → {buyer}")),
        (seller, buyer) => seller.or(buyer).map(str::to_owned),
    }
}

fn unit(series: &MarketSeries) -> String {
    let spelled = |code: &str| match code {
        "MAW" => "MW".to_owned(),
        "MWH" => "MWh".to_owned(),
        "KWT" => "kW".to_owned(),
        "KWH" => "kWh".to_owned(),
        other => other.to_owned(),
    };
    match (series.get("unit"), series.get("currency")) {
        (Some(unit), _) => format!(" [{}]", spelled(unit)),
        (None, Some(currency)) => {
            format!(" [{currency}/{}]", spelled(series.get("per").unwrap_or("MWH")))
        }
        (None, None) => String::new(),
    }
}
