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

/// Prints a result. It is made before the work, so that bad options are refused at once.
pub struct Printer<'a> {
    output: &'a Output,
    inputs: &'a [Input],
    context: &'a Context,
    target: Target,
}

impl Output {
    /// What prints the result of `inputs`.
    pub fn printer<'a>(&'a self, inputs: &'a [Input], context: &'a Context) -> Result<Printer<'a>> {
        if self.to.is_none() {
            self.destination.refuse_binary("svg, dot, tikz or csv")?;
        }
        let inherited = inputs.iter().find_map(Input::format).unwrap_or(Format::Table);
        let target = self.chosen().unwrap_or(Target::Format(inherited));
        if self.symbols.is_some() && target != Target::Format(Format::Att) {
            return Err(Failure::new("--symbols writes the symbol table of att output")
                .with_help("add --to att; to read an input with its table, use --isymbols"));
        }
        if self.symbols.is_some() && self.symbols.as_deref() == self.destination.path() {
            return Err(Failure::new("--symbols and -o name the same file"));
        }
        Ok(Printer { output: self, inputs, context, target })
    }

    fn chosen(&self) -> Option<Target> {
        self.to.or(self.by_extension())
    }

    fn by_extension(&self) -> Option<Target> {
        self.destination.path().and_then(Target::of_path)
    }
}

impl Printer<'_> {
    /// Prints a DFA that was made from the inputs.
    pub fn dfa(&self, mut dfa: NamedDfa) -> Result<Status> {
        let (limits, _held) = (&self.context.limits, self.context.hold(bytes_of(self.inputs))?);
        // A dead state does not show in a regex, so it should get no note either.
        if self.output.trim || self.writes_regex() {
            dfa = dfa.trim(limits)?;
        } else if self.output.complete {
            dfa = dfa.complete(limits)?;
        }
        if self.output.count {
            return self.count(dfa.dfa().state_count(), &dfa.notes());
        }
        let document = dfa.to_document(limits)?;
        drop(dfa);
        self.write(&document, document.notes().to_vec())
    }

    /// Prints the automaton that was `made` from the input, or else the input itself.
    pub fn nfa(&self, made: Option<Document>) -> Result<Status> {
        let given = made.as_ref().unwrap_or(&self.inputs[0].document);
        let reshaped = match (self.output.trim, self.output.complete) {
            (true, _) => Some(given.trim(&self.context.limits)?),
            (_, true) => Some(given.complete(&self.context.limits)?),
            _ => None,
        };
        // The input's own notes were printed when it was read.
        let mut notes: Vec<_> =
            made.iter().chain(&reshaped).flat_map(Document::notes).cloned().collect();
        notes.dedup();
        let result = reshaped.as_ref().unwrap_or(given);
        if self.output.count {
            return self.count(result.nfa().state_count(), &notes);
        }
        self.write(result, notes)
    }

    fn writes_regex(&self) -> bool {
        !self.output.count
            && matches!(self.target, Target::Format(Format::Regex | Format::Textbook))
    }

    fn count(&self, states: usize, notes: &[String]) -> Result<Status> {
        self.output.destination.write_line(self.context, states)?;
        self.finish(notes)
    }

    fn write(&self, document: &Document, mut notes: Vec<String>) -> Result<Status> {
        let (output, limits) = (self.output, &self.context.limits);
        let is_json_file = output.by_extension() == Some(Target::Format(Format::Json));
        output.destination.write(self.context, |out| {
            match self.target {
                Target::Format(Format::Textbook) if is_json_file => {
                    notes.extend(document.write_json_regex(out, limits)?);
                }
                Target::Format(format) => notes.extend(document.write(format, out, limits)?),
                Target::Picture(picture) => document.draw(picture, out, limits)?,
            }
            Ok(())
        })?;
        if let Some(path) = &output.symbols {
            let table = Destination::file(path.clone());
            table.write(self.context, |out| Ok(document.write_symbols(out, limits)?))?;
        }
        if self.writes_regex() && output.chosen().is_none() {
            notes.push("this is a regex because the input is; --to table shows the states".into());
        }
        self.finish(&notes)
    }

    fn finish(&self, notes: &[String]) -> Result<Status> {
        notes.iter().for_each(|note| self.context.console.note(note));
        Ok(Status::Done)
    }
}
