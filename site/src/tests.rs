use std::collections::BTreeSet;

use tieline_core::Decimal;
use tieline_core::lttr::Border;
use tieline_core::time::Date;
use yew::prelude::*;

use crate::texts::Texts;
use crate::{Choices, Hosting, Language, Links, Live, Location, Page, View, page};

/// Between them, these bring out every sentence that the explainer can say.
const QUERIES: [&str; 8] = [
    "",
    "damaged",
    "lost=1",
    "capacity=600&lost=200",
    "proposal=true",
    "border=EE-LV&lost=100",
    "border=EE-LV&q=34",
    "border=EE-LV&capacity=0&lost=922&q=0",
];

fn keys_asked_for(language: Language) -> BTreeSet<String> {
    let mut asked = BTreeSet::new();
    for (own, query) in Page::ALL.into_iter().flat_map(|own| QUERIES.map(|query| (own, query))) {
        let here = Location { query: query.into(), ..Location::new(language, own) };
        let live =
            Live { choose: Callback::noop(), share: Callback::noop(), shared: Some("#".into()) };
        let view = View::new(Links { hosting: Hosting::Root, here }, 2026, Some(live));
        drop((page(&view, Html::default()), view.title(), view.description()));
        asked.extend(view.texts.asked.take());
    }
    asked
}

/// Everything between each `open` and the next `close`.
fn between(text: &str, open: &str, close: char) -> BTreeSet<String> {
    text.split(open).skip(1).filter_map(|rest| Some(rest.split_once(close)?.0.to_owned())).collect()
}

#[test]
fn no_catalogue_has_a_missing_or_unused_entry() {
    for language in Language::ALL {
        let asked = keys_asked_for(language);
        let entries = Texts::of(language).entries.keys().map(|&key| key.to_owned()).collect();
        let missing: Vec<_> = asked.difference(&entries).collect();
        let unused: Vec<_> = entries.difference(&asked).collect();
        assert!(missing.is_empty(), "{language:?} lacks {missing:?}");
        assert!(unused.is_empty(), "{language:?} does not use {unused:?}");
    }
}

#[test]
fn a_translation_has_the_values_and_links_of_the_english() {
    for language in Language::ALL {
        let translated = Texts::of(language).entries;
        for (key, english) in Texts::of(Language::English).entries {
            for (open, close) in [("{", '}'), ("](", ')')] {
                let own = between(translated[key], open, close);
                assert_eq!(own, between(english, open, close), "{language:?} {key}");
            }
        }
    }
}

#[test]
fn numbers_and_dates_are_local() {
    let written = Language::ALL.map(|language| {
        let (texts, day) = (Texts::of(language), Date::literal(2024, 9, 3));
        let (small, large) = (texts.number(1016.into()), texts.number(Decimal::new(1522912, 2)));
        format!("{small}|{large}|{}|{}", texts.date(day), texts.month(day.month()))
            .replace('\u{a0}', "_")
    });
    assert_eq!(
        written,
        [
            "1,016|15,229.12|3 September 2024|September 2024",
            "1_016|15_229,12|3.9.2024|syyskuu 2024",
            "1016|15_229,12|03.09.2024|september 2024",
            "1016|15_229,12|03.09.2024|2024. gada septembris",
        ]
    );
}

#[test]
fn links_are_relative_to_the_document() {
    let here = Location { query: "q=40".into(), ..Location::new(Language::Finnish, Page::Rights) };
    let targets = |hosting: Hosting| {
        let links = Links { hosting, here: here.clone() };
        ["#/glossary/ntc", "#/fee", "#try", "#/"].map(|target| links.resolve(target)).join(" ")
    };
    assert_eq!(
        targets(Hosting::Folder("fi/rights/".into())),
        "../../fi/glossary/#ntc ../../#/fee #try?q=40 ../../fi/"
    );
    assert_eq!(targets(Hosting::Root), "fi/glossary/#ntc #/fee #/fi/rights/try?q=40 fi/");
    assert_eq!(targets(Hosting::SingleFile), "#/fi/glossary/ntc #/fee #/fi/rights/try?q=40 #/fi/");
}

#[test]
fn every_location_survives_its_route() {
    for (language, own) in Language::ALL.into_iter().flat_map(|one| Page::ALL.map(|own| (one, own)))
    {
        for (anchor, query) in [("", ""), ("main", ""), ("try", "q=40"), ("", "year=2030")] {
            let location =
                Location { language, page: own, anchor: anchor.into(), query: query.into() };
            assert_eq!(Location::parse(&location.route()), Some(location));
        }
    }
    assert_eq!(Location::parse("fee"), None);
}

#[test]
fn choices_survive_a_link_and_a_damaged_one_is_refused() {
    let south = Choices { lost_mw: 9, q_percent: 0, ..Choices::baseline(2031, Border::EeLv) };
    let north = Choices { capacity_mw: 0, proposal: true, ..Choices::baseline(2026, Border::FiEe) };
    for choices in [south, north] {
        assert_eq!(Choices::parse(&choices.query(), 2040), Some(choices));
    }
    for query in
        ["year=2025", "year=202", "q=40", "border=EE-LV&capacity=923", "lost", "colour=red"]
    {
        assert_eq!(Choices::parse(query, 2026), None, "{query}");
    }
}
