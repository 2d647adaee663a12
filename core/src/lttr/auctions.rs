//! The auctions of a year, in the order in which they take capacity.

use super::Border;
use super::forecast::{Forecast, Forecasts, MW_RANGE};
use super::q::{QReading, Shares};
use super::volume::{Product, Volume, split};
use crate::form::Form;
use crate::message::{Choice, listed};
use crate::notes::Notes;
use crate::published::{self, Sourced};
use crate::read::typed;
use crate::time::{Date, Month};
use crate::units::Mw;

messages! {
    enum Note {
        NoSuchAuction { known: String } =>
            "There is no such auction in this case.",
            "Use one of {known}.";
        AfterDelivery { first: Month } =>
            "The auction must be held before delivery starts in {first}.",
            "Choose an earlier date.";
        Proposal =>
            "The caps are those of the proposal of January 2026. No approval was found, so this is \
             a what-if.",
            "";
        ProposalElsewhere =>
            "The January 2026 proposal concerns FI-EE only.",
            "Remove it from this case.";
    }
}

/// A product and the months that it delivers.
#[derive(Debug, Clone)]
pub struct Lot {
    pub key: String,
    pub name: String,
    product: Product,
    first: Month,
    last: Month,
}

impl Lot {
    /// Every auction of a year: the year, the quarters, then the months.
    pub fn all(border: Border, year: i32) -> Vec<Self> {
        let january = Month::literal(year, 1);
        let mut lots = vec![Self {
            key: "yearly".into(),
            name: format!("Year {year}"),
            product: Product::Yearly,
            first: january,
            last: january.plus(11),
        }];
        for (quarter, first) in
            (1..).zip(Month::of_year(year).step_by(3)).filter(|_| border == Border::EeLv)
        {
            lots.push(Self {
                key: format!("{year}-Q{quarter}"),
                name: format!("Q{quarter} {year}"),
                product: Product::Quarterly,
                first,
                last: first.plus(2),
            });
        }
        lots.extend(Month::of_year(year).map(|month| Self {
            key: month.to_string(),
            name: month.name(),
            product: Product::Monthly,
            first: month,
            last: month,
        }));
        lots
    }

    /// November for the yearly product, and the month before delivery for the others.
    pub fn usual_month(&self) -> Month {
        self.first.plus(if self.product == Product::Yearly { -2 } else { -1 })
    }

    /// The auction's month, and its date if the user gave one.
    fn timing(&self, form: &mut Form<'_>) -> (Month, Option<Date>) {
        let key = format!("auctions.{}", self.key);
        let parse = |text: &str| {
            typed::date(text)
                .map(|date| (date.month(), Some(date)))
                .or_else(|| Some((typed::month(text)?, None)))
        };
        let given = form.parsed(&key, "a date such as 2025-11-20, or a month", parse);
        if given.is_some_and(|(month, _)| month >= self.first) {
            form.refuse(&key, Note::AfterDelivery { first: self.first });
        }
        given.unwrap_or((self.usual_month(), None))
    }
}

/// The cap in force for a delivery year; earlier years get the first published one, as a what-if.
pub fn published_cap(
    border: Border,
    product: Product,
    proposal: bool,
    year: i32,
) -> Option<Sourced> {
    let name = format!("{border}.{}{product}_cap", if proposal { "proposal." } else { "" });
    let first = published::changes(&name).next()?;
    published::on(&name, Date::literal(year, 1, 1).max(first))
}

pub struct Auctions<'a> {
    pub border: Border,
    pub year: i32,
    pub reading: QReading,
    pub forecasts: &'a mut Forecasts,
    pub notes: &'a mut Notes,
}

impl Auctions<'_> {
    /// The volumes of the products that deliver in any of `months`.
    pub fn hold(&mut self, form: &mut Form<'_>, months: &[Month]) -> Vec<Volume> {
        let proposal = form.flag("proposal");
        match (proposal, self.border) {
            (true, Border::FiEe) => self.notes.notice(Note::Proposal),
            (true, Border::EeLv) => form.refuse("proposal", Note::ProposalElsewhere),
            (false, _) => {}
        }
        let holidays =
            form.list("holidays", "dates such as 2025-12-24", typed::date).unwrap_or_default();
        let shares =
            (self.border == Border::EeLv).then(|| Shares::read(form, self.year, self.notes));
        let lots = Lot::all(self.border, self.year);
        for row in [form.rows("auctions"), form.rows("auction_q")].concat() {
            if !lots.iter().any(|lot| row.split_once('.').is_some_and(|(_, key)| key == lot.key)) {
                form.refuse(
                    &row,
                    Note::NoSuchAuction {
                        known: listed(lots.iter().map(|lot| lot.key.clone()), 20),
                    },
                );
            }
        }
        let mut volumes: Vec<Volume> = Vec::new();
        for lot in lots {
            if lot.product != Product::Yearly
                && !months.iter().any(|month| (lot.first..=lot.last).contains(month))
            {
                continue;
            }
            let typed_cap = form
                .number(&format!("parameters.{}_cap", lot.product), MW_RANGE)
                .map(Sourced::given);
            let Some(cap) =
                typed_cap.or_else(|| published_cap(self.border, lot.product, proposal, self.year))
            else {
                continue;
            };
            let (auction_month, auction_date) = lot.timing(form);
            let forecast =
                [Forecast::Monthly, Forecast::Quarterly, Forecast::Daily][lot.product.index()];
            // Where only the month is known, the auction is taken to be on the 15th.
            let held = auction_date.unwrap_or(auction_month.first_day().plus(14));
            let lowest_ntc = self.forecasts.minimum(forecast, lot.first, lot.last, held);
            let q = shares.as_ref().and_then(|shares| {
                shares.for_auction(form, &lot.key, &lot.name, auction_month, self.notes)
            });
            let earlier: Vec<&Volume> =
                volumes.iter().filter(|volume| volume.covers(lot.first)).collect();
            let results = [QReading::AsWritten, QReading::Remaining].map(|reading| {
                let taken = earlier.iter().map(|volume| volume.by_reading[reading.index()]).sum();
                split(lowest_ntc.map(|lowest| lowest.0), q.as_ref(), reading, taken, Mw(cap.value))
            });
            let (mw, limited_by) = results[self.reading.index()];
            // Article 3(2): a week before the yearly auction, two working days before the others.
            let publication = |date: Date| {
                if lot.product == Product::Yearly {
                    date.plus(-7)
                } else {
                    date.plus_working_days(-2, |day| holidays.contains(&day))
                }
            };
            volumes.push(Volume {
                earlier: earlier.iter().map(|volume| volume.mw).collect(),
                publication_date: auction_date.map(publication),
                by_reading: results.map(|result| result.0),
                reading: self.reading,
                product: lot.product,
                first_month: lot.first,
                last_month: lot.last,
                key: lot.key,
                name: lot.name,
                mw,
                limited_by,
                lowest_ntc,
                cap,
                q,
                auction_month,
                auction_date,
            });
        }
        volumes
    }
}
