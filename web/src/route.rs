//! Routes are fragments, so the page works from any folder of any host, and from disk.

use tieline_core::message::Choice;

use crate::slot::Slot;

#[derive(Debug, Clone, PartialEq)]
pub enum Route {
    Home,
    Calculator(Slot),
    /// A shared transmission-rights scenario.
    Shared(String),
    Interpretations,
    /// With the term to show.
    Glossary(String),
    NotFound,
}

impl Route {
    pub fn current() -> Self {
        let fragment = gloo::utils::window().location().hash().unwrap_or_default();
        let path = fragment.trim_start_matches(['#', '/']).trim_end_matches('/');
        match path.split_once('?') {
            Some(("lttr", query)) => Self::Shared(query.trim_start_matches("s=").to_owned()),
            _ if path.is_empty() => Self::Home,
            _ if path == "interpretations" => Self::Interpretations,
            _ => match path.strip_prefix("glossary") {
                Some(term) => Self::Glossary(term.trim_start_matches('/').to_owned()),
                None => Slot::from_id(path).map_or(Self::NotFound, Self::Calculator),
            },
        }
    }

    pub fn slot(&self) -> Option<Slot> {
        if let Self::Calculator(slot) = self { Some(*slot) } else { None }
    }

    pub fn title(&self) -> &'static str {
        match self {
            Self::Home | Self::Shared(_) => "Border fees and transmission rights",
            Self::Calculator(slot) => slot.kind().label(),
            Self::Interpretations => "Interpretations",
            Self::Glossary(_) => "Glossary",
            Self::NotFound => "Page not found",
        }
    }
}

pub fn href(slot: Slot) -> String {
    format!("#/{}", slot.id())
}

pub fn go(slot: Slot) {
    let _ = gloo::utils::window().location().set_hash(&href(slot));
}

/// Like [`go`], but the current address leaves the history.
pub fn replace(slot: Slot) {
    let _ = gloo::utils::window().location().replace(&format!("{}{}", page_address(), href(slot)));
}

/// The page's own address, without the fragment.
pub fn page_address() -> String {
    let address = gloo::utils::window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}
