//! Invoices that an oracle makes with a known mistake or a hidden value, over four days of June
//! 2020.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rust_decimal::RoundingStrategy::MidpointAwayFromZero;
use serde_json::{Value, json};
use tieline_core::Decimal;
use tieline_core::case::Case;

use crate::support::*;

/// Midnight in Moscow before Thursday the 4th. The last two days are a weekend.
const START: &str = "2020-06-03T21:00Z";
const HOURS: usize = 96;

#[derive(Debug, Clone, Copy)]
struct Hour {
    flows: [i64; 2],
    fi_cents: i64,
    ru_cents: i64,
}

#[derive(Debug, Clone, Copy)]
struct Tariff {
    itc: Decimal,
    k_noncap: Decimal,
    k_cap: Decimal,
    cap: Decimal,
    capacity: Decimal,
}

fn hundredths(count: i64) -> Decimal {
    Decimal::new(count, 2)
}

fn cents(amount: Decimal) -> Decimal {
    amount.round_dp_with_strategy(2, MidpointAwayFromZero)
}

fn usual() -> Tariff {
    let [itc, k_noncap, k_cap, cap, capacity] = [70, 35, 10, 700, 30_000].map(hundredths);
    Tariff { itc, k_noncap, k_cap, cap, capacity }
}

impl Tariff {
    fn with(mut self, name: &str, value: Decimal) -> Self {
        match name {
            "itc" => self.itc = value,
            "k_noncap" => self.k_noncap = value,
            "k_cap" => self.k_cap = value,
            "cap" => self.cap = value,
            _ => self.capacity = value,
        }
        self
    }
}

fn hours() -> impl Strategy<Value = Vec<Hour>> {
    let hour = ([-300..1200_i64, -40..140_i64], 500..7000_i64, 80_000..160_000_i64);
    let hour = hour.prop_map(|(flows, fi_cents, ru_cents)| Hour { flows, fi_cents, ru_cents });
    prop::collection::vec(hour, HOURS).prop_map(|mut hours| {
        // A shifted schedule then stays within the hours that have prices.
        (hours[0].flows, hours[HOURS - 1].flows) = ([0; 2], [0; 2]);
        hours
    })
}

fn quote(day_of_june: i64) -> Decimal {
    Decimal::from(70 + day_of_june * 3 % 7)
}

/// Each hour's fee by portfolio, under at most one mistake.
fn oracle(hours: &[Hour], tariff: Tariff, mistake: &str) -> Vec<[Decimal; 2]> {
    let either =
        |later: &str, earlier: &str| i64::from(mistake == later) - i64::from(mistake == earlier);
    let flow = |hour: usize, portfolio: usize| {
        let source = hour as i64 - either("schedule-shift=+1h", "schedule-shift=-1h");
        hours.get(source as usize).map_or(0, |own| own.flows[portfolio])
    };
    let is_peak = |hour: usize| {
        let number = hour as i64 % 24 + 1 - either("peak-shift=+1h", "peak-shift=-1h");
        (8..=21).contains(&number) && (hour < 48 || mistake == "every-day-peak")
    };
    let fee = |hour: usize, portfolio: usize| {
        let own = Decimal::from(flow(hour, portfolio));
        // The CET day starts an hour after Moscow's.
        let day = 3 + (hour as i64 + 23) / 24;
        let quote = quote(day - 1 - i64::from(mistake == "exchange_rate=by-15-cet"));
        let mut roubles =
            own * (hundredths(hours[hour].fi_cents) * quote - hundredths(hours[hour].ru_cents));
        if is_peak(hour) && own > Decimal::ZERO {
            let day = (hour / 24 * 24..)
                .take(24)
                .filter(|&other| is_peak(other) || mistake == "daily_peak=all-hours");
            let peak = if mistake == "peak_scope=customer" {
                let imports = Decimal::from(flow(hour, 0).max(0) + flow(hour, 1).max(0));
                Decimal::from(
                    day.map(|other| flow(other, 0) + flow(other, 1)).max().unwrap().max(0),
                ) * own
                    / imports
            } else {
                day.map(|other| flow(other, portfolio)).max().unwrap().into()
            };
            roubles -= peak * tariff.capacity;
        }
        let bracket = if mistake == "negative-as-absolute" {
            roubles.abs()
        } else {
            roubles.max(Decimal::ZERO)
        };
        let formula = bracket * if is_peak(hour) { tariff.k_cap } else { tariff.k_noncap } / quote;
        let (ceiling, floor) = (tariff.cap * own.abs(), tariff.itc * own.abs());
        let capped = match mistake {
            "no-cap" => formula,
            "cap=bracket" if bracket > ceiling * quote => ceiling,
            _ => formula.min(ceiling),
        };
        match mistake {
            "no-itc-floor" => capped,
            "itc-on-top" => capped + floor,
            "rounding=hourly" => cents(capped.max(floor)),
            _ => capped.max(floor),
        }
    };
    (0..HOURS).map(|hour| [fee(hour, 0), fee(hour, 1)]).collect()
}

fn lines_of(fees: &[[Decimal; 2]]) -> [Decimal; 2] {
    [0, 1].map(|portfolio| cents(fees.iter().map(|hour| hour[portfolio]).sum()))
}

fn net(hours: &[Hour], tariff: Tariff, mistake: &str) -> Decimal {
    let tariff = match mistake {
        "previous-itc" => tariff.with("itc", hundredths(80)),
        "previous-coefficients" => {
            tariff.with("k_noncap", hundredths(20)).with("k_cap", Decimal::ZERO)
        }
        _ => tariff,
    };
    let net: Decimal = lines_of(&oracle(hours, tariff, mistake)).into_iter().sum();
    if mistake == "vat-included" { net + cents(net * hundredths(24)) } else { net }
}

fn column(value: impl Fn(usize) -> Decimal) -> String {
    let row = |hour: usize| format!("{},{}\n", at(START).plus(hour as i64 * 3600), value(hour));
    format!("Start,Value\n{}", (0..HOURS).map(row).collect::<String>())
}

fn case_of(hours: &[Hour], settings: &[(&str, &str)]) -> Case {
    let rates: String = (1..10).map(|day| format!("2020-06-0{day},{}\n", quote(day))).collect();
    let inputs = [
        ("bilateral", column(|hour| hours[hour].flows[0].into())),
        ("direct", column(|hour| hours[hour].flows[1].into())),
        ("fi_price", column(|hour| hundredths(hours[hour].fi_cents))),
        ("ru_price", column(|hour| hundredths(hours[hour].ru_cents))),
        ("rates", format!("Date,RUB\n{rates}")),
    ];
    let toml =
        "kind = 'fee'\nmonth = '2020-06'\nunlisted_hours_are_zero = true\npeak.hours = '8-21'
        parameters = { k_cap = 0.1, p_cap = 60000, md_cap = 1, h_cap = 200 }";
    with(case(toml, &inputs), settings)
}

fn explanations(hours: &[Hour], invoiced: Decimal) -> Vec<Value> {
    let report = json(&case_of(hours, &[("invoice.net", &invoiced.to_string())]));
    report["invoice"]["explained_by"].as_array().unwrap().clone()
}

const MISTAKES: [&str; 17] = [
    "cap=bracket",
    "exchange_rate=by-15-cet",
    "daily_peak=all-hours",
    "peak_scope=customer",
    "rounding=hourly",
    "no-cap",
    "no-itc-floor",
    "negative-as-absolute",
    "previous-coefficients",
    "previous-itc",
    "schedule-shift=+1h",
    "schedule-shift=-1h",
    "vat-included",
    "itc-on-top",
    "every-day-peak",
    "peak-shift=+1h",
    "peak-shift=-1h",
];

/// Each round parameter, with a value other than the usual one.
fn round_values() -> impl Strategy<Value = [(&'static str, Decimal); 4]> {
    (20..70_i64, 21..35_i64, 11..30_i64, 400..700_i64).prop_map(|(itc, k_noncap, k_cap, cap)| {
        [("itc", itc), ("k_noncap", k_noncap), ("k_cap", k_cap), ("cap", cap)]
            .map(|(name, count)| (name, hundredths(count).normalize()))
    })
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn an_invoice_made_with_one_mistake_is_explained_by_it(hours in hours()) {
        let right = net(&hours, usual(), "");
        prop_assert_eq!(decimal(&json(&case_of(&hours, &[]))["net"]), right);
        for mistake in MISTAKES {
            let invoiced = net(&hours, usual(), mistake);
            let is_found =
                invoiced == right || explanations(&hours, invoiced).contains(&json!(mistake));
            prop_assert!(is_found, "{mistake}");
        }
    }

    #[test]
    fn a_round_value_is_found_by_the_search_and_by_inference(
        hours in hours(),
        values in round_values(),
    ) {
        for (name, value) in values {
            let invoiced = net(&hours, usual().with(name, value), "");
            prop_assert_eq!(explanations(&hours, invoiced), [json!(format!("{name}={value}"))]);
            let report =
                json(&case_of(&hours, &[("invoice.net", &invoiced.to_string()), ("infer", name)]));
            prop_assert_eq!(decimal(&report["inferred"][name]["value"]), value);
            prop_assert_eq!(&report["invoice"]["matches"], true);
        }
    }

    #[test]
    fn a_capacity_price_needs_two_amounts_to_be_confirmed(
        hours in hours(),
        price in 5000..60_000_i64,
    ) {
        let [bilateral, direct] =
            lines_of(&oracle(&hours, usual().with("capacity", hundredths(price)), ""));
        let [bilateral, direct, total] =
            [bilateral, direct, bilateral + direct].map(|amount| amount.to_string());
        let both = [("invoice.bilateral", bilateral.as_str()), ("invoice.direct", &direct)];
        for (amounts, confirms) in [(&both[..], true), (&[("invoice.net", total.as_str())], false)]
        {
            let report = json(&case_of(&hours, &[amounts, &[("infer", "capacity")]].concat()));
            let found = &report["inferred"]["capacity"];
            prop_assert!((decimal(&found["value"]) - hundredths(price)).abs() < hundredths(1));
            prop_assert_eq!([&found["confirms"], &report["invoice"]["matches"]], [confirms; 2]);
        }
    }

    #[test]
    fn hourly_lines_give_every_hidden_value(
        hours in hours(),
        values in round_values(),
        price in 5000..60_000_i64,
    ) {
        let hidden = values.iter().fold(usual(), |tariff, &(name, value)| tariff.with(name, value));
        let fees = oracle(&hours, hidden.with("capacity", hundredths(price)), "");
        let mut case = case_of(&hours, &[("infer", "itc, k_noncap, k_cap, cap, capacity")]);
        give(&mut case, "invoice_bilateral", &column(|hour| cents(fees[hour][0])));
        give(&mut case, "invoice_direct", &column(|hour| cents(fees[hour][1])));
        let report = json(&case);
        for (name, value) in values {
            prop_assert_eq!(decimal(&report["inferred"][name]["value"]), value, "{}", name);
        }
        let capacity = decimal(&report["inferred"]["capacity"]["value"]);
        prop_assert!((capacity - hundredths(price)).abs() < hundredths(1));
        prop_assert_eq!(&report["invoice"]["matches"], true);
    }

    #[test]
    fn lines_for_both_portfolios_give_k_cap_beside_a_large_capacity_price(
        hours in hours(), k_cap in 8..36_i64, price in 120_000..200_000_i64, rounded_apart: bool,
    ) {
        let hidden = usual().with("k_cap", hundredths(k_cap)).with("capacity", hundredths(price));
        let report = from_lines_for_both(&hours, hidden, "k_cap, capacity", rounded_apart);
        prop_assert_eq!(decimal(&report["inferred"]["k_cap"]["value"]), hundredths(k_cap));
        let capacity = decimal(&report["inferred"]["capacity"]["value"]);
        prop_assert!((capacity - hundredths(price)).abs() < hundredths(1));
        prop_assert_eq!(&report["invoice"]["hourly"]["pattern"]["code"], "AllAgree");
    }

    #[test]
    fn lines_for_both_portfolios_give_the_nearest_step(hours in hours(), values in round_values()) {
        for (name, value) in values {
            let hidden = usual().with(name, value - Decimal::new(3, 3));
            for unknowns in [name, "itc, k_noncap, k_cap, cap"] {
                let report = from_lines_for_both(&hours, hidden, unknowns, false);
                let found = decimal(&report["inferred"][name]["value"]);
                prop_assert_eq!(found, value, "{} among {}", name, unknowns);
            }
        }
    }
}

fn from_lines_for_both(hours: &[Hour], hidden: Tariff, infer: &str, rounded_apart: bool) -> Value {
    let fees = oracle(hours, hidden, "");
    let line = |hour: usize| {
        let [bilateral, direct] = fees[hour];
        if rounded_apart { cents(bilateral) + cents(direct) } else { cents(bilateral + direct) }
    };
    let mut case = case_of(hours, &[("infer", infer)]);
    give(&mut case, "invoice_lines", &column(line));
    json(&case)
}

/// `TRIALS=5000` gives the rates in docs/invoice.md.
#[test]
fn an_invoice_moved_by_a_random_amount_is_almost_never_explained_or_confirmed() {
    let trials: usize = std::env::var("TRIALS").map_or(100, |text| text.parse().unwrap());
    let (mut runner, mut explained, mut confirmed) = (TestRunner::new(seeded(1)), 0, 0);
    for _ in 0..trials {
        let strategy = (hours(), 100..500_000_i64, prop::sample::select(&[1, -1][..]));
        let (hours, size, sign) = strategy.new_tree(&mut runner).unwrap().current();
        let invoiced = net(&hours, usual(), "") + hundredths(size * sign);
        explained += usize::from(!explanations(&hours, invoiced).is_empty());
        let inferring =
            case_of(&hours, &[("invoice.net", &invoiced.to_string()), ("infer", "itc")]);
        confirmed +=
            usize::from(inferring.run().is_ok_and(|outcome| !outcome.report.invoice_differs()));
    }
    println!("Of {trials}: {explained} explained, {confirmed} confirmed");
    assert!(explained.max(confirmed) * 100 <= trials, "{explained} and {confirmed} of {trials}");
}
