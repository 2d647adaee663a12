//! The volumes of both borders, each with its reason.

use tieline_core::lttr::{Border, Product, Report, at_full_capacity, history, published_cap};
use tieline_core::message::Choice;
use yew::prelude::*;

use super::parts::{border_name, capacity, product_name, report};
use super::reasons;
use crate::controls::Dropdown;
use crate::location::Choices;
use crate::view::View;

const ANCHOR: &str = "answer";

fn year_chooser(view: &View, choices: Choices) -> Html {
    let years =
        choices.year.min(view.this_year).max(*Choices::YEARS.start())..=*Choices::YEARS.end();
    let chosen = (choices.year - years.start()) as usize;
    let options: Vec<_> = years.map(|year| (year.to_string(), year.to_string())).collect();
    let on_choose = view.choosing(ANCHOR, move |year: String| Choices {
        year: year.parse().unwrap_or(choices.year),
        ..choices
    });
    html! {
        <div class="field">
            <label for="year">{ view.texts.get("answer.year") }</label>
            <Dropdown id="year" {options} {chosen} {on_choose} disabled={view.live.is_none()} />
        </div>
    }
}

/// At full capacity, every auction of a product has the same volume.
fn volume(view: &View, report: &Report, product: Product) -> Html {
    let test_id = match report.border {
        Border::FiEe => product.id().to_owned(),
        Border::EeLv => format!("ee-lv-{product}"),
    };
    html! {
        <div class={product.id()}>
            <dt>{ product_name(view, product) }</dt>
            if let Some(volume) = report.of(product).next() {
                <dd class="volume">
                    <span data-testid={test_id}>{ view.texts.mw(volume.mw) }</span>
                    <small>{ " MW" }</small>
                </dd>
                <dd>{ reasons::why(&view.texts, volume) }</dd>
            } else {
                <dd class="volume" aria-hidden="true">{ "–" }</dd>
                <dd>{ view.texts.get("answer.no_quarters") }</dd>
            }
        </div>
    }
}

fn border(view: &View, border: Border, year: i32) -> Html {
    let report = report(&at_full_capacity(border, year));
    html! {
        <div class="panel">
            <h3>{ border_name(view, border) }</h3>
            <dl>{ for Product::ALL.iter().map(|&product| volume(view, &report, product)) }</dl>
        </div>
    }
}

fn assumptions(view: &View, year: i32) -> Html {
    let north = capacity(view, Border::FiEe, year);
    let south = capacity(view, Border::EeLv, year);
    let proposed = |product: Product| published_cap(Border::FiEe, product, true, year);
    let cap = |product: Product| proposed(product).map(|cap| view.texts.number(cap.value));
    let notice = proposed(Product::Yearly).map(|cap| cap.address.to_owned());
    let values = [
        ("north", north.mw),
        ("north_source", north.source),
        ("south", south.mw),
        ("south_source", south.source),
        ("q", history::USUAL_Q_PERCENT.to_string()),
        ("yearly", cap(Product::Yearly).unwrap_or_default()),
        ("monthly", cap(Product::Monthly).unwrap_or_default()),
        ("notice", notice.unwrap_or_default()),
    ];
    html! { <>{ view.hint("answer.assumed", &values) }{ view.hint("answer.method", &values) }</> }
}

pub fn view(view: &View, choices: Choices) -> Html {
    let year = choices.year;
    html! {
        <section id={ANCHOR} tabindex="-1">
            <div class="titled">
                <h2>{ view.texts.fill("answer", &[("year", year.to_string())]) }</h2>
                { year_chooser(view, choices) }
            </div>
            <div class="borders">
                { for Border::ALL.iter().map(|&own| border(view, own, year)) }
            </div>
            <p class="banner note">{ view.rich("answer.not_offered", &[]) }</p>
            { assumptions(view, year) }
        </section>
    }
}
