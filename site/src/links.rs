//! The addresses that lead from one page to another. All are relative, so the site works from any
//! folder.

use crate::location::Location;

/// What kind of document the reader has open.
#[derive(Debug, Clone, PartialEq)]
pub enum Hosting {
    /// The whole app in one file, where every page is a `#/` route.
    SingleFile,
    /// The site's `index.html`, which has the public pages' folders beside it.
    Root,
    /// The file of a public page, with its folder, such as `fi/rights/`.
    Folder(String),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Links {
    pub hosting: Hosting,
    pub here: Location,
}

impl Links {
    /// The way up to the site's root.
    fn root(&self) -> String {
        match &self.hosting {
            Hosting::Folder(folder) => "../".repeat(folder.matches('/').count()),
            Hosting::SingleFile | Hosting::Root => String::new(),
        }
    }

    /// A public page, as a file of its own where there are such.
    pub fn to(&self, location: &Location) -> String {
        if self.hosting == Hosting::SingleFile {
            return format!("#/{}", location.route());
        }
        let part = location.part();
        let mark = if part.is_empty() { "" } else { "#" };
        format!("{}{}{mark}{part}", self.root(), location.folder())
    }

    /// A fragment that shows a location without leaving the document.
    pub fn fragment(&self, location: &Location) -> String {
        if self.hosting == Hosting::Folder(location.folder()) {
            format!("#{}", location.part())
        } else {
            format!("#/{}", location.route())
        }
    }

    /// Another part of this page.
    pub(crate) fn part(&self, anchor: &str) -> String {
        self.fragment(&Location { anchor: anchor.to_owned(), ..self.here.clone() })
    }

    /// A target as the texts write it: `#/glossary/ntc`, `#/fee`, `#try` or a web address.
    pub(crate) fn resolve(&self, target: &str) -> String {
        let Some(route) = target.strip_prefix("#/") else {
            return target.strip_prefix('#').map_or(target.to_owned(), |anchor| self.part(anchor));
        };
        match Location::parse(route) {
            Some(other) if other.page == self.here.page && !other.anchor.is_empty() => {
                self.part(&other.anchor)
            }
            Some(other) => self.to(&Location { language: self.here.language, ..other }),
            None => format!("{}{target}", self.root()),
        }
    }
}
