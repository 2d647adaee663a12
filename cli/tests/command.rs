//! The command as a user runs it, on the folders in `tests/cases/` and `examples/`.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn scratch(name: &str) -> String {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name).display().to_string()
}

/// The exit status, standard output and standard error.
fn tieline(arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_tieline"))
        .args(arguments)
        .current_dir(repository())
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[track_caller]
fn assert_holds(actual: &Value, expected: &Value, path: &str) {
    match expected.as_object() {
        Some(fields) => fields
            .iter()
            .for_each(|(key, value)| assert_holds(&actual[key], value, &format!("{path}.{key}"))),
        None => assert_eq!(actual, expected, "{path}"),
    }
}

#[test]
fn each_case_folder_gives_its_expected_result() {
    for folder in std::fs::read_dir(repository().join("tests/cases"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let expected: Value =
            serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
        let (status, output, errors) =
            tieline(&["run", folder.join("case.toml").to_str().unwrap(), "--json"]);
        assert_eq!(status, expected["status"], "{folder:?}: {errors}");
        match expected["errors"].as_array() {
            Some(parts) => assert!(
                output.is_empty()
                    && parts.iter().all(|part| errors.contains(part.as_str().unwrap())),
                "{errors}"
            ),
            None => assert_holds(
                &serde_json::from_str(&output).unwrap(),
                &expected["report"],
                folder.to_str().unwrap(),
            ),
        }
    }
}

#[test]
fn the_statement_is_readable_and_every_take_away_is_written() {
    let [csv, xlsx, saved, letter] = ["out.csv", "out.xlsx", "out.toml", "out.txt"].map(scratch);
    let (status, text, _) = tieline(&[
        "run",
        "examples/invoice/case.toml",
        "--csv",
        &csv,
        "--xlsx",
        &xlsx,
        "--save",
        &saved,
        "--complaint",
        &letter,
    ]);
    assert_eq!(status, 1);
    assert!(
        text.contains("905,181.70")
            && text.contains("as if the previous ITC fee was used")
            && text.contains("Made-up"),
        "{text}"
    );
    assert!(std::fs::read_to_string(csv).unwrap().contains("905181.70"));
    assert!(std::fs::read(xlsx).unwrap().starts_with(b"PK"));
    assert!(std::fs::read_to_string(letter).unwrap().contains("17,341.61 EUR too high"));
    assert_eq!(tieline(&["run", &saved]).1, text, "the saved case needs no other file");
}

#[test]
fn read_prints_utc_rows_and_how_it_read_them() {
    let file = scratch("read.csv");
    std::fs::write(
        &file,
        "Time;A;B\n31.3.2019 2:00;1;1,50\n31.3.2019 4:00;2;N/A\n31.3.2019 5:00;3;-2\n",
    )
    .unwrap();
    let (status, _, question) = tieline(&["read", &file]);
    assert!(status == 2 && question.contains("--column to one of: “A”, “B”"), "{question}");
    assert!(tieline(&["read", &file, "--column", "B"]).2.contains("--zone"));
    let (status, rows, account) =
        tieline(&["read", &file, "--column", "B", "--zone", "Europe/Helsinki"]);
    assert_eq!(
        (status, rows.as_str()),
        (
            0,
            "start,end,value\n2019-03-31T00:00:00Z,2019-03-31T01:00:00Z,1.50\n\
             2019-03-31T02:00:00Z,2019-03-31T03:00:00Z,-2\n"
        )
    );
    assert!(
        account.contains("Semicolon") && account.contains("Finnish time, as chosen"),
        "{account}"
    );
}
