//! The controls that the explainer and the calculators share.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct DropdownProps {
    pub id: String,
    /// Each one's value and label.
    pub options: Vec<(String, String)>,
    pub chosen: usize,
    pub on_choose: Callback<String>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Dropdown(props: &DropdownProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, a browser ignores the `selected` attribute.
    let (select, chosen) = (node.clone(), props.chosen as i32);
    use_effect(move || {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_selected_index(chosen);
        }
    });
    let onchange = props
        .on_choose
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! {
        <select ref={node} id={props.id.clone()} disabled={props.disabled} {onchange}>
            for (index, (value, label)) in props.options.iter().enumerate() {
                <option value={value.clone()} selected={index == props.chosen}>{ label }</option>
            }
        </select>
    }
}

pub struct Slider {
    pub id: String,
    pub label: String,
    pub range: std::ops::RangeInclusive<i32>,
    pub value: String,
    /// The value in words, with its unit.
    pub shown: String,
    pub on_slide: Callback<String>,
    pub disabled: bool,
}

impl Slider {
    pub fn view(self) -> Html {
        let oninput = self
            .on_slide
            .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
        // A browser clamps a value to the limits that it has at that moment, so new limits get a
        // new element.
        let key = self.range.end().to_string();
        html! {
            <div class="field slider">
                <label for={self.id.clone()}>{ self.label }</label>
                <span aria-hidden="true">{ &self.shown }</span>
                <input
                    {key}
                    type="range"
                    id={self.id}
                    min={self.range.start().to_string()}
                    max={self.range.end().to_string()}
                    value={self.value}
                    aria-valuetext={self.shown}
                    disabled={self.disabled}
                    {oninput}
                />
            </div>
        }
    }
}

/// A link that has been made, ready to be copied.
pub fn link_field(label: &str, address: &str, remark: &str) -> Html {
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="field">
            <label for="shared-link">{ label }</label>
            <input
                type="text"
                id="shared-link"
                readonly=true
                value={address.to_owned()}
                {onfocus}
            />
            <p class="hint">{ remark }</p>
        </div>
    }
}
