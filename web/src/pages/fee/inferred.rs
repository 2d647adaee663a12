//! The values that were worked out from an invoice, what each one shows, and how to keep or drop
//! them.

use tieline_core::invoice::{Inferred, Report};
use tieline_core::message::Choice;
use tieline_core::units::grouped;
use yew::prelude::*;

use crate::components::{boxed, button, hint, paragraph, table, tagged};
use crate::desk::Desk;

/// More values than this go in a table.
const MOST_TOLD: usize = 5;

fn one(value: &Inferred) -> Html {
    let statement = format!("{}: {}", value.parameter.label(), grouped(value.value));
    let status = if value.confirms { "confirmed" } else { "not confirmed" };
    html! {
        <div>
            <p>
                <strong>{ statement }</strong>
                { format!(", from {}, {status}.", value.month.name()) }
            </p>
            { hint(&value.proof.to_string()) }
        </div>
    }
}

fn carry(desk: &Desk, value: &Inferred) -> Html {
    let (label, value) =
        (format!("Use this ITC fee for all of {}", value.month.year()), value.clone());
    let carry = desk.on_click(move |work| {
        value.carry(&mut work.case.settings);
        value.carry(&mut work.baseline);
    });
    button(&label, carry)
}

/// The years of this report whose ITC fee was carried from one of their months.
fn carried(desk: &Desk, report: &Report) -> Html {
    let mut years: Vec<i32> = report.months.iter().map(|own| own.month.year()).collect();
    years.dedup();
    let one = |year: i32| {
        let (fee, source) =
            (format!("years.{year}.itc"), format!("years.{year}.itc_inferred_from"));
        let case = desk.case();
        if case.get(&source).is_empty() || case.get(&fee).is_empty() {
            return None;
        }
        let text = format!(
            "The ITC fee of {year}, {} EUR/MWh, comes from the invoice for {}. The other months’ \
             invoices test it.",
            case.get(&fee),
            case.get(&source)
        );
        let forget = desk.on_click(move |work| {
            for settings in [&mut work.case.settings, &mut work.baseline] {
                settings.retain(|key, _| *key != fee && *key != source);
            }
        });
        Some(boxed(
            "inferred",
            [paragraph(&text), boxed("actions", [button("Stop using it", forget)])],
        ))
    };
    years.into_iter().filter_map(one).collect()
}

pub fn view(desk: &Desk, report: &Report) -> Html {
    let values = &report.inferred;
    let stop = desk.on_click(|work| drop(work.case.settings.remove("infer")));
    // Among several months, the fee is carried across its year by itself.
    let carriable =
        values.iter().filter(|value| value.can_be_carried() && report.months.len() == 1);
    let actions =
        carriable.map(|value| carry(desk, value)).chain([button("Stop working it out", stop)]);
    html! {
        <>
            if !values.is_empty() {
                <div class="inferred" data-testid="inferred">
                    if values.len() > MOST_TOLD {
                        { table(report.inferred_table()) }
                    } else {
                        { tagged("h3", "", "Worked out from the invoice".into()) }
                        { for values.iter().map(one) }
                    }
                    { boxed("actions", actions) }
                </div>
            }
            { carried(desk, report) }
        </>
    }
}
