//! The invoice's verdict, its causes, and what to do next.

use tieline_core::case::Case;
use tieline_core::fee::{Cause, Readings};
use tieline_core::invoice::{Check, Comparison, Entered, Explanation};
use tieline_core::message::Choice;
use yew::prelude::*;

use super::fee_report;
use crate::components::{boxed, button, file_name, fold, hint, paragraph, section, table};
use crate::desk::Desk;
use crate::host;

/// Changes the case so that it is calculated as the invoice seems to have been.
fn apply(case: &mut Case, explanation: &Explanation) {
    for &cause in &explanation.0 {
        if let Some(position) = cause.reading() {
            let (key, options, _) = Readings::default().list()[position];
            case.set(key, options[1].0);
        } else if cause == Cause::VatIncluded {
            for (net, gross) in Entered::NET_AND_GROSS {
                case.settings
                    .remove(net)
                    .filter(|amount| !amount.is_empty())
                    .inspect(|amount| case.set(gross, amount));
            }
        } else {
            let causes = format!("{}, {}", case.get("as_if"), cause.id());
            case.set("as_if", causes.trim_start_matches(", "));
        }
    }
}

/// The check with its causes searched, once that is done.
fn investigated(desk: &Desk) -> Option<&Check> {
    fee_report(desk.settled.as_deref())?.invoice.as_ref()
}

pub fn verdict(desk: &Desk, check: &Check) -> Html {
    let Some(verdict) = check.verdict() else { return Html::default() };
    let cause = |explanation: &Explanation| {
        let applied = explanation.clone();
        boxed(
            "cause",
            [
                paragraph(&explanation.finding().text),
                button(
                    "Apply this cause",
                    desk.on_click(move |work| apply(&mut work.case, &applied)),
                ),
            ],
        )
    };
    let causes = match investigated(desk).and_then(|check| check.search.as_ref()) {
        _ if check.matches => Html::default(),
        None => paragraph("Looking for the cause…"),
        Some(search) if search.explained_by.is_empty() => {
            search.findings().iter().map(|finding| paragraph(&finding.to_string())).collect()
        }
        Some(search) => search.explained_by.iter().map(cause).collect(),
    };
    html! {
        <div class={if check.matches { "verdict good" } else { "verdict bad" }} data-testid="verdict">
            <p class="statement">{ verdict.text }</p>
            { causes }
            { check.hourly.as_ref().map(|hourly| paragraph(&hourly.pattern.to_string())).unwrap_or_default() }
        </div>
    }
}

fn complaint(desk: &Desk) -> Option<Html> {
    let report = fee_report(desk.settled.as_deref().or(desk.report()))?;
    let letter = report.invoice.as_ref()?.complaint(report.focus())?;
    let (name, saved, copied, desk) =
        (file_name(desk, "complaint.txt"), letter.clone(), letter.clone(), desk.clone());
    let copy = Callback::from(move |_| {
        let (desk, copying) = (desk.clone(), host::copy_text(&copied));
        wasm_bindgen_futures::spawn_local(async move {
            desk.notify(if host::settled(copying).await.is_some() {
                "The draft was copied."
            } else {
                "The browser would not copy it. Download the draft instead."
            });
        });
    });
    Some(fold(
        "Draft a complaint (clause 6.2)",
        &[],
        [
            hint(
                "Add the invoice’s number and your company under “More of the invoice”. A complaint does not put off \
                 the due date.",
            ),
            html! { <pre class="letter" data-testid="complaint">{ letter }</pre> },
            boxed(
                "actions",
                [
                    button("Copy the draft", copy),
                    button(
                        "Download the draft",
                        Callback::from(move |_| {
                            host::download(&name, "text/plain", saved.as_bytes())
                        }),
                    ),
                ],
            ),
        ],
    ))
}

pub fn details(desk: &Desk, check: &Check) -> Html {
    let tried = investigated(desk)
        .and_then(|check| check.search.as_ref())
        .map(|search| table(search.table()));
    let parts = [
        Some(table(Comparison::table(&check.amounts))).filter(|_| check.amounts.len() > 1),
        check.hourly.as_ref().map(|hourly| table(hourly.table(20))),
        Some(check.payment().map_or_else(
            || hint("Give the invoice’s date to see when it is due."),
            |payment| paragraph(&payment),
        )),
        check.interest.as_ref().map(|interest| table(interest.table())),
        (!check.matches).then(|| fold("Every cause that was tried", &[], tried)),
        complaint(desk),
    ];
    section("The invoice", parts.into_iter().map(Option::unwrap_or_default))
}
