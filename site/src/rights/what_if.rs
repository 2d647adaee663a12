//! Controls under a chart, with their effect told in words.

use tieline_core::lttr::{Border, Report};
use tieline_core::message::Choice;
use yew::prelude::*;

use super::parts::{border_name, report, section};
use super::reasons::effects;
use super::volumes_chart::{Excerpt, sold};
use crate::chart;
use crate::controls::{Slider, link_field};
use crate::location::Choices;
use crate::view::View;

const ANCHOR: &str = "try";

/// A button that makes these the choices.
fn chip(view: &View, label: String, is_on: bool, choices: Choices) -> Html {
    html! {
        <button
            type="button"
            class="chip"
            aria-pressed={is_on.to_string()}
            disabled={view.live.is_none()}
            onclick={view.choosing(ANCHOR, move |_| choices)}
        >
            { label }
        </button>
    }
}

fn border_chips(view: &View, choices: Choices) -> Html {
    let border_chip = |&border: &Border| {
        let is_on = border == choices.border;
        let next = if is_on { choices } else { Choices::baseline(choices.year, border) };
        chip(view, border_name(view, border), is_on, next)
    };
    html! { <div class="actions">{ for Border::ALL.iter().map(border_chip) }</div> }
}

/// One of the numbers among the choices.
struct Number {
    key: &'static str,
    /// The key of the text that gives its unit.
    unit: &'static str,
    most: u32,
    field: fn(&mut Choices) -> &mut u32,
}

fn slider(view: &View, mut choices: Choices, number: Number) -> Html {
    let value = *(number.field)(&mut choices);
    let on_slide = view.choosing(ANCHOR, move |text: String| {
        let mut next = choices;
        *(number.field)(&mut next) = text.parse().unwrap_or(value);
        next.lost_mw = next.lost_mw.min(next.capacity_mw);
        next
    });
    let slider = Slider {
        id: number.key.replace('.', "-"),
        label: view.texts.fill(number.key, &[("day", view.texts.date(choices.weak_day()))]),
        range: 0..=number.most as i32,
        value: value.to_string(),
        shown: view.texts.fill(number.unit, &[("value", view.texts.number(value.into()))]),
        on_slide,
        disabled: view.live.is_none(),
    };
    slider.view()
}

fn controls(view: &View, choices: Choices) -> Html {
    let most = choices.without_what_if().capacity_mw;
    let unit = "format.mw";
    let lost = Number { key: "try.lost", unit, most, field: |own| &mut own.lost_mw };
    let capacity = Number { key: "try.capacity", unit, most, field: |own| &mut own.capacity_mw };
    let q =
        Number { key: "try.q", unit: "format.percent", most: 100, field: |own| &mut own.q_percent };
    let toggled = Choices { proposal: !choices.proposal, ..choices };
    html! {
        <div class="stack">
            { slider(view, choices, lost) }
            { slider(view, choices, capacity) }
            if choices.border == Border::EeLv {
                { slider(view, choices, q) }
            } else {
                <div class="actions">
                    { chip(view, view.texts.get("try.proposal"), choices.proposal, toggled) }
                </div>
            }
        </div>
    }
}

fn told(view: &View, choices: Choices, now: &Report, baseline: &Report) -> Html {
    let effects = effects(&view.texts, now, baseline);
    html! {
        <div class="effect" role="status" data-testid="effect">
            if choices == choices.without_what_if() {
                { view.paragraph("effect.start", &[]) }
            } else if effects.is_empty() {
                { view.paragraph("effect.none", &[]) }
            }
            for effect in effects {
                <p><strong>{ effect.change }</strong>{ " " }{ effect.reason }</p>
            }
        </div>
    }
}

fn actions(view: &View, choices: Choices) -> Html {
    let (texts, live) = (&view.texts, view.live.as_ref());
    let share = live.map(|live| live.share.reform(move |_| (choices, ANCHOR)));
    let reset = view.choosing(ANCHOR, move |_| choices.without_what_if());
    html! {
        <div class="stack">
            <div class="actions">
                <button type="button" disabled={live.is_none()} onclick={share}>
                    { texts.get("try.share") }
                </button>
                <button type="button" disabled={live.is_none()} onclick={reset}>
                    { texts.get("try.reset") }
                </button>
            </div>
            if let Some(address) = live.and_then(|live| live.shared.as_ref()) {
                { link_field(&texts.get("try.link"), address, &texts.get("try.link.text")) }
            }
        </div>
    }
}

pub fn view(view: &View, choices: Choices) -> Html {
    let now = report(&choices.settings());
    let baseline = report(&choices.without_what_if().settings());
    let title = format!("{} {}", border_name(view, choices.border), choices.year);
    let mut chart = Excerpt::of(&now).chart(view, ANCHOR, title);
    chart.layers.push(Excerpt::of(&baseline).line(
        view.texts.get("chart.baseline"),
        "line dashed",
        sold,
    ));
    let bench = html! {
        <div class="panel what-if">
            { border_chips(view, choices) }
            { chart::view(view, &chart) }
            { controls(view, choices) }
            { told(view, choices, &now, &baseline) }
            { actions(view, choices) }
        </div>
    };
    let scripts = html! { <noscript>{ view.texts.get("try.needs_scripts") }</noscript> };
    section(view, ANCHOR, [bench, view.hint("try.made_up", &[]), scripts])
}
