//! Dates, times and hour labels as they are written, before any zone or day order is applied.

use super::spelling::{ascii, in_english};
use crate::time::{Date, HOUR, Instant, MONTH_NAMES, Zone};

/// A date whose day and month may still have to be told apart.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WrittenDay {
    pub year: i16,
    /// The day, unless `order` lets the column decide otherwise.
    pub first: u8,
    pub second: u8,
    pub order: DateOrder,
    pub short_year: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum DateOrder {
    Known,
    /// `1.2.2019`: day first, unless the column proves otherwise.
    Dotted,
    /// `1/2/2019` or `01-02-2019`.
    Open,
    /// A whole month.
    Month,
}

impl WrittenDay {
    /// The `year` of a date that is written without one.
    pub const NO_YEAR: i16 = 0;

    pub fn known(year: u32, month: u32, day: u32) -> Option<Self> {
        let (year, first, second) =
            (year.try_into().ok()?, day.try_into().ok()?, month.try_into().ok()?);
        Some(Self { year, first, second, order: DateOrder::Known, short_year: false })
    }

    pub fn of(date: Date) -> Option<Self> {
        Self::known(date.month().year() as u32, date.month().number(), date.day())
    }

    pub fn date(self, month_first: bool) -> Option<Date> {
        let swap = month_first && matches!(self.order, DateOrder::Dotted | DateOrder::Open);
        let (day, month) = if swap { (self.second, self.first) } else { (self.first, self.second) };
        Date::new(self.year.into(), month.into(), day.into())
    }
}

/// A time of day.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Time {
    pub seconds: i32,
    /// A bare hour number, which may count from 0 or from 1.
    pub numbered: bool,
    /// `Some(true)` for the `b` of `3b`, the second time that the clock shows it.
    pub repeat: Option<bool>,
    /// The zone written after it. `CEST` and `EEST` are fixed offsets.
    pub zone: Option<Zone>,
    /// The seconds into a numbered hour, from a column of minutes or quarters.
    pub within: Option<i16>,
}

impl Time {
    /// The seconds since midnight, without the drift of a spreadsheet's sums: `0:59:59` is 1:00.
    pub fn steadied(self) -> i64 {
        let seconds = i64::from(self.seconds);
        let minute = (seconds + 30) / 60 * 60;
        if (minute - seconds).abs() <= 5 { minute } else { seconds }
    }
}

/// What one row says about its time.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct When {
    pub day: Option<WrittenDay>,
    pub time: Option<Time>,
    pub end_day: Option<WrittenDay>,
    pub end_time: Option<Time>,
}

impl When {
    pub fn at(instant: Instant) -> Self {
        let time = Time {
            seconds: instant.0.rem_euclid(24 * HOUR) as i32,
            zone: Some(Zone::UTC),
            ..Time::default()
        };
        Self {
            day: WrittenDay::of(Date::of_seconds(instant.0)),
            time: Some(time),
            ..Self::default()
        }
    }
}

/// Reads a date, with a time and an end if it has them.
pub fn dated(text: &str) -> Option<When> {
    common(text.as_bytes())
        .or_else(|| dated_in_english(&ascii(text)))
        .or_else(|| dated_in_english(&in_english(text)?))
        .or_else(|| time_before_date(text))
}

/// `00:00 01.03.2019`.
fn time_before_date(text: &str) -> Option<When> {
    let (time, date) = text.split_once(' ').filter(|(time, _)| time.contains(':'))?;
    dated_in_english(&format!("{date} {time}")).filter(|when| when.end_time.is_none())
}

fn dated_in_english(text: &str) -> Option<When> {
    let mut cursor = TextCursor(text.as_bytes());
    let mut when = When { day: Some(cursor.day()?), ..When::default() };
    let is_compact = text.bytes().take(8).all(|byte| byte.is_ascii_digit());
    let iso = cursor.eat(b"T") || is_compact && !text.contains(':');
    cursor.skip(b" ,_");
    // eSett writes a slash between the date and its time.
    cursor.attempt(|cursor| {
        let is_clock = cursor.eat(b"/") && cursor.0.iter().take(3).any(|&byte| byte == b':');
        is_clock.then_some(())
    });
    when.time = cursor.attempt(|cursor| cursor.time(iso));
    cursor.finish(when, iso)
}

/// The spellings of most large files, read by position: a date, a date and time, or two of those as
/// a range.
fn common(text: &[u8]) -> Option<When> {
    let two = |high: u8, low: u8| {
        (high.is_ascii_digit() && low.is_ascii_digit()).then(|| (high - b'0') * 10 + (low - b'0'))
    };
    let day = |text: &[u8]| {
        let ([a, b, c, d], [m, n], [e, f], order) = match *text.first_chunk::<10>()? {
            [a, b, c, d, b'-', m, n, b'-', e, f] => {
                ([a, b, c, d], [m, n], [e, f], DateOrder::Known)
            }
            [e, f, b'.', m, n, b'.', a, b, c, d] => {
                ([a, b, c, d], [m, n], [e, f], DateOrder::Dotted)
            }
            _ => return None,
        };
        Some(WrittenDay {
            year: i16::from(two(a, b)?) * 100 + i16::from(two(c, d)?),
            first: two(e, f)?,
            second: two(m, n)?,
            order,
            short_year: false,
        })
    };
    let time = |text: &[u8]| match text[10..16] {
        [b' ', h, i, b':', m @ b'0'..=b'5', n] => {
            let seconds =
                i32::from(two(h, i).filter(|&hour| hour < 24)?) * 3600 + i32::from(two(m, n)?) * 60;
            Some(Time { seconds, ..Time::default() })
        }
        _ => None,
    };
    match text.len() {
        10 => Some(When { day: Some(day(text)?), ..When::default() }),
        16 => Some(When { day: Some(day(text)?), time: Some(time(text)?), ..When::default() }),
        35 if text[16..19] == *b" - " => {
            let end = &text[19..];
            Some(When {
                day: Some(day(text)?),
                time: Some(time(text)?),
                end_day: Some(day(end)?),
                end_time: Some(time(end)?),
            })
        }
        _ => None,
    }
}

/// Reads a time of day, an hour's number, or a range such as `00 - 01`.
pub fn clock(text: &str) -> Option<When> {
    clock_in_english(&ascii(text)).or_else(|| clock_in_english(&in_english(text)?))
}

/// Like [`clock`], in a column that is known to hold hours: also `1.`, `1.0`, `1-й час` and `0100`.
pub fn hour_label(text: &str) -> Option<When> {
    let ordinal = || {
        let english = in_english(&text.replace("-й", "")).unwrap_or(text.replace("-й", ""));
        clock_in_english(english.trim_end_matches('.'))
    };
    let run_together = || {
        let (hour, minute) = text.split_at_checked(2)?;
        ["00", "15", "30", "45"].contains(&minute).then(|| clock(&format!("{hour}:{minute}")))?
    };
    // A program that keeps hours as floats writes `1.0`.
    let as_float = || clock(text.strip_suffix(".0")?);
    clock(text).or_else(as_float).or_else(ordinal).or_else(run_together)
}

fn clock_in_english(text: &str) -> Option<When> {
    let mut cursor = TextCursor(text.as_bytes());
    let when = When { time: Some(cursor.time(false)?), ..When::default() };
    cursor.finish(when, false).filter(|when| when.end_day.is_none())
}

/// Reads an instant that is in UTC unless it gives an offset.
pub fn utc(text: &str) -> Option<Instant> {
    let when = dated(text)?;
    let wall = Instant(when.day?.date(false)?.seconds() + i64::from(when.time?.seconds));
    Some(wall.plus(-when.time?.zone.map_or(0, |zone| zone.offset(wall))))
}

#[derive(Clone, Copy)]
struct TextCursor<'a>(&'a [u8]);

impl<'a> TextCursor<'a> {
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    fn take(&mut self, test: impl Fn(&u8) -> bool) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(self.0.iter().take_while(|byte| test(byte)).count());
        self.0 = rest;
        taken
    }

    fn skip(&mut self, bytes: &[u8]) {
        self.take(|byte| bytes.iter().any(|wanted| wanted == byte));
    }

    fn eat(&mut self, bytes: &[u8]) -> bool {
        let found = self.0.first().is_some_and(|byte| bytes.iter().any(|wanted| wanted == byte));
        self.0 = &self.0[usize::from(found)..];
        found
    }

    fn letters(&mut self) -> &'a [u8] {
        self.take(u8::is_ascii_alphabetic)
    }

    fn word(&mut self, word: &str) -> bool {
        let found = self.attempt(|cursor| {
            cursor.letters().eq_ignore_ascii_case(word.as_bytes()).then(|| cursor.skip(b" "))
        });
        found.is_some()
    }

    /// A number and how many digits it has.
    fn number(&mut self) -> Option<(u32, usize)> {
        let digits = self.take(u8::is_ascii_digit);
        (1..=9).contains(&digits.len()).then(|| {
            (digits.iter().fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0')), digits.len())
        })
    }

    fn two_digits(&mut self, mark: &[u8]) -> Option<u32> {
        self.attempt(|cursor| {
            cursor
                .eat(mark)
                .then(|| cursor.number())?
                .filter(|&(value, length)| length == 2 && value < 60)
        })
        .map(|(value, _)| value)
    }

    /// The position, from 1, of the name that the next word abbreviates.
    fn name_in(&mut self, names: &[&str]) -> Option<u32> {
        self.attempt(|cursor| {
            let word = cursor.letters();
            let abbreviates = |name: &&str| {
                word.len() >= 3
                    && name
                        .as_bytes()
                        .get(..word.len())
                        .is_some_and(|start| start.eq_ignore_ascii_case(word))
            };
            let position = names.iter().position(abbreviates)?;
            cursor.skip(b" ,.");
            Some(position as u32 + 1)
        })
    }

    fn year(&mut self, month: u32, day: u32, order: DateOrder) -> Option<WrittenDay> {
        let (year, length) = self.number().filter(|&(_, length)| length == 2 || length == 4)?;
        let day = WrittenDay::known(if length == 2 { 2000 + year } else { year }, month, day)?;
        Some(WrittenDay { order, short_year: length == 2, ..day })
    }

    fn day(&mut self) -> Option<WrittenDay> {
        if !self.0.first()?.is_ascii_digit() {
            let month = self.name_in(&MONTH_NAMES)?;
            return self.after_month_name(month);
        }
        if let Some(day) = self.attempt(Self::year_day_month) {
            return Some(day);
        }
        let (first, length) = self.number()?;
        if length == 8 && self.0.first().is_some_and(|&byte| byte == b'T' || byte == b' ') {
            return WrittenDay::known(first / 10_000, first / 100 % 100, first % 100);
        }
        let mark = [*self.0.first().filter(|mark| b"-/. M".contains(mark))?];
        self.eat(&mark);
        if mark == *b"." {
            self.skip(b" ");
        }
        let named =
            if self.0.first()?.is_ascii_digit() { None } else { self.name_in(&MONTH_NAMES) };
        if named.is_none() && mark == *b" " {
            return None;
        }
        let (second, second_length) = named.map(|month| (month, 2)).or_else(|| self.number())?;
        let more = self.eat(&mark) || named.is_some();
        match (length, second_length) {
            (4, 1 | 2) if more && !self.0.is_empty() => {
                WrittenDay::known(first, second, self.number().filter(|day| day.1 <= 2)?.0)
            }
            (4, 1 | 2) if mark != *b"." || named.is_some() => {
                Some(WrittenDay { order: DateOrder::Month, ..WrittenDay::known(first, second, 1)? })
            }
            (1 | 2, 4) if !more && mark != *b"." => {
                Some(WrittenDay { order: DateOrder::Month, ..WrittenDay::known(second, first, 1)? })
            }
            (1 | 2, 1 | 2) if more && (mark == *b"." || named.is_some()) && self.lacks_year() => {
                let order = if named.is_some() { DateOrder::Known } else { DateOrder::Dotted };
                Some(WrittenDay {
                    order,
                    ..WrittenDay::known(WrittenDay::NO_YEAR as u32, second, first)?
                })
            }
            (1 | 2, 1 | 2) if more && mark == *b"." && named.is_none() => {
                self.skip(b" ");
                self.year(second, first, DateOrder::Dotted).inspect(|_| self.skip(b"."))
            }
            (1 | 2, 1 | 2) if more => self.year(
                second,
                first,
                if named.is_some() { DateOrder::Known } else { DateOrder::Open },
            ),
            _ => None,
        }
    }

    /// Whether a day and month are followed by nothing, or by a time.
    fn lacks_year(mut self) -> bool {
        let is_spaced = self.eat(b" ");
        self.skip(b" ");
        let digits = self.take(u8::is_ascii_digit).len();
        let is_clock = self.eat(b":") || is_spaced && self.two_digits(b".").is_some();
        digits == 0 && self.0.is_empty() || (1..=2).contains(&digits) && is_clock
    }

    /// The Latvian order: `2019. 1. March`.
    fn year_day_month(&mut self) -> Option<WrittenDay> {
        let (year, _) = self.number().filter(|&(_, length)| length == 4)?;
        self.skip(b". ");
        let (day, _) = self.number().filter(|&(_, length)| length <= 2)?;
        self.skip(b". ");
        WrittenDay::known(year, self.name_in(&MONTH_NAMES)?, day)
    }

    /// The rest of `Mar 1, 2019`, `March 2019` or `Mar-19`.
    fn after_month_name(&mut self, month: u32) -> Option<WrittenDay> {
        let with_day = self.attempt(|cursor| {
            let (day, _) = cursor.number().filter(|day| day.1 <= 2)?;
            cursor.skip(b" ,");
            cursor.year(month, day, DateOrder::Known)
        });
        with_day.or_else(|| {
            self.eat(b"-");
            self.year(month, 1, DateOrder::Month).map(|day| WrittenDay { short_year: false, ..day })
        })
    }

    fn time(&mut self, iso: bool) -> Option<Time> {
        let (digits, length) = self.number()?;
        let (mut hour, minute, mut second) = match length {
            1 | 2 => {
                let minute = self.two_digits(b":.");
                (digits, minute, minute.and_then(|_| self.two_digits(b":.")))
            }
            4 if iso => (digits / 100, Some(digits % 100), None),
            6 if iso => (digits / 10_000, Some(digits / 100 % 100), Some(digits % 100)),
            _ => return None,
        };
        if second.is_some() && self.eat(b".,") {
            let rounds_up =
                self.take(u8::is_ascii_digit).first().is_some_and(|&digit| digit >= b'5');
            second = second.map(|second| second + u32::from(rounds_up));
        }
        let mut time = Time { numbered: minute.is_none(), ..Time::default() };
        if !self.0.is_empty() {
            if let Some(afternoon) = self.suffix(["am", "pm"]) {
                hour = Some(hour).filter(|hour| (1..=12).contains(hour))? % 12
                    + if afternoon { 12 } else { 0 };
                time.numbered = false;
            }
            time.repeat = self.suffix(["a", "b"]);
            time.zone = self.attempt(|cursor| cursor.zone(iso || second.is_some()));
            time.numbered &= time.zone.is_none();
        }
        let seconds = hour * 3600 + minute.unwrap_or(0) * 60 + second.unwrap_or(0);
        (seconds <= 86_400 || (time.numbered && hour == 25))
            .then_some(Time { seconds: seconds as i32, ..time })
    }

    /// Whether the next word is the second of the two, if it is either.
    fn suffix(&mut self, words: [&str; 2]) -> Option<bool> {
        self.attempt(|cursor| {
            cursor.skip(b" ");
            let word = cursor.letters();
            words
                .iter()
                .position(|known| known.as_bytes().eq_ignore_ascii_case(word))
                .map(|index| index == 1)
        })
    }

    /// After a time without seconds, a minus starts the end of a range and not an offset.
    fn zone(&mut self, minus_is_offset: bool) -> Option<Zone> {
        self.skip(b" (");
        let start = self.0;
        let name = self.letters();
        let signed = match self.0 {
            [b'+', next, ..] => next.is_ascii_digit(),
            [b'-', next, ..] => {
                next.is_ascii_digit() && self.0.len() <= 6 && (minus_is_offset || !name.is_empty())
            }
            _ => false,
        };
        if signed {
            self.eat(b"+-");
            self.take(|byte| byte.is_ascii_digit() || *byte == b':');
        }
        let zone = match &start[..start.len() - self.0.len()] {
            b"" => return None,
            b"Z" => Zone::UTC,
            b"CEST" => Zone::Fixed(2 * 3600),
            b"EEST" => Zone::Fixed(3 * 3600),
            text => Zone::parse(std::str::from_utf8(text).ok()?)?,
        };
        self.eat(b")");
        Some(zone)
    }

    /// Reads the end of a range, if there is one, and requires that nothing follows.
    fn finish(&mut self, mut when: When, iso: bool) -> Option<When> {
        self.skip(b" ");
        if self.eat(b"-/") || self.word("to") {
            self.skip(b" ");
            when.end_day = self.attempt(Self::day);
            let iso = self.eat(b"T") || iso;
            self.skip(b" ,");
            when.end_time = self.attempt(|cursor| cursor.time(iso));
            if when.end_day.is_none() && when.end_time.is_none() {
                return None;
            }
            when.time = when.time.map(|time| Time { numbered: false, ..time });
        }
        self.skip(b" ");
        self.0.is_empty().then_some(when)
    }
}
