//! Keeps what the user typed over a file with every input that reads that file.

use super::Case;
use crate::order::Gather;
use crate::read::{Edits, Source, Spot};

impl Source {
    /// None of them, if the option cannot be read.
    pub fn edits(&self) -> Edits {
        Edits::parse(self.option("edits").unwrap_or_default()).unwrap_or_default()
    }

    fn has_file_of(&self, spot: &Spot) -> bool {
        self.files.iter().any(|file| spot.is_in(file))
    }

    fn change_edits(&mut self, change: impl FnOnce(&mut Edits)) {
        let mut edits = self.edits();
        change(&mut edits);
        if edits.0.is_empty() {
            self.options.remove("edits");
        } else {
            self.options.insert("edits".to_owned(), edits.to_string());
        }
    }
}

impl Case {
    /// Types over a cell, or into one of `role`'s missing hours. `None` takes that edit back.
    pub fn edit(&mut self, role: &str, spot: &Spot, text: Option<&str>) {
        for (key, source) in &mut self.inputs {
            if key == role || source.has_file_of(spot) {
                source.change_edits(|edits| match text {
                    Some(text) => drop(edits.0.insert(spot.clone(), text.to_owned())),
                    None => drop(edits.0.remove(spot)),
                });
            }
        }
    }

    /// Like [`Self::edit`] for each of them.
    pub fn edit_all(&mut self, role: &str, typed: &Edits) {
        for (key, source) in &mut self.inputs {
            let mut own = typed.0.clone();
            own.retain(|spot, _| key == role || source.has_file_of(spot));
            source.change_edits(|edits| edits.0.extend(own));
        }
    }

    /// Gives an input the edits that the others have of its files, and drops those of files that it
    /// no longer has.
    pub fn share_edits(&mut self, role: &str) {
        let mut all: Vec<(Spot, String)> =
            self.inputs.values().flat_map(|own| own.edits().0).gather();
        let Some(source) = self.inputs.get_mut(role).filter(|_| !all.is_empty()) else { return };
        all.retain(|(spot, _)| source.has_file_of(spot));
        source.change_edits(|edits| {
            edits.0.retain(|spot, _| matches!(spot, Spot::Hour(_)));
            edits.0.extend(all);
        });
    }

    /// A file that comes anew has none of the edits of the one that it replaces.
    pub fn forget_edits(&mut self, file: &str) {
        for source in self.inputs.values_mut().filter(|own| own.files.iter().any(|own| own == file))
        {
            source.change_edits(|edits| {
                edits.0.retain(|spot, _| !spot.is_in(file) && !matches!(spot, Spot::Hour(_)));
            });
        }
    }
}
