//! Fetches one of an input's sheets from the worker, and frames its table.

use tieline_core::message::Place;
use tieline_core::read::Sheet;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::cells::Cells;
use super::head::Head;
use crate::components::{boxed, chooser, hint};
use crate::desk::{Desk, use_desk};
use crate::reader::ReadOrder;
use crate::same::Same;
use crate::state::Look;

#[derive(Clone, PartialEq)]
struct Fetched {
    order: ReadOrder,
    position: Option<usize>,
    /// None if no file could be opened.
    sheet: Option<Same<Sheet>>,
}

/// The latest that has come. It is asked for once the inputs are read, so that the answer never
/// waits for it.
#[hook]
fn use_sheet(desk: &Desk, order: Option<ReadOrder>, position: Option<usize>) -> Option<Fetched> {
    let (fetched, is_fetching) = (use_state(|| None::<Fetched>), use_mut_ref(|| false));
    let is_current = |order: &ReadOrder| {
        fetched.as_ref().is_some_and(|own| own.order == *order && own.position == position)
    };
    let wanted = order.filter(|order| !desk.busy && !is_current(order));
    let (setter, reader) = (fetched.setter(), desk.reader.clone());
    use_effect(move || {
        let Some(order) = wanted.filter(|_| !is_fetching.replace(true)) else { return };
        let fetching = reader.sheet(&order, position);
        spawn_local(async move {
            let sheet = fetching.await.map(Same::new);
            is_fetching.replace(false);
            setter.set(Some(Fetched { order, position, sheet }));
        });
    });
    Option::clone(&fetched)
}

fn position_of(sheet: &Sheet, place: &Place) -> Option<usize> {
    let file = place.file.as_ref()?;
    let named = place.sheet.as_ref().map(|name| format!("{file}: {name}"));
    sheet.names.iter().position(|name| name == file || Some(name) == named.as_ref())
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub look: Look,
}

#[component]
pub fn SheetView(props: &Props) -> Html {
    let (desk, role, chosen) = (use_desk(), props.look.role, use_state_eq(|| None::<usize>));
    let fetched = use_sheet(&desk, ReadOrder::of(desk.case(), role.key), *chosen);
    let sheet = fetched.as_ref().and_then(|own| own.sheet.clone());

    // Among several sheets, the table stays at the one that it opened at, or goes to the one asked
    // for.
    let (setter, known) = (chosen.setter(), sheet.clone());
    use_effect_with((props.look.place.clone(), sheet.is_some()), move |(place, _)| {
        if let Some(sheet) = known.filter(|sheet| sheet.names.len() > 1) {
            let asked = place.as_ref().and_then(|place| position_of(&sheet, place));
            setter.set(asked.or(Some(sheet.position)));
        }
    });

    let (Some(sheet), Some(source)) = (sheet, desk.case().inputs.get(role.key)) else {
        let text =
            if fetched.is_some() { "There is no table to show." } else { "Opening the table…" };
        return html! { <div class="sheet \
        waiting" aria-busy={fetched.is_none().to_string()}>{ hint(text) }</div> };
    };
    let head = Head { desk: &desk, role, source, sheet: &sheet };
    let mut choices = head.loose_choices();
    if sheet.names.len() > 1 {
        let options =
            sheet.names.iter().enumerate().map(|(id, name)| (id.to_string(), name.clone()));
        let setter = chosen.setter();
        let choose = Callback::from(move |id: String| setter.set(id.parse().ok()));
        choices
            .insert(0, chooser("shown-sheet", "Sheet", options.collect(), sheet.position, choose));
    }
    let is_here =
        |place: &Same<Place>| position_of(&sheet, place).is_none_or(|own| own == sheet.position);
    html! {
        <>
            { boxed("fields wide", choices) }
            <Cells
                key={sheet.position}
                {role}
                sheet={sheet.clone()}
                head={head.row()}
                wanted={props.look.place.clone().filter(is_here)}
            />
        </>
    }
}
