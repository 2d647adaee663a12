//! Three real periods, replayed under today's method.

use std::sync::OnceLock;

use tieline_core::lttr::history::{
    AFTER_THE_CUT, CABLE_CUT, CABLE_FAULT, CURTAILED_TO_LATVIA, CableOutage, CurtailedDay,
    ESTLINK_2, USUAL_Q_PERCENT,
};
use tieline_core::lttr::{Border, Product, Report, Story};
use tieline_core::message::Choice;
use tieline_core::time::Month;
use tieline_core::units::{Mw, Mwh};
use yew::prelude::*;

use super::parts::{beside, border_name, capacity, report, section};
use super::volumes_chart::{Excerpt, ntc, sold};
use crate::chart::{self, Band};
use crate::markup::table;
use crate::view::View;

/// A report for each year that a story shows. No control changes them, so they are worked out once.
fn replay(story: Story) -> &'static [Report] {
    static REPLAYS: [OnceLock<Vec<Report>>; Story::ALL.len()] =
        [const { OnceLock::new() }; Story::ALL.len()];
    REPLAYS[story.index()].get_or_init(|| {
        let years = match story {
            Story::CableCut => CABLE_CUT.first.month().year()..=CABLE_CUT.last.month().year(),
            _ => story.year()..=story.year(),
        };
        years.map(|year| report(&story.settings(year))).collect()
    })
}

pub fn outage_band(view: &View, outage: CableOutage) -> Band {
    Band { name: view.texts.get("chart.outage"), first: outage.first, last: outage.last }
}

/// The figures that both Estlink stories quote.
fn outage_values(
    view: &View,
    outage: CableOutage,
    period: &Excerpt<'_>,
) -> Vec<(&'static str, String)> {
    let texts = &view.texts;
    let during = || period.days().filter(|day| outage.covers(day.date));
    let later_months = during().map(|day| day.mw[Product::Monthly.index()]).min();
    let oversold: Mwh = period.reports.iter().flat_map(|own| own.oversold().into_values()).sum();
    vec![
        ("first", texts.date(outage.first)),
        ("last", texts.date(outage.last)),
        ("start_source", outage.start_source.to_owned()),
        ("end_source", outage.end_source.to_owned()),
        ("lost", texts.mw(ESTLINK_2)),
        ("left", texts.mw(during().map(ntc).min().unwrap_or_default())),
        ("sold", texts.mw(during().map(sold).max().unwrap_or_default())),
        ("monthly", texts.mw(later_months.unwrap_or_default())),
        ("mwh", texts.number(oversold.0.normalize())),
    ]
}

fn outage_chart(view: &View, story: Story, outage: CableOutage, period: &Excerpt<'_>) -> Html {
    let values = [("border", border_name(view, story.border()))];
    let mut chart = period.chart(view, story.id(), view.texts.fill("chart.replay", &values));
    chart.bands.push(outage_band(view, outage));
    chart::view(view, &chart)
}

fn cable_fault(view: &View) -> Html {
    let story = Story::CableFault;
    let report = &replay(story)[0];
    let period = Excerpt::of(report);
    let values = outage_values(view, CABLE_FAULT, &period);
    let text = [
        view.paragraph("fault.happened", &values),
        view.paragraph("fault.replay", &values),
        view.hint("fault.approximations", &values),
    ];
    section(view, story.id(), [beside(text, outage_chart(view, story, CABLE_FAULT, &period))])
}

/// One month's auction: what it expected, and what came of it.
fn auction_row(view: &View, report: &Report, month: Month) -> Vec<String> {
    let texts = &view.texts;
    let auction = report.of(Product::Monthly).find(|volume| volume.covers(month));
    let expected = auction.and_then(|volume| volume.lowest_ntc).map(|(ntc, _)| ntc);
    let days = || report.days.iter().filter(|day| day.date.month() == month);
    let mw = |value: Option<Mw>| texts.mw(value.unwrap_or_default());
    let oversold = report.oversold().get(&month).map(|mwh| texts.number(mwh.0.normalize()));
    let curtailed = AFTER_THE_CUT.months.contains(&month).then(|| texts.get("cut.yes"));
    vec![
        texts.brief_month(month),
        mw(expected),
        mw(days().map(sold).max()),
        mw(days().map(ntc).min()),
        oversold.unwrap_or_else(|| "–".into()),
        curtailed.unwrap_or_else(|| "–".into()),
    ]
}

fn what_auctions_knew(view: &View, period: &Excerpt<'_>) -> Html {
    let keys =
        ["chart.month", "cut.expected", "cut.sold", "cut.carried", "cut.oversold", "cut.curtailed"];
    let mut rows = Vec::new();
    for report in period.reports {
        let months = Month::of_year(report.year).filter(|month| period.months.contains(month));
        rows.extend(months.map(|month| auction_row(view, report, month)));
    }
    let title = view.texts.get("cut.knew");
    html! {
        <div class="panel knew">
            <h3>{ &title }</h3>
            { table(&title, &keys.map(|key| view.texts.get(key)), rows) }
        </div>
    }
}

fn cable_cut(view: &View) -> Html {
    let (story, first, last) = (Story::CableCut, CABLE_CUT.first.month(), CABLE_CUT.last.month());
    let reports = replay(story);
    let period = Excerpt { reports, months: first.plus(-2)..=last.plus(1) };
    let mut values = outage_values(view, CABLE_CUT, &period);
    values.push(("source", AFTER_THE_CUT.source.to_owned()));
    values.push(("million", AFTER_THE_CUT.disputed_million_eur.to_string()));
    let text = [
        view.paragraph("cut.happened", &values),
        view.paragraph("cut.replay", &values),
        view.paragraph("cut.really", &values),
        view.hint("cut.approximations", &values),
    ];
    let chart = outage_chart(view, story, CABLE_CUT, &period);
    section(view, story.id(), [beside(text, chart), what_auctions_knew(view, &period)])
}

fn curtailed_day(view: &View, cut: CurtailedDay) -> Html {
    let values = [
        ("day", view.texts.date(cut.day)),
        ("from", view.texts.mw(cut.from)),
        ("to", view.texts.mw(cut.to)),
        ("source", cut.source.to_owned()),
    ];
    html! { <li>{ view.rich("latvia.curtailed_day", &values) }</li> }
}

fn to_latvia(view: &View) -> Html {
    let (texts, story) = (&view.texts, Story::ToLatvia);
    let report = &replay(story)[0];
    let period = Excerpt::of(report);
    let then = capacity(view, Border::EeLv, story.year());
    let best_month = report.of(Product::Monthly).map(|volume| volume.mw).max();
    let taken =
        report.of(Product::Monthly).map(|volume| volume.earlier.iter().copied().sum()).max();
    let values = [
        ("then", then.mw),
        ("now", capacity(view, Border::EeLv, story.year() + 1).mw),
        ("source", then.source),
        ("lowest", texts.mw(period.days().map(ntc).min().unwrap_or_default())),
        ("highest", texts.mw(period.days().map(ntc).max().unwrap_or_default())),
        ("q", USUAL_Q_PERCENT.to_string()),
        ("taken", texts.mw(taken.unwrap_or_default())),
        ("monthly", texts.mw(best_month.unwrap_or_default())),
    ];
    let text = [
        view.paragraph("latvia.happened", &values),
        view.paragraph("latvia.replay", &values),
        view.paragraph("latvia.curtailed", &values),
        html! { <ul>{ for CURTAILED_TO_LATVIA.map(|cut| curtailed_day(view, cut)) }</ul> },
        view.hint("latvia.approximations", &values),
    ];
    let title = texts.fill("chart.replay", &[("border", border_name(view, story.border()))]);
    let mut chart = period.chart(view, story.id(), title);
    chart.layers.extend(period.share_line(view));
    let band = |cut: CurtailedDay| Band {
        name: texts.get("chart.curtailed"),
        first: cut.day,
        last: cut.day,
    };
    chart.bands.extend(CURTAILED_TO_LATVIA.map(band));
    section(view, story.id(), [beside(text, chart::view(view, &chart))])
}

pub fn view(view: &View) -> Html {
    html! { <>{ cable_fault(view) }{ cable_cut(view) }{ to_latvia(view) }</> }
}
