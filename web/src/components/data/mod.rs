//! The data as it was understood: a tile for each input, and one input's table opened wide.

mod account;
mod cells;
mod chart;
mod coverage;
mod cursor;
mod files;
mod head;
mod pasting;
mod rows;
mod sheet;

pub use files::unplaced;
use tieline_core::message::listed;
use tieline_core::read::Role;
use yew::prelude::*;

use super::checklist::more_inputs;
use super::entry::DropZone;
use super::{field_id, problems};
use crate::desk::{Desk, use_desk};
use crate::state::{Action, Look};

fn tile(desk: &Desk, role: &'static Role, is_open: bool) -> Html {
    let key = format!("inputs.{}", role.key);
    let files = desk.case().inputs.get(role.key).map(|own| own.files.clone()).unwrap_or_default();
    let reading = desk.read_inputs.get(role.key);
    let zone = reading.and_then(|reading| reading.accounts.first()?.zone_text());
    let is_troubled =
        !desk.problems_at(&key).is_empty() || reading.is_some_and(|own| !own.problems.is_empty());
    let mood = if is_troubled { Some("troubled") } else { reading.map(|_| "read") };
    let look = (!is_open).then_some(Look { role, place: None });
    html! {
        <button
            type="button"
            key={role.key}
            class={classes!("tile", mood)}
            id={field_id(&key)}
            data-input={role.key}
            data-testid={format!("input-{}", role.key)}
            aria-expanded={is_open.to_string()}
            onclick={desk.acting(move |slot| Action::Look(slot, look.clone()))}
        >
            <strong>{ role.label }</strong>
            <span class="hint file-names">{ listed(files, 1) }</span>
            <span class="hint">{ zone }</span>
            { reading.map(|reading| coverage::strip(role, reading, desk.case().period())) }
        </button>
    }
}

/// An input whose problem shows in its table opens by itself, and stays open while that is mended.
#[hook]
fn use_opening(desk: &Desk, is_any_open: bool) {
    let in_table = desk.problems().into_iter().filter(|problem| problem.place.row.is_some());
    let troubled = in_table.filter_map(|problem| problems::input_of(desk, problem)).next();
    let desk = desk.clone();
    use_effect_with(troubled, move |troubled| {
        if let Some(role) = troubled.filter(|_| !is_any_open) {
            desk.show(role, None);
        }
    });
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The page's settings that say how to take the data.
    pub settings: Html,
}

#[component]
pub fn Data(props: &Props) -> Html {
    let desk = use_desk();
    let is_given = |role: &Role| desk.case().inputs.contains_key(role.key);
    let open = desk.look.clone().filter(|look| is_given(look.role));
    use_opening(&desk, open.is_some());
    // The start panel then has the ways in.
    let is_starting = desk.awaits_input();
    if is_starting && desk.case().files.is_empty() {
        return Html::default();
    }
    let roles = desk.slot.kind().roles().iter().filter(|role| is_given(role));
    let is_open = |role: &Role| open.as_ref().is_some_and(|look| look.role.key == role.key);
    let tiles = roles.map(|role| tile(&desk, role, is_open(role)));
    html! {
        <section class="panel data">
            <div class="data-head">
                <h2>{ "Data" }</h2>
                if !is_starting { <DropZone /> }
            </div>
            <div class="tiles">{ for tiles }</div>
            if let Some(look) = &open {
                <div
                    class="opened"
                    key={look.role.key}
                    data-input={look.role.key}
                    data-testid="opened"
                >
                    { account::above(&desk, look.role) }
                    <sheet::SheetView look={look.clone()} />
                    <chart::SeriesChart role={look.role} />
                    { account::below(&desk, look.role) }
                </div>
            }
            { props.settings.clone() }
            <div class="folds">
                <files::Files />
                if !is_starting { { more_inputs(&desk, true) } }
            </div>
        </section>
    }
}
