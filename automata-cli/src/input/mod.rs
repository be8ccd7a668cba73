//! What a command reads: the inputs on its command line, and the options that say how.

mod arg;
mod list;
pub mod prompt;
mod reader;
mod text;

pub use arg::InputArg;
pub use list::{Input, Inputs, UnexpandedInput, bytes_of};
pub use reader::Reader;
pub use text::{Lines, read_bytes};
