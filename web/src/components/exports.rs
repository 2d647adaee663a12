//! The buttons that take a result away.

use tieline_core::case::Report;
use tieline_core::export::{self, Book};
use tieline_worker::encode;
use yew::prelude::*;

use super::{boxed, button};
use crate::desk::{Desk, use_desk};
use crate::host;

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// `tieline-fee-2019-03.csv`.
pub fn file_name(desk: &Desk, ending: &str) -> String {
    let case = desk.case();
    let parts = ["border", "area", "month", "last_month", "week", "last_week", "year"]
        .map(|key| case.get(key).replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', ""));
    let parts: String =
        parts.iter().filter(|part| !part.is_empty()).map(|part| format!("-{part}")).collect();
    format!("tieline-{}{parts}.{ending}", case.kind)
}

/// The whole report, unless an input is still being read.
fn complete(desk: &Desk) -> Option<Report> {
    let mut report = desk.report().filter(|_| !desk.busy)?.clone();
    desk.case().investigate(&mut report, &desk.readings);
    if let Report::Fee(fee) = &mut report {
        fee.worth = fee.focus().worth();
    }
    Some(report)
}

#[component]
pub fn Exports() -> Html {
    let desk = use_desk();
    let on = |action: fn(&Desk, Report)| {
        let desk = desk.clone();
        Callback::from(move |_| {
            complete(&desk).map_or_else(
                || desk.notify("An input is still being read. Try again in a moment."),
                |report| action(&desk, report),
            )
        })
    };
    let csv = on(|desk, report| {
        host::download(
            &file_name(desk, "csv"),
            "text/csv",
            export::csv(desk.case(), &report).as_bytes(),
        )
    });
    let xlsx = on(|desk, report| {
        let (desk, written) =
            (desk.clone(), host::workbook(&encode(&Book::new(desk.case(), &report))));
        wasm_bindgen_futures::spawn_local(async move {
            match host::bytes_of(written).await {
                Some(bytes) => host::download(&file_name(&desk, "xlsx"), XLSX, &bytes),
                None => desk
                    .notify("The workbook could not be written. Export CSV or a shorter period, or reload the page."),
            }
        });
    });
    let print = Callback::from(|_| drop(gloo::utils::window().print()));
    boxed(
        "actions",
        [button("Export workbook", xlsx), button("Export CSV", csv), button("Print", print)],
    )
}
