//! The Tieline page. It stores what the user gave and derives the rest; all arithmetic on money is
//! the core's.

mod charts;
mod components;
mod desk;
mod host;
mod intake;
mod pages;
mod reader;
mod route;
mod same;
mod shell;
mod slot;
mod state;
mod storage;

use wasm_bindgen::prelude::wasm_bindgen;

/// It runs in the worker's instance too, which has no page to draw.
fn main() {}

#[wasm_bindgen]
pub fn draw() {
    wasm_bindgen_futures::spawn_local(async {
        let (storage, restored) = storage::Storage::open().await;
        if let Some(root) = gloo::utils::document().get_element_by_id("app") {
            host::clear(&root);
            let props = shell::Props { storage: same::Same::new(storage), restored };
            yew::Renderer::<shell::App>::with_root_and_props(root, props).render();
        }
    });
}
