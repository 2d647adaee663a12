//! Keeps work in progress in this browser, in the saved-case format with its files beside it.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use tieline_core::case::Case;
use wasm_bindgen::JsValue;

use crate::host;
use crate::slot::Slot;
use crate::state::{Action, Dispatch, State, Work};

thread_local! {
    /// By slot: what the browser is known to hold, or what needs no storing.
    static STORED: RefCell<[Option<Rc<Work>>; 6]> = RefCell::default();
    /// By slot: whether the browser holds the files of `STORED`.
    static HAS_FILES: RefCell<[bool; 6]> = RefCell::default();
}

fn parse(record: &Array) -> Option<(Slot, Work)> {
    let text = |index: u32| record.get(index).as_string();
    let mut case = Case::parse("stored case", &text(1)?).ok()?;
    for file in Array::from(&record.get(3)).iter().map(|file| Array::from(&file)) {
        case.files.insert(file.get(0).as_string()?, Uint8Array::new(&file.get(1)).to_vec().into());
    }
    Some((
        Slot::from_id(&text(0)?)?,
        Work { case, baseline: Case::parse("stored case", &text(2)?).ok()?.settings },
    ))
}

pub async fn restore() -> State {
    let mut state = State::default();
    let records = host::settled(host::load()).await;
    state.storage_failed = records.is_none();
    for record in records.iter().flat_map(|records| Array::from(records).to_vec()) {
        match parse(&Array::from(&record)) {
            Some((slot, work)) => state.work[slot as usize] = Rc::new(work),
            None => {
                state.notice = Some(crate::state::Notice {
                    text: "Some work kept in this browser is damaged and was not opened.".into(),
                    undo: None,
                })
            }
        }
    }
    STORED.set(state.work.clone().map(Some));
    state
}

/// Stores each slot that has changed. Files are written only when they change.
pub fn save(state: &State, dispatch: &Dispatch) {
    for (slot, work) in Slot::ALL.into_iter().zip(&state.work) {
        let before = STORED.with_borrow_mut(|stored| stored[slot as usize].replace(work.clone()));
        // Just after clearing, nothing is known and nothing needs storing.
        let Some(before) = before.filter(|before| before != work) else { continue };
        let had_files =
            HAS_FILES.with_borrow_mut(|has| std::mem::replace(&mut has[slot as usize], true));
        let pair = |(name, bytes): (&String, &std::sync::Arc<[u8]>)| {
            JsValue::from(Array::of2(&name.into(), &Uint8Array::from(&bytes[..])))
        };
        let files = (!had_files || before.case.files != work.case.files)
            .then(|| work.case.files.iter().map(pair).collect());
        let baseline = Case { settings: work.baseline.clone(), ..Case::new(slot.kind()) };
        let (stored, dispatch) = (
            host::store(
                slot.id(),
                &work.case.save_without_files(),
                &baseline.save_without_files(),
                files,
            ),
            dispatch.clone(),
        );
        wasm_bindgen_futures::spawn_local(async move {
            let succeeded = host::settled(stored).await.is_some();
            HAS_FILES.with_borrow_mut(|has| has[slot as usize] &= succeeded);
            dispatch.dispatch(Action::Stored(succeeded));
        });
    }
}

/// Empties the browser's storage and every page.
pub async fn clear(dispatch: Dispatch) {
    let cleared = host::settled(host::forget()).await.is_some();
    STORED.take();
    HAS_FILES.take();
    dispatch.dispatch(Action::ClearAll);
    let text = if cleared {
        "All work was cleared from this browser."
    } else {
        "The pages were emptied, but the browser’s storage could not be reached."
    };
    dispatch.dispatch(Action::Notify(Some(text.into())));
}
