//! The elements of a market document, gathered by series and period.

use std::collections::{BTreeMap, BTreeSet};

use super::super::failure::Failure;
use super::super::markup::{Node, attribute, walk};
use crate::message::quoted;
use crate::read::fault::Fault;

/// The statuses of a document that no longer holds.
const ENDED: [(&str, &str); 2] =
    [("A13", "status A13, withdrawn"), ("A09", "status A09, cancelled")];

#[derive(Default)]
pub struct MarketDocument {
    pub root: String,
    /// Such as `A44`.
    pub kind: String,
    pub series: Vec<MarketSeries>,
    pub periods: Vec<MarketPeriod>,
    /// The elements of points that hold no value.
    pub unused: BTreeSet<String>,
}

#[derive(Default)]
pub struct MarketSeries {
    known: BTreeMap<&'static str, String>,
    /// By the element's own name.
    pub others: BTreeMap<String, String>,
}

impl MarketSeries {
    pub fn get(&self, field: &str) -> Option<&str> {
        self.known.get(field).map(String::as_str)
    }
}

#[derive(Default)]
pub struct MarketPeriod {
    /// Its position in [`MarketDocument::series`].
    pub series: usize,
    pub start: String,
    pub end: String,
    pub resolution: String,
    pub line: u32,
    pub points: Vec<MarketPoint>,
}

#[derive(Default)]
pub struct MarketPoint {
    pub position: String,
    pub value: String,
    /// Tells an imbalance's two prices apart.
    pub category: String,
    pub line: u32,
}

/// The field that an element of a series gives, in either spelling.
fn field(element: &str) -> Option<&'static str> {
    Some(match element {
        "in_Domain.mRID" | "inBiddingZone_Domain.mRID" | "acquiring_Domain.mRID" | "InArea" => "to",
        "area_Domain.mRID" | "controlArea_Domain.mRID" | "Area" => "to",
        "out_Domain.mRID" | "outBiddingZone_Domain.mRID" | "connecting_Domain.mRID" => "from",
        "OutArea" => "from",
        "in_MarketParticipant.mRID" | "InParty" => "buyer",
        "out_MarketParticipant.mRID" | "OutParty" => "seller",
        "businessType" | "BusinessType" => "business",
        "contract_MarketAgreement.type" | "type_MarketAgreement.type" => "contract",
        "marketAgreement.type" | "CapacityContractType" | "ContractType" => "contract",
        "marketAgreement.mRID" | "CapacityAgreementIdentification" => "agreement",
        "classificationSequence_AttributeInstanceComponent.position" => "sequence",
        "flowDirection.direction" | "Direction" => "direction",
        "auction.type" | "auction.category" | "psrType" => "other",
        "currency_Unit.name" | "Currency" => "currency",
        "price_Measure_Unit.name" | "price_Measurement_Unit.name" | "MeasureUnitPrice" => "per",
        "quantity_Measure_Unit.name" | "quantity_Measurement_Unit.name" => "unit",
        "measurement_Unit.name" | "measure_Unit.name" => "unit",
        "MeasurementUnit" | "MeasureUnit" | "MeasureUnitQuantity" => "unit",
        "curveType" | "CurveType" => "curve",
        "mRID" | "SendersTimeSeriesIdentification" | "TimeSeriesIdentification" => "id",
        "ImposedTimeSeriesIdentification" => "id",
        "cancelledTS" => "cancelled",
        _ => return None,
    })
}

fn is_series(element: &str) -> bool {
    element.ends_with("TimeSeries") || element == "TimeSeriesConfirmation"
}

fn is_period(element: &str) -> bool {
    element == "Period" || element.ends_with("_Period")
}

#[derive(Default)]
struct Parser {
    document: MarketDocument,
    in_series: bool,
    in_status: bool,
    period: Option<MarketPeriod>,
    /// The open element's text, or its `v` attribute.
    content: String,
    reason: String,
}

pub fn parse(text: &str) -> Result<MarketDocument, Failure> {
    let mut parser = Parser::default();
    walk(text, false, &mut |node, line| {
        match node {
            Node::Open(name, element) => {
                parser.content = attribute(element, "v").unwrap_or_default();
                parser.open(name, line);
            }
            Node::Text(text) => parser.content.push_str(text),
            Node::Close(name) => parser.close(name)?,
        }
        Ok(())
    })?;
    if parser.document.root.starts_with("Acknowledgement") {
        return Err(Fault::Acknowledgement { reason: quoted(&parser.reason) }.into());
    }
    Ok(parser.document)
}

impl Parser {
    fn open(&mut self, name: &str, line: u32) {
        if self.document.root.is_empty() {
            name.clone_into(&mut self.document.root);
        } else if let Some(period) = &mut self.period {
            if name == "Point" || name == "Interval" {
                period.points.push(MarketPoint { line, ..MarketPoint::default() });
            }
        } else if is_series(name) {
            self.document.series.push(MarketSeries::default());
            self.in_series = true;
        } else if is_period(name) && self.in_series {
            let series = self.document.series.len() - 1;
            self.period = Some(MarketPeriod { series, line, ..MarketPeriod::default() });
        } else if name.eq_ignore_ascii_case("docStatus") || name == "DocumentStatus" {
            self.in_status = true;
        }
    }

    fn close(&mut self, name: &str) -> Result<(), Fault> {
        let value = std::mem::take(&mut self.content).trim().to_owned();
        if is_period(name) {
            self.document.periods.extend(self.period.take());
        } else if is_series(name) {
            self.in_series = false;
        } else if value.is_empty() {
            self.in_status = false;
        } else if std::mem::take(&mut self.in_status) {
            if let Some((_, text)) = ENDED.iter().find(|(code, _)| *code == value) {
                return Err(Fault::Withdrawn { text: (*text).to_owned() });
            }
        } else if self.period.is_some() {
            self.close_in_period(name, value);
        } else if let Some(series) = self.document.series.last_mut().filter(|_| self.in_series) {
            match field(name) {
                Some(field) => series.known.insert(field, value),
                None => series.others.insert(name.to_owned(), value),
            };
        } else if ["type", "DocumentType", "MessageType"].contains(&name) {
            self.document.kind = value;
        } else if ["text", "ReasonText"].contains(&name) {
            self.reason = value;
        }
        Ok(())
    }

    fn close_in_period(&mut self, name: &str, value: String) {
        let Some(period) = &mut self.period else { return };
        let series = &self.document.series[period.series];
        // A series that has both gives its quantities, unless only its prices have a unit.
        let wants_quantity = series.get("unit").is_some() && self.document.kind != "A44";
        let is_price = name.ends_with("rice.amount") || name == "Price";
        let is_quantity = name == "quantity" || name == "Qty";
        match (name, period.points.last_mut()) {
            ("start", _) => period.start = value,
            ("end", _) => period.end = value,
            ("TimeInterval", _) => {
                let (start, end) = value.split_once('/').unwrap_or((&value, ""));
                (period.start, period.end) = (start.to_owned(), end.to_owned());
            }
            ("resolution" | "Resolution", _) => period.resolution = value,
            ("position" | "Pos", Some(point)) => point.position = value,
            ("imbalance_Price.category", Some(point)) => point.category = value,
            (_, Some(point)) if is_price || is_quantity => {
                if !point.value.is_empty() {
                    let unused = if wants_quantity { "price" } else { "quantity" };
                    self.document.unused.insert(unused.to_owned());
                }
                if point.value.is_empty() || is_quantity == wants_quantity {
                    point.value = value;
                }
            }
            _ => drop(self.document.unused.insert(name.to_owned())),
        }
    }
}
