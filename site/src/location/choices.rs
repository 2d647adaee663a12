//! What a reader has set on the explainer. It lives in the address, so a link or a reload keeps it.

use std::ops::RangeInclusive;

use tieline_core::form::Settings;
use tieline_core::lttr::{Border, FIRST_DELIVERY_YEAR, at_full_capacity, history};
use tieline_core::message::Choice;
use tieline_core::order::Ordered;
use tieline_core::time::{Date, Month};

const LAST_YEAR: i32 = 2090;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Choices {
    pub year: i32,
    /// The rest is the what-if, which concerns one border.
    pub border: Border,
    pub capacity_mw: u32,
    /// Lost on [`Self::weak_day`].
    pub lost_mw: u32,
    pub q_percent: u32,
    /// The caps that were proposed for FI-EE in January 2026.
    pub proposal: bool,
}

impl Choices {
    pub const YEARS: RangeInclusive<i32> = FIRST_DELIVERY_YEAR..=LAST_YEAR;

    /// The real capacity, and no what-if.
    pub fn baseline(year: i32, border: Border) -> Self {
        let year = year.clamp(FIRST_DELIVERY_YEAR, LAST_YEAR);
        let capacity = history::capacity(border, year).map(|own| own.value.try_into());
        Self {
            year,
            border,
            capacity_mw: capacity.and_then(Result::ok).unwrap_or_default(),
            lost_mw: 0,
            q_percent: history::USUAL_Q_PERCENT,
            proposal: false,
        }
    }

    pub fn without_what_if(self) -> Self {
        Self::baseline(self.year, self.border)
    }

    /// Gives `None` if any part is unknown or out of range.
    pub fn parse(query: &str, this_year: i32) -> Option<Self> {
        let pairs = query.split('&').filter(|pair| !pair.is_empty());
        let mut pairs: Vec<(&str, &str)> =
            pairs.map(|pair| pair.split_once('=')).collect::<Option<_>>()?;
        // The year and the border decide what the others may be.
        pairs.order_by(|(name, _)| !["year", "border"].contains(name));
        let mut choices = Self::baseline(this_year, Border::FiEe);
        for (name, value) in pairs {
            let up_to = |most: u32| value.parse().ok().filter(|number| *number <= most);
            let full = choices.without_what_if().capacity_mw;
            match (name, choices.border) {
                ("year", border) => {
                    let year = value.parse().ok().filter(|year| Self::YEARS.contains(year))?;
                    choices = Self::baseline(year, border);
                }
                ("border", _) => choices = Self::baseline(choices.year, Border::from_id(value)?),
                ("capacity", _) => choices.capacity_mw = up_to(full)?,
                ("lost", _) => choices.lost_mw = up_to(full)?,
                ("q", Border::EeLv) => choices.q_percent = up_to(100)?,
                ("proposal", Border::FiEe) => choices.proposal = value.parse().ok()?,
                _ => return None,
            }
        }
        Some(choices)
    }

    /// What [`Self::parse`] reads. It has the year, so that a link shows the same in any later one.
    pub fn query(self) -> String {
        let baseline = self.without_what_if();
        let mut query = format!("year={}&border={}", self.year, self.border);
        let numbers = [
            ("capacity", self.capacity_mw, baseline.capacity_mw),
            ("lost", self.lost_mw, baseline.lost_mw),
            ("q", self.q_percent, baseline.q_percent),
        ];
        for (name, value, usual) in numbers {
            if value != usual {
                query += &format!("&{name}={value}");
            }
        }
        if self.proposal {
            query += "&proposal=true";
        }
        query
    }

    pub fn weak_day(self) -> Date {
        Date::literal(self.year, 2, 15)
    }

    /// The case that the core calculates.
    pub fn settings(self) -> Settings {
        let mut settings = at_full_capacity(self.border, self.year);
        let mut set = |key: &str, value: String| settings.insert(key.to_owned(), value);
        for month in Month::of_year(self.year) {
            set(&format!("forecast.{month}.monthly_mw"), self.capacity_mw.to_string());
            set(&format!("forecast.{month}.daily_mw"), self.capacity_mw.to_string());
        }
        set("outages.0.from", self.weak_day().to_string());
        set("outages.0.to", self.weak_day().to_string());
        set("outages.0.lost_mw", self.lost_mw.to_string());
        match self.border {
            Border::FiEe => set("proposal", self.proposal.to_string()),
            Border::EeLv => set("parameters.q", format!("{}%", self.q_percent)),
        };
        settings
    }
}
