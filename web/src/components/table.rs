//! A table of results. It pages when long, and a row can open to its working.

use std::rc::Rc;

use tieline_core::explain::Step;
use tieline_core::table::Table;
use yew::prelude::*;

use super::{button, hint};

const PAGE_ROWS: usize = 50;

/// What a row opens to, by its index.
pub type Detail = Callback<usize, Html>;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub table: Rc<Table>,
    #[prop_or_default]
    pub detail: Option<Detail>,
    /// A row to open whenever this changes.
    #[prop_or_default]
    pub picked: Option<usize>,
    #[prop_or(PAGE_ROWS)]
    pub page_rows: usize,
    /// The heading above it already says what it is.
    #[prop_or_default]
    pub untitled: bool,
}

/// A plain table, or nothing if it has no rows.
pub fn table(table: Table) -> Html {
    if table.rows.is_empty() {
        Html::default()
    } else {
        html! { <DataTable table={Rc::new(table)} /> }
    }
}

pub fn steps(steps: &[Step]) -> Html {
    let step = |step: &Step| {
        html! {
            <li>
                <p>
                    if !step.label.is_empty() { <strong>{ step.label }{ ": " }</strong> }
                    { &step.rule }
                </p>
                <p class="working">{ &step.working }</p>
                <p class="hint">{ &step.basis }</p>
            </li>
        }
    };
    html! { <ol class="steps">{ for steps.iter().map(step) }</ol> }
}

#[component]
pub fn DataTable(props: &Props) -> Html {
    let (table, page, open) = (&props.table, use_state_eq(|| 0), use_state_eq(|| None));
    let (set_page, set_open, page_rows) = (page.setter(), open.setter(), props.page_rows);
    use_effect_with(props.picked, move |&picked| {
        if let Some(row) = picked {
            set_page.set(row / page_rows);
            set_open.set(picked);
        }
    });
    let pages = table.rows.len().div_ceil(page_rows).max(1);
    let current = (*page).min(pages - 1);
    let shown = current * page_rows..table.rows.len().min((current + 1) * page_rows);
    let classes: Vec<Option<&'static str>> = (0..table.columns.len())
        .map(|column| table.is_numeric(column).then_some("number"))
        .collect();
    let row = |index: usize| {
        let text = |column: usize| {
            table.rows[index].get(column).map(ToString::to_string).unwrap_or_default()
        };
        let (is_open, open) = (*open == Some(index), open.setter());
        let detail = props.detail.as_ref().filter(|_| is_open).map(|detail| detail.emit(index));
        html! {
            <>
                <tr class={table.totals.contains(&index).then_some("total")}>
                    <th scope="row">
                        if props.detail.is_some() {
                            <button
                                type="button"
                                class="opener"
                                aria-expanded={is_open.to_string()}
                                onclick={move |_| open.set((!is_open).then_some(index))}
                            >
                                { text(0) }
                            </button>
                        } else {
                            { text(0) }
                        }
                    </th>
                    { for (1..classes.len()).map(|column| html! {
                        <td class={classes[column]}>{ text(column) }</td>
                    }) }
                </tr>
                if let Some(detail) = detail {
                    <tr class="detail"><td colspan={classes.len().to_string()}>{ detail }</td></tr>
                }
            </>
        }
    };
    let turn = |label: &str, to: usize| {
        let page = page.setter();
        button(label, Callback::from(move |_| page.set(to % pages)))
    };
    let position = format!("Rows {} to {} of {}", shown.start + 1, shown.end, table.rows.len());
    html! {
        <div class="table">
            <div class="scroll" tabindex="0" role="group" aria-label={table.title.clone()}>
                <table>
                    <caption class={props.untitled.then_some("unseen")}>{ &table.title }</caption>
                    <thead>
                        <tr>
                            { for table.columns.iter().zip(&classes).map(|(name, &class)| html! {
                                <th scope="col" {class}>{ name }</th>
                            }) }
                        </tr>
                    </thead>
                    <tbody>{ for shown.map(row) }</tbody>
                </table>
            </div>
            if pages > 1 {
                <div class="actions pager">
                    { turn("Previous", current + pages - 1) }
                    { turn("Next", current + 1) }
                    { hint(&position) }
                </div>
            }
        </div>
    }
}
