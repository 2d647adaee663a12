//! How a file was read, and a corner of its table with the cells that have problems marked.

use tieline_core::message::{Problem, column_letters};
use tieline_core::read::Account;
use yew::prelude::*;

use crate::components::tagged;

pub fn account(account: &Account, problems: &[&Problem]) -> Html {
    let preview = &account.preview;
    let is_marked = |row: u32, column: u32| {
        problems.iter().flat_map(|problem| problem.places()).any(|place| {
            place.file.as_ref() == Some(&account.file)
                && place.sheet == preview.sheet
                && place.row == Some(row)
                && place.column.is_none_or(|own| own == column)
        })
    };
    let row = |(number, cells): &(u32, Vec<String>)| {
        let cells = preview.columns.iter().zip(cells).map(|(column, cell)| {
            match (is_marked(*number, *column), preview.used.contains(column)) {
                (true, _) => tagged(
                    "td",
                    "marked",
                    tagged("mark", "", if cell.is_empty() { "(empty)" } else { cell }.into()),
                ),
                (false, used) => tagged("td", if used { "used" } else { "" }, cell.into()),
            }
        });
        html! { <tr><th scope="row">{ number }</th>{ for cells }</tr> }
    };
    let facts = [("File", account.file.clone())].into_iter().chain(account.facts());
    let heading = |(&column, part): (&u32, &String)| {
        html! { <th scope="col">{ column_letters(column) }{ " " }<small>{ part }</small></th> }
    };
    html! {
        <>
            if !preview.rows.is_empty() {
                <div class="scroll" tabindex="0" role="group" aria-label={format!("Preview of {}", account.file)}>
                    <table class="preview">
                        <thead>
                            <tr>
                                <th scope="col">{ "Row" }</th>
                                { for preview.columns.iter().zip(&preview.parts).map(heading) }
                            </tr>
                        </thead>
                        <tbody>{ for preview.rows.iter().map(row) }</tbody>
                    </table>
                </div>
            }
            { tagged("dl", "facts", facts.flat_map(|(label, text)| [tagged("dt", "", label.into()), tagged("dd", "", text.into())]).collect()) }
        </>
    }
}
