//! What the commands that write an automaton share: read the inputs, make it, write it.

use std::ops::RangeInclusive;

use automata_core::Limits;
use automata_io::{Document, NamedDfa};

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::input::{Input, Inputs, bytes_of};
use crate::output::AutomatonOutput;

#[derive(Debug, clap::Args)]
pub struct Pipeline {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    output: AutomatonOutput,
}

impl Pipeline {
    /// Writes the DFA that `make` gives for the inputs, of which there must be `count`.
    pub fn dfa(
        &self,
        count: RangeInclusive<usize>,
        context: &mut Context,
        make: impl Fn(&[Input], &Limits) -> automata_io::Result<NamedDfa>,
    ) -> Result<Status> {
        self.inputs.several(count, context, |context, inputs| {
            let writer = self.output.writer(inputs, context)?;
            // An operation charges its own operands, which leaves the others of several.
            let held = context.hold(if inputs.len() > 1 { bytes_of(inputs) } else { 0 })?;
            let dfa = make(inputs, &context.limits)?;
            drop(held);
            writer.dfa(dfa)
        })
    }

    /// Writes the automaton that `make` gives for the one input, or that input if it gives none.
    pub fn nfa(
        &self,
        context: &mut Context,
        make: impl Fn(&Document, &Limits) -> automata_io::Result<Option<Document>>,
    ) -> Result<Status> {
        self.inputs.several(1..=1, context, |context, inputs| {
            let writer = self.output.writer(inputs, context)?;
            writer.nfa(make(&inputs[0].document, &context.limits)?)
        })
    }
}
