//! Brings the public pages to life: a reader's choices go into the address, and can be shared from
//! there.

use tieline_site::{Choices, Links, Live, Location, View};
use yew::prelude::*;

use crate::host;
use crate::route::{self, Route};
use crate::same::Same;

fn links(here: Location) -> Links {
    Links { hosting: host::hosting(), here }
}

pub fn public_view(here: Location, live: Option<Live>) -> View {
    View::new(links(here), host::this_year(), live)
}

/// What the reader has done since one arrival.
#[derive(Clone)]
struct Visit {
    arrival: Same<Route>,
    here: Location,
    shared: Option<String>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub arrival: Same<Route>,
    pub location: Location,
    /// For the footer.
    pub actions: Html,
}

#[component]
pub fn Public(props: &Props) -> Html {
    let state = use_state(|| None::<Visit>);
    let visit = Option::clone(&state).filter(|visit| visit.arrival == props.arrival);
    let visit = visit.unwrap_or_else(|| Visit {
        arrival: props.arrival.clone(),
        here: props.location.clone(),
        shared: None,
    });

    let (setter, before) = (state.setter(), visit.clone());
    let choose = Callback::from(move |(choices, anchor): (Choices, &str)| {
        let here = before.here.with(choices, anchor);
        route::amend(&links(here.clone()).fragment(&here));
        setter.set(Some(Visit { here, shared: None, ..before.clone() }));
    });
    let (setter, before) = (state.setter(), visit.clone());
    let share = Callback::from(move |(choices, anchor): (Choices, &str)| {
        let there = before.here.with(choices, anchor);
        let address = host::absolute(&links(before.here.clone()).to(&there));
        _ = host::copy(&address);
        setter.set(Some(Visit { shared: Some(address), ..before.clone() }));
    });
    let live = Live { choose, share, shared: visit.shared };
    tieline_site::page(&public_view(visit.here, Some(live)), props.actions.clone())
}
