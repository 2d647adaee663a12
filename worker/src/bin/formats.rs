//! The large libraries: workbooks, archives, markup, JSON and legacy encodings in, and xlsx out.

use tieline_core::export::Book;
use tieline_core::read::format;
use tieline_worker::{decode, encode};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn unpack(name: &str, bytes: &[u8]) -> Vec<u8> {
    encode(&format::unpack(name, bytes))
}

#[wasm_bindgen]
pub fn workbook(book: &[u8]) -> Result<Vec<u8>, String> {
    decode::<Book>(book).unwrap_or_default().to_xlsx().map_err(|problems| problems.to_string())
}

fn main() {}
