//! Every hour of a month: a chart, a map, and a table in which each hour opens to its formula.

use std::rc::Rc;

use tieline_core::fee::{ChargedHour, Portfolio, Statement, tables};
use tieline_core::message::{Choice, counted};
use tieline_core::time::{Date, Zone};
use yew::prelude::*;

use super::charts;
use crate::charts::Heatmap;
use crate::components::{DataTable, boxed, chooser, hint, section, steps, toggle};
use crate::host;
use crate::same::Same;

const CLASSES: &[(&str, &str)] =
    &[("none", "No flow"), ("one", "The formula"), ("three", "The ITC floor"), ("two", "The cap")];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub statement: Same<Statement>,
}

fn class_of(hour: &ChargedHour, portfolio: Portfolio) -> u8 {
    let charge = &hour.charges[portfolio.index()];
    if charge.at_floor {
        2
    } else if charge.at_cap {
        3
    } else {
        u8::from(!charge.flow.is_zero())
    }
}

#[component]
pub fn Hours(props: &Props) -> Html {
    let statement = &props.statement;
    // The day in the table, and the hour of it that a chart asked to open.
    let (chosen, place) =
        (use_state(|| Portfolio::Bilateral), use_state(|| (None::<Date>, None::<usize>)));
    let (chosen_day, opened_hour) = *place;
    let portfolio = statement
        .portfolios
        .keys()
        .copied()
        .find(|portfolio| portfolio == &*chosen)
        .or(statement.portfolios.keys().next().copied())
        .unwrap_or_default();
    let (zone, first) = (Zone::Helsinki, statement.hourly[0].start);
    let days: Vec<Date> = zone
        .date(first)
        .until(zone.date(statement.hourly[statement.hours - 1].start).plus(1))
        .collect();
    let day = chosen_day.filter(|day| days.contains(day)).unwrap_or(days[0]);
    let index_of =
        |day: Date| statement.hourly.partition_point(|hour| hour.start < zone.midnight(day));
    let shown = index_of(day)..index_of(day.plus(1));

    let (setter, picked_from) = (place.setter(), statement.clone());
    let pick = Callback::from(move |index: usize| {
        setter.set((Some(zone.date(picked_from.hourly[index].start)), Some(index)));
        host::go_to("hour-day");
    });
    let tabs = statement.portfolios.keys().map(|&own| {
        let chosen = chosen.setter();
        toggle(own.label(), own == portfolio, Callback::from(move |_| chosen.set(own)))
    });
    let line = statement.portfolios[&portfolio];
    let (setter, explained, offset) = (place.setter(), statement.clone(), shown.start);
    let options = days.iter().map(|day| (day.to_string(), day.to_string())).collect();
    let day_chooser = chooser(
        "hour-day",
        "Day",
        options,
        day.days_since(days[0]) as usize,
        Callback::from(move |text: String| setter.set((Date::parse(&text), None))),
    );
    let detail = Callback::from(move |row: usize| {
        steps(&explained.explain_hour(&explained.hourly[offset + row], portfolio))
    });
    let classes: Vec<u8> = statement.hourly.iter().map(|hour| class_of(hour, portfolio)).collect();
    let mut table = tables::hours(statement.hourly[shown.clone()].iter(), portfolio);
    // The day is in the title, which leaves room for the figures.
    (table.title, table.columns[0]) =
        (format!("{} on {day}, in Finnish time", portfolio.label()), "Hour".to_owned());
    table.rows.iter_mut().for_each(|row| row[0] = row[0].to_string().split(' ').next_back().into());
    let picked = opened_hour.filter(|index| shown.contains(index)).map(|index| index - offset);
    section(
        "Hour by hour",
        [
            boxed("actions", tabs),
            hint(&format!(
                "Of {}, the floor set the fee in {} and the cap applied in {}.",
                counted(statement.hours, "hour"),
                line.hours_at_floor,
                line.hours_at_cap
            )),
            charts::hourly(statement, portfolio).view(Some(pick.clone())),
            html! {
                <Heatmap
                    title="What set each hour’s fee, in Finnish time"
                    {first}
                    {zone}
                    classes={CLASSES}
                    hours={Rc::new(classes)}
                    on_pick={pick}
                />
            },
            boxed("fields", [day_chooser]),
            html! { <DataTable table={Rc::new(table)} detail={Some(detail)} {picked} /> },
        ],
    )
}
