//! `tieline read`.

use std::fmt::Write;
use std::path::Path;
use std::process::ExitCode;

use tieline_core::case::{Documents, read_input};
use tieline_core::message::Problems;
use tieline_core::read::{Document, Period, Role, Source};

use crate::files;

#[derive(clap::Args)]
pub struct Arguments {
    /// The file; several are merged
    #[arg(required = true, value_name = "FILE")]
    files: Vec<String>,
    /// The series to read from a file with several; "A + B" adds two up
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// The zone of times that state none: CET, Europe/Helsinki, Europe/Moscow, UTC or UTC+02:00
    #[arg(long)]
    zone: Option<String>,
    /// For dates such as 1/2/2019
    #[arg(long, value_parser = ["day-first", "month-first"])]
    date_order: Option<String>,
    /// The decimal mark, for numbers such as 1,234
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// Whether a label marks the start or the end of its hour
    #[arg(long, value_parser = ["starting", "ending"])]
    hours: Option<String>,
    /// Take the values as they are written, or reversed, whatever direction the file names
    #[arg(long, value_parser = ["as-given", "reversed"])]
    sign: Option<String>,
    /// The zone of the times, whatever the file's headings and titles say
    #[arg(long, value_name = "ZONE")]
    zone_override: Option<String>,
    /// The column of dates to use, of several: its heading, or "column B"
    #[arg(long, value_name = "NAME")]
    time_column: Option<String>,
    /// What the numbers across the top of a table are
    #[arg(long, value_parser = ["hours", "days"])]
    across: Option<String>,
    /// The day of a table that has only hours
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<String>,
    /// Rows and columns to leave out, such as "column C, row 3"
    #[arg(long, value_name = "PARTS")]
    ignore: Option<String>,
    /// Whether rows for the same time are one row, or trades to add up
    #[arg(long, value_parser = ["merge", "add"])]
    repeats: Option<String>,
    /// Whether to read a series that the file marks as withdrawn
    #[arg(long, value_parser = ["refuse", "accept"])]
    mismatch: Option<String>,
    /// The month of a table that has no dates
    #[arg(long, value_name = "YYYY-MM")]
    month: Option<String>,
}

pub fn read(arguments: &Arguments) -> Result<ExitCode, Problems> {
    let Arguments { files: names, month, .. } = arguments;
    let options = [
        ("column", &arguments.column),
        ("zone", &arguments.zone),
        ("date_order", &arguments.date_order),
        ("decimal", &arguments.decimal),
        ("hours", &arguments.hours),
        ("sign", &arguments.sign),
        ("zone_override", &arguments.zone_override),
        ("time_column", &arguments.time_column),
        ("across", &arguments.across),
        ("date", &arguments.date),
        ("ignore", &arguments.ignore),
        ("repeats", &arguments.repeats),
        ("mismatch", &arguments.mismatch),
    ];
    let options = options
        .into_iter()
        .filter_map(|(name, value)| Some((name.to_owned(), value.clone()?)))
        .collect();
    let open = |name: &String| {
        (
            name.clone(),
            files::load(name, Path::new(name)).and_then(|bytes| Document::open_owned(name, bytes)),
        )
    };
    let documents: Documents = names.iter().map(open).collect();
    let mut reading = read_input(
        &documents,
        &Source { files: names.clone(), options },
        &Role::ANY,
        month.as_deref().map(Period::finnish_month).transpose()?,
    );
    if !reading.problems.is_empty() {
        for question in
            reading.problems.0.iter_mut().filter_map(|problem| problem.question.as_mut())
        {
            question.option = format!("--{}", question.option.replace('_', "-"));
        }
        return Err(reading.problems);
    }
    reading.accounts.iter().for_each(|account| eprintln!("{account}"));
    let mut rows = String::from("start,end,value\n");
    for point in reading.series.points() {
        let _ = writeln!(rows, "{},{},{}", point.start, point.end, point.value);
    }
    files::print(&rows).map(|()| ExitCode::SUCCESS)
}
