//! The fee's plots.

use tieline_core::Decimal;
use tieline_core::fee::{Charge, Line, Portfolio, Report, Statement, tables};
use tieline_core::message::Choice;
use tieline_core::time::Zone;
use tieline_core::units::Eur;
use yew::prelude::*;

use crate::charts::{ChartAxis, Plot, PlotLayer};

/// One line of the statement, as a bar that starts where the one before it ended.
struct WaterfallBar {
    name: &'static str,
    short_name: &'static str,
    base: Eur,
    amount: Eur,
    class: &'static str,
}

pub fn waterfall(statement: &Statement) -> Html {
    let (total, amounts) = (&statement.total, &statement.amounts);
    let capped = total.formula + total.cap_effect;
    let bar = |name, short_name, base, amount, class| WaterfallBar {
        name,
        short_name,
        base,
        amount,
        class,
    };
    let bars = [
        bar(tables::FORMULA, "Formula", Eur::ZERO, total.formula, "one"),
        bar(tables::CAP, "Cap", total.formula, total.cap_effect, "two"),
        bar(tables::TOP_UP, "ITC", capped, total.itc_top_up, "three"),
        bar(tables::NET, "Net", Eur::ZERO, amounts.net, "total"),
    ];
    let mut layers = Vec::new();
    for (index, bar) in bars.iter().enumerate() {
        let mut values = vec![None; bars.len()];
        values[index] = Some(bar.amount.0);
        layers.push(PlotLayer::bars(bar.name, bar.class, values));
    }
    let names = bars.iter().map(|bar| (bar.name.to_owned(), bar.short_name.to_owned())).collect();
    let plot = Plot::new(
        "From the formula to the net fee",
        "EUR",
        ChartAxis::Named("Line", names),
        layers,
    );
    Plot { bases: bars.iter().map(|bar| bar.base.0).collect(), ..plot }.view(None)
}

pub fn hourly(statement: &Statement, portfolio: Portfolio) -> Plot {
    let of = |part: fn(&Charge) -> Option<Eur>| {
        statement
            .hourly
            .iter()
            .map(|hour| part(&hour.charges[portfolio.index()]).map(|amount| amount.0))
            .collect()
    };
    let layers = vec![
        PlotLayer::bars("By the formula, after the cap", "one", of(|charge| Some(charge.capped))),
        PlotLayer::bars(
            tables::TOP_UP,
            "three",
            of(|charge| charge.at_floor.then(|| charge.itc_top_up())),
        ),
        PlotLayer::bars(
            "Taken off by the cap",
            "two",
            of(|charge| {
                (charge.at_cap && charge.formula > charge.capped).then(|| -charge.cap_effect())
            }),
        ),
    ];
    Plot::new(
        &format!("The fee of each hour, {}", portfolio.label()),
        "EUR",
        ChartAxis::Hours(statement.hourly[0].start, Zone::Helsinki),
        layers,
    )
}

pub fn by_month(report: &Report) -> Plot {
    let of = |part: fn(&Line) -> Eur| {
        report
            .months
            .iter()
            .map(|statement| Some(part(&statement.total).0))
            .collect::<Vec<Option<Decimal>>>()
    };
    let names = report
        .months
        .iter()
        .map(|statement| (statement.month.name(), statement.month.to_string()))
        .collect();
    let layers = vec![
        PlotLayer::bars(
            "By the formula, after the cap",
            "one",
            of(|line| line.fee - line.itc_top_up),
        ),
        PlotLayer::bars(tables::TOP_UP, "three", of(|line| line.itc_top_up)),
    ];
    Plot::new("Net fee by month", "EUR", ChartAxis::Named("Month", names), layers)
}
