//! `mata`: one `@NFA-explicit` or `@NFA` section, of `%Key value…` lines and
//! `source symbol target` lines in any order.

mod read;
mod tokens;
mod write;

pub(super) use read::{read, sniff};
pub(super) use write::write;
