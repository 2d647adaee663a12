//! What each reading and parameter is worth. It takes a score of recalculations, so it waits for
//! the inputs to rest.

use std::rc::Rc;
use std::sync::Arc;

use gloo::timers::callback::Timeout;
use tieline_core::fee::tables;
use yew::prelude::*;

use super::hours::Props;
use crate::components::{DataTable, hint, section};

const REST_MS: u32 = 400;

#[component]
pub fn Worth(props: &Props) -> Html {
    let known = use_state(|| None);
    let (setter, statement) = (known.setter(), props.statement.clone());
    let version = Arc::as_ptr(&statement.hourly);
    use_effect_with(version, move |_| {
        // The statement is kept with its table, so that its address cannot be taken by a newer one.
        let timer = Timeout::new(REST_MS, move || {
            setter.set(Some((Rc::new(tables::worth(&statement.worth())), statement)))
        });
        move || drop(timer)
    });
    let table = known.as_ref().map(|(table, of)| {
        let stale = Arc::as_ptr(&of.hourly) != version;
        html! {
            <div aria-busy={stale.to_string()}>
                <DataTable table={table.clone()} untitled=true />
            </div>
        }
    });
    let lead = hint(
        "The month recalculated with one thing changed. To try a change, edit it under Parameters \
         or Readings.",
    );
    section(
        "What each reading and parameter is worth",
        [lead, table.unwrap_or_else(|| hint("Working it out…"))],
    )
}
