//! Places in a drawing, in pixels from its top left corner.

use super::scale::Px;

#[derive(Clone, Copy, PartialEq)]
pub struct Pixel {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Rectangle {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rectangle {
    /// As an SVG path.
    pub fn outline(self) -> String {
        let Self { x, y, width, height } = self;
        format!("M{} {}h{}v{}H{}z", Px(x), Px(y), Px(width), Px(height), Px(x))
    }
}
