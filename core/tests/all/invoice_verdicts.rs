//! What a verdict says and how sure it is: inference, several invoices, rectifications and notices.

use serde_json::json;
use tieline_core::case::{Case, Report};
use tieline_core::fee::BuiltIn;
use tieline_core::invoice::{self, Inquiry, pasted_amounts};
use tieline_core::time::Month;

use crate::support::*;

pub fn report(case: &Case) -> invoice::Report {
    let Report::Fee(report) = case.run().unwrap().report else { panic!() };
    *report
}

pub fn said(case: &Case) -> String {
    report(case).sentences().join(" ")
}

/// Saturdays with an export of 1,000 MWh, which pays the ITC fee alone, in three months from
/// `year`'s January.
pub fn exports(year: i32, settings: &[(&str, &str)]) -> Case {
    let saturday = if year == 2021 { [2, 6, 6] } else { [4, 1, 7] };
    let rows = |value: &str| -> String {
        let row =
            |month: usize| format!("{year}-0{}-0{}T10:00Z,{value}\n", month + 1, saturday[month]);
        format!("Start,Value\n{}", (0..3).map(row).collect::<String>())
    };
    let inputs = [("bilateral", rows("-1000")), ("fi_price", rows("50")), ("ru_price", rows("0"))];
    let toml = format!(
        "kind = 'fee'\nmonth = '{year}-01'\nunlisted_hours_are_zero = true\npeak.hours = '8-21'"
    );
    with(case(&toml, &inputs), settings)
}

#[test]
fn a_hole_offers_inference_once_an_invoice_is_entered() {
    assert!(problems(&exports(2021, &[])).0[0].question.is_none());
    let question =
        problems(&exports(2021, &[("invoice.net", "600")])).0.remove(0).question.unwrap();
    assert_eq!((question.option.as_str(), question.answers[0].0.as_str()), ("infer", "itc"));
}

#[test]
fn an_inferred_itc_fee_is_tested_by_the_other_months_of_its_year() {
    let mut case = exports(2021, &[("invoice.net", "600"), ("infer", "itc")]);
    let found = report(&case);
    assert!(said(&case).starts_with("The invoice for January 2021 matches the provisional fee"));
    found.inferred[0].carry(&mut case.settings);
    let february = with(case, &[("month", "2021-02"), ("invoice.net", "650")]);
    assert!(said(&february).contains("February 2021 is 50.00 EUR too high by the provisional fee"));

    let amounts = [("months.2021-01.invoiced", "600"), ("months.2021-03.invoiced", "603.21")];
    let several =
        json(&with(exports(2021, &[("last_month", "2021-03"), ("infer", "itc")]), &amounts));
    assert_eq!(several["net"], "1800.00");
    assert_eq!(several["invoices"]["2021-03"]["difference"], "3.21");
}

#[test]
fn what_the_data_cannot_decide_is_never_picked() {
    let refusal = |case: Case| codes(&problems(&case)).join(" ");
    // The only hour pays the cap, whatever the floor.
    let capped = fee_case("2021-05", &[("2021-05-08T10:00Z", "100")]);
    assert_eq!(refusal(with(capped, &[("invoice.net", "700"), ("infer", "itc")])), "CannotDecide");
    assert_eq!(
        refusal(exports(2021, &[("invoice.net", "600"), ("infer", "itc, cap")])),
        "TooManyUnknowns"
    );
    assert_eq!(refusal(exports(2021, &[("infer", "itc")])), "NothingToInferFrom");
    let off = json(&exports(2021, &[("invoice.net", "603"), ("infer", "itc")]));
    assert_eq!([&off["inferred"]["itc"]["confirms"], &off["invoice"]["matches"]], [false; 2]);
    assert_eq!([&off["inferred"]["itc"]["value"], &off["invoice"]["difference"]], ["0.6", "3.00"]);
}

#[test]
fn one_cause_is_named_when_it_explains_every_invoice() {
    let invoiced = |march: &str| {
        let amounts = [
            ("months.2020-01.invoiced", "868"),
            ("months.2020-02.invoiced", "868"),
            ("months.2020-03.invoiced", march),
        ];
        json(&with(exports(2020, &[("last_month", "2020-03")]), &amounts))
    };
    assert_eq!(invoiced("868")["common_cause"], "vat-included");
    let mixed = invoiced("700");
    assert!(mixed.get("common_cause").is_none());
    assert_eq!(
        [&mixed["invoices"]["2020-02"]["matches"], &mixed["invoices"]["2020-03"]["matches"]],
        [false, true]
    );
}

#[test]
fn adopting_an_explanation_makes_the_invoice_match() {
    let invoices: [(&[(&str, &str)], &str); 6] = [
        (&[("invoice.net", "550")], "itc=0.55"),
        (&[("invoice.net", "800")], "previous-itc"),
        (&[("invoice.net", "868")], "vat-included"),
        (&[("invoice.gross", "700")], "no-vat"),
        (&[("invoice.net", "2100"), ("last_month", "2020-03")], "whole-period"),
        // A credit note of 0.1 × 1,000.
        (&[("invoice.net", "-100")], "previous-itc"),
    ];
    for (settings, expected) in invoices {
        let mut case = exports(2020, settings);
        let check = report(&case).invoice.unwrap();
        let found = &check.search.as_ref().unwrap().explained_by[0];
        assert_eq!(found.to_string(), expected);
        check.adopt(found, &mut case.settings);
        assert!(report(&case).invoice.unwrap().matches, "{expected}");
    }
}

#[test]
fn dates_decide_what_is_said_of_a_late_itc_fee_and_of_payment() {
    let at_old_price =
        |date: &str| said(&exports(2020, &[("invoice.net", "800"), ("invoice.date", date)]));
    assert!(at_old_price("2020-02-05").contains("announced only on 2020-04-08"));
    assert!(!at_old_price("2020-04-09").contains("announced"));
    assert!(at_old_price("2020-01-20").contains("before its month ended"));
    let paid = |net: &str, day: &str| {
        exports(
            2020,
            &[("invoice.net", net), ("invoice.date", "2020-02-05"), ("invoice.paid", day)],
        )
    };
    assert!(said(&paid("700", "2020-02-01")).contains("is before the invoice’s date"));
    assert_eq!(json(&paid("-100", "2020-06-01"))["invoice"]["interest"]["amount"], "0.00");
    assert!(!report(&paid("900", "2020-02-10")).complaint().unwrap().contains("still due"));
}

#[test]
fn lines_that_do_not_add_up_to_the_total_are_a_difference() {
    let mut case = exports(2020, &[("invoice.net", "701")]);
    give(&mut case, "invoice_lines", "Start,EUR\n2020-01-04T10:00Z,700\n");
    assert_eq!(note_codes(&json(&case)["invoice"], "remarks"), ["LinesDoNotAddUp"]);
    assert_eq!(json(&with(case, &[("invoice.net", "")]))["invoice"]["matches"], true);
}

#[test]
fn a_search_in_slices_finds_what_a_whole_one_does() {
    let case = with(example("fee"), &[("invoice.net", "905000.01")]);
    let Report::Fee(mut sliced) = case.calculate(&case.read()).unwrap() else { panic!() };
    let (mut inquiry, mut slices) = (Inquiry::default(), 0);
    inquiry.allow(3);
    while sliced.inquire(&mut inquiry).is_err() {
        inquiry.allow(3);
        slices += 1;
    }
    assert!(slices > 10);
    assert_eq!(sliced.invoice.unwrap().search, report(&case).invoice.unwrap().search);
}

#[test]
fn settings_that_are_unused_or_replace_a_published_value_are_named() {
    let settings =
        [("parameters.itc", "0.5"), ("parameters.p_cap", "1"), ("months.2019-01.invoiced", "5")];
    let report = json(&exports(2020, &settings));
    for code in ["Replaced", "WithoutEffect", "OutsideTheCase"] {
        assert!(note_codes(&report, "notices").contains(&code), "{code}");
    }
}

#[test]
fn twenty_four_of_the_84_months_have_every_parameter_built_in() {
    let months = Month::literal(2015, 6).through(Month::literal(2022, 5));
    assert_eq!(months.filter(|&month| BuiltIn::of(month, month).is_complete).count(), 24);
    let may = Month::literal(2021, 5);
    assert_eq!(BuiltIn::of(may, may).missing.text, "Not found: the ITC fee.");
}

#[test]
fn pasted_amounts_fill_months_in_order_or_by_name() {
    let months: Vec<Month> = Month::of_year(2019).take(3).collect();
    let pasted = |text: &str, start: usize| match pasted_amounts(text, &months, start) {
        Ok(amounts) => json!(amounts),
        Err(refusal) => json!(refusal.code),
    };
    assert_eq!(
        pasted("Netto\r\n1 000,50\r\n\r\n7\r\n", 0),
        json!([["2019-01", "1 000,50"], ["2019-02", ""], ["2019-03", "7"]])
    );
    assert_eq!(
        pasted("maaliskuu 2019\t7\n1/2019\t8", 1),
        json!([["2019-03", "7"], ["2019-01", "8"]])
    );
    assert_eq!(pasted("1\n2\n3", 1), "TooManyAmounts");
    for text in ["2019-04\t7", "5.2.2019\t7", "2019-01\t7\t8.68", "2019-01\t7\n2019-01\t8"] {
        assert_eq!(pasted(text, 0), "NotMonthAndAmount", "{text}");
    }
}

#[test]
fn a_credit_note_gets_no_complaint_until_it_says_what_it_rectifies() {
    let case = exports(2020, &[("invoice.net", "-123.45")]);
    assert!(report(&case).complaint().is_none());
    assert!(report(&case).complaints_withheld()[0].to_string().contains("needs invoice.rectifies"));
    let checked = report(&with(case, &[("invoice.rectifies", "itc=0.8")]));
    assert!(checked.complaint().is_some() && checked.complaints_withheld().is_empty());
}

#[test]
fn a_verdict_says_when_its_fee_is_not_the_agreement_s() {
    let caveat = "as if the previous ITC fee was used, so it is not the agreement’s fee.";
    let as_if = |settings: &[(&str, &str)]| {
        report(&with(exports(2020, settings), &[("as_if", "previous-itc")]))
    };
    // 0.8 × 1,000.
    let verdict = as_if(&[("invoice.net", "800")]).sentences().remove(0);
    assert!(verdict.contains("to the cent: 800.00 EUR") && verdict.ends_with(caveat), "{verdict}");
    let letter = as_if(&[("invoice.net", "900")]).complaint().unwrap();
    assert!(letter.split("\n\n").nth(1).unwrap().ends_with(caveat));
    let several = as_if(&[
        ("last_month", "2020-02"),
        ("months.2020-01.invoiced", "800"),
        ("months.2020-02.invoiced", "800"),
    ]);
    assert!(several.summing_up()[0].text.ends_with(caveat));
    assert!(several.invoices[0].in_brief().contains("not the agreement’s fee"));
}
