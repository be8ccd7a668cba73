//! `automata union`, `intersect`, `difference` and `concat`.

use automata_core::Limits;
use automata_io::{Document, NamedDfa};

use crate::context::Context;
use crate::inputs::{Inputs, bytes_of};
use crate::outcome::{Result, Status};
use crate::result::Output;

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
    inputs: Inputs,
    #[command(flatten)]
    output: Output,
}

impl Args {
    /// Applies `operation` to two or more inputs, from the left.
    pub fn run(self, operation: Operation, context: &mut Context) -> Result<Status> {
        self.inputs.several(2..=usize::MAX, context, |context, inputs| {
            let printer = self.output.printer(inputs, context)?;
            let (limits, held) = (&context.limits, context.hold(bytes_of(inputs))?);
            let mut result = operation(&inputs[0].document, &inputs[1].document, limits)?;
            for input in &inputs[2..] {
                result = operation(&result.to_document(limits)?, &input.document, limits)?;
            }
            drop(held);
            printer.dfa(result)
        })
    }
}
