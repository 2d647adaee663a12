//! Sliders, ready-made scenarios, and the ways to pass a scenario on.

use tieline_core::Decimal;
use tieline_core::case::link;
use tieline_core::lttr::{Q, QReading, Report};
use tieline_core::message::Choice;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::lttr_report;
use crate::components::{boxed, button, field_id, file_name, hint, select, toggle};
use crate::desk::{Desk, use_desk, use_when_read};
use crate::slot::Slot;
use crate::{host, route};

/// A named set of values. Pressing it again puts back what the baseline has.
fn preset(desk: &Desk, label: &str, values: Vec<(String, String)>) -> Html {
    let applied = values.iter().all(|(key, value)| desk.case().get(key) == value);
    let onclick = desk.on_click(move |work| {
        for (key, value) in &values {
            match if applied {
                work.baseline.get(key).filter(|before| *before != value)
            } else {
                Some(value)
            } {
                Some(value) => drop(work.case.settings.insert(key.clone(), value.clone())),
                None => drop(work.case.settings.remove(key)),
            }
        }
    });
    toggle(label, applied, onclick)
}

fn slider(
    key: &str,
    label: &str,
    range: (i32, i32),
    value: Decimal,
    shown: String,
    on_slide: Callback<String>,
) -> Html {
    let id = format!("slider-{}", field_id(key));
    let oninput = on_slide
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <div class="field slider">
            <label for={id.clone()}>{ label }</label>
            <span aria-hidden="true">{ &shown }</span>
            <input
                type="range"
                {id}
                min={range.0.to_string()}
                max={range.1.to_string()}
                value={value.round().to_string()}
                aria-valuetext={shown}
                {oninput}
            />
        </div>
    }
}

pub fn controls(desk: &Desk, report: Option<&Report>) -> Vec<Html> {
    let (case, fi_ee) = (desk.case(), desk.slot == Slot::FiEe);
    let one = |key: &str, value: &str| vec![(key.to_owned(), value.to_owned())];
    let outage = |early: &str| {
        let (year, lost) = (case.get("year"), if fi_ee { "650" } else { "400" });
        let values = [
            ("from", format!("{year}-02-09")),
            ("to", format!("{year}-02-22")),
            ("lost_mw", lost.to_owned()),
            ("known_early", early.to_owned()),
        ];
        values.map(|(name, value)| (format!("outages.scenario.{name}"), value)).to_vec()
    };
    let mut presets = vec![
        preset(
            desk,
            if fi_ee { "Estlink 2 fails in February" } else { "400 MW lost in February" },
            outage("false"),
        ),
        preset(desk, "The same, known a year ahead", outage("true")),
    ];
    if fi_ee {
        presets.push(preset(desk, "January 2026 proposal", one("proposal", "true")));
    } else {
        presets.extend([
            preset(desk, "Low Q", one("parameters.q", "20%")),
            preset(desk, "High Q", one("parameters.q", "60%")),
        ]);
        presets.push(preset(
            desk,
            "Q measured from made-up data",
            [one("parameters.q", ""), one("illustrative_reservations", "true")].concat(),
        ));
    }
    let key = "parameters.ntc_change_percent";
    let change: Decimal = case.get(key).parse().unwrap_or_default();
    let on_slide =
        desk.typist(key).reform(|value: String| if value == "0" { String::new() } else { value });
    let mut controls = vec![
        boxed("actions", presets),
        slider(
            key,
            "All NTC forecasts",
            (-80, 30),
            change,
            format!("{}%", tieline_core::units::signed(change)),
            on_slide,
        ),
    ];
    if fi_ee {
        let cap = |(index, name): (usize, &str)| {
            let (key, cap) =
                (format!("parameters.{name}_cap"), report?.volumes.get(index)?.cap.value);
            Some(slider(
                &key,
                case.kind.label_of(&key)?,
                (0, 650),
                cap,
                format!("{cap} MW"),
                desk.typist(&key),
            ))
        };
        controls.extend([(0, "yearly"), (1, "monthly")].into_iter().filter_map(cap));
    } else {
        let typed = Q::parse(case.get("parameters.q"));
        let percent = typed
            .as_ref()
            .or(report.and_then(|report| report.volumes[0].q.as_ref()))
            .map(Q::percent)
            .unwrap_or_default()
            .normalize();
        let shown = if typed.is_some() { format!("{percent}%") } else { "measured".to_owned() };
        controls.push(slider(
            "parameters.q",
            "Q, the share reserved for balancing",
            (0, 100),
            percent,
            shown,
            desk.typist("parameters.q").reform(|value| format!("{value}%")),
        ));
        controls.push(select("readings.q", QReading::OPTIONS));
    }
    controls.push(hint("The outages and Q levels of these scenarios are made up."));
    controls
}

#[component]
pub fn Share() -> Html {
    // The link, and the work that it was made from.
    let (desk, made) = (use_desk(), use_state(|| None));
    let setter = made.setter();
    let share = use_when_read(move |sharing| {
        let Some(report) = lttr_report(sharing.report()) else { return };
        let address = format!(
            "{}#/lttr?s={}",
            route::page_address(),
            link::encode(sharing.case(), &sharing.readings, report)
        );
        let copying = host::copy_text(&address);
        wasm_bindgen_futures::spawn_local(async move { drop(host::settled(copying).await) });
        setter.set(Some((address, sharing.work())));
    });
    let export = use_when_read(|drawing| {
        let notes = drawing
            .report()
            .into_iter()
            .flat_map(|report| report.notes().doubts.iter().chain(&report.notes().notices))
            .map(|note| note.text.as_str());
        let footnote =
            [drawing.case().get("note")].into_iter().chain(notes).collect::<Vec<_>>().join(" ");
        let inputs = drawing.report().into_iter().flat_map(|report| &report.notes().inputs);
        let inputs: String = inputs.map(|how| format!(" {how}")).collect();
        let footnote = format!("{footnote}{inputs} Made with Tieline {}.", tieline_core::VERSION);
        let Some(chart) = host::element("year-chart") else {
            return;
        };
        let svg = host::chart_svg(&chart, &footnote);
        host::download(&file_name(drawing, "svg"), "image/svg+xml", svg.as_bytes());
    });
    html! {
        <>
            { boxed("actions", [button("Share as a link", share), button("Export chart as SVG", export)]) }
            if let Some((address, _)) = made.as_ref().filter(|made| made.1 == desk.work()) {
                <div class="field">
                    <label for="shared-link">{ "Link to this scenario" }</label>
                    <input
                        type="text"
                        id="shared-link"
                        readonly=true
                        value={address.clone()}
                        onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()}
                    />
                    { hint("It holds the forecasts and settings, and each measured Q. Price files stay out.") }
                </div>
            }
        </>
    }
}
