//! Turns what a table's shape leaves open into questions.

use crate::message::quoted;
use crate::read::fault::Fault;
use crate::read::meaning::row_id;
use crate::read::meaning::table::{Doubt, FoundTable};
use crate::read::pass::{Pass, borrowed};
use crate::read::text::stamp::WrittenDay;

pub fn are_settled(pass: &mut Pass<'_>) -> bool {
    let table = pass.table;
    for doubt in &table.doubts {
        match *doubt {
            Doubt::TimeColumns(first, second) => {
                let answers =
                    [first, second].map(|c| (FoundTable::column_id(c), table.column_name(c)));
                let [first, second] = [first, second].map(|column| table.column_name(column));
                let fault = Fault::WhichTimeColumn { first, second };
                pass.findings.ask(fault, pass.sheet(), "time_column", &borrowed(&answers));
            }
            Doubt::NoSuchTimeColumn(ref name) => {
                let place = pass.sheet();
                pass.findings.refuse(Fault::NoSuchTimeColumn { name: quoted(name) }, || place);
            }
            Doubt::Across => {
                let answers = [("days", "Days"), ("hours", "Hours")];
                pass.findings.ask(Fault::WhichAcross, pass.sheet(), "across", &answers);
            }
            Doubt::Dates(first, second) => {
                let [first, second] = [first, second].map(written);
                let answers = [&first, &second].map(|day| (day.clone(), day.clone()));
                let fault = Fault::WhichDate { first, second };
                pass.findings.ask(fault, pass.sheet(), "date", &borrowed(&answers));
            }
            Doubt::TitleAgainstName(row) => {
                let fault =
                    Fault::TitleAgainstName { text: quoted(&table.window.line(pass.grid, row)) };
                pass.offer_to_ignore(fault, pass.place(row, None), &[row_id(pass.grid, row)]);
            }
            Doubt::UnreadTime { row, column } => {
                let fault = Fault::UnreadTimes { text: quoted(pass.grid.cell(row, column)) };
                pass.offer_to_ignore(
                    fault,
                    pass.place(row, Some(column)),
                    &[FoundTable::column_id(column)],
                );
            }
            Doubt::UnreadHeading(column) => {
                let fault = Fault::NotATime { text: quoted(table.heading(column)) };
                let place = pass.place(table.first_row - 1, Some(column));
                pass.offer_to_ignore(fault, place, &[FoundTable::column_id(column)]);
            }
        }
    }
    table.doubts.is_empty()
}

fn written(day: WrittenDay) -> String {
    match day.date(false) {
        Some(date) => date.to_string(),
        None => format!("{}.{}.", day.first, day.second),
    }
}
