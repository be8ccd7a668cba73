//! What the commands that write an automaton share: read the inputs, make it, write it.

use std::ffi::OsString;
use std::ops::RangeInclusive;

use automata_core::Limits;
use automata_io::{Document, NamedDfa};

use crate::context::Context;
use crate::exit::{Failure, Result, Status};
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
    /// Takes the operands that follow the one input.
    pub fn take_operands(&mut self) -> Vec<OsString> {
        self.inputs.take_operands()
    }

    /// Writes the DFA that `make` gives for the inputs, of which there must be `count`.
    pub fn dfa<E: Into<Failure>>(
        &self,
        count: RangeInclusive<usize>,
        context: &mut Context,
        make: impl Fn(&[Input], &Limits) -> Result<NamedDfa, E>,
    ) -> Result<Status> {
        self.inputs.several(count, context, |context, inputs| {
            let writer = self.output.writer(inputs, context)?;
            // An operation charges its own operands, which leaves the others of several.
            let held = context.hold(if inputs.len() > 1 { bytes_of(inputs) } else { 0 })?;
            let dfa = make(inputs, &context.limits).map_err(Into::into)?;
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
            let input = &inputs[0].document;
            writer.nfa(input, make(input, &context.limits)?)
        })
    }
}
