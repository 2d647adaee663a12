//! The head of an input's table, where each column's meaning, zone, unit and sign can be changed.

use tieline_core::message::column_letters;
use tieline_core::read::{Part, Quantity, Role, Sheet, SheetColumn, Source, ZoneBasis};
use tieline_core::time::Zone;
use yew::prelude::*;

use super::account::accounts;
use crate::components::{boxed, chooser, field_id, hint};
use crate::desk::Desk;
use crate::intake::assign;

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

pub struct Head<'a> {
    pub desk: &'a Desk,
    pub role: &'static Role,
    pub source: &'a Source,
    pub sheet: &'a Sheet,
}

/// What the user can say that a column is.
#[derive(Clone, Copy, PartialEq)]
enum ColumnUse {
    /// What the reader takes it for.
    AsRead,
    Input(&'static Role),
    Unused,
    Time,
    Ignored,
}

/// As the options `ignore` and `time_column` name it.
fn column_id(column: usize) -> String {
    format!("column {}", column_letters(column as u32 + 1))
}

impl Head<'_> {
    pub fn row(&self) -> Html {
        let (time, used) = (self.time_column(), self.used_column());
        let cell = |(column, own): (usize, &SheetColumn)| {
            html! {
                <th scope="col" class={own.is_used.then_some("used")}>
                    <span class="heading" title={own.heading.clone()}>
                        <b>{ column_letters(column as u32 + 1) }</b>{ " " }{ &own.heading }
                    </span>
                    { self.meaning(column) }
                    if time == Some(column) { { self.zone() } }
                    if used == Some(column) {
                        { boxed("pair", [self.unit(), self.sign()].into_iter().flatten()) }
                    }
                </th>
            }
        };
        html! {
            <tr>
                <th scope="col" class="row-number">{ "Row" }</th>
                <th scope="col" class="read-as">
                    { format!("Starts, {}", self.sheet.zone.name()) }
                </th>
                { for self.sheet.columns.iter().enumerate().map(cell) }
            </tr>
        }
    }

    /// The choices that have no column to stand over.
    pub fn loose_choices(&self) -> Vec<Html> {
        let mut choices = Vec::from_iter(self.series());
        if self.time_column().is_none() {
            choices.extend(self.zone());
        }
        if self.used_column().is_none() {
            choices.extend([self.unit(), self.sign()].into_iter().flatten());
        }
        choices
    }

    fn time_column(&self) -> Option<usize> {
        self.sheet.columns.iter().position(|own| own.part == Part::Time)
    }

    fn used_column(&self) -> Option<usize> {
        self.sheet.columns.iter().rposition(|own| own.is_used)
    }

    fn option(
        &self,
        option: &str,
        label: &str,
        options: Vec<(String, String)>,
        value: &str,
    ) -> Html {
        let key = format!("inputs.{}.{option}", self.role.key);
        let chosen = options.iter().position(|(id, _)| id.eq_ignore_ascii_case(value));
        chooser(&field_id(&key), label, options, chosen.unwrap_or(0), self.desk.setter(&key))
    }

    /// For a file whose series are not simply its columns.
    fn series(&self) -> Option<Html> {
        let account =
            accounts(self.desk, self.role).iter().find(|own| own.file == self.sheet.file)?;
        let is_column =
            |name: &String| self.sheet.columns.iter().any(|own| own.series.as_ref() == Some(name));
        let current = account.column.as_ref()?;
        if account.choices.len() < 2 || account.choices.iter().all(is_column) {
            return None;
        }
        let mut names = account.choices.clone();
        names.extend((!names.contains(current)).then(|| current.clone()));
        let options = names.into_iter().map(|name| (name.clone(), name)).collect();
        Some(self.option("column", "Series", options, current))
    }

    fn zone(&self) -> Option<Html> {
        let account =
            accounts(self.desk, self.role).iter().find(|own| own.file == self.sheet.file)?;
        let (zone, basis) = account.zone?;
        let is_overridden = self.source.option("zone_override").is_some();
        if basis == ZoneBasis::Stated && is_overridden {
            return Some(hint("Each time has its own offset, which always counts."));
        }
        let zones = ZONES.into_iter().chain((!ZONES.contains(&zone)).then_some(zone));
        let option =
            if basis == ZoneBasis::Stated || is_overridden { "zone_override" } else { "zone" };
        let label = match basis {
            ZoneBasis::Assumed => "Zone (assumed)",
            ZoneBasis::Stated => "Zone (from the file)",
            ZoneBasis::Chosen | ZoneBasis::Implied => "Zone",
        };
        Some(self.option(
            option,
            label,
            zones.map(|zone| (zone.id(), zone.name())).collect(),
            &zone.id(),
        ))
    }

    /// Only an energy can be given in two units. Others are refused, never converted.
    fn unit(&self) -> Option<Html> {
        let usual = self.role.quantity.unit_name();
        if self.role.quantity != Quantity::Energy {
            return (!usual.is_empty()).then(|| hint(&format!("In {usual}")));
        }
        let stated =
            self.used_column().and_then(|column| self.sheet.columns[column].unit.as_deref());
        let options = ["MWh", "MW"].map(|unit| (unit.to_owned(), unit.to_owned())).to_vec();
        Some(self.option(
            "unit",
            "Unit",
            options,
            self.source.option("unit").or(stated).unwrap_or(usual),
        ))
    }

    fn sign(&self) -> Option<Html> {
        let is_signed =
            matches!(self.role.quantity, Quantity::Energy | Quantity::Money | Quantity::Records(_));
        let options = SIGNS.iter().map(|&(id, label)| (id.into(), label.into())).collect();
        is_signed.then(|| {
            self.option("sign", "Sign", options, self.source.option("sign").unwrap_or_default())
        })
    }

    /// The inputs that take a series from this file.
    fn readers(&self, series: &String) -> Vec<&'static Role> {
        let takes = |role: &&Role| {
            let mut accounts = accounts(self.desk, role).iter();
            accounts.any(|own| own.file == self.sheet.file && own.used_series.contains(series))
        };
        self.desk.slot.kind().roles().iter().filter(takes).collect()
    }

    fn meaning(&self, column: usize) -> Option<Html> {
        let own = Some(&self.sheet.columns[column]).filter(|own| own.part != Part::Empty)?;
        let readers = own.series.as_ref().map(|series| self.readers(series)).unwrap_or_default();
        let mut meanings = Vec::new();
        let current = match own.part {
            Part::Ignored => {
                meanings.push(ColumnUse::AsRead);
                ColumnUse::Ignored
            }
            _ if own.series.is_some() => {
                let roles = self.desk.slot.kind().roles().iter();
                let roles = roles.filter(|role| !matches!(role.quantity, Quantity::Records(_)));
                meanings.extend(roles.map(ColumnUse::Input).chain([ColumnUse::Unused]));
                let reader = if own.is_used { Some(self.role) } else { readers.first().copied() };
                reader.map_or(ColumnUse::Unused, ColumnUse::Input)
            }
            part => {
                meanings.push(ColumnUse::AsRead);
                meanings.extend((part == Part::OtherTime).then_some(ColumnUse::Time));
                ColumnUse::AsRead
            }
        };
        meanings.push(ColumnUse::Ignored);
        let label = |meaning: &ColumnUse| match meaning {
            ColumnUse::AsRead if own.part == Part::Ignored => "Read it again",
            ColumnUse::AsRead => own.part.describe(),
            ColumnUse::Input(role) => role.label,
            ColumnUse::Unused => "Values, not used",
            ColumnUse::Time => "Time",
            ColumnUse::Ignored => "Ignored",
        };
        let options =
            meanings.iter().enumerate().map(|(id, own)| (id.to_string(), label(own).to_owned()));
        let (options, chosen) =
            (options.collect(), meanings.iter().position(|&own| own == current));
        let choose = self.on_meaning(column, readers).reform(move |id: String| {
            id.parse().ok().and_then(|id: usize| meanings.get(id).copied()).unwrap_or(current)
        });
        let name = format!("Meaning of {}", column_id(column));
        Some(boxed(
            "meaning",
            [chooser(&format!("meaning-{column}"), &name, options, chosen.unwrap_or(0), choose)],
        ))
    }

    fn on_meaning(&self, column: usize, readers: Vec<&'static Role>) -> Callback<ColumnUse> {
        let (desk, shown, file) = (self.desk.clone(), self.role, self.sheet.file.clone());
        let series = self.sheet.columns[column].series.clone().unwrap_or_default();
        let heading = self.sheet.columns[column].heading.clone();
        let from: Vec<&str> = readers.iter().map(|role| role.key).collect();
        Callback::from(move |meaning: ColumnUse| {
            let (file, series, heading, from) =
                (file.clone(), series.clone(), heading.clone(), from.clone());
            match meaning {
                ColumnUse::Time => desk
                    .setter(&format!("inputs.{}.time_column", shown.key))
                    .emit(column_id(column)),
                ColumnUse::Unused => {
                    desk.change(move |work| assign(&mut work.case, &file, &series, &from, None))
                }
                ColumnUse::Input(role) => {
                    // The table stays open when its own input is the one that loses the column.
                    if from.contains(&shown.key) {
                        desk.show(role, None);
                    }
                    desk.change(move |work| {
                        assign(&mut work.case, &file, &series, &from, Some(role.key))
                    });
                }
                ColumnUse::AsRead | ColumnUse::Ignored => desk.change(move |work| {
                    assign(&mut work.case, &file, &series, &from, None);
                    let sources =
                        work.case.inputs.values_mut().filter(|own| own.files.contains(&file));
                    for source in sources {
                        set_ignored(source, column, &heading, meaning == ColumnUse::Ignored);
                    }
                }),
            }
        })
    }
}

fn set_ignored(source: &mut Source, column: usize, heading: &str, is_ignored: bool) {
    let (id, listed) = (column_id(column), source.option("ignore").unwrap_or_default().to_owned());
    let is_other =
        |part: &&str| ![&id, heading, ""].iter().any(|own| own.eq_ignore_ascii_case(part));
    let mut parts: Vec<&str> = listed.split(',').map(str::trim).filter(is_other).collect();
    parts.extend(is_ignored.then_some(id.as_str()));
    source.options.insert("ignore".to_owned(), parts.join(", "));
}
