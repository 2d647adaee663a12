//! The page keeps one case for each calculator, and one for each border. Each has its examples.

use tieline_core::case::{Case, Kind};
use tieline_core::fee::Parameter;
use tieline_core::lttr::{Border, FIRST_DELIVERY_YEAR, at_full_capacity};

use crate::host;

/// The files of a loaded example carry this in their names, so that it stays labelled as made up.
const EXAMPLE_PREFIX: &str = "example/";

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Fee,
    FiEe,
    EeLv,
    Balance,
    Curtailment,
    Area,
}

/// A folder of `examples/`: the button's label, the case and its files.
pub struct Example {
    pub label: &'static str,
    case: &'static str,
    files: &'static [(&'static str, &'static [u8])],
}

macro_rules! files {
    ($folder:literal: $($file:literal),*) => {
        &[$(($file, include_bytes!(concat!("../../examples/", $folder, "/", $file)))),*]
    };
}

macro_rules! example {
    ($label:literal, $folder:literal, $files:expr) => {
        Example {
            label: $label,
            case: include_str!(concat!("../../examples/", $folder, "/case.toml")),
            files: $files,
        }
    };
}

static FEE_FILES: &[(&str, &[u8])] = files!("fee": "schedule.csv", "prices.csv");
static EXAMPLES: [&[Example]; 6] = [
    &[
        example!("Load example", "fee", FEE_FILES),
        example!("Example with an invoice", "invoice", FEE_FILES),
    ],
    &[example!("Load example", "lttr-fi-ee", files!("lttr-fi-ee": "monthly.csv", "daily.csv"))],
    &[example!("Load example", "lttr-ee-lv", files!("lttr-ee-lv": "monthly.csv", "daily.csv"))],
    &[example!("Load example", "balance", files!("balance": "week.csv"))],
    &[example!(
        "Load example",
        "curtailment",
        files!("curtailment": "schedules.csv", "capacity.csv")
    )],
    &[example!("Load example", "area", files!("area": "orders.csv", "hours.csv"))],
];

impl Example {
    pub fn case(&self) -> Case {
        let mut case = Case::parse("example", self.case).unwrap_or_default();
        for name in case.inputs.values_mut().flat_map(|source| &mut source.files) {
            *name = format!("{EXAMPLE_PREFIX}{}", name.rsplit('/').next().unwrap_or_default());
        }
        case.files.extend(
            self.files
                .iter()
                .map(|&(name, bytes)| (format!("{EXAMPLE_PREFIX}{name}"), bytes.into())),
        );
        case
    }
}

pub fn is_example(file: &str) -> bool {
    file.starts_with(EXAMPLE_PREFIX)
}

impl Slot {
    pub const ALL: [Self; 6] =
        [Self::Fee, Self::FiEe, Self::EeLv, Self::Balance, Self::Curtailment, Self::Area];

    /// Its route, and its key in the browser's storage.
    pub fn id(self) -> &'static str {
        ["fee", "lttr", "lttr/ee-lv", "balance", "curtailment", "area"][self as usize]
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|slot| slot.id() == id)
    }

    pub fn kind(self) -> Kind {
        [Kind::Fee, Kind::Lttr, Kind::Lttr, Kind::Balance, Kind::Curtailment, Kind::Area]
            [self as usize]
    }

    pub fn border(self) -> Border {
        if self == Self::EeLv { Border::EeLv } else { Border::FiEe }
    }

    /// Where an opened case belongs.
    pub fn of(case: &Case) -> Self {
        let ee_lv = case.kind == Kind::Lttr && case.get("border").eq_ignore_ascii_case("EE-LV");
        Self::ALL
            .into_iter()
            .find(|slot| slot.kind() == case.kind && (*slot == Self::EeLv) == ee_lv)
            .unwrap_or(Self::Fee)
    }

    pub fn examples(self) -> &'static [Example] {
        EXAMPLES[self as usize]
    }

    /// A case with only what the page itself decides.
    pub fn blank(self) -> Case {
        let mut case = Case::new(self.kind());
        match self {
            Self::FiEe | Self::EeLv => case.set("border", &self.border().to_string()),
            Self::Area => case.set("area", "import"),
            _ => {}
        }
        case
    }

    /// Transmission rights start from the border's real capacity in this year. The others start
    /// empty.
    pub fn initial(self) -> Case {
        if self.kind() != Kind::Lttr {
            return self.blank();
        }
        let year = host::this_year().max(FIRST_DELIVERY_YEAR);
        Case { settings: at_full_capacity(self.border(), year), ..self.blank() }
    }

    /// Whether changing this key is a what-if, shown against the baseline.
    pub fn is_what_if(self, key: &str) -> bool {
        let under = |tables: &[&str]| tables.iter().any(|table| key.starts_with(table));
        match self.kind() {
            Kind::Fee => {
                Parameter::under(key).is_some()
                    || under(&["readings.", "as_if"])
                    || key.contains("peak")
            }
            Kind::Lttr => under(&[
                "parameters.",
                "readings.",
                "outages.",
                "reductions.",
                "forecast.",
                "proposal",
                "illustrative_res",
                "auction_q.",
            ]),
            _ => false,
        }
    }
}

/// One value for each slot.
#[derive(Debug, Clone, PartialEq)]
pub struct BySlot<T>([T; Slot::ALL.len()]);

impl<T> BySlot<T> {
    pub fn from_fn(make: impl FnMut(Slot) -> T) -> Self {
        Self(Slot::ALL.map(make))
    }
}

impl<T> std::ops::Index<Slot> for BySlot<T> {
    type Output = T;

    fn index(&self, slot: Slot) -> &T {
        &self.0[slot as usize]
    }
}

impl<T> std::ops::IndexMut<Slot> for BySlot<T> {
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.0[slot as usize]
    }
}
