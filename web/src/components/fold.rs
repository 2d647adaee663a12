//! A part of the page that is only rendered while it is open.

use web_sys::HtmlDetailsElement;
use yew::prelude::*;

use crate::desk::use_desk;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: String,
    /// It opens by itself when a key that starts with one of these has a problem.
    #[prop_or_default]
    pub keys: &'static [&'static str],
    /// It opens when this turns true, and stays open until the user closes it.
    #[prop_or_default]
    pub wanted: bool,
    pub children: Html,
}

#[component]
pub fn Fold(props: &Props) -> Html {
    let (desk, open) = (use_desk(), use_state_eq(|| false));
    let troubled =
        desk.troubled_keys().any(|key| props.keys.iter().any(|start| key.starts_with(start)));
    let setter = open.setter();
    use_effect_with((troubled, props.wanted), move |&(troubled, wanted)| {
        if troubled || wanted {
            setter.set(true);
        }
    });
    let setter = open.setter();
    let ontoggle =
        move |event: Event| setter.set(event.target_unchecked_into::<HtmlDetailsElement>().open());
    html! {
        <details class="fold" open={*open} {ontoggle}>
            <summary>{ &props.title }</summary>
            if *open || troubled { <div class="stack">{ props.children.clone() }</div> }
        </details>
    }
}

/// A part that opens on demand, or by itself when a key that starts with one of `keys` has a
/// problem.
pub fn fold(
    title: &str,
    keys: &'static [&'static str],
    content: impl IntoIterator<Item = Html>,
) -> Html {
    html! { <Fold title={title.to_owned()} {keys}>{ content.into_iter().collect::<Html>() }</Fold> }
}
