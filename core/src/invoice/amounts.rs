//! The amounts that the user copied from the invoice, and their comparison with computed ones.

use rust_decimal::Decimal;
use serde::Serialize;

use super::DayCount;
use crate::fee::{Portfolio, Statement, month_within};
use crate::form::Form;
use crate::message::{Choice, Message};
use crate::row;
use crate::table::Table;
use crate::time::{Date, Month};
use crate::units::{Eur, Taxed};

messages! {
    enum Verdict {
        Matches { basis: String, computed: Eur } => "The invoice matches to the cent: {computed} EUR ({basis}).", "";
        Differs { size: Eur, side: &'static str, basis: String, invoiced: Eur, computed: Eur } =>
            "The invoice is {size} EUR too {side}: {invoiced} invoiced against {computed} computed ({basis}).", "";
        NoSchedule { portfolio: &'static str } => "An amount is entered for {portfolio}, but it has no schedule.",
            "Add the schedule, or empty the amount.";
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Comparison {
    pub basis: &'static str,
    pub invoiced: Eur,
    pub computed: Eur,
    /// Invoiced less computed.
    pub difference: Eur,
}

impl Comparison {
    pub fn new(basis: &'static str, invoiced: Eur, computed: Eur) -> Self {
        Self { basis, invoiced, computed, difference: invoiced - computed }
    }

    pub fn matches(&self) -> bool {
        self.difference.is_zero()
    }

    pub fn verdict(&self) -> Message {
        let Self { invoiced, computed, difference, .. } = *self;
        let (basis, side) =
            (self.basis.to_owned(), if difference > Eur::ZERO { "high" } else { "low" });
        let verdict = if self.matches() {
            Verdict::Matches { basis, computed }
        } else {
            Verdict::Differs { size: difference.abs(), side, basis, invoiced, computed }
        };
        verdict.into()
    }

    pub fn table(amounts: &[Self]) -> Table {
        let rows = amounts
            .iter()
            .map(|amount| row![amount.basis, amount.invoiced, amount.computed, amount.difference]);
        Table::new(
            "The invoice against the calculation, EUR",
            &["Amount", "Invoiced", "Computed", "Difference"],
        )
        .with(rows)
    }
}

/// A place on an invoice where an amount can stand.
#[derive(Debug, PartialEq)]
struct Position {
    key: &'static str,
    label: &'static str,
    portfolio: Option<Portfolio>,
    gross: bool,
}

static POSITIONS: [Position; 6] = [
    Position { key: "invoice.net", label: "net", portfolio: None, gross: false },
    Position { key: "invoice.gross", label: "gross", portfolio: None, gross: true },
    Position {
        key: "invoice.bilateral",
        label: "Bilateral Trade, net",
        portfolio: Some(Portfolio::Bilateral),
        gross: false,
    },
    Position {
        key: "invoice.direct",
        label: "Direct Trade, net",
        portfolio: Some(Portfolio::Direct),
        gross: false,
    },
    Position {
        key: "invoice.bilateral_gross",
        label: "Bilateral Trade, gross",
        portfolio: Some(Portfolio::Bilateral),
        gross: true,
    },
    Position {
        key: "invoice.direct_gross",
        label: "Direct Trade, gross",
        portfolio: Some(Portfolio::Direct),
        gross: true,
    },
];

#[derive(Debug, Clone)]
pub struct Entered {
    pub month: Month,
    amounts: Vec<(&'static Position, Eur)>,
    other_charges: Eur,
    pub number: Option<String>,
    pub customer: Option<String>,
    pub date: Option<Date>,
    pub paid: Option<Date>,
    pub interest_percent: Option<Decimal>,
    pub day_count: DayCount,
    pub essentially_erroneous: bool,
}

impl Entered {
    /// Each net amount's key, and the key of the same amount with VAT.
    pub const NET_AND_GROSS: [(&str, &str); 3] = [
        ("invoice.net", "invoice.gross"),
        ("invoice.bilateral", "invoice.bilateral_gross"),
        ("invoice.direct", "invoice.direct_gross"),
    ];

    pub(crate) fn read(form: &mut Form<'_>, first: Month, last: Month) -> Self {
        if form.text("invoice.paid").is_some() {
            form.require("invoice.date");
        }
        Self {
            month: month_within(form, "invoice.month", first, last).unwrap_or(first),
            amounts: POSITIONS
                .iter()
                .filter_map(|position| Some((position, form.money(position.key)?)))
                .collect(),
            other_charges: Eur::ZERO,
            number: form.text("invoice.number").map(str::to_owned),
            customer: form.text("invoice.customer").map(str::to_owned),
            date: form.date("invoice.date"),
            paid: form.date("invoice.paid"),
            interest_percent: form.number("invoice.interest_percent", 0..=100),
            day_count: form.choice("invoice.day_count"),
            essentially_erroneous: form.flag("invoice.essentially_erroneous"),
        }
    }

    /// Ties the amounts to a statement. Where none was entered, the sums of the hourly lines stand in.
    pub(super) fn settle(
        &mut self,
        form: &mut Form<'_>,
        statement: &Statement,
        other: Eur,
        line_totals: &[(Option<Portfolio>, Eur)],
    ) {
        self.other_charges = other;
        for &(position, amount) in &self.amounts {
            if let Some(portfolio) = position.portfolio.filter(|portfolio| {
                !statement.portfolios.contains_key(portfolio) && !amount.is_zero()
            }) {
                form.refuse(position.key, Verdict::NoSchedule { portfolio: portfolio.label() });
            }
        }
        if self.amounts.is_empty() {
            let net_of = |portfolio: Option<Portfolio>| {
                POSITIONS.iter().find(|position| position.portfolio == portfolio)
            };
            self.amounts.extend(
                line_totals
                    .iter()
                    .filter_map(|&(portfolio, total)| Some((net_of(portfolio)?, total))),
            );
        }
    }

    /// Each entered amount against these fees. With `vat_included`, a net amount is compared as a gross one.
    pub(super) fn compare(
        &self,
        fees: [Eur; 2],
        vat_percent: Decimal,
        vat_included: bool,
    ) -> Vec<Comparison> {
        let compare = |&(position, invoiced): &(&Position, Eur)| {
            let taxed = Taxed::new(
                position.portfolio.map_or(fees[0] + fees[1], |portfolio| fees[portfolio.index()]),
                vat_percent,
            );
            let other = if position.portfolio.is_none() { self.other_charges } else { Eur::ZERO };
            Comparison::new(
                position.label,
                invoiced,
                if position.gross || vat_included { taxed.gross + other } else { taxed.net },
            )
        };
        self.amounts.iter().map(compare).collect()
    }

    pub(super) fn has_net(&self) -> bool {
        self.amounts.iter().any(|(position, _)| !position.gross)
    }

    /// The total if one was entered, else the portfolios added up.
    pub(super) fn overall(&self, comparisons: &[Comparison]) -> Option<Comparison> {
        match (&self.amounts[..], comparisons) {
            ([(a, _), (b, _), ..], [first, second, ..])
                if a.portfolio.is_some() && a.gross == b.gross =>
            {
                Some(Comparison::new(
                    if a.gross { "gross" } else { "net" },
                    first.invoiced + second.invoiced,
                    first.computed + second.computed,
                ))
            }
            _ => comparisons.first().cloned(),
        }
    }

    /// The invoice's gross amount. A part that was not entered is taken as computed.
    pub(super) fn gross(&self, statement: &Statement) -> Eur {
        let entered = |portfolio: Option<Portfolio>, gross: bool| {
            self.amounts
                .iter()
                .find(|(position, _)| (position.portfolio, position.gross) == (portfolio, gross))
                .map(|found| found.1)
        };
        let with_vat = |net: Eur| Taxed::new(net, statement.job.vat_percent()).gross;
        let net_of = |portfolio: Portfolio| {
            entered(Some(portfolio), false).unwrap_or(statement.fees()[portfolio.index()])
        };
        let portfolios = Portfolio::ALL.iter().copied();
        let by_portfolio =
            if portfolios.clone().any(|portfolio| entered(Some(portfolio), true).is_some()) {
                portfolios
                    .map(|portfolio| {
                        entered(Some(portfolio), true).unwrap_or(with_vat(net_of(portfolio)))
                    })
                    .sum()
            } else {
                with_vat(portfolios.map(net_of).sum())
            };
        entered(None, true)
            .unwrap_or(entered(None, false).map_or(by_portfolio, with_vat) + self.other_charges)
    }
}
