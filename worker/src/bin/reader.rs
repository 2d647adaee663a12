//! Keeps each page's opened files, and reads inputs from them.

use std::cell::RefCell;
use std::collections::BTreeMap;

use tieline_core::case::{Documents, Kind, input_sheet, read_input};
use tieline_core::message::{Choice, Problems};
use tieline_core::read::{Document, Grid, Role, Source, format, guess, read, unreadable};
use tieline_core::time::{HOUR, Instant, Zone};
use tieline_worker::{Request, decode, encode};
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    static OPENED: RefCell<BTreeMap<String, Documents>> = RefCell::default();
}

fn keep(slot: &str, name: &str, grids: Result<Vec<Grid>, Problems>) {
    let document = grids.map(|grids| Document::from_grids(name, grids));
    OPENED.with_borrow_mut(|slots| {
        slots.entry(slot.to_owned()).or_default().insert(name.to_owned(), document)
    });
}

/// Opens delimited UTF-8. Anything else gives `false`, and needs the `formats` module.
#[wasm_bindgen]
pub fn open_plain(slot: &str, name: &str, bytes: Vec<u8>) -> bool {
    format::unpack_plain(name, bytes).map(|grids| keep(slot, name, grids)).is_ok()
}

/// Opens what the `formats` module unpacked. No bytes mean that it failed.
#[wasm_bindgen]
pub fn open_unpacked(slot: &str, name: &str, unpacked: &[u8]) {
    keep(slot, name, decode(unpacked).unwrap_or_else(|| Err(unreadable(name))));
}

#[wasm_bindgen]
pub fn ask(slot: &str, request: &[u8]) -> Vec<u8> {
    let kind_of = |id: &str| Kind::from_id(id).unwrap_or_default();
    OPENED.with_borrow_mut(|slots| {
        let documents = slots.entry(slot.to_owned()).or_default();
        match decode(request) {
            Some(Request::Read { kind, role, source, period }) => encode(&read_input(
                documents,
                &source,
                kind_of(&kind).role(&role).unwrap_or(&Role::ANY),
                period,
            )),
            Some(Request::Sheet { kind, role, source, period, position }) => {
                let role = kind_of(&kind).role(&role).unwrap_or(&Role::ANY);
                encode(&input_sheet(documents, &source, role, period, position))
            }
            Some(Request::Guess { kind, file, target }) => {
                let opened = documents
                    .get(&file)
                    .ok_or_else(|| unreadable(&file))
                    .and_then(|opened| opened.as_ref().map_err(Problems::clone));
                encode(
                    &opened
                        .map(|document| guess(document, kind_of(&kind).roles(), target.as_deref())),
                )
            }
            Some(Request::Keep(names)) => {
                documents.retain(|name, _| names.contains(name));
                Vec::new()
            }
            None => Vec::new(),
        }
    })
}

/// Reads a made-up table while the user is still choosing files, so that the browser has optimised
/// the reader by then.
#[wasm_bindgen]
pub fn warm_up() {
    for quote in ["", "\""] {
        let rows = Instant(0)
            .hours_until(Instant(3000 * HOUR))
            .map(|hour| format!("{quote}{}{quote},12.5,1\n", Zone::UTC.label(hour)));
        let table = format!("Start (MSK),Flow,Price\n{}", rows.collect::<String>());
        if let Ok(Ok(grids)) = format::unpack_plain("", table.into_bytes()) {
            let source = Source::default().with("column", "Flow");
            std::hint::black_box(encode(&read(
                &[&Document::from_grids("", grids)],
                &source,
                &Role::ANY,
                None,
            )));
        }
    }
}

fn main() {}
