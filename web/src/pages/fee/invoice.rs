//! The invoice's verdict, its causes, and what to do next.

use tieline_core::invoice::{Check, Comparison, Report};
use tieline_core::message::Message;
use yew::prelude::*;

use crate::components::{boxed, button, file_name, fold, hint, paragraph, section, table};
use crate::desk::Desk;
use crate::desk::fee_report;
use crate::host;

/// The check with its causes searched, once that is done.
fn investigated(desk: &Desk) -> Option<&Check> {
    fee_report(desk.settled.as_deref())?.invoice.as_ref()
}

/// The class that colours a verdict.
pub fn mood(check: &Check) -> &'static str {
    match (check.matches, check.unconfirmed) {
        (true, _) => "good",
        (false, true) => "unsure",
        (false, false) => "bad",
    }
}

/// Each finding, with a button where the case can be calculated that way.
fn findings(desk: &Desk, check: &Check) -> Html {
    let explanations = check.search.iter().flat_map(|search| &search.explained_by);
    let mut explanations = explanations.cloned();
    let mut finding = |message: Message| {
        let adopt = explanations.next().filter(|own| check.can_adopt(own)).map(|explanation| {
            let check = check.clone();
            let adopt =
                desk.on_click(move |work| check.adopt(&explanation, &mut work.case.settings));
            button("Apply this cause", adopt)
        });
        boxed("cause", [paragraph(&message.to_string())].into_iter().chain(adopt))
    };
    check.findings().into_iter().map(&mut finding).collect()
}

pub fn verdict(desk: &Desk, check: &Check) -> Html {
    let searched = investigated(desk);
    let check = searched.unwrap_or(check);
    let observations = check.observations();
    let observations = observations.iter().map(|observation| paragraph(&observation.to_string()));
    let Some(verdict) = check.verdict() else { return observations.collect() };
    html! {
        <div class={classes!("verdict", mood(check))} data-testid="verdict">
            <p class="statement">{ verdict.to_string() }</p>
            if searched.is_none() && check.differs() {
                { paragraph("Looking for the cause…") }
            }
            { findings(desk, check) }
            { for observations }
        </div>
    }
}

/// The verdict on the amounts in the table by month, taken together.
pub fn summing_up(report: &Report) -> Html {
    let sentences = match &report.invoices[..] {
        [only] => only.sentences(),
        _ => report.summing_up().iter().map(Message::to_string).collect(),
    };
    let Some((first, others)) = sentences.split_first() else { return Html::default() };
    let moods: Vec<&str> = report.invoices.iter().map(mood).collect();
    let worst = ["bad", "unsure"].into_iter().find(|mood| moods.contains(mood)).unwrap_or("good");
    html! {
        <div class={classes!("verdict", worst)} data-testid="verdicts">
            <p class="statement">{ first }</p>
            { for others.iter().map(|sentence| paragraph(sentence)) }
        </div>
    }
}

pub fn complaint(desk: &Desk) -> Option<Html> {
    let report = fee_report(desk.settled.as_deref().or(desk.report()))?;
    let letter = report.complaint()?;
    let (name, saved, copied, desk) =
        (file_name(desk, "complaint.txt"), letter.clone(), letter.clone(), desk.clone());
    let copy = Callback::from(move |_| {
        let (desk, copying) = (desk.clone(), host::copy(&copied));
        wasm_bindgen_futures::spawn_local(async move {
            desk.notify(if host::settled(copying).await.is_some_and(|copied| copied.is_truthy()) {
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
                "Add the invoice’s number and your company under “More of the invoice”. A \
                 complaint does not put off the due date.",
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
        check.differs().then(|| fold("Every cause that was tried", &[], tried)),
        complaint(desk),
    ];
    section("The invoice", parts.into_iter().map(Option::unwrap_or_default))
}
