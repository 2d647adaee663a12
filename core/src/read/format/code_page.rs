//! The one-byte code pages that the reader's languages have been written in.

use yore::code_pages::{CP866, CP1250, CP1251, CP1252, CP1257};

/// The letters of the bytes from 128 up.
const MAC_WESTERN: &str = "\
    ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø\
    ¿¡¬√ƒ≈∆«»…\u{a0}ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\u{f8ff}ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
const MAC_CYRILLIC: &str = "\
    АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ†°Ґ£§•¶І®©™Ђђ≠Ѓѓ∞±≤≥іµґЈЄєЇїЉљЊњ\
    јЅ¬√ƒ≈∆«»…\u{a0}ЋћЌќѕ–—“”‘’÷„ЎўЏџ№Ёёяабвгдежзийклмнопрстуфхцчшщъыьэю€";

#[derive(Clone, Copy, PartialEq)]
pub enum CodePage {
    Western,
    Baltic,
    Cyrillic,
    CentralEuropean,
    DosCyrillic,
    MacWestern,
    MacCyrillic,
    /// Only its ASCII is known.
    Other(u16),
}

impl CodePage {
    /// By Microsoft's number for it.
    pub fn numbered(number: u16) -> Self {
        match number {
            1252 | 32769 => Self::Western,
            1257 => Self::Baltic,
            1251 => Self::Cyrillic,
            1250 => Self::CentralEuropean,
            866 => Self::DosCyrillic,
            10000 | 32768 => Self::MacWestern,
            10007 => Self::MacCyrillic,
            _ => Self::Other(number),
        }
    }

    /// A byte that is no letter of it becomes U+FFFD.
    pub fn decode(self, bytes: &[u8]) -> String {
        bytes.iter().map(|&byte| self.letter(byte).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }

    fn letter(self, byte: u8) -> Option<char> {
        let Some(position) = usize::from(byte).checked_sub(128) else { return Some(byte.into()) };
        match self {
            Self::Western => Some(CP1252.decode_byte(byte)),
            Self::Baltic => CP1257.decode_byte(byte),
            Self::Cyrillic => Some(CP1251.decode_byte(byte)),
            Self::CentralEuropean => Some(CP1250.decode_byte(byte)),
            Self::DosCyrillic => Some(CP866.decode_byte(byte)),
            Self::MacWestern => MAC_WESTERN.chars().nth(position),
            Self::MacCyrillic => MAC_CYRILLIC.chars().nth(position),
            Self::Other(_) => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::*;

    use super::CodePage;

    #[test]
    fn every_letter_is_the_one_that_browsers_decode() {
        for (number, theirs) in [
            (1250, WINDOWS_1250),
            (1251, WINDOWS_1251),
            (1252, WINDOWS_1252),
            (1257, WINDOWS_1257),
            (866, IBM866),
            (10000, MACINTOSH),
            (10007, X_MAC_CYRILLIC),
        ] {
            for byte in 0..=u8::MAX {
                let expected = theirs.decode_without_bom_handling(&[byte]).0.into_owned();
                if !expected.contains(char::is_control) {
                    assert_eq!(CodePage::numbered(number).decode(&[byte]), expected);
                }
            }
        }
    }
}
