//! Reads stamps by the places of their digits, once the full grammar has read one of them.

use crate::read::text::stamp::{self, DateOrder, When};
use crate::time::HOUR;

const DATE_LENGTH: usize = 10;
const BETWEEN_ENDS: &str = " - ";

/// Reads the cells that are spelled like the first: a stamp, or two with a fixed time between them.
pub struct Stamps<'a> {
    start: Spelling<'a>,
    /// For a range, its end and the seconds up to that.
    end: Option<Spelling<'a>>,
    pub length: Option<i64>,
}

impl<'a> Stamps<'a> {
    /// `when` is what the full grammar made of the text.
    pub fn like(text: &'a str, when: When) -> Option<Self> {
        let order = when.day?.order;
        let (start, end) = text.split_once(BETWEEN_ENDS).unzip();
        let start_text = start.unwrap_or(text);
        let mut start = Spelling::like(start_text, order)?;
        let wall = start.wall(start_text)?;
        let seconds = when.time.map_or(0, |time| time.seconds.into());
        if wall != when.day?.date(false)?.seconds() + seconds
            || order == DateOrder::Month
            || end.is_some() != when.end_time.is_some()
        {
            return None;
        }
        let Some(end_text) = end else { return Some(Self { start, end: None, length: None }) };
        let mut end = start.clone();
        let length = end.wall(end_text)? - wall;
        Some(Self { start, end: Some(end), length: Some(length) })
    }

    /// The start as the wall clock reads it.
    pub fn wall(&mut self, text: &str) -> Option<i64> {
        let Some(end) = &mut self.end else { return self.start.wall(text) };
        let (first, rest) = text.split_at_checked(DATE_LENGTH + self.start.after_date.len())?;
        let wall = self.start.wall(first)?;
        let length = end.wall(rest.strip_prefix(BETWEEN_ENDS)?)? - wall;
        (Some(length) == self.length).then_some(wall)
    }
}

/// A date of ten characters, and then nothing, or `hh:mm` between fixed marks.
#[derive(Clone)]
struct Spelling<'a> {
    order: DateOrder,
    after_date: &'a [u8],
    /// The last date that was read, and its midnight.
    last: Option<([u8; DATE_LENGTH], i64)>,
}

impl<'a> Spelling<'a> {
    fn like(text: &'a str, order: DateOrder) -> Option<Self> {
        let after_date = text.as_bytes().get(DATE_LENGTH..)?;
        // After the minutes there may be seconds and an offset, but no word such as `PM`.
        let is_mark = |byte: &u8| byte.is_ascii_digit() || b":.+-Z".contains(byte);
        after_date.iter().skip(1).all(is_mark).then_some(Self { order, after_date, last: None })
    }

    fn wall(&mut self, text: &str) -> Option<i64> {
        let (date, after_date) = text.as_bytes().split_first_chunk::<DATE_LENGTH>()?;
        let midnight = match self.last {
            Some((known, midnight)) if known == *date => midnight,
            _ => self.last.insert((*date, self.midnight(text.get(..DATE_LENGTH)?)?)).1,
        };
        match (after_date, self.after_date) {
            ([], []) => Some(midnight),
            (
                [
                    mark,
                    h @ b'0'..=b'2',
                    i @ b'0'..=b'9',
                    b':',
                    m @ b'0'..=b'5',
                    n @ b'0'..=b'9',
                    ..,
                ],
                [own_mark, _, _, _, _, _, own_rest @ ..],
            ) if mark == own_mark && is_same(&after_date[6..], own_rest) => {
                let hour = i64::from((h - b'0') * 10 + (i - b'0'));
                let minute = i64::from((m - b'0') * 10 + (n - b'0'));
                (hour < 24).then_some(midnight + hour * HOUR + minute * 60)
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn midnight(&self, date: &str) -> Option<i64> {
        let When { day: Some(day), time: None, end_day: None, end_time: None } =
            stamp::dated(date)?
        else {
            return None;
        };
        Some(day.date(false).filter(|_| day.order == self.order && !day.short_year)?.seconds())
    }
}

/// Most stamps have nothing after their minutes, and that is told without a call.
fn is_same(one: &[u8], other: &[u8]) -> bool {
    one.len() == other.len() && (one.is_empty() || one == other)
}
