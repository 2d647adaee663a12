//! What headings say: their words, units and time zones, in English and the languages around the border.

use crate::time::Zone;

pub const HOUR: &[&str] = &[
    "hour", "hours", "hr", "he", "h", "tunti", "tunnit", "klo", "tund", "stunda", "timme", "час",
    "часы",
];
pub const TIME: &[&str] = &[
    "time",
    "date",
    "datetime",
    "timestamp",
    "timestep",
    "day",
    "month",
    "year",
    "week",
    "weekday",
    "mtu",
    "period",
    "interval",
    "unix",
    "epoch",
    "aika",
    "aikaleima",
    "pvm",
    "päivä",
    "päivämäärä",
    "kuukausi",
    "vuosi",
    "ajatempel",
    "kuupäev",
    "aeg",
    "datums",
    "laiks",
    "datum",
    "дата",
    "время",
];
pub const START: &[&str] = &[
    "start",
    "starttime",
    "from",
    "begin",
    "beginning",
    "starting",
    "alku",
    "alkuaika",
    "algus",
    "начало",
];
pub const END: &[&str] = &[
    "end",
    "endtime",
    "to",
    "until",
    "ending",
    "he",
    "loppu",
    "loppuaika",
    "lopetusaika",
    "lõpp",
    "конец",
];
pub const TOTAL: &[&str] = &[
    "total",
    "totals",
    "subtotal",
    "sum",
    "summa",
    "average",
    "avg",
    "mean",
    "min",
    "max",
    "minimum",
    "maximum",
    "peak",
    "yhteensä",
    "yht",
    "keskiarvo",
    "kokku",
    "kopā",
    "итого",
    "всего",
    "сумма",
];
pub const IMPORT: &[&str] = &["import", "imports", "tuonti", "импорт"];
pub const EXPORT: &[&str] = &["export", "exports", "vienti", "eksport", "экспорт"];
/// Headings of columns that say which series a row belongs to.
pub const LABEL: &[&str] = &[
    "series",
    "area",
    "customer",
    "member",
    "portfolio",
    "trade",
    "direction",
    "sequence",
    "currency",
    "variable",
];
/// The same, where the labels are numbers.
pub const NUMBERED_LABEL: &[&str] = &["node", "datasetid", "зсп"];
const FILLER: &[&str] = &[
    "delivery", "local", "of", "in", "utc", "gmt", "cet", "cest", "eet", "eest", "msk", "finnish",
    "moscow", "eesti",
];

/// The lower-case words and numbers of a text. Accents are dropped, however they were encoded.
pub fn of(text: &str) -> Vec<String> {
    let plain = text.to_lowercase().replace(|c| ('\u{300}'..='\u{36f}').contains(&c), "");
    plain
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(unaccented)
        .collect()
}

fn unaccented(word: &str) -> String {
    if word.is_ascii() {
        return word.to_owned();
    }
    let base = |c: char| match c {
        'ä' | 'å' | 'ā' | 'á' | 'à' => 'a',
        'ö' | 'õ' | 'ø' | 'ó' => 'o',
        'é' | 'è' | 'ē' => 'e',
        'ü' | 'ū' => 'u',
        other => other,
    };
    word.chars().map(base).collect()
}

fn among(word: &str, vocabulary: &[&str]) -> bool {
    vocabulary.iter().any(|known| {
        *known == word
            || (known.len() > word.len()
                && known.as_bytes()[0] == word.as_bytes()[0]
                && unaccented(known) == word)
    })
}

pub fn has(text: &str, vocabulary: &[&str]) -> bool {
    of(text).iter().any(|word| among(word, vocabulary))
}

/// Whether a heading names a time and nothing else: `Start time UTC` does, `Day-ahead price` does not.
pub fn names_time(heading: &str) -> bool {
    let words = of(heading);
    let is_time =
        |word: &String| [TIME, HOUR, START, END].iter().any(|vocabulary| among(word, vocabulary));
    words.iter().any(is_time)
        && words.iter().all(|word| {
            is_time(word) || among(word, FILLER) || word.bytes().all(|byte| byte.is_ascii_digit())
        })
}

/// A heading without its unit in brackets.
pub fn without_unit(heading: &str) -> &str {
    heading
        .rsplit_once(['[', '('])
        .filter(|(_, rest)| unit(rest).is_some())
        .map_or(heading, |(name, _)| name.trim_end())
}

/// The zone that a heading or title states. An offset is fixed; `CET` follows summer time.
pub fn zone(text: &str) -> Option<Zone> {
    const NAMES: [(&[&str], Zone); 3] = [
        (&["cet", "cest"], Zone::Cet),
        (&["eet", "eest"], Zone::Helsinki),
        (&["msk", "мск"], Zone::Moscow),
    ];
    const PHRASES: [(&[&str], Zone); 3] = [
        (&["central european time", "europe/berlin", "europe/oslo", "europe/stockholm"], Zone::Cet),
        (
            &[
                "finnish time",
                "helsinki time",
                "europe/helsinki",
                "(helsinki)",
                "suomen aika",
                "eesti aeg",
                "estonian time",
            ],
            Zone::Helsinki,
        ),
        (&["moscow time", "europe/moscow", "(moscow)", "московск"], Zone::Moscow),
    ];
    let lower = text.to_lowercase().replace('−', "-");
    let named = NAMES.iter().find(|(names, _)| has(&lower, names));
    let phrased =
        || PHRASES.iter().find(|(phrases, _)| phrases.iter().any(|phrase| lower.contains(phrase)));
    named.or_else(phrased).map(|found| found.1).or_else(|| {
        let (_, rest) = lower
            .split_once("utc")
            .or_else(|| lower.split_once("gmt"))
            .filter(|_| has(&lower, &["utc", "gmt"]))?;
        let offset: String = rest
            .chars()
            .filter(|&c| c != ' ')
            .take_while(|c| c.is_ascii_digit() || "+-:".contains(*c))
            .collect();
        Zone::parse_offset(&offset).or(Some(Zone::UTC))
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Euros,
    Roubles,
    /// Another currency, cents, or a price for a kWh.
    OtherPrice,
    Mw,
    Mwh,
    /// kW, kWh, GW or GWh.
    OtherVolume,
}

impl Unit {
    pub fn is_price(self) -> bool {
        matches!(self, Self::Euros | Self::Roubles | Self::OtherPrice)
    }
}

pub fn unit(text: &str) -> Option<Unit> {
    const OTHER_MONEY: &[&str] =
        &["nok", "sek", "dkk", "usd", "gbp", "pln", "snt", "cent", "cents", "senti"];
    let text = text.replace('€', " eur ").replace('₽', " rub ");
    let scaled = has(&text, &["kwh", "kw", "gwh", "gw", "квт", "квтч"]);
    let price = |unit: Unit| if scaled { Unit::OtherPrice } else { unit };
    let found = [
        (
            has(&text, OTHER_MONEY) || (scaled && text.contains('/') && !has(&text, &["h"])),
            Unit::OtherPrice,
        ),
        (has(&text, &["rub", "rur", "руб"]), price(Unit::Roubles)),
        (has(&text, &["eur", "euro", "euros"]), price(Unit::Euros)),
        (scaled, Unit::OtherVolume),
        (text.to_lowercase().contains("mwh/h"), Unit::Mw),
        (has(&text, &["mwh", "мвтч"]) || (has(&text, &["мвт"]) && has(&text, &["ч"])), Unit::Mwh),
        (has(&text, &["mw", "мвт"]), Unit::Mw),
    ];
    found.into_iter().find(|entry| entry.0).map(|entry| entry.1)
}
