//! The rule itself: however a known schedule is written, it reads as that schedule or as a
//! question.

use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use tieline_core::time::{Instant, Zone};

use crate::support::*;

struct Language {
    time: &'static str,
    date: &'static str,
    hour: &'static str,
    volume: &'static str,
    direction: &'static str,
    import: &'static str,
    export: &'static str,
    total: &'static str,
    comment: &'static str,
    price: &'static str,
    title: &'static str,
    printed: &'static str,
    /// Finnish time, Moscow time and CET.
    zones: [&'static str; 3],
    /// MWh, kWh.
    units: [&'static str; 2],
}

#[rustfmt::skip]
const LANGUAGES: [Language; 5] = [
    Language {
        time: "Time", date: "Date", hour: "Hour", volume: "Volume",
        direction: "Direction", import: "Import", export: "Exports", total: "Total",
        comment: "Comment", price: "Price", title: "Schedule", printed: "Printed",
        zones: ["Finnish time", "Moscow time", "CET"],
        units: ["MWh", "kWh"],
    },
    Language {
        time: "Aika", date: "Pvm", hour: "Tunti", volume: "Määrä",
        direction: "Suunta", import: "Tuonti", export: "Vienti", total: "Yhteensä",
        comment: "Huom", price: "Hinta", title: "Ohjelma", printed: "Tulostettu",
        zones: ["Suomen aikaa", "Moskovan aikaa", "Keski-Euroopan aikaa"],
        units: ["MWh", "kWh"],
    },
    Language {
        time: "Время", date: "Дата", hour: "Час", volume: "Объем",
        direction: "Направление", import: "Импорт", export: "Экспорт", total: "Итого",
        comment: "Примечание", price: "Цена", title: "График", printed: "Сформировано",
        zones: ["по финскому времени", "МСК", "центральноевропейское время"],
        units: ["МВт·ч", "кВт·ч"],
    },
    Language {
        time: "Aeg", date: "Kuupäev", hour: "Tund", volume: "Kogus",
        direction: "Suund", import: "Import", export: "Eksport", total: "Kokku",
        comment: "Märkus", price: "Hind", title: "Graafik", printed: "Koostatud",
        zones: ["Eesti aeg", "Moskva aeg", "Kesk-Euroopa aeg"],
        units: ["MWh", "kWh"],
    },
    Language {
        time: "Laiks", date: "Datums", hour: "Stunda", volume: "Apjoms",
        direction: "Virziens", import: "Imports", export: "Eksports", total: "Kopā",
        comment: "Piezīmes", price: "Cena", title: "Grafiks", printed: "Izdrukāts",
        zones: ["Latvijas laiks", "Maskavas laiks", "Centrāleiropas laiks"],
        units: ["MWh", "kWh"],
    },
];

/// Where a fact is written.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Spot {
    Heading,
    Column,
    Title,
    Note,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Directions {
    Signed,
    TwoColumns,
    LabelledRows,
    Sections,
}

/// Where words that the vocabulary lacks stand in for known ones, or are added.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Strange {
    Nowhere,
    InTimeCell,
    ZoneName,
    TimeHeading,
    VolumeHeading,
    DirectionWords,
    UnitName,
}

#[derive(Debug, Clone)]
struct Writing {
    flows: Vec<i32>,
    start: i64,
    language: usize,
    zone: usize,
    zone_spot: Spot,
    unit_spot: Spot,
    is_in_kwh: bool,
    directions: Directions,
    strange: Strange,
    has_hour_column: bool,
    /// A title, a print date, row numbers, a price column, comments and a total.
    extras: [bool; 6],
}

fn writings() -> impl Strategy<Value = Writing> {
    use prop::sample::select;
    use {Directions::*, Spot::*, Strange::*};
    let spot = || select(&[Heading, Column, Title, Note]);
    // Ordinary days, and the nights of both clock changes.
    let start = select(&[
        "2019-03-14T20:00Z",
        "2019-07-01T05:00Z",
        "2019-03-30T22:00Z",
        "2019-10-26T21:00Z",
    ]);
    let strange = select(&[
        Nowhere,
        Nowhere,
        Nowhere,
        InTimeCell,
        ZoneName,
        TimeHeading,
        VolumeHeading,
        DirectionWords,
        UnitName,
    ]);
    let content = (
        prop::collection::vec(prop_oneof![-900..-1, 1..900], 6..30),
        start,
        0..5_usize,
        0..3_usize,
    );
    let form = (
        spot(),
        spot(),
        prop::bool::weighted(0.15),
        select(&[Signed, TwoColumns, LabelledRows, Sections]),
    );
    (content, form, strange, any::<bool>(), any::<[bool; 6]>()).prop_map(
        |(
            (flows, start, language, zone),
            (zone_spot, unit_spot, is_in_kwh, directions),
            strange,
            has_hour_column,
            extras,
        )| Writing {
            flows,
            start: at(start).0,
            language,
            zone,
            zone_spot,
            unit_spot,
            is_in_kwh,
            directions,
            strange,
            has_hour_column,
            extras,
        },
    )
}

impl Writing {
    fn words(&self) -> &'static Language {
        &LANGUAGES[self.language]
    }

    fn or_strange(
        &self,
        place: Strange,
        known: &'static str,
        strange: &'static str,
    ) -> &'static str {
        if self.strange == place { strange } else { known }
    }

    fn zone_name(&self) -> &'static str {
        self.or_strange(Strange::ZoneName, self.words().zones[self.zone], "Xanadu")
    }

    fn unit(&self) -> &'static str {
        self.or_strange(Strange::UnitName, self.words().units[usize::from(self.is_in_kwh)], "qWx")
    }

    /// Import, export.
    fn ways(&self) -> [&'static str; 2] {
        let place = Strange::DirectionWords;
        [
            self.or_strange(place, self.words().import, "Införsel"),
            self.or_strange(place, self.words().export, "Utförsel"),
        ]
    }

    fn hour(&self, index: usize) -> Instant {
        Instant(self.start + index as i64 * 3600)
    }

    fn headings(&self) -> String {
        let words = self.words();
        let time = self.or_strange(
            Strange::TimeHeading,
            if self.has_hour_column { words.hour } else { words.time },
            "Tidpunkt",
        );
        let zone = if self.zone_spot == Spot::Heading {
            format!(" ({})", self.zone_name())
        } else {
            String::new()
        };
        let unit = if self.unit_spot == Spot::Heading {
            format!(" [{}]", self.unit())
        } else {
            String::new()
        };
        let volume = self.or_strange(Strange::VolumeHeading, words.volume, "Mängd");
        let mut cells = Vec::new();
        cells.extend(self.extras[2].then(|| "Nr".to_owned()));
        cells.extend(self.has_hour_column.then(|| words.date.to_owned()));
        cells.push(format!("{time}{zone}"));
        cells.extend((self.zone_spot == Spot::Column).then(|| "Time zone".to_owned()));
        cells.extend(
            (self.directions == Directions::LabelledRows).then(|| words.direction.to_owned()),
        );
        match self.directions {
            Directions::TwoColumns => cells.extend(self.ways().map(|way| format!("{way}{unit}"))),
            _ => cells.push(format!("{volume}{unit}")),
        }
        cells.extend((self.unit_spot == Spot::Column).then(|| "Unit".to_owned()));
        cells.extend(self.extras[3].then(|| format!("{} EUR/MWh", words.price)));
        cells.extend(self.extras[4].then(|| words.comment.to_owned()));
        cells.join("\t")
    }

    fn row(&self, index: usize) -> String {
        let (flow, zone) =
            (self.flows[index], [Zone::Helsinki, Zone::Moscow, Zone::Cet][self.zone]);
        let mut time = zone.label(self.hour(index));
        // In file order, two sections could not tell the autumn's two hours apart.
        if !matches!(self.directions, Directions::Sections | Directions::LabelledRows) {
            time = time.trim_end_matches(['a', 'b']).to_owned();
        }
        if self.strange == Strange::InTimeCell && index.is_multiple_of(5) {
            time =
                if self.extras[0] { format!("{time} kväll") } else { format!("lördag {time}") };
        }
        let size = |flow: i32| (flow * if self.is_in_kwh { 1000 } else { 1 }).to_string();
        let mut cells = Vec::new();
        cells.extend(self.extras[2].then(|| (index + 1).to_string()));
        cells.push(if self.has_hour_column {
            time.replace(" 0", "\t0").replace(" 1", "\t1").replacen(
                " 2",
                "\t2",
                usize::from(!time.starts_with('l')),
            )
        } else {
            time
        });
        cells.extend((self.zone_spot == Spot::Column).then(|| self.zone_name().to_owned()));
        match self.directions {
            Directions::Signed => cells.push(size(flow)),
            Directions::TwoColumns => cells.extend([size(flow.max(0)), size((-flow).max(0))]),
            Directions::LabelledRows => {
                cells.extend([self.ways()[usize::from(flow < 0)].to_owned(), size(flow.abs())])
            }
            Directions::Sections => cells.push(size(flow.abs())),
        }
        cells.extend((self.unit_spot == Spot::Column).then(|| self.unit().to_owned()));
        cells.extend(self.extras[3].then(|| format!("4{index},5")));
        cells.extend(
            self.extras[4].then(|| if index % 4 == 1 { "Anna 12.30" } else { "" }.to_owned()),
        );
        cells.join("\t")
    }

    fn text(&self) -> String {
        let words = self.words();
        let remarks = |spot: Spot| {
            let zone = (self.zone_spot == spot).then(|| format!("Time zone: {}", self.zone_name()));
            zone.into_iter()
                .chain((self.unit_spot == spot).then(|| format!("Unit: {}", self.unit())))
        };
        let mut lines: Vec<String> = Vec::new();
        lines.extend(self.extras[0].then(|| format!("{} Oy Example Ab", words.title)));
        lines.extend(self.extras[1].then(|| format!("{} 4.11.2019", words.printed)));
        lines.extend(remarks(Spot::Title));
        let all = 0..self.flows.len();
        if self.directions == Directions::Sections {
            for (way, is_export) in self.ways().into_iter().zip([false, true]) {
                lines.extend([way.to_owned(), self.headings()]);
                lines.extend(
                    all.clone()
                        .filter(|&index| (self.flows[index] < 0) == is_export)
                        .map(|index| self.row(index)),
                );
            }
        } else {
            lines.push(self.headings());
            lines.extend(all.map(|index| self.row(index)));
        }
        lines.extend(self.extras[5].then(|| format!("{}\t\t\t\t12345", words.total)));
        lines.extend(remarks(Spot::Note));
        lines.join("\n")
    }
}

#[test]
fn a_schedule_reads_as_itself_or_as_a_question() {
    let (plain, understood) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    let check = |mut writing: Writing| {
        // Both directions occur, so that a word for one is never the only one in the file.
        (writing.flows[0], writing.flows[1]) = (writing.flows[0].abs(), -writing.flows[1].abs());
        let text = writing.text();
        // The chosen zone is never the file's, so a zone that is passed over shows.
        let reading = read_as("bilateral", &[("a", text.as_bytes())], &[("zone", "UTC+05:00")]);
        let is_plain = writing.strange == Strange::Nowhere && !writing.is_in_kwh;
        plain.set(plain.get() + usize::from(is_plain));
        if reading.problems.is_empty() {
            understood.set(understood.get() + usize::from(is_plain));
            let found: Vec<_> =
                reading.series.points().iter().map(|point| (point.start, point.value)).collect();
            let expected: Vec<_> = writing
                .flows
                .iter()
                .enumerate()
                .map(|(index, &flow)| (writing.hour(index), flow.into()))
                .collect();
            prop_assert!(found == expected, "\n{text}\n{}", values(&reading));
            prop_assert!(
                writing.strange != Strange::UnitName,
                "an unknown unit was passed over\n{text}"
            );
        } else {
            prop_assert!(!is_plain, "\n{text}\n{}", reading.problems);
        }
        Ok(())
    };
    if let Err(failure) = TestRunner::new(seeded(3000)).run(&writings(), check) {
        panic!("{failure}");
    }
    assert!(plain.get() > 500 && understood.get() == plain.get());
}
