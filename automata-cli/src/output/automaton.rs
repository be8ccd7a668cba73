//! The options and the printing of a result that is an automaton.

use std::path::PathBuf;

use automata_core::Dialect;
use automata_io::{Document, DrawOptions, Format, NamedDfa};

use super::OutputFile;
use crate::context::Context;
use crate::exit::{Failure, Result, Status};
use crate::format_names::{self, OutputFormat};
use crate::input::{Input, bytes_of};

#[derive(Clone, Debug, clap::Args)]
pub struct AutomatonOutput {
    /// The format to write [default: by the extension of -o, else the input's, else table]
    #[arg(long, value_name = "FORMAT", value_parser = format_names::writable(), ignore_case = true)]
    #[arg(help_heading = "Output")]
    pub to: Option<OutputFormat>,
    #[command(flatten)]
    pub file: OutputFile,
    /// Print only the number of states of the result
    #[arg(long, conflicts_with_all = ["to", "symbols"], help_heading = "Output")]
    count: bool,
    /// Drop the dead states
    #[arg(long, conflicts_with = "complete", help_heading = "Output")]
    trim: bool,
    /// Make every transition defined, adding a dead state if need be
    #[arg(long, help_heading = "Output")]
    complete: bool,
    /// Draw a dead state even where it crowds the picture
    #[arg(long, conflicts_with_all = ["trim", "count"], help_heading = "Output")]
    #[arg(hide_short_help = true)]
    keep_dead: bool,
    /// With att output, also write the symbol table that OpenFst needs
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    symbols: Option<PathBuf>,
}

/// Writes a result. It is made before the work, so that bad options are refused at once.
pub struct AutomatonWriter<'a> {
    output: &'a AutomatonOutput,
    /// The memory that the inputs hold.
    input_bytes: usize,
    dialect: Dialect,
    context: &'a Context,
    format: OutputFormat,
}

impl AutomatonOutput {
    /// What writes the result of `inputs`.
    pub fn writer<'a, T>(
        &'a self,
        inputs: &[Input<T>],
        context: &'a Context,
    ) -> Result<AutomatonWriter<'a>> {
        if self.to.is_none() {
            self.file.refuse_document("svg, dot, tikz, csv and the other formats of --to")?;
        }
        // A list of words would not show the automaton that was asked for.
        let mut formats = inputs.iter().filter_map(Input::format);
        let inherited = formats.find(|&format| format != Format::Words).unwrap_or(Format::Table);
        let format = self.chosen().unwrap_or(OutputFormat::Format(inherited));
        if self.symbols.is_some() && format != OutputFormat::Format(Format::Att) {
            return Err(Failure::new("--symbols writes the symbol table of att output")
                .with_help("add --to att; to read an input with its table, use --isymbols"));
        }
        if self.symbols.is_some() && self.symbols.as_deref() == self.file.path() {
            return Err(Failure::new("--symbols and -o name the same file"));
        }
        let dialect = inputs.first().map(|input| input.dialect).unwrap_or_default();
        Ok(AutomatonWriter {
            output: self,
            input_bytes: bytes_of(inputs),
            dialect,
            context,
            format,
        })
    }

    fn chosen(&self) -> Option<OutputFormat> {
        self.to.or(self.by_extension())
    }

    fn by_extension(&self) -> Option<OutputFormat> {
        self.file.path().and_then(OutputFormat::of_path)
    }
}

impl AutomatonWriter<'_> {
    /// Prints a DFA that was made from the inputs.
    pub fn dfa(&self, mut dfa: NamedDfa) -> Result<Status> {
        let (limits, _held) = (&self.context.limits, self.context.hold(self.input_bytes)?);
        // A dead state does not show in a regex or a list, so it should get no note either.
        if self.output.trim || self.writes_no_states() {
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
    pub fn nfa(&self, input: &Document, made: Option<Document>) -> Result<Status> {
        let given = made.as_ref().unwrap_or(input);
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

    fn writes_no_states(&self) -> bool {
        !self.output.count
            && matches!(
                self.format,
                OutputFormat::Format(Format::Regex | Format::Textbook | Format::Words)
            )
    }

    fn count(&self, states: usize, notes: &[String]) -> Result<Status> {
        self.output.file.write_line(self.context, states)?;
        self.finish(notes)
    }

    fn write(&self, document: &Document, mut notes: Vec<String>) -> Result<Status> {
        let (output, limits) = (self.output, &self.context.limits);
        let is_json_file = output.by_extension() == Some(OutputFormat::Format(Format::Json));
        output.file.write(self.context, |out| {
            match self.format {
                OutputFormat::Format(Format::Textbook) if is_json_file => {
                    notes.extend(document.write_json_regex(out, limits)?);
                }
                OutputFormat::Format(Format::Regex) => {
                    let notify = |note: &str| self.context.console.note(note);
                    document.write_regex(self.dialect, notify, out, limits)?;
                }
                OutputFormat::Format(format) => notes.extend(document.write(format, out, limits)?),
                OutputFormat::Picture(picture) => {
                    let mut options = DrawOptions::default();
                    options.keep_dead = output.keep_dead || output.complete;
                    document.draw_with(picture, &options, out, limits)?;
                }
            }
            Ok(())
        })?;
        if let Some(path) = &output.symbols {
            let table = OutputFile::at(path.clone());
            table.write(self.context, |out| Ok(document.write_symbols(out, limits)?))?;
        }
        if self.writes_no_states() && output.chosen().is_none() {
            notes.push("this is a regex because the input is; --to table shows the states".into());
        }
        self.finish(&notes)
    }

    fn finish(&self, notes: &[String]) -> Result<Status> {
        notes.iter().for_each(|note| self.context.console.note(note));
        Ok(Status::Done)
    }
}
