//! The month that the pointer or the arrow keys are on, and its figures in words.

use yew::prelude::*;

/// A month's place across the chart, in percent.
#[derive(PartialEq)]
pub struct CursorColumn {
    pub x: String,
    pub width: String,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: String,
    /// How to get a readout. A page without its wasm has none to give.
    pub help: Option<String>,
    pub readouts: Vec<String>,
    pub columns: Vec<CursorColumn>,
    pub children: Html,
}

#[component]
pub fn Cursor(props: &Props) -> Html {
    let cursor = use_state_eq(|| None::<usize>);
    let last = props.columns.len().saturating_sub(1);
    let at = cursor.filter(|&index| index <= last);
    let moving_to = |index: Option<usize>| {
        let setter = cursor.setter();
        Callback::from(move |()| setter.set(index))
    };
    let setter = cursor.setter();
    let onkeydown = move |event: KeyboardEvent| {
        let from = at.unwrap_or(0);
        let to = match event.key().as_str() {
            "ArrowRight" => last.min(from + 1),
            "ArrowLeft" => from.saturating_sub(1),
            "Home" => 0,
            "End" => last,
            _ => return,
        };
        event.prevent_default();
        setter.set(Some(to));
    };
    let is_live = props.help.is_some();
    html! {
        <>
            <div
                class="plot"
                tabindex={is_live.then_some("0")}
                role={if is_live { "application" } else { "img" }}
                aria-label={props.label.clone()}
                onfocus={moving_to(at.or(Some(0))).reform(drop)}
                onblur={moving_to(None).reform(drop)}
                onmouseleave={moving_to(None).reform(drop)}
                {onkeydown}
            >
                <svg aria-hidden="true">
                    { props.children.clone() }
                    for (index, column) in props.columns.iter().enumerate().filter(|_| is_live) {
                        <rect
                            class={(at == Some(index)).then_some("cursor")}
                            x={column.x.clone()}
                            width={column.width.clone()}
                            height="100%"
                            onmouseover={moving_to(Some(index)).reform(drop)}
                        />
                    }
                </svg>
            </div>
            <p class={classes!("readout", at.is_none().then_some("hint"))} aria-live="polite">
                { at.map(|index| &props.readouts[index]).or(props.help.as_ref()).cloned() }
            </p>
        </>
    }
}
