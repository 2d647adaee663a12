//! What the page fills in by itself once the inputs are read: the period, and answers about shared
//! time columns.

use tieline_core::case::{Amendment, Case, Kind};
use tieline_core::form::ReadInputs;
use tieline_core::time::{DAY, Week, Zone};

/// The period that the data is about, as a value for a key.
pub struct DataPeriod {
    pub key: &'static str,
    pub text: String,
}

/// Where a kind of case has its period from.
struct PeriodSource {
    key: &'static str,
    roles: [&'static str; 2],
    /// How far into the data to look, past any hours of the period before.
    days_in: i64,
}

fn origin(kind: Kind) -> Option<PeriodSource> {
    match kind {
        Kind::Fee => {
            Some(PeriodSource { key: "month", roles: ["bilateral", "direct"], days_in: 14 })
        }
        Kind::Balance => {
            Some(PeriodSource { key: "week", roles: ["plan", "consumption"], days_in: 3 })
        }
        Kind::Lttr => {
            Some(PeriodSource { key: "year", roles: ["monthly_ntc", "daily_ntc"], days_in: 180 })
        }
        Kind::Curtailment | Kind::Area => None,
    }
}

impl DataPeriod {
    /// The key of a kind's period, which is also the word for it.
    pub fn key(kind: Kind) -> Option<&'static str> {
        origin(kind).map(|origin| origin.key)
    }

    /// Whether this is the period's key, and the user has left it to the data.
    pub fn is_untouched(case: &Case, key: &str) -> bool {
        Self::key(case.kind) == Some(key) && !case.settings.contains_key(key)
    }

    /// Whether the period is left to an input that has not come.
    pub fn awaits_data(case: &Case) -> bool {
        origin(case.kind).is_some_and(|PeriodSource { key, roles, .. }| {
            Self::is_untouched(case, key)
                && !roles.iter().any(|role| case.inputs.contains_key(*role))
        })
    }

    pub fn of(kind: Kind, read_inputs: &ReadInputs) -> Option<Self> {
        let PeriodSource { key, roles, days_in } = origin(kind)?;
        let (start, end) = roles.iter().find_map(|role| read_inputs.get(*role)?.series.span())?;
        let day = Zone::Cet.date(start.plus(((end.0 - start.0) / 2).min(days_in * DAY)));
        let text = match kind {
            Kind::Fee => day.month().to_string(),
            Kind::Balance => Week::of(day).to_string(),
            _ => day.month().year().to_string(),
        };
        Some(Self { key, text })
    }

    /// Until the user has touched the period's field, it is taken from the data.
    pub fn wanted(case: &Case, read_inputs: &ReadInputs) -> Option<Self> {
        Self::of(case.kind, read_inputs).filter(|period| !case.settings.contains_key(period.key))
    }
}

/// What inputs that share a time column must still be told, once all of them are read.
pub fn amendments(case: &Case, read_inputs: &ReadInputs) -> Vec<Amendment> {
    let is_unread =
        |role: &String| case.kind.role(role).is_some() && !read_inputs.contains_key(role);
    if case.inputs.keys().any(is_unread) {
        return Vec::new();
    }
    let shared = case.shared_answers(read_inputs);
    if shared.is_empty() { case.usual_zones(read_inputs) } else { shared }
}

pub fn is_complete(case: &Case, read_inputs: &ReadInputs) -> bool {
    DataPeriod::wanted(case, read_inputs).is_none() && amendments(case, read_inputs).is_empty()
}

pub fn complete(case: &mut Case, read_inputs: &ReadInputs) {
    if let Some(period) = DataPeriod::wanted(case, read_inputs) {
        case.set(period.key, &period.text);
    }
    case.amend(amendments(case, read_inputs));
}
