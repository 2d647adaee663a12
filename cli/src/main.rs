//! The `tieline` command: a thin shell over the core's `case` and `read`.

mod files;
mod inputs;
mod read;
mod run;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

#[derive(Parser)]
#[command(
    name = "tieline",
    version,
    about,
    after_help = "Exit status: 0 done, 1 the invoice differs or is unconfirmed, 2 bad input."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Calculate a case and print its report
    Run(run::Arguments),
    /// Print a file's series as start,end,value rows in UTC, and on standard error how it was read
    Read(Box<read::Arguments>),
}

fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Read(arguments) => read::read(&arguments),
    };
    result.unwrap_or_else(|problems| {
        problems.0.iter().for_each(|problem| eprintln!("error: {problem}"));
        ExitCode::from(2)
    })
}
