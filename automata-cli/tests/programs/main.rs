//! The two programs, run as a user runs them.

mod answers;
mod folder;
mod inputs;
mod limits;
mod operations;
mod outputs;
#[cfg(unix)]
mod unix;
