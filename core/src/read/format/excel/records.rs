//! The records that an xls workbook is made of, and the numbers and strings in them ([MS-XLS]).
//!
//! [MS-XLS]: https://learn.microsoft.com/openspecs/office_file_formats/ms-xls/

use crate::read::format::code_page::CodePage;

/// A record that is too long goes on in records of this kind.
const CONTINUE: u16 = 0x003c;

/// The flags before a string's characters.
const IS_WIDE: u8 = 0x01;
const HAS_PRONUNCIATION: u8 = 0x04;
const HAS_RUNS: u8 = 0x08;

#[derive(Clone, Copy)]
pub enum Strings {
    /// Since Excel 97.
    Unicode,
    /// Excel 5 and 95.
    Bytes(CodePage),
}

/// Reads a stream record by record, and each record from its start. Every method gives None where
/// the bytes run out.
pub struct Records<'a> {
    /// What is unread of the current record, and the stream after it.
    body: &'a [u8],
    after: &'a [u8],
}

impl<'a> Records<'a> {
    pub fn new(stream: &'a [u8]) -> Self {
        Self { body: &[], after: stream }
    }

    /// Moves to the next record, and gives its kind.
    pub fn next(&mut self) -> Option<u16> {
        self.body = self.after;
        let (kind, length) = (self.u16()?, self.u16()?);
        (self.body, self.after) = self.body.split_at_checked(length.into())?;
        Some(kind)
    }

    /// The bytes that are left in the record, without its continuations.
    pub fn left(&self) -> usize {
        self.body.len()
    }

    /// The bytes that are left in the stream after the record.
    pub fn left_after(&self) -> usize {
        self.after.len()
    }

    /// Moves on if the record is used up and continued. Says whether there is more to read.
    pub fn has_more(&mut self) -> bool {
        while self.body.is_empty() && self.after.starts_with(&CONTINUE.to_le_bytes()) {
            if self.next().is_none() {
                return false;
            }
        }
        !self.body.is_empty()
    }

    pub fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (bytes, rest) = self.body.split_first_chunk()?;
        self.body = rest;
        Some(*bytes)
    }

    pub fn u8(&mut self) -> Option<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Option<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// A number in four bytes: an integer or the top of a float, and either may be in hundredths.
    pub fn short_number(&mut self) -> Option<f64> {
        let bits = self.u32()?;
        let number = if bits & 2 != 0 {
            f64::from(bits.cast_signed() >> 2)
        } else {
            f64::from_bits(u64::from(bits & !3) << 32)
        };
        Some(if bits & 1 != 0 { number / 100.0 } else { number })
    }

    /// A string whose length takes one byte.
    pub fn short_string(&mut self, strings: Strings) -> Option<String> {
        let length = self.u8()?;
        self.characters(length.into(), strings)
    }

    pub fn string(&mut self, strings: Strings) -> Option<String> {
        let length = self.u16()?;
        self.characters(length.into(), strings)
    }

    fn characters(&mut self, length: usize, strings: Strings) -> Option<String> {
        if let Strings::Bytes(code_page) = strings {
            return Some(code_page.decode(self.body.get(..length)?));
        }
        // Some programs leave out the flags of an empty string.
        let mut flags = self.u8().or((length == 0).then_some(0))?;
        let runs = if flags & HAS_RUNS != 0 { self.u16()? } else { 0 };
        let pronunciation = if flags & HAS_PRONUNCIATION != 0 { self.u32()? } else { 0 };
        let mut units = Vec::new();
        while units.len() < length {
            // Characters that go on in another record state their width again.
            if self.body.is_empty() {
                self.has_more().then_some(())?;
                flags = self.u8()?;
                continue;
            }
            units.push(if flags & IS_WIDE != 0 { self.u16()? } else { self.u8()?.into() });
        }
        for _ in 0..4 * u64::from(runs) + u64::from(pronunciation) {
            self.has_more().then_some(())?;
            self.u8()?;
        }
        Some(String::from_utf16_lossy(&units))
    }
}
