//! `tieline run`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use tieline_core::case::{Case, Report};
use tieline_core::export::{self, Book};
use tieline_core::message::Problems;
use tieline_core::read::{MAX_UNPACKED_BYTES, format};

use crate::{files, inputs};

#[derive(clap::Args)]
pub struct Arguments {
    /// A case file, written by hand or saved from the page
    #[arg(value_name = "CASE.toml")]
    case: PathBuf,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// Also write every table as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Also write a workbook; a fee's hours are live formulas
    #[arg(long, value_name = "FILE")]
    xlsx: Option<PathBuf>,
    /// Also write the case as one file with its inputs, which the page opens
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Also write a draft complaint, if a service fee invoice differs
    #[arg(long, value_name = "FILE")]
    complaint: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Problems> {
    let name = arguments.case.display().to_string();
    let bytes = files::load_up_to(&name, &arguments.case, MAX_UNPACKED_BYTES, Vec::new())?;
    let mut case = Case::parse(
        &name,
        &format::decode(&bytes).unwrap_or_else(|| String::from_utf8_lossy(&bytes).into_owned()),
    )?;
    let folder = arguments.case.parent().unwrap_or(Path::new(""));
    let outcome = case.run_with(&case.read_by(|case| inputs::read(case, folder)))?;

    // Exports are stamped with their inputs' hashes, and only they need the files kept.
    if [&arguments.csv, &arguments.xlsx, &arguments.save].iter().any(|path| path.is_some()) {
        for name in case.clone().file_names() {
            if !case.files.contains_key(name) {
                case.files.insert(name.to_owned(), files::load(name, &folder.join(name))?.into());
            }
        }
    }
    let report = &outcome.report;
    if let Some(path) = &arguments.csv {
        files::write(path, export::csv(&case, report).as_bytes())?;
    }
    if let Some(path) = &arguments.xlsx {
        files::write(path, &Book::new(&case, report).to_xlsx()?)?;
    }
    if let Some(path) = &arguments.save {
        files::write(path, case.save().as_bytes())?;
    }
    if let Some(path) = &arguments.complaint {
        let (letter, withheld) = match report {
            Report::Fee(fee) => (fee.complaint(), fee.complaints_withheld()),
            _ => (None, Vec::new()),
        };
        if let Some(letter) = letter {
            files::write(path, letter.as_bytes())?;
        } else if withheld.is_empty() {
            eprintln!("No complaint was written, since no service fee invoice differs.");
        }
        for reason in withheld {
            eprintln!("{reason}");
        }
    }
    let json =
        || serde_json::to_string_pretty(&outcome).expect("a report has only text keys") + "\n";
    files::print(&if arguments.json { json() } else { outcome.to_string() })?;
    Ok(ExitCode::from(u8::from(report.invoice_differs())))
}
