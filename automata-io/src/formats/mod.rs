//! One module for each format, and the table that is all the rest of the crate knows of them.

mod att;
mod ba;
mod definition;
mod dialects;
mod dot;
mod edges;
mod figure;
mod grammar;
pub(crate) mod int;
mod jflap;
mod json;
mod lines;
mod lookup;
mod mata;
mod matrix;
mod mermaid;
mod pattern;
mod table;
mod textbook;
mod tikz;
mod tuple;
mod walnut;
mod words;

use crate::description::{Fit, Source};
use crate::write::Sink;
use crate::{Document, Format, Result};

/// What there is to know about one format.
pub(crate) struct Row {
    pub format: Format,
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// How well a text fits. It is given the whole decoded text from a line that the data might
    /// begin on, so it need not mind titles or comments, and it looks at little of it.
    pub sniff: fn(&str) -> Fit,
    pub read: Option<fn(&mut Source<'_>) -> Result<Document>>,
    /// Refuses an automaton that the format cannot hold before it writes anything.
    pub write: fn(&Document, &mut Sink<'_>) -> Result<()>,
}

/// The formats, in the order of [`Format`].
pub(crate) const TABLE: &[Row] = &[
    Row {
        format: Format::Int,
        name: "int",
        extensions: &["int"],
        sniff: int::sniff,
        read: Some(int::read),
        write: int::write,
    },
    Row {
        format: Format::Tuple,
        name: "tuple",
        extensions: &["tuple"],
        sniff: tuple::sniff,
        read: Some(tuple::read),
        write: tuple::write,
    },
    Row {
        format: Format::Matrix,
        name: "matrix",
        extensions: &["matrix"],
        sniff: matrix::sniff,
        read: Some(matrix::read),
        write: matrix::write,
    },
    Row {
        format: Format::Lines,
        name: "lines",
        extensions: &["lines"],
        sniff: lines::sniff,
        read: Some(lines::read),
        write: lines::write,
    },
    Row {
        format: Format::Edges,
        name: "edges",
        extensions: &["edges"],
        sniff: never,
        read: None,
        write: edges::write,
    },
    Row {
        format: Format::Json,
        name: "json",
        extensions: &["json"],
        sniff: json::sniff,
        read: Some(json::read),
        write: json::write,
    },
    Row {
        format: Format::Table,
        name: "table",
        extensions: &["table", "md", "markdown"],
        sniff: table::sniff_table,
        read: Some(table::read),
        write: table::write_markdown,
    },
    Row {
        format: Format::Csv,
        name: "csv",
        extensions: &["csv"],
        sniff: table::sniff_csv,
        read: Some(table::read),
        write: table::write_csv,
    },
    Row {
        format: Format::Textbook,
        name: "textbook",
        extensions: &["textbook"],
        sniff: never,
        read: Some(pattern::read_textbook),
        write: pattern::write_textbook,
    },
    Row {
        format: Format::Regex,
        name: "regex",
        extensions: &["regex"],
        sniff: never,
        read: Some(pattern::read_regex),
        write: pattern::write_regex,
    },
    Row {
        format: Format::Jflap,
        name: "jflap",
        extensions: &["jff", "jflap"],
        sniff: jflap::sniff,
        read: Some(jflap::read),
        write: jflap::write,
    },
    Row {
        format: Format::Att,
        name: "att",
        extensions: &["att"],
        sniff: att::sniff,
        read: Some(att::read),
        write: att::write,
    },
    Row {
        format: Format::Mata,
        name: "mata",
        extensions: &["mata"],
        sniff: mata::sniff,
        read: Some(mata::read),
        write: mata::write,
    },
    Row {
        format: Format::Ba,
        name: "ba",
        extensions: &["ba"],
        sniff: ba::sniff,
        read: Some(ba::read),
        write: ba::write,
    },
    Row {
        format: Format::Words,
        name: "words",
        extensions: &["words"],
        sniff: never,
        read: Some(words::read),
        write: words::write,
    },
    Row {
        format: Format::Dot,
        name: "dot",
        extensions: &["dot", "gv"],
        sniff: dot::sniff,
        read: Some(dot::read),
        write: dot::write,
    },
    Row {
        format: Format::Tikz,
        name: "tikz",
        extensions: &["tex", "tikz"],
        sniff: tikz::sniff,
        read: Some(tikz::read),
        write: tikz::write,
    },
    Row {
        format: Format::Mermaid,
        name: "mermaid",
        extensions: &["mmd", "mermaid"],
        sniff: mermaid::sniff,
        read: Some(mermaid::read),
        write: mermaid::write,
    },
    Row {
        format: Format::Walnut,
        name: "walnut",
        extensions: &["walnut"],
        sniff: walnut::sniff,
        read: Some(walnut::read),
        write: walnut::write,
    },
    Row {
        format: Format::Definition,
        name: "definition",
        extensions: &["definition"],
        sniff: definition::sniff,
        read: Some(definition::read),
        write: definition::write,
    },
    Row {
        format: Format::Grammar,
        name: "grammar",
        extensions: &["grammar"],
        sniff: grammar::sniff,
        read: Some(grammar::read),
        write: grammar::write,
    },
];

/// The sniffer of a format that is never guessed.
fn never(_: &str) -> Fit {
    Fit::No
}
