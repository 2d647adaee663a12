//! The two-minute story, the map, and the choice of border.

use tieline_core::message::Choice;
use yew::prelude::*;

use crate::components::{boxed, linked, tagged};
use crate::pages::head;
use crate::route::href;
use crate::slot::Slot;

const LEAD: &str = "Each year, quarter and month, part of two Baltic borders’ capacity is auctioned ahead of time. A short \
     formula decides how much.";
const MAP_LABEL: &str = "Schematic map. Two cables, Estlink 1 and Estlink 2, cross the Gulf of Finland from Finland to Estonia. Land \
     lines join Estonia to Latvia.";
const STORY: [(&str, &str); 4] = [
    (
        "A right insures against a price gap",
        "When the lines between two countries are full, their [electricity prices](#/glossary/day-ahead) part. A \
         [transmission right](#/glossary/lttr), bought ahead at auction, pays its holder that gap.",
    ),
    (
        "Only what the lines can carry is sold",
        "The grid operators forecast each border’s [net transfer capacity](#/glossary/ntc), or NTC. A right holds for \
         its whole period, so the weakest month or day sets the volume.",
    ),
    (
        "The year is sold first",
        "Its auction comes before the year begins, while forecasts are rough, so it gets a capped slice. Quarters and \
         months are sold later, from what newer forecasts leave over.",
    ),
    (
        "Each border has its own ceiling",
        "Finland–Estonia stops at 650 MW, 350 yearly and 300 monthly: what the larger cable, [Estlink \
         2](#/glossary/estlink), carries alone. Estonia–Latvia first multiplies the NTC by a share called \
         [Q](#/glossary/q).",
    ),
];

fn map(slot: Slot) -> Html {
    let line = |own: Slot, d: &'static str| html! { <path class={classes!("tie", (own == slot).then_some("current"))} {d} /> };
    let label = |class: &'static str, x: &'static str, y: &'static str, text: &'static str| {
        html! { <text {class} {x} {y}>{ text }</text> }
    };
    html! {
        <svg class="map" viewBox="0 0 300 280" role="img" aria-label={MAP_LABEL}>
            <rect class="sea" width="300" height="280" rx="10" />
            <path class="land" d="M34 0H290Q300 0 300 10V40L250 52 190 58 130 72 78 76 44 52Z" />
            <path class="land" d="M74 146 130 130 200 126 262 134 300 128V206L240 212 176 196 122 202 112 182 80 176Z" />
            <path
                class="land"
                d="M122 202 176 196 240 212 300 206V270Q300 280 290 280H24L30 238 58 214 92 246 120 238Z"
            />
            { line(Slot::FiEe, "M128 62V142") }
            { line(Slot::FiEe, "M196 48V138") }
            { line(Slot::EeLv, "M214 186V226") }
            { label("country", "166", "32", "Finland") }
            { label("country", "166", "172", "Estonia") }
            { label("country", "166", "256", "Latvia") }
            { label("end", "118", "106", "Estlink 1") }
            { label("start", "206", "90", "Estlink 2") }
            { label("start", "206", "106", "650 MW") }
            { label("start", "224", "196", "Land lines") }
        </svg>
    }
}

pub fn view(slot: Slot) -> Html {
    let step =
        |(title, text): (&str, &str)| html! { <li><h2>{ title }</h2><p>{ linked(text) }</p></li> };
    let tab = |own: Slot| {
        let current = own == slot;
        html! {
            <a href={href(own)} id={current.then_some("current-border")} aria-current={current.then_some("page")}>
                { own.border().label() }
                { " " }
                <small>{ own.border().id() }</small>
            </a>
        }
    };
    html! {
        <>
            { head("How transmission rights are sized", LEAD) }
            { boxed("story", [tagged("ol", "", STORY.map(step).into_iter().collect()), map(slot)]) }
            <nav class="tabs" aria-label="Border">{ tab(Slot::FiEe) }{ tab(Slot::EeLv) }</nav>
        </>
    }
}
