//! The one error type of this crate.

use std::fmt;
use std::ops::Range;

use automata_core::Limit;

use crate::excerpt::{Excerpt, printable};

/// The result of an operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input, an automaton that a format cannot hold, a limit, or a failure to read or write.
///
/// An error in an input displays its place, its cause, the line, and the mend if one is known.
/// Control characters from the input are escaped, so it is safe to print.
///
/// ```
/// use automata_core::Limits;
/// use automata_io::{Document, ReadOptions};
///
/// let text = b"2 1\n0 -1\n1 -1\n0 0 7\n-1\n";
/// let error = Document::read(text, &ReadOptions::default(), &Limits::new()).unwrap_err();
/// assert_eq!((error.line(), error.column()), (Some(4), Some(5)));
/// ```
#[derive(Debug, thiserror::Error)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: Kind,
    span: Option<Range<usize>>,
    help: Vec<String>,
    input: Option<String>,
    excerpt: Option<Excerpt>,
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
        Self(Box::new(Details { kind, span: None, help: Vec::new(), input: None, excerpt: None }))
    }

    /// A fault that has no place in the input.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::of(Kind::Message(message.into()))
    }

    /// A fault in these bytes of the text that a reader was given.
    pub(crate) fn at(span: Range<usize>, message: impl Into<String>) -> Self {
        Self::new(message).with_span(span)
    }

    /// Sets the bytes that are at fault.
    pub(crate) fn with_span(mut self, span: Range<usize>) -> Self {
        self.0.span = Some(span);
        self
    }

    /// The bytes that are at fault.
    pub(crate) fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// Turns the span, which counts from byte `start` of `text`, into a line and a column.
    pub(crate) fn located(mut self, text: &str, start: usize) -> Self {
        if let Some(span) = self.0.span.take() {
            self.0.excerpt = Some(Excerpt::new(text, start + span.start..start + span.end));
        }
        self
    }

    /// Names the input, unless it has a name already.
    pub(crate) fn in_input(mut self, name: Option<&str>) -> Self {
        self.0.input = self.0.input.take().or(name.map(String::from));
        self
    }

    /// Adds a mend, as a line of its own.
    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help.push(help.into());
        self
    }

    /// The line of the input that is at fault, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    /// The place of the fault in its line, counting characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.column)
    }

    /// The limit that was reached, if that is the cause.
    pub fn limit(&self) -> Option<Limit> {
        match &self.0.kind {
            Kind::Core(error) => error.limit(),
            _ => None,
        }
    }

    /// The place, the cause and the mends, without the name of the input or its line of text.
    pub(crate) fn on_one_line(&self) -> String {
        let place = self.line().map(|line| format!("line {line}: ")).unwrap_or_default();
        let parts = [self.0.kind.to_string()].into_iter().chain(self.0.help.iter().cloned());
        place + &printable(&Vec::from_iter(parts).join("; "))
    }

    /// The failure to read or write, if that is the cause.
    pub fn io(&self) -> Option<&std::io::Error> {
        match &self.0.kind {
            Kind::Io(error) => Some(error),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, help, input, excerpt, .. } = &*self.0;
        if let Some(input) = input {
            write!(f, "{}:", printable(input))?;
        }
        if let Some(Excerpt { line, column, .. }) = excerpt {
            write!(f, "{line}:{column}:")?;
        }
        let gap = if input.is_some() || excerpt.is_some() { " " } else { "" };
        write!(f, "{gap}{}", printable(&kind.to_string()))?;
        if let Some(excerpt) = excerpt {
            write!(f, "\n{excerpt}")?;
        }
        help.iter().try_for_each(|help| write!(f, "\nhelp: {}", printable(help)))
    }
}

/// The span of a bad pattern is kept.
impl From<automata_core::Error> for Error {
    fn from(error: automata_core::Error) -> Self {
        let span = error.span();
        let mut error = Self::of(Kind::Core(error));
        error.0.span = span;
        error
    }
}

/// A limit that was reached behind [`std::io::Write`] comes out as a limit again.
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        error.downcast::<Self>().unwrap_or_else(|error| Self::of(Kind::Io(error)))
    }
}
