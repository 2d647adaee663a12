//! A spreadsheet's floating-point number as the 15 digits that it shows, without the binary residue
//! behind them.

use rust_decimal::Decimal;

const SHOWN_DIGITS: usize = 15;

/// From the text that a workbook stores, such as `24.021999999999998` or `1E-3`.
pub fn from_text(text: &str) -> Option<String> {
    let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [whole, fraction].concat();
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let last_place = i64::from(power.parse::<i32>().ok()?) - fraction.len() as i64;
    let size = shown(digits.trim_start_matches('0'), last_place);
    Some(if mantissa.starts_with('-') && size != "0" { format!("-{size}") } else { size })
}

/// From the binary form. None for an infinity, and for what is not a number.
pub fn from_binary(mut number: f64) -> Option<String> {
    // A decimal holds 28 digits, so a number far from 1 is moved towards it first.
    let mut power = 0;
    while number.is_finite() && number.abs() >= 1e22 {
        (number, power) = (number / 1e10, power + 10);
    }
    while number != 0.0 && number.abs() < 1e-8 {
        (number, power) = (number * 1e10, power - 10);
    }
    from_text(&format!("{}e{power}", Decimal::from_f64_retain(number)?))
}

/// `digits` start with no zero, and the last of them counts 10 to the power of `last_place`.
fn shown(digits: &str, last_place: i64) -> String {
    let (kept, dropped) = digits.split_at(digits.len().min(SHOWN_DIGITS));
    let Ok(truncated) = kept.parse::<u64>() else { return "0".to_owned() };
    let rounded = (truncated + u64::from(dropped >= "5")).to_string();
    let digits = rounded.trim_end_matches('0');
    let before_point = last_place + (dropped.len() + rounded.len()) as i64;
    match before_point {
        -8..=0 => format!("0.{}{digits}", "0".repeat(-before_point as usize)),
        1..=15 => with_point(digits, before_point as usize),
        _ => format!("{}e{}", with_point(digits, 1), before_point - 1),
    }
}

fn with_point(digits: &str, before_point: usize) -> String {
    if digits.len() <= before_point {
        return digits.to_owned() + &"0".repeat(before_point - digits.len());
    }
    let (whole, fraction) = digits.split_at(before_point);
    [whole, ".", fraction].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_residue_goes_and_the_digits_stay() {
        for (stored, expected) in [
            ("24.021999999999998", "24.022"),
            ("0.30000000000000004", "0.3"),
            ("99.999999999999986", "100"),
            ("-1200", "-1200"),
            ("1E-3", "0.001"),
            ("+1.5e+3", "1500"),
            ("1234567.89012345", "1234567.89012345"),
            ("1.4210854715202004E-14", "1.4210854715202e-14"),
            ("1e300", "1e300"),
            ("-0.0", "0"),
        ] {
            assert_eq!(from_text(stored).as_deref(), Some(expected), "{stored}");
            assert_eq!(from_binary(stored.parse().unwrap()).as_deref(), Some(expected), "{stored}");
        }
        for text in ["", "-", ".", "1e", "1,5", "NaN", "1e99999999999", "1.2.3"] {
            assert_eq!(from_text(text), None, "{text}");
        }
        assert_eq!((from_binary(f64::NAN), from_binary(f64::INFINITY)), (None, None));
    }

    #[test]
    fn the_standard_library_rounds_alike() {
        let mut seed = 1_u64;
        for _ in 0..20_000 {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let number = (seed >> 24) as f64 / 7.0 / 10_f64.powi((seed >> 8 & 15) as i32);
            let expected: f64 = format!("{number:.14e}").parse().unwrap();
            assert_eq!(from_binary(number), Some(expected.to_string()), "{number:e}");
        }
    }
}
