//! Where files and pasted tables come in, and what was understood of each.

mod card;
mod coverage;
mod drop;
mod files;
mod preview;

pub use drop::{file_button, on_drop};
pub use files::unplaced;
use tieline_core::read::Role;
use yew::prelude::*;

use super::Fold;
use crate::desk::use_desk;

pub fn card(role: &'static Role) -> Html {
    html! { <card::Card key={role.key} {role} /> }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Inputs that the page shows elsewhere, or not at all.
    #[prop_or_default]
    pub except: &'static [&'static str],
}

/// The drop zone, the files that it received, and a card for each input.
#[component]
pub fn Inputs(props: &Props) -> Html {
    let desk = use_desk();
    let roles = desk.slot.kind().roles().iter().filter(|role| !props.except.contains(&role.key));
    let (main, more): (Vec<&Role>, Vec<&Role>) = roles.partition(|role| role.main);
    let is_wanted = |role: &&Role| {
        desk.case().inputs.contains_key(role.key)
            || desk.problems_at(&format!("inputs.{}", role.key)).next().is_some()
    };
    html! {
        <>
            <drop::DropZone />
            <files::Files />
            <div class="cards">{ for main.into_iter().map(card) }</div>
            if !more.is_empty() {
                <Fold title="More inputs" wanted={more.iter().any(is_wanted)}>
                    <div class="cards">{ for more.iter().copied().map(card) }</div>
                </Fold>
            }
        </>
    }
}
