//! SVG charts, each with axes, a readout on hover and focus, and a table behind it.

mod drawing;
mod frame;
mod geometry;
mod heatmap;
mod plot;
mod scale;

pub use heatmap::Heatmap;
pub use plot::{ChartAxis, Plot, PlotLayer};
