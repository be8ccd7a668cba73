//! `automata star`, `reverse` and `complement`.

use automata_core::Limits;
use automata_io::{Document, NamedDfa};

use crate::context::Context;
use crate::inputs::Inputs;
use crate::outcome::{Result, Status};
use crate::result::Output;

pub const STAR_EXAMPLES: &str = "Examples:
  automata star -t 'ab+ba'";
pub const REVERSE_EXAMPLES: &str = "Examples:
  automata reverse examples/seven.tuple";
pub const COMPLEMENT_EXAMPLES: &str = "Examples:
  automata complement examples/seven.tuple
  automata complement -e 'a*' --alphabet ab --to regex";

type Operation = fn(&Document, &Limits) -> automata_io::Result<NamedDfa>;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, operation: Operation, context: &mut Context) -> Result<Status> {
        self.inputs.several(1..=1, context, |context, inputs| {
            let printer = self.output.printer(inputs, context)?;
            printer.dfa(operation(&inputs[0].document, &context.limits)?)
        })
    }
}
