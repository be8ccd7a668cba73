//! `automata union`, `intersect`, `difference` and `concat`.

use automata_core::Limits;
use automata_io::{Document, NamedDfa};

use super::pipeline::Pipeline;
use crate::context::Context;
use crate::exit::{Result, Status};

pub const UNION_EXAMPLES: &str = "Examples:
  automata union -e cat -e car -e cart --trim";
pub const INTERSECT_EXAMPLES: &str = "Examples:
  automata intersect -e '.*x.*' -e '.*y.*' --alphabet xyz";
pub const DIFFERENCE_EXAMPLES: &str = "Examples:
  automata difference -t '(a+b)*' examples/seven.tuple";
pub const CONCAT_EXAMPLES: &str = "Examples:
  automata concat -t 'a*' -t 'b*' --to textbook";

type Operation = fn(&Document, &Document, &Limits) -> automata_io::Result<NamedDfa>;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    pipeline: Pipeline,
}

impl Args {
    /// Applies `operation` to two or more inputs, from the left.
    pub fn run(self, operation: Operation, context: &mut Context) -> Result<Status> {
        self.pipeline.dfa(2..=usize::MAX, context, |inputs, limits| {
            let mut result = operation(&inputs[0].document, &inputs[1].document, limits)?;
            for input in &inputs[2..] {
                result = operation(&result.to_document(limits)?, &input.document, limits)?;
            }
            Ok(result)
        })
    }
}
