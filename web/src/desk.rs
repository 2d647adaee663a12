//! One calculator's desk: its case, and all that is derived from it. Components get it as context.

use std::rc::Rc;
use std::sync::Arc;

use tieline_core::case::{Amendment, Case, Kind, Report};
use tieline_core::form::{Readings, Settings};
use tieline_core::message::{Problem, Problems};
use tieline_core::time::{DAY, Week, Zone};
use yew::prelude::*;

use crate::reader;
use crate::settle::Settling;
use crate::slot::Slot;
use crate::state::{Action, Dispatch, Work};

/// A shared value that is equal only to itself, so that comparing it costs nothing.
pub struct Same<T>(pub Rc<T>);

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Same<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

type Outcome = Result<Report, Problems>;

#[derive(Clone, PartialEq)]
pub struct Desk {
    pub slot: Slot,
    pub work: Same<Work>,
    /// While `busy`, this and the outcome are those from before the change.
    pub readings: Same<Readings>,
    outcome: Same<Outcome>,
    /// The result under the baseline, if the settings have left it.
    baseline: Same<Option<Outcome>>,
    /// The report once the inputs have rested, with an invoice's causes searched.
    pub settled: Option<Same<Report>>,
    /// Some input is still being read.
    pub busy: bool,
    pub dispatch: Dispatch,
}

impl Desk {
    pub fn case(&self) -> &Case {
        &self.work.case
    }

    pub fn report(&self) -> Option<&Report> {
        self.outcome.0.as_ref().as_ref().ok()
    }

    pub fn baseline(&self) -> Option<&Report> {
        self.baseline.0.as_ref().as_ref()?.as_ref().ok()
    }

    pub fn has_left_baseline(&self) -> bool {
        self.baseline.is_some()
    }

    pub fn problems(&self) -> &[Problem] {
        self.outcome.0.as_ref().as_ref().err().map_or(&[], |problems| &problems.0)
    }

    /// Nothing has been given yet, so what is missing is no mistake.
    pub fn is_blank(&self) -> bool {
        self.case().inputs.is_empty()
            && self.problems().iter().all(|problem| {
                ["Required", "NotGiven", "NoSchedule", "NoVolumes", "NoQ"]
                    .contains(&problem.message.code.as_str())
            })
    }

    pub fn problems_at<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a Problem> + Clone {
        self.problems()
            .iter()
            .filter(move |problem| problem.place.key.as_deref() == Some(key) && !self.is_blank())
    }

    pub fn change(&self, change: impl FnOnce(&mut Work) + 'static) {
        self.dispatch.dispatch(Action::Edit(self.slot, Box::new(change)));
    }

    /// A button's handler that changes the work.
    pub fn on_click(&self, change: impl Fn(&mut Work) + 'static) -> Callback<MouseEvent> {
        let (desk, change) = (self.clone(), Rc::new(change));
        Callback::from(move |_| {
            let change = change.clone();
            desk.change(move |work| change(work));
        })
    }

    /// A control's handler that sets one key. A key under `inputs.` is an option of that input.
    pub fn setter(&self, key: &str) -> Callback<String> {
        let (desk, key) = (self.clone(), key.to_owned());
        Callback::from(move |text: String| {
            let (key, readings) = (key.clone(), desk.readings.clone());
            desk.change(move |work| {
                match key.strip_prefix("inputs.").and_then(|rest| rest.split_once('.')) {
                    Some((role, option)) => work.case.answer(role, option, &text, &readings),
                    None => work.case.set(&key, &text),
                }
            });
        })
    }

    pub fn notify(&self, text: &str) {
        self.dispatch.dispatch(Action::Notify(Some(text.to_owned())));
    }
}

/// The case's settings with every what-if key as the baseline has it.
pub fn at_baseline(slot: Slot, work: &Work) -> Settings {
    let mut settings = work.case.settings.clone();
    settings.retain(|key, _| !slot.is_what_if(key));
    settings.extend(work.baseline.clone().into_iter().filter(|(key, _)| slot.is_what_if(key)));
    settings
}

fn differ(a: &Settings, b: &Settings) -> bool {
    let filled = |entry: &(&String, &String)| !entry.1.is_empty();
    !a.iter().filter(filled).eq(b.iter().filter(filled))
}

/// Until the user has touched the period's field, it is taken from the data.
pub fn period_from(case: &Case, readings: &Readings) -> Option<(&'static str, String)> {
    let (key, roles, reach): (&str, &[&str], i64) = match case.kind {
        Kind::Fee => ("month", &["bilateral", "direct"], 14),
        Kind::Balance => ("week", &["plan", "consumption"], 3),
        Kind::Lttr => ("year", &["monthly_ntc", "daily_ntc"], 180),
        Kind::Curtailment | Kind::Area => return None,
    };
    let (start, end) = roles
        .iter()
        .find_map(|role| readings.get(*role)?.series.span())
        .filter(|_| !case.settings.contains_key(key))?;
    let day = Zone::Cet.date(start.plus(((end.0 - start.0) / 2).min(reach * DAY)));
    let text = match case.kind {
        Kind::Fee => day.month().to_string(),
        Kind::Balance => Week::of(day).to_string(),
        _ => day.month().year().to_string(),
    };
    Some((key, text))
}

/// What inputs that share a time column must still be told, once all of them are read.
pub fn amendments(case: &Case, readings: &Readings) -> Vec<Amendment> {
    if case.inputs.keys().any(|role| case.kind.role(role).is_some() && !readings.contains_key(role))
    {
        return Vec::new();
    }
    let shared = case.shared_answers(readings);
    if shared.is_empty() { case.usual_zones(readings) } else { shared }
}

#[hook]
pub fn use_desk() -> Desk {
    use_context().expect("a desk above this component")
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub slot: Slot,
    pub work: Same<Work>,
    pub dispatch: Dispatch,
    pub children: Html,
}

#[component]
pub fn DeskProvider(props: &Props) -> Html {
    let (slot, work) = (props.slot, &props.work);
    let (fresh, orders) = reader::lookup(slot, &work.case);
    let inferred = period_from(&work.case, &fresh);
    let amendments = amendments(&work.case, &fresh);
    let busy = !orders.is_empty() || inferred.is_some() || !amendments.is_empty();
    let (arrived, settled) =
        (use_force_update(), use_state(|| None::<(Same<Outcome>, Same<Report>)>));

    // The last work whose inputs were all read, and those readings.
    let ready =
        use_mut_ref(|| (Same(Rc::new(Work::new(slot.blank()))), Same(Rc::new(Readings::new()))));
    if !busy {
        let (last_work, last_readings) = &mut *ready.borrow_mut();
        let identities = |readings: &Readings| {
            readings
                .iter()
                .map(|(role, reading)| (role.clone(), Arc::as_ptr(reading)))
                .collect::<Vec<_>>()
        };
        if identities(last_readings) != identities(&fresh) {
            *last_readings = Same(Rc::new(fresh));
        }
        *last_work = work.clone();
    }
    let (ready_work, readings) = ready.borrow().clone();
    let outcome = Same(use_memo((ready_work.clone(), readings.clone()), |(work, readings)| {
        work.case.calculate(readings)
    }));
    let baseline_settings = Some(at_baseline(slot, &ready_work))
        .filter(|settings| differ(settings, &ready_work.case.settings));
    let baseline = Same(use_memo((baseline_settings, readings.clone()), |(settings, readings)| {
        Some(Case { settings: settings.clone()?, ..ready_work.case.clone() }.calculate(readings))
    }));

    let (dispatch, case) = (props.dispatch.clone(), work.clone());
    use_effect(move || {
        for reading in orders.into_iter().filter_map(|order| reader::place(slot, order)) {
            wasm_bindgen_futures::spawn_local(reading);
        }
        reader::on_arrival(busy.then(|| Callback::from(move |()| arrived.force_update())));
        if let Some((key, text)) = inferred {
            dispatch.dispatch(Action::Edit(slot, Box::new(move |work| work.case.set(key, &text))));
        }
        if !amendments.is_empty() {
            dispatch.dispatch(Action::Edit(slot, Box::new(|work| work.case.amend(amendments))));
        }
        reader::tidy(slot, &case.case);
    });
    let (settle, settled_readings) = (settled.setter(), readings.clone());
    use_effect_with(outcome.clone(), move |outcome| {
        let outcome = outcome.clone();
        let settling = outcome.0.as_ref().clone().ok().map(|report| {
            Settling::start(report, move |mut report| {
                ready_work.case.weigh_zones(&mut report, &settled_readings);
                settle.set(Some((outcome, Same(Rc::new(report)))));
            })
        });
        move || drop(settling)
    });

    let settled = settled
        .as_ref()
        .filter(|(of, _)| *of == outcome && !busy)
        .map(|(_, report)| report.clone());
    let desk = Desk {
        slot,
        work: work.clone(),
        readings,
        outcome,
        baseline,
        settled,
        busy,
        dispatch: props.dispatch.clone(),
    };
    html! { <ContextProvider<Desk> context={desk}>{ props.children.clone() }</ContextProvider<Desk>> }
}
