//! Dates in five languages, and the shapes that tables come in.

use crate::support::*;

/// 10 and 20 in the first two hours of 1 March 2019, Finnish time.
const TWO_HOURS: &str = "02-28T22:00 60 10, 02-28T23:00 60 20";

fn read(text: &str, options: &[(&str, &str)]) -> String {
    let reading = reading(text.replace('|', "\t"), &[FINNISH, options].concat());
    if reading.problems.is_empty() {
        points(&reading).join(", ")
    } else {
        codes(&reading.problems).join(" ")
    }
}

#[test]
fn dates_are_read_in_five_languages() {
    let spellings = [
        "pe 1.3.2019 H:00",
        "perjantaina 1. maaliskuuta 2019 klo H.00",
        "1.3.2019 (pe) H:00",
        "1 марта 2019 г. H:00",
        "Пт, 01.мар.19 H:00",
        "01.03.2019г. H:00",
        "reede, 1. märts 2019 kell H:00",
        "R 01.03.2019 H:00",
        "2019. gada 1. marts plkst. H:00",
        "piektdiena, 01.03.2019. H:00",
        "Friday, March 1st, 2019 at H:00",
        "01.03.2019/0H:00",
        "1.3.2019 H:00:01",
    ];
    assert_all(spellings.map(|spelling| (spelling, TWO_HOURS)), |spelling| {
        read(
            &format!("x|MWh\n{}|10\n{}|20", spelling.replace('H', "0"), spelling.replace('H', "1")),
            &[],
        )
    });
}

#[test]
fn every_layout_of_two_hours_reads_the_same() {
    let layouts = [
        "Kuupäev|Tund|Kogus\n01.03.2019|kell 0|10\n01.03.2019|kell 1|20",
        "Дата|Час|Объем\n01.03.2019|0 ч.|10\n01.03.2019|1 ч.|20\nИтого за сутки||30",
        "Gads|Mēnesis|Diena|Stunda|MWh\n2019|marts|1|0|10\n2019|marts|1|1|20",
        "Год|Месяц|День|Час|МВт·ч\n1|2|3|4|5\n2019|3|1|0|10\n2019|3|1|1|20",
        "Nr|Datums|Stunda|MWh\n1|2|3|4\n1|01.03.2019|0|10\n2|01.03.2019|1|20",
        "Beigu laiks|MWh\n1.3.2019 1:00|10\n1.3.2019 2:00|20",
        "Время окончания|МВт·ч\n1.3.2019 1:00|10\n1.3.2019 2:00|20",
        "Kauppapäivä|Toimituspäivä|Tunti|MWh\n28.2.2019|1.3.2019|0|10\n28.2.2019|1.3.2019|1|20",
        "Дата поставки|Дата торгов|Час|МВт·ч\n1.3.2019|28.2.2019|0|10\n1.3.2019|28.2.2019|1|20",
        "Created|Time|MWh\n28.2.2019 13:05|1.3.2019 0:00|10\n28.2.2019 13:05|1.3.2019 1:00|20",
        "Tarnepäev: 1. märts 2019\nPrinditud 4.4.2019\nTund|MWh\n00-01|10\n01-02|20",
        "Printed|4.4.2019|Delivery day|1.3.2019\nHour|MWh\n0|10\n1|20",
        "Maaliskuu 2019\nPäivä|Tunti|MWh\n1|0|10\n1|1|20",
        "Ohjelma 2019-03\nAika|MWh\n1.3. 0:00|10\n1.3. 1:00|20",
        "Aeg|Kogus\n1.3.2019 0:00|10 MWh\n1.3.2019 1:00|20,0 MWh",
        "Aika|1.3.2019 0:00|1.3.2019 1:00\nMWh|10|20",
        "Pvm|00-01|01-02|Yhteensä\n1.3.2019|10|20|30",
        "Aika|Viikonpäivä|MWh|Huom\n1.3.2019 0:00|pe|10|\n1.3.2019 1:00|pe|20|tarkistettu 2 kertaa",
        "Aika|MWh|Tila\n1.3.2019 0:00|10|vahvistettu\n1.3.2019 1:00|20|arvioitu",
        "1.3.2019 0:00|1.3.2019 1:00|10\n1.3.2019 1:00|1.3.2019 2:00|20",
        "Aika|MWh||Aika|MWh\n1.3.2019 0:00|10||1.3.2019 1:00|20",
        "Aika|MWh\n1.3.2019 0:00|10\nSivu 2\nAika|MWh\n1.3.2019 1:00|20",
        "Aika|MWh\n1.3.2019 0:00|10\n1.3.2019 1:00|20\n1.3.2019 2:00|#Н/Д\n1.3.2019 3:00|#ARVO!\n\
         1.3.2019 4:00|нет данных",
    ];
    assert_all(layouts.map(|layout| (layout, TWO_HOURS)), |layout| read(layout, &[]));
}

#[test]
fn a_table_for_each_day_takes_its_date_from_its_title() {
    let expected = "02-28T22:00 60 1, 02-28T23:00 60 2, 03-01T22:00 60 3, 03-01T23:00 60 4";
    let layouts = [
        "Ohjelma 1.3.2019\nTunti|MWh\n00-01|1\n01-02|2\nYhteensä|3\n\nOhjelma 2.3.2019\nTunti|MWh\n\
         00-01|3\n01-02|4",
        "График на 1 марта 2019 г.\nЧас|МВт·ч\n0|1\n1|2\nГрафик на 2 марта 2019 г.\nЧас|МВт·ч\n\
         0|3\n1|4",
        "Hour|MWh\n01.03.19\n00:00|1\n01:00|2\n02.03.19\n00:00|3\n01:00|4",
        "1.3.2019|||2.3.2019\nTunti|MWh||Tunti|MWh\n00-01|1||00-01|3\n01-02|2||01-02|4",
        "Tunti|1.3.2019|2.3.2019\n00-01|1|3\n01-02|2|4",
    ];
    assert_all(layouts.map(|layout| (layout, expected)), |layout| read(layout, &[]));
}

#[test]
fn blocks_side_by_side_keep_their_own_times() {
    let text = "Дата|Час (МСК)|Цена|Date|Hour (UTC)|Price\n1.3.2019|0|900|2.3.2019|0|40\n\
        1.3.2019|1|901|||";
    assert_eq!(read(text, &[("column", "Цена")]), "02-28T21:00 60 900, 02-28T22:00 60 901");
    assert_eq!(read(text, &[("column", "Price")]), "03-02T00:00 60 40");
}

#[test]
fn what_could_be_read_two_ways_is_a_question_that_an_option_settles() {
    let cases = [
        (
            "A|B|MWh\n5.3.2019 0:00|1.3.2019 0:00|10\n5.3.2019 1:00|1.3.2019 1:00|20",
            "WhichTimeColumn",
            ("time_column", "column B"),
        ),
        (
            "Ohjelma 1.3.2019\nViite 5.3.2019\nTunti|MWh\n00-01|10\n01-02|20",
            "WhichDate",
            ("date", "2019-03-01"),
        ),
        ("Tunti|MWh\n00-01|10\n01-02|20", "NoDay", ("date", "2019-03-01")),
        ("Sluttid|MWh\n1.3.2019 1:00|10\n1.3.2019 2:00|20", "WhichHours", ("hours", "ending")),
        ("Aika|MWh\n1.3.2019 0:59:59|10\n1.3.2019 1:59:59|20", "WhichHours", ("hours", "ending")),
        (
            "Aika|MWh\n1.3.2019 0:00|10\nUtförsel\n1.3.2019 1:00|20",
            "UnclearRow",
            ("ignore", "row 3"),
        ),
        (
            "Aika|X|MWh\n1.3.2019 0:00|Köp|10\n1.3.2019 1:00|Sälj|20",
            "WhichColumn",
            ("ignore", "column B"),
        ),
        (
            "Aika|X|MWh\n1.3.2019 0:00|Köp|10\n1.3.2019 1:00|Sälj|20",
            "WhichColumn",
            ("column", "Köp + Sälj"),
        ),
        ("Aika|MWh\n1.3. 0:00|10\n1.3. 1:00|20", "NoYear", ("month", "2019-03")),
    ];
    for (text, question, answer) in cases {
        assert_eq!(read(text, &[]), question, "{text}");
        assert_eq!(read(text, &[answer]), TWO_HOURS, "{text}");
    }
}

#[test]
fn numbers_across_are_days_or_hours_by_what_the_table_shows() {
    let table = |corner: &str, across: u32| {
        let heading: String = (1..=across).map(|number| format!("|{number}")).collect();
        let row = |down: u32| {
            format!(
                "\n{down}{}",
                (1..=across).map(|number| format!("|{}", down * 100 + number)).collect::<String>()
            )
        };
        format!("{corner}{heading}{}", (1..=24).map(row).collect::<String>())
    };
    let second = |text: String, options: &[(&str, &str)]| {
        let all = read(&text, &[&[("month", "2019-01")], options].concat());
        all.split(", ").nth(1).unwrap_or(&all).to_owned()
    };
    assert_eq!(second(table("Час", 24), &[]), "12-31T23:00 60 201");
    assert_eq!(second(table("", 31), &[]), "12-31T23:00 60 201");
    assert_eq!(second(table("Päev", 24), &[]), "12-31T23:00 60 102");
    assert_eq!(second(table("", 24), &[]), "WhichAcross");
    assert_eq!(second(table("", 24), &[("across", "days")]), "12-31T23:00 60 201");
    assert_eq!(second(table("", 24), &[("across", "hours")]), "12-31T23:00 60 102");
}

#[test]
fn quarters_are_numbered_through_the_day_or_within_the_hour() {
    let day = |heading: &str, date: &str, count: u32| {
        let rows: String =
            (1..=count).map(|number| format!("\n{date}|{number}|{number}")).collect();
        let all = read(&format!("{heading}{rows}"), &[]);
        all.rsplit(", ").next().unwrap().to_owned()
    };
    assert_eq!(day("Datums|Periods|MW", "1.3.2019", 96), "03-01T21:45 15 96");
    assert_eq!(day("Kuupäev|Veerandtund|MW", "31.3.2019", 92), "03-31T20:45 15 92");
    assert_eq!(day("Date|Quarter|MW", "27.10.2019", 100), "10-27T21:45 15 100");
    let expected = "02-28T22:00 15 1, 02-28T22:15 15 2";
    assert_eq!(read("Pvm|Tunti|Vartti|MW\n1.3.2019|0|1|1\n1.3.2019|0|2|2", &[]), expected);
    assert_eq!(read("Date|Hour|Minute|MW\n1.3.2019|0|0|1\n1.3.2019|0|15|2", &[]), expected);
}

#[test]
fn a_day_that_ends_with_its_own_midnight_is_a_question() {
    let rows: String = (1..=24).map(|hour| format!("\n1.3.2019|{}:00|{hour}", hour % 24)).collect();
    let text = format!("Pvm|Aika|MWh{rows}");
    assert_eq!(read(&text, &[]), "HoursWrap");
    assert!(read(&text, &[("hours", "ending")]).ends_with("03-01T20:00 60 23, 03-01T21:00 60 24"));
    assert!(
        read(&text, &[("hours", "starting")]).ends_with("03-01T21:00 60 23, 03-01T22:00 60 24")
    );
}

#[test]
fn zeros_fill_the_hours_that_a_day_does_not_have() {
    let spring = |zero_at: u32| {
        let mut next = 1..;
        let rows: String = (1..=24)
            .map(|hour| {
                format!(
                    "\n31.3.2019|{hour}|{}",
                    if hour == zero_at { 0 } else { next.next().unwrap() }
                )
            })
            .collect();
        outcome("", &format!("Pvm|Tunti|MWh{rows}"), &[])
    };
    let expected = (1..=23).map(|value| value.to_string()).collect::<Vec<_>>().join(" ");
    assert_eq!(spring(4), expected);
    assert_eq!(spring(24), expected);
    assert_eq!(spring(9), "SkippedTime");
}

#[test]
fn nothing_that_could_be_a_time_goes_by_position() {
    let february = |heading: &str, label: fn(u32) -> String| {
        let rows: String = (0..672).map(|hour| format!("\n{}|5", label(hour))).collect();
        let found = outcome(
            "",
            &format!("{heading}|MWh{rows}"),
            &[("month", "2019-02"), ("column", "MWh")],
        );
        found.split(' ').next().unwrap().to_owned()
    };
    let swedish = |hour: u32| format!("fredag {} februari {}:00", hour / 24 + 1, hour % 24);
    assert_eq!(february("Aika", swedish), "NotATime");
    assert_eq!(february("När", swedish), "UnreadTimes");
    assert_eq!(february("x", |hour| (hour % 24).to_string()), "UnreadTimes");
    assert_eq!(february("Tunti", |hour| (hour + 1).to_string()), "5");
    assert_eq!(february("March 2019\nNr", |hour| (hour + 1).to_string()), "OtherMonth");
}

#[test]
fn blocks_and_rows_across_two_hours_count_by_their_overlap() {
    let schedule =
        |unit: &str, rows: &str| outcome("bilateral", &format!("Algus|Lõpp|{unit}\n{rows}"), &[]);
    assert_eq!(
        schedule("MW", "1.3.2019 0:00|1.3.2019 2:00|50\n1.3.2019 2:00|1.3.2019 3:00|7"),
        "50 50 7"
    );
    assert_eq!(schedule("MWh", "1.3.2019 0:00|1.3.2019 2:00|50"), "TooCoarse");
    assert_eq!(schedule("Kogus", "1.3.2019 0:00|1.3.2019 2:00|50"), "WhichUnit");
    assert_eq!(schedule("MWh", "1.3.2019 0:45|1.3.2019 1:45|40"), "10 30");
    assert_eq!(
        schedule("MW", "1.3.2019 0:00|1.3.2019 0:03|60\n1.3.2019 0:02|1.3.2019 0:05|120"),
        "2 6"
    );
}

#[test]
fn one_mistake_is_one_problem_with_its_count_and_first_places() {
    let rows: String = (0..20).map(|hour| format!("\n1.3.2019 {hour}:00\t{hour}x")).collect();
    let problems = reading(format!("Aika\tMWh\n28.2.2019 23:00\t1{rows}"), FINNISH).problems;
    assert_eq!((problems.0.len(), problems.0[0].count), (1, 20));
    let text = problems.to_string();
    assert!(
        text.contains("row 3, column B: “0x”") && text.contains("19 more places: row 4: “1x”;"),
        "{text}"
    );
}

#[test]
fn the_account_names_all_that_was_not_used() {
    let text = "Ohjelma\nAika;MWh;Hinta;Huom\n1.3.2019 0:00;1;40;\n1.3.2019 1:00;2;41;soitettu\n\
        Yhteensä;3";
    let account = &reading(text, &[FINNISH[0], ("column", "MWh")]).accounts[0];
    assert_eq!(account.fields()["unused"], "the series “Hinta”; the column “Huom”; row 5 (total)");
    assert_eq!(account.preview.parts, ["Time", "Values", "Other series", "Not used"]);
}

#[test]
fn hours_are_ordinals_or_run_together_and_notes_say_which_end_they_mark() {
    let texts = [
        "Pvm|Tunti|MWh\n1.3.2019|0.|10\n1.3.2019|1.|20",
        "Date|Hour|MWh\n1.3.2019|0.0|10.0\n1.3.2019|1.0|20.0",
        "Date|Hour|MWh\n1.3.2019|0000|10\n1.3.2019|0100|20",
        "Date|Hour|MWh\n1.3.2019|00:01-01:00|10\n1.3.2019|01:01-02:00|20",
        "Time|MWh\n00:00 01.03.2019|10\n01:00 01.03.2019|20",
        "Time|MWh\n20190301 0000|10\n20190301 0100|20",
        "2019. gada marts\nDiena|Stunda|MWh\n1|0|10\n1|1|20",
        "1.3.2019\nTunti|MWh|Tunti|MWh\n00-01|10|01-02|20",
        "Aikaleima on tunnin lopussa\nTime|MWh\n1.3.2019 1:00|10\n1.3.2019 2:00|20",
        "Aeg on tunni lõpus\nTime|MWh\n1.3.2019 1:00|10\n1.3.2019 2:00|20",
    ];
    assert_all(texts.map(|text| (text, TWO_HOURS)), |text| read(text, &[]));
    let ordinals = "Дата|Час|МВтч\n1.3.2019|1-й час|10\n1.3.2019|2-й час|20";
    assert_eq!(read(ordinals, &[("hours", "ending")]), TWO_HOURS);
    assert_eq!(read("Date|Hour|MWh\n1.3.2019|PH-01|10\n1.3.2019|PH-02|20", &[]), "NotATime");
    assert_eq!(read("Договор № 15 от 10.01.2019\nЧас|МВтч\n0|10\n1|20", &[]), "NoDay");
}

#[test]
fn ranges_that_each_leave_an_hour_out_may_count_both_of_their_ends() {
    for text in [
        "Date|Hours|MW\n1.3.2019|1-2|10\n1.3.2019|3-4|20",
        "Date|Hours|MW\n1.3.2019|0-1|10\n1.3.2019|2-3|20",
        "Дата|С часа|По час|МВт\n1.3.2019|1|2|10\n1.3.2019|3|4|20",
    ] {
        assert_eq!(outcome("bilateral", text, &[]), "WhichRanges", "{text}");
        assert_eq!(outcome("bilateral", text, &[("hours", "starting")]), "10 20");
        assert_eq!(read(text, &[("hours", "ending")]), "02-28T22:00 120 10, 03-01T00:00 120 20");
    }
}
