//! Controls bound to one key of the case. They hold text as typed, and show the key's problems.

use tieline_core::form;
use tieline_core::notation::Notation;
use tieline_core::published::Sourced;
use tieline_core::units::grouped;
use tieline_site::controls::Dropdown;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::markup::field_id;
use super::{boxed, button, hint, problems};
use crate::desk::use_desk;

#[derive(Clone, PartialEq)]
enum Control {
    Text,
    Flag,
    Select(&'static [(&'static str, &'static str)]),
}

#[derive(Clone, PartialEq, Properties)]
pub struct FieldProps {
    name: String,
    control: Control,
    label: Option<String>,
    placeholder: String,
    /// The published value that applies while the field is empty.
    published: Option<Sourced>,
}

/// A text field, labelled as its key is.
pub fn field(key: &str, placeholder: &str) -> FieldProps {
    FieldProps {
        name: key.to_owned(),
        control: Control::Text,
        label: None,
        placeholder: placeholder.to_owned(),
        published: None,
    }
}

pub fn labelled(key: &str, label: &str, placeholder: &str) -> Html {
    FieldProps { label: Some(label.to_owned()), ..field(key, placeholder) }.view()
}

pub fn flag(key: &str) -> Html {
    FieldProps { control: Control::Flag, ..field(key, "") }.view()
}

/// The first option applies while the key is empty.
pub fn select(key: &str, options: &'static [(&'static str, &'static str)]) -> Html {
    FieldProps { control: Control::Select(options), ..field(key, "") }.view()
}

impl FieldProps {
    pub fn over(self, published: Option<Sourced>) -> Self {
        Self {
            placeholder: published.map_or(self.placeholder.clone(), |sourced| {
                Notation::current().plain(sourced.value)
            }),
            published,
            ..self
        }
    }

    pub fn view(self) -> Html {
        html! { <Field ..self /> }
    }
}

fn source(sourced: &Sourced, overridden: bool) -> Html {
    let lead = if overridden {
        format!("Yours. Published: {}, ", grouped(sourced.value))
    } else {
        String::new()
    };
    html! {
        <p class="hint">
            { lead }
            if sourced.address.is_empty() {
                { sourced.source }
            } else {
                <a href={sourced.address} target="_blank" rel="noreferrer">{ sourced.source }</a>
            }
            if !sourced.doubt.is_empty() {
                { " (unverified)" }
            }
        </p>
    }
}

#[component]
fn Field(props: &FieldProps) -> Html {
    let desk = use_desk();
    let (key, id) = (&props.name, field_id(&props.name));
    let (value, set, problems) =
        (desk.case().get(key).to_owned(), desk.setter(key), desk.problems_at(key));
    let label = props.label.as_deref().or(desk.slot.kind().label_of(key)).unwrap_or(key);
    let invalid = !problems.is_empty();
    let (aria_invalid, described_by) =
        (invalid.then_some("true"), invalid.then(|| format!("{id}-problems")));
    let control = match props.control {
        Control::Flag => {
            let onchange = set.reform(|event: Event| {
                if event.target_unchecked_into::<HtmlInputElement>().checked() {
                    "true"
                } else {
                    ""
                }
                .to_owned()
            });
            html! { <input type="checkbox" id={id.clone()} checked={value == "true"} {onchange} /> }
        }
        Control::Select(options) => {
            let chosen = options
                .iter()
                .position(|option| option.0.eq_ignore_ascii_case(&value))
                .unwrap_or(0);
            dropdown(
                &id,
                options.iter().map(|&(id, label)| (id.to_owned(), label.to_owned())).collect(),
                chosen,
                set,
            )
        }
        Control::Text => {
            let oninput = desk.typist(key).reform(|event: InputEvent| {
                event.target_unchecked_into::<HtmlInputElement>().value()
            });
            html! {
                <input
                    type="text"
                    id={id.clone()}
                    value={value.clone()}
                    placeholder={props.placeholder.clone()}
                    autocomplete="off"
                    spellcheck="false"
                    aria-invalid={aria_invalid}
                    aria-describedby={described_by.clone()}
                    {oninput}
                />
            }
        }
    };
    html! {
        <div class={if props.control == Control::Flag { "field flag" } else { "field" }}>
            <label for={id}>{ label }</label>
            { control }
            { props.published.as_ref().map(|sourced| source(sourced, !value.is_empty())) }
            if invalid {
                <div id={described_by}>{ for problems.into_iter().map(problems::message) }</div>
            }
        </div>
    }
}

/// A `select` of values and labels.
pub fn dropdown(
    id: &str,
    options: Vec<(String, String)>,
    chosen: usize,
    on_choose: Callback<String>,
) -> Html {
    html! { <Dropdown id={id.to_owned()} {options} {chosen} {on_choose} /> }
}

/// A labelled `select` that is not bound to a key.
pub fn chooser(
    id: &str,
    label: &str,
    options: Vec<(String, String)>,
    chosen: usize,
    on_choose: Callback<String>,
) -> Html {
    html! {
        <div class="field">
            <label for={id.to_owned()}>{ label }</label>
            { dropdown(id, options, chosen, on_choose) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct RowsProps {
    pub table: &'static str,
    /// Each column's name and placeholder. One without a placeholder is a checkbox.
    pub columns: &'static [(&'static str, &'static str)],
    pub noun: &'static str,
    pub help: &'static str,
}

/// A list of rows that the user adds to and removes from.
#[component]
pub fn Rows(props: &RowsProps) -> Html {
    let desk = use_desk();
    let rows = form::rows(desk.case().settings.keys(), props.table);
    let next = (rows.len()..)
        .map(|index| format!("{}.{index}", props.table))
        .find(|row| !rows.contains(row))
        .unwrap_or_default();
    let (first_column, _) = props.columns[0];
    let first_key = format!("{next}.{first_column}");
    let add = desk.on_click(move |work| work.case.set(&first_key, ""));
    let row = |(index, row): (usize, &String)| {
        let prefix = format!("{row}.");
        let fields = props.columns.iter().map(|(name, placeholder)| {
            let key = format!("{prefix}{name}");
            if placeholder.is_empty() { flag(&key) } else { field(&key, placeholder).view() }
        });
        let fields = boxed("fields", fields);
        let remove = desk
            .on_click(move |work| work.case.settings.retain(|key, _| !key.starts_with(&prefix)));
        boxed("row", [fields, button(&format!("Remove {} {}", props.noun, index + 1), remove)])
    };
    html! {
        <div class="stack" id={field_id(props.table)} tabindex="-1">
            { hint(props.help) }
            { for rows.iter().enumerate().map(row) }
            { for desk.problems_at(props.table).into_iter().map(problems::message) }
            { boxed("actions", [button(&format!("Add {}", props.noun), add)]) }
        </div>
    }
}
