use tieline_core::case::{Case, Kind};
use tieline_core::fee::Parameter;
use tieline_core::message::Choice;
use tieline_core::read::Source;
use tieline_core::{interpretations, published};

use crate::support::*;

#[test]
fn a_saved_case_opens_exactly_as_it_was() {
    let mut case = with(
        example("invoice"),
        &[
            ("invoice.customer", "\"Oy\" \\ Äö\n'''"),
            ("parameters.itc", "half typed,"),
            ("not a key", "x"),
        ],
    );
    case.files.insert("binary.xlsx".into(), [0, 159, 146, 150].into());
    case.files.insert("windows [1].csv".into(), "\u{feff}a\r\n\"\"\"\r\nb\r".as_bytes().into());
    assert_eq!(Case::parse("saved", &case.save()).unwrap(), case);
}

#[test]
fn a_newer_format_and_broken_toml_are_refused_with_their_place() {
    assert_eq!(codes(&Case::parse("a", "format = 2\nkind = 'fee'").unwrap_err()), ["NewerFormat"]);
    assert!(
        Case::parse("a", "kind = 'fee'\nmonth = ").unwrap_err().to_string().starts_with("a, row 2")
    );
    assert_eq!(codes(&Case::parse("a", "kind = 'tax'").unwrap_err()), ["Unreadable"]);
}

#[test]
fn numbers_in_toml_never_pass_through_a_float() {
    let case =
        Case::parse("a", "kind = 'lttr'\nreductions = []\nparameters.q = 0.1000000000000000055")
            .unwrap();
    assert_eq!(
        case.settings.into_iter().collect::<Vec<_>>(),
        [("parameters.q".to_string(), "0.1000000000000000055".to_string())]
    );
}

#[test]
fn misspelt_keys_inputs_and_options_are_refused() {
    let mut case = with(example("fee"), &[("reading.cap", "bracket"), ("parameters.itc", "1,052")]);
    give(&mut case, "bilaterl", "");
    case.inputs.get_mut("direct").unwrap().options.insert("colum".into(), "x".into());
    assert_eq!(codes(&problems(&case)), ["UnknownKey", "UnknownKey", "UnknownKey", "Ambiguous"]);
}

#[test]
fn an_empty_case_of_any_kind_says_what_it_needs() {
    for &kind in Kind::ALL {
        assert!(!problems(&Case::new(kind)).is_empty());
    }
}

#[test]
fn a_date_without_a_published_value_is_a_hole() {
    let value = |name: &str, day: &str| {
        published::on(name, tieline_core::read::date(day).unwrap())
            .map(|sourced| sourced.value.to_string())
            .unwrap_or_default()
    };
    assert_eq!(
        ["2015-12-31", "2016-01-01", "2017-06-01", "2018-06-01", "2020-12-31", "2021-01-01"]
            .map(|day| value("itc", day)),
        ["0.6", "", "0.5", "", "0.7", ""]
    );
    assert_eq!(
        ["2018-11-30", "2018-12-01", "2019-11-01", "2022-05-01"].map(|day| value("k_noncap", day)),
        ["0.32", "0.10", "0.20", "0.35"]
    );
    assert_eq!(["2018-12-31", "2019-01-01"].map(|day| value("cap", day)), ["", "7"]);
}

#[test]
fn every_key_is_documented_and_every_interpretations_switch_exists() {
    let docs: String = std::fs::read_dir(repository().join("docs"))
        .unwrap()
        .filter_map(|entry| std::fs::read_to_string(entry.unwrap().path()).ok())
        .collect();
    let of_kinds = Kind::ALL.iter().flat_map(|kind| {
        kind.keys().map(|key| key.0).chain(kind.roles().iter().map(|role| role.key))
    });
    for key in
        of_kinds.chain(Source::OPTIONS).chain(Parameter::OPTIONS.iter().map(|option| option.0))
    {
        assert!(docs.contains(&format!("`{key}`")), "{key} is not in docs/");
    }
    assert!(interpretations::all().all(|entry| !entry.reason.is_empty()
        && (entry.switch.is_empty() || entry.kind.label_of(entry.switch).is_some())));
}
