//! `tieline run`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use tieline_core::case::{Case, Documents, Report, read_input};
use tieline_core::export::{self, Book};
use tieline_core::form::Readings;
use tieline_core::message::Problems;
use tieline_core::read::{Document, MAX_UNPACKED_BYTES, Source, format};

use crate::files;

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
    let bytes = files::load_up_to(&name, &arguments.case, MAX_UNPACKED_BYTES)?;
    let mut case = Case::parse(
        &name,
        &format::decode(&bytes).unwrap_or_else(|| String::from_utf8_lossy(&bytes).into_owned()),
    )?;
    let folder = arguments.case.parent().unwrap_or(Path::new(""));
    let outcome = case.run_with(&case.read_by(|case| read_inputs(case, folder)))?;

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
    crate::print(&if arguments.json { json() } else { outcome.to_string() })?;
    Ok(ExitCode::from(u8::from(report.invoice_differs())))
}

/// Inputs that name the same files are read together, and each such group on a thread of its own.
fn read_inputs(case: &Case, folder: &Path) -> Readings {
    let open = |name: &String| match case.files.get(name) {
        Some(bytes) => Document::open(name, bytes),
        None => Document::open_owned(name, files::load(name, &folder.join(name))?),
    };
    let read_group = |names: &Vec<String>| -> Readings {
        let documents: Documents = names.iter().map(|name| (name.clone(), open(name))).collect();
        let read = |(key, source): (&String, &Source)| {
            Some((
                key.clone(),
                Arc::new(read_input(&documents, source, case.kind.role(key)?, case.period())),
            ))
        };
        case.inputs.iter().filter(|(_, source)| source.files == *names).filter_map(read).collect()
    };
    let groups: BTreeSet<&Vec<String>> = case.inputs.values().map(|source| &source.files).collect();
    std::thread::scope(|scope| {
        let threads: Vec<_> =
            groups.into_iter().map(|names| scope.spawn(|| read_group(names))).collect();
        threads
            .into_iter()
            .flat_map(|thread| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
            .collect()
    })
}
