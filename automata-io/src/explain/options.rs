//! The choices that shape an explanation.

use std::str::FromStr;

use crate::page::Markup;
use crate::{Error, Result};

/// How [`Document::explain`](crate::Document::explain) works and writes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExplainOptions {
    /// What the explanation is written in.
    pub markup: Markup,
    /// How the equivalent states are found.
    pub method: Method,
    /// The construction to show. With none it is [`Goal::Minimal`], unless there is a `word`.
    pub goal: Option<Goal>,
    /// A word to run symbol by symbol, spelled as for [`parse_word`](crate::Document::parse_word).
    /// `ε` is the empty word, where it is no symbol. It is run on the automaton that the goal gives,
    /// or without a goal on the input.
    pub word: Option<String>,
    /// Draw a dead state even where it crowds a diagram.
    pub keep_dead: bool,
}

/// The construction that an explanation shows. It parses from its name, in any letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// `minimal`: all the steps to the minimal DFA.
    Minimal,
    /// `dfa`: the ε-closures and the subset construction, and no further.
    Dfa,
    /// `no-epsilon`: an NFA with the same states and no ε-edges.
    NoEpsilon,
    /// `regex`: state elimination, with the generalised NFA after each state.
    Regex,
    /// `union`: the product of two inputs, for the words that either accepts.
    Union,
    /// `intersect`: the product of two inputs, for the words that both accept.
    Intersect,
    /// `difference`: the product of two inputs, for the words that only the first accepts.
    Difference,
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

impl FromStr for Goal {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "minimal" => Ok(Self::Minimal),
            "dfa" => Ok(Self::Dfa),
            "no-epsilon" => Ok(Self::NoEpsilon),
            "regex" => Ok(Self::Regex),
            "union" => Ok(Self::Union),
            "intersect" => Ok(Self::Intersect),
            "difference" => Ok(Self::Difference),
            _ => Err(Error::new(format!(
                "a goal is minimal, dfa, no-epsilon, regex, union, intersect or difference, \
                 not {name:?}"
            ))),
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
