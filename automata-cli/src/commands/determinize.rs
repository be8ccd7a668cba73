//! `automata determinize`.

use automata_io::Document;

use super::pipeline::Pipeline;
use crate::context::Context;
use crate::exit::{Result, Status};

pub const EXAMPLES: &str = "Examples:
  automata determinize examples/L6.txt --to table
  automata determinize --powerset --count examples/L6.txt";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Keep all 2^n subsets, reachable or not, ordered by size and then by members
    #[arg(long)]
    powerset: bool,
    #[command(flatten)]
    pipeline: Pipeline,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        let determinize = if self.powerset { Document::powerset } else { Document::determinize };
        self.pipeline.dfa(1..=1, context, |inputs, limits| determinize(&inputs[0].document, limits))
    }
}
