//! The one error type of this crate.

use std::ops::Range;

use automata_core::Limit;

/// The result of an operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input, an automaton that a format cannot hold, a limit, or a failure to read or write.
#[derive(Debug, thiserror::Error)]
#[error("{}", .0.kind)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: Kind,
    span: Option<Range<usize>>,
    help: Option<String>,
}

#[derive(Debug, thiserror::Error)]
enum Kind {
    #[error("{0}")]
    Message(String),
    #[error(transparent)]
    Core(automata_core::Error),
    #[error(transparent)]
    Io(std::io::Error),
}

impl Error {
    fn of(kind: Kind) -> Self {
        Self(Box::new(Details { kind, span: None, help: None }))
    }

    /// A fault that has no place in the input.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::of(Kind::Message(message.into()))
    }

    /// A fault in these bytes of the decoded text.
    pub(crate) fn at(span: Range<usize>, message: impl Into<String>) -> Self {
        let mut error = Self::new(message);
        error.0.span = Some(span);
        error
    }

    /// Adds the mend.
    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// The limit that was reached, if that is the cause.
    pub fn limit(&self) -> Option<Limit> {
        match &self.0.kind {
            Kind::Core(error) => error.limit(),
            _ => None,
        }
    }

    /// The failure to read or write, if that is the cause.
    pub fn io(&self) -> Option<&std::io::Error> {
        match &self.0.kind {
            Kind::Io(error) => Some(error),
            _ => None,
        }
    }
}

impl From<automata_core::Error> for Error {
    fn from(error: automata_core::Error) -> Self {
        Self::of(Kind::Core(error))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::of(Kind::Io(error))
    }
}
