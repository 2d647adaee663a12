//! The front page.

use yew::prelude::*;

use super::head;
use crate::components::{boxed, hint, linked, paragraph, tagged};
use crate::route::href;
use crate::slot::Slot;

const WAYS_IN: [(Slot, &str, &str, &str); 5] = [
    (
        Slot::Fee,
        "For customers",
        "Check an invoice",
        "Paste or drop a month’s schedule and prices. Get Fingrid’s service fee for the Russia–Finland border to the \
         cent, and the reason your invoice differs.",
    ),
    (
        Slot::FiEe,
        "For everyone",
        "Understand transmission rights",
        "See how many megawatts are sold a year, a quarter and a month ahead on the Finland–Estonia and \
         Estonia–Latvia borders, and why.",
    ),
    (
        Slot::Balance,
        "",
        "Balance settlement",
        "Imbalances and fees of a week under the two-balance model.",
    ),
    (
        Slot::Curtailment,
        "",
        "Limitations and schedules",
        "Who is cut when the border is limited, and a day’s deadlines.",
    ),
    (
        Slot::Area,
        "",
        "Latvian import and export areas",
        "How Nord Pool cleared orders towards Russia.",
    ),
];

const PROMISES: [(&str, &str); 3] = [
    (
        "Exact",
        "Decimal arithmetic, three time zones and both clock changes. No total is shown from incomplete data.",
    ),
    (
        "Explained",
        "Every figure opens to its formula, clause and source. Where a text is unclear, [our reading and its \
         reason](#/interpretations) are listed.",
    ),
    (
        "Private",
        "It all runs in this browser and works offline. Your schedules never enter a request or a link.",
    ),
];

pub fn home() -> Html {
    let way = |&(slot, whom, title, text): &(Slot, &str, &str, &str)| {
        html! {
            <a class="way" href={href(slot)}>
                if !whom.is_empty() { { tagged("p", "eyebrow", whom.into()) } }
                <h2>{ title }</h2>
                { paragraph(text) }
            </a>
        }
    };
    let promise = |(title, text): (&str, &str)| {
        boxed("", [tagged("h2", "", title.into()), tagged("p", "", linked(text))])
    };
    let lead = "Tieline works out the fees and capacity rules of Finland’s and the Baltic states’ electricity \
                borders, and shows its working. It reads your files as they are, and nothing leaves your browser.";
    boxed(
        "home",
        [
            head("The border’s rules, worked out to the cent", lead),
            boxed("ways main", WAYS_IN[..2].iter().map(way)),
            boxed("ways", WAYS_IN[2..].iter().map(way)),
            boxed("promises", PROMISES.map(promise)),
            hint(
                "Trade between Russia and Finland stopped on 14 May 2022, so the fee is for auditing past invoices.",
            ),
        ],
    )
}

pub fn not_found() -> Html {
    head(
        "There is no such page",
        "The address may be mistyped. Start again from [the front page](#/).",
    )
}
