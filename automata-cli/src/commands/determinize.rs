//! `automata determinize`.

use crate::context::Context;
use crate::inputs::Inputs;
use crate::outcome::{Result, Status};
use crate::result::Output;

pub const EXAMPLES: &str = "Examples:
  automata determinize examples/L6.txt --to table
  automata determinize --powerset --count examples/L6.txt";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Keep all 2^n subsets, reachable or not, ordered by size and then by members
    #[arg(long)]
    powerset: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        self.inputs.several(1..=1, context, |context, inputs| {
            let printer = self.output.printer(inputs, context)?;
            let (document, limits) = (&inputs[0].document, &context.limits);
            let dfa = if self.powerset {
                document.powerset(limits)
            } else {
                document.determinize(limits)
            };
            printer.dfa(dfa?)
        })
    }
}
