//! The choices that shape grading and its report.

use std::str::FromStr;

use crate::{Error, ReadOptions, Result};

/// How [`Document::grade`](crate::Document::grade) reads and judges.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GradeOptions {
    /// What a correct submission must be, besides right about every word.
    pub require: Vec<Requirement>,
    /// How each submission is read. Its name is always its path.
    pub read: ReadOptions,
}

/// A form that a submission must have. It parses from its name, in any letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Requirement {
    /// `dfa`: a deterministic automaton, which may lack transitions.
    Dfa,
    /// `complete`: a DFA with a transition from each state on each symbol, the reference's included.
    Complete,
    /// `minimal`: a DFA with the fewest states, counting a dead state only if it is complete.
    Minimal,
}

/// What a report of grades is written in. It parses from its name or its file extension, in any
/// letter case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GradeFormat {
    /// `text` or `txt`: a few lines for each submission, for a terminal.
    #[default]
    Text,
    /// `csv`: a row for each submission, in which no cell is a formula.
    Csv,
    /// `json`: an object with the list `submissions`.
    Json,
    /// `html` or `htm`: one page that also groups the submissions with the same wrong language.
    Html,
}

impl FromStr for Requirement {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "dfa" => Ok(Self::Dfa),
            "complete" => Ok(Self::Complete),
            "minimal" => Ok(Self::Minimal),
            _ => {
                Err(Error::new(format!("a requirement is dfa, complete or minimal, not {name:?}")))
            }
        }
    }
}

impl FromStr for GradeFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "text" | "txt" => Ok(Self::Text),
            "csv" => Ok(Self::Csv),
            "json" => Ok(Self::Json),
            "html" | "htm" => Ok(Self::Html),
            _ => Err(Error::new(format!("a report is text, csv, json or html, not {name:?}"))),
        }
    }
}
