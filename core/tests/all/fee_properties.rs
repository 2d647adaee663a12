use proptest::prelude::*;
use tieline_core::Decimal;
use tieline_core::case::{Case, Report};
use tieline_core::units::{Eur, EurPerMwh};

use crate::support::*;

/// Flow in tenths of a MWh, and both prices in hundredths, for the hours of Friday 2019-03-01 and
/// the day after.
fn hours() -> impl Strategy<Value = Vec<(i64, i64, i64)>> {
    prop::collection::vec((-3500..13_000_i64, -2000..30_000_i64, 0..250_000_i64), 48)
}

fn case_of(hours: &[(i64, i64, i64)], order: &[usize], cap_cents: i64, quote: i64) -> Case {
    let column = |scale: u32, value: fn(&(i64, i64, i64)) -> i64| {
        let row = |&hour: &usize| {
            format!(
                "{},{}\n",
                at("2019-03-01T00:00Z").plus(hour as i64 * 3600),
                Decimal::new(value(&hours[hour]), scale)
            )
        };
        format!("Start,Value\n{}", order.iter().map(row).collect::<String>())
    };
    let inputs = [
        ("bilateral", column(1, |hour| hour.0)),
        ("fi_price", column(2, |hour| hour.1)),
        ("ru_price", column(2, |hour| hour.2)),
        ("rates", format!("Date,RUB\n2019-02-01,{}\n", Decimal::new(quote, 4))),
    ];
    let settings = format!(
        "kind = 'fee'\nmonth = '2019-03'\nunlisted_hours_are_zero = true\nparameters.cap = '{}'",
        Decimal::new(cap_cents, 2)
    );
    case(&settings, &inputs)
}

/// The net fee in cents, in whole numbers over one common denominator.
fn oracle(hours: &[(i64, i64, i64)], cap_cents: i64, quote: i64) -> i128 {
    let (quote, mut sum) = (i128::from(quote), 0);
    for (hour, &(flow, fi, ru)) in hours.iter().enumerate() {
        let flow = i128::from(flow);
        // Moscow's hours 8 to 21 are 04:00 to 18:00 UTC. Amounts are in cents ÷ (100 × quote).
        let formula = if (4..18).contains(&hour) {
            0
        } else {
            (flow * (i128::from(fi) * quote - i128::from(ru) * 10_000)).max(0)
        };
        let per_mwh = |cents: i128| cents * flow.abs() * 10 * quote;
        sum += formula.min(per_mwh(cap_cents.into())).max(per_mwh(80));
    }
    (sum + 50 * quote) / (100 * quote)
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn fees_keep_their_limits_and_add_up(
        hours in hours(),
        cap in 0..1500_i64,
        quote in 500_000..1_200_000_i64,
        literal in any::<bool>(),
    ) {
        let case = case_of(&hours, &(0..48).collect::<Vec<_>>(), cap, quote);
        let case = if literal {
            with(with(case, &CAPACITY), &[("readings.cap", "bracket")])
        } else {
            case
        };
        let Report::Fee(report) = case.run().unwrap().report else { panic!() };
        let statement = &report.months[0];
        for charge in statement.hourly.iter().map(|hour| hour.charges[0]) {
            let [floor, ceiling] =
                [80, cap].map(|cents| charge.flow.abs() * EurPerMwh(Decimal::new(cents, 2)));
            prop_assert!(charge.fee >= floor && charge.fee <= ceiling.max(floor));
        }
        let line = statement.total;
        prop_assert_eq!(
            line.formula + line.cap_effect + line.itc_top_up + line.rounding,
            report.amounts.net
        );
        prop_assert!(line.rounding.abs() <= Eur(Decimal::new(2, 2)));
        prop_assert_eq!(report.amounts.net + report.amounts.vat, report.amounts.gross);
    }

    #[test]
    fn any_row_order_gives_the_exact_fee(
        hours in hours(),
        cap in 0..1500_i64,
        quote in 500_000..1_200_000_i64,
        order in Just((0..48).collect::<Vec<_>>()).prop_shuffle(),
    ) {
        let net = decimal(&json(&case_of(&hours, &order, cap, quote))["net"]);
        prop_assert_eq!(net, Decimal::from_i128_with_scale(oracle(&hours, cap, quote), 2));
    }
}

#[test]
fn the_largest_inputs_do_not_overflow() {
    let mut case = fee_case("2017-02", &[]);
    for (role, value) in [
        ("bilateral", "1000000"),
        ("direct", "-1000000"),
        ("fi_price", "1000000"),
        ("ru_price", "-100000000"),
    ] {
        give(&mut case, role, &month_of("2017-02", value, &[]));
    }
    let largest = [
        ("parameters.p_cap", "100000000"),
        ("parameters.md_cap", "100"),
        ("parameters.h_cap", "1"),
        ("invoice.net", "1000000000000"),
    ];
    for quote in ["1", "10000"] {
        give(&mut case, "rates", &format!("Date,RUB\n2017-01-02,{quote}\n"));
        assert!(
            decimal(&json(&with(case.clone(), &largest))["net"])
                > Decimal::from(1_000_000_000_000_i64)
        );
    }
}
