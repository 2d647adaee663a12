//! Each volume with its working, Q, the final product, the calendar and the payouts.

use std::rc::Rc;

use tieline_core::Decimal;
use tieline_core::lttr::{Border, Measurement, Q, Report, Volume};
use tieline_core::message::counted;
use yew::prelude::*;

use crate::charts::{ChartAxis, Plot, PlotLayer};
use crate::components::{
    DataTable, boxed, chooser, fold, hint, linked, paragraph, section, steps, table, tagged,
};

fn prose(text: &str) -> Html {
    tagged("p", "", linked(text))
}

fn duration_curve(volume: &Volume, q: &Q, measured: &Measurement) -> Html {
    let points = measured.curve.len();
    let is_dropped = |point: usize| point * measured.units / points < measured.dropped;
    let part = |dropped: bool| {
        measured
            .curve
            .iter()
            .enumerate()
            .map(|(point, &share)| (is_dropped(point) == dropped).then_some(share))
            .collect()
    };
    let name = |point: usize| {
        let percent = Decimal::new((point * 10_000 / points) as i64, 2).normalize();
        (
            format!("Exceeded in {percent}% of the units"),
            if point.is_multiple_of(points / 10) { format!("{percent}%") } else { String::new() },
        )
    };
    let layers = vec![
        PlotLayer::bars("Dropped: the top 1%", "two", part(true)),
        PlotLayer::bars("Counted", "one", part(false)),
        PlotLayer::line("Q", "line", vec![Some(q.percent()); points]),
    ];
    let title = format!(
        "Reserved share of NTC, highest first, {} to {}",
        measured.first_month.name(),
        measured.last_month.name()
    );
    let summary = format!(
        "For {}, the {} highest of {} are dropped. The highest left is {} of {} MW, so Q is {}%.",
        volume.name,
        measured.dropped,
        counted(measured.units, "unit"),
        q.reserved,
        q.ntc,
        q.percent()
    );
    [
        paragraph(&summary),
        Plot::new(&title, "%", ChartAxis::Named("Units", (0..points).map(name).collect()), layers)
            .view(None),
    ]
    .into_iter()
    .collect()
}

#[derive(PartialEq, Properties)]
struct MeasuredProps {
    volumes: Vec<Volume>,
}

#[component]
fn Measured(props: &MeasuredProps) -> Html {
    let chosen = use_state(|| 0_usize);
    let index = (*chosen).min(props.volumes.len().saturating_sub(1));
    let Some((volume, q, measured)) = props.volumes.get(index).and_then(|volume| {
        Some((volume, volume.q.as_ref()?, volume.q.as_ref()?.measured.as_ref()?))
    }) else {
        return hint(
            "Q is typed here. To see it measured, choose the scenario “Q measured from made-up \
             data”, or add your own data under Measure Q.",
        );
    };
    let options = props
        .volumes
        .iter()
        .enumerate()
        .map(|(index, volume)| (index.to_string(), volume.name.clone()))
        .collect();
    let choose = Callback::from(move |text: String| chosen.set(text.parse().unwrap_or(0)));
    [
        boxed("fields", [chooser("q-auction", "Auction", options, index, choose)]),
        duration_curve(volume, q, measured),
    ]
    .into_iter()
    .collect()
}

fn about_q(report: &Report) -> Html {
    let [written, remaining] = report.volumes[0].by_reading;
    let volumes: Vec<Volume> = report
        .volumes
        .iter()
        .filter(|volume| volume.q.as_ref().is_some_and(|q| q.measured.is_some()))
        .cloned()
        .collect();
    section(
        "Q, or 1 − Q?",
        [
            prose(
                "[Q](#/glossary/q) is the share of the border that was reserved for \
                 [balancing](#/glossary/balancing). The approved text multiplies the NTC by Q, so \
                 the more is reserved, the more rights are sold. That looks inverted: one would \
                 expect rights to come from what remains, 1 − Q. Tieline follows the text, and \
                 shows both.",
            ),
            paragraph(&format!(
                "Here the yearly volume is {written} MW with Q as written, and {remaining} MW with \
                 1 − Q."
            )),
            html! { <Measured {volumes} /> },
        ],
    )
}

fn payouts(report: &Report) -> Html {
    let lead = prose(
        "As an [FTR option](#/glossary/ftr), a right pays MW × hours × the receiving end’s price \
         less the sending end’s, whenever that is positive.",
    );
    let names =
        report.payouts.keys().map(|month| (month.name(), month.short_name().to_owned())).collect();
    let layer = PlotLayer::bars(
        "Paid for 1 MW",
        "one",
        report.payouts.values().map(|payout| Some(payout.per_mw.0)).collect(),
    );
    let figures = if report.payouts.is_empty() {
        [
            hint(
                "Add both ends’ day-ahead prices under Prices to see it month by month, or try the \
                 made-up ones there.",
            ),
            Html::default(),
        ]
    } else {
        [
            Plot::new(
                "What 1 MW would have paid",
                "EUR",
                ChartAxis::Named("Month", names),
                vec![layer],
            )
            .view(None),
            table(report.payouts_table()),
        ]
    };
    section("What a right would have paid", [lead].into_iter().chain(figures))
}

pub fn view(report: &Report, baseline: Option<&Report>, picked: Option<usize>) -> Html {
    let volumes = report.volumes.clone();
    let detail = Callback::from(move |row: usize| steps(&volumes[row].explain()));
    let volumes = html! {
        <div id="volumes" tabindex="-1">
            <DataTable
                table={Rc::new(report.volumes_table(baseline))}
                detail={Some(detail)}
                {picked}
                untitled=true
            />
        </div>
    };
    [
        section(
            "The volumes",
            [hint("Open a product to see its formula with the numbers and the article."), volumes],
        ),
        if report.border == Border::EeLv { about_q(report) } else { Html::default() },
        section(
            "The final product",
            [
                prose(
                    "On the days of a [reduction period](#/glossary/reduction), all products \
                     together are cut to what is offered (Article 8).",
                ),
                table(report.reductions_table()),
                fold("Energy by month", &[], [table(report.energy_table())]),
            ],
        ),
        section(
            "When volumes are published",
            [
                paragraph(
                    "A week before the yearly auction, and two working days before the others \
                     (Article 3). Add dates under Auction dates.",
                ),
                table(report.calendar_table()),
            ],
        ),
        payouts(report),
    ]
    .into_iter()
    .collect()
}
