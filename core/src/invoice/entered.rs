//! What the user copied from an invoice.

use rust_decimal::Decimal;

use super::explanation::Explanation;
use crate::fee::settings::month_within;
use crate::fee::{Portfolio, Statement};
use crate::form::Form;
use crate::message::Choice;
use crate::time::{Date, Month};
use crate::units::{Eur, Taxed};

options! {
    DayCount {
        Actual365 = "365", "365";
        Actual360 = "360", "360";
    }
}

/// A place on an invoice where an amount can stand.
#[derive(Debug, PartialEq)]
pub(super) struct Position {
    pub key: &'static str,
    pub label: &'static str,
    /// None for the whole invoice.
    pub portfolio: Option<Portfolio>,
    pub gross: bool,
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

#[derive(Debug, Clone, Copy)]
pub(super) struct Amount {
    pub position: &'static Position,
    pub invoiced: Eur,
}

/// What a rectification or credit note corrects (clause 6.2).
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Rectifies {
    /// An invoice that was calculated this way.
    Invoice(Explanation),
    /// The ITC fee, by the case's retrospective one.
    Retrospective,
}

#[derive(Debug, Clone)]
pub struct Entered {
    pub month: Month,
    /// The amounts are the total of all the case's months.
    pub is_for_all_months: bool,
    pub(super) amounts: Vec<Amount>,
    pub(super) rectifies: Option<Rectifies>,
    /// The sum of the other charges, which a gross amount includes.
    pub(super) other_charges: Eur,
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

    /// `usual` is the month that the invoice is for, unless the case names one.
    pub(super) fn read(form: &mut Form<'_>, (first, last): (Month, Month), usual: Month) -> Self {
        if form.text("invoice.paid").is_some() {
            form.require("invoice.date");
        }
        let is_for_all_months =
            form.text("invoice.month").is_some_and(|text| text.eq_ignore_ascii_case("all"));
        let month =
            if is_for_all_months { None } else { month_within(form, "invoice.month", first, last) };
        let amount = |position: &'static Position| {
            Some(Amount { position, invoiced: form.money(position.key)? })
        };
        let amounts = POSITIONS.iter().filter_map(amount).collect();
        let rectifies = |text: &str| match text {
            "retrospective" => Some(Rectifies::Retrospective),
            _ => Explanation::parse(text).map(Rectifies::Invoice),
        };
        Self {
            is_for_all_months: is_for_all_months && first != last,
            amounts,
            rectifies: form.parsed(
                "invoice.rectifies",
                "a cause such as no-cap, a value such as itc=0.8, or retrospective",
                rectifies,
            ),
            number: form.text("invoice.number").map(str::to_owned),
            customer: form.text("invoice.customer").map(str::to_owned),
            date: form.date("invoice.date"),
            paid: form.date("invoice.paid"),
            interest_percent: form.number("invoice.interest_percent", 0..=100),
            day_count: form.choice("invoice.day_count"),
            essentially_erroneous: form.flag("invoice.essentially_erroneous"),
            ..Self::of_net(month.unwrap_or(usual), None)
        }
    }

    /// An invoice of which only the net amount is known.
    pub(super) fn of_net(month: Month, net: Option<Eur>) -> Self {
        Self {
            month,
            is_for_all_months: false,
            amounts: net
                .map(|invoiced| Amount { position: &POSITIONS[0], invoiced })
                .into_iter()
                .collect(),
            rectifies: None,
            other_charges: Eur::ZERO,
            number: None,
            customer: None,
            date: None,
            paid: None,
            interest_percent: None,
            day_count: DayCount::default(),
            essentially_erroneous: false,
        }
    }

    pub(super) fn amount(&self, portfolio: Option<Portfolio>, gross: bool) -> Option<Eur> {
        let is_there = |amount: &&Amount| {
            (amount.position.portfolio, amount.position.gross) == (portfolio, gross)
        };
        self.amounts.iter().find(is_there).map(|amount| amount.invoiced)
    }

    pub(super) fn is_negative(&self) -> bool {
        self.amounts.iter().any(|amount| amount.invoiced < Eur::ZERO)
    }

    /// Whether the amounts give each portfolio's fee. A net amount and its gross are one amount.
    pub(super) fn has_both_portfolios(&self) -> bool {
        let has = |portfolio: &Option<Portfolio>| {
            self.amounts.iter().any(|amount| amount.position.portfolio == *portfolio)
        };
        [None, Some(Portfolio::Bilateral), Some(Portfolio::Direct)].into_iter().filter(has).count()
            > 1
    }

    /// The invoice's gross amount. A part that was not entered is taken as computed.
    pub(super) fn gross(&self, statements: &[&Statement]) -> Eur {
        let vat_percent = statements.first().map(|own| own.job.vat_percent()).unwrap_or_default();
        let with_vat = |net: Eur| Taxed::new(net, vat_percent).gross;
        let net_of = |portfolio: Portfolio| {
            let computed = || statements.iter().map(|own| own.fees()[portfolio.index()]).sum();
            self.amount(Some(portfolio), false).unwrap_or_else(computed)
        };
        let gross_of = |portfolio: Portfolio| self.amount(Some(portfolio), true);
        let by_portfolio = if Portfolio::BOTH.into_iter().any(|own| gross_of(own).is_some()) {
            Portfolio::BOTH
                .into_iter()
                .map(|own| gross_of(own).unwrap_or(with_vat(net_of(own))))
                .sum()
        } else {
            with_vat(Portfolio::BOTH.into_iter().map(net_of).sum())
        };
        let before_charges = self.amount(None, false).map_or(by_portfolio, with_vat);
        self.amount(None, true).unwrap_or(before_charges + self.other_charges)
    }
}
