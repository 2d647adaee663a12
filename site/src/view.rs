//! All that a public page is drawn from.

use yew::prelude::*;

use crate::links::Links;
use crate::location::{Choices, Page};
use crate::markup::{linked_by, tagged};
use crate::texts::{Texts, Values};

/// What a page has only once the wasm has taken it over.
#[derive(Clone, PartialEq)]
pub struct Live {
    /// These two get the choices, and the anchor of the part that shows their result.
    pub choose: Callback<(Choices, &'static str)>,
    pub share: Callback<(Choices, &'static str)>,
    /// The link that was just made.
    pub shared: Option<String>,
}

pub struct View {
    pub(crate) texts: Texts,
    pub links: Links,
    pub(crate) this_year: i32,
    pub(crate) live: Option<Live>,
}

impl View {
    pub fn new(links: Links, this_year: i32, live: Option<Live>) -> Self {
        Self { texts: Texts::of(links.here.language), links, this_year, live }
    }

    fn about_page(&self, what: &str) -> String {
        let page = match self.links.here.page {
            Page::Home => "home",
            Page::Rights => "rights",
            Page::Glossary => "glossary",
        };
        self.texts.get(&format!("{page}.{what}"))
    }

    pub fn title(&self) -> String {
        format!("{} · Tieline", self.about_page("title"))
    }

    /// For search engines and link previews.
    pub fn description(&self) -> String {
        self.about_page("description")
    }

    /// An entry with its values and links.
    pub(crate) fn rich(&self, key: &str, values: Values<'_>) -> Html {
        linked_by(&self.texts.fill(key, values), &|target| self.links.resolve(target))
    }

    pub(crate) fn paragraph(&self, key: &str, values: Values<'_>) -> Html {
        tagged("p", "", self.rich(key, values))
    }

    pub(crate) fn hint(&self, key: &str, values: Values<'_>) -> Html {
        tagged("p", "hint", self.rich(key, values))
    }

    /// A control's handler, which changes the choices by the event.
    pub(crate) fn choosing<Input: 'static>(
        &self,
        anchor: &'static str,
        change: impl Fn(Input) -> Choices + 'static,
    ) -> Callback<Input> {
        match &self.live {
            Some(live) => live.choose.reform(move |input| (change(input), anchor)),
            None => Callback::noop(),
        }
    }
}
