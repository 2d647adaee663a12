//! The auctions of a year, in the order in which they take capacity.

use super::forecast::Forecasts;
use super::lot::Lot;
use super::q::{Q, QReading};
use super::volume::{Product, Volume, split};
use crate::published::Sourced;
use crate::time::{Date, Month};
use crate::units::Mw;

/// When an auction is held.
#[derive(Debug, Clone, Copy)]
pub struct Timing {
    pub month: Month,
    pub date: Option<Date>,
}

impl Timing {
    /// Where only the month is known, the auction is taken to be on the 15th.
    fn day(self) -> Date {
        self.date.unwrap_or(self.month.first_day().plus(14))
    }
}

/// What one auction sells, and on what terms.
pub struct Auction {
    pub lot: Lot,
    pub timing: Timing,
    pub cap: Sourced,
    /// Only on EE-LV.
    pub q: Option<Q>,
}

impl Auction {
    /// Article 4(3): the volume that is left to offer after the auctions that were `held` before.
    pub fn hold(
        self,
        held: &[Volume],
        forecasts: &mut Forecasts,
        reading: QReading,
        holidays: &[Date],
    ) -> Volume {
        let Self { lot, timing, cap, q } = self;
        let lowest_ntc = forecasts.minimum(lot.forecast(), lot.first, lot.last, timing.day());
        let ntc = lowest_ntc.map(|(ntc, _day)| ntc);
        let earlier: Vec<&Volume> = held.iter().filter(|volume| volume.covers(lot.first)).collect();
        let under = |reading: QReading| {
            let taken = earlier.iter().map(|volume| volume.under(reading)).sum();
            split(ntc, q.as_ref(), reading, taken, Mw(cap.value))
        };
        let (mw, limited_by) = under(reading);
        let (as_written, _) = under(QReading::AsWritten);
        let (remaining, _) = under(QReading::Remaining);
        Volume {
            key: lot.key,
            name: lot.name,
            product: lot.product,
            first_month: lot.first,
            last_month: lot.last,
            mw,
            by_reading: [as_written, remaining],
            limited_by,
            lowest_ntc,
            earlier: earlier.iter().map(|volume| volume.mw).collect(),
            cap,
            q,
            auction_month: timing.month,
            auction_date: timing.date,
            publication_date: timing.date.map(|date| publication(lot.product, date, holidays)),
            reading,
        }
    }
}

/// Article 3(2): a week before the yearly auction, two working days before the others.
fn publication(product: Product, auction: Date, holidays: &[Date]) -> Date {
    if product == Product::Yearly {
        auction.plus(-7)
    } else {
        auction.plus_working_days(-2, |day| holidays.contains(&day))
    }
}
