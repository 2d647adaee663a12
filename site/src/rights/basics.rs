//! What a right is, beside a map of the two borders.

use tieline_core::lttr::{Border, FIRST_DELIVERY_YEAR, history};
use tieline_core::units::Mw;
use yew::prelude::*;

use super::parts::{capacity, section};
use crate::view::View;

fn map(view: &View) -> Html {
    let texts = &view.texts;
    let north = history::capacity(Border::FiEe, FIRST_DELIVERY_YEAR).map(|own| Mw(own.value));
    let estlink_1 = north.unwrap_or_default() - history::ESTLINK_2;
    let land_lines = capacity(view, Border::EeLv, FIRST_DELIVERY_YEAR).mw;
    html! {
        <svg class="map" viewBox="0 0 300 280" role="img" aria-label={texts.get("map")}>
            <rect class="sea" width="300" height="280" rx="10" />
            <path class="land" d="M34 0H290Q300 0 300 10V40L250 52 190 58 130 72 78 76 44 52Z" />
            <path
                class="land"
                d="M74 146 130 130 200 126 262 134 300 128V206L240 212 176 196 122 202 112 182 80 \
                    176Z"
            />
            <path
                class="land"
                d="M122 202 176 196 240 212 300 206V270Q300 280 290 280H24L30 238 58 214 92 246 \
                    120 238Z"
            />
            <path class="tie" d="M128 62V142M196 48V138M214 186V226" />
            <text class="country" x="166" y="32">{ texts.get("map.finland") }</text>
            <text class="country" x="166" y="172">{ texts.get("map.estonia") }</text>
            <text class="country" x="166" y="256">{ texts.get("map.latvia") }</text>
            <text class="end" x="118" y="98">{ "Estlink 1" }</text>
            <text class="end" x="118" y="114">{ format!("{} MW", texts.mw(estlink_1)) }</text>
            <text x="206" y="90">{ "Estlink 2" }</text>
            <text x="206" y="106">{ format!("{} MW", texts.mw(history::ESTLINK_2)) }</text>
            <text x="224" y="196">{ format!("{land_lines} MW") }</text>
        </svg>
    }
}

pub fn view(view: &View) -> Html {
    let content = html! {
        <div class="basics">
            <div class="stack">
                for point in ["gap", "limit", "ceiling"] {
                    <div>
                        <h3>{ view.texts.get(&format!("basics.{point}")) }</h3>
                        { view.paragraph(&format!("basics.{point}.text"), &[]) }
                    </div>
                }
            </div>
            { map(view) }
        </div>
    };
    section(view, "basics", [content])
}
