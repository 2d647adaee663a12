//! Draws a plot's parts: its grid, bars, lines and labels.

use std::fmt::Write;

use yew::Html;

use super::frame::{path, text};
use super::geometry::{Pixel, Rectangle};
use super::scale::{Px, Tick, ticks};

const LEFT_MARGIN: f64 = 46.0;
const TOP_MARGIN: f64 = 24.0;
const RIGHT_MARGIN: f64 = 6.0;
const BOTTOM_MARGIN: f64 = 24.0;

/// The values at a bar's two ends. A line has the same at both.
#[derive(Clone, Copy, PartialEq)]
pub struct Extent {
    pub from: f64,
    pub to: f64,
}

/// A label along the bottom.
pub struct AxisLabel {
    /// In bars from the left.
    pub position: f64,
    pub text: String,
}

/// A drawing's size, and the number of bars that share its width.
#[derive(Clone, Copy)]
pub struct Columns {
    pub width: f64,
    pub height: f64,
    pub count: usize,
}

impl Columns {
    fn right(self) -> f64 {
        self.width - RIGHT_MARGIN
    }

    fn inner_width(self) -> f64 {
        self.right() - LEFT_MARGIN
    }

    fn inner_height(self) -> f64 {
        self.height - TOP_MARGIN - BOTTOM_MARGIN
    }

    /// The width of one.
    pub fn step(self) -> f64 {
        self.inner_width() / self.count as f64
    }

    fn x(self, position: f64) -> f64 {
        LEFT_MARGIN + self.step() * position
    }

    pub fn under(self, pixel: Pixel) -> Option<usize> {
        let index = ((pixel.x - LEFT_MARGIN) / self.step()) as usize;
        (pixel.x >= LEFT_MARGIN && index < self.count).then_some(index)
    }

    pub fn outline(self, index: usize) -> Rectangle {
        let (width, height) = (self.step(), self.inner_height());
        Rectangle { x: self.x(index as f64), y: TOP_MARGIN, width, height }
    }
}

/// Columns with a vertical scale.
pub struct Canvas {
    columns: Columns,
    ticks: Vec<Tick>,
}

impl Canvas {
    /// With room for zero and for all of `extents`.
    pub fn new<'a>(columns: Columns, extents: impl Iterator<Item = &'a Extent>) -> Self {
        let (mut low, mut high) = (0.0_f64, 0.0_f64);
        for &Extent { from, to } in extents {
            low = low.min(from).min(to);
            high = high.max(from).max(to);
        }
        Self { columns, ticks: ticks(low, high) }
    }

    fn y(&self, value: f64) -> f64 {
        let (low, high) = (self.ticks[0].value, self.ticks[self.ticks.len() - 1].value);
        TOP_MARGIN + self.columns.inner_height() * (high - value) / (high - low)
    }

    pub fn grid(&self) -> Vec<Html> {
        let (left, right) = (Px(LEFT_MARGIN), Px(self.columns.right()));
        let mut parts = Vec::new();
        for tick in &self.ticks {
            let class = if tick.value == 0.0 { "zero" } else { "grid" };
            let y = self.y(tick.value);
            parts.push(path(class, format!("M{left} {}H{right}", Px(y))));
            parts.push(text("end", LEFT_MARGIN - 6.0, y + 4.0, &tick.label));
        }
        parts
    }

    /// A stepped line as a path, broken where a value is missing.
    pub fn line(&self, extents: &[Option<Extent>]) -> String {
        let (mut d, mut index, mut is_joined) = (String::new(), 0, false);
        for run in extents.chunk_by(|a, b| a == b) {
            let left = Px(self.columns.x(index as f64));
            index += run.len();
            let right = Px(self.columns.x(index as f64));
            if let Some(extent) = run[0] {
                let command = if is_joined { 'L' } else { 'M' };
                _ = write!(d, "{command}{left} {}H{right}", Px(self.y(extent.to)));
            }
            is_joined = run[0].is_some();
        }
        d
    }

    /// Bars as a path. Equal neighbours with no gap are drawn as one, which leaves no seams between
    /// days.
    pub fn bars(&self, extents: &[Option<Extent>]) -> String {
        let step = self.columns.step();
        let gap = if step > 10.0 { step * 0.14 } else { 0.0 };
        let (mut d, mut index) = (String::new(), 0);
        for run in extents.chunk_by(|a, b| a == b && gap == 0.0) {
            let left = Px(self.columns.x(index as f64) + gap);
            index += run.len();
            let right = Px(self.columns.x(index as f64) - gap);
            let Some(Extent { from, to }) = run[0] else { continue };
            if from != to {
                let (from, to) = (Px(self.y(from)), Px(self.y(to)));
                _ = write!(d, "M{left} {from}H{right}V{to}H{left}z");
            }
        }
        d
    }

    /// A figure above a bar.
    pub fn figure(&self, index: usize, extent: Extent, figure: &str) -> Html {
        let middle = self.columns.x(index as f64) + self.columns.step() / 2.0;
        text("value", middle, self.y(extent.from.max(extent.to)) - 6.0, figure)
    }

    /// As many of the labels as fit, at even intervals.
    pub fn axis(&self, labels: &[AxisLabel]) -> Vec<Html> {
        let Columns { width, height, .. } = self.columns;
        let longest = labels.iter().map(|label| label.text.len()).max().unwrap_or(1);
        let room = longest as f64 * 6.0 + 8.0;
        let every = (labels.len() as f64 * room / self.columns.inner_width()).ceil() as usize;
        let mut parts = Vec::new();
        for label in labels.iter().step_by(every.max(1)) {
            let x = self.columns.x(label.position);
            if x + room / 3.0 <= width {
                parts.push(text("middle", x, height - 6.0, &label.text));
            }
        }
        parts
    }

    /// Labelled vertical lines, by the index that they stand before.
    pub fn marks(&self, marks: &[(usize, String)]) -> Vec<Html> {
        let Columns { width, height, .. } = self.columns;
        let bottom = Px(height - BOTTOM_MARGIN);
        let mut parts = Vec::new();
        for (row, (index, label)) in marks.iter().enumerate() {
            let (x, top) = (self.columns.x(*index as f64), 14.0 * row as f64);
            parts.push(path("mark", format!("M{} {}V{bottom}", Px(x), Px(top))));
            // A label points away from the other marks, unless that would take it off the chart.
            let room = label.len() as f64 * 6.5;
            let is_leftmost = marks.iter().all(|(other, _)| other >= index);
            let on_left = if is_leftmost { x - room > LEFT_MARGIN } else { x + room > width };
            let (class, offset) =
                if on_left { ("end strong", -5.0) } else { ("start strong", 5.0) };
            parts.push(text(class, x + offset, top + 10.0, label));
        }
        parts
    }
}
