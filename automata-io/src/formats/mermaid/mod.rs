//! `mermaid`: the state diagrams that GitHub and many other sites draw from Markdown.

mod read;
mod write;

pub(super) use read::{read, sniff};
pub(super) use write::write;
