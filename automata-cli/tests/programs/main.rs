//! The two programs, run as a user runs them.

mod answers;
mod folder;
mod inputs;
mod limits;
mod operations;
mod outputs;
mod teaching;
#[cfg(unix)]
mod unix;
