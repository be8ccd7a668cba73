//! `automata grade`.

use std::time::Duration;

use automata_io::{Document, GradeFormat, GradeOptions, Requirement, Verdict};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::context::Context;
use crate::exit::{Failure, Result, Status};
use crate::input::{InputArg, Inputs};
use crate::output::OutputFile;

/// The time for each submission, unless `--timeout` gives one.
const TIMEOUT: Duration = Duration::from_secs(10);

pub const USAGE: &str = "automata grade [OPTIONS] REFERENCE PATH...";
pub const EXAMPLES: &str = "\
Each submission is correct, wrong, unreadable or undecided. The limits apply to each by itself, and
--timeout is 10 seconds unless it is given. The exit code is 0 if all are correct, and else 1.

Examples:
  automata grade -t '(a+b)*ab' examples/ends-in-ab.jff examples/seven.tuple
  automata grade examples/ends-in-ab.jff examples --require dfa -o grades.csv
  automata grade -t '(a+b)*ab' examples -o grades.html";

#[derive(Debug, clap::Args)]
#[command(mut_arg("paths", |arg| arg.help(
    "The reference (a file, or - for standard input) unless -e or -t gives it, and then the files \
     and folders to grade"
)))]
pub struct Args {
    /// What a correct submission must also be: a DFA, a complete DFA or a minimal DFA
    #[arg(long, value_name = "FORM", value_delimiter = ',', ignore_case = true)]
    #[arg(value_parser = requirements())]
    require: Vec<Requirement>,
    #[command(flatten)]
    inputs: Inputs,
    /// What to write the report in [default: by the extension of -o, else text]
    #[arg(long, value_name = "FORMAT", value_parser = formats(), ignore_case = true)]
    #[arg(help_heading = "Output")]
    to: Option<GradeFormat>,
    #[command(flatten)]
    file: OutputFile,
}

fn requirements() -> impl TypedValueParser<Value = Requirement> {
    PossibleValuesParser::new(["dfa", "complete", "minimal"]).try_map(|name| name.parse())
}

fn formats() -> impl TypedValueParser<Value = GradeFormat> {
    PossibleValuesParser::new(["text", "csv", "json", "html"]).try_map(|name| name.parse())
}

impl Args {
    pub fn run(mut self, context: &mut Context) -> Result<Status> {
        let format = self.file.choose(self.to, "text, csv, json or html")?;
        let paths = self.inputs.take_operands();
        let Some((reference, reader)) = self.inputs.only().filter(|_| !paths.is_empty()) else {
            return Err(Failure::new("grade takes one reference, and then files or folders")
                .with_help("the reference is a file, -e PATTERN or -t PATTERN"));
        };
        let mut options = GradeOptions::default();
        options.read = reader.options(context)?;
        options.require = self.require;
        let reference = match reference {
            InputArg::File(path) if path.is_file() => {
                let document = Document::open_answer(path, &options.read, &context.limits)?;
                for note in document.notes() {
                    context.console.warning(&format!("{reference}: {note}"));
                }
                document
            }
            InputArg::File(path) if path.is_dir() => {
                return Err(Failure::new(format!("the reference, {reference}, is a folder"))
                    .with_help("the reference comes first: a file, -e PATTERN or -t PATTERN"));
            }
            _ => reader.read_document(reference, context)?,
        };
        let timeout = context.take_timeout().unwrap_or(TIMEOUT);
        let limits = context.limits.clone().timeout_per_call(timeout);

        let progress = |done, total| context.console.count(done, total);
        let grades = reference.grade(&paths, &options, &limits, progress)?;
        // The limits were for the submissions: a low one must not cost the report.
        let limits = context.unlimited();
        self.file.write(context, |out| Ok(grades.write(format, out, &limits)?))?;
        let mut verdicts = grades.submissions().iter().map(|submission| submission.verdict());
        Ok(Status::of_answer(verdicts.all(|verdict| verdict == Verdict::Correct)))
    }
}
