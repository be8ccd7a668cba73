//! The one error type of this crate.

use std::ops::Range;

use crate::Phase;

/// The result of an operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An operation was given bad input, or reached one of its [`Limits`](crate::Limits).
///
/// ```
/// use automata_core::{Limit, Limits, Regex};
///
/// let bad = Regex::parse("a(b").unwrap_err();
/// assert_eq!((bad.limit(), bad.span()), (None, Some(1..2)));
///
/// let stopped = Regex::parse("a{100}")?.to_nfa(&Limits::new().max_states(10)).unwrap_err();
/// assert_eq!(stopped.limit(), Some(Limit::States));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<Kind>);

/// The limit that stopped an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::max_memory`](crate::Limits::max_memory), or all that the system would give.
    Memory,
    /// [`Limits::max_states`](crate::Limits::max_states).
    States,
    /// [`Limits::timeout`](crate::Limits::timeout), or the timeout for each call.
    Time,
    /// The flag of [`Limits::cancel_on`](crate::Limits::cancel_on) was set.
    Cancelled,
    /// A bound that cannot be raised, such as the range of 32-bit state numbers.
    Capacity,
}

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Kind {
    #[error("{phase} stopped{}: {reason}", reached(*.states))]
    Limit { limit: Limit, phase: Phase, states: usize, reason: String },
    #[error("{what} {number} is out of range: there are only {count}")]
    OutOfRange { what: &'static str, number: usize, count: usize },
    #[error("{0}")]
    Invalid(String),
    #[error("{message}")]
    Pattern { message: String, span: Range<usize> },
}

fn reached(states: usize) -> String {
    if states == 0 { String::new() } else { format!(" at {states} states") }
}

impl Error {
    pub(crate) fn new(kind: Kind) -> Self {
        Self(Box::new(kind))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(Kind::Invalid(message.into()))
    }

    #[cold]
    pub(crate) fn out_of_range(what: &'static str, number: usize, count: usize) -> Self {
        Self::new(Kind::OutOfRange { what, number, count })
    }

    pub(crate) fn with_states(mut self, reached: usize) -> Self {
        if let Kind::Limit { states, .. } = &mut *self.0 {
            *states = reached;
        }
        self
    }

    /// The limit that was reached, or `None` if the input was at fault.
    pub fn limit(&self) -> Option<Limit> {
        match *self.0 {
            Kind::Limit { limit, .. } => Some(limit),
            _ => None,
        }
    }

    /// The bytes that are at fault, in a bad regular expression or in the text of a lexer.
    pub fn span(&self) -> Option<Range<usize>> {
        match &*self.0 {
            Kind::Pattern { span, .. } => Some(span.clone()),
            _ => None,
        }
    }
}
