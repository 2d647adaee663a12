//! One year's auctions, step by step. The styles reveal the chart by the chosen step, so this needs
//! no script.

use tieline_core::lttr::{Border, Product, Report, at_full_capacity, history};
use tieline_core::message::Choice;
use tieline_core::units::Mw;
use yew::prelude::*;

use super::parts::{border_name, capacity, report, section};
use super::volumes_chart::Excerpt;
use crate::chart;
use crate::view::View;

#[derive(PartialEq)]
struct WalkStep {
    id: &'static str,
    title: String,
    text: String,
}

#[derive(PartialEq, Properties)]
struct Props {
    label: String,
    steps: Vec<WalkStep>,
}

#[component]
fn Steps(props: &Props) -> Html {
    let chosen = use_state_eq(|| 0);
    let choosing = |index: usize| {
        let setter = chosen.setter();
        Callback::from(move |_: Event| setter.set(index))
    };
    html! {
        <div class="stack" role="radiogroup" aria-label={props.label.clone()}>
            for (index, step) in props.steps.iter().enumerate() {
                <label class="step">
                    <input
                        type="radio"
                        name="walk"
                        id={format!("walk-{}", step.id)}
                        checked={index == *chosen}
                        onchange={choosing(index)}
                    />
                    <strong>{ format!("{}. {}", index + 1, step.title) }</strong>
                    <span>{ &step.text }</span>
                </label>
            }
        </div>
    }
}

fn steps(view: &View, report: &Report) -> Vec<WalkStep> {
    let texts = &view.texts;
    let usable = report.volumes[0].usable().unwrap_or_default();
    let step = |id: &'static str, mw: Mw, left: Mw| {
        let values = [
            ("ntc", capacity(view, report.border, report.year).mw),
            ("q", history::USUAL_Q_PERCENT.to_string()),
            ("mw", texts.mw(mw)),
            ("left", texts.mw(left)),
        ];
        let text = texts.fill(&format!("walk.{id}.text"), &values);
        WalkStep { id, title: texts.get(&format!("walk.{id}")), text }
    };
    let mut steps = vec![step("capacity", usable, usable), step("share", usable, usable)];
    let mut left = usable;
    for volume in Product::ALL.iter().filter_map(|&product| report.of(product).next()) {
        left = left - volume.mw;
        steps.push(step(volume.product.id(), volume.mw, left));
    }
    steps
}

pub fn view(view: &View, year: i32) -> Html {
    let report = report(&at_full_capacity(Border::EeLv, year));
    let period = Excerpt::of(&report);
    let mut chart =
        period.chart(view, "walk", format!("{} {year}", border_name(view, report.border)));
    chart.layers.extend(period.share_line(view));
    let walk = html! {
        <div class="walk">
            <div class="panel">{ chart::view(view, &chart) }</div>
            <Steps label={view.texts.get("walk")} steps={steps(view, &report)} />
        </div>
    };
    section(view, "walk", [view.paragraph("walk.lead", &[]), walk, view.hint("walk.inverted", &[])])
}
