//! The calculators that a case can be for.

use crate::read::Role;
use crate::{area, balance, curtailment, fee, lttr};

options! {
    /// Which calculator a case is for.
    Kind {
        Fee = "fee", "Service fee";
        Lttr = "lttr", "Transmission rights";
        Balance = "balance", "Balance settlement";
        Curtailment = "curtailment", "Limitations and schedules";
        Area = "area", "Latvian import and export areas";
    }
}

impl Kind {
    pub fn roles(self) -> &'static [Role] {
        match self {
            Self::Fee => &fee::ROLES,
            Self::Lttr => &lttr::ROLES,
            Self::Balance => &balance::ROLES,
            Self::Curtailment => &curtailment::ROLES,
            Self::Area => &area::ROLES,
        }
    }

    pub fn role(self, key: &str) -> Option<&'static Role> {
        self.roles().iter().find(|role| role.key == key)
    }
}
