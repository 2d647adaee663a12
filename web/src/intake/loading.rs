//! Gets the bytes of the files that the user chose.

use std::sync::Arc;

use js_sys::Uint8Array;
use tieline_core::message::Problems;
use tieline_core::read;
use web_sys::{File, FileList};

use crate::host;

/// A saved case holds several files, so it may be this many times the size of one.
const FILES_IN_A_CASE: u64 = 4;

pub struct Loaded {
    pub name: String,
    pub bytes: Arc<[u8]>,
    /// The same bytes in the browser's memory. The worker can have them without another copy.
    pub spare: Uint8Array,
}

pub fn listed_files(list: Option<FileList>) -> Vec<File> {
    let Some(list) = list else { return Vec::new() };
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

/// The browser starts at once, before the answer is awaited.
pub fn load(file: File) -> impl Future<Output = Result<Loaded, Problems>> {
    let name = file.name();
    let allowed = read::check_size(&name, file.size() as u64 / FILES_IN_A_CASE);
    let loading = allowed.map(|()| host::settled(file.array_buffer()));
    async move {
        let buffer = loading?.await.ok_or_else(|| read::unreadable(&name))?;
        let spare = Uint8Array::new(&buffer);
        Ok(Loaded { name, bytes: spare.to_vec().into(), spare })
    }
}
