//! Saved cases, which are told from data by their content.

use tieline_core::case::Case;
use tieline_core::message::Problems;
use tieline_core::time::Month;

/// A saved case names its kind within this many bytes.
const OPENING_BYTES: usize = 4000;

/// Phones and mail programs rename files, so the name alone does not decide.
pub fn is_case(name: &str, bytes: &[u8]) -> bool {
    let opening = String::from_utf8_lossy(&bytes[..bytes.len().min(OPENING_BYTES)]);
    let sets_kind = |line: &str| line.split_once('=').is_some_and(|(key, _)| key.trim() == "kind");
    name.to_lowercase().ends_with(".toml") || opening.lines().any(sets_kind)
}

pub fn open(name: &str, bytes: &[u8]) -> Result<Case, Problems> {
    let mut case = Case::parse(name, &String::from_utf8_lossy(bytes))?;
    // One month's peak calendar is tied to that month, so that choosing another does not carry it
    // along.
    if let Some(month) = Month::parse(case.get("month"))
        && case.get("last_month").is_empty()
    {
        for name in ["hours", "days"] {
            if let Some(numbers) = case.settings.remove(&format!("peak.{name}")) {
                case.settings.entry(format!("months.{month}.peak_{name}")).or_insert(numbers);
            }
        }
    }
    Ok(case)
}
