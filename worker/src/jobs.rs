//! Keeps each page's opened files, and reads inputs from them.

use std::cell::RefCell;
use std::collections::BTreeMap;

use tieline_core::case::{Documents, Kind, input_sheet, read_input};
use tieline_core::export::Book;
use tieline_core::message::{Choice, Problems};
use tieline_core::read::{Document, Role, guess, unreadable};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::messages::{WorkerRequest, decode, encode};

thread_local! {
    static OPENED: RefCell<BTreeMap<String, Documents>> = RefCell::default();
}

fn keep(slot: &str, name: &str, document: Result<Document, Problems>) {
    OPENED.with_borrow_mut(|slots| {
        slots.entry(slot.to_owned()).or_default().insert(name.to_owned(), document)
    });
}

#[wasm_bindgen]
pub fn open(slot: &str, name: &str, bytes: Vec<u8>) {
    // This stands if the file exhausts the memory, which stops the call.
    keep(slot, name, Err(unreadable(name)));
    keep(slot, name, Document::open_owned(name, bytes));
}

#[wasm_bindgen]
pub fn workbook(book: &[u8]) -> Option<Vec<u8>> {
    decode::<Book>(book)?.to_xlsx().ok()
}

#[wasm_bindgen]
pub fn ask(slot: &str, request: &[u8]) -> Vec<u8> {
    let kind_of = |id: &str| Kind::from_id(id).unwrap_or_default();
    OPENED.with_borrow_mut(|slots| {
        let documents = slots.entry(slot.to_owned()).or_default();
        match decode(request) {
            Some(WorkerRequest::Read { kind, role, source, period }) => encode(&read_input(
                documents,
                &source,
                kind_of(&kind).role(&role).unwrap_or(&Role::ANY),
                period,
            )),
            Some(WorkerRequest::Sheet { kind, role, source, period, position }) => {
                let role = kind_of(&kind).role(&role).unwrap_or(&Role::ANY);
                encode(&input_sheet(documents, &source, role, period, position))
            }
            Some(WorkerRequest::Guess { kind, file, target }) => {
                let opened = documents
                    .get(&file)
                    .ok_or_else(|| unreadable(&file))
                    .and_then(|opened| opened.as_ref().map_err(Problems::clone));
                encode(
                    &opened
                        .map(|document| guess(document, kind_of(&kind).roles(), target.as_deref())),
                )
            }
            Some(WorkerRequest::Keep(names)) => {
                documents.retain(|name, _| names.contains(name));
                Vec::new()
            }
            None => Vec::new(),
        }
    })
}
