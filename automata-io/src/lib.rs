//! File formats, worked solutions and state diagrams for the automata of [`automata_core`].
//!
//! ```
//! use automata_core::Limits;
//! use automata_io::{Document, Format, ReadOptions};
//!
//! let limits = Limits::new();
//! let text = "p q r\na\np\nq r\np a q\nq a r\nr a q\n";
//! let input = Document::read(text.as_bytes(), &ReadOptions::default(), &limits)?;
//! let minimal = input.minimize(&limits)?.to_document(&limits)?;
//!
//! let mut out = Vec::new();
//! minimal.write(Format::Tuple, &mut out, &limits)?;
//! assert!(out.starts_with(b"(states, (p, [q,r]))"));
//! # Ok::<(), automata_io::Error>(())
//! ```
//!
//! Everything starts from a [`Document`]: an automaton with its state names.
//! [`open`](Document::open) and [`read`](Document::read) detect the [`Format`];
//! [`write`](Document::write), [`draw`](Document::draw), [`explain`](Document::explain) and
//! [`report`](Document::report) show it.
#![forbid(unsafe_code)]

mod caption;
mod description;
mod diagram;
mod document;
mod draw;
mod error;
mod excerpt;
mod explain;
mod format;
mod formats;
mod grade;
mod input;
mod layout;
mod names;
mod notation;
mod operations;
mod page;
mod read;
mod report;
mod text;
mod write;

pub use description::ReadOptions;
pub use document::Document;
pub use draw::{DrawOptions, Picture};
pub use error::{Error, Result};
pub use explain::{ExplainOptions, Goal, Method};
pub use format::Format;
pub use grade::{GradeFormat, GradeOptions, Grades, Requirement, Submission, Verdict};
pub use input::Input;
pub use names::{Name, Names};
pub use operations::NamedDfa;
pub use page::Markup;
pub use report::ReportOptions;
pub use text::decode_text;
