use tieline_core::units::round;

use crate::support::*;

/// A Saturday, so off-peak, and 10:00 in Moscow on a working day.
const OFF_PEAK: &str = "2019-03-02T10:00Z";
const PEAK: &str = "2019-03-04T07:00Z";

#[test]
fn an_off_peak_hour_pays_its_coefficient_and_a_peak_hour_the_floor() {
    let report = json(&fee_case("2019-03", &[(OFF_PEAK, "100"), (PEAK, "200")]));
    let line = &report["portfolios"]["bilateral"];
    // 0.10 × 100 × 30, and 0.8 × 200.
    assert_eq!(
        [&line["formula"], &line["itc_top_up"], &line["itc_included"]],
        ["300.00", "160.00", "240.00"]
    );
    assert_eq!([&report["net"], &report["vat"], &report["gross"]], ["460.00", "110.40", "570.40"]);
    assert_eq!([&report["hours"], &line["hours_at_floor"]], [743, 1]);
    assert_eq!(report["provisional"], false);
}

#[test]
fn an_export_against_the_prices_pays_only_the_floor() {
    let report = json(&fee_case("2019-03", &[(OFF_PEAK, "-100")]));
    assert_eq!(report["net"], "80.00");
    assert_eq!(note_codes(&report, "notices"), ["AgainstPrices"]);
}

#[test]
fn exports_may_have_their_own_coefficient() {
    let mut case =
        with(fee_case("2019-03", &[(OFF_PEAK, "-100")]), &[("parameters.k_noncap_export", "0.2")]);
    give(&mut case, "fi_price", &month_of("2019-03", "5", &[]));
    // 0.2 × −100 × (5 − 20).
    assert_eq!(json(&case)["net"], "300.00");
}

#[test]
fn the_two_cap_readings() {
    let case = fee_case("2020-06", &[("2020-06-06T10:00Z", "100")]);
    let line = &json(&case)["portfolios"]["bilateral"];
    assert_eq!(
        [&line["formula"], &line["cap_effect"], &line["fee"]],
        ["1050.00", "-350.00", "700.00"]
    );
    let literal =
        json(&with(fee_case("2019-03", &[(OFF_PEAK, "100")]), &[("readings.cap", "bracket")]));
    assert_eq!([&literal["total"]["cap_effect"], &literal["net"]], ["400.00", "700.00"]);
    assert_eq!(json(&with(case, &[("parameters.cap", "none")]))["net"], "1050.00");
}

#[test]
fn the_floor_wins_over_a_lower_cap() {
    assert_eq!(
        json(&with(fee_case("2019-03", &[(OFF_PEAK, "100")]), &[("parameters.cap", "0.5")]))["net"],
        "80.00"
    );
}

#[test]
fn the_capacity_term_under_each_reading_of_the_peak() {
    // 2017-02-06: a peak hour of 100 MWh, and 120 MWh at night. Direct Trade has 20 MWh in the peak
    // hour.
    let mut case = with(
        fee_case("2017-02", &[("2017-02-06T07:00Z", "100"), ("2017-02-06T00:00Z", "120")]),
        &CAPACITY,
    );
    give(&mut case, "direct", &month_of("2017-02", "0", &[("2017-02-06T07:00Z", "20")]));
    let fees = |settings: &[(&str, &str)]| {
        let report = json(&with(case.clone(), settings));
        ["bilateral", "direct"]
            .map(|portfolio| report["portfolios"][portfolio]["fee"].as_str().unwrap().to_string())
    };
    // The night pays 0.35 × 3,600 = 1,260. The peak hour pays 0.1 × (3,000 − 20 × peak).
    assert_eq!(fees(&[]), ["1360.00", "20.00"]);
    assert_eq!(fees(&[("readings.daily_peak", "all-hours")]), ["1320.00", "20.00"]);
    // The customer's peak of 120 is shared as 100 and 20, and so is deducted once.
    assert_eq!(fees(&[("readings.peak_scope", "customer")]), ["1360.00", "20.00"]);
    assert_eq!(fees(&[("parameters.k", "0")]), ["1560.00", "60.00"]);
}

#[test]
fn the_commercial_day_picks_the_quote() {
    // 23:00 UTC on Tuesday is already Wednesday in CET.
    let mut case =
        fee_case("2019-03", &[("2019-03-05T22:00Z", "100"), ("2019-03-05T23:00Z", "10")]);
    give(
        &mut case,
        "rates",
        "Date,RUB\n2019-02-20,160\n2019-03-04,80\n2019-03-05,40\n2019-03-06,20\n",
    );
    // 0.1 × (100 × 30 + 10 × 10), then a day older: 0.1 × (100 × 40 + 10 × 30).
    assert_eq!(json(&case)["net"], "310.00");
    assert_eq!(json(&with(case, &[("readings.exchange_rate", "by-15-cet")]))["net"], "430.00");
}

#[test]
fn the_last_built_in_quote_carries_forward_with_a_warning() {
    let mut case = with(
        fee_case("2022-03", &[("2022-03-12T10:00Z", "100")]),
        &[("parameters.itc", "1"), ("hourly", "true")],
    );
    case.inputs.remove("rates");
    let report = json(&case);
    assert_eq!(report["hourly"][300]["market"]["quote"], "117.201");
    assert_eq!(note_codes(&report, "notices"), ["StaleQuote"]);
}

#[test]
fn thirds_that_add_up_to_half_a_cent_round_up() {
    // Three hours of 0.1 × 1 × (1 − 1.45 ÷ 3) are exactly 0.155, though no hour's amount
    // terminates.
    let flows =
        ["2019-03-02T10:00Z", "2019-03-02T11:00Z", "2019-03-02T12:00Z"].map(|hour| (hour, "1"));
    for (ru_price, net) in [("1.45", "0.16"), ("1.55", "0.15"), ("1.85", "0.12")] {
        let mut case = with(fee_case("2019-03", &flows), &[("parameters.itc", "0")]);
        give(&mut case, "fi_price", &month_of("2019-03", "1", &[]));
        give(&mut case, "ru_price", &month_of("2019-03", ru_price, &[]));
        give(&mut case, "rates", "Date,RUB\n2019-02-01,3\n");
        assert_eq!(json(&case)["net"], net);
    }
    assert_eq!(round("-0.125".parse().unwrap(), 2).to_string(), "-0.13");
    assert_eq!(round("-0.001".parse().unwrap(), 2).to_string(), "0.00");
}

#[test]
fn a_missing_russian_price_under_each_agreement() {
    let mut new = fee_case("2019-03", &[(OFF_PEAK, "100")]);
    give(&mut new, "ru_price", &month_of("2019-03", "1600", &[(OFF_PEAK, ""), (PEAK, "")]));
    let refusal = problems(&new).to_string();
    assert!(
        refusal.contains("No value for 1 hour: 2019-03-02 12:00"),
        "an hour without flow needs no price: {refusal}"
    );
    give(&mut new, "ru_fallback", &month_of("2019-03", "800", &[]));
    assert_eq!(json(&new)["net"], "400.00");
    assert_eq!(note_codes(&json(&new), "notices"), ["Substituted"]);

    let mut old = fee_case("2017-02", &[("2017-02-05T10:00Z", "100")]);
    give(
        &mut old,
        "ru_price",
        &month_of(
            "2017-02",
            "1600",
            &[("2017-02-05T10:00Z", ""), ("2017-02-04T10:00Z", ""), ("2017-02-03T10:00Z", "800")],
        ),
    );
    assert_eq!(json(&old)["net"], "1400.00");
}

#[test]
fn every_problem_is_reported_at_once() {
    let flows = [
        ("2018-03-05T07:00Z", "10"),
        ("2018-03-06T10:00Z", ""),
        ("2018-03-06T11:00Z", ""),
        ("2018-03-07T10:00Z", "1.5abc"),
    ];
    let refusal = problems(&with(fee_case("2018-03", &flows), &[("parameters.vat", "24")]));
    assert_eq!(
        codes(&refusal),
        ["UnknownKey", "NotANumber", "MissingHours", "Hole", "Hole", "Hole", "Hole"]
    );
    insta::assert_snapshot!(refusal.to_string());
}

#[test]
fn unlisted_hours_are_zero_only_when_declared() {
    let mut case = fee_case("2019-03", &[]);
    give(&mut case, "bilateral", &format!("Start,MWh\n{OFF_PEAK},100\n"));
    assert_eq!(codes(&problems(&case)), ["MissingHours"]);
    assert_eq!(json(&with(case, &[("unlisted_hours_are_zero", "true")]))["net"], "300.00");
}

#[test]
fn unverified_defaults_make_a_result_provisional() {
    let reasons = |month: &str, settings: &[(&str, &str)]| {
        let report =
            json(&with(fee_case(month, &[(&format!("{month}-15T00:00Z"), "1")]), settings));
        note_codes(&report, "provisional_reasons").join(" ")
    };
    assert_eq!(reasons("2019-03", &[("peak.hours", "")]), "UnconfirmedPeakHours");
    assert_eq!(reasons("2017-04", &[]), "");
    assert_eq!(reasons("2017-05", &[]), "UnverifiedParameter");
    assert_eq!(
        reasons("2017-05", &[("parameters.k_noncap", "0.32"), ("parameters.k_cap", "0.1")]),
        ""
    );
    assert_eq!(reasons("2015-06", &[]), "UnverifiedParameter");
}

#[test]
fn months_outside_the_trade() {
    assert_eq!(codes(&problems(&fee_case("2015-05", &[]))), ["TooEarly"]);
    assert!(note_codes(&json(&fee_case("2022-06", &[])), "notices").contains(&"AfterTrade"));
    assert!(note_codes(&json(&fee_case("2016-03", &[])), "notices").contains(&"TermsAssumed"));
}

#[test]
fn the_calendar_knows_russian_holidays_and_working_saturdays() {
    let days =
        |month: &str| json(&fee_case(month, &[]))["peak"]["days"].as_array().unwrap().clone();
    assert!(!days("2019-03").contains(&8.into()) && days("2019-03").contains(&7.into()));
    assert!(days("2016-02").contains(&20.into()));
}

#[test]
fn charges_come_after_vat_and_balance_fees_are_only_information() {
    let flows = [("2020-06-06T10:00Z", "100"), ("2020-06-06T11:00Z", "-10")];
    let report = json(&with(
        fee_case("2020-06", &flows),
        &[("charges.0.label", "Levy"), ("charges.0.amount", "5")],
    ));
    assert_eq!([&report["net"], &report["vat"], &report["gross"]], ["707.00", "169.68", "881.68"]);
    let contained = &report["balance_fees_contained"];
    assert_eq!([&contained["production_fee"], &contained["consumption_fee"]], ["17.00", "2.70"]);
}

#[test]
fn several_months_and_a_retrospective_itc_price() {
    let (start, end) = (at("2019-09-30T21:00Z"), at("2019-11-30T22:00Z"));
    let flows =
        [("2019-10-05T10:00Z", "100"), ("2019-11-02T10:00Z", "100"), ("2019-11-05T07:00Z", "50")];
    let mut case = with(
        fee_case("2019-10", &[]),
        &[
            ("last_month", "2019-11"),
            ("retrospective.itc", "1"),
            ("months.2019-10.invoiced", "301"),
        ],
    );
    for (role, usual, special) in
        [("bilateral", "0", &flows[..]), ("fi_price", "50", &[]), ("ru_price", "1600", &[])]
    {
        give(&mut case, role, &hourly(start, end, usual, special));
    }
    let report = json(&case);
    assert_eq!(
        [&report["months"]["2019-10"]["net"], &report["months"]["2019-11"]["net"], &report["net"]],
        ["300.00", "640.00", "940.00"]
    );
    assert_eq!(report["months"]["2019-10"]["hours"], 745);
    assert_eq!(
        report["retrospective"]["difference"],
        serde_json::json!({"net": "10.00", "vat": "2.40", "gross": "12.40"})
    );
    assert!(case.run().unwrap().report.invoice_differs());
}

#[test]
fn what_each_reading_and_parameter_is_worth() {
    let report =
        json(&with(fee_case("2019-03", &[(OFF_PEAK, "100"), (PEAK, "200")]), &[("worth", "true")]));
    let of = |key: &str| {
        report["worth"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|row| row["key"] == key)
            .cloned()
            .collect::<Vec<_>>()
    };
    assert_eq!(
        [&of("parameters.itc")[0]["effect"], &of("parameters.itc")[1]["effect"]],
        ["-160.00", "16.00"]
    );
    assert_eq!(of("parameters.k_noncap")[1]["effect"], "30.00");
    assert_eq!(of("readings.cap")[0]["needs"], "p_cap, md_cap, h_cap");
}

#[test]
fn an_hour_explains_itself() {
    let outcome = with(fee_case("2020-06", &[("2020-06-08T07:00Z", "100")]), &CAPACITY);
    let outcome = with(outcome, &[("parameters.k_cap", "0.9")]).run().unwrap();
    let tieline_core::case::Report::Fee(report) = outcome.report else { panic!() };
    let hour = report.months[0].hourly.iter().find(|hour| hour.has_flow()).unwrap();
    let steps = report.months[0].explain_hour(hour, tieline_core::fee::Portfolio::Bilateral);
    let text: String = steps
        .iter()
        .map(|step| {
            format!("{}: {}\n  {}\n  {}\n", step.label, step.rule, step.working, step.basis)
        })
        .collect();
    insta::assert_snapshot!(text);
}
