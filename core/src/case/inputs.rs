//! What a case's inputs say together: their problems, each once, and how they were read.

use super::{Case, Report};
use crate::form::ReadInputs;
use crate::lttr;
use crate::message::{Place, Problem, Problems, listed, quoted};
use crate::notes::{HowRead, Notes};
use crate::read::{Account, Source, ZoneBasis};

messages! {
    enum Fault {
        OtherDirection { found: String, wanted: String } =>
            "The capacity is from {found}, which does not size the rights for {wanted}.",
            "Choose the series of that direction, or another file.";
    }
}

messages! {
    enum Note {
        AcceptedMismatch { input: &'static str, text: String } =>
            "{input} was read against what its file says. {text}",
            "";
        Edited { input: &'static str, edits: String } => "{input} was edited by hand: {edits}.", "";
        ZonesDiffer { file: String, zones: String } =>
            "The one time column of {file} is read in different zones: {zones}.",
            "Choose one zone for all of them.";
    }
}

/// Every input's problems. One that several inputs meet in the same place is listed under the
/// first.
pub(super) fn problems(case: &Case, read_inputs: &ReadInputs) -> Problems {
    let mut shared = Problems::default();
    let mut problems = Problems::default();
    for role in case.kind.roles() {
        let Some(reading) = read_inputs.get(role.key) else { continue };
        for problem in &reading.problems.0 {
            let option = problem.question.as_ref().map(|question| question.option.as_str());
            let is_about_file = problem.place.file.is_some()
                && option.is_none_or(|option| Source::TIME_OPTIONS.contains(&option));
            if is_about_file && shared.0.contains(problem) {
                continue;
            }
            shared.push(problem.clone());
            let place = Place { key: Place::input(role.key).key, ..problem.place.clone() };
            problems.push(Problem { place, ..problem.clone() });
        }
    }
    problems
}

/// Adds how each input was read to the report, and checks what only the report can: a forecast's
/// direction.
pub(super) fn describe(
    case: &Case,
    read_inputs: &ReadInputs,
    report: &mut Report,
) -> Result<(), Problems> {
    let mut notes = Notes::default();
    if let Report::Lttr(rights) = report {
        check_directions(case, read_inputs, &rights.direction.to_string(), &mut notes)?;
    }
    for role in case.kind.roles() {
        let Some(reading) = read_inputs.get(role.key) else { continue };
        for account in &reading.accounts {
            for text in &account.accepted {
                notes.doubt(Note::AcceptedMismatch { input: role.label, text: text.clone() });
            }
            if !account.edits.is_empty() {
                let edits = listed(account.edits.iter().cloned(), 20);
                notes.notice(Note::Edited { input: role.label, edits });
            }
            check_zones(case, read_inputs, account, &mut notes);
            notes.inputs.push(how_read(role.label, account, read_inputs));
        }
    }
    report.include(&notes);
    Ok(())
}

fn check_directions(
    case: &Case,
    read_inputs: &ReadInputs,
    wanted: &str,
    notes: &mut Notes,
) -> Result<(), Problems> {
    let mut problems = Problems::default();
    for role in case.kind.roles().iter().filter(|role| lttr::FORECASTS.contains(&role.key)) {
        let (Some(source), Some(reading)) = (case.inputs.get(role.key), read_inputs.get(role.key))
        else {
            continue;
        };
        for account in &reading.accounts {
            let route = account
                .route
                .filter(|route| format!("{}-{}", route.from.code(), route.to.code()) != wanted);
            let Some(route) = route else { continue };
            let place = Place { file: Some(account.file.clone()), ..Place::input(role.key) };
            let problem = Problem::new(
                place,
                Fault::OtherDirection { found: route.to_string(), wanted: wanted.to_owned() },
            );
            if source.option("mismatch").is_some_and(|answer| answer.eq_ignore_ascii_case("accept"))
            {
                notes.doubt(Note::AcceptedMismatch {
                    input: role.label,
                    text: problem.message.text,
                });
            } else {
                problems.push(problem.asking("mismatch", &[("accept", "Use it all the same")]));
            }
        }
    }
    problems.or(())
}

/// A case may name several zones for one column. It keeps them, and its result is provisional.
fn check_zones(case: &Case, read_inputs: &ReadInputs, account: &Account, notes: &mut Notes) {
    let mut zones = Vec::new();
    for role in case.kind.roles() {
        let accounts = read_inputs.get(role.key).into_iter().flat_map(|reading| &reading.accounts);
        let same = accounts.filter(|other| {
            (&other.file, &other.time_column) == (&account.file, &account.time_column)
        });
        let chosen =
            same.filter_map(|other| other.zone).filter(|(_, basis)| *basis != ZoneBasis::Stated);
        zones.extend(chosen.map(|(zone, _)| (zone, role.label)));
    }
    if zones.iter().any(|(zone, _)| *zone != zones[0].0) {
        let zones =
            listed(zones.iter().map(|(zone, input)| format!("{} for the {input}", zone.name())), 6);
        notes.doubt(Note::ZonesDiffer { file: quoted(&account.file), zones });
    }
}

/// A series that another input took is not left unused.
fn how_read(input: &str, account: &Account, read_inputs: &ReadInputs) -> HowRead {
    let all = read_inputs.values().flat_map(|reading| &reading.accounts);
    let used: Vec<&String> = all
        .filter(|other| other.file == account.file)
        .flat_map(|other| &other.used_series)
        .collect();
    HowRead {
        input: input.to_owned(),
        file: account.file.clone(),
        column: account.column.clone().unwrap_or_default(),
        zone: account.zone_text().unwrap_or_default(),
        sign: account.sign.clone(),
        unused: account.unused_beside(&used),
    }
}
