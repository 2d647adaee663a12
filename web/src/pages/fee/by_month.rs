//! The table by month, with a column for the invoiced amounts. It stays while there is no result,
//! so that an amount that is half typed does not take its own field away.

use tieline_core::invoice::{self, Check, Report};
use tieline_core::time::Month;
use tieline_core::units::signed;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use crate::components::{field_id, hint, section};
use crate::desk::Desk;

const HELP: &str =
    "Type each month’s invoiced net amount, or paste a column of them into the first month.";

fn key(month: Month) -> String {
    format!("months.{month}.invoiced")
}

/// Spreads several pasted lines over the months. One amount is left to the field itself.
fn on_paste(desk: &Desk, months: &[Month], start: usize) -> Callback<Event> {
    let (desk, months) = (desk.clone(), months.to_vec());
    Callback::from(move |event: Event| {
        let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
        let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if !text.trim().contains(['\n', '\t']) {
            return;
        }
        event.prevent_default();
        match invoice::pasted_amounts(&text, &months, start) {
            Ok(amounts) => desk.change(move |work| {
                for (month, amount) in amounts {
                    work.case.set(&key(month), &amount);
                }
            }),
            Err(refusal) => desk.notify(&refusal.to_string()),
        }
    })
}

fn row(desk: &Desk, report: Option<&Report>, months: &[Month], position: usize) -> Html {
    let (month, key) = (months[position], key(months[position]));
    let statement = report.and_then(|report| report.months.iter().find(|own| own.month == month));
    let check = report.and_then(|report| report.check_of(month));
    let difference =
        check.and_then(|check| Some(signed(check.overall.as_ref()?.difference.shown())));
    let problem = desk.problems_at(&key).first().map(|problem| problem.message.to_string());
    let mood = check.map(super::invoice::mood).or(problem.as_ref().map(|_| "bad"));
    let oninput = desk
        .typist(&key)
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <tr key={month.to_string()}>
            <th scope="row">{ month.to_string() }</th>
            <td class="number">{ statement.map(|own| own.amounts.net.to_string()) }</td>
            <td class="number">
                <input
                    type="text"
                    inputmode="decimal"
                    autocomplete="off"
                    id={field_id(&key)}
                    aria-label={format!("Invoiced net for {}, EUR", month.name())}
                    aria-invalid={problem.is_some().then_some("true")}
                    value={desk.case().get(&key).to_owned()}
                    onpaste={on_paste(desk, months, position)}
                    {oninput}
                />
            </td>
            <td class="number">{ difference }</td>
            <td class={classes!("finding", mood)}>{ problem.or(check.map(Check::in_brief)) }</td>
        </tr>
    }
}

/// Nothing, unless the case has several months.
pub fn view(desk: &Desk, report: Option<&Report>) -> Html {
    let Some(period) = desk.case().period() else { return Html::default() };
    let months: Vec<Month> = period.first.month().through(period.end.plus(-1).month()).collect();
    if months.len() < 2 {
        return Html::default();
    }
    let rows = (0..months.len()).map(|position| row(desk, report, &months, position));
    let table = html! {
        <div class="scroll" tabindex="0" role="group" aria-label="Invoices by month">
            <table class="invoices">
                <thead>
                    <tr>
                        <th scope="col">{ "Month" }</th>
                        <th scope="col" class="number">{ "Net fee, EUR" }</th>
                        <th scope="col" class="number">{ "Invoiced" }</th>
                        <th scope="col" class="number">{ "Difference" }</th>
                        <th scope="col">{ "Verdict" }</th>
                    </tr>
                </thead>
                <tbody>{ for rows }</tbody>
            </table>
        </div>
    };
    section("By month", [hint(HELP), table])
}
