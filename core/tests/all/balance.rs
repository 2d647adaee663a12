use tieline_core::case::Case;
use tieline_core::time::{Week, Zone};

use crate::support::*;

const HOUR: &str = "2021-03-23T10:00Z";

/// Day-ahead 40 and no volumes, except for the values given to `HOUR`.
fn week(name: &str, values: &[(&str, &str)]) -> Case {
    let week = Week::parse(name).unwrap();
    let (start, end) = (Zone::Cet.midnight(week.monday()), Zone::Cet.midnight(week.end()));
    let mut case = case(&format!("kind = 'balance'\nweek = '{name}'"), &[]);
    let always =
        ["plan", "production", "consumption", "trades", "fi_price", "up_price", "down_price"];
    for role in always.into_iter().chain(values.iter().map(|value| value.0)) {
        let special: Vec<_> =
            values.iter().filter(|value| value.0 == role).map(|value| (HOUR, value.1)).collect();
        give(
            &mut case,
            role,
            &hourly(start, end, if role.ends_with("price") { "40" } else { "0" }, &special),
        );
    }
    case
}

fn energy_lines(values: &[(&str, &str)]) -> [String; 2] {
    let report = json(&week("2021-W12", values));
    ["production_imbalance", "consumption_imbalance"]
        .map(|line| report["lines"][line].as_str().unwrap().to_string())
}

#[test]
fn two_prices_for_production_and_one_for_consumption() {
    // Each is 1 MWh short, or 1 MWh long, in both balances.
    let short = [("plan", "10"), ("production", "9"), ("consumption", "11")];
    let long = [("plan", "10"), ("production", "11"), ("consumption", "9")];
    let under =
        |volumes: &[(&str, &str)], price: (&str, &str)| energy_lines(&[volumes, &[price]].concat());
    assert_eq!(under(&short, ("up_price", "70")), ["70.00", "70.00"]);
    assert_eq!(under(&long, ("up_price", "70")), ["-40.00", "-70.00"]);
    assert_eq!(under(&short, ("down_price", "25")), ["40.00", "25.00"]);
    assert_eq!(under(&long, ("down_price", "25")), ["-25.00", "-25.00"]);
    assert_eq!(energy_lines(&short), ["40.00", "40.00"]);
}

#[test]
fn equal_regulation_volumes_make_a_day_ahead_hour() {
    let both =
        [("consumption", "1"), ("up_price", "70"), ("down_price", "25"), ("up_volume", "50")];
    let with_down =
        |volume: &str| energy_lines(&[&both[..], &[("down_volume", volume)]].concat())[1].clone();
    assert_eq!(
        [with_down("-50"), with_down("50"), with_down("-49.9"), with_down("-50.1")],
        ["40.00", "40.00", "70.00", "25.00"]
    );
}

#[test]
fn a_surplus_at_a_negative_price_costs_money() {
    let report = json(&week("2021-W12", &[("production", "2"), ("down_price", "-100")]));
    assert_eq!(
        [&report["lines"]["production_imbalance"], &report["imbalance_cost"]],
        ["200.00", "280.00"]
    );
}

#[test]
fn adjustments_fees_other_energy_vat_and_an_invoice() {
    let values = [
        ("plan", "100"),
        ("production", "105"),
        ("production_adjustment", "5"),
        ("trades", "20"),
        ("consumption", "120"),
        ("consumption_adjustment", "2"),
        ("other_energy", "-3"),
        ("other_price", "10"),
    ];
    let report = json(&with(week("2021-W12", &values), &[("invoice.net", "160")]));
    let expected = serde_json::json!({
        "production_imbalance": "0.00", "consumption_imbalance": "80.00",
        "production_fee": "27.30", "consumption_fee": "49.20", "volume_fee": "1.00",
        "other_energy": "-30.00", "weekly_fee": "30.00"
    });
    assert_eq!(report["lines"], expected);
    assert_eq!(
        [&report["net"], &report["vat"], &report["invoice"]["difference"]],
        ["157.50", "37.80", "2.50"]
    );
    assert_eq!(report["hours"], 167);
}

#[test]
fn fees_change_at_finnish_midnight_in_mid_week() {
    let mut case = week("2020-W27", &[]);
    give(
        &mut case,
        "consumption",
        &hourly(at("2020-06-28T22:00Z"), at("2020-07-05T22:00Z"), "100", &[]),
    );
    // 47 hours at 0.27 up to 23:00 CEST on Tuesday, then 121 at 0.35.
    assert_eq!(json(&case)["lines"]["consumption_fee"], "5504.00");
}

#[test]
fn each_week_pays_the_weekly_fee() {
    let mut case = with(week("2021-W11", &[]), &[("last_week", "2021-W12")]);
    for role in case.inputs.clone().keys() {
        give(&mut case, role, &hourly(at("2021-03-14T23:00Z"), at("2021-03-28T22:00Z"), "0", &[]));
    }
    let report = json(&case);
    assert_eq!([&report["net"], &report["weeks"]["2021-W12"]["net"]], ["60.00", "30.00"]);
}

#[test]
fn the_direction_is_asked_for_where_both_prices_differ() {
    let case = week("2021-W12", &[("consumption", "1"), ("up_price", "70"), ("down_price", "25")]);
    let refusal = problems(&case);
    assert_eq!(codes(&refusal), ["WhichDirection"]);
    let key = &refusal.0[0].question.as_ref().unwrap().option;
    assert_eq!(json(&with(case, &[(key, "down")]))["lines"]["consumption_imbalance"], "25.00");
}

#[test]
fn refusals() {
    assert_eq!(json(&week("2021-W43", &[]))["hours"], 169);
    assert_eq!(codes(&problems(&week("2021-W44", &[]))), ["ModelEnded"]);
    assert_eq!(codes(&problems(&week("2020-W04", &[]))), ["Hole"; 4]);
    assert_eq!(codes(&problems(&week("2021-W12", &[("consumption", "-1")]))), ["Negative"]);
    assert_eq!(codes(&problems(&week("2021-W12", &[("trades", "")]))), ["MissingHours"]);
    assert_eq!(codes(&problems(&week("2021-W12", &[("up_volume", "1")]))), ["NotGiven"]);
}
