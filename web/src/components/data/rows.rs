//! The rows of an input's table that are in view, and the field in the cell that is being edited.

use tieline_core::message::column_letters;
use tieline_core::read::{Edits, LineState, Role, Sheet, SheetLine, Spot};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::cursor::{Cursor, RowId, marked_column};
use crate::desk::Desk;
use crate::state::Entry;

pub const EDITOR_ID: &str = "cell-editor";

pub struct Rows<'a> {
    pub desk: &'a Desk,
    pub role: &'static Role,
    pub sheet: &'a Sheet,
    pub edits: Edits,
    pub cursor: Option<Cursor>,
    pub onkeydown: Callback<KeyboardEvent>,
    pub onpaste: Callback<Event>,
}

impl Rows<'_> {
    pub fn row(&self, position: usize) -> Html {
        let (sheet, line) = (self.sheet, &self.sheet.lines[position]);
        let cells = (0..sheet.columns.len()).map(|column| self.cell(line, column));
        html! {
            <tr
                key={RowId::of(sheet, line).key()}
                data-line={position.to_string()}
                aria-rowindex={(position + 2).to_string()}
            >
                <th scope="row" class="row-number">
                    { sheet.number(line).map_or("none".to_owned(), |number| number.to_string()) }
                </th>
                <td class="read-as">{ line.start.map(|start| sheet.zone.label(start)) }</td>
                { for cells }
            </tr>
        }
    }

    fn cell(&self, line: &SheetLine, column: usize) -> Html {
        let Some(spot) = self.sheet.spot(line, column) else {
            // A narrow table has no column for the starts, so a missing hour is named in its row.
            let start = line.start.filter(|_| column == 0).map(|own| self.sheet.zone.label(own));
            return html! { <td><span class="narrow-only">{ start }</span></td> };
        };
        let typed = self.edits.0.get(&spot);
        let text = typed.map_or(self.sheet.cell(line, column), String::as_str);
        let mark = match line.mark {
            _ if marked_column(self.sheet, line) != column => None,
            LineState::Fine => None,
            LineState::Gap(_) => Some("gap"),
            LineState::Bad(_) => Some("bad"),
        };
        let is_used = self.sheet.columns[column].is_used;
        let is_value = self.sheet.columns[column].part == tieline_core::read::Part::Value;
        let class = classes!(
            is_used.then_some("used"),
            is_value.then_some("number"),
            typed.map(|_| "edited"),
            mark
        );
        let content = match mark {
            _ if self.cursor == Some(Cursor { row: RowId::of(self.sheet, line), column }) => {
                self.editor(line, spot, text)
            }
            Some(_) => html! { <mark>{ if text.is_empty() { "missing" } else { text } }</mark> },
            None => text.into(),
        };
        html! { <td {class} data-column={column.to_string()}>{ content }</td> }
    }

    /// Each keystroke goes into the case, so that none is lost.
    fn editor(&self, line: &SheetLine, spot: Spot, text: &str) -> Html {
        let label = match spot {
            Spot::Cell { row, column, .. } => {
                format!("Cell {}{row}", column_letters(column as u32 + 1))
            }
            Spot::Hour(start) => format!("Value for {}", self.sheet.zone.label(start)),
        };
        let (desk, role) = (self.desk.clone(), self.role);
        let oninput = move |event: InputEvent| {
            let (text, spot) =
                (event.target_unchecked_into::<HtmlInputElement>().value(), spot.clone());
            let is_taken_back = text.is_empty() && matches!(spot, Spot::Hour(_));
            desk.enter(Entry::Typing(spot.to_string()), move |work| {
                work.case.edit(role.key, &spot, (!is_taken_back).then_some(&text));
            });
        };
        html! {
            <input
                type="text"
                id={EDITOR_ID}
                value={text.to_owned()}
                autocomplete="off"
                spellcheck="false"
                aria-label={label}
                aria-invalid={matches!(line.mark, LineState::Bad(_)).then_some("true")}
                onkeydown={self.onkeydown.clone()}
                onpaste={self.onpaste.clone()}
                {oninput}
            />
        }
    }
}
