//! What goes on paper: the report as a plain statement, stamped. It is hidden on screen.

use std::rc::Rc;

use gloo::events::EventListener;
use tieline_core::case::Report;
use tieline_core::export;
use yew::prelude::*;

use super::{DataTable, boxed, notes, paragraph, tagged};
use crate::desk::use_desk;

/// Tables that help to find a cause on screen, and have no place on a statement.
const LEFT_OUT: [&str; 2] = ["Causes tried", "What each reading"];

#[component]
pub fn PrintSheet() -> Html {
    let (desk, printing) = (use_desk(), use_state_eq(|| false));
    use_memo((), |()| {
        [("beforeprint", true), ("afterprint", false)].map(|(event, now)| {
            let printing = printing.setter();
            EventListener::new(&gloo::utils::window(), event, move |_| printing.set(now))
        })
    });
    if !*printing {
        return Html::default();
    }
    let report: Option<&Report> = desk.settled.as_deref().or(desk.report()).filter(|_| !desk.busy);
    let Some(report) = report else {
        return boxed("paper", [paragraph("There is no result to print yet.")]);
    };
    let status = if report.notes().is_provisional() { " (provisional)" } else { "" };
    let mut tables = report.summary();
    tables.retain(|table| !LEFT_OUT.iter().any(|start| table.title.starts_with(start)));
    tables.extend([report.notes().how_read(), export::stamp(desk.case())]);
    let top = [
        tagged("h1", "", format!("{}{status}", report.title()).into()),
        super::hint(desk.case().get("note")),
        boxed("verdict", report.verdict().iter().map(|sentence| paragraph(sentence))),
        notes(report.notes()),
    ];
    boxed(
        "paper",
        top.into_iter().chain(tables.into_iter().map(
            |table| html! { <DataTable table={Rc::new(table)} page_rows={usize::MAX / 2} /> },
        )),
    )
}
