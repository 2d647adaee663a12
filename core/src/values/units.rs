//! One type per unit, with only the operations that mean something, and the one rounding function.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use rust_decimal::{Decimal, RoundingStrategy};
use serde::{Serialize, Serializer};

use crate::notation::Notation;

/// A quotient keeps 28 digits, so a sum of thirds can land a hair under an exact half cent.
/// Anything past this many decimals is that residue and is removed before rounding.
const TRUSTED_DECIMALS: u32 = 14;

/// Rounds half away from zero, and gives the result exactly `places` decimals.
pub fn round(value: Decimal, places: u32) -> Decimal {
    let mut rounded =
        settled(value).round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(places);
    if rounded.is_zero() {
        rounded.set_sign_positive(true);
    }
    rounded
}

/// The value without the residue of division.
pub fn settled(value: Decimal) -> Decimal {
    value.round_dp(TRUSTED_DECIMALS)
}

/// The value for display, with between `fewest` and `most` decimals.
pub fn shown(value: Decimal, fewest: u32, most: u32) -> Decimal {
    let short = round(value, most).normalize();
    if short.scale() < fewest { round(short, fewest) } else { short }
}

/// A number as people read it: `−1,234.50`, or `−1 234,50` by the current [`Notation`].
pub fn grouped(value: Decimal) -> String {
    Notation::current().grouped(value)
}

/// Like [`grouped`], with a plus sign on what is above zero.
pub fn signed(value: Decimal) -> String {
    format!("{}{}", if value > Decimal::ZERO { "+" } else { "" }, grouped(value))
}

/// Serialises a bare decimal as a string.
pub fn as_text<S: Serializer>(value: &Decimal, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

/// Carries a decimal between threads as its 16 bytes.
pub(crate) mod packed {
    use rust_decimal::Decimal;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(value: &Decimal, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&value.serialize())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Decimal, D::Error> {
        let bytes = <&[u8]>::deserialize(deserializer)?;
        bytes.try_into().map(Decimal::deserialize).map_err(serde::de::Error::custom)
    }
}

macro_rules! unit {
    ($(#[$doc:meta])* $name:ident, $fewest:literal, $most:literal) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(pub Decimal);

        impl $name {
            pub const ZERO: Self = Self(Decimal::ZERO);

            pub fn abs(self) -> Self {
                Self(self.0.abs())
            }

            pub fn is_zero(self) -> bool {
                self.0.is_zero()
            }

            /// The value with as many decimals as this unit displays.
            pub fn shown(self) -> Decimal {
                shown(self.0, $fewest, $most)
            }
        }

        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl AddAssign for $name {
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl Mul<Decimal> for $name {
            type Output = Self;
            fn mul(self, factor: Decimal) -> Self {
                Self(self.0 * factor)
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
                values.fold(Self::ZERO, Add::add)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&grouped(self.shown()))
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                as_text(&self.shown(), serializer)
            }
        }

        };
}

unit!(
    /// Euros, exact until [`Eur::cents`].
    Eur, 2, 4
);
unit!(
    /// Roubles.
    Rub, 2, 4
);
unit!(
    /// Energy.
    Mwh, 1, 6
);
unit!(
    /// Power or capacity.
    Mw, 0, 6
);
unit!(
    /// A price or unit fee in euros.
    EurPerMwh, 2, 6
);
unit!(
    /// A price in roubles.
    RubPerMwh, 2, 6
);
unit!(
    /// An ECB quote.
    RubPerEur, 2, 6
);

macro_rules! operation {
    ($left:ident $trait:ident $method:ident $right:ident = $output:ident) => {
        impl $trait<$right> for $left {
            type Output = $output;
            fn $method(self, other: $right) -> $output {
                $output(self.0.$method(other.0))
            }
        }
    };
}

operation!(Mwh Mul mul EurPerMwh = Eur);
operation!(Mwh Mul mul RubPerMwh = Rub);
operation!(EurPerMwh Mul mul RubPerEur = RubPerMwh);
operation!(Rub Div div RubPerEur = Eur);
operation!(RubPerMwh Div div RubPerEur = EurPerMwh);

impl Eur {
    /// A line of an invoice: rounded to cents, half away from zero.
    pub fn cents(self) -> Self {
        Self(round(self.0, 2))
    }

    /// `percent` per cent of this amount, as a rounded line.
    pub fn percent(self, percent: Decimal) -> Self {
        Self(self.0 * percent / Decimal::ONE_HUNDRED).cents()
    }
}

impl Mw {
    pub fn for_hours(self, hours: i64) -> Mwh {
        Mwh(self.0 * Decimal::from(hours))
    }

    /// Floored at zero and rounded down to whole megawatts.
    pub fn whole(self) -> Self {
        Self(settled(self.0).floor().max(Decimal::ZERO))
    }
}

/// A net amount with its VAT.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct Taxed {
    pub net: Eur,
    pub vat: Eur,
    pub gross: Eur,
}

impl Taxed {
    pub fn new(net: Eur, vat_percent: Decimal) -> Self {
        let vat = net.percent(vat_percent);
        Self { net, vat, gross: net + vat }
    }
}

impl Sum for Taxed {
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::default(), |a, b| Self {
            net: a.net + b.net,
            vat: a.vat + b.vat,
            gross: a.gross + b.gross,
        })
    }
}
