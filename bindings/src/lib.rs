//! The npm package's two calls. `js/index.js` wraps them, and `js/types.d.ts` gives their types.

use std::collections::BTreeMap;

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use tieline_core::case::{Case, Documents, read_input};
use tieline_core::message::Problems;
use tieline_core::read::{Account, Document, Period, Role, Source};
use tieline_core::time::Instant;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
struct PlainPoint {
    start: Instant,
    end: Instant,
    value: String,
}

#[derive(Serialize)]
struct PlainSeries {
    rows: Vec<PlainPoint>,
    files: Vec<BTreeMap<String, String>>,
}

/// Plain objects and nulls, exactly as `JSON.parse` would give for the command's output.
fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// A refusal is thrown as `[text, problems]`.
fn answer(result: Result<impl Serialize, Problems>) -> Result<JsValue, JsValue> {
    match result {
        Ok(value) => to_js(&value),
        Err(problems) => Err(to_js(&(problems.to_string(), problems))?),
    }
}

fn named<'a>(
    names: &'a [String],
    contents: &'a Array,
) -> impl Iterator<Item = (String, Vec<u8>)> + 'a {
    names.iter().cloned().zip(contents.iter().map(|content| Uint8Array::new(&content).to_vec()))
}

#[wasm_bindgen]
pub fn run(case: &str, names: Vec<String>, contents: &Array) -> Result<JsValue, JsValue> {
    answer(Case::parse("case", case).and_then(|mut case| {
        case.files.extend(named(&names, contents).map(|(name, bytes)| (name, bytes.into())));
        case.run()
    }))
}

#[wasm_bindgen]
pub fn read(names: Vec<String>, contents: &Array, options: JsValue) -> Result<JsValue, JsValue> {
    let mut options: BTreeMap<String, String> = serde_wasm_bindgen::from_value(options)?;
    let month = options.remove("month");
    let documents: Documents = named(&names, contents)
        .map(|(name, bytes)| (name.clone(), Document::open_owned(&name, bytes)))
        .collect();
    answer(month.as_deref().map(Period::finnish_month).transpose().and_then(|period| {
        let reading = read_input(&documents, &Source { files: names, options }, &Role::ANY, period);
        let rows = reading.series.points().iter().map(|point| PlainPoint {
            start: point.start,
            end: point.end,
            value: point.value.to_string(),
        });
        reading.problems.or(PlainSeries {
            rows: rows.collect(),
            files: reading.accounts.iter().map(Account::fields).collect(),
        })
    }))
}
