//! The pages to look things up in: our interpretations, and the glossary.

use tieline_core::case::Kind;
use tieline_core::interpretations::{self, Interpretation};
use tieline_core::message::Choice;
use yew::prelude::*;

use super::head;
use crate::components::{boxed, hint, linked, paragraph, section, tagged};

const TERMS: [(&str, &str, &str); 13] = [
    (
        "zone",
        "Bidding zone",
        "An area with one wholesale electricity price for each market time unit. Finland, Estonia and Latvia are one \
         zone each.",
    ),
    (
        "day-ahead",
        "Day-ahead price",
        "The price that the daily auction sets for the next day. Two zones’ prices part when the lines between them \
         are full.",
    ),
    (
        "lttr",
        "Long-term transmission right (LTTR)",
        "A right to a border’s capacity, bought at auction for a year, a quarter or a month. It protects its holder \
         against the price difference between two [zones](#/glossary/zone).",
    ),
    (
        "ftr",
        "FTR option",
        "A financial transmission right. For each megawatt and hour it pays the receiving zone’s [day-ahead \
         price](#/glossary/day-ahead) less the sending zone’s, if that is positive, and never costs its holder more.",
    ),
    (
        "ntc",
        "Net transfer capacity (NTC)",
        "How many megawatts the market can safely move across a border. The system operators forecast it by month for \
         the year ahead, and by day for the month ahead.",
    ),
    (
        "balancing",
        "Balancing capacity",
        "Power held in reserve to keep supply and demand equal. Sharing it between countries takes up part of a \
         border’s capacity.",
    ),
    (
        "q",
        "Q",
        "The highest share of the Estonia to Latvia day-ahead [NTC](#/glossary/ntc) that was reserved for \
         [balancing](#/glossary/balancing) in the six months before an auction, leaving out the top 1% of [market \
         time units](#/glossary/mtu).",
    ),
    (
        "mtu",
        "Market time unit",
        "The period for which the market sets one price: 15 minutes or an hour.",
    ),
    (
        "reduction",
        "Reduction period",
        "Days, announced before an auction, on which less than the full volume is offered, as during planned \
         maintenance.",
    ),
    (
        "estlink",
        "Estlink 1 and 2",
        "The two direct-current links between Finland and Estonia. The larger, Estlink 2, carries 650 MW.",
    ),
    (
        "itc",
        "ITC perimeter fee",
        "A fee for each megawatt-hour that crosses between the EU’s electricity market and a third country. It is the \
         least that an hour’s service fee can be.",
    ),
    (
        "bracket",
        "Bracket",
        "The term in brackets in clause 5.1: the hour’s flow times the price difference between Finland and Russia, \
         less the capacity term in peak hours.",
    ),
    (
        "portfolio",
        "Bilateral Trade and Direct Trade",
        "Trade under a contract with a Russian trader, and trade through the power exchange. They are separate \
         portfolios with separate fees.",
    ),
];

pub fn glossary() -> Html {
    let term = |(id, name, text): (&str, &str, &str)| {
        html! { <div id={format!("term-{id}")} tabindex="-1"><dt>{ name }</dt><dd>{ linked(text) }</dd></div> }
    };
    let lead = "The terms behind [transmission rights](#/lttr) and [the service fee](#/fee), in plain words.";
    boxed(
        "prose",
        [head("Glossary", lead), tagged("dl", "terms", TERMS.map(term).into_iter().collect())],
    )
}

pub fn interpretations() -> Html {
    let entry = |entry: Interpretation| {
        let switch = if entry.switch.is_empty() {
            String::new()
        } else {
            format!(" · You can decide otherwise on the page, or with the key {}", entry.switch)
        };
        boxed(
            "entry",
            [
                tagged("h3", "", entry.question.into()),
                tagged("p", "decision", entry.decision.into()),
                paragraph(entry.reason),
                hint(&format!("{}{switch}", entry.clause)),
            ],
        )
    };
    let of_kind = |&kind: &Kind| {
        section(kind.label(), interpretations::all().filter(|entry| entry.kind == kind).map(entry))
    };
    let lead = "Where a legal text is unclear or silent, Tieline has to decide. These are all such decisions, each \
                with its reason and clause.";
    boxed("prose", [head("Interpretations", lead)].into_iter().chain(Kind::ALL.iter().map(of_kind)))
}
