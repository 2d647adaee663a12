//! The two borders, and the directions in which rights are sold on them.

options! {
    Border {
        FiEe = "FI-EE", "Finland–Estonia";
        EeLv = "EE-LV", "Estonia–Latvia";
    }
}

options! {
    Direction {
        FiToEe = "FI-EE", "Finland to Estonia";
        EeToFi = "EE-FI", "Estonia to Finland";
        EeToLv = "EE-LV", "Estonia to Latvia";
    }
}

impl Direction {
    pub(super) fn border(self) -> Border {
        match self {
            Self::FiToEe | Self::EeToFi => Border::FiEe,
            Self::EeToLv => Border::EeLv,
        }
    }

    /// The price inputs of the sending and the receiving end.
    pub fn price_roles(self) -> [&'static str; 2] {
        match self {
            Self::FiToEe => ["fi_price", "ee_price"],
            Self::EeToFi => ["ee_price", "fi_price"],
            Self::EeToLv => ["ee_price", "lv_price"],
        }
    }
}
