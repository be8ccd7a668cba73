//! `mata`: one `@NFA-explicit` or `@NFA` section, of `%Key value…` lines and
//! `source symbol target` lines in any order. In `@NFA-bits` a formula stands for the symbol.

mod bits;
mod read;
mod tokens;
mod write;

pub(super) use read::{read, sniff};
pub(super) use write::write;
