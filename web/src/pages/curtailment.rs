//! Limitations and schedules.

use std::rc::Rc;

use tieline_core::case::Report;
use tieline_core::curtailment::{self, Limitation, Side, Timeline, TradeDirection};
use tieline_core::fee::Portfolio;
use tieline_core::message::Choice;
use tieline_core::time::Zone;
use tieline_core::units::Mwh;
use yew::prelude::*;

use crate::charts::{ChartAxis, Plot, PlotLayer};
use crate::components::head;
use crate::components::{
    DataTable, Figure, Rows, Workbench, boxed, button, field, flag, fold, headline, hint,
    paragraph, section, select, steps, table, tagged,
};
use crate::desk::{Desk, use_desk};
use crate::slot::Slot;
use crate::state::{Action, Entry};
use crate::{intake, route};

const LEAD: &str = "When schedules exceed the Russia–Finland border’s capacity, [Bilateral \
    Trade](#/glossary/portfolio) is cut first and Direct Trade last. See each customer’s share, \
    the checks on schedules and bids, and a day’s deadlines.";
const START: &str = "For the deadlines alone, give just a delivery day.";
const FREQUENCY_HELP: &str =
    "In UTC. In these hours the delivered energy is shared even without a limitation (clause 4.1).";
const AGREEMENTS: &[(&str, &str)] =
    &[("", "By the day"), ("2019", "2019 agreement"), ("2015", "2015 agreement")];

fn settings() -> Html {
    let columns = &[("customer", "name"), ("import_mw", "0"), ("export_mw", "0")][..];
    let direct = ["parameters.direct_import_mw", "parameters.direct_export_mw"]
        .map(|key| field(key, "").view());
    let reservations = html! {
        <Rows
            table="reservations"
            noun="reservation"
            {columns}
            help="Each customer’s capacity for Bilateral Trade. Schedules and bids are checked \
                against it."
        />
    };
    let uncontrolled = field("no_frequency_control", "2021-02-01T10:00:00Z, …").view();
    let terms = [
        select("limitation", Limitation::OPTIONS),
        fold("Reservations", &["reservations"], [reservations]),
        fold("Direct Trade", &["parameters."], [boxed("fields", direct), flag("release_unused")]),
        fold("Frequency control", &["no_frequency"], [uncontrolled, hint(FREQUENCY_HELP)]),
    ];
    let day = [field("delivery_day", "YYYY-MM-DD").view(), select("agreement", AGREEMENTS)];
    [section("Terms", terms), section("Deadlines", [boxed("fields", day)])].into_iter().collect()
}

fn chart(report: &curtailment::Report, direction: TradeDirection) -> Html {
    let sides: Vec<&Side> =
        report.sides.iter().filter(|side| side.direction == direction).collect();
    let of = |value: &dyn Fn(&Side) -> Mwh| sides.iter().map(|side| Some(value(side).0)).collect();
    let allowed = |trade: Portfolio, class: &'static str| {
        PlotLayer::bars(
            &format!("{} allowed", trade.label()),
            class,
            of(&|side| side.totals(trade).1),
        )
    };
    let layers = vec![
        allowed(Portfolio::Direct, "three"),
        allowed(Portfolio::Bilateral, "one"),
        PlotLayer::bars("Cut", "two", of(&Side::cut)),
        PlotLayer::line("Capacity", "line", of(&|side| side.capacity)),
    ];
    let name = |side: &&Side| {
        (
            Zone::Cet.label(side.start),
            if sides.len() <= 48 {
                format!("{:02}", Zone::Cet.hour(side.start))
            } else {
                Zone::Cet.date(side.start).to_string()
            },
        )
    };
    Plot::new(
        &format!("{}s against capacity, by CET hour", direction.label()),
        "MWh",
        ChartAxis::Named("Hour", sides.iter().map(name).collect()),
        layers,
    )
    .view(None)
}

/// Puts a customer's recorded volumes on the fee page as its schedule. Other inputs there stay,
/// unless they are the example's.
fn send_to_fee(desk: &Desk, report: &curtailment::Report, customer: &str) -> Html {
    let (name, schedule, dispatch) = (
        format!("Curtailed schedule of {customer}"),
        report.schedule_of(customer),
        desk.dispatch.clone(),
    );
    let note = desk.case().get("note").to_owned();
    let send = move |_| {
        let (name, schedule, note) = (name.clone(), schedule.clone(), note.clone());
        dispatch.dispatch(Action::Change(
            Slot::Fee,
            Entry::Displacing,
            Box::new(move |work| {
                intake::remove_example(Slot::Fee, work);
                let case = &mut work.case;
                case.inputs.retain(|role, _| role != "bilateral" && role != "direct");
                let used: Vec<String> = case.file_names().into_iter().map(str::to_owned).collect();
                case.files.retain(|name, _| used.contains(name));
                case.files.insert(name.clone(), schedule.into_bytes().into());
                for (role, column) in [("bilateral", "Bilateral MWh"), ("direct", "Direct MWh")] {
                    intake::attach(case, role, &name, Some(column));
                }
                case.settings.extend((!note.is_empty()).then(|| ("note".to_owned(), note)));
            }),
        ));
        route::go(Slot::Fee);
    };
    button(&format!("Send {customer} to the fee page"), Callback::from(send))
}

fn timeline(timeline: &Timeline, title: &str) -> Html {
    let entry = |deadline: &curtailment::Deadline| {
        let text =
            [paragraph(deadline.what), hint(&format!("{} · {}", deadline.who, deadline.clause))];
        html! {
            <li class={(deadline.who == "Customer").then_some("own")}>
                { tagged("strong", "", deadline.when().into()) }
                { boxed("", text) }
            </li>
        }
    };
    section(
        title,
        [
            hint("Times are CET/CEST. A filled dot marks a deadline of the customer’s."),
            tagged("ol", "timeline", timeline.deadlines.iter().map(entry).collect()),
        ],
    )
}

fn details(desk: &Desk, report: &curtailment::Report) -> Html {
    let rows: Vec<(usize, usize)> = report
        .sides
        .iter()
        .enumerate()
        .flat_map(|(side, own)| (0..own.rows.len()).map(move |row| (side, row)))
        .collect();
    let sides = report.sides.clone();
    let detail = Callback::from(move |index: usize| {
        let (side, row) = rows[index];
        steps(&sides[side].explain(&sides[side].rows[row]))
    });
    let findings = [report.flags_table(), report.differences_table()];
    let nothing = findings
        .iter()
        .all(|table| table.rows.is_empty())
        .then(|| hint("No schedule or bid is flagged, and there is no trade difference."));
    let hours = html! {
        <DataTable table={Rc::new(report.rows_table())} detail={Some(detail)} page_rows=24 />
    };
    let schedules = [
        section(
            "Who is cut",
            [
                chart(report, TradeDirection::Import),
                chart(report, TradeDirection::Export),
                table(report.customers_table()),
                boxed(
                    "actions",
                    report
                        .customers()
                        .into_iter()
                        .take(40)
                        .map(|customer| send_to_fee(desk, report, customer)),
                ),
            ],
        ),
        section("Checks", findings.map(table).into_iter().chain(nothing)),
        section("Hour by hour", [hours]),
    ];
    let deadlines =
        report.timeline.as_ref().map(|own| timeline(own, &report.deadlines_table().title));
    schedules.into_iter().filter(|_| !report.sides.is_empty()).chain(deadlines).collect()
}

#[component]
pub fn Page() -> Html {
    let desk = use_desk();
    let report =
        if let Some(Report::Curtailment(report)) = desk.report() { Some(report) } else { None };
    let answer = |report: &curtailment::Report| {
        let hours = |test: fn(&Side) -> bool| {
            report
                .sides
                .chunk_by(|a, b| a.start == b.start)
                .filter(|hour| hour.iter().any(test))
                .count()
        };
        let figures = vec![
            Figure::new("Cut", report.cut_mwh, "MWh").known_as("cut"),
            Figure::new("Hours with a cut", hours(|side| !side.cut().is_zero()), ""),
            Figure::new("Hours flagged", hours(|side| !side.flags.is_empty()), ""),
        ];
        headline("What the limitation takes", &report.notes, figures)
    };
    html! {
        <Workbench
            head={head("Limitations and schedules", LEAD)}
            start={START}
            settings={settings()}
            answer={report.map(answer).unwrap_or_default()}
            details={report.map(|report| details(&desk, report)).unwrap_or_default()}
            ticker={report.map(|report| format!("Cut {} MWh", report.cut_mwh)).unwrap_or_default()}
        />
    }
}
