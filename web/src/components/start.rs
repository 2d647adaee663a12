//! The wide area while data is awaited: the place to bring it, what is needed, and a template.

use tieline_core::case::{Case, Kind};
use tieline_core::export::Book;
use yew::prelude::*;

use super::checklist::{more_inputs, needs};
use super::entry::DropZone;
use super::exports::download_workbook;
use super::{boxed, button, field_id, file_name, hint};
use crate::desk::Desk;
use crate::host;
use crate::intake::DataPeriod;

fn heading(case: &Case) -> String {
    let months = case.period().map(|own| (own.first.month(), own.end.plus(-1).month()));
    match (case.kind, months, DataPeriod::key(case.kind)) {
        (Kind::Fee, Some((first, last)), _) if first == last => {
            format!("What {} needs", first.name())
        }
        (_, _, Some(period)) => format!("What the {period} needs"),
        (_, _, None) => "What is needed".to_owned(),
    }
}

fn template(desk: &Desk) -> Option<Html> {
    let key = DataPeriod::key(desk.slot.kind()).filter(|_| desk.slot.kind().has_template())?;
    let pressed = desk.clone();
    let download = Callback::from(move |_| match Book::template(pressed.case()) {
        Some(book) => download_workbook(&pressed, &book, file_name(&pressed, "template.xlsx")),
        None => {
            pressed.notify(&format!("Give the {key} first, so that the template has its hours."));
            host::go_to(&field_id(key));
        }
    });
    let purpose = format!("No files? It has the {key}’s hours: fill it in and drop it here.");
    Some(boxed("actions", [button("Download a template", download), hint(&purpose)]))
}

/// `remark` says what else there is to know before starting.
pub fn view(desk: &Desk, remark: &str) -> Html {
    html! {
        <section class="panel start">
            <h2 class="unseen">{ "Start here" }</h2>
            <DropZone large=true />
            <h2>{ heading(desk.case()) }</h2>
            { needs(desk) }
            { more_inputs(desk, false) }
            { hint(remark) }
            { template(desk) }
        </section>
    }
}
