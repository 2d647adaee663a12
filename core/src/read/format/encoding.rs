//! Finds a text's encoding. Digits are the same in all of them, so a wrong code page can only
//! garble a heading.

use std::borrow::Cow;

use super::code_page::CodePage;
use crate::read::fault::Fault;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16 { is_big_endian: bool },
    Windows(CodePage),
}

impl Encoding {
    fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16 { is_big_endian: false } => "UTF-16LE",
            Self::Utf16 { is_big_endian: true } => "UTF-16BE",
            Self::Windows(CodePage::Baltic) => "windows-1257",
            Self::Windows(CodePage::Cyrillic) => "windows-1251",
            Self::Windows(_) => "windows-1252",
        }
    }

    fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
            Self::Utf16 { is_big_endian } => {
                let unit = |pair: &[u8]| match *pair {
                    [first, second] if is_big_endian => u16::from_be_bytes([first, second]),
                    [first, second] => u16::from_le_bytes([first, second]),
                    _ => char::REPLACEMENT_CHARACTER as u16,
                };
                String::from_utf16_lossy(&bytes.chunks(2).map(unit).collect::<Vec<u16>>())
            }
            Self::Windows(code_page) => code_page.decode(bytes),
        }
    }
}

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
    let (encoding, content) = match bytes {
        [0xef, 0xbb, 0xbf, content @ ..] => (Encoding::Utf8, content),
        [0xff, 0xfe, content @ ..] => (Encoding::Utf16 { is_big_endian: false }, content),
        [0xfe, 0xff, content @ ..] => (Encoding::Utf16 { is_big_endian: true }, content),
        _ => (utf16(head(bytes)).unwrap_or_else(|| eight_bit(bytes)), bytes),
    };
    let text = encoding.decode(content);
    let controls =
        text.chars().take(4096).filter(|c| c.is_ascii_control() && !c.is_whitespace()).count();
    if controls > 8 {
        Err(Fault::NotATable { what: "a binary file" })
    } else {
        Ok((text.into(), encoding.name()))
    }
}

/// UTF-16 without a byte-order mark: every other byte of plain text is zero.
fn utf16(head: &[u8]) -> Option<Encoding> {
    let zeros =
        |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let first = [1, 0].into_iter().find(|&first| zeros(first) * 4 > head.len())?;
    Some(Encoding::Utf16 { is_big_endian: first == 0 })
}

fn eight_bit(bytes: &[u8]) -> Encoding {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += chunk.invalid().len();
    }
    // ā č ē ė ī ļ ņ š ū ž in the Baltic code page, and rare letters in the western one.
    let baltic = |byte: &u8| b"\xe2\xe8\xe7\xeb\xee\xef\xf2\xf0\xfb\xfe\xd0\xde".contains(byte);
    if valid >= invalid {
        Encoding::Utf8
    } else if head(bytes)
        .windows(3)
        .any(|run| run.iter().all(|&byte| byte >= 0xc0) && run[0] != run[1] && run[1] != run[2])
    {
        Encoding::Windows(CodePage::Cyrillic)
    } else if head(bytes).iter().any(baltic) {
        Encoding::Windows(CodePage::Baltic)
    } else {
        Encoding::Windows(CodePage::Western)
    }
}
