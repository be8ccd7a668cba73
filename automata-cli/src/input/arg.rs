//! One input as the command line gives it.

use std::fmt;
use std::path::PathBuf;

use crate::dash::is_dash;

/// Where an automaton or a regex comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum InputArg {
    File(PathBuf),
    Stdin,
    Regex(String),
    Textbook(String),
}

impl InputArg {
    pub fn of_path(path: PathBuf) -> Self {
        if is_dash(&path) { Self::Stdin } else { Self::File(path) }
    }

    pub fn pattern(&self) -> Option<&str> {
        match self {
            Self::Regex(text) | Self::Textbook(text) => Some(text),
            Self::File(_) | Self::Stdin => None,
        }
    }

    pub fn is_pattern(&self) -> bool {
        self.pattern().is_some()
    }
}

/// What messages call the input.
impl fmt::Display for InputArg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Stdin => f.write_str("<stdin>"),
            Self::Regex(_) | Self::Textbook(_) => f.write_str("<pattern>"),
        }
    }
}
