//! File formats, worked solutions and state diagrams for finite automata.
#![forbid(unsafe_code)]

mod caption;
mod document;
mod draw;
mod error;
mod escape;
mod excerpt;
mod explain;
mod format;
mod formats;
mod layout;
mod names;
mod operations;
mod read;
mod report;
mod write;

pub use document::Document;
pub use draw::Picture;
pub use error::{Error, Result};
pub use explain::{ExplainOptions, Markup, Method};
pub use format::Format;
pub use names::{Name, Names};
pub use operations::NamedDfa;
pub use read::ReadOptions;
pub use report::ReportOptions;
