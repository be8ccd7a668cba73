//! The options and the printing of a result that is an automaton.

use std::path::PathBuf;

use automata_io::{Document, Format, NamedDfa};

use crate::context::Context;
use crate::destination::Destination;
use crate::inputs::{Input, bytes_of};
use crate::outcome::{Failure, Result, Status};
use crate::target::{self, Target};

#[derive(Clone, Debug, clap::Args)]
pub struct Output {
    /// The format to write [default: by the extension of -o, else the input's, else table]
    #[arg(long, value_name = "FORMAT", value_parser = target::writable(), ignore_case = true)]
    #[arg(help_heading = "Output")]
    pub to: Option<Target>,
    #[command(flatten)]
    pub destination: Destination,
    /// Print only the number of states of the result
    #[arg(long, conflicts_with_all = ["to", "symbols"], help_heading = "Output")]
    count: bool,
    /// Drop the dead states
    #[arg(long, conflicts_with = "complete", help_heading = "Output")]
    trim: bool,
    /// Make every transition defined, adding a dead state if need be
    #[arg(long, help_heading = "Output")]
    complete: bool,
    /// With att output, also write the symbol table that OpenFst needs
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    symbols: Option<PathBuf>,
}

impl Output {
    /// Prints a DFA that was made from `inputs`.
    pub fn dfa(&self, mut dfa: NamedDfa, inputs: &[Input], context: &Context) -> Result<Status> {
        let (limits, _held) = (&context.limits, context.hold(bytes_of(inputs))?);
        if self.trim {
            dfa = dfa.trim(limits)?;
        } else if self.complete {
            dfa = dfa.complete(limits)?;
        }
        if self.count {
            return self.print_count(dfa.dfa().state_count(), &dfa.notes(), context);
        }
        let document = dfa.to_document(limits)?;
        drop(dfa);
        self.print(&document, document.notes(), inputs, context)
    }

    /// Prints `input` as it is, or the automaton that was `made` from it.
    pub fn nfa(&self, made: Option<Document>, input: &Input, context: &Context) -> Result<Status> {
        let given = made.as_ref().unwrap_or(&input.document);
        let reshaped = match (self.trim, self.complete) {
            (true, _) => Some(given.trim(&context.limits)?),
            (_, true) => Some(given.complete(&context.limits)?),
            _ => None,
        };
        // The input's own notes were printed when it was read.
        let mut notes: Vec<_> =
            made.iter().chain(&reshaped).flat_map(Document::notes).cloned().collect();
        notes.dedup();
        let result = reshaped.as_ref().unwrap_or(given);
        if self.count {
            return self.print_count(result.nfa().state_count(), &notes, context);
        }
        self.print(result, &notes, std::slice::from_ref(input), context)
    }

    fn print_count(&self, states: usize, notes: &[String], context: &Context) -> Result<Status> {
        self.destination.write_line(context, states)?;
        notes.iter().for_each(|note| context.console.note(note));
        Ok(Status::Done)
    }

    fn print(
        &self,
        document: &Document,
        notes: &[String],
        inputs: &[Input],
        context: &Context,
    ) -> Result<Status> {
        if self.to.is_none() {
            self.destination.refuse_binary("svg, dot, tikz or csv")?;
        }
        let by_extension = self.destination.path().and_then(Target::of_path);
        let target = (self.to.or(by_extension))
            .or_else(|| inputs.iter().find_map(Input::format).map(Target::Format))
            .unwrap_or(Target::Format(Format::Table));
        if self.symbols.is_some() && target != Target::Format(Format::Att) {
            return Err(Failure::new("--symbols writes the symbol table of an att file")
                .with_help("add --to att"));
        }
        let (limits, mut changes) = (&context.limits, Vec::new());
        self.destination.write(context, |out| {
            changes = match (target, by_extension) {
                (Target::Format(Format::Textbook), Some(Target::Format(Format::Json))) => {
                    document.write_json_regex(out, limits)?
                }
                (Target::Format(format), _) => document.write(format, out, limits)?,
                (Target::Picture(picture), _) => {
                    return Ok(document.draw(picture, out, limits)?);
                }
            };
            Ok(())
        })?;
        if let Some(path) = &self.symbols {
            let table = Destination::file(path.clone());
            table.write(context, |out| Ok(document.write_symbols(out, limits)?))?;
        }
        notes.iter().chain(&changes).for_each(|note| context.console.note(note));
        Ok(Status::Done)
    }
}
