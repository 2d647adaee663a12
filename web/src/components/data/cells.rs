//! An input's table. Only the rows in view are drawn, so its length does not matter.

use std::ops::Range;

use tieline_core::message::{Place, counted};
use tieline_core::read::{Edits, LineState, Role, Sheet};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, HtmlInputElement};
use yew::prelude::*;

use super::cursor::Cursor;
use super::pasting;
use super::rows::{EDITOR_ID, Rows};
use crate::components::{button, hint};
use crate::desk::{Desk, use_desk};
use crate::host;
use crate::same::Same;

/// As `.sheet tbody tr` has it.
const ROW_PX: usize = 28;
/// Browsers draw nothing much taller, so the rows of a longer table scroll by faster.
const MOST_PX: usize = 8_000_000;
const ROWS_DRAWN: usize = 32;
/// Of those, how many are above the first one in view.
const ROWS_ABOVE: usize = 6;
const PAGE_ROWS: isize = 8;
const TABLE_ID: &str = "sheet";

/// Which rows a scroll position shows.
#[derive(Clone, Copy)]
struct Scrolling {
    lines: usize,
    /// How far the table scrolls for each row.
    pitch: usize,
}

impl Scrolling {
    fn of(sheet: &Sheet) -> Self {
        let lines = sheet.lines.len();
        Self { lines, pitch: (MOST_PX / lines.max(1)).clamp(1, ROW_PX) }
    }

    fn drawn(self, top_line: usize) -> Range<usize> {
        let first = top_line.saturating_sub(ROWS_ABOVE).min(self.lines.saturating_sub(ROWS_DRAWN));
        first..self.lines.min(first + ROWS_DRAWN)
    }

    /// It stands for rows that are not drawn. The policy on styles allows an attribute, but no
    /// `style`.
    fn spacer(self, key: &'static str, lines: usize) -> Option<Html> {
        let height = (lines * self.pitch).to_string();
        (lines > 0)
            .then(|| html! { <tr {key} aria-hidden="true" class="spacer"><td {height} /></tr> })
    }
}

fn clicked_cell(sheet: &Sheet, event: &MouseEvent) -> Option<Cursor> {
    let target: Element = event.target()?.dyn_into().ok()?;
    let number =
        |name: &str| target.closest(&format!("[{name}]")).ok()??.get_attribute(name)?.parse().ok();
    Cursor::at(sheet, number("data-line")?, number("data-column")?)
}

/// Where a key takes the cursor. Left and right leave the cell only from the ends of its text.
fn moved(sheet: &Sheet, from: Cursor, event: &KeyboardEvent) -> Option<Cursor> {
    let field: HtmlInputElement = event.target_unchecked_into();
    let (start, end) = (field.selection_start().ok()??, field.selection_end().ok()??);
    let length = field.value().encode_utf16().count() as u32;
    let (down, right) = match event.key().as_str() {
        "ArrowDown" | "Enter" => (1, 0),
        "ArrowUp" => (-1, 0),
        "PageDown" => (PAGE_ROWS, 0),
        "PageUp" => (-PAGE_ROWS, 0),
        "Tab" if event.shift_key() => (0, -1),
        "Tab" => (0, 1),
        "ArrowLeft" if end == 0 => (0, -1),
        "ArrowRight" if start == length => (0, 1),
        _ => return None,
    };
    let line = from.line(sheet)?.saturating_add_signed(down).min(sheet.lines.len() - 1);
    let to = Cursor::at(sheet, line, from.column.checked_add_signed(right)?)?;
    Some(to).filter(|&to| right == 0 || to != from)
}

fn summary(sheet: &Sheet) -> (String, bool) {
    let count = |is: fn(LineState) -> bool| sheet.lines.iter().filter(|line| is(line.mark)).count();
    let gaps = count(|mark| matches!(mark, LineState::Gap(_)));
    let bad = count(|mark| matches!(mark, LineState::Bad(_)));
    let rows = sheet.lines.iter().filter(|line| sheet.number(line).is_some()).count();
    let counts =
        [(rows, "row"), (gaps, "gap"), (bad, "bad cell")].into_iter().filter(|own| own.0 > 0);
    let counts: Vec<String> = counts.map(|(count, noun)| counted(count, noun)).collect();
    (format!("{}. Click a cell to type over it.", counts.join(", ")), gaps + bad > 0)
}

/// Gives the cell back what it had when the cursor came to it.
#[hook]
fn use_cancelling(
    role: &'static Role,
    sheet: &Sheet,
    cursor: Option<Same<Cursor>>,
    edits: &Edits,
) -> Callback<()> {
    let desk = use_desk();
    let on_arrival = use_memo(cursor, |cursor| {
        let spot = cursor.as_ref()?.spot(sheet)?;
        let typed = edits.0.get(&spot).cloned();
        Some((spot, typed))
    });
    Callback::from(move |()| {
        if let Some((spot, typed)) = Option::clone(&on_arrival) {
            desk.change(move |work| work.case.edit(role.key, &spot, typed.as_deref()));
        }
    })
}

fn on_paste(
    desk: &Desk,
    role: &'static Role,
    sheet: &Same<Sheet>,
    at: Option<Cursor>,
) -> Callback<Event> {
    let (desk, sheet) = (desk.clone(), sheet.clone());
    Callback::from(move |event: Event| {
        let data = event.dyn_ref().and_then(ClipboardEvent::clipboard_data);
        let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        let Some(corner) = at.filter(|_| pasting::is_block(&text)) else { return };
        event.prevent_default();
        match pasting::edits(&sheet, corner, &text) {
            Some(edits) => desk.change(move |work| work.case.edit_all(role.key, &edits)),
            None => desk.notify(pasting::NO_ROOM),
        }
    })
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub role: &'static Role,
    pub sheet: Same<Sheet>,
    pub head: Html,
    /// The cursor goes there whenever this changes.
    pub wanted: Option<Same<Place>>,
}

#[component]
pub fn Cells(props: &Props) -> Html {
    let (desk, sheet, scale) = (use_desk(), &props.sheet, Scrolling::of(&props.sheet));
    let (node, top_line) = (use_node_ref(), use_state_eq(|| 0));
    // Each move is a new value, even to the same cell, so that it takes the focus there.
    let cursor = use_state(|| None::<Same<Cursor>>);
    let at = cursor.as_deref().copied();
    let summary = use_memo(sheet.clone(), |sheet| summary(sheet));
    let drawn = scale.drawn(*top_line);

    let scroll_to = {
        let (node, top_line) = (node.clone(), top_line.setter());
        Callback::from(move |line: usize| {
            let top = line.saturating_sub(2);
            node.cast::<Element>().inspect(|own| own.set_scroll_top((top * scale.pitch) as i32));
            top_line.set(top);
        })
    };
    let go = {
        let (sheet, cursor, drawn, scroll_to) =
            (sheet.clone(), cursor.setter(), drawn.clone(), scroll_to.clone());
        Callback::from(move |to: Option<Cursor>| {
            let Some(line) = to.and_then(|to| to.line(&sheet)) else { return };
            if !drawn.contains(&line) {
                scroll_to.emit(line);
            }
            cursor.set(to.map(Same::new));
        })
    };
    use_effect_with(Option::clone(&cursor), |cursor| {
        let editor =
            host::element(EDITOR_ID).and_then(|own| own.dyn_into::<HtmlInputElement>().ok());
        if let Some(editor) = editor.filter(|_| cursor.is_some()) {
            let _ = editor.focus();
            editor.select();
        }
    });
    let (shown, seek) = (sheet.clone(), go.clone());
    use_effect_with(props.wanted.clone(), move |place| match place {
        Some(place) => seek.emit(Cursor::at_place(&shown, place)),
        None => {
            let first_bad =
                shown.lines.iter().position(|line| matches!(line.mark, LineState::Bad(_)));
            first_bad.inspect(|&line| scroll_to.emit(line));
        }
    });

    let scrolled = top_line.setter();
    let onscroll = move |event: Event| {
        scrolled.set(
            event.target_unchecked_into::<Element>().scroll_top().max(0) as usize / scale.pitch,
        );
    };
    let (shown, seek) = (sheet.clone(), go.clone());
    let onclick = move |event: MouseEvent| {
        seek.emit(clicked_cell(&shown, &event).filter(|&to| Some(to) != at))
    };
    let (shown, seek, top) = (sheet.clone(), go.clone(), *top_line);
    let enter = move |event: KeyboardEvent| {
        if event.key() == "Enter" && event.target_unchecked_into::<Element>().id() == TABLE_ID {
            seek.emit(Cursor::at(&shown, top, 0));
        }
    };
    let edits = desk.case().inputs.get(props.role.key).map(|own| own.edits()).unwrap_or_default();
    let cancel = use_cancelling(props.role, sheet, Option::clone(&cursor), &edits);
    let (shown, seek, leave) = (sheet.clone(), go.clone(), cursor.setter());
    let onkeydown = Callback::from(move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            cancel.emit(());
            host::focus(TABLE_ID);
            leave.set(None);
        } else if let Some(to) = at.and_then(|from| moved(&shown, from, &event)) {
            event.prevent_default();
            seek.emit(Some(to));
        }
    });
    let shown = sheet.clone();
    let next = go.reform(move |_| Cursor::at_next_mark(&shown, at.and_then(|at| at.line(&shown))));

    let onpaste = on_paste(&desk, props.role, sheet, at);
    let rows = Rows { desk: &desk, role: props.role, sheet, edits, cursor: at, onkeydown, onpaste };
    let body = (scale.spacer("above", drawn.start).into_iter())
        .chain(drawn.clone().map(|position| rows.row(position)))
        .chain(scale.spacer("below", scale.lines - drawn.end));
    let (words, has_marks) = &*summary;
    html! {
        <>
            <div
                ref={node}
                class="sheet"
                id={TABLE_ID}
                tabindex="0"
                role="group"
                aria-label={format!("Table of {}. Enter starts editing, and Escape takes a cell’s \
                    edit back.", props.role.label)}
                onkeydown={enter}
                {onscroll}
            >
                <table aria-rowcount={(scale.lines + 1).to_string()}>
                    <thead>{ props.head.clone() }</thead>
                    <tbody {onclick}>{ for body }</tbody>
                </table>
            </div>
            <div class="actions">
                if *has_marks { { button("Next gap or bad cell", next) } }
                { hint(words) }
            </div>
        </>
    }
}
