//! The front page.

use yew::prelude::*;

use crate::view::View;

/// `whom` is the key of the line that says who it is for.
fn way(view: &View, route: &str, whom: Option<&str>) -> Html {
    html! {
        <a class="way" href={view.links.resolve(&format!("#/{route}"))}>
            if let Some(whom) = whom { <p class="eyebrow">{ view.texts.get(whom) }</p> }
            <h2>{ view.texts.get(&format!("home.{route}")) }</h2>
            { view.paragraph(&format!("home.{route}.text"), &[]) }
        </a>
    }
}

pub fn view(view: &View) -> Html {
    html! {
        <div class="home">
            <div class="head">
                <h1>{ view.texts.get("home.heading") }</h1>
                <p class="lead">{ view.texts.get("home.lead") }</p>
            </div>
            <div class="ways main">
                { way(view, "fee", Some("home.for_customers")) }
                { way(view, "rights", Some("home.for_everyone")) }
            </div>
            <div class="ways">
                { for ["balance", "curtailment", "area"].map(|route| way(view, route, None)) }
            </div>
            <div class="promises">
                for promise in ["exact", "explained", "private"] {
                    <div>
                        <h2>{ view.texts.get(&format!("home.{promise}")) }</h2>
                        { view.paragraph(&format!("home.{promise}.text"), &[]) }
                    </div>
                }
            </div>
            { view.hint("home.audit", &[]) }
        </div>
    }
}
