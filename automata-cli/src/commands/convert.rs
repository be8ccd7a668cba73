//! `automata convert`.

use super::pipeline::Pipeline;
use crate::context::Context;
use crate::exit::{Result, Status};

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
    pipeline: Pipeline,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        self.pipeline.nfa(context, |document, limits| {
            self.no_epsilon.then(|| document.remove_epsilon(limits)).transpose()
        })
    }
}
