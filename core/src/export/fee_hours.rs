//! The workbook's row for each hour: clause 5 as spreadsheet formulas over the parameters' cells.

use std::collections::BTreeMap;

use crate::fee::{
    CapReading, Cause, Parameter, Portfolio, RoundingReading, Statement, Traded, tables,
};
use crate::message::Choice;
use crate::row;
use crate::table::Cell;
use crate::time::Zone;
use crate::units::{Eur, Mwh, round};

/// The formulas below name these by their letters, A to R.
pub const HOUR_COLUMNS: [&str; 18] = [
    "Hour, Finnish time",
    "Start, UTC",
    "Portfolio",
    "Peak hour",
    "Flow, MWh",
    "FI, EUR/MWh",
    "RU, RUB/MWh",
    "RUB per EUR",
    "Daily peak, MW",
    "Coefficient",
    "Capacity term",
    "Bracket",
    "Formula amount",
    "After the cap",
    "Fee",
    "Cap effect",
    "ITC top-up",
    "Remarks",
];

/// Where one month's parameters stand.
pub type References = BTreeMap<Parameter, String>;

/// A spreadsheet adds in floats; the inner rounding removes their residue before the rounding to
/// cents.
pub fn cents(expression: &str) -> String {
    format!("ROUND(ROUND({expression},7),2)")
}

fn formula(text: String, amount: Eur) -> Cell {
    Cell::Formula(text, round(amount.0, 4))
}

pub struct MonthSheet<'a> {
    statement: &'a Statement,
    references: &'a References,
    /// It has the daily peaks also where they do not move the fee.
    traded: Traded,
}

impl<'a> MonthSheet<'a> {
    pub fn new(statement: &'a Statement, references: &'a References) -> Self {
        Self { statement, references, traded: statement.job.traded() }
    }

    fn cell_of(&self, parameter: Parameter) -> &str {
        self.references.get(&parameter).map_or("0", String::as_str)
    }

    pub fn itc(&self) -> &str {
        if self.statement.job.departs(Cause::NoFloor) { "0" } else { self.cell_of(Parameter::Itc) }
    }

    /// The cells of the month's hour at `position`, for row number `r`.
    pub fn row(&self, position: usize, portfolio: Portfolio, r: usize) -> Vec<Cell> {
        let Statement { hourly, parameters, readings, job, .. } = self.statement;
        let (hour, limits) = (&hourly[position], job.limits());
        let charge = hour.charge(portfolio);
        let start = row![
            Zone::Helsinki.label(hour.start),
            hour.start.to_string(),
            portfolio.label(),
            usize::from(hour.peak),
            charge.flow.0
        ];
        let Some(market) = hour.market else {
            return [start, vec![Cell::Empty; 9], row![Eur::ZERO]].concat();
        };
        let prices = market.prices;
        let daily_peak =
            self.traded.hours[position].trade(portfolio).and_then(|trade| trade.daily_peak);
        let coefficient =
            parameters.value(parameters.coefficient(hour.peak, charge.flow < Mwh::ZERO));
        let charged = if limits.absolute { format!("ABS(L{r})") } else { format!("MAX(L{r},0)") };
        let floored = self.floored(r);
        let fee = match readings.rounding {
            RoundingReading::Hourly => formula(cents(&floored), charge.fee.cents()),
            RoundingReading::Total => formula(floored.clone(), charge.fee),
        };
        let remarks =
            format!("{}; quote of {}", tables::remarks(hour, portfolio), market.quote_date);
        let working = row![
            prices.fi_price.0,
            prices.ru_price.0,
            prices.quote.0,
            daily_peak.map(|peak| peak.0),
            Cell::Formula(self.coefficient(r), round(coefficient.unwrap_or_default(), 4)),
            daily_peak.map(|_| formula(self.capacity_term(r), charge.capacity / prices.quote)),
            formula(format!("E{r}*(F{r}-G{r}/H{r})-K{r}"), charge.bracket / prices.quote),
            formula(format!("J{r}*{charged}"), charge.formula),
            formula(self.capped(r, &charged), charge.capped),
            fee,
            formula(format!("N{r}-M{r}"), charge.cap_effect()),
            formula(format!("{floored}-N{r}"), charge.itc_top_up()),
            remarks.trim_start_matches("; "),
        ];
        [start, working].concat()
    }

    fn coefficient(&self, r: usize) -> String {
        let by_peak = |export: bool| {
            let cell =
                |peak: bool| self.cell_of(self.statement.parameters.coefficient(peak, export));
            format!("IF(D{r}=1,{},{})", cell(true), cell(false))
        };
        let (of_exports, of_imports) = (by_peak(true), by_peak(false));
        if of_exports == of_imports {
            of_imports
        } else {
            format!("IF(E{r}<0,{of_exports},{of_imports})")
        }
    }

    /// Clause 5.1. Without its parameters it is an error as soon as it could move the fee.
    fn capacity_term(&self, r: usize) -> String {
        let k = self.cell_of(Parameter::K);
        if let Some(capacity) = self.references.get(&Parameter::Capacity) {
            return format!("{k}*I{r}*{capacity}/H{r}");
        }
        let [p_cap, md_cap, h_cap] = Parameter::CAPACITY_FACTORS.map(|factor| self.cell_of(factor));
        let term = format!("{k}*I{r}*{p_cap}*{md_cap}/{h_cap}/H{r}");
        let is_moot = format!("OR(J{r}=0,AND(COUNT({k})=1,{k}=0))");
        format!("IF(COUNT({k},{p_cap},{md_cap},{h_cap})=4,{term},IF({is_moot},0,NA()))")
    }

    /// Clause 5.3. `charged` is the part of the bracket that is charged.
    fn capped(&self, r: usize, charged: &str) -> String {
        let limits = self.statement.job.limits();
        let ceiling = format!("{}*ABS(E{r})", self.cell_of(Parameter::Cap));
        match (limits.cap, limits.cap_reading) {
            (None, _) => format!("M{r}"),
            (Some(_), CapReading::Fee) => format!("MIN(M{r},{ceiling})"),
            (Some(_), CapReading::Bracket) => {
                format!("IF(ROUND({charged}-{ceiling},7)>0,{ceiling},M{r})")
            }
        }
    }

    /// Clause 5.2.
    fn floored(&self, r: usize) -> String {
        let itc = format!("{}*ABS(E{r})", self.itc());
        if self.statement.job.limits().itc_on_top {
            format!("N{r}+{itc}")
        } else {
            format!("MAX(N{r},{itc})")
        }
    }
}
