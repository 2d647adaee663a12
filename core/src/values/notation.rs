//! How numbers are shown to people. JSON and saved cases always have a decimal point.

use std::cell::Cell;

use rust_decimal::Decimal;

options! {
    Notation {
        Point = "point", "1,234.56";
        Comma = "comma", "1\u{a0}234,56";
    }
}

thread_local! {
    /// Every unit's `Display` follows it, and that trait takes no setting.
    static CURRENT: Cell<Notation> = const { Cell::new(Notation::Point) };
}

impl Notation {
    pub fn current() -> Self {
        CURRENT.get()
    }

    /// From now on, this thread's texts, tables and CSV use it.
    pub fn adopt(self) {
        CURRENT.set(self);
    }

    pub(crate) fn decimal_mark(self) -> char {
        if self == Self::Comma { ',' } else { '.' }
    }

    pub(crate) fn group_mark(self) -> char {
        if self == Self::Comma { '\u{a0}' } else { ',' }
    }

    /// Between the fields of a CSV file.
    pub(crate) fn separator(self) -> &'static str {
        if self == Self::Comma { ";" } else { "," }
    }

    /// A number as people read it, with its thousands apart.
    pub fn grouped(self, value: Decimal) -> String {
        let digits = value.abs().to_string();
        let whole = digits.find('.').unwrap_or(digits.len());
        let mut text = String::from(if value < Decimal::ZERO { "−" } else { "" });
        for (index, digit) in digits.char_indices() {
            if index > 0 && index < whole && (whole - index).is_multiple_of(3) {
                text.push(self.group_mark());
            }
            text.push(if digit == '.' { self.decimal_mark() } else { digit });
        }
        text
    }

    /// A number without groups, as a spreadsheet reads it.
    pub fn plain(self, value: Decimal) -> String {
        value.to_string().replace('.', self.decimal_mark().encode_utf8(&mut [0; 4]))
    }
}
