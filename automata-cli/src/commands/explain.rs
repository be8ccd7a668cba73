//! `automata explain`.

use automata_io::{ExplainOptions, Markup, Method};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::input::Inputs;
use crate::output::OutputFile;

pub const EXAMPLES: &str = "Examples:
  automata explain examples/seven.tuple
  automata explain examples/lab.table --method rows --to markdown
  automata explain -t '(a+b)*abb' -o solution.html";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// How to find the equivalent states: fill the distinct table, refine a partition, or merge
    /// identical rows
    #[arg(long, value_parser = methods(), default_value = "table", ignore_case = true)]
    method: Method,
    #[command(flatten)]
    inputs: Inputs,
    /// What to write it in [default: by the extension of -o, else text]
    #[arg(long, value_name = "FORMAT", value_parser = markups(), ignore_case = true)]
    #[arg(help_heading = "Output")]
    to: Option<Markup>,
    #[command(flatten)]
    file: OutputFile,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["table", "partition", "rows"]).try_map(|name| name.parse())
}

fn markups() -> impl TypedValueParser<Value = Markup> {
    PossibleValuesParser::new(["text", "markdown", "html"]).try_map(|name| name.parse())
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        let mut options = ExplainOptions::default();
        options.method = self.method;
        options.markup = self.file.choose(self.to, "text, markdown or html")?;
        self.inputs.one(context, |context, input| {
            let (document, limits) = (&input.document, &context.limits);
            self.file.write(context, |out| Ok(document.explain(&options, out, limits)?))?;
            Ok(Status::Done)
        })
    }
}
