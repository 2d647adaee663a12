//! How a figure came about, told from the values that the calculation kept.

use serde::Serialize;

/// One line of working.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Step {
    pub label: &'static str,
    /// The rule in words or symbols.
    pub rule: String,
    /// The same with this case's numbers, and the result.
    pub working: String,
    /// The clause or article, or the parameter's source.
    pub basis: String,
}

impl Step {
    pub fn new(label: &'static str, rule: &str, working: String, basis: &str) -> Self {
        Self { label, rule: rule.to_owned(), working, basis: basis.to_owned() }
    }
}
