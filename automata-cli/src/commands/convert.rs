//! `automata convert`.

use crate::context::Context;
use crate::inputs::Inputs;
use crate::outcome::{Result, Status};
use crate::result::Output;

pub const EXAMPLES: &str = "Examples:
  automata convert examples/seven.tuple -o seven.jff
  automata convert -t '(a+b)*abb' --to json
  automata convert -t 'a*b' --no-epsilon
  automata convert examples/seven.tuple --to textbook";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Remove the ε-edges, keeping the states
    #[arg(long)]
    no_epsilon: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        self.inputs.several(1..=1, context, |context, inputs| {
            let printer = self.output.printer(inputs, context)?;
            let made = self.no_epsilon.then(|| inputs[0].document.remove_epsilon(&context.limits));
            printer.nfa(made.transpose()?)
        })
    }
}
