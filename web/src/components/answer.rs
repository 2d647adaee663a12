//! The answer at the top of a page.

use tieline_core::notes::Notes;
use yew::prelude::*;

pub struct Figure {
    pub label: String,
    pub value: String,
    pub unit: &'static str,
    pub test_id: Option<&'static str>,
}

impl Figure {
    pub fn new(label: &str, value: impl ToString, unit: &'static str) -> Self {
        Self { label: label.to_owned(), value: value.to_string(), unit, test_id: None }
    }

    pub fn known_as(self, test_id: &'static str) -> Self {
        Self { test_id: Some(test_id), ..self }
    }
}

/// The title and the main figures, the first of them largest.
pub fn headline(title: &str, notes: &Notes, figures: Vec<Figure>) -> Html {
    let figure = |figure: Figure| {
        html! {
            <div>
                <dt>{ figure.label }</dt>
                <dd>
                    <span data-testid={figure.test_id}>{ figure.value }</span>
                    { " " }
                    <small>{ figure.unit }</small>
                </dd>
            </div>
        }
    };
    html! {
        <>
            <h2>
                { title }
                if notes.is_provisional() { { " " }<span class="badge">{ "Provisional" }</span> }
            </h2>
            <dl class="figures">{ for figures.into_iter().map(figure) }</dl>
        </>
    }
}
