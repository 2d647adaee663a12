//! The peak-hour calendar: which days and hours of a month are peak hours.

use tieline_core::fee::Peak;
use tieline_core::form::{Form, ReadInputs};
use tieline_core::notes::Notes;
use tieline_core::time::Month;
use yew::prelude::*;

use crate::components::{boxed, button, field, hint, tagged, toggle};
use crate::desk::{Desk, use_desk};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub month: Month,
}

fn toggles(desk: &Desk, key: &str, on: &[u32], last: u32) -> Vec<Html> {
    let one = |number: u32| {
        let switched: Vec<u32> =
            (1..=last).filter(|other| on.contains(other) != (*other == number)).collect();
        toggle(
            &number.to_string(),
            on.contains(&number),
            desk.setter(key).reform(move |_| Peak::ranges(&switched)),
        )
    };
    (1..=last).map(one).collect()
}

#[component]
pub fn Calendar(props: &Props) -> Html {
    let (desk, month) = (use_desk(), props.month);
    let peak = Peak::read(&mut Form::new(&desk.case().settings, &ReadInputs::new()), month);
    let [hours_key, days_key] = ["hours", "days"].map(|name| format!("months.{month}.peak_{name}"));
    let weekdays = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
        .map(|name| tagged("span", "hint", name.into()));
    let padding = (0..month.first_day().weekday()).map(|_| tagged("span", "", Html::default()));
    let (days, hours) = (
        toggles(&desk, &days_key, &peak.days, month.days().count() as u32),
        Peak::ranges(&peak.hours),
    );
    let confirmed = hours.clone();
    let confirm = desk.setter(&hours_key).reform(move |_| confirmed.clone());
    let as_text =
        [field(&hours_key, &hours).view(), field(&days_key, &Peak::ranges(&peak.days)).view()];
    html! {
        <>
            { hint(&format!("Days of {} with peak hours. They start from the Russian working \
                days.", month.name())) }
            <div class="calendar days" role="group" aria-label="Peak days">
                { for weekdays.into_iter().chain(padding).chain(days) }
            </div>
            { hint("Hours in Moscow time, numbered 1 to 24: hour 8 is 07:00 to 08:00.") }
            <div
                id="peak-hours"
                tabindex="-1"
                class="calendar hours"
                role="group"
                aria-label="Peak hours"
            >
                { for toggles(&desk, &hours_key, &peak.hours, 24) }
            </div>
            if !peak.hours_confirmed {
                { boxed("actions", [button("Confirm these hours", confirm)]) }
            }
            { boxed("fields", as_text) }
        </>
    }
}

pub fn is_unconfirmed(notes: &Notes) -> bool {
    notes.doubts.iter().any(|doubt| doubt.code == "UnconfirmedPeakHours")
}
