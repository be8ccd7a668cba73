//! Automata that give their states on demand, so that a search pays only for what it visits.
//!
//! Every view of one question has the symbols of one alphabet. An [`Operand`] makes the views of an
//! input: its own states, or sets of them, which are deterministic.

mod derivatives;
mod dfa;
mod nfa;
mod operand;
mod rows;
mod subsets;
mod successors;

pub(super) use operand::{Operand, Source};
pub(super) use rows::Row;
pub(super) use successors::Successors;

use crate::ids::NONE;
use crate::{Limits, Meter, Phase, Result};

/// A meter that also counts the work done, in steps of about a nanosecond. Searches take turns by
/// this count and not by the clock wherever the winner decides the witness.
pub(super) struct Work {
    pub meter: Meter,
    pub done: usize,
}

impl Work {
    pub fn new(limits: &Limits) -> Self {
        Self { meter: limits.meter(Phase::Comparison), done: 0 }
    }

    /// The work of one turn.
    pub fn turn(&self) -> usize {
        self.meter.limits().tuning.search_turn
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.done = self.done.saturating_add(steps);
        self.meter.tick(steps)
    }

    /// Makes `table` long enough to have `index`, with `blank` in the new places.
    #[inline]
    pub fn extend_to<T: Clone>(&mut self, table: &mut Vec<T>, index: u32, blank: T) -> Result<()> {
        if let Some(missing @ 1..) = (index as usize + 1).checked_sub(table.len()) {
            self.meter.reserve(table, missing.max(64))?;
            table.resize(table.len() + missing.max(64), blank);
        }
        Ok(())
    }
}

/// Bounds on the lengths of the words that a state accepts.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    /// `u64::MAX` if there are no words.
    pub shortest: u64,
    /// `u64::MAX` if there is no bound.
    pub longest: u64,
}

impl Lengths {
    pub const ANY: Self = Self { shortest: 0, longest: u64::MAX };
}

/// An automaton whose states are small numbers. It has no ε-edges, unless a caller that works on
/// sets of states has asked for a view that keeps them.
pub(super) trait View: Send {
    fn starts(&self) -> &[u32];

    fn is_final(&self, state: u32) -> bool;

    fn row(&mut self, state: u32, work: &mut Work) -> Result<Row<'_>>;

    /// Drops the repeats from `states`, and adds those that ε-edges lead to.
    fn close(&mut self, states: &mut Vec<u32>) {
        states.sort_unstable();
        states.dedup();
    }

    fn lengths(&self, _state: u32) -> Lengths {
        Lengths::ANY
    }

    /// True only if `big` accepts all that `small` does.
    fn covers(&mut self, big: u32, small: u32) -> bool {
        big == small
    }

    /// Whether different states can have one [`shape`](Self::shape).
    fn has_counters(&self) -> bool {
        false
    }

    /// A small number that states share if they differ only in how much their counters still
    /// allow. One of them often covers another.
    fn shape(&mut self, state: u32, _work: &mut Work) -> Result<u32> {
        Ok(state)
    }
}

/// A view with at most one start, and one target for each symbol. [`NONE`] stands for the dead
/// state in targets, and is never given to a method.
pub(super) trait Deterministic: View {
    fn start(&self) -> u32 {
        self.starts().first().copied().unwrap_or(NONE)
    }

    /// Appends the target of `state` on each of `symbols`, which ascend.
    fn step(
        &mut self,
        state: u32,
        symbols: &[u32],
        targets: &mut Vec<u32>,
        work: &mut Work,
    ) -> Result<()> {
        self.row(state, work)?.look_up(symbols, targets);
        Ok(())
    }

    /// The states of an NFA that `state` stands for, if it is a set of them.
    fn members(&self, _state: u32) -> Option<&[u32]> {
        None
    }

    /// Bits that any state which [covers](View::covers) this one has too.
    fn signature(&self, state: u32) -> u64;

    /// True only if `state` accepts every word over `symbols` whose length is within `lengths`.
    fn accepts_all(&self, _state: u32, _symbols: &[crate::Symbol], _lengths: Lengths) -> bool {
        false
    }
}
