//! A history as the browser stores it: `StoredCase` and `StoredFiles` of `js/globals.d.ts`.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use js_sys::{Array, Object, Reflect, Uint8Array};
use tieline_core::case::Case;
use tieline_core::order::Gather;
use wasm_bindgen::JsValue;

use crate::slot::Slot;
use crate::state::{History, Work};

/// Every file of a history: the present case's in order of name, then the others. Steps name them
/// by position.
#[derive(Clone, Default)]
pub struct Pool {
    names: Vec<String>,
    contents: Vec<Arc<[u8]>>,
}

pub fn get(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

fn list(value: &JsValue) -> Vec<JsValue> {
    if Array::is_array(value) { Array::from(value).to_vec() } else { Vec::new() }
}

fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in fields {
        let _ = Reflect::set(&object, &(*name).into(), value);
    }
    object.into()
}

impl Pool {
    pub fn of(history: &History) -> Self {
        let files = &history.present.case.files;
        Self {
            names: files.keys().cloned().collect(),
            contents: files.values().cloned().chain(history.kept_files()).collect(),
        }
    }

    pub fn is_same(&self, other: &Self) -> bool {
        let addresses =
            |pool: &Self| pool.contents.iter().map(|own| own.as_ptr()).collect::<Vec<_>>();
        self.names == other.names && addresses(self) == addresses(other)
    }

    /// A file that `known` has is shared with it, and so need not be read again.
    pub fn parse(record: &JsValue, known: &Self) -> Self {
        let content = |value: &JsValue| {
            let bytes = Uint8Array::new(value).to_vec();
            known.contents.iter().find(|own| own[..] == bytes).cloned().unwrap_or(bytes.into())
        };
        let mut pool = Self::default();
        for pair in list(&get(record, "list")).iter().map(Array::from) {
            pool.names.push(pair.get(0).as_string().unwrap_or_default());
            pool.contents.push(content(&pair.get(1)));
        }
        pool.contents.extend(list(&get(record, "kept")).iter().map(content));
        pool
    }

    pub fn record(&self) -> JsValue {
        let mut contents = self.contents.iter().map(|bytes| Uint8Array::from(&bytes[..]));
        let pair = |(name, bytes): (&String, Uint8Array)| Array::of2(&name.into(), &bytes);
        let list: Array = self.names.iter().zip(contents.by_ref()).map(pair).collect();
        object(&[("list", list.into()), ("kept", contents.collect::<Array>().into())])
    }

    fn present_files(&self) -> BTreeMap<String, Arc<[u8]>> {
        self.names.iter().cloned().zip(self.contents.iter().cloned()).gather()
    }
}

/// A case and its baseline in the saved-case format, without the files.
pub fn texts(work: &Work) -> JsValue {
    let baseline = Case { settings: work.baseline.clone(), ..Case::new(work.case.kind) };
    object(&[
        ("text", work.case.save_without_files().into()),
        ("baseline", baseline.save_without_files().into()),
    ])
}

/// The work that [`texts`] wrote, still without files.
pub fn parse_texts(record: &JsValue) -> Option<Work> {
    let case = |name: &str| Case::parse("stored case", &get(record, name).as_string()?).ok();
    Some(Work { case: case("text")?, baseline: case("baseline")?.settings })
}

/// The records of a history's steps, so that a keystroke writes only its own anew. They hold for
/// one [`Pool`].
#[derive(Default)]
pub struct Written(Vec<(Rc<Work>, JsValue)>);

impl Written {
    pub fn record(&mut self, history: &History, pool: &Pool) -> JsValue {
        let known = std::mem::take(&mut self.0);
        let mut steps = |works: &[Rc<Work>]| -> JsValue {
            let records = Array::new();
            for work in works {
                let found = known.iter().find(|(own, _)| Rc::ptr_eq(own, work));
                let record = found.map_or_else(|| step(work, pool), |(_, record)| record.clone());
                records.push(&record);
                self.0.push((work.clone(), record));
            }
            records.into()
        };
        let lists = object(&[
            ("past", steps(&history.past)),
            ("future", steps(&history.future)),
            ("shelf", steps(&history.shelf)),
        ]);
        let record = texts(&history.present);
        let _ = Reflect::set(&record, &"history".into(), &lists);
        record
    }
}

fn step(work: &Work, pool: &Pool) -> JsValue {
    let file = |(name, bytes): (&String, &Arc<[u8]>)| {
        let position = pool.contents.iter().position(|own| Arc::ptr_eq(own, bytes));
        Array::of2(&name.into(), &position.map(|position| position as u32).into())
    };
    let record = texts(work);
    let files: Array = work.case.files.iter().map(file).collect();
    let _ = Reflect::set(&record, &"files".into(), &files);
    record
}

fn parse_step(record: &JsValue, pool: &Pool) -> Option<Rc<Work>> {
    let mut work = parse_texts(record)?;
    for pair in list(&get(record, "files")).iter().map(Array::from) {
        let bytes = pool.contents.get(pair.get(1).as_f64()? as usize)?;
        work.case.files.insert(pair.get(0).as_string()?, bytes.clone());
    }
    Some(Rc::new(work))
}

/// None if the present case is damaged. A damaged step is left out.
pub fn parse(slot: Slot, record: &JsValue, pool: &Pool) -> Option<History> {
    let mut present = parse_texts(record)?;
    present.case.files = pool.present_files();
    let steps = |name: &str| {
        let records = list(&get(&get(record, "history"), name));
        records.iter().filter_map(|record| parse_step(record, pool)).collect()
    };
    let mut history = History::new(slot, present);
    history.past = steps("past");
    history.future = steps("future");
    history.shelf = steps("shelf");
    Some(history)
}
