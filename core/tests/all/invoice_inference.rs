//! What an inferred value shows, and what is said of it. Unless a test says otherwise, the spread
//! is 30 EUR/MWh and a euro is 80 roubles, so a capacity price of 1,600 takes 20 EUR for each MW of
//! daily peak.

use serde_json::Value;
use tieline_core::case::Case;

use crate::invoice_verdicts::{exports, report, said};
use crate::support::*;

/// Peak hours of a Monday in March 2017: k_cap 0.1, ITC fee 0.5, no cap.
const PEAK: [&str; 4] =
    ["2017-03-06T07:00Z", "2017-03-06T08:00Z", "2017-03-06T09:00Z", "2017-03-06T10:00Z"];
/// Hours of a Saturday in June 2020: k_noncap 0.35, ITC fee 0.7, cap 7.
const SATURDAY: [&str; 3] = ["2020-06-06T09:00Z", "2020-06-06T10:00Z", "2020-06-06T11:00Z"];

/// Each row has the bilateral flow, the direct flow and the invoiced line for both, which may be
/// empty.
fn traded(hours: &[&str], rows: &[[&str; 3]], infer: &str) -> Case {
    let month = &hours[0][..7];
    let column = |index: usize| -> Vec<(&str, &str)> {
        hours.iter().zip(rows).map(|(hour, row)| (*hour, row[index])).collect()
    };
    let mut case = with(fee_case(month, &column(0)), &[("infer", infer)]);
    give(&mut case, "direct", &month_of(month, "0", &column(1)));
    if !rows[0][2].is_empty() {
        give(&mut case, "invoice_lines", &month_of(month, "0", &column(2)));
    }
    case
}

fn value(report: &Value, name: &str) -> String {
    decimal(&report["inferred"][name]["value"]).round_dp(2).normalize().to_string()
}

fn capacity_proof(case: &Case) -> String {
    let report = json(case);
    let found = &report["inferred"]["capacity"];
    assert_eq!(found["confirms"], report["invoice"]["matches"]);
    assert_eq!(decimal(&found["value"]).round(), 1600.into());
    found["proof"]["code"].as_str().unwrap().to_owned()
}

#[test]
fn amounts_in_proportion_confirm_no_capacity_price() {
    let totals = |rows: &[[&str; 3]], bilateral: &str, direct: &str| {
        let amounts = [("invoice.bilateral", bilateral), ("invoice.direct", direct)];
        capacity_proof(&with(traded(&PEAK, rows, "capacity"), &amounts))
    };
    // 0.1 × (30 − 20) for each MWh, and 0.1 × (30 × 900 − 20 × 1,000) = 700.
    assert_eq!(totals(&[["1000", "100", ""], ["900", "90", ""]], "1700", "170"), "NotIndependent");
    // An export pays 0.5 × 100, and says nothing of the capacity term.
    assert_eq!(totals(&[["1000", "100", ""], ["0", "-100", ""]], "1000", "150"), "NotIndependent");
    assert_eq!(totals(&[["1000", "100", ""], ["900", "100", ""]], "1700", "200"), "TwoAmountsFit");

    let lines = |rows: &[[&str; 3]]| capacity_proof(&traded(&PEAK, rows, "capacity"));
    assert_eq!(lines(&[["1000", "0", "1000"]; 4]), "NotIndependent");
    assert_eq!(lines(&[["1000", "0", "1000"], ["900", "0", "700"]]), "TwoAmountsFit");
}

#[test]
fn portfolios_with_different_profiles_confirm_a_capacity_price() {
    // A spread of 50. Bilateral: 0.1 × (50 × 1,600 − 2 × 20 × 1,000). Direct: 0.1 × 200 × (50 −
    // 20).
    let case = traded(&PEAK, &[["1000", "100", ""], ["600", "100", ""]], "capacity");
    let mut case = with(case, &[("invoice.bilateral", "4000"), ("invoice.direct", "600")]);
    give(&mut case, "ru_price", &month_of("2017-03", "0", &[]));
    assert_eq!(capacity_proof(&case), "TwoAmountsFit");
}

#[test]
fn k_cap_and_the_capacity_price_take_two_independent_lines_and_a_third_to_test_them() {
    let case = |rows: &[[&str; 3]]| traded(&PEAK, rows, "k_cap, capacity");
    let refusal = |rows: &[[&str; 3]]| problems(&case(rows)).to_string();
    let (full, less) = (["1000", "0", "1000"], ["900", "0", "700"]);
    assert!(refusal(&[full; 4]).contains("in proportion to each other"));
    let at_floor = refusal(&[["1000", "0", "500"], ["900", "0", "450"]]);
    assert!(at_floor.contains("whole range of pairs") && !at_floor.contains("leave it out"));
    assert_eq!(capacity_proof(&case(&[full, less, full, less])), "NotIndependent");
    assert_eq!(capacity_proof(&case(&[full, less, ["950", "0", "850"]])), "TwoAmountsFit");
}

#[test]
fn two_round_values_that_show_only_together_are_not_confirmed() {
    // 100 × 7 + 300 × 0.7 is also 100 × 7.3 + 300 × 0.6.
    let mixed = ["100", "-300", "910"];
    let report = json(&traded(&SATURDAY, &[mixed, ["200", "-600", "1820"]], "itc, cap"));
    assert_eq!(report["invoice"]["matches"], false);
    assert_eq!(report["inferred"]["itc"]["proof"]["code"], "NotToldApart");
    let report =
        json(&traded(&SATURDAY, &[mixed, ["-200", "0", "140"], ["200", "0", "1400"]], "itc, cap"));
    assert_eq!([value(&report, "itc"), value(&report, "cap")], ["0.7", "7"]);
    assert_eq!(report["invoice"]["matches"], true);
}

#[test]
fn lines_with_one_portfolio_at_the_floor_give_k_cap_and_the_capacity_price() {
    // A portfolio pays 3 × its flow − 2 × its peak (1,000 and 500), and at least 0.5 × its flow.
    let rows = [
        ["1000", "100", "1050"], // 1,000 + 50
        ["200", "500", "600"],   // 100 + 500
        ["900", "300", "850"],   // 700 + 150
        ["600", "480", "740"],   // 300 + 440
    ];
    let report = json(&traded(&PEAK, &rows, "k_cap, capacity"));
    assert_eq!(value(&report, "k_cap"), "0.1");
    assert_eq!(capacity_proof(&traded(&PEAK, &rows, "k_cap, capacity")), "TwoAmountsFit");
    assert_eq!(capacity_proof(&traded(&PEAK, &rows, "capacity")), "TwoAmountsFit");
}

#[test]
fn lines_at_a_value_between_two_steps_give_the_nearest_step() {
    let found = |rows: &[[&str; 3]], name: &str| {
        let report = json(&traded(&SATURDAY, rows, name));
        assert_eq!(report["inferred"][name]["confirms"], false);
        format!("{} {}", value(&report, name), report["invoice"]["difference"].as_str().unwrap())
    };
    // Exports of 1,100 and 100 MWh pay the ITC fee, and the import of 200 the cap of 7.
    let itc = |first, second| found(&[["-1000", "-100", first], ["200", "-100", second]], "itc");
    assert_eq!(itc("687.50", "1462.50"), "0.62 6.00"); // 0.625
    assert_eq!(itc("689.70", "1462.70"), "0.63 -3.60"); // 0.627
    // Imports of 1,100 and 200 MWh pay the cap, and the export of 100 the ITC fee of 0.7.
    let cap = |first, second| found(&[["1000", "100", first], ["200", "-100", second]], "cap");
    assert_eq!(cap("7210.50", "1381.00"), "6.55 6.50"); // 6.555
    assert_eq!(cap("7213.80", "1381.60"), "6.56 -2.60"); // 6.558
}

#[test]
fn one_wrong_line_does_not_move_a_value_that_the_others_bear_out() {
    let rows = [["-100", "0", "60"], ["-200", "0", "120"], ["5000", "0", "52500"]];
    assert_eq!(value(&json(&traded(&SATURDAY, &rows, "itc")), "itc"), "0.6");
}

#[test]
fn a_value_that_is_not_the_published_one_is_named_with_its_effect() {
    let case = exports(2020, &[("invoice.net", "900"), ("infer", "itc")]);
    let departure = "the ITC fee is worked out as 0.9, which differs from the published value \
        (0.7). That makes the net fee 200.00 EUR higher.";
    assert!(said(&case).contains(departure));
    assert!(note_codes(&json(&case), "notices").contains(&"NotAsPublished"));
    assert!(!said(&with(case.clone(), &[("invoice.net", "700")])).contains("published"));

    let mut carried = case.clone();
    report(&case).inferred[0].carry(&mut carried.settings);
    assert!(said(&with(carried, &[("month", "2020-02")])).contains(departure));

    // 0.2 × 30 × 100, where 0.35 gives the cap of 700.
    let by_month = with(
        fee_case("2020-06", &[(SATURDAY[0], "100")]),
        &[("infer", "k_noncap"), ("months.2020-06.invoiced", "600")],
    );
    assert!(said(&by_month).contains("(0.35). That makes the net fee 100.00 EUR lower."));

    // The 2015 agreement has no cap: 0.35 × 30 × 1,000 on a Saturday.
    let uncapped = fee_case("2017-03", &[("2017-03-04T10:00Z", "1000")]);
    let capped = with(uncapped, &[("infer", "cap"), ("invoice.net", "7000")]);
    assert!(said(&capped).contains("(no cap). That makes the net fee 3,500.00 EUR lower."));
}

fn first_quarter(year: i32, amounts: [&str; 3]) -> Case {
    let mut case = exports(year, &[("last_month", &format!("{year}-03")), ("infer", "itc")]);
    for (index, amount) in amounts.into_iter().enumerate() {
        case.set(&format!("months.{year}-0{}.invoiced", index + 1), amount);
    }
    case
}

#[test]
fn the_itc_fee_that_is_carried_is_one_that_an_invoice_confirms() {
    let report = json(&first_quarter(2021, ["723.45", "600", "600"]));
    let itc = &report["inferred"]["itc"];
    assert_eq!([&itc["value"], &itc["month"]], ["0.6", "2021-02"]);
    assert_eq!(report["invoices"]["2021-01"]["difference"], "123.45");
    assert_eq!(report["invoices"]["2021-03"]["matches"], true);

    let none_confirms = json(&first_quarter(2021, ["723.45", "601", "602"]));
    assert_eq!(
        note_codes(&none_confirms["invoices"]["2021-02"], "remarks"),
        ["RestsOnUnconfirmed"]
    );
}

#[test]
fn what_a_fit_leaves_over_is_not_called_an_overcharge() {
    let case = exports(2021, &[("invoice.net", "603"), ("infer", "itc")]);
    let (verdict, letter) = (said(&case), report(&case).complaint().unwrap());
    for text in [&verdict, &letter] {
        assert!(
            text.contains("+3.00 EUR (net). Its sign and size show only that no round value fits")
        );
        assert!(!text.contains("too high"));
    }
    assert!(letter.contains("we do not claim the difference as an overcharge"));
    assert!(verdict.contains("With the ITC fee held as worked out, no known cause"));
    assert!(verdict.contains("a cause together with another value is not ruled out"));
}

#[test]
fn a_remainder_over_several_amounts_says_how_it_is_counted() {
    // 3.00 on the net amount, and 3.72 on the gross.
    let amounts = [("invoice.net", "603"), ("invoice.gross", "747.72"), ("infer", "itc")];
    let proof = report(&exports(2021, &amounts)).inferred.remove(0).proof.text;
    assert!(proof.contains("6.72 EUR when the differences of all entered amounts"), "{proof}");
}

#[test]
fn an_invoice_that_gives_no_month_s_fee_is_refused_for_that_reason() {
    let refusal = |settings: &[(&str, &str)]| {
        codes(&problems(&with(exports(2021, settings), &[("infer", "itc")]))).join(" ")
    };
    assert_eq!(refusal(&[("invoice.net", "-100")]), "NotFromCorrection");
    assert_eq!(refusal(&[("months.2021-01.invoiced", "-100")]), "NotFromCorrection");
    assert_eq!(
        refusal(&[("invoice.net", "100"), ("invoice.rectifies", "itc=0.5")]),
        "NotFromCorrection"
    );
    let total = [("invoice.net", "1800"), ("last_month", "2021-03"), ("invoice.month", "all")];
    assert_eq!(refusal(&total), "NotFromSeveralMonths");
}
