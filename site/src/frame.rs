//! A whole public page, and the masthead and footer that the calculators share with it.

use tieline_core::VERSION;
use yew::prelude::*;

use crate::location::{Language, Location, Page};
use crate::view::View;
use crate::{glossary, home, rights};

/// Each link's route, and the key of its label.
const NAVIGATION: [(&str, &str); 6] = [
    ("fee", "nav.fee"),
    ("rights", "nav.rights"),
    ("balance", "nav.balance"),
    ("curtailment", "nav.curtailment"),
    ("area", "nav.area"),
    ("interpretations", "nav.interpretations"),
];

/// `current` is the route of the link to mark, and `skip` the way past the links.
pub fn masthead(view: &View, current: &str, skip: Html) -> Html {
    html! {
        <header class="masthead">
            { skip }
            <a class="brand" href={view.links.resolve("#/")}>
                <svg viewBox="0 0 32 32" aria-hidden="true">
                    <path d="M7 22C14 22 18 10 25 10" />
                    <circle cx="7" cy="22" r="4" />
                    <circle cx="25" cy="10" r="4" />
                </svg>
                { "Tieline" }
            </a>
            <nav aria-label={view.texts.get("nav.label")}>
                for (route, label) in NAVIGATION {
                    <a
                        href={view.links.resolve(&format!("#/{route}"))}
                        aria-current={(route == current).then_some("page")}
                    >
                        { view.texts.get(label) }
                    </a>
                }
            </nav>
        </header>
    }
}

fn languages(view: &View) -> Html {
    let here = &view.links.here;
    html! {
        <div class="languages">
            <nav aria-label={view.texts.get("nav.languages")}>
                for language in Language::ALL {
                    <a
                        href={view.links.to(&Location { language, ..here.clone() })}
                        lang={language.code()}
                        hreflang={language.code()}
                        aria-current={(language == here.language).then_some("true")}
                    >
                        { language.name() }
                    </a>
                }
            </nav>
            if here.language != Language::English { { view.hint("frame.translated", &[]) } }
        </div>
    }
}

pub fn footer(view: &View, actions: Html) -> Html {
    html! {
        <footer>
            { view.paragraph("frame.small_print", &[("version", VERSION.to_owned())]) }
            <div class="actions">
                <a href={view.links.resolve("#/glossary")}>{ view.texts.get("glossary.title") }</a>
                { actions }
            </div>
        </footer>
    }
}

/// `actions` go in the footer.
pub fn page(view: &View, actions: Html) -> Html {
    let (content, current) = match view.links.here.page {
        Page::Home => (home::view(view), ""),
        Page::Rights => (rights::view(view), "rights"),
        Page::Glossary => (glossary::view(view), ""),
    };
    let skip = html! {
        <a class="skip button" href={view.links.part("main")}>{ view.texts.get("frame.skip") }</a>
    };
    html! {
        <>
            { masthead(view, current, skip) }
            <main id="main" class="public" tabindex="-1">{ languages(view) }{ content }</main>
            { footer(view, actions) }
        </>
    }
}
