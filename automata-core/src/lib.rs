//! Turns any NFA or regular expression into its minimal DFA, and answers questions about regular
//! languages.
//!
//! ```
//! use automata_core::{Limits, Regex};
//!
//! let limits = Limits::new();
//! let dfa = Regex::parse("(a|b)*abb")?.minimize(&limits)?;
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.accepts("babb"));
//!
//! // Are two patterns the same, and if not, on which word?
//! let first = Regex::parse("a*b*")?.to_nfa(&limits)?;
//! let second = Regex::parse("(a|b)*")?.to_nfa(&limits)?;
//! let witness = first.compare(&second, &limits)?.expect("they differ");
//! assert_eq!(witness.word().as_str(), "ba");
//! # Ok::<(), automata_core::Error>(())
//! ```
//!
//! # Where to start
//!
//! - [`Regex`] parses a pattern, and [`NfaBuilder`] builds an automaton from edges.
//! - [`Nfa`] has the operations: [`minimize`](Nfa::minimize), [`determinize`](Nfa::determinize),
//!   [`compare`](Nfa::compare), [`intersect`](Nfa::intersect), [`words`](Nfa::words),
//!   [`to_regex`](Nfa::to_regex) and their kin.
//! - [`Dfa`] is the result, to combine, compare or walk through. A [`Matcher`] runs it on text,
//!   and a [`Lexer`] runs several patterns at once.
//! - [`Limits`] bounds memory, states, time and threads. A minimal DFA can be exponentially large,
//!   so every call that can grow takes one.
//! - [`classic`] has the textbook steps, one function each.
//!
//! Automata work on Unicode characters or on named symbols, not on bytes, and a class such as `\w`
//! is one symbol: see [`Alphabet`]. No result depends on timing or on the number of threads.
//! The feature `serde` saves and loads [`Nfa`] and [`Dfa`].
//! Files, state names and pictures are in the crate `automata-io`.

mod adjacency;
mod alphabet;
mod bit_successors;
mod bits;
pub mod classic;
mod compare;
mod dfa;
mod error;
mod ids;
mod interner;
mod limits;
mod machine;
mod matcher;
mod minimize;
mod nfa;
mod operations;
mod partition;
mod phase;
mod reduce;
mod refinable;
mod regex;
mod routes;
#[cfg(feature = "serde")]
mod saving;
mod scheduler;
mod search;
mod simulation;
mod state_set;
mod subsets;
mod tuning;
mod words;

pub use alphabet::{Alphabet, CharSet, Label};
pub use compare::{Language, Question, Side, Witness};
pub use dfa::{Dfa, DfaBuilder};
pub use error::{Error, Limit, Result};
pub use ids::{StateId, Symbol};
pub use limits::{Limits, Meter, Progress};
pub use matcher::{Lexer, MatchState, Matcher, Token, Tokens};
pub use minimize::{Algorithm, Minimized};
pub use nfa::{Nfa, NfaBuilder};
pub use partition::Partition;
pub use phase::Phase;
pub use regex::{Dialect, LazyDfa, Regex, RegexOptions, Syntax};
pub use state_set::{StateSet, States};
pub use subsets::Determinized;
pub use words::{Count, Samples, Word, Words};
