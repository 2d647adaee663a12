//! Reading and writing files, with failures as the core's problems.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Error, Read, Write};
use std::path::Path;

use tieline_core::message::{Message, Place, Problem, Problems};
use tieline_core::read::{MAX_FILE_BYTES, check_size};

fn failure(name: &str, code: &str, text: String, remedy: &str) -> Problems {
    Problem::new(
        Place::file(name),
        Message { code: code.to_owned(), text, remedy: remedy.to_owned(), values: BTreeMap::new() },
    )
    .into()
}

pub fn not_written(name: &str, error: &Error) -> Problems {
    failure(
        name,
        "FileNotWritten",
        format!("It cannot be written: {error}."),
        "Check the folder and its permissions.",
    )
}

/// At most `limit` bytes and one more, which is enough to tell that the file is too large. They
/// replace what `buffer` holds.
pub fn load_up_to(
    name: &str,
    path: &Path,
    limit: u64,
    mut buffer: Vec<u8>,
) -> Result<Vec<u8>, Problems> {
    let load = || {
        let file = File::open(path)?;
        buffer.clear();
        buffer.reserve_exact(file.metadata()?.len().min(limit) as usize + 1);
        file.take(limit + 1).read_to_end(&mut buffer).map(|_| buffer)
    };
    load().map_err(|error| {
        failure(
            name,
            "FileNotRead",
            format!("It cannot be read: {error}."),
            "Check the path; in a case it is relative to the case file.",
        )
    })
}

/// An input file. One past the limit is refused before it is read.
pub fn load(name: &str, path: &Path) -> Result<Vec<u8>, Problems> {
    load_into(name, path, Vec::new())
}

pub fn load_into(name: &str, path: &Path, buffer: Vec<u8>) -> Result<Vec<u8>, Problems> {
    check_size(name, path.metadata().map_or(0, |metadata| metadata.len()))?;
    load_up_to(name, path, MAX_FILE_BYTES, buffer)
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Problems> {
    std::fs::write(path, bytes).map_err(|error| not_written(&path.display().to_string(), &error))
}

/// A reader that closes the pipe early, as `head` does, is no error.
pub fn print(text: &str) -> Result<(), Problems> {
    match std::io::stdout().lock().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(not_written("standard output", &error))
        }
        _ => Ok(()),
    }
}
