//! The terms, in plain words.

use yew::prelude::*;

use crate::view::View;

/// Each term's anchor, which is also its name in the catalogues.
const TERMS: [&str; 15] = [
    "zone",
    "day-ahead",
    "lttr",
    "ftr",
    "jao",
    "ntc",
    "balancing",
    "q",
    "mtu",
    "reduction",
    "curtailment",
    "estlink",
    "itc",
    "bracket",
    "portfolio",
];

pub fn view(view: &View) -> Html {
    html! {
        <div class="prose">
            <div class="head">
                <h1>{ view.texts.get("glossary.title") }</h1>
                <p class="lead">{ view.rich("glossary.lead", &[]) }</p>
            </div>
            <dl class="terms">
                for term in TERMS {
                    <div id={term} tabindex="-1">
                        <dt>{ view.texts.get(&format!("term.{term}")) }</dt>
                        <dd>{ view.rich(&format!("term.{term}.text"), &[]) }</dd>
                    </div>
                }
            </dl>
        </div>
    }
}
