//! The explainer of long-term transmission rights: the answer, then how it comes about, then what
//! really happened.

mod answer;
mod basics;
mod parts;
mod payouts;
mod reasons;
mod stories;
mod volumes_chart;
mod walk;
mod what_if;

use tieline_core::lttr::Border;
use yew::prelude::*;

use crate::location::Choices;
use crate::view::View;

/// The anchors of the sections that the contents list, which are also the keys of their titles.
const CONTENTS: [&str; 7] =
    ["basics", "walk", "try", "estlink-2024", "estlink-2025", "latvia-2025", "paid"];

fn contents(view: &View) -> Html {
    html! {
        <nav class="contents" aria-label={view.texts.get("rights.contents")}>
            for anchor in CONTENTS {
                <a href={view.links.part(anchor)}>{ view.texts.get(anchor) }</a>
            }
            <a href={view.links.resolve("#/lttr")}>{ view.texts.get("own.link") }</a>
        </nav>
    }
}

pub fn view(view: &View) -> Html {
    let linked = Choices::parse(&view.links.here.query, view.this_year);
    let choices = linked.unwrap_or(Choices::baseline(view.this_year, Border::FiEe));
    html! {
        <article class="explainer">
            <div class="head">
                <h1>{ view.texts.get("rights.heading") }</h1>
                <p class="lead">{ view.rich("rights.lead", &[]) }</p>
            </div>
            if linked.is_none() {
                <p class="banner warn damaged" role="alert">{ view.texts.get("rights.damaged") }</p>
            }
            { answer::view(view, choices) }
            { contents(view) }
            { basics::view(view) }
            { walk::view(view, choices.year) }
            { what_if::view(view, choices) }
            { stories::view(view) }
            { payouts::view(view) }
            { parts::section(view, "own", [view.paragraph("own.text", &[])]) }
        </article>
    }
}
