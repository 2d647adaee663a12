//! What the user has given on one page at one moment.

use tieline_core::case::Case;
use tieline_core::form::Settings;

use crate::slot::{Slot, is_example};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Work {
    pub case: Case,
    /// The settings that what-if changes are measured against.
    pub baseline: Settings,
}

impl Work {
    pub fn new(case: Case) -> Self {
        Self { baseline: case.settings.clone(), case }
    }

    /// Whether it holds anything that a button would not bring back.
    pub fn is_own(&self, slot: Slot) -> bool {
        if self.case.files.keys().any(|name| !is_example(name)) {
            return true;
        }
        self.case != slot.blank()
            && self.case != slot.initial()
            && slot.examples().iter().all(|example| example.case() != self.case)
    }

    /// The case's settings with every what-if key as the baseline has it.
    pub fn at_baseline(&self, slot: Slot) -> Settings {
        let mut settings = self.case.settings.clone();
        settings.retain(|key, _| !slot.is_what_if(key));
        settings.extend(self.baseline.clone().into_iter().filter(|(key, _)| slot.is_what_if(key)));
        settings
    }

    pub fn has_left_baseline(&self, slot: Slot) -> bool {
        let is_filled = |(_, text): &(&String, &String)| !text.is_empty();
        let baseline = self.at_baseline(slot);
        !baseline.iter().filter(is_filled).eq(self.case.settings.iter().filter(is_filled))
    }
}
