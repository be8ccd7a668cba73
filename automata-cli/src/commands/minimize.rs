//! `automata minimize`.

use std::path::{Path, PathBuf};

use automata_core::Algorithm;
use clap::ValueEnum;

use crate::context::Context;
use crate::exit::{Failure, Result, Status};
use crate::format_names::OutputFormat;
use crate::input::{InputArg, Inputs, UnexpandedInput};
use crate::output::{AutomatonOutput, OutputFile};

pub const EXAMPLES: &str = "\
The easiest file to type is a table, where -> marks the start and * a final state:
  State  0      1
  ->p    {p,q}  p
  *q     -      -

Examples:
  automata minimize examples/seven.tuple
  automata minimize -t '(a+b)*abb' -o abb.svg
  automata minimize --count examples/E6.txt
  automata minimize --algorithm moore --write examples/dfa2.txt examples/five.lines";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// How to minimise. All give the same result
    #[arg(long, value_enum, default_value_t = Choice::Auto, ignore_case = true)]
    algorithm: Choice,
    /// Keep to the forward subset construction and the best minimiser, racing no other route
    #[arg(long)]
    forward: bool,
    /// Save each of any number of files beside itself, dfa.txt as dfa-minimized.txt
    #[arg(long, conflicts_with_all = ["output", "count", "symbols"])]
    write: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: AutomatonOutput,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Choice {
    Auto,
    Table,
    Moore,
    Hopcroft,
    Brzozowski,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        let algorithm = self.algorithm()?;
        let minimize = |context: &Context, input: &UnexpandedInput, output: &AutomatonOutput| {
            let writer = output.writer(std::slice::from_ref(input), context)?;
            writer.dfa(input.document.minimize_with(algorithm, &context.limits)?)
        };
        if !self.write {
            if self.inputs.len() > 1 {
                return Err(Failure::new("minimize takes one input")
                    .with_help("to minimise many files and save each beside itself, add --write"));
            }
            return self
                .inputs
                .one_unexpanded(context, |context, input| minimize(context, input, &self.output));
        }
        if !self.inputs.are_files() {
            return Err(Failure::new("--write saves beside each input, so each must be a file")
                .with_help("to save the result of a pattern or a pipe, use -o FILE"));
        }
        self.inputs.each_file(context, |context, input| {
            let InputArg::File(path) = &input.arg else { unreachable!("all inputs are files") };
            let path = self.beside(path);
            let mut output = self.output.clone();
            output.to = output.to.or(input.format().map(OutputFormat::Format));
            output.file = OutputFile::at(path.clone());
            minimize(context, input, &output)?;
            context.console.note(&format!("wrote {}", path.display()));
            Ok(Status::Done)
        })
    }

    fn algorithm(&self) -> Result<Algorithm> {
        Ok(match (self.algorithm, self.forward) {
            (Choice::Auto, false) => Algorithm::Auto,
            (Choice::Auto, true) => Algorithm::Forward,
            (Choice::Table, _) => Algorithm::Table,
            (Choice::Moore, _) => Algorithm::Moore,
            (Choice::Hopcroft, _) => Algorithm::Hopcroft,
            (Choice::Brzozowski, false) => Algorithm::Brzozowski,
            (Choice::Brzozowski, true) => {
                return Err(Failure::new("brzozowski reverses first, so it cannot be --forward"));
            }
        })
    }

    /// Where `--write` saves the result for the file at `path`.
    fn beside(&self, path: &Path) -> PathBuf {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push("-minimized");
        if let Some(extension) =
            self.output.to.map(|to| to.extension().as_ref()).or(path.extension())
        {
            name.push(".");
            name.push(extension);
        }
        path.with_file_name(name)
    }
}
