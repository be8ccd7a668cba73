//! File formats, worked solutions and state diagrams for finite automata.
#![forbid(unsafe_code)]

mod document;
mod error;
mod format;
mod formats;
mod names;

pub use document::Document;
pub use error::{Error, Result};
pub use format::{Format, ReadOptions};
pub use names::{Name, Names};
