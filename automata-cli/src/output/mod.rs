//! What a command writes, and where.

pub mod answer;
mod automaton;
mod file;
pub mod json;
mod replace;

pub use automaton::AutomatonOutput;
pub use file::OutputFile;
