//! Finds a text's encoding. Digits are the same in all of them, so a wrong code page can only
//! garble a heading.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252, WINDOWS_1257};

use crate::read::fault::Fault;

/// UTF-16 and binary files can pass for UTF-8, but text has no zero bytes.
pub fn has_zeros(bytes: &[u8]) -> bool {
    head(bytes).contains(&0)
}

fn head(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(4096)]
}

pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, &'static str), Fault> {
    if let Some(text) = std::str::from_utf8(bytes).ok().filter(|_| !has_zeros(bytes)) {
        return Ok((text.trim_start_matches('\u{feff}').into(), "UTF-8"));
    }
    let encoding = Encoding::for_bom(bytes)
        .map(|found| found.0)
        .or_else(|| utf16(head(bytes)))
        .unwrap_or_else(|| eight_bit(bytes));
    let text = encoding.decode_with_bom_removal(bytes).0;
    let controls =
        text.chars().take(4096).filter(|c| c.is_ascii_control() && !c.is_whitespace()).count();
    if controls > 8 {
        Err(Fault::NotATable { what: "a binary file" })
    } else {
        Ok((text, encoding.name()))
    }
}

/// UTF-16 without a byte-order mark: every other byte of plain text is zero.
fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(first, _)| zeros(first) * 4 > head.len())
        .map(|found| found.1)
}

fn eight_bit(bytes: &[u8]) -> &'static Encoding {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += chunk.invalid().len();
    }
    // ā č ē ė ī ļ ņ š ū ž in the Baltic code page, and rare letters in the western one.
    let baltic = |byte: &u8| b"\xe2\xe8\xe7\xeb\xee\xef\xf2\xf0\xfb\xfe\xd0\xde".contains(byte);
    if valid >= invalid {
        encoding_rs::UTF_8
    } else if head(bytes)
        .windows(3)
        .any(|run| run.iter().all(|&byte| byte >= 0xc0) && run[0] != run[1] && run[1] != run[2])
    {
        WINDOWS_1251
    } else if head(bytes).iter().any(baltic) {
        WINDOWS_1257
    } else {
        WINDOWS_1252
    }
}
