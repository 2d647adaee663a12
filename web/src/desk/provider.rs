//! Makes the desk from a page's state: read, then calculated, then settled.

use tieline_core::case::Case;
use yew::prelude::*;

use super::Desk;
use super::reading::use_reading;
use super::settle::use_settled;
use crate::reader::Reader;
use crate::same::Same;
use crate::state::{Dispatch, History, Look};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub history: Same<History>,
    pub can_bring_back: bool,
    pub look: Option<Look>,
    pub reader: Same<Reader>,
    pub dispatch: Dispatch,
    pub children: Html,
}

#[component]
pub fn DeskProvider(props: &Props) -> Html {
    let (slot, work) = (props.history.slot, Same(props.history.present.clone()));
    let read = use_reading(slot, work.clone(), props.reader.clone(), props.dispatch.clone());
    let busy = read.work != work;
    let outcome = Same(use_memo(read.clone(), |read| read.work.case.calculate(&read.read_inputs)));
    let baseline = read.work.has_left_baseline(slot).then(|| read.work.at_baseline(slot));
    let baseline =
        Same(use_memo((baseline, read.read_inputs.clone()), |(settings, read_inputs)| {
            Some(
                Case { settings: settings.clone()?, ..read.work.case.clone() }
                    .calculate(read_inputs),
            )
        }));
    let settled = use_settled(read.clone(), outcome.clone()).filter(|_| !busy);
    let desk = Desk {
        slot,
        history: props.history.clone(),
        can_bring_back: props.can_bring_back,
        look: props.look.clone(),
        read_inputs: read.read_inputs,
        outcome,
        baseline,
        settled,
        busy,
        reader: props.reader.clone(),
        dispatch: props.dispatch.clone(),
    };
    html! {
        <ContextProvider<Desk> context={desk}>{ props.children.clone() }</ContextProvider<Desk>>
    }
}
