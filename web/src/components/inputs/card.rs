//! One input: paste or drop, what was understood, and corrections for column, zone and sign.

use tieline_core::message::{Problem, listed};
use tieline_core::read::{Account, Quantity, Role, Source, ZoneBasis};
use tieline_core::time::Zone;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::drop::{file_button, on_drop};
use super::{coverage, preview};
use crate::components::{Fold, boxed, button, chooser, field_id, hint, problems};
use crate::desk::{Desk, use_desk};
use crate::intake;

/// A longer text would make typing in the box slow.
const MAX_EDITABLE_BYTES: usize = 200_000;
const ZONES: [Zone; 7] = [
    Zone::Helsinki,
    Zone::Cet,
    Zone::Moscow,
    Zone::UTC,
    Zone::Fixed(3600),
    Zone::Fixed(7200),
    Zone::Fixed(10_800),
];
const SIGNS: [(&str, &str); 3] =
    [("", "As the file says"), ("as-given", "As written"), ("reversed", "Reversed")];
/// The options that a question may have set.
const ANSWERS: [&str; 11] = [
    "date_order",
    "decimal",
    "hours",
    "unit",
    "zone_override",
    "time_column",
    "across",
    "date",
    "ignore",
    "repeats",
    "mismatch",
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub role: &'static Role,
}

/// Whether most of the text is new, as after pasting over it.
fn is_replaced(old: &str, new: &str) -> bool {
    let start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let end = old.bytes().rev().zip(new.bytes().rev()).take_while(|(a, b)| a == b).count();
    old.is_empty()
        || (new.len() > 20 && (start + end) * 2 < old.len().min(new.len()))
        || (new.len() > 20 && old.len() < 20)
}

/// The box that takes pasted text, and edits the input's file if that is one short text.
fn text_box(desk: &Desk, role: &'static Role, source: Option<&Source>) -> Html {
    let only = source.and_then(|source| source.files.first().filter(|_| source.files.len() == 1));
    let bytes = only
        .and_then(|name| desk.case().files.get(name))
        .filter(|bytes| bytes.len() <= MAX_EDITABLE_BYTES);
    let text =
        bytes.and_then(|bytes| std::str::from_utf8(bytes).ok()).filter(|text| !text.contains('\0'));
    if source.is_some() && text.is_none() {
        return Html::default();
    }
    let text = AttrValue::from(text.unwrap_or_default().replace("\r\n", "\n"));
    // One table often feeds several inputs, and the first of them shows enough of it.
    let mut earlier = desk.slot.kind().roles().iter().take_while(|other| other.key != role.key);
    let is_shown = earlier.any(|other| {
        desk.case().inputs.get(other.key).is_some_and(|other| other.files.first() == only)
    });
    let (desk, name, old) = (desk.clone(), only.cloned(), text.clone());
    let oninput = move |event: InputEvent| {
        let (new, slot) = (event.target_unchecked_into::<HtmlTextAreaElement>().value(), desk.slot);
        match name.clone() {
            Some(name) if new.is_empty() => {
                desk.change(move |work| intake::detach(slot, work, Some(role.key), &name))
            }
            Some(name) if !is_replaced(&old, &new) => {
                desk.change(move |work| drop(work.case.files.insert(name, new.into_bytes().into())))
            }
            name => intake::paste(slot, desk.case(), &new, Some(role.key), name, &desk.dispatch),
        }
    };
    html! {
        <textarea
            id={format!("text-{}", role.key)}
            rows={if text.is_empty() || is_shown { "1" } else { "3" }}
            wrap="off"
            spellcheck="false"
            value={text.clone()}
            aria-label={format!("{} as text", role.label)}
            placeholder="Paste or drop here"
            {oninput}
        />
    }
}

fn corrections(desk: &Desk, role: &Role, source: &Source, accounts: &[Account]) -> Html {
    let choose =
        |option: &str, label: &str, options: Vec<(String, String)>, chosen: Option<usize>| {
            let key = format!("inputs.{}.{option}", role.key);
            chooser(&field_id(&key), label, options, chosen.unwrap_or(0), desk.setter(&key))
        };
    let column = accounts
        .iter()
        .find(|account| account.choices.len() > 1 && account.column.is_some())
        .map(|account| {
            let mut names = account.choices.clone();
            names.extend(account.column.clone().filter(|column| !account.choices.contains(column)));
            let chosen = names.iter().position(|name| Some(name) == account.column.as_ref());
            choose(
                "column",
                "Column",
                names.into_iter().map(|name| (name.clone(), name)).collect(),
                chosen,
            )
        });
    let zone = accounts
        .iter()
        .filter_map(|account| account.zone)
        .find(|zone| zone.1 != ZoneBasis::Stated)
        .map(|(zone, basis)| {
            let zones: Vec<Zone> =
                ZONES.into_iter().chain((!ZONES.contains(&zone)).then_some(zone)).collect();
            let label = if basis == ZoneBasis::Assumed { "Zone (assumed)" } else { "Zone" };
            choose(
                if source.option("zone_override").is_some() { "zone_override" } else { "zone" },
                label,
                zones.iter().map(|zone| (zone.id(), zone.name())).collect(),
                zones.iter().position(|&own| own == zone),
            )
        });
    let is_signed =
        matches!(role.quantity, Quantity::Energy | Quantity::Money | Quantity::Records(_));
    let sign = is_signed.then(|| {
        let chosen = SIGNS.iter().position(|(id, _)| Some(*id) == source.option("sign"));
        choose(
            "sign",
            "Sign",
            SIGNS.iter().map(|&(id, label)| (id.into(), label.into())).collect(),
            chosen,
        )
    });
    let is_assumed = |zone: &(Zone, ZoneBasis)| zone.1 == ZoneBasis::Assumed;
    let confirm =
        accounts.iter().find_map(|account| account.zone.filter(is_assumed)).map(|(zone, _)| {
            let set = desk.setter(&format!("inputs.{}.zone", role.key));
            boxed(
                "actions",
                [button(&format!("Confirm {}", zone.name()), set.reform(move |_| zone.id()))],
            )
        });
    let fields = boxed("fields compact", [column, zone, sign].into_iter().flatten());
    [fields].into_iter().chain(confirm).collect()
}

/// What a user would not expect of the reading: a changed sign, and what was left unused.
fn remarks(desk: &Desk, role: &Role, accounts: &[Account]) -> Html {
    let Some(account) = accounts.first() else { return Html::default() };
    let reported = desk.report().into_iter().flat_map(|report| &report.notes().inputs);
    let unused = match reported.into_iter().find(|how| how.input == role.label) {
        Some(how) => how.unused.clone(),
        None => account.unused.join("; "),
    };
    let sign = Some(&account.sign).filter(|sign| !["", "as written"].contains(&sign.as_str()));
    let unused = (!unused.is_empty()).then(|| format!("Left unused: {unused}."));
    sign.map(|sign| format!("Sign: {sign}."))
        .into_iter()
        .chain(unused)
        .map(|text| hint(&text))
        .collect()
}

#[component]
pub fn Card(props: &Props) -> Html {
    let (desk, role) = (use_desk(), props.role);
    let (slot, key) = (desk.slot, format!("inputs.{}", role.key));
    let source = desk.case().inputs.get(role.key);
    let reading = desk.readings.get(role.key).filter(|_| source.is_some());
    let accounts = reading.map_or(&[][..], |reading| &reading.accounts);
    let problems: Vec<&Problem> = desk.problems_at(&key).collect();
    let period = desk.case().period();
    let strip = use_memo((reading.is_some(), desk.readings.clone(), period), |_| {
        reading
            .filter(|reading| reading.series.span().is_some())
            .map(|reading| coverage::strip(role, reading, period))
            .unwrap_or_default()
    });
    let understood = source.map(|source| {
        let facts = accounts.first().map(|account| {
            [
                account.layout.clone(),
                account.resolution.clone(),
                account.zone.map(|zone| zone.0.name()).unwrap_or_default(),
            ]
        });
        let facts: String =
            facts.into_iter().flatten().filter(|fact| !fact.is_empty()).map(|fact| format!(" · {fact}")).collect();
        let answered =
            ANSWERS.iter().filter_map(|option| Some((*option, source.option(option)?))).map(|(option, answer)| {
                button(
                    &format!("Undo the answer “{answer}”"),
                    desk.setter(&format!("{key}.{option}")).reform(|_| String::new()),
                )
            });
        let previews = accounts.iter().enumerate().filter(|(index, account)| {
            *index < 3 || problems.iter().any(|problem| problem.place.file.as_ref() == Some(&account.file))
        });
        html! {
            <>
                { hint(&format!("{}{facts}", listed(source.files.iter().cloned(), 2))) }
                { (*strip).clone() }
                { remarks(&desk, role, accounts) }
                { corrections(&desk, role, source, accounts) }
                { boxed("actions", answered) }
                <Fold title="How it was read" wanted={problems.iter().any(|problem| problem.place.row.is_some())}>
                    { for previews.take(8).map(|(_, account)| preview::account(account, &problems)) }
                </Fold>
            </>
        }
    });
    let files = source.map(|source| source.files.clone()).unwrap_or_default();
    let remove = desk.on_click(move |work| {
        files.iter().for_each(|name| intake::detach(slot, work, Some(role.key), name))
    });
    let state =
        if !problems.is_empty() || reading.is_some_and(|reading| !reading.problems.is_empty()) {
            "troubled"
        } else if reading.is_some() {
            "read"
        } else {
            ""
        };
    html! {
        <div
            class={classes!("card", state)}
            id={field_id(&key)}
            data-testid={format!("input-{}", role.key)}
            tabindex="-1"
            role="group"
            aria-label={role.label}
            ondrop={on_drop(&desk, Some(role.key))}
        >
            <div class="card-head">
                <h3>{ role.label }</h3>
                { file_button(&desk, "Add file", &format!("file-{}", role.key), Some(role.key)) }
                if source.is_some() { { button("Remove", remove) } }
            </div>
            if source.is_none() { { hint(role.help) } }
            { text_box(&desk, role, source) }
            { boxed("stack", problems.iter().take(8).map(|problem| problems::message(&desk, problem, false))) }
            { understood.unwrap_or_default() }
        </div>
    }
}
