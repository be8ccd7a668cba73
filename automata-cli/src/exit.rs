//! How a command ends: with an answer, or with a failure and its mend.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use automata_core::Limit;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// The exit code. Of several, the greatest is the one to report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    No = 1,
    BadInput = 2,
    Limit = 3,
}

impl Status {
    pub fn of_answer(yes: bool) -> Self {
        if yes { Self::Done } else { Self::No }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a command gave no result.
#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
    pub help: Option<String>,
    /// The kind of the failure to read or write, if that is the cause.
    pub io: Option<io::ErrorKind>,
}

impl Failure {
    /// Bad usage or bad input.
    pub fn new(message: impl Display) -> Self {
        Self { status: Status::BadInput, message: message.to_string(), help: None, io: None }
    }

    pub fn with_help(self, help: impl Display) -> Self {
        Self { help: Some(help.to_string()), ..self }
    }

    /// Says what was being done, if this is a failure to read or write.
    pub fn during_io(self, action: impl Display) -> Self {
        match self.io {
            Some(_) => {
                Self { message: format!("cannot {action}: {}", self.message), io: None, ..self }
            }
            None => self,
        }
    }

    /// Names the input, for a run that has several, unless the message does already.
    pub fn about(self, input: impl Display) -> Self {
        let input = input.to_string();
        if self.message.contains(&input) {
            return self;
        }
        Self { message: format!("{input}: {}", self.message), ..self }
    }

    fn of_library(message: impl Display, limit: Option<Limit>) -> Self {
        let help = match limit {
            Some(Limit::Memory) => Some("raise the limit with --max-memory, as in --max-memory 8G"),
            Some(Limit::States) => Some("raise the limit with --max-states"),
            Some(Limit::Time) => Some("raise the limit with --timeout"),
            _ => None,
        };
        let status = if limit.is_some() { Status::Limit } else { Status::BadInput };
        Self { status, help: help.map(Into::into), ..Self::new(message) }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self { io: Some(error.kind()), ..Self::new(error) }
    }
}

impl From<automata_core::Error> for Failure {
    fn from(error: automata_core::Error) -> Self {
        Self::of_library(&error, error.limit())
    }
}

impl From<automata_io::Error> for Failure {
    fn from(error: automata_io::Error) -> Self {
        Self { io: error.io().map(io::Error::kind), ..Self::of_library(&error, error.limit()) }
    }
}
