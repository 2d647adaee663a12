//! What goes on paper: the report as a plain statement, stamped. It is hidden on screen.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use tieline_core::export;
use yew::prelude::*;

use super::{DataTable, boxed, hint, notes, paragraph, tagged};
use crate::desk::{Desk, use_when_read};

pub struct Printer {
    /// Empty, except while printing.
    pub sheet: Html,
    pub print: Callback<MouseEvent>,
}

/// Nothing renders inside `window.print()`, so the button has the sheet drawn first. The browser's
/// own Print command leaves time for that after `beforeprint`.
#[hook]
pub fn use_printer(desk: &Desk) -> Printer {
    let printing = use_state_eq(|| false);
    use_memo((), |()| {
        [("beforeprint", true), ("afterprint", false)].map(|(event, now)| {
            let printing = printing.setter();
            EventListener::new(&window(), event, move |_| printing.set(now))
        })
    });
    let setter = printing.setter();
    let print = use_when_read(move |_| {
        setter.set(true);
        Timeout::new(0, || drop(window().print())).forget();
    });
    Printer { sheet: if *printing { sheet(desk) } else { Html::default() }, print }
}

fn sheet(desk: &Desk) -> Html {
    let Some(report) = desk.complete_report() else {
        return boxed("paper", [paragraph("There is no result to print yet.")]);
    };
    let status = if report.notes().is_provisional() { " (provisional)" } else { "" };
    let mut tables = report.for_paper();
    tables.extend([report.notes().how_read(), export::stamp(desk.case())]);
    let top = [
        tagged("h1", "", format!("{}{status}", report.title()).into()),
        hint(desk.case().get("note")),
        boxed("verdict", report.verdict().iter().map(|sentence| paragraph(sentence))),
        notes::in_full(report.notes()),
    ];
    let whole = |table| html! { <DataTable table={Rc::new(table)} page_rows={usize::MAX / 2} /> };
    boxed("paper", top.into_iter().chain(tables.into_iter().map(whole)))
}
