//! Balance settlement under the two-balance model: Appendix 2 to Fingrid's Balance Agreement.

mod fees;
mod gather;
mod hour;
mod keys;
mod tables;

use std::collections::BTreeMap;

use serde::Serialize;

pub use fees::{ContainedFees, Fee, MODEL_ENDED};
pub use hour::{Direction, Hour};
pub use keys::{KEYS, ROLES};

use crate::comparison::Comparison;
use crate::form::Form;
use crate::message::Choice;
use crate::notes::Notes;
use crate::published::Sourced;
use crate::read::Period;
use crate::time::{Date, Week, Zone};
use crate::units::{Eur, Taxed};

options! {
    /// A line of the settlement, positive when the party pays.
    Item {
        ProductionImbalance = "production_imbalance", "Production imbalance";
        ConsumptionImbalance = "consumption_imbalance", "Consumption imbalance";
        ProductionFee = "production_fee", "Production fee";
        ConsumptionFee = "consumption_fee", "Consumption fee";
        VolumeFee = "volume_fee", "Imbalance volume fee";
        OtherEnergy = "other_energy", "Other energy transactions";
        WeeklyFee = "weekly_fee", "Weekly fee";
    }
}

messages! {
    enum Fault {
        ModelEnded =>
            "The two-balance model ended on 2021-11-01 at 00:00 CET, so later hours cannot be \
             settled under it.",
            "Choose 2021-W43 or an earlier week.";
    }
}

/// The rounded lines of one week, or the sum of several.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Settlement {
    pub hours: usize,
    pub lines: BTreeMap<Item, Eur>,
    #[serde(flatten)]
    pub amounts: Taxed,
    /// What the imbalances cost against the day-ahead price. The lines already hold it.
    pub imbalance_cost: Eur,
}

#[derive(Debug, Clone, Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub total: Settlement,
    pub weeks: BTreeMap<Week, Settlement>,
    /// The first of the comparisons that differs, or else the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invoice: Option<Comparison>,
    #[serde(skip)]
    pub comparisons: Vec<Comparison>,
    /// Each level that was used, and the first day on which it was.
    pub fees: Vec<(Fee, Date, Sourced)>,
    pub hourly: Vec<Hour>,
    #[serde(flatten)]
    pub notes: Notes,
}

fn weeks(form: &mut Form<'_>) -> Option<(Week, Week)> {
    form.require("week");
    let [first, last] = ["week", "last_week"].map(|key| {
        form.parsed(key, "an ISO week such as 2021-W12 or 12/2021", crate::read::typed::week)
    });
    let (first, last) = form.in_order(first?, last.or(first)?, "last_week")?;
    if last.end() > MODEL_ENDED {
        form.refuse(if first == last { "week" } else { "last_week" }, Fault::ModelEnded);
        return None;
    }
    Some((first, last))
}

pub(crate) fn period(form: &mut Form<'_>) -> Option<Period> {
    weeks(form).map(|(first, last)| Period {
        first: first.monday(),
        end: last.end(),
        zone: Zone::Cet,
    })
}

pub(crate) fn calculate(form: &mut Form<'_>) -> Option<Report> {
    let invoiced = ["invoice.net", "invoice.gross"].map(|key| form.money(key));
    let (first, last) = weeks(form)?;
    let mut notes = Notes::default();
    let hourly = gather::hours(
        form,
        Zone::Cet.midnight(first.monday()),
        Zone::Cet.midnight(last.end()),
        &mut notes,
    );
    let mut fees: Vec<(Fee, Date, Sourced)> = Vec::new();
    for &fee in Fee::ALL {
        // The week's last hour is on Monday in Finland.
        for day in first.monday().until(last.end().plus(1)) {
            let level = fee.on(form, day).filter(|level| {
                fees.last().is_none_or(|known| (known.0, known.2) != (fee, *level))
            });
            fees.extend(level.map(|level| (fee, day, level)));
        }
    }
    if !form.problems.is_empty() {
        return None;
    }
    let (mut total, mut weeks, mut rest) = (Settlement::default(), BTreeMap::new(), &hourly[..]);
    for week in first.through(last) {
        let hours = rest.split_off(
            ..rest.partition_point(|hour| hour.start < Zone::Cet.midnight(week.end())),
        )?;
        let [weekly_fee, vat] = [Fee::Weekly, Fee::Vat].map(|fee| fee.on(form, week.monday()));
        let sums = hours.iter().map(Hour::amounts).fold([Eur::ZERO; 6], |sums, amounts| {
            std::array::from_fn(|item| sums[item] + amounts[item])
        });
        let mut lines = BTreeMap::new();
        lines.extend(
            Item::ALL
                .iter()
                .copied()
                .zip(sums.into_iter().chain([Eur(weekly_fee?.value)]).map(Eur::cents)),
        );
        let amounts = Taxed::new(lines.values().copied().sum(), vat?.value);
        let imbalance_cost = hours.iter().map(Hour::imbalance_cost).sum::<Eur>().cents();
        lines.iter().for_each(|(&item, &amount)| *total.lines.entry(item).or_default() += amount);
        total.hours += hours.len();
        total.imbalance_cost += imbalance_cost;
        total.amounts = [total.amounts, amounts].into_iter().sum();
        weeks.insert(week, Settlement { hours: hours.len(), lines, amounts, imbalance_cost });
    }
    let computed = [("net", total.amounts.net), ("gross", total.amounts.gross)];
    let comparisons: Vec<Comparison> = invoiced
        .into_iter()
        .zip(computed)
        .filter_map(|(invoiced, (basis, computed))| {
            Some(Comparison::new(basis, invoiced?, computed))
        })
        .collect();
    let invoice = comparisons
        .iter()
        .find(|comparison| !comparison.matches())
        .or(comparisons.first())
        .cloned();
    Some(Report { total, weeks, invoice, comparisons, fees, hourly, notes })
}
