//! The choices that shape an explanation.

use std::str::FromStr;

use crate::{Error, Result};

/// How [`Document::explain`](crate::Document::explain) works and writes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExplainOptions {
    /// What the explanation is written in.
    pub markup: Markup,
    /// How the equivalent states are found.
    pub method: Method,
}

/// What an explanation is written in. It parses from its name or its file extension, in any
/// letter case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Markup {
    /// `text` or `txt`: aligned plain text, for a terminal.
    #[default]
    Text,
    /// `markdown` or `md`: Markdown with GitHub's tables.
    Markdown,
    /// `html` or `htm`: one page with the diagrams, which needs no network and no script.
    Html,
}

/// A way to find equivalent states by hand. It parses from its name, in any letter case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// `table`: mark the pairs of states that some word tells apart, round by round.
    #[default]
    Table,
    /// `partition`: split blocks of states, round by round.
    Partition,
    /// `rows`: merge identical rows of the transition table, then find what that misses.
    Rows,
}

impl FromStr for Markup {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "text" | "txt" => Ok(Self::Text),
            "markdown" | "md" => Ok(Self::Markdown),
            "html" | "htm" => Ok(Self::Html),
            _ => Err(Error::new(format!("an explanation is text, markdown or html, not {name:?}"))),
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "table" => Ok(Self::Table),
            "partition" => Ok(Self::Partition),
            "rows" => Ok(Self::Rows),
            _ => Err(Error::new(format!("a method is table, partition or rows, not {name:?}"))),
        }
    }
}
