//! `walnut`: the automata of the Walnut theorem prover, which read a digit on each of several tracks.
//!
//! The first line has the digits of each track. Then each state has a line `state output` and its
//! transitions, `digit … -> target …`. The first state starts, and one with output 1 is final. A
//! symbol is the digit where there is one track, and otherwise a tuple such as `(0,1)`.

mod read;
mod tracks;
mod write;

pub(super) use read::{read, sniff};
pub(super) use write::write;
