//! One input, and how to read it.

use std::fmt;
use std::fs::File;
use std::io::{Read, stdin};
use std::path::{Path, PathBuf};

use automata_core::Phase;
use automata_io::{Document, Format, ReadOptions};

use crate::context::Context;
use crate::outcome::{Failure, Result};
use crate::target;

/// Where an automaton or a regex comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    File(PathBuf),
    Stdin,
    Regex(String),
    Textbook(String),
}

impl Source {
    pub fn of_path(path: PathBuf) -> Self {
        if path == *"-" { Self::Stdin } else { Self::File(path) }
    }

    pub fn pattern(&self) -> Option<&str> {
        match self {
            Self::Regex(text) | Self::Textbook(text) => Some(text),
            Self::File(_) | Self::Stdin => None,
        }
    }

    pub fn is_pattern(&self) -> bool {
        self.pattern().is_some()
    }
}

/// What messages call the input.
impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Stdin => f.write_str("<stdin>"),
            Self::Regex(_) | Self::Textbook(_) => f.write_str("<pattern>"),
        }
    }
}

#[derive(Clone, Debug, clap::Args)]
pub struct Reader {
    /// The format of the input files [default: detected from their content]
    #[arg(long, value_name = "FORMAT", value_parser = target::readable(), ignore_case = true)]
    #[arg(help_heading = "Input")]
    from: Option<Format>,
    /// The alphabet of a regex; for a file, symbols to add
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, help_heading = "Input")]
    alphabet: Option<String>,
    /// Read a JFLAP label "a,b" as "a or b", not as three characters
    #[arg(long, help_heading = "Input")]
    split_commas: bool,
    /// The OpenFst symbol table of an att input whose labels are numbers
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    isymbols: Option<PathBuf>,
}

impl Reader {
    /// An option that was given and applies only to files.
    pub fn file_option(&self) -> Option<&'static str> {
        let given = [
            ("--from", self.from.is_some()),
            ("--split-commas", self.split_commas),
            ("--isymbols", self.isymbols.is_some()),
        ];
        given.into_iter().find_map(|(option, is_given)| is_given.then_some(option))
    }

    /// Reads `source`, and prints any warnings about it.
    pub fn read(&self, source: &Source, context: &Context) -> Result<Document> {
        if self.alphabet.as_deref().is_some_and(is_list_or_range) {
            context.console.warning(
                "every character of --alphabet is a symbol, commas and dashes too, as in abc",
            );
        }
        let mut options = ReadOptions::default();
        options.name = Some(source.to_string());
        options.alphabet.clone_from(&self.alphabet);
        options.split_commas = self.split_commas;
        options.symbols =
            self.isymbols.as_deref().map(|path| read_bytes(path, context)).transpose()?;
        options.format = match source {
            Source::Regex(_) => Some(Format::Regex),
            Source::Textbook(_) => Some(Format::Textbook),
            Source::File(_) | Source::Stdin => self.from,
        };
        let limits = &context.limits;
        let document = match source {
            Source::Regex(text) | Source::Textbook(text) => {
                Document::from_regex_text(text, &options, limits)
            }
            Source::File(path) if path.is_file() => Document::open(path, &options, limits),
            Source::File(path) => context.waiting(|| Document::open(path, &options, limits)),
            Source::Stdin => context.waiting(|| Document::read_from(stdin(), &options, limits)),
        };
        let document = document.map_err(|error| unreadable(error.into(), source))?;
        for note in document.notes() {
            context.console.warning(&format!("{source}: {note}"));
        }
        Ok(document)
    }
}

/// Whether `alphabet` is written like `a,b` or `a-z`.
fn is_list_or_range(alphabet: &str) -> bool {
    let chars: Vec<_> = alphabet.chars().collect();
    let is_joined = |&[a, sign, b]: &[char; 3]| {
        a.is_alphanumeric() && matches!(sign, ',' | '-') && b.is_alphanumeric()
    };
    chars.array_windows().any(is_joined) || alphabet.contains(", ")
}

/// All of a file that is no automaton, or of standard input for `-`, within the memory limit.
pub fn read_bytes(path: &Path, context: &Context) -> Result<Vec<u8>> {
    const CHUNK: usize = 64 << 10;
    let read = || -> Result<_> {
        let mut input: Box<dyn Read> =
            if path == "-" { Box::new(stdin()) } else { Box::new(File::open(path)?) };
        let (mut bytes, mut meter) = (Vec::new(), context.limits.meter(Phase::Reading));
        loop {
            meter.reserve(&mut bytes, CHUNK)?;
            meter.tick(CHUNK)?;
            if input.by_ref().take(CHUNK as u64).read_to_end(&mut bytes)? == 0 {
                return Ok(bytes);
            }
        }
    };
    let action = format_args!("read {}", path.display());
    context.waiting(read).map_err(|failure| failure.during_io(action))
}

fn unreadable(failure: Failure, source: &Source) -> Failure {
    let is_missing = failure.io == Some(std::io::ErrorKind::NotFound);
    if is_missing && source.to_string().contains(['*', '+', '|', '(', '[']) {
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
