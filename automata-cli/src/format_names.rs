//! What `--from` and `--to` can name.

use std::path::Path;

use automata_io::{Format, Picture};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

pub const PICTURES: [&str; 3] = ["svg", "dot", "tikz"];
/// Other names that people try, and what they mean.
const ALIASES: [(&str, &str); 3] = [("jff", "jflap"), ("md", "table"), ("markdown", "table")];

/// A way to write an automaton.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OutputFormat {
    Format(Format),
    Picture(Picture),
}

pub fn readable() -> impl TypedValueParser<Value = Format> {
    let formats = Format::ALL.iter().filter(|format| format.is_readable());
    PossibleValuesParser::new(formats.map(|format| with_aliases(format.name())))
        .try_map(|name| unaliased(&name).parse())
}

pub fn writable() -> impl TypedValueParser<Value = OutputFormat> {
    let names = Format::ALL.iter().map(|format| format.name()).chain(["svg"]);
    PossibleValuesParser::new(names.map(with_aliases)).try_map(|name| {
        let name = unaliased(&name);
        name.parse().map(OutputFormat::Format).or(name.parse().map(OutputFormat::Picture))
    })
}

fn with_aliases(name: &'static str) -> PossibleValue {
    let aliases = ALIASES.iter().filter(|(_, meant)| *meant == name);
    PossibleValue::new(name).aliases(aliases.map(|(alias, _)| alias))
}

fn unaliased(name: &str) -> &str {
    let found = ALIASES.iter().find(|(alias, _)| alias.eq_ignore_ascii_case(name));
    found.map_or(name, |(_, meant)| meant)
}

impl OutputFormat {
    /// What the extension of `path` stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        let picture = || path.extension()?.to_str()?.parse().ok().map(Self::Picture);
        Format::from_path(path).map(Self::Format).or_else(picture)
    }

    /// The usual extension of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Format(Format::Jflap) => "jff",
            Self::Format(Format::Tikz) => "tex",
            Self::Format(Format::Mermaid) => "mmd",
            Self::Format(Format::Walnut) => "txt",
            Self::Format(format) => format.name(),
            Self::Picture(Picture::Dot) => "dot",
            Self::Picture(Picture::Tikz) => "tex",
            Self::Picture(_) => "svg",
        }
    }
}
