//! What a running operation reports about itself.

use std::fmt;
use std::time::Duration;

/// A kind of work, as named in progress reports and limit errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Reading an input.
    Reading,
    /// Building an automaton from edges, or from another automaton.
    Building,
    /// Expanding a regular expression into an NFA.
    RegexExpansion,
    /// Following or removing ε-edges.
    EpsilonClosure,
    /// Finding the states that matter.
    Reachability,
    /// Merging bisimilar states of an NFA.
    Reduction,
    /// Computing which states of an NFA simulate which.
    Simulation,
    /// The subset construction.
    Determinization,
    /// Merging equivalent states of a DFA.
    Minimization,
    /// Racing the routes from an NFA to its minimal DFA.
    Race,
    /// The product of two automata.
    Product,
    /// Comparing two languages.
    Comparison,
    /// Listing, counting or sampling words.
    Words,
    /// Turning an automaton into a regular expression.
    StateElimination,
    /// Writing a result.
    Writing,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reading => "reading",
            Self::Building => "building",
            Self::RegexExpansion => "regex expansion",
            Self::EpsilonClosure => "ε-closure",
            Self::Reachability => "reachability",
            Self::Reduction => "reduction",
            Self::Simulation => "simulation",
            Self::Determinization => "determinisation",
            Self::Minimization => "minimisation",
            Self::Race => "race of routes",
            Self::Product => "product",
            Self::Comparison => "comparison",
            Self::Words => "word search",
            Self::StateElimination => "state elimination",
            Self::Writing => "writing",
        })
    }
}

/// A report to the callback of [`Limits::on_progress`](crate::Limits::on_progress).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The work being done. Phases nest, and those of a race overlap.
    pub phase: Phase,
    /// How it is being done, where there is a choice; for a finished race, the winning route.
    /// This is text for people, and may change between releases.
    pub method: Option<&'static str>,
    /// The most states that the phase has held.
    pub states: usize,
    /// The bytes that all work under these limits holds now.
    pub bytes: usize,
    /// The time since the phase began.
    pub elapsed: Duration,
    /// Whether this is the phase's last report.
    pub finished: bool,
}
