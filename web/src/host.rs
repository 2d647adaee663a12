//! The browser services that `js/host.js` provides, and a few small ones of our own.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement};

#[wasm_bindgen(js_namespace = tielineHost)]
extern "C" {
    /// Has the worker open a file. Jobs run in the order in which they are given.
    pub fn open(slot: &str, name: &str, bytes: &[u8]) -> js_sys::Promise;
    pub fn ask(slot: &str, request: &[u8]) -> js_sys::Promise;
    pub fn workbook(book: &[u8]) -> js_sys::Promise;
    /// Resolves to `[slot, case, baseline, [[name, bytes], …]]` for each stored slot.
    pub fn load() -> js_sys::Promise;
    pub fn store(slot: &str, case: &str, baseline: &str, files: Option<Array>) -> js_sys::Promise;
    pub fn forget() -> js_sys::Promise;
    pub fn download(name: &str, kind: &str, bytes: &[u8]);
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str) -> js_sys::Promise;
    /// A chart as a file that stands alone, with its title, legend and colours.
    #[wasm_bindgen(js_name = chartSvg)]
    pub fn chart_svg(figure: &Element, footnote: &str) -> String;
    #[wasm_bindgen(js_name = applyUpdate)]
    pub fn apply_update();
    pub fn started();
}

/// What a promise gives, or `None` if it fails.
pub async fn settled(promise: js_sys::Promise) -> Option<JsValue> {
    wasm_bindgen_futures::JsFuture::from(promise).await.ok()
}

pub async fn bytes_of(promise: js_sys::Promise) -> Option<Vec<u8>> {
    Some(settled(promise).await?.dyn_into::<Uint8Array>().ok()?.to_vec())
}

pub fn element(id: &str) -> Option<HtmlElement> {
    gloo::utils::document().get_element_by_id(id)?.dyn_into().ok()
}

/// Scrolls to an element and gives it the focus, opening any folds around it. Says whether it exists.
pub fn go_to(id: &str) -> bool {
    let Some(target) = element(id) else { return false };
    let mut fold = target.closest("details").ok().flatten();
    while let Some(details) = fold {
        let _ = details.set_attribute("open", "");
        fold = details.parent_element().and_then(|parent| parent.closest("details").ok().flatten());
    }
    target.scroll_into_view();
    let _ = target.focus();
    true
}

/// A decimal as a length. Floats are for geometry only.
pub fn length(value: tieline_core::Decimal) -> f64 {
    (0..value.scale()).fold(value.mantissa() as f64, |length, _| length / 10.0)
}
