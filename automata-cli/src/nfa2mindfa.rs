//! The `nfa2mindfa` program.

use std::ffi::OsString;
use std::io::{IsTerminal, stdin};
use std::path::PathBuf;
use std::process::ExitCode;

use automata_io::{Document, ReportOptions};
use clap::Parser;

use crate::context::{Context, Settings};
use crate::exit::{Result, Status};
use crate::input::{InputArg, Reader, prompt};
use crate::output::OutputFile;

/// Takes an NFA to its minimal DFA by the classic steps, and prints each of them
///
/// The report has six stages: the NFA, the DFA of all its subsets, the reachable subsets, their
/// DFA, its equivalent states, and the minimal DFA. For the result alone, use `automata minimize`.
#[derive(Debug, Parser)]
#[command(
    name = "nfa2mindfa",
    version,
    max_term_width = 100,
    after_help = "Examples:
  nfa2mindfa examples/E6.txt
  nfa2mindfa --full examples/L6.txt -o report.txt"
)]
struct Program {
    /// The NFA, in any format, or - for standard input. With none, a terminal is asked for a path
    #[arg(value_name = "FILE")]
    path: Option<PathBuf>,
    /// Print every table and list, however long
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    file: OutputFile,
    #[command(flatten)]
    settings: Settings,
}

/// Runs `nfa2mindfa`.
pub fn main() -> ExitCode {
    run(std::env::args_os().collect())
}

/// The same with these arguments, of which the first is the program's name.
pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let Program { path, full, reader, file, settings } = Program::parse_from(arguments);
    Context::run(settings, |context| {
        let document = match path {
            Some(path) => reader.read_document(&InputArg::of_path(path), context)?,
            None if !stdin().is_terminal() => reader.read_document(&InputArg::Stdin, context)?,
            None => match ask(&reader, context)? {
                Ok(document) => document,
                Err(status) => return Ok(status),
            },
        };
        let mut options = ReportOptions::default();
        options.full = full;
        file.write_text(context, |out| Ok(document.report(&options, out, &context.limits)?))?;
        Ok(Status::Done)
    })
}

/// Asks until a file can be read. If the user gives up first, this is the status to end with.
fn ask(reader: &Reader, context: &mut Context) -> Result<Result<Document, Status>> {
    let mut status = Status::Done;
    while let Some(path) = prompt::ask("NFA file", context)? {
        match reader.read_document(&InputArg::File(path), context) {
            Ok(document) => return Ok(Ok(document)),
            Err(failure) => status = context.report(&failure),
        }
    }
    Ok(Err(status))
}
