//! Real periods to replay, and sliders and switches to change a case with.

use tieline_core::Decimal;
use tieline_core::case::Case;
use tieline_core::lttr::{Q, QReading, Report, Story};
use tieline_core::message::Choice;
use tieline_site::controls::Slider;
use yew::prelude::*;

use crate::components::{boxed, button, field_id, hint, select, toggle};
use crate::desk::Desk;
use crate::host;
use crate::slot::Slot;
use crate::state::{Action, Work};

/// A real period takes the place of the case. Its baseline is the same year without the outage.
fn story(desk: &Desk, story: Story) -> Html {
    let open = desk.acting(move |slot| {
        let mut work = Work::new(Case { settings: story.settings(story.year()), ..slot.blank() });
        work.baseline.retain(|key, _| !key.starts_with("outages."));
        Action::replace(slot, work)
    });
    // On a phone the chart is above the controls, and a story is all in the chart.
    button(
        story.label(),
        open.reform(|event| {
            host::reveal("year-chart");
            event
        }),
    )
}

fn real_cases(desk: &Desk) -> Html {
    let today = desk.acting(|slot| Action::replace(slot, Work::new(slot.initial())));
    let stories = Story::ALL.iter().filter(|own| own.border() == desk.slot.border());
    let buttons = stories.map(|&own| story(desk, own));
    boxed("actions", [button("Real capacity", today)].into_iter().chain(buttons))
}

/// A named set of values. Pressing it again puts back what the baseline has.
fn preset(desk: &Desk, label: &str, values: Vec<(String, String)>) -> Html {
    let applied = values.iter().all(|(key, value)| desk.case().get(key) == value);
    let onclick = desk.on_click(move |work| {
        for (key, value) in &values {
            let before = work.baseline.get(key).filter(|before| *before != value);
            match if applied { before } else { Some(value) } {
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
    range: std::ops::RangeInclusive<i32>,
    value: Decimal,
    shown: String,
    on_slide: Callback<String>,
) -> Html {
    let slider = Slider {
        id: format!("slider-{}", field_id(key)),
        label: label.to_owned(),
        range,
        value: value.round().to_string(),
        shown,
        on_slide,
        disabled: false,
    };
    slider.view()
}

pub fn controls(desk: &Desk, report: Option<&Report>) -> Vec<Html> {
    let (case, fi_ee) = (desk.case(), desk.slot == Slot::FiEe);
    let one = |key: &str, value: &str| vec![(key.to_owned(), value.to_owned())];
    let mut presets = Vec::new();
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
        real_cases(desk),
        boxed("actions", presets),
        slider(
            key,
            "All NTC forecasts",
            -80..=30,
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
                0..=650,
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
            0..=100,
            percent,
            shown,
            desk.typist("parameters.q").reform(|value| format!("{value}%")),
        ));
        controls.push(select("readings.q", QReading::OPTIONS));
        controls.push(hint("The low and high Q are made up."));
    }
    controls
}
