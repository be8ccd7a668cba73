//! `automata star`, `reverse` and `complement`.

use automata_core::Limits;
use automata_io::{Document, NamedDfa};

use super::pipeline::Pipeline;
use crate::context::Context;
use crate::exit::{Result, Status};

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
    pipeline: Pipeline,
}

impl Args {
    pub fn run(self, operation: Operation, context: &mut Context) -> Result<Status> {
        self.pipeline.dfa(1..=1, context, |inputs, limits| operation(&inputs[0].document, limits))
    }
}
