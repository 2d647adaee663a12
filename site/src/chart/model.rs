//! What a chart shows, in days and in its own unit.

use tieline_core::Decimal;
use tieline_core::time::{Date, Month};

pub struct Chart {
    pub id: &'static str,
    pub title: String,
    pub unit: &'static str,
    pub first: Month,
    pub last: Month,
    pub layers: Vec<Layer>,
    /// Shaded periods, all of one kind.
    pub bands: Vec<Band>,
}

pub struct Layer {
    pub name: String,
    pub class: &'static str,
    pub shape: Shape,
    /// In the order of time.
    pub blocks: Vec<Block>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Filled,
    /// A stepped line along the blocks' tops.
    Line,
}

/// A value that holds for some days, and stands on `base`.
#[derive(Clone, Copy)]
pub struct Block {
    pub first: Date,
    /// The day after its last.
    pub end: Date,
    pub base: Decimal,
    pub value: Decimal,
}

pub struct Band {
    pub name: String,
    pub first: Date,
    pub last: Date,
}

impl Chart {
    pub fn months(&self) -> impl Iterator<Item = Month> {
        self.first.through(self.last)
    }
}

impl Layer {
    /// A line counts by its lowest value, and filled blocks by their highest.
    pub fn in_month(&self, month: Month) -> Option<Decimal> {
        let overlaps = |block: &&Block| block.first < month.end() && block.end > month.first_day();
        let values = self.blocks.iter().filter(overlaps).map(|block| block.value);
        match self.shape {
            Shape::Line => values.min(),
            Shape::Filled => values.max(),
        }
    }
}

impl Block {
    pub fn top(&self) -> Decimal {
        self.base + self.value
    }

    /// Makes one block of each run of equal neighbours.
    pub fn joined(blocks: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut joined: Vec<Self> = Vec::new();
        for block in blocks {
            match joined.last_mut() {
                Some(last)
                    if (last.end, last.base, last.value)
                        == (block.first, block.base, block.value) =>
                {
                    last.end = block.end;
                }
                _ => joined.push(block),
            }
        }
        joined
    }
}
