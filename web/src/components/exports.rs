//! The buttons that take a result away.

use tieline_core::case::Kind;
use tieline_core::export::{self, Book};
use tieline_core::time::{Date, Week};
use tieline_worker::encode;
use yew::prelude::*;

use super::{boxed, button};
use crate::desk::{Desk, use_when_read};
use crate::host;

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

const NO_WORKBOOK: &str =
    "The workbook could not be written. Export CSV or a shorter period, or reload the page.";

/// `tieline-fee-2019-03.csv`.
pub fn file_name(desk: &Desk, ending: &str) -> String {
    let case = desk.case();
    let mut parts = vec![case.get("border").to_owned(), case.get("area").to_owned()];
    if let Some(period) = case.period() {
        let name = |day: Date| match case.kind {
            Kind::Balance => Week::of(day).to_string(),
            Kind::Lttr => day.month().year().to_string(),
            _ => day.month().to_string(),
        };
        parts.extend([name(period.first), name(period.end.plus(-1))]);
        parts.dedup();
    }
    parts.iter_mut().for_each(|part| part.retain(|c| c.is_ascii_alphanumeric() || c == '-'));
    let parts: String =
        parts.iter().filter(|part| !part.is_empty()).map(|part| format!("-{part}")).collect();
    format!("tieline-{}{parts}.{ending}", case.kind)
}

pub fn download_workbook(desk: &Desk, book: &Book, name: String) {
    let (desk, written) = (desk.clone(), host::workbook(&encode(book)));
    wasm_bindgen_futures::spawn_local(async move {
        match host::bytes_of(written).await {
            Some(bytes) => host::download(&name, XLSX, &bytes),
            None => desk.notify(NO_WORKBOOK),
        }
    });
}

/// The buttons. Their owner outlives the result, so a press that is waiting for one is kept.
#[hook]
pub fn use_exports(print: Callback<MouseEvent>) -> Html {
    let csv = use_when_read(|desk| {
        if let Some(report) = desk.complete_report() {
            let text = export::csv(desk.case(), &report);
            host::download(&file_name(desk, "csv"), "text/csv", text.as_bytes());
        }
    });
    let xlsx = use_when_read(|desk| {
        if let Some(report) = desk.complete_report() {
            download_workbook(desk, &Book::new(desk.case(), &report), file_name(desk, "xlsx"));
        }
    });
    boxed(
        "actions",
        [button("Export workbook", xlsx), button("Export CSV", csv), button("Print", print)],
    )
}
