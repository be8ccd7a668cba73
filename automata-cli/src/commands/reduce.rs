//! `automata reduce`.

use super::pipeline::Pipeline;
use crate::context::Context;
use crate::exit::{Result, Status};

pub const EXAMPLES: &str = "Examples:
  automata reduce -t '(a+b)*a(a+b)(a+b)'
  automata reduce --count examples/E6.txt";

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    pipeline: Pipeline,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        self.pipeline.nfa(context, |document, limits| document.reduce(limits).map(Some))
    }
}
