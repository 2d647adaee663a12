use proptest::prelude::*;
use serde_json::json;
use tieline_core::Decimal;
use tieline_core::case::Case;

use crate::support::*;

const HOUR: &str = "2021-02-01T10:00:00Z";

/// Each order is a member and its points, as `price:volume`.
fn hour(area: &str, capacity: &str, price: &str, orders: &[(&str, &str)]) -> Case {
    let rows = orders.iter().flat_map(|(member, points)| {
        points.split(' ').map(move |point| format!("{HOUR},{member},{}\n", point.replace(':', ",")))
    });
    let one = |value: &str| format!("Start,Value\n{HOUR},{value}\n");
    let inputs = [
        ("orders", format!("Start,Member,Price,Volume,Type\n{}", rows.collect::<String>())),
        ("capacity", one(capacity)),
        ("lv_price", one(price)),
    ];
    case(&format!("kind = 'area'\narea = '{area}'"), &inputs)
}

#[test]
fn volumes_that_fit_are_interpolated_and_settle_at_a_negative_price_too() {
    let report = json(&hour("export", "100", "-10", &[("A", "-500:90 -20:90 10:0 3000:0")]));
    assert_eq!(report["accepted"][HOUR]["A"], json!({"mwh": "60.0", "eur": "-600.00"}));
}

#[test]
fn the_import_price_falls_until_sales_fit() {
    // Between 10 and 30, A sells 4 × (p − 10) and B sells 2p. They make 80 at a price of 20.
    let report = json(&hour(
        "import",
        "80",
        "45",
        &[("A", "-500:0 10:0 30:-80 3000:-80"), ("B", "-500:0 0:0 40:-80 3000:-80")],
    ));
    assert_eq!(report["hourly"][0]["area_price"], "20.00");
    assert_eq!(
        report["accepted"][HOUR],
        json!({"A": {"mwh": "-40.0", "eur": "-1800.00"}, "B": {"mwh": "-40.0", "eur": "-1800.00"}})
    );
}

#[test]
fn at_the_price_limit_volumes_are_cut_pro_rata_with_ties_to_the_earlier_row() {
    let flat = "-500:70 3000:50";
    let report = json(&hour("export", "100", "30", &[("C", flat), ("A", flat), ("B", flat)]));
    assert_eq!(
        [&report["hourly"][0]["outcome"], &report["hourly"][0]["area_price"]],
        ["pro-rata", "3000.00"]
    );
    assert_eq!(
        ["C", "A", "B"].map(|member| report["accepted"][HOUR][member]["mwh"].clone()),
        ["33.4", "33.3", "33.3"]
    );
}

#[test]
fn a_members_portfolios_are_separate_orders_and_rule_2_4_limits_their_sum() {
    let with_orders = |capacity: &str, heading: &str, names: [&str; 2]| {
        let rows = names.map(|name| format!("{HOUR},{name},-500,-80\n{HOUR},{name},3000,-80\n"));
        let mut case = hour("import", capacity, "30", &[]);
        give(&mut case, "orders", &format!("Start,{heading},Price,Volume\n{}", rows.concat()));
        case
    };
    let both = |capacity: &str| with_orders(capacity, "Member,Portfolio", ["A,P1", "A,P2"]);
    assert_eq!(
        json(&both("200"))["accepted"][HOUR],
        json!({"A": {"mwh": "-160.0", "eur": "-4800.00"}})
    );
    assert_eq!(codes(&problems(&both("159"))), ["MemberAboveCapacity"]);
    let only_portfolios = json(&with_orders("200", "Portfolio", ["P1", "P2"]));
    assert_eq!(only_portfolios["members"]["P2"]["mwh"], "-80.0");
}

#[test]
fn each_refusal_names_the_member_the_hour_and_the_rule() {
    for (area, points, code, rule) in [
        ("export", "-500:5:block 3000:5:block", "NotHourly", "rule 2.1"),
        ("export", "-500:5 3000:-5", "SaleInExportArea", "rule 2.2"),
        ("import", "-500:5 3000:-5", "PurchaseInImportArea", "rule 2.3"),
        ("import", "-500:0 3000:-100.1", "AboveCapacity", "rule 2.4"),
        ("export", "0:5 3000:5", "LimitsMissing", "order format"),
        ("export", "-500:5 20:5 20:0 3000:0", "PricesNotRising", "order format"),
        ("export", "-500:5 3000:6", "VolumeRising", "order format"),
    ] {
        let refusal =
            problems(&hour(area, "100", "30", &[("Fine", "-500:0 3000:0"), ("Acme", points)]));
        assert_eq!(codes(&refusal), [code]);
        assert!(
            ["“Acme”", HOUR, rule, "row "].iter().all(|part| refusal.to_string().contains(part)),
            "{refusal}"
        );
    }
}

#[test]
fn the_latvian_price_must_be_within_the_limits_which_can_be_changed() {
    assert_eq!(
        codes(&problems(&hour("export", "9", "3000.01", &[("A", "-500:5 3000:5")]))),
        ["PriceOutsideLimits"]
    );
    let wider = with(
        hour("export", "9", "3500", &[("A", "-500:5 4000:5")]),
        &[("parameters.max_price", "4000")],
    );
    assert_eq!(json(&wider)["total"]["eur"], "17500.00");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn clearing_fills_but_never_exceeds_the_capacity(
        curves in prop::collection::vec(
            (0..=100_i32, 0..=100_i32, -100..100_i32, 1..200_i32),
            1..6,
        ),
        price in -500..400_i32,
        import in any::<bool>(),
    ) {
        let points = |&(a, b, from, width): &(i32, i32, i32, i32)| {
            let (first, last) = if import { (-a.min(b), -a.max(b)) } else { (a.max(b), a.min(b)) };
            format!("-500:{first} {from}:{first} {}:{last} 3000:{last}", from + width)
        };
        let orders: Vec<(String, String)> = curves
            .iter()
            .enumerate()
            .map(|(index, curve)| (format!("M{index}"), points(curve)))
            .collect();
        let orders: Vec<(&str, &str)> =
            orders.iter().map(|order| (order.0.as_str(), order.1.as_str())).collect();
        let report = json(&hour(
            if import { "import" } else { "export" },
            "100",
            &price.to_string(),
            &orders,
        ));
        let (total, wanted) =
            (decimal(&report["total"]["mwh"]).abs(), decimal(&report["hourly"][0]["wanted"]));
        prop_assert!(
            total <= Decimal::ONE_HUNDRED
                && (total - wanted.min(Decimal::ONE_HUNDRED)).abs() <= Decimal::new(5, 2)
        );
        for (index, curve) in curves.iter().enumerate() {
            let accepted = &report["accepted"][HOUR][format!("M{index}")];
            prop_assert!(decimal(&accepted["mwh"]).abs() <= Decimal::from(curve.0.max(curve.1)));
            prop_assert_eq!(
                decimal(&accepted["eur"]),
                decimal(&accepted["mwh"]) * Decimal::from(price)
            );
        }
    }
}
