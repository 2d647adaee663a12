//! What is said around an input's table: its files, how they were read, and the answers that were
//! given.

use tieline_core::message::{counted, listed, quoted};
use tieline_core::read::{Account, Role, Source, ZoneBasis};
use yew::prelude::*;

use crate::components::entry::{add_file_button, paste_box};
use crate::components::{Fold, boxed, button, hint, tagged};
use crate::desk::Desk;
use crate::intake::detach;

const MOST_ACCOUNTS: usize = 8;

/// The options that a question may have set, each with what it is about.
const ANSWERS: [(&str, &str); 11] = [
    ("date_order", "the order of dates"),
    ("decimal", "the decimal mark"),
    ("hours", "the hour numbers"),
    ("unit", "the unit"),
    ("zone_override", "the zone"),
    ("time_column", "the time column"),
    ("across", "the headings"),
    ("date", "the date"),
    ("ignore", "what to ignore"),
    ("repeats", "repeated rows"),
    ("mismatch", "the mismatch"),
];

pub fn accounts<'a>(desk: &'a Desk, role: &Role) -> &'a [Account] {
    desk.read_inputs.get(role.key).map_or(&[], |reading| &reading.accounts)
}

/// What a user would not expect of the reading: a changed sign, and what was left unused.
fn remarks(desk: &Desk, role: &Role, account: &Account) -> String {
    let mut reported = desk.report().into_iter().flat_map(|report| &report.notes().inputs);
    let unused = match reported.find(|how| how.input == role.label) {
        Some(how) => how.unused.clone(),
        None => account.unused.join("; "),
    };
    let mut remarks = String::new();
    if !["", "as written"].contains(&account.sign.as_str()) {
        remarks += &format!("Sign: {}. ", account.sign);
    }
    if !unused.is_empty() {
        remarks += &format!("Left unused: {unused}.");
    }
    remarks
}

/// The buttons that confirm what was assumed, and take back what was answered or typed.
fn revisions(desk: &Desk, role: &'static Role, source: &Source) -> Vec<Html> {
    let set = |option: &str, value: String| {
        desk.setter(&format!("inputs.{}.{option}", role.key)).reform(move |_| value.clone())
    };
    let mut buttons = Vec::new();
    let mut zones = accounts(desk, role).iter().filter_map(|account| account.zone);
    if let Some((zone, _)) = zones.find(|(_, basis)| *basis == ZoneBasis::Assumed) {
        buttons.push(button(&format!("Confirm {}", zone.name()), set("zone", zone.id())));
    }
    for (option, subject) in ANSWERS.into_iter().filter(|(own, _)| source.option(own).is_some()) {
        buttons.push(button(&format!("Forget my answer on {subject}"), set(option, String::new())));
    }
    let edits = source.edits().0;
    if !edits.is_empty() {
        let label = format!("Take back {}", counted(edits.len(), "edit"));
        let take_back = desk.on_click(move |work| {
            edits.keys().for_each(|spot| work.case.edit(role.key, spot, None))
        });
        buttons.push(button(&label, take_back));
    }
    buttons
}

pub fn above(desk: &Desk, role: &'static Role) -> Html {
    let Some(source) = desk.case().inputs.get(role.key) else { return Html::default() };
    let mut facts = vec![listed(source.files.iter().map(|name| quoted(name)), 2)];
    if let Some(account) = accounts(desk, role).first() {
        facts.extend([account.layout.clone(), account.resolution.clone()]);
    }
    facts.retain(|fact| !fact.is_empty());
    let (slot, files) = (desk.slot, source.files.clone());
    let remove = desk.on_click(move |work| {
        files.iter().for_each(|name| detach(slot, work, Some(role.key), name))
    });
    html! {
        <div class="opened-head">
            <div>
                <h3>{ role.label }</h3>
                { hint(&facts.join(" · ")) }
            </div>
            <div class="actions">
                { add_file_button(desk, role) }
                { paste_box(desk, Some(role), "Paste over it") }
                { button("Remove", remove) }
            </div>
        </div>
    }
}

fn facts(account: &Account) -> Html {
    let facts = [("File", account.file.clone())].into_iter().chain(account.facts());
    let entry = |(label, text): (&str, String)| {
        [tagged("dt", "", label.into()), tagged("dd", "", text.into())]
    };
    tagged("dl", "facts", facts.flat_map(entry).collect())
}

pub fn below(desk: &Desk, role: &'static Role) -> Html {
    let Some(source) = desk.case().inputs.get(role.key) else { return Html::default() };
    let accounts = accounts(desk, role);
    html! {
        <>
            { accounts.first().map(|account| hint(&remarks(desk, role, account))) }
            { boxed("actions", revisions(desk, role, source)) }
            <Fold title="How it was \
                read">{ for accounts.iter().take(MOST_ACCOUNTS).map(facts) }</Fold>
        </>
    }
}
