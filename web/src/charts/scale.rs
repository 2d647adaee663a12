//! Round axis limits, and coordinates as text.

use tieline_core::Decimal;
use tieline_core::units::grouped;

/// A coordinate, to a tenth of a pixel.
pub struct Px(pub f64);

impl std::fmt::Display for Px {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let tenths = (self.0 * 10.0).round() as i32;
        write!(
            f,
            "{}{}.{}",
            if tenths < 0 { "-" } else { "" },
            (tenths / 10).abs(),
            (tenths % 10).abs()
        )
    }
}

/// A round value on the vertical axis.
pub struct Tick {
    pub value: f64,
    pub label: String,
}

/// Round values from below `low` to above `high`, at most eight of them, with their labels.
pub fn ticks(low: f64, high: f64) -> Vec<Tick> {
    let (low, high) = (low.min(0.0), high.max(0.0));
    let high = if high - low < 0.01 { low + 1.0 } else { high };
    // In hundredths.
    let mut steps = (0..17).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
    let step =
        steps.find(|&step| step as f64 * 6.0 >= (high - low) * 100.0).unwrap_or(i64::MAX / 16);
    let (first, last) =
        ((low * 100.0 / step as f64).floor() as i64, (high * 100.0 / step as f64).ceil() as i64);
    let (scale, suffix) = match step * last.max(-first) {
        100_000_000.. => (8, "M"),
        2_000_000.. => (5, "k"),
        _ => (2, ""),
    };
    let label = |value: i64| {
        format!(
            "{}{}",
            grouped(Decimal::new(value, scale).normalize()),
            if value == 0 { "" } else { suffix }
        )
    };
    (first.max(-8)..=last.min(8))
        .map(|index| Tick { value: (index * step) as f64 / 100.0, label: label(index * step) })
        .collect()
}
