//! The options that say how to read an input.

use std::io::stdin;
use std::path::PathBuf;

use automata_core::Dialect;
use automata_io::{Document, Format, Input, ReadOptions};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{InputArg, read_bytes};
use crate::context::Context;
use crate::exit::{Failure, Result};
use crate::format_names;

#[derive(Clone, Debug, clap::Args)]
pub struct Reader {
    /// The format of the input files [default: detected from their content]
    #[arg(long, value_name = "FORMAT", value_parser = format_names::readable(), ignore_case = true)]
    #[arg(help_heading = "Input")]
    from: Option<Format>,
    /// The engine whose regexes are read, and written by --to regex [default: rust]
    #[arg(long, value_parser = dialects(), ignore_case = true, help_heading = "Input")]
    pub dialect: Option<Dialect>,
    /// A regex stands for the words that contain a match, as in grep
    #[arg(long, help_heading = "Input")]
    pub search: bool,
    /// The alphabet of a regex; for a file, symbols to add
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, help_heading = "Input")]
    alphabet: Option<String>,
    /// A symbol of the input files that stands for ε
    #[arg(long, value_name = "SYMBOL", allow_hyphen_values = true, help_heading = "Input")]
    epsilon: Option<String>,
    /// A start state, in the place of any that the input files mark; may be repeated
    #[arg(long, value_name = "STATE", help_heading = "Input")]
    start: Vec<String>,
    /// A final state, in the place of any that the input files mark; may be repeated
    #[arg(long = "final", value_name = "STATE", help_heading = "Input")]
    finals: Vec<String>,
    /// Which automaton to read from a file that holds several, counting from 1
    #[arg(long, value_name = "N", help_heading = "Input", hide_short_help = true)]
    pick: Option<usize>,
    /// Read a JFLAP label "a,b" as "a or b", not as three characters
    #[arg(long, help_heading = "Input")]
    split_commas: bool,
    /// In a textbook file, read ∗ ^ · Σ and their kin as signs even where they could be symbols
    #[arg(long, help_heading = "Input", hide_short_help = true)]
    textbook_signs: bool,
    /// The OpenFst symbol table of an att input whose labels are numbers
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    isymbols: Option<PathBuf>,
}

impl Reader {
    /// An option that was given and applies only to files.
    pub fn file_option(&self) -> Option<&'static str> {
        let given = [
            ("--from", self.from.is_some()),
            ("--epsilon", self.epsilon.is_some()),
            ("--start", !self.start.is_empty()),
            ("--final", !self.finals.is_empty()),
            ("--pick", self.pick.is_some()),
            ("--split-commas", self.split_commas),
            ("--isymbols", self.isymbols.is_some()),
        ];
        given.into_iter().find_map(|(option, is_given)| is_given.then_some(option))
    }

    /// The same as [`read`](Self::read), with a regex expanded.
    pub fn read_document(&self, arg: &InputArg, context: &Context) -> Result<Document> {
        Ok(self.read(arg, context)?.into_document(&context.limits)?)
    }

    /// The options for a file.
    pub fn options(&self, context: &Context) -> Result<ReadOptions> {
        if self.alphabet.as_deref().is_some_and(is_list_or_range) {
            context.console.warning(
                "every character of --alphabet is a symbol, commas and dashes too, as in abc",
            );
        }
        let mut options = ReadOptions::default();
        options.alphabet.clone_from(&self.alphabet);
        options.epsilon.clone_from(&self.epsilon);
        options.start.clone_from(&self.start);
        options.finals.clone_from(&self.finals);
        options.dialect = self.dialect;
        options.search = self.search;
        options.pick = self.pick;
        options.split_commas = self.split_commas;
        options.textbook_signs = self.textbook_signs;
        options.symbols =
            self.isymbols.as_deref().map(|path| read_bytes(path, context)).transpose()?;
        options.format = self.from;
        Ok(options)
    }

    /// Reads `arg`, and prints any warnings about it.
    pub fn read(&self, arg: &InputArg, context: &Context) -> Result<Input> {
        let mut options = self.options(context)?;
        options.name = Some(arg.to_string());
        options.format = match arg {
            InputArg::Regex(_) => Some(Format::Regex),
            InputArg::Textbook(_) => Some(Format::Textbook),
            InputArg::File(_) | InputArg::Stdin => self.from,
        };
        let limits = &context.limits;
        let input = match arg {
            InputArg::Regex(text) | InputArg::Textbook(text) => {
                Input::from_regex_text(text, &options, limits)
            }
            InputArg::File(path) if path.is_file() => Input::open(path, &options, limits),
            InputArg::File(path) => context.waiting(|| Input::open(path, &options, limits)),
            InputArg::Stdin => context.waiting(|| Input::read_from(stdin(), &options, limits)),
        };
        let input = input.map_err(|error| unreadable(error.into(), arg))?;
        for note in input.notes() {
            context.console.warning(&format!("{arg}: {note}"));
        }
        Ok(input)
    }
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.name()))
        .try_map(|name| name.parse())
}

/// Whether `alphabet` is written like `a,b` or `a-z`.
fn is_list_or_range(alphabet: &str) -> bool {
    let chars: Vec<_> = alphabet.chars().collect();
    let is_joined = |&[a, sign, b]: &[char; 3]| {
        a.is_alphanumeric() && matches!(sign, ',' | '-') && b.is_alphanumeric()
    };
    chars.array_windows().any(is_joined) || alphabet.contains(", ")
}

fn unreadable(failure: Failure, arg: &InputArg) -> Failure {
    let is_missing = failure.io == Some(std::io::ErrorKind::NotFound);
    if is_missing && arg.to_string().contains(['*', '+', '|', '(', '[']) {
        return failure.with_help(
            "for a regex, `automata` takes -e PATTERN, or -t PATTERN for textbook syntax",
        );
    }
    failure
}

#[cfg(test)]
mod tests {
    use super::is_list_or_range;

    #[test]
    fn only_an_alphabet_with_joined_letters_is_a_list() {
        assert!(["a,b", "0, 1", "a-z"].into_iter().all(is_list_or_range));
        assert!(!["ab", "01+-", ",ab"].into_iter().any(is_list_or_range));
    }
}
