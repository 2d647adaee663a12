//! Says in a few words what a step changed, and what a case holds.

use tieline_core::case::{Case, link};
use tieline_core::message::{counted, listed, quoted};
use tieline_core::order::Ordered;

use super::work::Work;
use crate::slot::{Slot, is_example};

const PERIOD_KEYS: [&str; 6] = ["month", "last_month", "week", "last_week", "year", "delivery_day"];

pub fn step(slot: Slot, before: &Work, after: &Work) -> String {
    let (old, new) = (&before.case, &after.case);
    if *new == slot.blank() {
        return "Page emptied".to_owned();
    }
    if *new == slot.initial() {
        return "Back at the real capacity".to_owned();
    }
    let added = only_in(new, old);
    if !added.is_empty() && added.iter().all(|name| link::is_from_link(name)) {
        return "Shared scenario opened".to_owned();
    }
    if !added.is_empty() && !after.is_own(slot) {
        return "Example loaded".to_owned();
    }
    files(old, new)
        .or_else(|| inputs(old, new))
        .or_else(|| settings(old, new))
        .unwrap_or_else(|| "Baseline changed".to_owned())
}

/// `2019-03 · invoiced 1 200,00 · schedule.csv, prices.csv`.
pub fn case(case: &Case) -> String {
    let period: Vec<&str> =
        PERIOD_KEYS.iter().map(|key| case.get(key)).filter(|text| !text.is_empty()).collect();
    let invoiced = Some(case.get("invoice.net")).filter(|amount| !amount.is_empty());
    let files = if case.files.keys().any(|name| is_example(name)) {
        "the example, changed".to_owned()
    } else {
        listed(case.files.keys().cloned(), 3)
    };
    let edits = case.inputs.values().map(|source| source.edits().0.len()).max();
    let parts = [
        period.join(" to "),
        invoiced.map(|amount| format!("invoiced {amount}")).unwrap_or_default(),
        files,
        counted(case.settings.len(), "setting"),
        edits
            .filter(|&count| count > 0)
            .map(|count| counted(count, "edited cell"))
            .unwrap_or_default(),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}

/// The names of the files that the other case lacks, or has with other content.
fn only_in(one: &Case, other: &Case) -> Vec<String> {
    let differing = one.files.iter().filter(|(name, content)| !other.has_file(name, content));
    differing.map(|(name, _)| name.clone()).collect()
}

fn files(old: &Case, new: &Case) -> Option<String> {
    let (added, removed) = (only_in(new, old), only_in(old, new));
    match (added.is_empty(), removed.is_empty()) {
        (true, true) => None,
        (true, false) => Some(format!("Removed {}", listed(removed, 2))),
        (false, true) => Some(format!("Added {}", listed(added, 2))),
        (false, false) => Some(format!("Replaced the data with {}", listed(added, 2))),
    }
}

fn inputs(old: &Case, new: &Case) -> Option<String> {
    let roles = new.kind.roles().iter();
    let changed = roles.filter(|own| old.inputs.get(own.key) != new.inputs.get(own.key));
    // When a column moves, the input that gets it says more than the one that loses it.
    let role = changed.min_by_key(|own| !new.inputs.contains_key(own.key))?;
    let what = match (old.inputs.get(role.key), new.inputs.get(role.key)) {
        (None, _) => "given",
        (_, None) => "removed",
        (Some(old), Some(new)) if old.option("edits") != new.option("edits") => "edited",
        _ => "read another way",
    };
    Some(format!("{} {what}", role.label))
}

fn settings(old: &Case, new: &Case) -> Option<String> {
    let mut changed: Vec<&String> = old.settings.keys().chain(new.settings.keys()).collect();
    changed.retain(|key| old.settings.get(*key) != new.settings.get(*key));
    changed.order();
    changed.dedup();
    let [key] = changed[..] else {
        return (!changed.is_empty())
            .then(|| format!("{} changed", counted(changed.len(), "setting")));
    };
    let label = new.kind.label_of(key).unwrap_or("A setting");
    // Other values are ids, which are not for the screen.
    let is_figure = |text: &str| text.contains(|c: char| c.is_ascii_digit()) && !text.contains('=');
    Some(match new.get(key) {
        "" => format!("{label}: emptied"),
        text if is_figure(text) && !key.starts_with("readings.") && key != "as_if" => {
            format!("{label}: {}", quoted(text))
        }
        _ => format!("{label}: changed"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_links_own_files_make_a_shared_scenario() {
        let adding = |work: &Work, name: &str| {
            let mut work = work.clone();
            work.case.files.insert(name.to_owned(), b"1"[..].into());
            work
        };
        // The transmission rights' own slots ask the browser for the year.
        let (slot, blank) = (Slot::Fee, Work::new(Slot::Fee.blank()));
        let shared = adding(&blank, "shared-daily-ntc.csv");
        assert_eq!(step(slot, &blank, &shared), "Shared scenario opened");
        assert_eq!(step(slot, &shared, &adding(&shared, "prices.csv")), "Added prices.csv");
        assert_eq!(step(slot, &blank, &adding(&blank, "shared-a.csv")), "Added shared-a.csv");
    }
}
