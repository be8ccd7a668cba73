//! The dialects of standard syntax, read and written.

mod engines;
mod random;
mod reading;
mod warnings;
mod writing;
