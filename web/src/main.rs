//! The Tieline page. It stores what the user gave and derives the rest; all arithmetic on money is the core's.

mod app;
mod charts;
mod components;
mod desk;
mod host;
mod intake;
mod pages;
mod progress;
mod reader;
mod route;
mod settle;
mod slot;
mod state;
mod storage;

fn main() {
    wasm_bindgen_futures::spawn_local(async {
        let restored = storage::restore().await;
        if let Some(root) = gloo::utils::document().get_element_by_id("app") {
            root.set_text_content(None);
            yew::Renderer::<app::App>::with_root_and_props(root, app::Props { restored }).render();
        }
    });
}
