//! The unclear clauses that the user can read either way, and the ways in which an invoice may
//! depart from them all.

use serde::Serialize;

use super::terms::Parameter;
use crate::message::Choice;

options! {
    CapReading {
        Fee = "fee", "Limits the fee, as Fingrid’s notice says";
        Bracket = "bracket", "Paid once the bracket exceeds it (5.3)";
    }
}
options! {
    RateReading {
        PreviousDay = "previous-day", "Latest quote before the commercial day";
        By15Cet = "by-15-cet", "Latest out by 15:00 CET the day before";
    }
}
options! {
    PeakReading {
        PeakHours = "peak-hours", "Highest import in the peak hours";
        AllHours = "all-hours", "Highest import of the whole day";
    }
}
options! {
    ScopeReading {
        Portfolio = "portfolio", "Each portfolio’s own";
        Customer = "customer", "Both portfolios together";
    }
}
options! {
    RoundingReading {
        Total = "total", "Once, on each portfolio’s total";
        Hourly = "hourly", "Each hour to cents first";
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct Readings {
    pub cap: CapReading,
    pub exchange_rate: RateReading,
    pub daily_peak: PeakReading,
    pub peak_scope: ScopeReading,
    pub rounding: RoundingReading,
}

/// One reading: its key, its two options, and the one in use.
pub type ReadingInUse = (&'static str, &'static [(&'static str, &'static str)], usize);

impl Readings {
    pub fn list(self) -> [ReadingInUse; 5] {
        [
            ("readings.cap", CapReading::OPTIONS, self.cap.index()),
            ("readings.exchange_rate", RateReading::OPTIONS, self.exchange_rate.index()),
            ("readings.daily_peak", PeakReading::OPTIONS, self.daily_peak.index()),
            ("readings.peak_scope", ScopeReading::OPTIONS, self.peak_scope.index()),
            ("readings.rounding", RoundingReading::OPTIONS, self.rounding.index()),
        ]
    }

    /// Whether the cause is a reading, and the one in use.
    pub fn follow(self, cause: Cause) -> bool {
        match cause {
            Cause::CapBracket => self.cap == CapReading::Bracket,
            Cause::By15Cet => self.exchange_rate == RateReading::By15Cet,
            Cause::AllHours => self.daily_peak == PeakReading::AllHours,
            Cause::CustomerPeak => self.peak_scope == ScopeReading::Customer,
            Cause::HourlyRounding => self.rounding == RoundingReading::Hourly,
            _ => false,
        }
    }

    /// With the reading at that place in [`Self::list`] switched to its other option.
    pub fn switched(mut self, position: usize) -> Self {
        fn other<T: Choice>(reading: &mut T) {
            *reading = T::ALL[1 - reading.index()];
        }
        match position {
            0 => other(&mut self.cap),
            1 => other(&mut self.exchange_rate),
            2 => other(&mut self.daily_peak),
            3 => other(&mut self.peak_scope),
            _ => other(&mut self.rounding),
        }
        self
    }
}

options! {
    /// A way in which an invoice may have been worked out. The label completes "as if". The first
    /// five are the other readings, in the order of [`Readings::list`].
    Cause {
        CapBracket = "cap=bracket", "the cap was charged whenever the bracket exceeded it";
        By15Cet = "exchange_rate=by-15-cet",
            "the exchange rate was the one published by 15:00 CET, a day older";
        AllHours = "daily_peak=all-hours", "the daily peak was taken over all hours of the day";
        CustomerPeak = "peak_scope=customer",
            "the daily peak was taken over both portfolios together";
        HourlyRounding = "rounding=hourly", "each hour’s fee was rounded to cents before adding up";
        NoCap = "no-cap", "the hourly cap was left out";
        NoFloor = "no-itc-floor", "the ITC floor was left out";
        Absolute = "negative-as-absolute", "a negative bracket was charged at its absolute value";
        PreviousCoefficients = "previous-coefficients",
            "the previous tariff coefficients were used";
        PreviousItc = "previous-itc", "the previous ITC fee was used";
        MonthInCet = "month-in-cet",
            "the month was cut at CET midnight instead of Finnish midnight";
        ShiftLater = "schedule-shift=+1h", "the schedule was moved one hour later";
        ShiftEarlier = "schedule-shift=-1h", "the schedule was moved one hour earlier";
        VatIncluded = "vat-included", "the amount entered includes VAT";
        NoVat = "no-vat", "no VAT was charged";
        RoundedTogether = "rounded-together", "both portfolios were rounded as one sum";
        VatByPortfolio = "vat-by-portfolio", "VAT was rounded for each portfolio";
        WholePeriod = "whole-period", "the amount is the total of all the case’s months";
        ItcOnTop = "itc-on-top", "the ITC fee was added on top of the formula amount";
        EveryDayPeak = "every-day-peak", "days off had peak hours too";
        PeakLater = "peak-shift=+1h", "the peak hours were an hour later";
        PeakEarlier = "peak-shift=-1h", "the peak hours were an hour earlier";
    }
}

impl Cause {
    /// Whether it changes what the hours cost. The others change only how an invoice adds them up.
    pub fn changes_hours(self) -> bool {
        use Cause::{NoVat, RoundedTogether, VatByPortfolio, VatIncluded, WholePeriod};
        ![VatIncluded, NoVat, RoundedTogether, VatByPortfolio, WholePeriod].contains(&self)
    }

    /// Whether it changes which flow, price or peak an hour has, and not only how that is charged.
    pub(crate) fn changes_trades(self) -> bool {
        matches!(
            self,
            Self::By15Cet
                | Self::AllHours
                | Self::CustomerPeak
                | Self::MonthInCet
                | Self::ShiftLater
                | Self::ShiftEarlier
                | Self::EveryDayPeak
                | Self::PeakLater
                | Self::PeakEarlier
        )
    }

    /// The parameters whose earlier published values it takes.
    pub fn goes_back_on(self) -> Option<&'static [Parameter]> {
        match self {
            Self::PreviousCoefficients => Some(&[Parameter::KNoncap, Parameter::KCap]),
            Self::PreviousItc => Some(&[Parameter::Itc]),
            _ => None,
        }
    }

    /// Its place in [`Readings::list`], if it is a reading.
    pub fn reading(self) -> Option<usize> {
        Some(self.index()).filter(|&index| index <= Self::HourlyRounding.index())
    }
}
