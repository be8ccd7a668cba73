//! Turns any NFA or regular expression into its minimal DFA.

mod adjacency;
mod alphabet;
mod bits;
pub mod classic;
mod dfa;
mod error;
mod ids;
mod interner;
mod limits;
mod machine;
mod minimize;
mod nfa;
mod partition;
mod reduce;
mod refinable;
mod regex;
mod routes;
mod search;
mod simulation;
mod state_set;
mod subsets;
mod tuning;

pub use alphabet::{Alphabet, CharSet, Label};
pub use dfa::Dfa;
pub use error::{Error, Limit, Result};
pub use ids::{StateId, Symbol};
pub use limits::{Limits, Meter, Phase, Progress};
pub use minimize::{Algorithm, Minimized};
pub use nfa::{Nfa, NfaBuilder};
pub use partition::Partition;
pub use regex::Regex;
pub use state_set::StateSet;
pub use subsets::Determinized;
