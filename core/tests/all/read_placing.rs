//! Which input a dropped file goes to.

use tieline_core::case::Kind;
use tieline_core::read::{Document, guess};

use crate::support::*;

#[test]
fn each_dropped_file_goes_to_the_input_it_fits() {
    let guessed = |kind: Kind, name: &str, heading: &str, times: [&str; 2]| {
        let size = |name: &str| {
            if name.contains("RU") && !name.contains("MWh") && !name.contains("price") {
                ",75"
            } else if name.contains("RU") {
                ",900"
            } else {
                ",1"
            }
        };
        let values: String = heading.split(',').skip(1).map(size).collect();
        let document = Document::open(
            name,
            format!("{heading}\n{}{values}\n{}{values}\n", times[0], times[1]).as_bytes(),
        )
        .unwrap();
        let mut found: Vec<String> = guess(&document, kind.roles(), None)
            .into_iter()
            .map(|guess| format!("{}={}", guess.role, guess.column.unwrap_or_default()))
            .collect();
        found.sort();
        found.join(" ")
    };
    let hours = ["2019-03-15 00:00", "2019-03-15 01:00"];
    let fee = |name: &str, heading: &str| guessed(Kind::Fee, name, heading, hours);
    assert_eq!(
        fee("a", "Start,Bilateral,Direct,FI price,RU price"),
        "bilateral=Bilateral direct=Direct fi_price=FI price ru_price=RU price"
    );
    let single_trades = ["2019-01-19 10:00", "2019-02-16 10:00"];
    assert_eq!(
        guessed(Kind::Fee, "a", "Start,Bilateral,FI price", single_trades),
        "bilateral=Bilateral fi_price=FI price"
    );
    assert_eq!(
        fee("a", "Start,MWh,EUR/MWh,RUB/MWh"),
        "bilateral=MWh fi_price=EUR/MWh ru_price=RUB/MWh"
    );
    assert_eq!(fee("a", "MTU (CET/CEST),Day-ahead Price [EUR/MWh]"), "fi_price=");
    assert_eq!(fee("a", "Start,RUB/MWh"), "ru_price=");
    assert_eq!(fee("direct_trade.csv", "Start,MWh"), "direct=");
    assert_eq!(fee("elspot-prices.csv", "Start,SYS,SE1,FI,EE"), "fi_price=FI");
    assert_eq!(fee("a", "Start,Import,Export"), "bilateral=Import minus Export");
    assert_eq!(
        guessed(Kind::Fee, "a", "Date,USD,JPY,RUB", ["2019-03-15", "2019-03-14"]),
        "rates=RUB"
    );
    assert_eq!(fee("a", "Start,x,y"), "");
    assert_eq!(guessed(Kind::Lttr, "a", "Month,NTC MW", ["2026-01", "2026-02"]), "monthly_ntc=");
    assert_eq!(guessed(Kind::Lttr, "a", "Day,NTC MW", ["2026-01-01", "2026-01-02"]), "daily_ntc=");
    assert_eq!(
        guessed(Kind::Lttr, "a", "Start,NTC,Reserved", hours),
        "day_ahead_ntc=NTC reserved=Reserved"
    );
    assert_eq!(
        guessed(Kind::Balance, "a", "Start,production,production_adjustment,up_volume", hours),
        "production=production production_adjustment=production_adjustment up_volume=up_volume"
    );
    assert_eq!(
        guessed(
            Kind::Balance,
            "a",
            "Start,Up-regulating price in the Balancing energy market",
            hours
        ),
        "up_price="
    );
    assert_eq!(guessed(Kind::Area, "a", "Start,Member,Price,Volume", hours), "orders=");
}

#[test]
fn a_series_given_to_one_input_counts_for_no_other() {
    let roles_of = |heading: &str, target: &str| {
        let values = ",1".repeat(heading.matches(',').count());
        let text = format!("{heading}\n2019-03-15 00:00{values}\n2019-03-15 01:00{values}\n");
        let guesses =
            guess(&Document::open("a", text.as_bytes()).unwrap(), Kind::Fee.roles(), Some(target));
        guesses.into_iter().map(|guess| guess.role).collect::<Vec<_>>()
    };
    assert_eq!(roles_of("Start,Bilateral", "direct"), ["direct"]);
    assert_eq!(roles_of("Start,Direct", "bilateral"), ["bilateral"]);
    assert_eq!(roles_of("Start,Bilateral import,Export", "direct"), ["direct"]);
    assert_eq!(roles_of("Start,Bilateral,FI price", "direct"), ["direct"]);
    assert_eq!(roles_of("Start,FI price", "ru_price"), ["ru_price"]);
    assert_eq!(roles_of("Start,Bilateral,Direct", "direct"), ["direct", "bilateral"]);
}

fn placed(kind: Kind, name: &str, text: &str) -> String {
    let document = Document::open(name, text.as_bytes()).unwrap();
    let mut found: Vec<String> = guess(&document, kind.roles(), None)
        .into_iter()
        .map(|guess| format!("{}={}", guess.role, guess.column.unwrap_or_default()))
        .collect();
    found.sort();
    found.join(" ")
}

fn two_hours(heading: &str, values: &str) -> String {
    format!("{heading}\n1.3.2019 0:00;{values}\n1.3.2019 1:00;{values}\n")
}

#[test]
fn a_name_only_breaks_a_tie() {
    let fee = |name: &str, heading: &str, values: &str| {
        placed(Kind::Fee, name, &two_hours(heading, values))
    };
    assert_eq!(fee("RU-FI_physical.csv", "index;0", "976"), "");
    assert_eq!(fee("FI_price.csv", "Aika;x", "40"), "");
    assert_eq!(fee("FI_price.csv", "Aika;MWh", "40"), "bilateral=");
    assert_eq!(fee("bilateral.csv", "Aika;руб./МВт·ч", "900"), "ru_price=");
    assert_eq!(fee("suora kauppa.csv", "Aika;MWh", "40"), "direct=");
    assert_eq!(fee("direct.csv", "Aika;Kahdenvälinen MWh", "40"), "bilateral=");
}

#[test]
fn units_areas_and_sizes_place_a_series() {
    let fee = |heading: &str, values: &str| placed(Kind::Fee, "a", &two_hours(heading, values));
    assert_eq!(
        fee("Aika;Tuonti MWh;FI EUR/MWh;RU RUB/MWh", "100;40;900"),
        "bilateral=Tuonti MWh fi_price=FI EUR/MWh ru_price=RU RUB/MWh"
    );
    assert_eq!(fee("Время;Объем;Цена", "100;1200"), "bilateral=Объем ru_price=Цена");
    assert_eq!(fee("Aika;Määrä;Hinta", "100;42"), "bilateral=Määrä fi_price=Hinta");
    assert_eq!(fee("Aeg;NPS Läti;NPS Soome;NPS Eesti", "40;41;42"), "fi_price=NPS Soome");
    assert_eq!(fee("Time;EE price EUR/MWh", "40"), "");
    assert_eq!(fee("Time;Up-regulation price EUR/MWh", "40"), "");
    assert_eq!(fee("Time;Alfa MWh;Beta MWh", "1;2"), "bilateral=", "a question on that input");
}

#[test]
fn a_balance_sheet_in_finnish_fills_every_input() {
    let heading =
        "Aika;Tuotantosuunnitelma;Tuotanto;Kulutus;Kaupat;Spot-hinta;Ylössäätöhinta;Alassäätöhinta";
    assert_eq!(
        placed(Kind::Balance, "a", &two_hours(heading, "80;86;156;70;30;35;25")),
        "consumption=Kulutus down_price=Alassäätöhinta fi_price=Spot-hinta \
         plan=Tuotantosuunnitelma production=Tuotanto trades=Kaupat up_price=Ylössäätöhinta"
    );
}

#[test]
fn capacity_documents_go_by_their_step() {
    let capacity = |end: &str, step: &str| {
        let series = format!(
            "<businessType>A27</businessType>{}{}",
            between("EE", "LV"),
            period("2025-12-31T23:00Z", end, step, &[(1, "900")])
        );
        placed(Kind::Lttr, "NTC day ahead.xml", &document(&[series]))
    };
    assert_eq!(capacity("2026-12-31T23:00Z", "P1M"), "monthly_ntc=");
    assert_eq!(capacity("2026-01-31T23:00Z", "P1D"), "daily_ntc=");
    assert_eq!(capacity("2026-01-01T23:00Z", "PT60M"), "day_ahead_ntc=");
}
