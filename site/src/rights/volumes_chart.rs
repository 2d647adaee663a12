//! The chart of a border's rights under its capacity, and the layers that can be added to it.

use std::ops::RangeInclusive;

use tieline_core::Decimal;
use tieline_core::lttr::{Day, Product, Report};
use tieline_core::message::Choice;
use tieline_core::time::Month;
use tieline_core::units::Mw;

use super::parts::product_name;
use crate::chart::{Block, Chart, Layer, Shape};
use crate::view::View;

/// One or more delivery years of one border, shown over some of their months.
pub struct Excerpt<'a> {
    pub reports: &'a [Report],
    pub months: RangeInclusive<Month>,
}

impl<'a> Excerpt<'a> {
    /// All the months that one report has.
    pub fn of(report: &'a Report) -> Self {
        let month =
            |day: Option<&Day>| day.map_or(Month::literal(report.year, 1), |day| day.date.month());
        let months = month(report.days.first())..=month(report.days.last());
        Self { reports: std::slice::from_ref(report), months }
    }

    pub fn days(&self) -> impl Iterator<Item = &'a Day> {
        let all = self.reports.iter().flat_map(|report| &report.days);
        all.filter(|day| self.months.contains(&day.date.month()))
    }

    pub fn line(&self, name: String, class: &'static str, value: impl Fn(&Day) -> Mw) -> Layer {
        let blocks = self.days().map(|day| on(day, Mw::ZERO, value(day)));
        Layer { name, class, shape: Shape::Line, blocks: Block::joined(blocks) }
    }

    /// A block for each auction, on top of the earlier products.
    fn product(&self, view: &View, product: Product) -> Layer {
        let volumes = self.reports.iter().flat_map(|report| report.of(product));
        let blocks = volumes.map(|volume| Block {
            first: volume.first_month.first_day(),
            end: volume.last_month.end(),
            base: volume.earlier.iter().map(|mw| mw.0).sum(),
            value: volume.mw.0,
        });
        let (name, class) = (product_name(view, product), product.id());
        Layer { name, class, shape: Shape::Filled, blocks: blocks.collect() }
    }

    fn oversold(&self, view: &View) -> Layer {
        let excess = self.days().map(|day| on(day, ntc(day), sold(day) - ntc(day)));
        let blocks = Block::joined(excess.filter(|block| block.value > Decimal::ZERO));
        let name = view.texts.get("chart.oversold");
        Layer { name, class: "oversold", shape: Shape::Filled, blocks }
    }

    pub fn chart(&self, view: &View, id: &'static str, title: String) -> Chart {
        let mut layers: Vec<Layer> =
            Product::ALL.iter().map(|&own| self.product(view, own)).collect();
        layers.push(self.oversold(view));
        layers.push(self.line(view.texts.get("chart.capacity"), "line", ntc));
        layers.retain(|layer| !layer.blocks.is_empty());
        let (first, last) = self.months.clone().into_inner();
        Chart { id, title, unit: "MW", first, last, layers, bands: Vec::new() }
    }

    /// The part of the capacity that Q leaves for rights.
    pub fn share_line(&self, view: &View) -> Option<Layer> {
        let report = self.reports.first()?;
        let q = report.volumes.first()?.q.as_ref()?;
        let usable = |day: &Day| Mw(q.of(ntc(day), report.reading).0.normalize());
        Some(self.line(view.texts.get("chart.share"), "line share", usable))
    }
}

fn on(day: &Day, base: Mw, value: Mw) -> Block {
    Block { first: day.date, end: day.date.plus(1), base: base.0, value: value.0.normalize() }
}

pub fn ntc(day: &Day) -> Mw {
    day.ntc.unwrap_or_default()
}

pub fn sold(day: &Day) -> Mw {
    day.mw.into_iter().sum()
}
