//! The browser services that `js/host.js` provides, and a few small ones of our own.

use js_sys::Uint8Array;
use tieline_site::Hosting;
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement};

#[wasm_bindgen(js_namespace = tielineHost)]
extern "C" {
    /// Has the worker open a file, whose bytes it takes over. Jobs run in the order in which they
    /// are given.
    pub fn open(slot: &str, name: &str, bytes: &Uint8Array) -> js_sys::Promise;
    pub fn ask(slot: &str, request: &[u8]) -> js_sys::Promise;
    pub fn workbook(book: &[u8]) -> js_sys::Promise;
    /// These three are `loadWork`, `storeWork` and `forgetWork` of `js/storage.js`.
    pub fn load(slot: &str, has_files: bool) -> js_sys::Promise;
    pub fn store(slot: &str, case: &JsValue, files: &JsValue) -> js_sys::Promise;
    pub fn forget(slot: &str) -> js_sys::Promise;
    /// Work to be kept if the page closes before it is stored.
    pub fn draft(slot: &str, texts: &JsValue);
    #[wasm_bindgen(js_name = takeDraft)]
    pub fn take_draft(slot: &str) -> JsValue;
    pub fn notation() -> String;
    #[wasm_bindgen(js_name = setNotation)]
    pub fn set_notation(id: &str);
    /// Scrolls to where the user left this entry of the browser's history. Says whether there was
    /// such a place.
    #[wasm_bindgen(js_name = restoreScroll)]
    pub fn restore_scroll() -> bool;
    pub fn download(name: &str, kind: &str, bytes: &[u8]);
    /// Resolves to whether the browser allowed it.
    pub fn copy(text: &str) -> js_sys::Promise;
    /// An address that is relative to the document, in full.
    pub fn absolute(address: &str) -> String;
    /// Empties the element that the app draws in. [`drawn`] then gives the reader back their place.
    pub fn clear(root: &Element);
    pub fn drawn();
    /// A chart as a file that stands alone, with its title, legend and colours.
    #[wasm_bindgen(js_name = chartSvg)]
    pub fn chart_svg(figure: &Element, footnote: &str) -> String;
    #[wasm_bindgen(js_name = applyUpdate)]
    pub fn apply_update();
}

pub fn hosting() -> Hosting {
    let document = gloo::utils::document_element();
    match document.get_attribute("data-folder") {
        Some(folder) => Hosting::Folder(folder),
        None if document.has_attribute("data-single-file") => Hosting::SingleFile,
        None => Hosting::Root,
    }
}

pub fn this_year() -> i32 {
    js_sys::Date::new_0().get_full_year() as i32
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

/// Gives an element the focus without scrolling.
pub fn focus(id: &str) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    element(id).inspect(|element| drop(element.focus_with_options(&options)));
}

/// Scrolls back to an element whose top is out of sight.
pub fn reveal(id: &str) {
    if let Some(target) = element(id)
        && target.get_bounding_client_rect().top() < 0.0
    {
        target.scroll_into_view();
    }
}

/// Scrolls to an element and gives it the focus, opening any folds around it. Says whether it
/// exists.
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
