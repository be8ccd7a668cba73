//! `automata reduce`.

use crate::context::Context;
use crate::inputs::Inputs;
use crate::outcome::{Result, Status};
use crate::result::Output;

pub const EXAMPLES: &str = "Examples:
  automata reduce -t '(a+b)*a(a+b)(a+b)'
  automata reduce --count examples/E6.txt";

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        self.inputs.several(1..=1, context, |context, inputs| {
            let printer = self.output.printer(inputs, context)?;
            printer.nfa(Some(inputs[0].document.reduce(&context.limits)?))
        })
    }
}
