//! Routes are fragments, so the page works from any folder of any host, and from disk.

use gloo::utils::window;
use tieline_core::message::Choice;
use tieline_site::{Hosting, Location};

use crate::host;
use crate::slot::Slot;

#[derive(Debug, Clone, PartialEq)]
pub enum Route {
    Public(Location),
    Calculator(Slot),
    /// A shared transmission-rights scenario, and the baseline that it is compared with.
    Shared {
        case: String,
        baseline: Option<String>,
    },
    Interpretations,
    NotFound,
}

impl Route {
    pub fn current() -> Self {
        let fragment = window().location().hash().unwrap_or_default();
        let fragment = fragment.trim_start_matches('#');
        if let Hosting::Folder(folder) = host::hosting()
            && !fragment.starts_with('/')
        {
            return Location::in_folder(&folder, fragment).map_or(Self::NotFound, Self::Public);
        }
        let path = fragment.trim_matches('/');
        if let Some(query) = path.strip_prefix("lttr?") {
            let mut parts = query.trim_start_matches("s=").split("&b=").map(str::to_owned);
            return Self::Shared { case: parts.next().unwrap_or_default(), baseline: parts.next() };
        }
        if path == "interpretations" {
            return Self::Interpretations;
        }
        match Slot::from_id(path) {
            Some(slot) => Self::Calculator(slot),
            None => Location::parse(path).map_or(Self::NotFound, Self::Public),
        }
    }

    pub fn slot(&self) -> Option<Slot> {
        if let Self::Calculator(slot) = self { Some(*slot) } else { None }
    }

    /// A public page has its title from its language's catalogue.
    pub fn title(&self) -> Option<&'static str> {
        match self {
            Self::Public(_) | Self::Shared { .. } => None,
            Self::Calculator(slot) => Some(slot.kind().label()),
            Self::Interpretations => Some("Interpretations"),
            Self::NotFound => Some("Page not found"),
        }
    }
}

pub fn href(slot: Slot) -> String {
    format!("#/{}", slot.id())
}

pub fn go(slot: Slot) {
    let _ = window().location().set_hash(&href(slot));
}

/// Like [`go`], but the current address leaves the history.
pub fn replace(slot: Slot) {
    let _ = window().location().replace(&host::absolute(&href(slot)));
}

/// Changes the address without arriving anywhere.
pub fn amend(fragment: &str) {
    if let Ok(history) = window().history() {
        let state = history.state().unwrap_or_default();
        let _ = history.replace_state_with_url(&state, "", Some(fragment));
    }
}
