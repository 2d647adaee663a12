//! Several months' invoiced amounts, as they are copied from a spreadsheet.

use crate::message::{Message, quoted};
use crate::read;
use crate::time::Month;

messages! {
    enum Fault {
        TooManyAmounts { count: usize, room: usize } =>
            "Nothing was pasted: there are {count} amounts for {room} months.",
            "Paste into an earlier month, and leave any total out.";
        NotMonthAndAmount { text: String } =>
            "Nothing was pasted: {text} is not one of this case’s months with one amount.",
            "Copy one column of amounts, or months in one column and amounts in the next.";
    }
}

/// Each month with its amount as written. Lines that name no month fill `months` from the one at
/// `start`.
pub fn pasted_amounts(
    text: &str,
    months: &[Month],
    start: usize,
) -> Result<Vec<(Month, String)>, Message> {
    let is_heading =
        |line: &&str| !line.trim().is_empty() && !line.contains(|c: char| c.is_ascii_digit());
    let lines: Vec<&str> = text.trim_end().lines().skip_while(is_heading).collect();
    let room = months.get(start..).unwrap_or_default();
    if !lines.iter().any(|line| line.contains('\t')) {
        if lines.len() > room.len() {
            return Err(Fault::TooManyAmounts { count: lines.len(), room: room.len() }.into());
        }
        return Ok(room
            .iter()
            .zip(lines)
            .map(|(&month, line)| (month, line.trim().to_owned()))
            .collect());
    }
    let mut amounts: Vec<(Month, String)> = Vec::new();
    for line in lines.into_iter().filter(|line| !line.trim().is_empty()) {
        let (label, amount) = line.split_once('\t').unwrap_or((line, ""));
        let is_new = |month: &Month| {
            months.contains(month) && amounts.iter().all(|(known, _)| known != month)
        };
        match read::typed::month(label.trim()).filter(is_new) {
            Some(month) if !amount.trim().contains('\t') => {
                amounts.push((month, amount.trim().to_owned()))
            }
            _ => {
                return Err(
                    Fault::NotMonthAndAmount { text: quoted(&line.replace('\t', " ")) }.into()
                );
            }
        }
    }
    Ok(amounts)
}
