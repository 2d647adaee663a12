//! The ways to pass a scenario on: as a link, and as a chart.

use tieline_core::case::link;
use tieline_core::lttr::Report;
use tieline_site::controls::link_field;
use yew::prelude::*;

use crate::components::{boxed, button, file_name};
use crate::desk::lttr_report;
use crate::desk::{Desk, use_desk, use_when_read};
use crate::host;

const IN_A_LINK: &str = "It holds the forecasts, the settings, their baseline and each measured Q. \
    Price files stay out.";

fn address(desk: &Desk, report: &Report) -> String {
    let case = link::encode(desk.case(), &desk.read_inputs, report);
    let mut fragment = format!("#/lttr?s={case}");
    if desk.has_left_baseline() {
        fragment += "&b=";
        fragment += &link::encode_settings(&link::with_measured_q(
            desk.work().at_baseline(desk.slot),
            &desk.read_inputs,
            lttr_report(desk.baseline()),
        ));
    }
    host::absolute(&fragment)
}

fn export_chart(desk: &Desk) {
    let (Some(report), Some(chart)) = (desk.report(), host::element("year-chart")) else { return };
    let notes = report.notes();
    let mut footnote = vec![desk.case().get("note").to_owned()];
    footnote.extend(notes.doubts.iter().chain(&notes.notices).map(|note| note.text.clone()));
    footnote.extend(notes.inputs.iter().map(ToString::to_string));
    footnote.push(format!("Made with Tieline {}.", tieline_core::VERSION));
    let svg = host::chart_svg(&chart, &footnote.join(" "));
    host::download(&file_name(desk, "svg"), "image/svg+xml", svg.as_bytes());
}

#[component]
pub fn Share() -> Html {
    // The link, and the work that it was made from.
    let (desk, made) = (use_desk(), use_state(|| None));
    let setter = made.setter();
    let share = use_when_read(move |desk| {
        if let Some(report) = lttr_report(desk.report()) {
            let address = address(desk, report);
            _ = host::copy(&address);
            setter.set(Some((address, desk.work())));
        }
    });
    let export = use_when_read(export_chart);
    let buttons = [button("Share as a link", share), button("Export chart as SVG", export)];
    html! {
        <>
            { boxed("actions", buttons) }
            if let Some((address, _)) = made.as_ref().filter(|(_, work)| *work == desk.work()) {
                { link_field("Link to this scenario", address, IN_A_LINK) }
            }
        </>
    }
}
