//! The kinds of work.

use std::fmt;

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
