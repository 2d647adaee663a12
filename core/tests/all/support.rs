use std::path::Path;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;
use tieline_core::Decimal;
use tieline_core::case::{Case, Documents, Kind, read_input};
use tieline_core::message::Problems;
use tieline_core::read::{self, Document, Period, Reading, Role, Source};
use tieline_core::time::{Instant, Month, Zone};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(20_190_331),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn at(text: &str) -> Instant {
    read::instant(text).unwrap()
}

pub fn decimal(value: &Value) -> Decimal {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string")).parse().unwrap()
}

/// Reads files as one input of the fee, or on their own. The option `month` gives the period.
pub fn read_as(role: &str, files: &[(&str, &[u8])], options: &[(&str, &str)]) -> Reading {
    let documents: Documents =
        files.iter().map(|(name, bytes)| (name.to_string(), Document::open(name, bytes))).collect();
    let source = Source {
        files: files.iter().map(|file| file.0.to_string()).collect(),
        ..Source::default()
    };
    let source = options.iter().fold(source, |source, (name, value)| source.with(name, value));
    let period = source.option("month").map(|month| Period::finnish_month(month).unwrap());
    read_input(&documents, &source, Kind::Fee.role(role).unwrap_or(&Role::ANY), period)
}

pub fn reading(content: impl AsRef<[u8]>, options: &[(&str, &str)]) -> Reading {
    read_as("", &[("input", content.as_ref())], options)
}

/// Each point as `03-31T01:00 60 12.5`: its start in UTC, its minutes and its value.
#[track_caller]
pub fn points(reading: &Reading) -> Vec<String> {
    assert!(reading.problems.is_empty(), "{}", reading.problems);
    let points = reading.series.points().iter();
    points
        .map(|point| {
            format!(
                "{} {} {}",
                &point.start.to_string()[5..16],
                point.seconds() / 60,
                point.value.normalize()
            )
        })
        .collect()
}

#[track_caller]
pub fn rows(content: impl AsRef<[u8]>, options: &[(&str, &str)]) -> Vec<String> {
    points(&reading(content, options))
}

pub fn codes(problems: &Problems) -> Vec<&str> {
    problems.0.iter().map(|problem| problem.message.code.as_str()).collect()
}

/// The codes of a file's problems, joined by spaces.
pub fn refusal(content: impl AsRef<[u8]>, options: &[(&str, &str)]) -> String {
    codes(&reading(content, options).problems).join(" ")
}

pub fn case(toml: &str, inputs: &[(&str, String)]) -> Case {
    let mut case = Case::parse("case.toml", toml).unwrap();
    inputs.iter().for_each(|(role, content)| give(&mut case, role, content));
    case
}

pub fn give(case: &mut Case, role: &str, content: &str) {
    let name = format!("{role}.csv");
    case.inputs.insert(role.to_string(), Source { files: vec![name.clone()], ..Source::default() });
    case.files.insert(name, content.as_bytes().into());
}

#[track_caller]
pub fn json(case: &Case) -> Value {
    match case.run() {
        Ok(outcome) => serde_json::to_value(outcome).unwrap(),
        Err(problems) => panic!("{problems}"),
    }
}

#[track_caller]
pub fn problems(case: &Case) -> Problems {
    case.run().expect_err("a refusal")
}

pub fn note_codes<'a>(report: &'a Value, list: &str) -> Vec<&'a str> {
    report[list].as_array().unwrap().iter().map(|note| note["code"].as_str().unwrap()).collect()
}

pub fn with(mut case: Case, settings: &[(&str, &str)]) -> Case {
    settings.iter().for_each(|(key, text)| case.set(key, text));
    case
}

/// An hourly table in UTC. `special` replaces the usual value; an empty one leaves its row out.
pub fn hourly(start: Instant, end: Instant, usual: &str, special: &[(&str, &str)]) -> String {
    let special: Vec<(Instant, &str)> =
        special.iter().map(|(time, value)| (at(time), *value)).collect();
    let value =
        |hour: Instant| special.iter().find(|entry| entry.0 == hour).map_or(usual, |entry| entry.1);
    let rows = start
        .hours_until(end)
        .filter(|&hour| !value(hour).is_empty())
        .map(|hour| format!("{hour},{}\n", value(hour)));
    format!("Start,Value\n{}", rows.collect::<String>())
}

/// An hourly table for a Finnish month and three hours either side.
pub fn month_of(month: &str, usual: &str, special: &[(&str, &str)]) -> String {
    let month = Month::parse(month).unwrap();
    let [start, end] = [month.first_day(), month.end()].map(|day| Zone::Helsinki.midnight(day));
    hourly(start.plus(-3 * 3600), end.plus(3 * 3600), usual, special)
}

/// A month at 50 EUR/MWh in Finland and 1,600 RUB/MWh in Russia, at 80 roubles to the euro: a
/// spread of 30 EUR/MWh.
/// Only the listed hours have a bilateral flow.
pub fn fee_case(month: &str, flows: &[(&str, &str)]) -> Case {
    let first = Month::parse(month).unwrap().first_day();
    let days = first.plus(-3).until(first.plus(70));
    let inputs = [
        ("bilateral", month_of(month, "0", flows)),
        ("fi_price", month_of(month, "50", &[])),
        ("ru_price", month_of(month, "1600", &[])),
        (
            "rates",
            format!("Date,RUB\n{}", days.map(|day| format!("{day},80\n")).collect::<String>()),
        ),
    ];
    case(&format!("kind = 'fee'\nmonth = '{month}'\npeak.hours = '8-21'"), &inputs)
}

/// A capacity term of 1,600 roubles, so 20 EUR, for each MW of daily peak.
pub const CAPACITY: [(&str, &str); 3] =
    [("parameters.p_cap", "256000"), ("parameters.md_cap", "1.25"), ("parameters.h_cap", "200")];

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn example(name: &str) -> Case {
    let folder = repository().join("examples").join(name);
    let mut case =
        Case::parse("case.toml", &std::fs::read_to_string(folder.join("case.toml")).unwrap())
            .unwrap();
    for name in case.clone().file_names() {
        case.files.insert(name.to_string(), std::fs::read(folder.join(name)).unwrap().into());
    }
    case
}

pub fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Has LibreOffice convert a file, recalculating every formula, and returns the result.
pub fn libreoffice(name: &str, bytes: &[u8], filter: &str) -> Vec<u8> {
    static ONE_AT_A_TIME: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("libreoffice");
    std::fs::create_dir_all(folder.join("profile/user")).unwrap();
    let always_recalculate = concat!(
        r#"<oor:items xmlns:oor="http://openoffice.org/2001/registry">"#,
        "\n        ",
        r#"<item oor:path="/org.openoffice.Office.Calc/Formula/Load">"#,
        r#"<prop oor:name="OOXMLRecalcMode"><value>0</value></prop>"#,
        "</item></oor:items>"
    );
    std::fs::write(folder.join("profile/user/registrymodifications.xcu"), always_recalculate)
        .unwrap();
    std::fs::write(folder.join(name), bytes).unwrap();
    let output = folder.join("out").join(name).with_extension(filter.split(':').next().unwrap());
    let _ = std::fs::remove_file(&output);
    let profile = format!("-env:UserInstallation=file://{}", folder.join("profile").display())
        .replace(' ', "%20");
    let arguments = [&profile, "--headless", "--convert-to", filter, "--outdir", "out", name];
    std::process::Command::new("soffice")
        .args(arguments)
        .current_dir(&folder)
        .output()
        .expect("LibreOffice: run `make test`");
    std::fs::read(output).unwrap()
}

/// A market document with these series.
pub fn document(series: &[String]) -> String {
    format!(
        "<Publication_MarketDocument>{}</Publication_MarketDocument>",
        series.iter().map(|one| format!("<TimeSeries>{one}</TimeSeries>")).collect::<String>()
    )
}

pub fn period(start: &str, end: &str, resolution: &str, points: &[(u32, &str)]) -> String {
    let points: String = points
        .iter()
        .map(|(position, value)| {
            format!("<Point><position>{position}</position><quantity>{value}</quantity></Point>")
        })
        .collect();
    format!(
        "<curveType>A03</curveType><Period>\
         <timeInterval><start>{start}</start><end>{end}</end></timeInterval>\
         <resolution>{resolution}</resolution>{points}</Period>"
    )
}

/// The elements of a series in MW from one area to another.
pub fn between(from: &str, to: &str) -> String {
    let code = |area: &str| match area {
        "FI" => "10YFI-1--------U",
        "RU" => "10Y1001A1001A49F",
        "EE" => "10Y1001A1001A39I",
        _ => "10YLV-1001A00074",
    };
    format!(
        "<in_Domain.mRID>{}</in_Domain.mRID><out_Domain.mRID>{}</out_Domain.mRID>\
         <measurement_Unit.name>MAW</measurement_Unit.name>",
        code(to),
        code(from)
    )
}

pub const FINNISH: &[(&str, &str)] = &[("zone", "Europe/Helsinki")];

/// What a text gives for an input of the fee: its values, or else the codes of its problems.
/// Times are Finnish unless it says otherwise, and `|` stands for a tab.
pub fn outcome(role: &str, text: &str, options: &[(&str, &str)]) -> String {
    let text = text.replace('|', "\t");
    let reading = read_as(role, &[("input", text.as_bytes())], &[FINNISH, options].concat());
    if reading.problems.is_empty() { values(&reading) } else { codes(&reading.problems).join(" ") }
}

pub fn values(reading: &Reading) -> String {
    let points = points(reading);
    points.iter().map(|point| point.rsplit(' ').next().unwrap()).collect::<Vec<_>>().join(" ")
}

/// Compares every pair, and lists all that differ.
#[track_caller]
pub fn assert_all<'a>(
    pairs: impl IntoIterator<Item = (&'a str, &'a str)>,
    run: impl Fn(&str) -> String,
) {
    let wrong: Vec<String> = pairs
        .into_iter()
        .filter_map(|(input, expected)| {
            let found = run(input);
            (found != expected).then(|| format!("{input:?}\n  gives {found:?}, not {expected:?}"))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
