//! Pieces of sentences.

/// Up to `most` items joined by commas, and a count of the rest.
pub fn listed(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let first = items.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

/// `1 hour`, `2 hours`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", crate::units::grouped(count.into()), if count == 1 { "" } else { "s" })
}

/// A user's text in quotation marks, cut short and without control characters.
pub fn quoted(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let start: String = characters.by_ref().take(100).collect();
    format!("“{start}{}”", if characters.next().is_some() { "…" } else { "" })
}
