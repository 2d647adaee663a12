//! Fields take values as people in the region write them, and results can be shown that way.

use tieline_core::export;
use tieline_core::notation::Notation;

use crate::support::*;

#[test]
fn months_and_weeks() {
    let first_day = |kind: &str, key: &str, text: &str| {
        let period = with(case(&format!("kind = '{kind}'"), &[]), &[(key, text)]).period();
        period.map_or("refused".to_owned(), |period| period.first.to_string())
    };
    let march = [
        "2019-3",
        "3/2019",
        "03.2019",
        "2019/03",
        "maaliskuu 2019",
        "март 2019 г.",
        "märts 2019",
        "2019. gada marts",
        "Mar 2019",
        "maalis-19",
        "мар.19",
        "201903",
        "1. märts 2019. a",
        "1.3.2019",
    ];
    assert_all(march.map(|text| (text, "2019-03-01")), |text| first_day("fee", "month", text));
    let no_months = ["3/19", "13/2019", "2019", "5.3.2019", "Q1 2019", "maaliskuu 19"];
    assert_all(no_months.map(|text| (text, "refused")), |text| first_day("fee", "month", text));
    let weeks = [
        "2021-W18",
        "18/2021",
        "vko 18/2021",
        "W18 2021",
        "2021/18",
        "18. nädal 2021",
        "неделя 18, 2021",
        "18-я неделя 2021 г.",
        "3.5.2021",
    ];
    assert_all(weeks.map(|text| (text, "2021-05-03")), |text| first_day("balance", "week", text));
    let no_weeks = ["18", "53/2020 1", "54/2020", "May 2021", "4.5.2021"];
    assert_all(no_weeks.map(|text| (text, "refused")), |text| first_day("balance", "week", text));
}

#[test]
fn amounts_and_dates() {
    let shown = |key: &str, text: &str, pointer: &str| {
        let case = with(fee_case("2019-03", &[]), &[(key, text)]);
        match case.run() {
            Ok(_) => json(&case).pointer(pointer).unwrap().as_str().unwrap().to_owned(),
            Err(problems) => codes(&problems).join(" "),
        }
    };
    let amounts = [
        ("1 234 567,89 EUR", "1234567.89"),
        ("1.234.567,89 €", "1234567.89"),
        ("EUR 1,234,567.89", "1234567.89"),
        ("12,5 euroa", "12.50"),
        ("12 RUB", "Unreadable"),
        ("12 kEUR", "Unreadable"),
        ("1,234 EUR", "Ambiguous"),
    ];
    assert_all(amounts, |text| shown("invoice.net", text, "/invoice/invoiced"));
    let fees = [("0,7 €/MWh", "0.7"), ("0,07 c/kWh", "Unreadable"), ("7 MW", "Unreadable")];
    assert_all(fees, |text| shown("parameters.itc", text, "/parameters/itc/value"));
    let dates = [
        ("15. huhtikuuta 2019", "2019-04-29"),
        ("15/4/2019", "2019-04-29"),
        ("5/4/2019", "Unreadable"),
    ];
    assert_all(dates, |text| shown("invoice.date", text, "/invoice/due_date"));
}

#[test]
fn the_comma_notation_changes_text_and_csv_but_not_json() {
    let case = example("fee");
    Notation::Comma.adopt();
    let outcome = case.run().unwrap();
    let (text, csv, net) =
        (outcome.to_string(), export::csv(&case, &outcome.report), json(&case)["net"].clone());
    Notation::Point.adopt();
    assert!(text.contains("905\u{a0}181,70") && csv.contains(";905181,70\r\n"));
    assert_eq!(net, "905181.70");
}
