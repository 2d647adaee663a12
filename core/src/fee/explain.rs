//! An hour's and a statement's working, from the values that the calculation kept.

use super::hours::ChargedHour;
use super::job::Portfolio;
use super::readings::{CapReading, Cause, RoundingReading};
use super::statement::{Line, Statement};
use super::tables::{CAP, ENERGY, FORMULA, GROSS, ITC_INCLUDED, NET, ROUNDING, TOP_UP, VAT};
use super::terms::{Agreement, Parameter};
use crate::explain::Step;
use crate::message::{Choice, counted};
use crate::units::{Mwh, grouped};

impl Statement {
    fn figure(&self, parameter: Parameter) -> String {
        self.parameters.value(parameter).map(grouped).unwrap_or_default()
    }

    fn basis(&self, clause: &str, parameter: Parameter) -> String {
        let source = self
            .parameters
            .sourced(parameter)
            .map(|sourced| format!("; {parameter}: {}", sourced.source));
        format!("Clause {clause}{}", source.unwrap_or_default())
    }

    pub fn explain_hour(&self, hour: &ChargedHour, portfolio: Portfolio) -> Vec<Step> {
        let charge = hour.charge(portfolio);
        let Some(market) = hour.market.filter(|_| !charge.flow.is_zero()) else {
            return vec![Step::new("Fee", "no flow, no fee", "0.00 EUR".into(), "Clause 5.1")];
        };
        let (prices, limits, flow, size) =
            (market.prices, self.job.limits(), charge.flow, charge.flow.abs());
        let (quote, bracket, capacity) =
            (prices.quote, charge.bracket / prices.quote, charge.capacity / prices.quote);
        let substitute = market
            .ru_price_origin
            .describe()
            .map(|origin| format!(" ({origin})"))
            .unwrap_or_default();
        let mut steps = vec![Step::new(
            "Russian price in euros",
            "p_ru ÷ ECB quote",
            format!(
                "{}{substitute} ÷ {quote} = {} EUR/MWh",
                prices.ru_price,
                prices.ru_price / quote
            ),
            &format!(
                "Clause 5.1; quote dated {}, for the commercial day {}",
                market.quote_date, market.commercial_day
            ),
        )];
        if let Some(peak) = charge.daily_peak {
            let [k, p_cap, md_cap, h_cap, hourly] = [
                Parameter::K,
                Parameter::PCap,
                Parameter::MdCap,
                Parameter::HCap,
                Parameter::Capacity,
            ]
            .map(|parameter| self.figure(parameter));
            let price =
                if hourly.is_empty() { format!("{p_cap} × {md_cap} ÷ {h_cap}") } else { hourly };
            let rule = if self.job.departs(Cause::CustomerPeak) {
                "k × this import’s share of the customer’s daily peak × p_cap × MDCap ÷ h_cap ÷ \
                 quote"
            } else {
                "k × daily peak × p_cap × MDCap ÷ h_cap ÷ quote"
            };
            let working = format!("{k} × {peak} × {price} ÷ {quote} = {capacity} EUR");
            steps.push(Step::new(
                "Capacity term",
                rule,
                working,
                "Clause 5.1, peak hours with imports",
            ));
        } else if hour.peak && flow > Mwh::ZERO {
            steps.push(Step::new(
                "Capacity term",
                "left out",
                "It cannot move this month’s fee.".into(),
                "Clause 5.1",
            ));
        }
        let working = format!(
            "{flow} × ({} − {}) − {capacity} = {bracket} EUR",
            prices.fi_price,
            prices.ru_price / quote
        );
        steps.push(Step::new(
            "Bracket",
            "flow × (p_fi − p_ru in euros) − capacity term",
            working,
            "Clause 5.1",
        ));
        let coefficient = self.parameters.coefficient(hour.peak, flow < Mwh::ZERO);
        let positive = |term: &str| {
            if limits.absolute { format!("|{term}|") } else { format!("max({term}, 0)") }
        };
        steps.push(Step::new(
            "Formula amount",
            &format!("{coefficient} × {}", positive("bracket")),
            format!(
                "{} × {} = {} EUR",
                grouped(charge.coefficient),
                positive(&bracket.to_string()),
                charge.formula
            ),
            &self.basis("5.1 and 5.2", coefficient),
        ));
        if let Some(cap) = limits.cap {
            let (rule, working) = match limits.cap_reading {
                CapReading::Fee => (
                    "min(formula amount, cap × |flow|)",
                    format!("min({}, {cap} × {size})", charge.formula),
                ),
                CapReading::Bracket => (
                    "cap × |flow| if the bracket exceeds that, else the formula amount",
                    format!(
                        "{bracket} {} {cap} × {size}, so the amount",
                        if charge.at_cap { "exceeds" } else { "is within" }
                    ),
                ),
            };
            steps.push(Step::new(
                "After the cap",
                rule,
                format!("{working} = {} EUR", charge.capped),
                &self.basis("5.3", Parameter::Cap),
            ));
        }
        let (rule, working) = if limits.itc_on_top {
            (
                "amount so far + ITC fee × |flow|",
                format!("{} + {} × {size}", charge.capped, limits.itc),
            )
        } else {
            (
                "max(amount so far, ITC fee × |flow|)",
                format!("max({}, {} × {size})", charge.capped, limits.itc),
            )
        };
        let working = format!("{working} = {} EUR", charge.fee);
        steps.push(Step::new("Fee", rule, working, &self.basis("5.2", Parameter::Itc)));
        steps
    }

    /// The working of a line of [`super::tables::statement`], by the line's label.
    pub fn explain_line(&self, label: &str) -> Option<Step> {
        let (total, amounts, limits) = (&self.total, &self.amounts, self.job.limits());
        let added = |part: fn(&Line) -> String| {
            self.portfolios.values().map(part).collect::<Vec<_>>().join(" + ")
        };
        let step =
            |rule: &str, working: String, basis: &str| Some(Step::new("", rule, working, basis));
        let itc_basis = self.basis("5.2", Parameter::Itc);
        match (label, limits.cap) {
            (ENERGY, _) => step(
                "the sum of |flow| over the Finnish month",
                format!("{}: {} MWh", counted(self.hours, "hour"), total.energy_mwh),
                "Clause 5.1",
            ),
            (FORMULA, _) => step(
                "the sum over the hours of coefficient × max(bracket, 0)",
                format!(
                    "k_noncap {}, k_cap {}: {} = {} EUR",
                    self.figure(Parameter::KNoncap),
                    self.figure(Parameter::KCap),
                    added(|line| line.formula.to_string()),
                    total.formula
                ),
                &self.basis("5.1", Parameter::KNoncap),
            ),
            (CAP, Some(cap)) => step(
                "the sum over the hours of capped amount − formula amount",
                format!(
                    "{cap} EUR/MWh applied in {}: {} EUR",
                    counted(total.hours_at_cap, "portfolio hour"),
                    total.cap_effect
                ),
                &self.basis("5.3", Parameter::Cap),
            ),
            (CAP, None) => step("no cap is in force", "0.00 EUR".into(), self.agreement.label()),
            (TOP_UP, _) => step(
                "the sum over the hours of what lifts the amount to ITC fee × |flow|",
                format!(
                    "{} EUR/MWh was the fee in {}: {} EUR",
                    limits.itc,
                    counted(total.hours_at_floor, "portfolio hour"),
                    total.itc_top_up
                ),
                &itc_basis,
            ),
            (ROUNDING, _) => step(
                "net fee − the three lines above, each rounded by itself",
                format!("{} EUR", total.rounding),
                "To cents, half away from zero",
            ),
            (NET, _) => step(
                if self.readings.rounding == RoundingReading::Hourly {
                    "each hour rounded to cents, then added"
                } else {
                    "each portfolio’s hours added, then rounded to cents"
                },
                format!("{} = {} EUR", added(|line| line.fee.to_string()), amounts.net),
                "Clause 5.1",
            ),
            (ITC_INCLUDED, _) => step(
                "ITC fee × energy",
                format!("{} × {} = {} EUR", limits.itc, total.energy_mwh, total.itc_included),
                &itc_basis,
            ),
            (VAT, _) => step(
                "net fee × rate",
                format!("{} × {}% = {} EUR", amounts.net, self.figure(Parameter::Vat), amounts.vat),
                &self.basis(
                    if self.agreement == Agreement::Of2015 { "5.3" } else { "5.4" },
                    Parameter::Vat,
                ),
            ),
            (GROSS, _) => step(
                "net fee + VAT, and any other charges on top",
                format!("{} + {} = {} EUR", amounts.net, amounts.vat, amounts.gross),
                "Clause 6.1",
            ),
            _ => None,
        }
    }
}
