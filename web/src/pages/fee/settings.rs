//! The fee page's settings.

use std::collections::BTreeSet;

use tieline_core::fee::{BuiltIn, Parameter, Readings};
use tieline_core::invoice::DayCount;
use tieline_core::message::Choice;
use tieline_core::order::Gather;
use tieline_core::published;
use tieline_core::time::Month;
use yew::prelude::*;

use super::peak::{self, Calendar};
use crate::components::{
    Fold, Rows, boxed, field, flag, fold, hint, labelled, linked, section, select, tagged,
};
use crate::desk::Desk;

fn fields(keys: &[(&str, &str)]) -> Html {
    boxed("fields", keys.iter().map(|(key, placeholder)| field(key, placeholder).view()))
}

/// One month's parameters. A value typed here stays with that month, or with its year for the ITC
/// fee.
fn month_parameters(desk: &Desk, month: Month) -> Html {
    let one = |&parameter: &Parameter| {
        let key = parameter
            .keys(month)
            .into_iter()
            .find(|key| desk.case().settings.contains_key(key))
            .unwrap_or(parameter.key_to_ask(month));
        let absent = match parameter {
            Parameter::Cap => "none",
            Parameter::KNoncapExport | Parameter::KCapExport => "as for imports",
            Parameter::Capacity => "from the three",
            _ => "not found",
        };
        field(&key, absent).over(published::on(parameter.id(), month.first_day())).view()
    };
    boxed("fields", Parameter::ALL.iter().map(one))
}

/// For several months: values that replace the published ones throughout, then those given or
/// missing by period.
fn range_parameters(desk: &Desk) -> Html {
    let keys: BTreeSet<&str> =
        desk.case().settings.keys().map(String::as_str).chain(desk.troubled_keys()).gather();
    let by_period =
        keys.into_iter().filter(|key| !key.starts_with("parameters.")).filter_map(|key| {
            let label = format!("{}: {}", key.split('.').nth(1)?, Parameter::under(key)?.label());
            Some(html! { <div {key}>{ labelled(key, &label, "not found") }</div> })
        });
    let for_every_month = Parameter::ALL
        .iter()
        .map(|parameter| field(&format!("parameters.{parameter}"), "as published").view());
    html! {
        <>
            <div class="fields">{ for by_period }</div>
            { hint("For every month that has no value of its own above:") }
            { boxed("fields", for_every_month) }
        </>
    }
}

fn built_in((first, last): (Month, Month)) -> Html {
    let BuiltIn { known, missing, is_complete } = BuiltIn::of(first, last);
    html! {
        <div class="hint" data-testid="built-in">
            { known.to_string() }{ " " }
            if is_complete {
                { missing.to_string() }
            } else {
                <strong>{ missing.to_string() }</strong>
            }
        </div>
    }
}

/// `span` is the case's first and last month.
fn invoice(span: Option<(Month, Month)>) -> Html {
    let several = span.filter(|(first, last)| first != last);
    let payment = [("invoice.paid", "YYYY-MM-DD"), ("invoice.interest_percent", "by law")];
    let amounts = [
        "invoice.bilateral",
        "invoice.direct",
        "invoice.bilateral_gross",
        "invoice.direct_gross",
        "invoice.gross",
    ];
    let more = [
        fields(&amounts.map(|key| (key, ""))),
        hint("Hourly invoice lines go under More inputs."),
        tagged("h3", "", "Rectification or credit note".into()),
        field("invoice.rectifies", "itc=0.8, no-cap or retrospective").view(),
        hint(
            "The amount is then checked as the fee less that earlier invoice. A credit note is \
             negative.",
        ),
        tagged("h3", "", "Late payment".into()),
        fields(&payment),
        select("invoice.day_count", DayCount::OPTIONS),
        flag("invoice.essentially_erroneous"),
        tagged("h3", "", "For a complaint".into()),
        fields(&[("invoice.number", ""), ("invoice.customer", "")]),
    ];
    let keys = &[
        "invoice.gross",
        "invoice.bil",
        "invoice.dir",
        "invoice.rect",
        "invoice.paid",
        "invoice.int",
        "invoice.day_",
    ];
    section(
        "Month and invoice",
        [
            fields(&[
                ("month", "from the data"),
                ("last_month", "for several"),
                ("invoice.net", "optional"),
                ("invoice.date", "YYYY-MM-DD"),
            ]),
            several
                .map(|(first, _)| fields(&[("invoice.month", &format!("{first}, or all"))]))
                .unwrap_or_default(),
            span.map(built_in).unwrap_or_default(),
            fold("More of the invoice", keys, more),
        ],
    )
}

/// `shown` is the month that the results are showing, if there are any.
pub fn view(desk: &Desk, shown: Option<Month>) -> Html {
    let span =
        desk.case().period().map(|period| (period.first.month(), period.end.plus(-1).month()));
    let several = span.filter(|(first, last)| first != last).map(|(first, _)| first);
    let month = shown.or(span.map(|span| span.0));
    let parameters = match (several, month) {
        (None, Some(month)) => month_parameters(desk, month),
        (Some(_), _) => range_parameters(desk),
        (None, None) => hint("Choose the month first."),
    };
    let unconfirmed = desk.report().is_some_and(|report| peak::is_unconfirmed(report.notes()));
    let has_problem = |test: fn(&str) -> bool| desk.troubled_keys().any(test);
    let readings = Readings::default().list().map(|(key, options, _)| select(key, options));
    let charges = html! {
        <Rows
            table="charges"
            noun="charge"
            columns={&[("label", "name"), ("amount", "0.00")][..]}
            help="Other taxes and charges on the invoice. They are added after VAT."
        />
    };
    let retrospective = [
        ("retrospective.itc", ""),
        ("retrospective.from", "YYYY-MM"),
        ("retrospective.to", "YYYY-MM"),
    ];
    let purpose = hint(
        "Recomputes the months that a later decision covers, and shows the difference for each.",
    );
    let why =
        linked("Where the agreement can be read two ways. See [our reasons](#/interpretations).");
    let calendar = month
        .map_or_else(|| hint("Choose the month first."), |month| html! { <Calendar {month} /> });
    let check_peak = unconfirmed || has_problem(|key| key.contains("peak_"));
    let check_parameters = has_problem(|key| Parameter::under(key).is_some());
    let terms = [
        html! { <Fold title="Parameters" wanted={check_parameters}>{ parameters }</Fold> },
        html! { <Fold title="Peak hours" wanted={check_peak}>{ calendar }</Fold> },
        fold("Readings", &["readings."], [tagged("p", "hint", why)].into_iter().chain(readings)),
        fold("Other charges", &["charges."], [charges]),
        fold("Retrospective ITC fee", &["retrospective."], [purpose, fields(&retrospective)]),
    ];
    html! {
        <>
            { invoice(span) }
            { section("Terms", terms) }
        </>
    }
}
