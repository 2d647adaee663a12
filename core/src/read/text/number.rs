//! Numbers as people and spreadsheets write them.

use rust_decimal::Decimal;

const GAPS: [&str; 13] =
    ["", "n/a", "-", "--", "–", "—", "na", "n/e", "null", "nan", "none", "#n/a", "n.a."];

/// The decimal mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Parsed {
    /// A value, and the decimal mark that its spelling proves.
    Value(Decimal, Option<Mark>),
    /// Like `1,234`: this value if the mark is the decimal one, else a thousand times it.
    Either(Decimal, Mark),
    Gap,
    TooLarge,
    Invalid,
}

pub fn is_number(text: &str) -> bool {
    matches!(parse(text), Parsed::Value(..) | Parsed::Either(..) | Parsed::TooLarge)
}

pub fn is_gap(text: &str) -> bool {
    text.len() <= 4 && GAPS.iter().any(|gap| gap.eq_ignore_ascii_case(text))
}

/// The commonest spellings, read in one short loop: `12`, `-12.5` and `1.234`.
pub fn simple(text: &str) -> Option<Parsed> {
    let (is_negative, digits) = match text.as_bytes() {
        [b'-', digits @ ..] => (true, digits),
        digits => (false, digits),
    };
    let (mut mantissa, mut point, mut rest) = (0_u32, None, digits);
    if digits.is_empty() || digits.len() > 9 {
        return None;
    }
    while let [byte, ref after @ ..] = *rest {
        match byte {
            b'0'..=b'9' => mantissa = mantissa * 10 + u32::from(byte - b'0'),
            b'.' if rest.len() < digits.len() && point.is_none() => point = Some(after.len()),
            _ => return None,
        }
        rest = after;
    }
    let value = Decimal::from_parts(mantissa, 0, 0, is_negative, point.unwrap_or(0) as u32);
    Some(match point {
        None => Parsed::Value(value, None),
        Some(3) if digits.len() <= 7 && digits[0] != b'0' => Parsed::Either(value, Mark::Point),
        Some(_) => Parsed::Value(value, Some(Mark::Point)),
    })
}

pub fn parse(text: &str) -> Parsed {
    if let Some(parsed) = simple(text) {
        return parsed;
    }
    if !text.as_bytes().first().is_some_and(u8::is_ascii_digit) && is_gap(text) {
        return Parsed::Gap;
    }
    let plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b',');
    let (negative, digits, exponent) = if plain { (false, text, Some(0)) } else { undressed(text) };
    exponent.and_then(|exponent| unsigned(digits, negative, exponent)).unwrap_or(Parsed::Invalid)
}

/// The sign, the digits with their separators, and the exponent.
fn undressed(text: &str) -> (bool, &str, Option<i32>) {
    const MINUS: [char; 4] = ['-', '−', '–', '‐'];
    let bare = |c: char| c.is_whitespace() || matches!(c, '€' | '₽');
    let text = text.trim_matches(bare);
    let negated = (text.strip_prefix(MINUS).or_else(|| text.strip_suffix('-')))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    let text = negated.or_else(|| text.strip_prefix('+')).unwrap_or(text).trim_matches(bare);
    match text.split_once(['e', 'E']) {
        Some((digits, exponent)) => {
            (negated.is_some(), digits, exponent.parse::<i16>().ok().map(i32::from))
        }
        None => (negated.is_some(), text, Some(0)),
    }
}

fn unsigned(text: &str, negative: bool, exponent: i32) -> Option<Parsed> {
    // The runs of digits, and the separator before each run but the first. A space of any kind
    // counts as ' '.
    let (mut lengths, mut marks, mut last) = ([0_usize; 8], [' '; 8], 0);
    let (mut mantissa, mut dropped) = (0_u128, 0);
    for character in text.chars() {
        if let Some(digit) = character.to_digit(10) {
            lengths[last] += 1;
            if mantissa < 10_u128.pow(26) {
                mantissa = mantissa * 10 + u128::from(digit)
            } else {
                dropped += 1
            }
            continue;
        }
        last += 1;
        *marks.get_mut(last)? = match character {
            '.' | ',' => character,
            '\'' | '’' => ' ',
            _ if character.is_whitespace() => ' ',
            _ => return None,
        };
    }
    let mark_of = |character: char| {
        [('.', Mark::Point), (',', Mark::Comma)]
            .into_iter()
            .find(|mark| mark.0 == character)
            .map(|mark| mark.1)
    };
    let decimal = mark_of(marks[last]).filter(|_| last == 1 || marks[last] != marks[1]);
    let groups = last - usize::from(decimal.is_some());
    let leads_group = (1..=3).contains(&lengths[0]) && !text.starts_with('0');
    let grouped_well =
        leads_group && (1..=groups).all(|run| lengths[run] == 3 && marks[run] == marks[1]);
    if lengths.iter().all(|&length| length == 0) || (groups > 0 && !grouped_well) {
        return None;
    }
    let scale =
        if decimal.is_some() { lengths[last] as i64 } else { 0 } - i64::from(exponent) - dropped;
    let Some(mut value) = scaled(mantissa, scale) else { return Some(Parsed::TooLarge) };
    value.set_sign_negative(negative && !value.is_zero());
    let other = |mark: Mark| if mark == Mark::Point { Mark::Comma } else { Mark::Point };
    Some(match decimal {
        Some(mark) if last == 1 && leads_group && lengths[1] == 3 && exponent == 0 => {
            Parsed::Either(value, mark)
        }
        _ => Parsed::Value(value, decimal.or(mark_of(marks[1]).map(other))),
    })
}

/// `mantissa` with `scale` decimals, if that is within 10^12. Decimals past the 15th are a float's
/// residue.
fn scaled(mantissa: u128, scale: i64) -> Option<Decimal> {
    let power = |exponent: i64| 10_u128.checked_pow(u32::try_from(exponent).ok()?);
    let (mantissa, scale) = match scale {
        ..0 => (mantissa.checked_mul(power(-scale)?)?, 0),
        0..=15 => (mantissa, scale),
        _ => (power(scale - 15).map_or(0, |unit| (mantissa + unit / 2) / unit), 15),
    };
    let within = mantissa <= 1_000_000_000_000 || mantissa <= power(12 + scale)?;
    within.then(|| Decimal::from_i128_with_scale(mantissa as i128, scale as u32))
}
